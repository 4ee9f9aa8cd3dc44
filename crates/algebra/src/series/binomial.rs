//! Binomial coefficients, and sums that the binomial theorem closes.

use super::affine::Affine;
use super::geometric::Growth;
use super::range::MAX_EDGE_TERMS;
use super::value::{Term, Value, raise};
use super::{Evaluator, Halt, Outcome};
use crate::model::Model;
use crate::scalar::Scalar;
use crate::stop::Undecided;

/// The terms that a sum lacks at one end of the binomial theorem's range. They must be few.
fn shortfall(form: Affine) -> Result<i64, Undecided> {
    form.to_number().filter(|&terms| terms <= MAX_EDGE_TERMS).ok_or(Undecided::Binomial)
}

impl<S: Scalar, M: Model<S>> Evaluator<'_, S, M> {
    pub(super) fn binomial(&mut self, n: Value<S>, k: Affine) -> Outcome<S> {
        let whole = n.to_affine().map(Affine::bounded).transpose()?;
        let lower = match (whole, k.to_number()) {
            (Some(n), Some(k)) => n.to_number().filter(|&n| n >= 0).map_or(k, |n| k.min(n - k)),
            (None, Some(k)) => k,
            (None, None) => return Err(Undecided::Count.into()),
            (Some(n), None) if n.to_number().is_some_and(|n| n < 0) => {
                // binom(−m, k) is (−1)ᵏ·binom(k + m − 1, m − 1).
                self.guard(k)?;
                let lower = Affine::number(-1) - n;
                let size = self.binomial(Value::linear(k + lower), lower)?;
                return Ok(size.times(Value::geometric(&S::integer(-1), k, self.work)?, self.work)?);
            }
            (Some(n), None) => {
                let Some(mirrored) = (n - k).to_number() else {
                    let term =
                        Term { binomial: Some(Box::new((n, k))), ..Term::new(S::integer(1)) };
                    return Ok(Value::Terms(vec![term]));
                };
                self.guard(n)?;
                mirrored
            }
        };
        (0..lower).try_fold(Value::integer(i64::from(lower >= 0)), |product, step| {
            self.work.spend(1)?;
            let factor = n.clone().plus(Value::integer(-step), self.work)?;
            let factor = factor.scaled(&S::integer(step + 1).inverse()?, self.work)?;
            Ok(product.times(factor, self.work)?)
        })
    }

    /// Σ growth(j)·binom(n, k) over j from 0 to `last`.
    pub(super) fn binomial_sum(
        &mut self,
        growth: &Growth<S>,
        (n, k): (Affine, Affine),
        counter: usize,
        last: Option<Affine>,
    ) -> Outcome<S> {
        let first = |form: Affine| form.with(counter, Affine::number(0));
        // With n ≥ 0 throughout, binom(n, k) is binom(n, n − k), and zero outside 0 ≤ k ≤ n.
        let (top, lower, mirrored) = (first(n)?, first(k)?, first(n - k)?);
        self.guard(top)?;
        let (mut total, left_out) = match (n.slopes[counter], k.slopes[counter], last) {
            (0, 1, _) => self.along_row(growth, top, lower, last)?,
            (0, -1, _) => self.along_row(growth, top, mirrored, last)?,
            (1, 0, None) => self.down_column(growth, lower, mirrored)?,
            (1, 1, None) => self.down_column(growth, mirrored, lower)?,
            _ => return Err(Undecided::Binomial.into()),
        };
        for position in left_out {
            let mut term = Value::linear(position).power(growth.degree.into(), self.work)?;
            if let Some(ratio) = &growth.ratio {
                term = term.times(Value::geometric(ratio, position, self.work)?, self.work)?;
            }
            let (n, k) = (n.with(counter, position)?, k.with(counter, position)?);
            term = term.times(self.binomial(Value::linear(n), k)?, self.work)?;
            total = total.plus(term.negated(), self.work)?;
        }
        Ok(total)
    }

    /// Σ growth(j)·binom(n, j + offset) over the whole row, and the j in it that are out of range.
    fn along_row(
        &mut self,
        growth: &Growth<S>,
        n: Affine,
        offset: Affine,
        last: Option<Affine>,
    ) -> Result<(Value<S>, Vec<Affine>), Halt> {
        let mut left_out: Vec<_> = (1..=shortfall(offset)?).map(|j| Affine::number(-j)).collect();
        if let Some(last) = last {
            left_out.extend((1..=shortfall(n - offset - last)?).map(|beyond| last + beyond));
        }
        let ratio = growth.ratio.clone().unwrap_or_else(|| S::integer(1));
        let base = S::integer(1).plus(&ratio, self.work)?;
        if base.is_zero() {
            // An alternating row sums to zero against any polynomial of degree below n.
            self.guard(n - i64::from(growth.degree) - 1)?;
            return Ok((Value::integer(0), left_out));
        }
        // Σ k(k − 1)…(k − m + 1)·binom(n, k)·rᵏ = n(n − 1)…(n − m + 1)·rᵐ(1 + r)ⁿ⁻ᵐ.
        let share = ratio.over(&base, self.work)?;
        let sum = self.shifted_sum(growth.degree, &ratio, offset, |this, order| {
            let falling = Value::linear(n).falling(order, this.work)?;
            Ok(falling.scaled(&raise(&share, order, this.work)?, this.work)?)
        })?;
        Ok((sum.times(Value::geometric(&base, n, self.work)?, self.work)?, left_out))
    }

    /// Σ growth(j)·binom(k + j + offset, k) over the whole column, and the j that are out of range.
    fn down_column(
        &mut self,
        growth: &Growth<S>,
        k: Affine,
        offset: Affine,
    ) -> Result<(Value<S>, Vec<Affine>), Halt> {
        let left_out = (1..=shortfall(offset)?).map(|j| Affine::number(-j)).collect();
        self.guard(k)?;
        let ratio = self.shrinking_ratio(growth)?;
        // Σ t(t − 1)…(t − m + 1)·binom(k + t, k)·rᵗ = (k + 1)…(k + m)·rᵐ/(1 − r)ᵏ⁺ᵐ⁺¹.
        let base = S::integer(1).minus(&ratio, self.work)?.inverse()?;
        let odds = ratio.times(&base, self.work)?;
        let sum = self.shifted_sum(growth.degree, &ratio, offset, |this, order| {
            let rising = Value::linear(k + order).falling(order, this.work)?;
            Ok(rising.scaled(&raise(&odds, order, this.work)?, this.work)?)
        })?;
        Ok((sum.times(Value::geometric(&base, k + 1, self.work)?, self.work)?, left_out))
    }

    /// Turns sums over t into the sum of jᵖ·rʲ over j = t − offset.
    fn shifted_sum(
        &mut self,
        degree: u8,
        ratio: &S,
        offset: Affine,
        sum_of: impl FnMut(&mut Self, i64) -> Outcome<S>,
    ) -> Outcome<S> {
        let shift = Affine::number(0) - offset;
        let sum = self.by_falling_powers(degree, shift, sum_of)?;
        Ok(sum.times(Value::geometric(ratio, shift, self.work)?, self.work)?)
    }
}
