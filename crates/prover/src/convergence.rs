//! Proves that the ratio of a series lies between −1 and 1 for every law.
//!
//! The atoms are rewritten in variables that are positive for every law. If 1 − ratio and
//! 1 + ratio then have only positive coefficients, both are positive.

use std::cmp::Ordering;

use femtocheck_algebra::{BadFormula, Fraction, Scalar, Stop, Undecided, Work};
use femtocheck_closed::{Atoms, Field};

use crate::meaning::Exact;

/// A proof that takes more steps is given up.
const MAX_STEPS: u64 = 300_000;

/// A transform is completely monotone, so its divided differences alternate in sign. Their sizes
/// are the variables, and Newton's interpolation formula gives the atoms back: over the nodes
/// η_s + η_o, η_s, η_s, 0, 0 for Lf, and η_s, 0, 0 for Lm. Each is scaled by the first.
pub(crate) fn atoms_from_positive_variables() -> Atoms<Exact<Fraction>> {
    let variables: [_; 8] = std::array::from_fn(|number| Exact(Fraction::variable(number)));
    let [s, o, f1, f2, f3, f4, m1, m2] = &variables;
    let one = &Exact::integer(1);
    let u = &(s.clone() + o.clone());
    // a + x·b, of which Horner's form of a polynomial is made.
    let step = |a: &Exact<Fraction>, x: &Exact<Fraction>, b: &Exact<Fraction>| {
        a.clone() + x.clone() * b.clone()
    };

    let inner = &step(f2, s, f3);
    let middle = &step(f1, s, inner);
    let femto_at_zero = step(one, u, middle);
    let femto_mean = step(middle, u, &step(inner, s, &step(f3, s, f4)));
    let macro_at_zero = step(one, s, m1);
    Atoms {
        eta_s: s.clone(),
        eta_o: o.clone(),
        eta_m: macro_at_zero.clone() / step(m1, s, m2),
        eta_f: femto_at_zero.clone() / femto_mean,
        lm_s: one.clone() / macro_at_zero,
        lf_s: step(one, o, f1) / femto_at_zero.clone(),
        lf_so: one.clone() / femto_at_zero.clone(),
        y1: step(f1, o, f2) / femto_at_zero,
    }
}

/// `atoms` come from [`atoms_from_positive_variables`]. The variables after them are transforms at
/// the arguments `further`.
pub(crate) fn prove<'a>(
    ratio: &Fraction,
    atoms: Vec<Fraction>,
    further: impl Iterator<Item = &'a Fraction>,
    work: &mut Work,
) -> Result<(), Stop> {
    let mut attempt = Work::new(MAX_STEPS);
    let margins = margins(ratio, atoms, further, &mut attempt);
    work.spend((MAX_STEPS - attempt.left()) as usize)?;
    match margins {
        Ok([Some(Ordering::Greater), Some(Ordering::Greater)]) => Ok(()),
        Ok(signs) if signs.iter().flatten().any(|sign| sign.is_le()) => {
            Err(Undecided::Diverges.into())
        }
        _ => Err(Undecided::MayDiverge.into()),
    }
}

/// The signs of 1 − ratio and 1 + ratio, where they are evident.
fn margins<'a>(
    ratio: &Fraction,
    mut point: Vec<Fraction>,
    further: impl Iterator<Item = &'a Fraction>,
    work: &mut Work,
) -> Result<[Option<Ordering>; 2], BadFormula> {
    let one = Fraction::integer(1);
    for argument in further {
        // A transform is positive wherever it exists, and below 1 at a positive argument.
        let positive = Fraction::variable(point.len());
        let below_one = argument.at(&point, work)?.evident_sign() == Some(Ordering::Greater);
        point.push(if below_one { one.plus(&positive, work)?.inverse()? } else { positive });
    }
    let ratio = ratio.at(&point, work)?;
    Ok([one.minus(&ratio, work)?.evident_sign(), one.plus(&ratio, work)?.evident_sign()])
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::*;

    #[test]
    fn the_divided_differences_of_a_law_give_its_atoms() {
        // For exponential stays of rate r, each divided difference is the one before over r + node.
        let (s, o, femto, macrocell) = (2, 3, 5, 7);
        let over = |n: i64| RBig::ONE / RBig::from(n);
        let f1 = over(femto + s);
        let f2 = &f1 * over(femto + s);
        let f3 = &f2 * over(femto);
        let f4 = &f3 * over(femto);
        let point =
            [s.into(), o.into(), f1, f2, f3, f4, over(macrocell), over(macrocell * macrocell)];
        let at =
            |atom: Exact<Fraction>| atom.0.at(&point, &mut Work::default()).unwrap().to_string();
        let Atoms { eta_m, eta_f, lm_s, lf_s, lf_so, y1, .. } = atoms_from_positive_variables();
        let found = [eta_m, eta_f, lm_s, lf_s, lf_so, y1].map(at);
        assert_eq!(found, ["7", "5", "7/9", "5/7", "1/2", "5/49"]);
    }
}
