use femtocheck_calculus::Model;

use crate::check;

#[test]
fn sums_and_integrals_of_undeclared_functions() {
    check(&Model::default(), "
        sum(n, 0, inf, rho^n)  =  1/(1 - rho) where abs(rho) < 1
        sum(n, 0, inf, (1 + rho)^n)  ?  -1/rho
        sum(n, 0, inf, p(n))  =  p(0) + sum(n, 1, c - 1, p(n)) + sum(n, c, inf, p(n)) where …
        sum(n, 0, inf, p(n))  ?  sum(n, 1, c - 1, p(n)) + 2*sum(n, c, inf, p(n))
        sum(n, 1, inf, n*p(n - 1))  =  sum(n, 0, inf, (n + 1)*p(n)) where …
        sum(n, 0, inf, n*p(n))  =  sum(n, 1, inf, n*p(n)) where …
        sum(n, 0, inf, p(n + 1))  !=  sum(n, 0, inf, p(n))
        sum(n, 0, inf, p(n + 1) - p(n))  ?  -p(0)
        sum(n, 0, m, p(n + 1) - p(n))  =  p(m + 1) - p(0) where m is a whole number
        sum(k, 0, n, p(k)*q(n - k))  =  sum(k, 0, n, q(k)*p(n - k)) where …
        sum(k, 0, inf, 1 - F(k + 1))  =  sum(k, 1, inf, 1 - F(k)) where …
        sum(m, k + 1, inf, f(m))  =  sum(m, 0, inf, indicator(m > k)*f(m)) where …
        sum(k, 0, inf, sum(m, k + 1, inf, f(m)))  =  sum(m, 0, inf, m*f(m)) where …
        sum(i, 0, inf, i*sum(n, i + 1, inf, Pr(X = n)))  =  sum(n, 0, inf, Pr(X = n)*n*(n - 1)/2) where …
        sum(k, 0, inf, Pr(X = k + 1))  =  sum(k, 1, inf, Pr(X = k)) where …
        sum(k, 1, A(t), 2*S(k) + 1)  =  2*sum(k, 1, A(t), S(k)) + A(t) where …
        sum(n, c, inf, c^c/c!*rho^n)  =  (c*rho)^c/c!*sum(n, 0, inf, rho^n) where …
        sum(n, c, inf, (n - c)*rho^n)  =  rho^(c + 1)/(1 - rho)^2 where …
        prod(k, 1, n + 1, w(k))  =  w(n + 1)*prod(k, 1, n, w(k)) where …
        int(t, 0, inf, lambda*exp(-lambda*t))  =  1 where lambda > 0
        int(t, 0, inf, t*lambda*exp(lambda*t))  ?  1/lambda
        int(t, 0, inf, exp((s - mu)*t))  =  1/(mu - s) where mu > s
        int(x, a, b, g(x)) + int(x, b, c, g(x))  =  int(y, a, c, g(y)) where …
        int(x, 0, t, g(t - x))  =  int(y, 0, t, g(y)) where …
        int(x, 0, t, g'(x))  =  g(t) - g(0) where …
        int(x, 0, inf, int(y, x, inf, g(y)))  =  int(y, 0, inf, y*g(y)) where …
        int(s, 0, t, (a*s)^k/k!*exp(-a*s))  =  at(s, 0 to t, -(a*s)^k/k!*exp(-a*s)/a) + int(s, 0, t, (a*s)^(k - 1)/(k - 1)!*exp(-a*s)) where …
        diff(t, exp(-a*t)*g(t))  =  exp(-a*t)*(g'(t) - a*g(t))
        diff(t, y)  ?  0
        lim(h, 0, c*f(h)/h)  =  c*lim(x, 0, f(x)/x) where …
        lim(t, inf, (D(t) + L(t))/t)  =  lim(t, inf, D(t)/t) + lim(t, inf, L(t)/t) where …
        lim(t, inf, A(t)/t)  ?  0
        lim(t, inf, (2*t + 1)/(t + a))  =  2
        lim(h, 0, (1 - exp(-a*h))/h)  =  a
    ");
}

#[test]
fn undeclared_values_may_be_random_and_dependent() {
    check(
        &Model::default(),
        "
        E(X + 2*Y)  =  E(X) + 2*E(Y)
        E(X*Y)  !=  E(X)*E(Y)
        E(X^2)  !=  E(X)^2
        E(X)  !=  X
        E(x)  !=  x
        E(X + Y)  !=  E(X) + Y
        E(a*X)  =  a*E(X) where a is not random
        Var(X)  =  E(X^2) - E(X)^2
        Var(X + Y)  !=  Var(X) + Var(Y)
        E((X - E(X))^2)  =  Var(X)
        E(sum(i, 1, n, B(i)))  =  sum(i, 1, n, E(B(i))) where …
        E(sum(i, 1, n, B(i)))  !=  sum(i, 1, n, B(i))
        E(sum(i, 1, N, B(i)))  !=  E(N)*E(B(1))
        E(indicator(X <= x))  =  Pr(X <= x)
        Pr(X > k)  =  1 - Pr(X <= k)
        Pr(X > k)  !=  1 - Pr(X < k)
        Pr(X >= k)  =  Pr(X > k) + Pr(X = k)
        Pr(A | B)*Pr(B)  =  Pr(B and A)
        Pr(A or B)  =  Pr(A) + Pr(B) - Pr(A, B)
        Pr(A and B)  !=  Pr(A)*Pr(B)
        E(E(Y | X))  ?  E(Y | X)
        E(S | S = 0)  =  0
        Pr(N = 1, N + M = 1)  =  Pr(N = 1, M = 0)
        max(x, 0)  !=  x
        x - min(x, c)  =  max(x - c, 0)
        max(x, y)  =  -min(-x, -y)
        x*indicator(x = n)  =  n*indicator(x = n)
        indicator(x > y)  !=  indicator(x >= y)
        rho^(n + 1)  =  rho*rho^n
        (a*t)^k  =  a^k*t^k where a > 0; t > 0
    ",
    );
}
