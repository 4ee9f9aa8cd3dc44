//! Each rule has conditions under which it must not be used. These lines stand on both sides of them.

use femtocheck_calculus::{Calculator, Model, compare};

use crate::{check, declared, read};

#[test]
fn an_assumption_rules_out_only_the_cases_that_contradict_it() {
    check(
        &declared(),
        "
        indicator(s > 2)*sum(k, 0, inf, s^k)  =  0 where s < 1
        indicator(s > 1/2)*sum(k, 0, inf, s^k)  !=  0
        max(a, b)*sum(k, 0, inf, s^k)  !=  a/(1 - s)
        sum(k, 0, inf, s^k) + sum(k, 0, inf, k*s^k)  =  1/(1 - s)^2 where s < 1
    ",
    );
}

#[test]
fn every_case_counts_and_assumptions_must_not_clash() {
    check(
        &Model::default(),
        "
        indicator(A)  !=  0
        indicator(A)  !=  1
        sum(k, 0, inf, r^k) + sum(k, 0, inf, (-1/r)^k)  ?  1/(1 - r) + r/(1 + r) where diverge
    ",
    );
}

#[test]
fn a_term_with_no_value_counts_only_where_it_is_used() {
    check(
        &declared(),
        "
        sum(k, 0, n, (k - 1)/(k - 1))  ?  n + 1 where division by zero
        sum(k, 0, inf, p^k*(k - 1)/(k - 1))  ?  1/(1 - p) where division by zero
        sum(k, 0, n, (k + 1)/(k + 1))  =  n + 1
        at(t, 0 to 1, 1/t^n)  =  0 where no divisor is zero
        at(t, 0 to 2, indicator(t > 1)*ln(t))  =  ln(2)
    ",
    );
}

#[test]
fn signs_are_known_where_they_follow_from_the_model() {
    check(
        &declared(),
        "
        abs(s!)  =  s!
        abs((s - 2)!)  !=  (s - 2)!
        sqrt(-ln(p))*sqrt(-ln(q))  =  sqrt(ln(p)*ln(q))
        sqrt((p - 1)*(q - 1))  =  sqrt(1 - p)*sqrt(1 - q)
        sqrt((a - b)^2)^2  =  (a - b)^2
        sum(k, 0, inf, L(s)^k)  =  1/(1 - L(s))
        sum(k, 0, inf, F(d)^k*(1 - F(d)))  =  1 where 1 - Pr(T > d) < 1
        sum(k, 0, inf, Pr(T > d)^k)  =  1/F(d) where Pr(T > d) < 1
        sum(k, 1, 2^n, 1)  =  2^n
        indicator(a > b)  =  indicator(a >= b)
        indicator(m > n)  !=  indicator(m >= n)
        indicator(Pr(T > d) < 1)  !=  1
        sum(k, 0, inf, p^(n*k))  =  1/(1 - p^n) where p^n < 1
    ",
    );
}

#[test]
fn an_integral_is_solved_only_where_it_converges() {
    check(
        &declared(),
        "
        int(t, 0, inf, exp(-t)/sqrt(t))  =  (-1/2)!
        int(t, 0, inf, t^(s - 1)*exp(-t))  =  (s - 1)!
        int(t, 0, inf, t^(s - 2)*exp(-t))  =  (s - 2)! where s > 1
        int(t, 0, inf, t^(-3/2)*exp(-t))  ?  (-3/2)!
        int(t, 0, inf, exp(-a*t)*f(d - t))  =  int(t, 0, d, exp(-a*t)*f(d - t))
        int(t, 0, 1, ln(t + 1))  =  2*ln(2) - 1
        int(t, 0, 3, sqrt(t + 1))  =  14/3
        E(exp(X*T))  ?  E(a/(a - T)) where diverge
    ",
    );
}

#[test]
fn a_limit_at_infinity_lies_past_every_jump() {
    check(
        &declared(),
        "
        lim(t, inf, f(d - t) + F(d - t))  =  0
        lim(t, inf, indicator(t > d))  =  1
    ",
    );
}

#[test]
fn a_mean_uses_the_law_of_a_declared_time_beside_an_undeclared_one() {
    check(&declared(), "E(X + W)  =  1/a + E(W)");
}

#[test]
fn a_series_or_product_is_recognised_only_in_its_own_shape() {
    check(
        &declared(),
        "
        sum(k, 0, inf, (-s)^k/k!*E(T^k))  =  L(s) where each transform is finite
        sum(k, 0, inf, (-s)^k/k!*E(T^(2*k)))  ?  L(s)
        sum(k, 0, inf, (-s)^k/k!*E(T^k)^2)  ?  L(s)
        prod(k, 1, n, a^k)  =  a^(n*(n + 1)/2)
        prod(k, 1, n, k^s)  ?  n^(n*s)
    ",
    );
}

#[test]
fn limits_derivatives_and_means_change_places_only_where_they_may() {
    check(
        &Model::default(),
        "
        int(x, 0, inf, w(x) + w(x + 1))  =  2*int(x, 0, inf, w(x)) - int(x, 0, 1, w(x)) where …
        int(x, 0, inf, w(x) - w(x + 1))  ?  int(x, 0, 1, w(x))
        diff(x, lim(t, inf, w(t)*x))  =  lim(t, inf, w(t)) where …
        lim(t, inf, (-1)^(2*t))  ?  1
        diff(x, E(indicator(W > x)))  ?  0
        diff(x, E(indicator(W > 1)*exp(-x*W)))  =  -E(indicator(W > 1)*W*exp(-x*W)) where …
        E(at(x, 0 to W, E(max(V, x))))  ?  E(max(V, W)) - E(max(V, 0))
    ",
    );
}

#[test]
fn the_argument_of_a_definition_is_no_undeclared_name() {
    let opaque = |text| compare(&declared(), &read(text), &read("1")).opaque;
    assert_eq!(opaque("outlasts(d)"), []);
    assert_eq!(opaque("outlasts(x)"), ["x".into()]);
}

#[test]
fn a_transform_is_independent_only_at_a_plain_point() {
    let is_proof = |left| compare(&declared(), &read(left), &read("L(a)")).independent;
    assert!(is_proof("L(a + b)"));
    assert!(!is_proof("L(exp(a))"));
    assert!(!is_proof("E(T^s)"));
}

#[test]
fn added_terms_are_written_before_subtracted_ones() {
    let model = declared();
    let written = |text| Calculator::new(&model).simplified(&read(text)).expect(text).to_string();
    assert_eq!([written("-p + 1"), written("-b + a")], ["1 - p", "a - b"]);
}
