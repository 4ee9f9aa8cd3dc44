//! Takes a rational function apart: into its factors, or into terms in chosen variables.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::fraction::WideFraction;
use crate::limits::Work;
use crate::monomial::Variables;
use crate::polynomial::Polynomial;
use crate::quotient::Quotient;
use crate::scalar::Scalar;
use crate::stop::BadFormula;

/// A rational function as a sum of terms in some of its variables, over a common divisor.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Expansion {
    /// Each product of the variables, as exponents that may be negative, with its coefficient.
    /// The coefficients are free of the variables.
    pub terms: Vec<(Vec<(usize, i32)>, WideFraction)>,
    /// The divisors that have several terms and hold one of the variables. Usually 1.
    pub divisor: WideFraction,
}

impl WideFraction {
    /// The variables that occur in it as it is written. One that cancels unseen is among them.
    pub fn variables(&self) -> Variables {
        self.0.powers.iter().fold(0, |set, (factor, _)| set | factor.variables)
    }

    /// The number by which its [`factors`](Self::factors) are multiplied.
    pub fn number(&self) -> &RBig {
        &self.0.number
    }

    /// Its factors, each a variable or a polynomial of several terms, with their exponents.
    pub fn factors(&self) -> Vec<(Self, i32)> {
        let alone = |factor| Quotient { number: RBig::ONE, powers: vec![(Arc::clone(factor), 1)] };
        self.0.powers.iter().map(|(factor, exponent)| (Self(alone(factor)), *exponent)).collect()
    }

    /// The number of the variable that it is, if it is one.
    pub fn to_variable(&self) -> Option<usize> {
        let [(only, 1)] = &self.0.powers[..] else { return None };
        let is_variable = self.0.number.is_one() && only.polynomial.len() == 1;
        is_variable.then(|| only.variables.trailing_zeros() as usize)
    }

    /// Multiplies out the factors that hold any of `variables`, and collects like terms.
    ///
    /// # Errors
    /// A limit is passed.
    pub fn expanded(&self, variables: Variables, work: &mut Work) -> Result<Expansion, BadFormula> {
        let mut free = Quotient::rational(&self.0.number);
        let mut above = Polynomial::constant(IBig::ONE);
        let (mut shared, mut below) = (Vec::new(), Vec::new());
        for (factor, exponent) in &self.0.powers {
            if factor.variables & variables == 0 {
                free.powers.push((Arc::clone(factor), *exponent));
            } else if factor.polynomial.len() == 1 {
                shared.push((factor.variables.trailing_zeros() as usize, *exponent));
            } else if *exponent > 0 {
                above = above.times_power(&factor.polynomial, exponent.unsigned_abs(), work)?;
            } else {
                below.push((Arc::clone(factor), *exponent));
            }
        }
        let mut divisor = Quotient::integer(1);
        for (factor, mut exponent) in below {
            while exponent < 0 {
                let Some(quotient) = above.divided(&factor.polynomial, work)? else { break };
                (above, exponent) = (quotient, exponent + 1);
            }
            divisor.powers.extend((exponent < 0).then_some((factor, -exponent)));
        }
        work.spend(4 + above.len())?;
        let mut terms = Vec::new();
        for (monomial, polynomial) in above.grouped_by(variables) {
            let mut exponents = shared.clone();
            for (variable, exponent) in monomial.powers() {
                match exponents.iter_mut().find(|known| known.0 == variable) {
                    Some(known) => known.1 += exponent as i32,
                    None => exponents.push((variable, exponent as i32)),
                }
            }
            exponents.retain(|(_, exponent)| *exponent != 0);
            exponents.sort_unstable();
            terms.push((exponents, Self(free.clone().absorb(polynomial, work)?)));
        }
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Ok(Expansion { terms, divisor: Self(divisor) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_have_coefficients_free_of_the_chosen_variables() -> Result<(), BadFormula> {
        let work = &mut Work::default();
        let [x, a] = [100, 3].map(WideFraction::variable);
        let sum = x.plus(&a, work)?;
        // (x + a)(x² − a²)/(x(x − a)) is x + 2a + a²/x.
        let squares = x.power(2, work)?.minus(&a.power(2, work)?, work)?;
        let value = sum.times(&squares, work)?.over(&x.times(&x.minus(&a, work)?, work)?, work)?;
        let Expansion { terms, divisor } = value.expanded(1 << 100, work)?;
        assert_eq!(divisor.to_integer(), Some(1));
        let exponents: Vec<_> = terms.iter().map(|term| term.0.clone()).collect();
        assert_eq!(exponents, [vec![(100, -1)], vec![], vec![(100, 1)]]);
        let wanted = [a.power(2, work)?, a.plus(&a, work)?, WideFraction::integer(1)];
        for ((_, coefficient), wanted) in terms.iter().zip(wanted) {
            assert!(coefficient.equals(&wanted, work)?);
        }
        assert!(sum.inverse()?.expanded(1 << 100, work)?.divisor.equals(&sum, work)?);
        Ok(())
    }
}
