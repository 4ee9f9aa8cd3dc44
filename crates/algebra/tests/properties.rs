//! Closed forms against adding term by term, and rational functions against their values.

use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use femtocheck_algebra::{
    Fraction, Model, Names, Scalar, Sequence, Stop, Undecided, Work, evaluate,
};
use femtocheck_notation::{Expr, Op, Sign, Vocabulary, parse_plain};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Infinite series are cut off here. Their terms fall at least as fast as 50⁻ⁿ.
const LAST_TERM: i64 = 16;

fn ratio(above: i64, below: i64) -> RBig {
    RBig::from(above) / RBig::from(below)
}

fn point() -> [RBig; 2] {
    [ratio(2, 3), ratio(-5, 7)]
}

/// The symbols x and y, and the sequence P: 5, 2, 3, 1, 3/2, 1/2, …
struct Toy<S>([S; 2]);

impl<S: Scalar> Model<S> for Toy<S> {
    fn symbol(&self, symbol: usize) -> S {
        self.0[symbol].clone()
    }

    fn call(&mut self, _: usize, _: &S, _: &mut Work) -> Result<S, Stop> {
        Err(Undecided::TooManyUnknowns.into())
    }

    fn sequence(&self, _: usize) -> Sequence<S> {
        Sequence { start: [5, 2, 3].map(S::integer), ratio: S::rational(&ratio(1, 2)) }
    }

    fn converges(&mut self, _: &S, _: &mut Work) -> Result<(), Stop> {
        Ok(())
    }
}

fn read(text: &str) -> Expr {
    parse_plain(text, &Vocabulary::new(["x", "y"], ["P"])).unwrap()
}

fn value_of<S: Scalar>(formula: &Expr, symbols: [S; 2]) -> Result<S, Stop> {
    let names = Names { symbols: vec!["x", "y"], functions: Vec::new(), sequences: vec!["P"] };
    evaluate(formula, &names, &mut Toy(symbols), &mut Work::default())
}

/// The definition of each construct, and nothing more. `None` after a division by zero.
fn by_definition(formula: &Expr, scope: &[(&str, RBig)]) -> Option<RBig> {
    let value = |part: &Expr| by_definition(part, scope);
    let whole = |part: &Expr| value(part)?.to_integer();
    Some(match formula {
        Expr::Number(number) => number.value().clone(),
        Expr::Symbol(name) => scope.iter().rfind(|each| each.0 == &**name)?.1.clone(),
        Expr::Neg(operand) => -value(operand)?,
        Expr::Add(terms) => terms.iter().try_fold(RBig::ZERO, |sum, (sign, term)| {
            Some(if *sign == Sign::Plus { sum + value(term)? } else { sum - value(term)? })
        })?,
        Expr::Mul(factors) => factors.iter().try_fold(RBig::ONE, |product, (op, factor)| {
            let factor = value(factor)?;
            Some(product * if *op == Op::Times { factor } else { factor.inverse().ok()? })
        })?,
        Expr::Pow(base, exponent) => match (value(base)?, whole(exponent)?) {
            (_, 0) => RBig::ONE,
            (base, ..0) if base.is_zero() => return None,
            (base, exponent) => base.pow(exponent as isize),
        },
        Expr::Binom(n, k) => {
            let (n, k) = (whole(n)?, whole(k)?);
            (0..k).fold(RBig::from(u8::from(k >= 0)), |product, at| product * ratio(n - at, at + 1))
        }
        Expr::Call(_, n) => match whole(n)? {
            ..0 => RBig::ZERO,
            0 => RBig::from(5),
            n => RBig::from(3 - n % 2) * ratio(1, 2).pow((n as isize - 1) / 2),
        },
        Expr::Sum(sum) => {
            let to = sum.to.as_ref().map_or(Some(LAST_TERM), whole)?;
            (whole(&sum.from)?..=to).try_fold(RBig::ZERO, |total, index| {
                Some(
                    total
                        + by_definition(
                            &sum.body,
                            &[scope, &[(&*sum.index, index.into())]].concat(),
                        )?,
                )
            })?
        }
    })
}

fn expected(formula: &Expr) -> Option<RBig> {
    let [x, y] = point();
    by_definition(formula, &[("x", x), ("y", y)])
}

fn shifted(forms: &'static [&'static str]) -> impl Strategy<Value = String> {
    (select(forms), -2..=2)
        .prop_map(|(form, shift)| format!("({form} + {shift})").replace("+ -", "- "))
}

fn body() -> impl Strategy<Value = String> {
    let linear = || shifted(&["0", "i", "k", "i - k", "i + k", "2*i", "2*k", "-i"]);
    let factor = prop_oneof![
        linear(),
        (select(&["x", "y", "(1 - x)", "(-1)", "0", "1"][..]), linear())
            .prop_map(|(base, n)| format!("{base}^{n}")),
        (shifted(&["i", "i", "k", "i + k"]), shifted(&["k", "k", "i - k", "i", "1"]))
            .prop_map(|(n, k)| format!("binom({n}, {k})")),
        linear().prop_map(|n| format!("P({n})")),
    ];
    prop::collection::vec(factor, 1..4).prop_map(|factors| factors.join("*"))
}

