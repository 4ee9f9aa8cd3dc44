use dashu_ratio::RBig;
use femtocheck_notation::{Expr, Op, Sign, Sum, print_latex};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{SPELLINGS, read_latex, read_plain};

/// Trees in the form that the readers give, in which `i` may stand outside any sum.
fn trees() -> impl Strategy<Value = Expr> {
    let leaves =
        ["a", "b", "rate", "x1", "0", "1", "2", "13", "0.25", ".5", "3.", "1e-2", "2.5E+1"];
    let mut leaves = leaves.map(|text| read_plain(text).unwrap()).to_vec();
    leaves.push(Expr::symbol("i"));
    prop::sample::select(leaves).prop_recursive(5, 40, 4, |inner| {
        let sign = prop::sample::select(&[Sign::Plus, Sign::Minus][..]);
        let op = prop::sample::select(&[Op::Times, Op::Over][..]);
        let pair = (inner.clone().prop_map(Box::new), inner.clone().prop_map(Box::new));
        let sum = (inner.clone(), prop::option::of(inner.clone()), inner.clone());
        prop_oneof![
            3 => prop::collection::vec((sign, inner.clone()), 1..4).prop_map(Expr::terms),
            4 => prop::collection::vec((op, inner.clone()), 1..5).prop_map(Expr::factors),
            2 => pair.clone().prop_map(|(base, exponent)| Expr::Pow(base, exponent)),
            1 => pair.prop_map(|(n, k)| Expr::Binom(n, k)),
            1 => (prop::sample::select(&["L", "P"][..]), inner).prop_map(|(f, x)| Expr::call(f, x)),
            2 => sum.prop_map(|(from, to, body)| {
                Expr::Sum(Box::new(Sum { index: "i".into(), from, to, body }))
            }),
        ]
    })
}

/// Gives nested sums distinct indices, and makes each `i` the innermost of them.
fn scoped(mut tree: Expr, depth: usize) -> Expr {
    const INDICES: [&str; 7] = ["a", "i", "j", "k", "l", "m", "n"];
    let is_sum = matches!(tree, Expr::Sum(_));
    match &mut tree {
        Expr::Symbol(name) if &**name == "i" => *name = INDICES[depth].into(),
        Expr::Sum(sum) => sum.index = INDICES[depth + 1].into(),
        _ => {}
    }
    for number in 0..tree.children().count() {
        let child = tree.child_mut(number).unwrap();
        *child = scoped(child.clone(), depth + usize::from(is_sum && number == 0));
    }
    tree
}

/// A value that regrouping keeps and a misreading changes. A sum is linear in its body, as a real
/// one is; what else is not arithmetic gets an arbitrary formula.
fn value(tree: &Expr) -> Option<RBig> {
    let number = |n: usize| RBig::from(n);
    let mixed = |salt: usize, x: RBig, y: RBig| &x * &x * number(salt) + x * &y + y * number(3);
    let over = |x: RBig, y: RBig| (y != RBig::ZERO).then(|| x / y);
    Some(match tree {
        Expr::Number(literal) => literal.value().clone(),
        Expr::Symbol(name) => number(name.bytes().map(usize::from).sum()),
        Expr::Call(name, x) => mixed(name.as_bytes()[0].into(), value(x)?, number(1)),
        Expr::Neg(operand) => -value(operand)?,
        Expr::Add(terms) => terms.iter().try_fold(RBig::ZERO, |total, (sign, term)| {
            Some(if *sign == Sign::Plus { total + value(term)? } else { total - value(term)? })
        })?,
        Expr::Mul(factors) => factors.iter().try_fold(RBig::ONE, |total, (op, factor)| {
            if *op == Op::Times {
                Some(total * value(factor)?)
            } else {
                over(total, value(factor)?)
            }
        })?,
        // A number's exponent is printed as a power of ten.
        Expr::Pow(base, exponent) if **base == Expr::integer(10) => {
            let is_tenfold = value(exponent)? == RBig::ONE;
            if is_tenfold { number(10) } else { number(1) / number(100) }
        }
        Expr::Pow(base, exponent) => mixed(5, value(base)?, value(exponent)?),
        Expr::Binom(n, k) => mixed(7, value(n)?, value(k)?),
        Expr::Sum(sum) => {
            let to = sum.to.as_ref().map_or(Some(number(1009)), value)?;
            mixed(11, value(&sum.from)?, to) * value(&sum.body)?
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn plain_text_reads_back_as_the_same_tree(tree in trees()) {
        let tree = scoped(tree, 0);
        prop_assert_eq!(read_plain(&tree.to_string()), Ok(tree));
    }

    #[test]
    fn latex_reads_back_with_the_same_value(tree in trees()) {
        let tree = scoped(tree, 0);
        let latex = print_latex(&tree, &SPELLINGS);
        let read = read_latex(&latex).map_err(|error| TestCaseError::fail(error.to_string()))?;
        prop_assert_eq!(value(&read), value(&tree), "{} became {}", tree, latex);
    }
}
