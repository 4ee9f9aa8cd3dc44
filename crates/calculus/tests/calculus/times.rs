use femtocheck_calculus::{Calculator, compare};

use crate::{check, declared, read};

#[test]
fn races_of_exponential_times() {
    check(
        &declared(),
        "
        Pr(X < Y)  =  a/(a + b)
        Pr(X < Y)  !=  b/(a + b)
        Pr(X <= Y)  =  1 - Pr(Y < X)
        Pr(X > d)  =  exp(-a*d)
        Pr(X > d + s | X > s)  =  exp(-a*d)
        Pr(X > t)  =  exp(-a*t) where t > 0; t is not random
        Pr(X < Y < Z)  =  a/(2*a + b)*b/(a + b)
        Pr(X < Y or X < Z)  =  1 - (a + b)/(2*a + b)*(b/(a + b)*a/(2*a) + a/(a + b)*b/(a + b))
        Pr(X + Z > d)  =  (1 + a*d)*exp(-a*d)
        Pr(X + Y > d)  =  (b*exp(-a*d) - a*exp(-b*d))/(b - a)
        Pr(min(X, Y) > d)  =  exp(-a*d)*exp(-b*d)
        Pr(max(X, Y) <= d)  =  (1 - exp(-a*d))*(1 - exp(-b*d))
        Pr(2*X < Y)  =  a/(a + 2*b)
        E(min(X, Y))  =  1/(a + b)
        E(min(X, Y, Z))  =  1/(2*a + b)
        E(max(X, Y))  =  1/a + 1/b - 1/(a + b)
        E(abs(X - Y))  =  1/a + 1/b - 2/(a + b)
        E(min(X, d))  =  (1 - exp(-a*d))/a
        E(min(X, Y, d))  =  (1 - exp(-(a + b)*d))/(a + b)
        E(max(X - d, 0))  =  exp(-a*d)/a
        E(X | X < d)  =  1/a - d/(exp(a*d) - 1)
        E(X | X < Y)  =  1/(a + b)
        E(exp(-s*min(X, Y)))  =  (a + b)/(a + b + s)
        E(exp(-s*min(X, d)))  =  (a + s*exp(-(a + s)*d))/(a + s)
        E(exp(s*X))  =  a/(a - s) where a > s
        E(X^3)  =  6/a^3
        E(X^n)  =  n!/a^n
        Var(X + Y)  =  1/a^2 + 1/b^2
        Pr(Y > X | X = d)  =  exp(-b*d)
        Pr(X = Y)  =  0
        Fx(d/2)  =  1 - sqrt(exp(-a*d))
        Lx''(0)  =  E(X^2)
        E(outlasts(Y)^2)  =  b/(2*a + b)
    ",
    );
}

