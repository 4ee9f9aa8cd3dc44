//! Proves the sign of a value.
//!
//! A sum has an evident sign if its atoms cannot be negative and its coefficients agree. Failing
//! that, bounded atoms are rewritten in positive unknowns, as p = 1/(1 + u) is for a fraction.

use dashu_ratio::RBig;

use super::{Head, Range};
use crate::engine::Engine;
use crate::value::{Id, Value, complement, members};
use crate::{Domain, meter};

/// A proof that takes more steps is given up.
const MAX_STEPS: u64 = 100_000;

/// The sign of a value other than zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Sign {
    pub is_negative: bool,
    /// Whether the value is never zero.
    pub is_strict: bool,
}

impl Sign {
    pub const POSITIVE: Self = Self { is_negative: false, is_strict: true };
    pub const AT_LEAST_ZERO: Self = Self { is_negative: false, is_strict: false };
}

impl Engine<'_> {
    pub(in crate::engine) fn is_positive(&self, value: &Value) -> bool {
        self.sign(value) == Some(Sign::POSITIVE)
    }

    pub(in crate::engine) fn is_at_least_zero(&self, value: &Value) -> bool {
        value.is_zero() || self.sign(value).is_some_and(|sign| !sign.is_negative)
    }

    pub(in crate::engine) fn sign(&self, value: &Value) -> Option<Sign> {
        sign_by_factors(value, |factor| self.sign_of_factor(factor))
    }

    fn sign_of_factor(&self, factor: &Value) -> Option<Sign> {
        if let Some(sign) = self.evident_sign(factor) {
            return Some(sign);
        }
        if factor.to_atom().is_some() || !self.cannot_be_negative(factor) {
            return None;
        }
        if let Some((_, known)) = self.signs.borrow().iter().find(|known| known.0.same(factor)) {
            return *known;
        }
        // Rewriting may ask for this very sign again. Caching "unknown" first ends that recursion.
        let (sign, spent) = {
            self.signs.borrow_mut().push((factor.clone(), None));
            meter::within(MAX_STEPS, || self.rewritten_sign(factor))
        };
        meter::spend(spent as usize).ok()?;
        let sign = sign.ok().flatten();
        self.signs.borrow_mut().insert(0, (factor.clone(), sign));
        sign
    }

    fn cannot_be_negative(&self, value: &Value) -> bool {
        self.those(value.atoms(), |atom| atom.sign.is_none_or(|sign| sign.is_negative)) == 0
    }

    fn evident_sign(&self, factor: &Value) -> Option<Sign> {
        if let Some(atom) = factor.to_atom() {
            return self.atom(atom).sign;
        }
        // A factor's last coefficient is positive, so its sign is evident only if all are.
        if !(-factor).looks_negative() || !self.cannot_be_negative(factor) {
            return None;
        }
        let may_be_zero = self.those(factor.atoms(), |atom| atom.sign != Some(Sign::POSITIVE));
        let is_strict = may_be_zero == 0 || !factor.without(may_be_zero).is_zero();
        Some(Sign { is_negative: false, is_strict })
    }

    fn rewritten_sign(&self, sum: &Value) -> Option<Sign> {
        let mut images = self.moments_in_positive_unknowns(sum)?;
        let mut is_strict = true;
        for id in members(sum.atoms()) {
            if images.iter().all(|image| image.0 != id)
                && let Some((image, strictly)) = self.in_positive_unknown(id)
            {
                images.push((id, image));
                is_strict &= strictly;
            }
        }
        if images.is_empty() {
            return None;
        }
        let sign = sign_by_factors(&sum.replaced(&images).ok()?, |it| self.evident_sign(it))?;
        Some(Sign { is_strict: sign.is_strict && is_strict, ..sign })
    }

    /// Writes an atom that is at most 1 as 1/(1 + u), and one that is at least 1 as 1 + u, where
    /// the positive unknown u reuses its number. The flag says that it never reaches a bound.
    fn in_positive_unknown(&self, id: Id) -> Option<(Value, bool)> {
        let atom = self.atom(id);
        let above_one = Value::atom(id) + 1;
        let below_one = above_one.raised(-1);
        match (&atom.head, &atom.parts[..]) {
            (Head::Symbol(name), _) => {
                (self.domain(name) == Some(Domain::Fraction)).then_some((below_one, true))
            }
            (Head::Step | Head::Tie | Head::Event(_), _) => Some((below_one, false)),
            (Head::Exp, [exponent]) => {
                let sign = self.sign(exponent)?;
                Some((if sign.is_negative { below_one } else { above_one }, sign.is_strict))
            }
            (Head::Power, [base, exponent]) if self.is_positive(base) => {
                let (gap, sign) = (self.sign(&complement(base))?, self.sign(exponent)?);
                let image = if gap.is_negative == sign.is_negative { below_one } else { above_one };
                Some((image, gap.is_strict && sign.is_strict))
            }
            (Head::Moment(_), [order, rate, above]) if order.is_zero() => {
                let is_strict = above.is_zero() && self.is_positive(rate);
                self.is_at_least_zero(rate).then_some((below_one, is_strict))
            }
            _ => None,
        }
    }

    pub(super) fn sign_of_new(&self, head: &Head, parts: &[Value]) -> Option<Sign> {
        let of_whole = |is_whole| if is_whole { Sign::AT_LEAST_ZERO } else { Sign::POSITIVE };
        match head {
            Head::Symbol(name) => self.domain(name).map(|it| of_whole(it == Domain::Whole)),
            Head::Variable(_, Range::Positive)
            | Head::Time(_)
            | Head::Scratch(_)
            | Head::Infinity
            | Head::Exp => Some(Sign::POSITIVE),
            Head::Variable(_, Range::Whole) | Head::Event(_) | Head::Step | Head::Tie => {
                Some(Sign::AT_LEAST_ZERO)
            }
            Head::Power => self.sign(&parts[0]).filter(|sign| !sign.is_negative),
            Head::Log if self.is_positive(&parts[0]) => self.sign(&(&parts[0] - 1)),
            Head::OverFactorial => self.is_positive(&(&parts[0] + 1)).then_some(Sign::POSITIVE),
            Head::Density(_) => parts[0].is_zero().then_some(Sign::AT_LEAST_ZERO),
            Head::Moment(_) => Some(of_whole(!parts[2].is_zero())),
            Head::Mean => self.sign(&parts[0]),
            _ => None,
        }
    }
}

fn sign_by_factors(value: &Value, of_factor: impl Fn(&Value) -> Option<Sign>) -> Option<Sign> {
    let mut sign = Sign { is_negative: *value.number() < RBig::ZERO, is_strict: !value.is_zero() };
    for (factor, exponent) in value.factors() {
        let is_odd = exponent % 2 != 0;
        let own = of_factor(&factor).or((!is_odd).then_some(Sign::AT_LEAST_ZERO))?;
        sign.is_negative ^= own.is_negative && is_odd;
        sign.is_strict &= own.is_strict || exponent < 0;
    }
    Some(sign)
}