fn inner_sum() -> impl Strategy<Value = String> {
    let limits = (shifted(&["0", "0", "0", "i"]), shifted(&["i", "i", "i", "2*i", "3", "9"]));
    (limits, body()).prop_map(|((from, to), body)| format!("sum(k, {from}, {to}, {body})"))
}

fn rational_function() -> impl Strategy<Value = String> {
    select(&["x", "y", "1", "2", "0.5"][..]).prop_map(String::from).prop_recursive(
        5,
        24,
        2,
        |part| {
            let binary = (part.clone(), select(&["+", "-", "*", "/"][..]), part.clone());
            prop_oneof![
                4 => binary.prop_map(|(a, operator, b)| format!("({a} {operator} {b})")),
                1 => (part, -2..=3).prop_map(|(base, exponent)| format!("({base})^({exponent})")),
            ]
        },
    )
}

/// Each divisor cancels, so what is left has a value even where that divisor vanishes.
#[test]
fn common_factors_cancel() {
    for (text, at_ones) in [
        ("x^2/(x - y) - y^2/(x - y)", 2),
        ("x^3/(x - 1) - 1/(x - 1)", 3),
        ("x^2/(x - y)^2 - y*(2*x - y)/(x - y)^2", 1),
    ] {
        let fraction = value_of(&read(text), [0, 1].map(Fraction::variable)).unwrap();
        let found = fraction.at(&[RBig::ONE, RBig::ONE], &mut Work::default());
        assert_eq!(found, Ok(at_ones.into()), "{text}");
    }
}

#[test]
fn fractions_are_equal_only_as_functions() {
    for (left, right, equal) in [
        ("(x^2 - y^2)/(x - y)", "x + y", true),
        ("1/x + 1/y", "(x + y)/(x*y)", true),
        ("x/y", "y/x", false),
        ("x", "x*2^61", false),
    ] {
        let [a, b] =
            [left, right].map(|it| value_of(&read(it), [0, 1].map(Fraction::variable)).unwrap());
        assert_eq!(a.equals(&b, &mut Work::default()), Ok(equal), "{left} and {right}");
    }
}

/// With the order of summation exchanged, each row of binomials adds up to a power of 2.
#[test]
fn every_column_of_binomials_is_summed_at_once() {
    for (weight, sum) in [("1", ratio(5, 3)), ("i", ratio(10, 9)), ("i^2", ratio(70, 27))] {
        let formula = read(&format!("sum(k, 0, inf, sum(i, k, inf, {weight}*binom(i, k)/5^i))"));
        assert_eq!(value_of(&formula, point()), Ok(sum), "{weight}");
    }
}

#[test]
fn a_huge_number_keeps_its_sign() {
    let huge = RBig::from(10).pow(30);
    assert_eq!([-&huge, huge].map(|it| it.to_integer()), [Some(-i64::MAX), Some(i64::MAX)]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn finite_sums_are_always_decided_and_right(from in -2..=2, to in 0..=11, inner in inner_sum()) {
        let formula = read(&format!("sum(i, {from}, {to}, {inner})"));
        prop_assert_eq!(value_of(&formula, point()).ok(), expected(&formula));
    }

    #[test]
    fn series_are_right_where_decided(from in -1..=2, inner in inner_sum()) {
        let formula = read(&format!("sum(i, {from}, inf, {inner}/5000^i)"));
        if let Ok(found) = value_of(&formula, point()) {
            let error = (found - expected(&formula).unwrap()).abs();
            prop_assert!(error < ratio(1, 10).pow(18));
        }
    }

    #[test]
    fn columns_of_binomials_are_summed(from in -2..=2, n in shifted(&["i"]), k in shifted(&["2", "i"]), power in 0..=2) {
        let formula = read(&format!("sum(i, {from}, inf, i^{power}*binom({n}, {k})/5000^i)"));
        let error = (value_of(&formula, point()).unwrap() - expected(&formula).unwrap()).abs();
        prop_assert!(error < ratio(1, 10).pow(18));
    }

    #[test]
    fn a_fraction_has_the_value_of_its_formula(text in rational_function()) {
        let formula = read(&text);
        if let Some(expected) = expected(&formula) {
            let fraction = value_of(&formula, [0, 1].map(Fraction::variable)).unwrap();
            prop_assert_eq!(fraction.at(&point(), &mut Work::default()), Ok(expected));
        }
    }

    #[test]
    fn zero_is_recognised(a in rational_function(), b in rational_function()) {
        let formula = read(&format!("({a} + {b})^2 - {a}*({a} + 2*{b}) - {b}*{b}"));
        if expected(&formula).is_some() {
            prop_assert!(value_of(&formula, [0, 1].map(Fraction::variable)).unwrap().is_zero());
        }
    }
}