#[test]
fn races_with_a_time_of_any_law() {
    check(
        &declared(),
        "
        Pr(X > T)  =  L(a)
        Pr(X > T)  !=  L(b)
        Pr(X > R)  =  eta*(1 - L(a))/a
        Pr(X > R)  =  K(a)
        Pr(X > T + U)  =  L(a)*M(a)
        Pr(X > T + d)  =  exp(-a*d)*L(a)
        Pr(X + Y > T)  =  (b*L(a) - a*L(b))/(b - a)
        Pr(X + Z > T)  =  L(a) - a*L'(a)
        Pr(X + Z > R)  =  K(a) - a*K'(a)
        Pr(Y < T | T < X)  =  1 - L(a + b)/L(a)
        Pr(Y < X | X < T)  =  (b/(a + b) + a/(a + b)*L(a + b) - L(a))/(1 - L(a))
        Pr(T > d)  =  1 - F(d)
        Pr(T < min(X, d))  =  int(t, 0, d, f(t)*exp(-a*t))
        Pr(T > X + d)  =  1 - F(d) - exp(a*d)*int(t, d, inf, f(t)*exp(-a*t))
        E(T)  =  -L'(0)
        E(T)  =  1/eta
        E(T | T < X)  =  -at(s, a, diff(s, L(s)))/L(a)
        E(T | T < X)  !=  L'(a)/L(a)
        E(T^2*exp(-s*T))  =  L''(s)
        E(R)  =  eta*E(T^2)/2
        E(R)  =  -K'(0)
        E(R^2)  =  eta*E(T^3)/3
        E(min(X, T))  =  (1 - L(a))/a
        E(min(X, T)^2)  =  2*(1 - L(a))/a^2 + 2*L'(a)/a
        E(min(X, R))  =  1/a - eta*(1 - L(a))/a^2
        E(min(T, d))  =  int(t, 0, d, 1 - F(t))
        E(min(T, d))  =  d*(1 - F(d)) + int(t, 0, d, t*f(t))
        E(max(X, T))  =  1/eta + L(a)/a
        E(max(T - X, 0))  =  1/eta - (1 - L(a))/a
        E(T*U)  =  E(U)/eta
        E(outlasts(T))  =  L(a)
        Var(T)  =  L''(0) - L'(0)^2
        derived(L, n, s)  =  (-1)^n*E(T^n*exp(-s*T))
        L(0)  =  1
        K(0)  =  1
        lim(s, 0, (1 - L(s))/s)  =  1/eta
        F'(d)  =  f(d)
        r(d)  =  eta*(1 - F(d))
    ",
    );
}

