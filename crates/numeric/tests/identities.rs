//! Known identities and known slips, in a small model of a call that crosses cells.

use femtocheck_calculus::{Description, Domain, Law, Meaning, Model};
use femtocheck_notation::{Formula, Vocabulary, parse_equation, parse_formula};
use femtocheck_numeric::{ChosenLaw, Counterexample, Finding, Method, counterexample};

fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).unwrap_or_else(|error| panic!("{error}"))
}

fn model() -> Model {
    let mut model = Model::default();
    let of = |description, time: &str| Meaning::Of(description, time.into());
    for (name, meaning) in [
        ("mu", Meaning::Parameter(Domain::Positive)),
        ("eta", Meaning::Parameter(Domain::Positive)),
        ("nu", Meaning::Parameter(Domain::Positive)),
        ("T", Meaning::Parameter(Domain::Positive)),
        ("p", Meaning::Parameter(Domain::Fraction)),
        ("n", Meaning::Parameter(Domain::Whole)),
        ("c", Meaning::Time(Law::Exponential(read("mu")))),
        ("o", Meaning::Time(Law::Exponential(read("nu")))),
        ("w", Meaning::Time(Law::Exponential(read("nu")))),
        ("m", Meaning::Time(Law::Any(Some(read("1/eta"))))),
        ("u", Meaning::Time(Law::Residual("m".into()))),
        ("f", of(Description::Density, "m")),
        ("F", of(Description::Distribution, "m")),
        ("L", of(Description::Transform, "m")),
        ("r", of(Description::Density, "u")),
        ("R", of(Description::Transform, "u")),
        ("load", Meaning::Defined(vec![], read("nu/mu"))),
        ("held", Meaning::Defined(vec![], read("min(c, m)"))),
        ("G", Meaning::Defined(vec!["z".into()], read("sum(k, 0, inf, (1 - p)*(p*z)^k)"))),
        ("circle", Meaning::Defined(vec![], read("1 + circle"))),
        ("half", Meaning::by_parity(vec!["k".into()], ["7", "k", "-k"].map(read))),
    ] {
        model.declare(name, meaning);
    }
    model
}

fn finding(equation: &str) -> Finding {
    let sides = parse_equation(equation, &Vocabulary::open()).unwrap_or_else(|e| panic!("{e}"));
    counterexample(&model(), &sides[0], &sides[1])
}

fn refuted(slip: &str) -> Counterexample {
    let Finding::Differs(found) = finding(slip) else { panic!("{slip}") };
    found
}

const IDENTITIES: [&str; 46] = [
    "Pr(c > m) = L(mu)",
    "Pr(c > u) = eta/mu*(1 - L(mu))",
    "R(mu) = eta*(1 - L(mu))/mu",
    "int(t, 0, inf, int(x, t, inf, r(t)*mu*exp(-mu*x))) = R(mu)",
    "int(t, 0, inf, eta*(1 - F(t))*exp(-mu*t)) = R(mu)",
    "E(held) = (1 - L(mu))/mu",
    "E(m | m < c) = -L'(mu)/L(mu)",
    "E(m | m < c) = -at(s, mu, diff(s, ln(L(s))))",
    "Pr(o < m | m < c) = 1 - L(mu + nu)/L(mu)",
    "Pr(o + m < c) = nu/(nu + mu)*L(mu)",
    "Pr(c > T + min(o, w)) = exp(-mu*T)*2*nu/(2*nu + mu)",
    "Pr(c < T or o < T) = 1 - exp(-(mu + nu)*T)",
    "Pr(o + w <= T) = 1 - exp(-nu*T)*(1 + nu*T)",
    "E(max(c - T, 0)) = exp(-mu*T)/mu",
    "E(abs(o - w)) = 1/nu",
    "E(c*indicator(c < T)) = (1 - exp(-mu*T)*(1 + mu*T))/mu",
    "Var(c + m) = 1/mu^2 + L''(0) - 1/eta^2",
    "E(u) = eta*E(m^2)/2",
    "E((c - E(c))^2) = 1/mu^2",
    "E(sqrt(c)) = (1/2)!/sqrt(mu)",
    "E(c^n) = n!/mu^n",
    "int(t, 0, inf, Pr(c > m | m = t)*f(t)) = L(mu)",
    "int(m, 0, inf, f(m)*Pr(c > m)) = L(mu)",
    "int(t, 0, inf, exp(-mu*t)*int(x, 0, inf, f(x)*f(t - x))) = L(mu)^2",
    "int(t, 0, inf, exp(-mu*t)*f'(t)) = mu*L(mu) - f(0)",
    "int(t, 0, inf, exp(-mu*t)*diff(t, 1 - F(t))) = -L(mu)",
    "int(t, -inf, inf, exp(-abs(t - T))) = 2",
    "int(t, T, 0, 1/sqrt(t)) = -2*sqrt(T)",
    "int(t, 0, inf, 1/(1 + t)^2) = 1",
    "int(t, 0, inf, t^30*exp(-t/3)) = 30!*3^31",
    "int(t, 0, inf, f(t)*sum(k, 0, inf, exp(-mu*t)*(mu*t)^k/k!*p^k)) = L(mu*(1 - p))",
    "sum(k, 0, inf, (-mu)^k/k!*derived(L, k, mu)*k) = mu/eta",
    "sum(k, 0, inf, load^k) = 1/(1 - load)",
    "sum(k, 0, n, binom(n, k)*p^k*(1 - p)^(n - k)*k) = n*p",
    "sum(k, 0, inf, indicator(k >= 100)*0.9^k) = 10*0.9^100",
    "prod(k, 1, n, k*p) = n!*p^n",
    "G'(1) = p/(1 - p)",
    "G''(0) = 2*(1 - p)*p^2",
    "diff(mu, load, 2) = 2*nu/mu^3",
    "diff(T, Pr(c < T)) = mu*exp(-mu*T)",
    "at(t, 0 to inf, -(t + 1)*exp(-mu*t)) = 1",
    "lim(s, 0, (1 - exp(-s*T))/s) = T",
    "lim(k, inf, (1 + p/k)^k) = exp(p)",
    "half(0) + half(7) + half(6) + half(-1) = 8",
    "min(c, m) + max(c, m) = c + m",
    "Pr(o + w + m < c) = (nu/(nu + mu))^2*L(mu)",
];

