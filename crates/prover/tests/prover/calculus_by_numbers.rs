//! Random formulas, worked out exactly and then checked by quadrature and plain summation.

use femtocheck_calculus::{Calculator, Description, Domain, Law, Meaning, Model, Outcome};
use femtocheck_notation::{Formula, Vocabulary, parse_formula};
use femtocheck_numeric::{Finding, counterexample};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const FORMULAS: usize = 120;

/// A capital in angle brackets is replaced by one of its choices, which ` ; ` separates.
const GRAMMAR: [(&str, &str); 13] = [
    (
        "<F>",
        "Pr(<E>) ; Pr(<E> | <E>) ; Pr(<E> or <E>) ; E(<V>) ; E(<V> | <E>) ; <I> ; <I> ; <S> ; <S> ; <N> ; <N> ; <D>",
    ),
    ("<E>", "<T> < <W> ; <W> <= <T> ; <T> < <T> < <W>"),
    ("<T>", "X ; Y ; T ; X ; Y ; R ; d"),
    ("<W>", "<T> ; <T> ; <T> + <T> ; 2*<T> ; <T> - d ; min(<T>, <T>) ; max(<T>, <T>)"),
    ("<V>", "<W> ; <W>*<T> ; exp(-s*(<W>)) ; <T>*exp(-s*<T>) ; abs(<T> - <T>) ; max(<T> - <T>, 0)"),
    (
        "<I>",
        "int(t, <A>, inf, <G>*exp(-b*t)) ; int(t, <A>, <A>, <G>) ; int(x, 0, inf, exp(-s*x)*int(t, <A>, x, <G>)) ; int(x, 0, d, x*int(t, x, inf, <G>*exp(-b*t)))",
    ),
    ("<A>", "0 ; 0 ; d ; s ; d + s ; d - s ; 1"),
    (
        "<G>",
        "t ; t^2 ; t^n ; exp(-a*t) ; f(t) ; F(t) ; f(t + d) ; F(2*t) ; r(t) ; r(d - t) ; indicator(t > d) ; min(t, s) ; <G>*<G>",
    ),
    (
        "<S>",
        "sum(k, <L>, inf, <K>*p^k) ; sum(k, <L>, <L>, <K>) ; sum(k, <L>, inf, <K>*a^k/k!) ; sum(k, <L>, n, <K>*binom(n, k)) ; sum(i, 0, inf, p^i*sum(k, <J>, <J>, <K>*<C>)) ; prod(k, 1, <L>, <P>)",
    ),
    ("<L>", "0 ; 1 ; 2 ; n ; m ; n - 1 ; n + m ; n - m ; min(n, m)"),
    ("<J>", "0 ; 1 ; 3 ; i ; i - 2 ; i + 1 ; 2*i ; n"),
    (
        "<K>",
        "1 ; k ; k^2 ; (n - k) ; q^k ; (1 - q)^(n - k) ; (-1)^k ; exp(-d*k) ; indicator(k > m) ; indicator(k = m) ; indicator(2*k < 5) ; min(k, m) ; max(k - m, 0) ; binom(k + 2, 2) ; binom(k + m, m) ; <K>*<K>",
    ),
    (
        "<D>",
        "at(x, <A>, diff(x, <X>*<X>)) ; at(x, s, diff(x, <X>/(1 + <X>), 2)) ; lim(x, 0, (<X> - <X>)/x)",
    ),
];
const LEAVES: [(&str, &str); 5] = [
    // These find the sum for all n and m first, and only then give them values.
    ("<N>", "sum(n, 0, 24, indicator(n = <M>)*sum(m, 0, 24, indicator(m = <M>)*<S>))"),
    ("<M>", "0 ; 1 ; 2 ; 4"),
    ("<C>", "1 ; binom(i, k) ; indicator(k < i) ; (i - k)"),
    ("<P>", "a ; k ; (k + a) ; p^k ; (n + m + 3 - k) ; k/(k + 1)"),
    ("<X>", "L(x + a) ; exp(-b*x) ; (1 + x)^n ; sqrt(1 + x^2) ; ln(2 + x^2) ; a/(a + x^2)"),
];

fn read(text: &str) -> Formula {
    parse_formula(text, &Vocabulary::open()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn drawn(random: &mut Xoshiro256PlusPlus) -> String {
    let mut text = "<F>".to_owned();
    while let Some((name, choices)) = GRAMMAR.iter().chain(&LEAVES).find(|it| text.contains(it.0)) {
        let choices: Vec<_> = choices.split(" ; ").collect();
        text = text.replacen(name, choices[random.random_range(0..choices.len())], 1);
    }
    text
}

fn model() -> Model {
    let mut model = Model::default();
    for (names, domain) in
        [("a b d s", Domain::Positive), ("p q", Domain::Fraction), ("m n", Domain::Whole)]
    {
        names.split(' ').for_each(|name| drop(model.declare(name, Meaning::Parameter(domain))));
    }
    model.declare("X", Meaning::Time(Law::Exponential(read("a"))));
    model.declare("Y", Meaning::Time(Law::Exponential(read("b"))));
    model.declare("T", Meaning::Time(Law::Any(None)));
    model.declare("R", Meaning::Time(Law::Residual("T".into())));
    model.declare("f", Meaning::Of(Description::Density, "T".into()));
    model.declare("F", Meaning::Of(Description::Distribution, "T".into()));
    model.declare("L", Meaning::Of(Description::Transform, "T".into()));
    model.declare("r", Meaning::Of(Description::Density, "R".into()));
    model
}

#[test]
fn numbers_bear_out_the_exact_values() {
    let (model, random) = (model(), &mut Xoshiro256PlusPlus::seed_from_u64(1));
    let (mut confirmed, mut faults) = (0, Vec::new());
    for _ in 0..FORMULAS {
        let formula = read(&drawn(random));
        let mut calculator = Calculator::new(&model);
        let Some(exact) = calculator.simplified(&formula) else { continue };
        let comparison = calculator.compare(&formula, &exact);
        if comparison.outcome == Outcome::Equal && comparison.conditions.is_empty() {
            match counterexample(&model, &formula, &exact) {
                Finding::Agrees => confirmed += 1,
                Finding::Differs(at) => faults.push(format!(
                    "{formula}  is not  {exact}\n    {}",
                    at.words(&|name| name.to_string())
                )),
                Finding::Unresolved => {}
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    assert!(confirmed > FORMULAS / 2, "only {confirmed} could be checked");
}