#[test]
fn integrals() {
    check(
        &declared(),
        "
        int(t, 0, inf, f(t))  =  1
        int(t, 0, inf, 1 - F(t))  =  1/eta
        int(t, 0, inf, F(t)*exp(-s*t))  =  L(s)/s
        int(t, 0, inf, 2*t*(1 - F(t)))  =  E(T^2)
        int(t, 0, inf, int(x, t, inf, r(t)*a*exp(-a*x)))  =  K(a)
        int(t, 0, inf, int(x, t, inf, f(x)*a*exp(-a*t)))  =  1 - L(a)
        int(t, 0, inf, int(x, 0, t, f(x)*a*exp(-a*t)))  =  L(a)
        int(t, 0, inf, int(x, 0, t, f(x)*a*exp(-a*t)))  !=  1 - L(a)
        int(t, 0, inf, exp(-s*t)*int(x, 0, t, f(x)*a*exp(-a*(t - x))))  =  L(s)*a/(a + s)
        int(t, 0, inf, exp(-s*t)*int(x, 0, t, f(t - x)*fx(x)))  =  L(s)*Lx(s)
        int(t, 0, inf, int(x, 0, inf, f(x + t)*exp(-s*t)))  =  (1 - L(s))/s
        int(t, 0, inf, f(2*t))  =  1/2
        int(t, 0, inf, exp(-s*t)*f'(t))  =  s*L(s) - f(0)
        int(T, 0, inf, Pr(X > T)*f(T))  =  L(a)
        int(T, 0, inf, Pr(X > T)*T*f(T))  ?  -L'(a) where may be random
        int(T, 0, inf, int(X, T, inf, T*f(T)*fx(X)/Pr(X > T)))  =  E(T | X > T)
        int(t, 0, inf, exp(-1e6*t))  =  1e-6
        int(t, 0, d, t^2)  =  d^3/3
        int(t, 0, d, t^n)  =  d^(n + 1)/(n + 1)
        int(t, 0, 1, sqrt(t))  =  2/3
        int(t, 0, 1, ln(t))  =  -1
        int(t, 0, inf, 1/(1 + t)^2)  =  1
        int(t, 1, d, 1/t)  =  ln(d)
        int(t, -1, 2, abs(t))  =  5/2
        int(t, -inf, inf, exp(-abs(t)))  =  2
        int(t, 0, inf, t^s*exp(-a*t))  =  s!/a^(s + 1)
        int(t, 0, inf, (a*t)^n/n!*exp(-a*t)*b*exp(-b*t))  =  b/(a + b)*(a/(a + b))^n
        int(t, 0, d, a*(a*t)^n/n!*exp(-a*t))  =  1 - sum(k, 0, n, exp(-a*d)*(a*d)^k/k!)
        int(t, 0, d, a*(a*t)^n/n!*exp(-a*t))  !=  1 - sum(k, 1, n, exp(-a*d)*(a*d)^k/k!)
        int(t, 0, 1, t^m*(1 - t)^n)  =  m!*n!/(m + n + 1)!
        int(t, 0, d, (a*t)^m/m!*exp(-a*t)*(a*(d - t))^n/n!*exp(-a*(d - t)))  =  (a*d)^(m + n + 1)/(m + n + 1)!*exp(-a*d)/a
        int(t, 0, 1, t/sqrt(1 - t))  =  1/((1/2)*(3/2))
        sum(k, 0, inf, p^k*int(t, 0, inf, (a*t)^k/k!*exp(-a*t)*f(t)))  =  L(a - a*p)
        sum(k, 0, inf, k^2*int(t, 0, inf, (a*t)^k/k!*exp(-a*t)*f(t)))  =  a^2*E(T^2) + a/eta
        sum(k, 1, inf, int(t, 0, inf, (a*t)^k/k!*exp(-a*t)*f(t)))  !=  1
        at(t, 0 to inf, -t*exp(-a*t))  =  0
        diff(a, load)  =  1/b
        diff(d, int(t, 0, d, f(t)*t))  =  d*f(d)
    ",
    );
}

#[test]
fn what_has_no_value_or_no_closed_form_is_undecided() {
    check(
        &declared(),
        "
        int(t, 0, inf, exp(a*t))  ?  -1/a where diverges
        int(t, 0, inf, F(t))  ?  1 where diverges
        int(t, 0, inf, 1) - int(t, 0, inf, 1)  ?  0 where diverges
        int(t, 0, 1, 1/t)  ?  0 where diverges
        int(t, -1, 1, 1/t^2)  ?  -2
        int(t, 0, inf, exp(a*t)*f(t))  =  L(-a) where each transform is finite
        E(1/X)  ?  a
        Pr(T < U)  ?  1/2 where race
        Pr(X < d | X < Y < X)  ?  1 where impossible
        Pr(X < Y | X = Y)  ?  0 where impossible
        E(X | X < 0)  ?  0 where impossible
        diff(eta, L(s))  ?  0 where varies
        int(a, 0, 1, load)  ?  1/(2*b) where varies
        loop  ?  1 where uses itself
        L  ?  1 where arguments
        1/(exp(a/2)^2 - exp(a))  ?  1 where division by zero
        ln(-a)  ?  0 where no value
    ",
    );
}

#[test]
fn a_difference_is_a_proof_only_between_independent_atoms() {
    let model = declared();
    let is_proof = |left, right| compare(&model, &read(left), &read(right)).independent;
    assert!(is_proof("Pr(X > T + d)", "L(a)"));
    assert!(!is_proof("exp(a/(a + b))*exp(b/(a + b))", "exp(1)"));
    assert!(!is_proof("Pr(X > T)", "unknown"));
}

#[test]
fn a_written_divisor_that_can_be_zero_is_reported() {
    let singular = |text| compare(&declared(), &read(text), &read("1")).singular;
    let found: Vec<_> = singular("(a^2 - b^2)/(a - b)").iter().map(ToString::to_string).collect();
    assert!(found == ["a = b"] || found == ["b = a"], "{found:?}");
    assert_eq!(singular("1/(a - unknown)"), []);
    assert_eq!(singular("Pr(X + Y > d)/(1 - L(a))"), []);
}

#[test]
fn a_value_is_written_as_a_formula_that_equals_it() {
    let model = declared();
    let mut calculator = Calculator::new(&model);
    for text in
        ["E(min(X, T)^2)", "Pr(T > X + d)", "sum(k, 0, n, k*p^k)", "-binom(n, m)*max(a, b)/3"]
    {
        let simplified = calculator.simplified(&read(text)).expect(text).to_string();
        check(&model, &format!("{text}  =  {simplified} where …"));
    }
}
