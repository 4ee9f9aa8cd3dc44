use crate::{check, declared};

#[test]
fn powers_and_factorials() {
    check(
        &declared(),
        "
        exp(-(a + b)*d)  =  exp(-a*d)*exp(-b*d)
        exp(a/2)*exp(a/3)  =  exp(5*a/6)
        exp(n*ln(a))  =  a^n
        (a*b)^n/a^(n - 1)  =  a*b^n
        (1 - p)^n*(1 - q)^n  =  (1 - p - q + p*q)^n*((1 - p)*(1 - q))^n/(1 - p - q + p*q)^n
        (p - 1)^n  =  (-1)^n*(1 - p)^n
        (p - 1)^n  !=  (1 - p)^n
        4^n  =  2^(2*n)
        sqrt(8*a)*sqrt(2*a)  =  4*a
        sqrt((a - b)^2)  !=  a - b
        sqrt((a - b)^2)  !=  b - a
        sqrt(1 - p)^2  =  1 - p
        ln(a*b/4)  =  ln(a) + ln(b) - 2*ln(2)
        ln(a + b)  !=  ln(a) + ln(b)
        (n + 1)!  =  (n + 1)*n!
        (n + 1)!  !=  n*n!
        binom(n, m) + binom(n, m + 1)  =  binom(n + 1, m + 1)
        binom(n, 2)  =  n*(n - 1)/2
        prod(k, 1, n, k)  =  n!
        prod(k, 1, n, a/(k*b))  =  load^n/n!
        prod(k, 0, n - 1, m - k)  =  m!/(m - n)! where …
        prod(k, 1, n, p^k)  =  p^(n*(n + 1)/2)
    ",
    );
}

#[test]
fn indicators() {
    check(
        &declared(),
        "
        min(a, b) + max(a, b)  =  a + b
        a - min(a, b)  =  max(a - b, 0)
        max(a - b, 0)  !=  a - b
        min(a, min(b, d))  =  min(min(a, b), d)
        indicator(n > 0)  =  1 - indicator(n = 0)
        indicator(n >= 1)*n  =  n
        indicator(n >= 2)*n  !=  n
        indicator(n > m)  =  indicator(n >= m + 1)
        indicator(n > m)  !=  indicator(n >= m)
        0^n  =  indicator(n = 0)
    ",
    );
}

#[test]
fn series() {
    check(
        &declared(),
        "
        sum(k, 0, inf, p^k)  =  1/(1 - p)
        sum(k, 1, inf, p^k)  !=  1/(1 - p)
        sum(k, 1, inf, k^2*p^k)  =  p*(1 + p)/(1 - p)^3
        sum(k, n, inf, (1 - p)*p^k)  =  p^n
        sum(k, 0, inf, load^k)  =  b/(b - a) where a/b < 1
        sum(k, 0, inf, (-p)^k)  =  1/(1 + p)
        sum(k, 0, inf, exp(-a*d*k))  =  1/(1 - exp(-a*d))
        sum(k, 0, inf, (1 + a)^k)  ?  -1/a where diverges
        sum(k, 0, inf, (-1)^k)  ?  1/2 where diverges
        sum(k, 0, inf, load^k) + sum(k, 0, inf, load^(-k))  ?  1
        sum(k, 0, inf, ((1 - p)*L(a))^k)  =  1/(1 - (1 - p)*L(a))
        sum(k, 0, inf, (L(2*a)/L(a))^k)  =  L(a)/(L(a) - L(2*a))
        sum(k, 0, inf, K(b)^k)  =  1/(1 - K(b))
        sum(k, 0, inf, Pr(Y < X | X < T)^k)  =  1/Pr(Y > X | X < T)
        sum(k, 0, inf, a^k/k!)  =  exp(a)
        sum(k, 1, inf, a^k/(k + 1)!)  =  (exp(a) - 1 - a)/a
        sum(k, 0, inf, a^k/((k + 1)*k!))  =  (exp(a) - 1)/a
        sum(k, 0, inf, k^2*exp(-a)*a^k/k!)  =  a + a^2
        sum(k, m, inf, binom(k, m)*p^m*(1 - p)^(k - m)*exp(-a)*a^k/k!)  =  exp(-a*p)*(a*p)^m/m!
        sum(k, m, inf, binom(k, m)*p^k)  =  p^m/(1 - p)^(m + 1)
        sum(k, 1, inf, p^k/k)  =  -ln(1 - p)
        sum(k, 1, inf, 1/k)  ?  1 where diverges
        sum(k, 0, inf, k/k*p^k)  ?  1/(1 - p) where division by zero
        sum(k, 0, inf, zigzag(k))  =  1 + (1 + q)/(1 - p)
        sum(k, 0, inf, zigzag(2*k - 1))  =  1/(1 - p)
        sum(k, 0, inf, min(k, n)*p^k)  =  p*(1 - p^n)/(1 - p)^2
        sum(k, 0, inf, max(k - n, 0)*p^k)  =  p^(n + 1)/(1 - p)^2
        sum(k, 0, inf, Pr(k*d < X <= (k + 1)*d)*k)  =  1/(exp(a*d) - 1)
        diff(p, sum(k, 0, inf, p^k))  =  1/(1 - p)^2
        lim(n, inf, sum(k, 0, n, p^k))  =  1/(1 - p)
    ",
    );
}

#[test]
fn finite_sums() {
    check(
        &declared(),
        "
        sum(k, 1, n, k)  =  n*(n + 1)/2
        sum(k, 1, n, k^3)  =  (n*(n + 1)/2)^2
        sum(k, 1, n - 1, k)  =  n*(n - 1)/2 where n >= 1
        sum(k, 0, n, a^k)  =  (1 - a^(n + 1))/(1 - a)
        sum(k, 0, n, a^k)  !=  (1 - a^n)/(1 - a)
        sum(k, 0, n, binom(n, k)*a^k*b^(n - k))  =  (a + b)^n
        sum(k, 1, n, binom(n, k)*a^k*b^(n - k))  =  (a + b)^n - b^n
        sum(k, 0, n, k^2*binom(n, k)*p^k*(1 - p)^(n - k))  =  n*p*(1 - p) + (n*p)^2
        sum(k, 0, n, (-1)^k*binom(n, k))  =  indicator(n = 0)
        sum(k, 0, n, (-1)^k*binom(n, k))  !=  0
        sum(k, 0, n, a^k/k!*b^(n - k)/(n - k)!)  =  (a + b)^n/n!
        sum(k, 0, n, a^k/k!)  =  sum(k, 0, n - 1, a^k/k!) + a^n/n!
        sum(k, 0, n, a^k/k!) + sum(k, n + 1, inf, a^k/k!)  =  exp(a)
        sum(k, 0, n, k*a^k/k!)  =  a*sum(k, 0, n - 1, a^k/k!)
        sum(k, 0, n, a^k/k!)  !=  exp(a)
        sum(i, 0, inf, sum(k, 3, i, p^i))  =  p^3/(1 - p)^2
        sum(i, 0, inf, sum(k, 0, i, k*binom(i, k)*q^k*(1 - q)^(i - k))*p^i)  =  q*p/(1 - p)^2
        sum(i, 0, inf, sum(k, 0, inf, indicator(k = i + 2)*p^k))  =  p^2/(1 - p)
        sum(k, 0, 20000, (-1)^k)  =  1
        sum(k, 1, 30, 1/k)  =  9304682830147/2329089562800
        sum(k, 5, 2, k)  =  0
        sum(k, 0, a, k)  ?  a*(a + 1)/2 where whole
    ",
    );
}