#[test]
fn identities_agree() {
    let failed: Vec<_> = IDENTITIES.iter().filter(|it| finding(it) != Finding::Agrees).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn an_error_of_one_in_a_hundred_is_confirmed_unless_it_is_sampled() {
    let slipped = IDENTITIES[..IDENTITIES.len() - 1].iter();
    let missed: Vec<_> = slipped
        .filter(|identity| {
            let sides = parse_equation(identity, &Vocabulary::open()).unwrap();
            let wrong = read(&format!("1.01*({})", sides[1]));
            !matches!(counterexample(&model(), &sides[0], &wrong), Finding::Differs(_))
        })
        .collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn what_holds_for_the_exponential_law_alone_differs() {
    let found = refuted("Pr(c > u) = L(mu)");
    let names: Vec<_> = found.values.iter().map(|(name, _)| &**name).collect();
    assert_eq!((names, found.method), (vec!["eta", "mu"], Method::Quadrature));
    let (eta, mu) = (found.values[0].1, found.values[1].1);
    let ChosenLaw::Gamma { shape, mean } = found.laws[1].1 else { panic!() };
    let transform = (1.0 + mu * mean / f64::from(shape)).powi(-(shape as i32));
    assert!((mean * eta - 1.0).abs() < 1e-12 && (found.right.centre - transform).abs() < 1e-12);
    assert!((found.left.centre - eta / mu * (1.0 - transform)).abs() <= found.left.radius);
}

#[test]
fn a_time_is_given_a_value_only_if_it_stands_outside_every_mean() {
    let has_value = |slip: &str| {
        let found = refuted(slip);
        found.values.iter().any(|(name, _)| &**name == "c")
    };
    assert!(has_value("c = 2*c") && has_value("held = 2*m"));
    assert!(!has_value("E(held) = 1/mu") && !has_value("int(c, 0, 1, c) = 1"));
}

#[test]
fn a_counterexample_is_one_sentence() {
    let words = |slip: &str| {
        let found = refuted(slip);
        (found.words(&|name| name.to_uppercase()), found.values)
    };
    assert!(words("1 + 1 = 3").0.starts_with("The left side is 2 and the right side is 3, by "));
    let (sentence, values) = words("E(c) = mu");
    let mu = values[0].1;
    let opening = format!("With MU = {mu} and C exponential with rate {mu}, the left side is ");
    assert!(sentence.starts_with(&opening), "{sentence}");
}

#[test]
fn many_times_and_curved_events_are_sampled() {
    for slip in ["Pr(o + w + m < c) = nu/(nu + mu)*L(mu)", "Pr(c^2 < T) = 1 - exp(-mu*T)"] {
        let found = refuted(slip);
        assert_eq!(found.method, Method::Sampling);
    }
    assert_eq!(finding("Pr(c^2 < T) = 1 - exp(-mu*sqrt(T))"), Finding::Agrees);
}

#[test]
fn what_has_no_value_differs_from_nothing() {
    for formula in [
        "unknown",
        "circle",
        "sum(k, 1, inf, 1/k)",
        "sum(k, 0, inf, (-1)^k)",
        "sum(k, 0, 1e15, 1)",
        "int(t, 0, inf, 1)",
        "int(t, 0, inf, 1/(1 + t))",
        "int(t, 0, 1, 1/t)",
        "int(t, 0, 1, 1/(1 - t))",
        "int(t, 0, 3, 1/(t - 1.1))",
        "int(t, 0, 3, 1/(t - 1.1)^2)",
        "E(1/c)",
        "E(exp(mu*c))",
        "E(1/(c*o*w*u))",
        "E(c | c < 0)",
        "E(c | c = o)",
        "Pr(c)",
        "diff(mu, E(c))",
        "int(mu, 1, 2, load)",
        "lim(k, inf, 1/ln(k))",
        "lim(s, 0, abs(s)/s)",
        "(-1)^0.5",
        "9^9^9",
    ] {
        assert_eq!(finding(&format!("{formula} = 12345")), Finding::Unresolved, "{formula}");
    }
}
