//! Closed forms for Σ jᵖ·rʲ.

use super::affine::Affine;
use super::value::{Term, Value};
use super::{Evaluator, Halt, Outcome};
use crate::model::Model;
use crate::scalar::Scalar;
use crate::stop::Undecided;

/// The part of a term that depends on one counter j, apart from a binomial: `j^degree · ratio^j`.
pub(super) struct Growth<S> {
    pub degree: u8,
    pub ratio: Option<S>,
}

impl<S: Scalar> Growth<S> {
    /// Removes a counter's part from `term`.
    pub fn take(term: &mut Term<S>, counter: usize) -> Self {
        let degree = std::mem::take(&mut term.degrees[counter]);
        Self { degree, ratio: term.ratios[counter].take() }
    }
}

impl<S: Scalar, M: Model<S>> Evaluator<'_, S, M> {
    /// Sums a general term over a counter, from 0 to `last`.
    pub(super) fn closed_form(
        &mut self,
        general: Value<S>,
        counter: usize,
        last: Option<Affine>,
    ) -> Outcome<S> {
        let mut total = Value::integer(0);
        for mut term in general.into_terms() {
            let growth = Growth::take(&mut term, counter);
            let binomial = term
                .binomial
                .take_if(|pair| pair.0.slopes[counter] != 0 || pair.1.slopes[counter] != 0);
            let sum = match (binomial, last) {
                (Some(pair), _) => self.binomial_sum(&growth, *pair, counter, last)?,
                (None, Some(last)) => self.finite_sum(&growth, last + 1)?,
                (None, None) => {
                    let ratio = self.shrinking_ratio(&growth)?;
                    self.tail(growth.degree, &ratio, Affine::number(0))?
                }
            };
            let sum = Value::from_terms(vec![term]).times(sum, self.work)?;
            total = total.plus(sum, self.work)?;
        }
        Ok(total)
    }

    /// The ratio of an infinite series, once it is known to converge.
    pub(super) fn shrinking_ratio(&mut self, growth: &Growth<S>) -> Result<S, Halt> {
        let ratio = growth.ratio.clone().ok_or(Undecided::Diverges)?;
        self.model.converges(&ratio, self.work)?;
        Ok(ratio)
    }

    /// The sum over j from 0 up to, but without, `end`.
    fn finite_sum(&mut self, growth: &Growth<S>, end: Affine) -> Outcome<S> {
        if let Some(ratio) = &growth.ratio {
            // As rational functions, this holds whether or not the tails converge.
            let whole = self.tail(growth.degree, ratio, Affine::number(0))?;
            let beyond = self.tail(growth.degree, ratio, end)?;
            return Ok(whole.plus(beyond.negated(), self.work)?);
        }
        self.by_falling_powers(growth.degree, Affine::number(0), |this, order| {
            let sum = Value::linear(end).falling(order + 1, this.work)?;
            Ok(sum.scaled(&S::integer(order + 1).inverse()?, this.work)?)
        })
    }

    /// Σ jᵖ·rʲ over j ≥ `first`, from Σ t(t − 1)…(t − m + 1)·rᵗ = m!·rᵐ/(1 − r)ᵐ⁺¹.
    fn tail(&mut self, degree: u8, ratio: &S, first: Affine) -> Outcome<S> {
        let rest = S::integer(1).minus(ratio, self.work)?;
        let odds = ratio.over(&rest, self.work)?;
        let mut moment = rest.inverse()?;
        let sum = self.by_falling_powers(degree, first, |this, order| {
            if order > 0 {
                moment = moment.times(&odds.times(&S::integer(order), this.work)?, this.work)?;
            }
            Ok(Value::Plain(moment.clone()))
        })?;
        Ok(sum.times(Value::geometric(ratio, first, self.work)?, self.work)?)
    }

    /// A weighted sum of (t + shift)^degree over t, given `sum_of(m)`: the same weighted sum of
    /// t(t − 1)…(t − m + 1). That is asked for with m = 0, 1, … in turn.
    pub(super) fn by_falling_powers(
        &mut self,
        degree: u8,
        shift: Affine,
        mut sum_of: impl FnMut(&mut Self, i64) -> Outcome<S>,
    ) -> Outcome<S> {
        if degree == 0 {
            return sum_of(self, 0);
        }
        // Multiplying the falling power m by t + shift gives power m + 1, and m + shift of power m.
        let mut weights = vec![Value::integer(1)];
        for _ in 0..degree {
            let mut from_below = Value::integer(0);
            for (order, weight) in (0..).zip(&mut weights) {
                self.work.spend(1)?;
                let kept = weight.clone().times(Value::linear(shift + order), self.work)?;
                from_below = std::mem::replace(weight, kept.plus(from_below, self.work)?);
            }
            weights.push(from_below);
        }
        (0..).zip(weights).try_fold(Value::integer(0), |total, (order, weight)| {
            let part = sum_of(self, order)?.times(weight, self.work)?;
            Ok(total.plus(part, self.work)?)
        })
    }
}
