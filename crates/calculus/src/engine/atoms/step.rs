//! Indicators of comparisons, and the functions that are made of them.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;
use femtocheck_notation::Relation;

use super::{Atom, Head, Range};
use crate::engine::{Engine, Outcome};
use crate::value::{Set, Value, complement, members};
use crate::{Domain, Meaning};

impl Engine<'_> {
    /// 1 if `gap` stands in `relation` to 0, and otherwise 0.
    pub(in crate::engine) fn indicator(&self, gap: &Value, relation: Relation) -> Outcome<Value> {
        Ok(match relation {
            Relation::Greater => self.step(gap)?,
            Relation::Less => self.step(&-gap)?,
            Relation::AtMost => complement(&self.step(gap)?),
            Relation::AtLeast => complement(&self.step(&-gap)?),
            Relation::Equal => self.tie(gap)?,
            Relation::Unequal => complement(&self.tie(gap)?),
        })
    }

    /// max(x, 0).
    pub(in crate::engine) fn positive_part(&self, x: &Value) -> Outcome<Value> {
        if self.is_at_least_zero(x) {
            return Ok(x.clone());
        }
        // x·[x > 0] equals x·(1 − [−x > 0]). The one in standard form needs fewer atoms.
        let (_, is_turned) = self.bare(x);
        Ok(x * if is_turned { complement(&self.step(&-x)?) } else { self.step(x)? })
    }

    /// 1 if x > 0, and otherwise 0.
    pub(in crate::engine) fn step(&self, x: &Value) -> Outcome<Value> {
        if self.is_at_least_zero(&-x) {
            return Ok(Value::integer(0));
        }
        if self.is_positive(x) {
            return Ok(Value::integer(1));
        }
        let (x, is_turned) = self.bare(x);
        let is_integer = self.is_integer(&x);
        let x = if is_integer && is_turned { x + 1 } else { x };
        let x = if is_integer { in_lowest_terms(&x) } else { x };
        let step = match self.sign(&x) {
            Some(sign) if sign.is_negative => Value::integer(0),
            Some(sign) if sign.is_strict || self.is_continuous(&x) => Value::integer(1),
            _ => self.intern(Head::Step, vec![x.clone()])?,
        };
        Ok(match (is_turned, is_integer) {
            (false, _) => step,
            (true, true) => complement(&step),
            (true, false) => complement(&step) - self.tie(&x)?,
        })
    }

    /// 1 if x = 0, and otherwise 0.
    pub(in crate::engine) fn tie(&self, x: &Value) -> Outcome<Value> {
        if x.is_zero() {
            return Ok(Value::integer(1));
        }
        let (x, _) = self.bare(x);
        let is_never = self.sign(&x).is_some_and(|sign| sign.is_strict)
            || self.is_continuous(&x)
            || (self.is_integer(&x) && !common_divisor(&x).is_one());
        if is_never { Ok(Value::integer(0)) } else { self.intern(Head::Tie, vec![x]) }
    }

    /// The factors of x that decide its sign, turned the standard way; and whether they then have
    /// the opposite sign to x.
    fn bare(&self, x: &Value) -> (Value, bool) {
        let (mut bare, mut is_turned) = (Value::integer(1), *x.number() < RBig::ZERO);
        for (factor, exponent) in x.factors() {
            match self.sign(&factor).filter(|sign| sign.is_strict) {
                Some(sign) => is_turned ^= sign.is_negative && exponent % 2 != 0,
                None => bare = bare * factor.raised(exponent),
            }
        }
        // Atoms are ranked by name, since their numbers change with the variable that they hold.
        let rank = |id| {
            let atom = self.atom(id);
            let name = match &atom.head {
                Head::Symbol(name) | Head::Time(name) | Head::Call(name) => Some(name.clone()),
                _ => None,
            };
            (atom.is_random, name, id)
        };
        let terms = bare.terms(Set::MAX).terms;
        let leading = terms.iter().max_by_key(|term| term.powers.iter().map(|it| rank(it.0)).max());
        match leading {
            Some(term) if *term.coefficient.number() < RBig::ZERO => (-bare, !is_turned),
            _ => (bare, is_turned),
        }
    }

    /// Whether x is zero only at isolated values of something continuous.
    pub(in crate::engine) fn is_continuous(&self, x: &Value) -> bool {
        let is_continuous = |atom: &Atom| match &atom.head {
            Head::Time(_) | Head::Variable(_, Range::Positive | Range::Real) => true,
            Head::Symbol(name) => matches!(
                self.model.meaning(name),
                Some(Meaning::Parameter(Domain::Positive | Domain::Fraction))
            ),
            _ => false,
        };
        let is_steep = |id| {
            let slope = self.line(x, id).and_then(|line| self.sign(&line.slope));
            slope.is_some_and(|sign| sign.is_strict)
        };
        !self.holds(x, |atom| atom.is_wild)
            && members(self.those(x.atoms(), is_continuous)).any(is_steep)
    }
}

/// The greatest common divisor of the coefficients of an integer value, but for its constant.
fn common_divisor(x: &Value) -> UBig {
    let terms = x.terms(Set::MAX).terms;
    let varying = terms.iter().filter(|term| !term.powers.is_empty());
    let divisor =
        varying.fold(UBig::ZERO, |all, term| (&all).gcd(term.coefficient.number().numerator()));
    divisor.max(UBig::ONE)
}

/// An integer value that is positive just when x is: 2j − 3 > 0 becomes j − 1 > 0.
fn in_lowest_terms(x: &Value) -> Value {
    let (divisor, constant) = (RBig::from(common_divisor(x)), x.without(Set::MAX));
    let rounded = Value::rational(&(constant.number() / &divisor).ceil().into());
    (x - constant) * Value::rational(&(RBig::ONE / divisor)) + rounded
}
