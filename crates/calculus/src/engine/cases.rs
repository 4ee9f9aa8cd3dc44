//! Whether a value is zero, case by case where it holds indicators.

use super::atoms::{Atom, Head};
use super::notes::Note;
use super::{Engine, Outcome};
use crate::Domain;
use crate::limits::FEW_TERMS;
use crate::value::{Id, Value, members};

/// Each of `values`, and the sum of each pair.
fn sums_of_two(values: &[Value]) -> impl Iterator<Item = Value> {
    let with_earlier = |(at, value): (usize, &Value)| {
        let pairs: Vec<_> = values[..at].iter().map(|earlier| earlier + value).collect();
        pairs.into_iter().chain([value.clone()])
    };
    values.iter().enumerate().flat_map(with_earlier)
}

impl Engine<'_> {
    /// Whether `value` is zero, even if its form does not show it.
    pub(super) fn is_hidden_zero(&self, value: &Value) -> Outcome<bool> {
        let has_relations = |atom: &Atom| {
            atom.is_indicator()
                || matches!(atom.head, Head::Exp | Head::Power | Head::OverFactorial)
        };
        let sums =
            value.factors().filter(|(factor, power)| *power > 0 && factor.to_atom().is_none());
        for (sum, _) in sums {
            if self.holds(&sum, has_relations) && self.vanishes(&sum, &[])? {
                return Ok(true);
            }
        }
        Ok(value.is_zero())
    }

    /// Whether `value` is zero wherever none of `assumed` is negative.
    pub(super) fn vanishes(&self, value: &Value, assumed: &[Value]) -> Outcome<bool> {
        self.deeper(|| {
            let value = &self.reduced(value)?;
            if value.is_zero() || assumed.iter().any(|margin| self.is_positive(&-margin)) {
                return Ok(true);
            }
            let indicators = self.those(self.closure(value.atoms()), Atom::is_indicator);
            let is_innermost = |id: &Id| self.atom(*id).within & indicators == 1 << id;
            let Some(id) = members(indicators).find(is_innermost) else { return Ok(false) };
            let atom = self.atom(id);
            let Some(x) = atom.parts.first() else {
                let when = |state| self.vanishes_with(value, assumed, id, &Value::integer(state));
                return Ok(when(0)? && when(1)?);
            };
            if let Some((n, last)) = self.small_threshold(x) {
                for small in 0..=last {
                    if !self.vanishes_with(value, assumed, n, &Value::integer(small))? {
                        return Ok(false);
                    }
                }
                return self.vanishes_with(value, assumed, n, &(Value::atom(n) + (last + 1)));
            }
            for side in [x.clone(), -x] {
                let margin = &side - i64::from(self.is_integer(&side));
                let is_ruled_out = self.is_at_least_zero(&-&side)
                    || sums_of_two(assumed)
                        .any(|it| self.exceeds(&-it, &side, &margin) == Some(true));
                let assumed: Vec<_> = assumed.iter().cloned().chain([margin.clone()]).collect();
                if !is_ruled_out
                    && !self.vanishes(&self.where_positive(value, &side, &margin)?, &assumed)?
                {
                    return Ok(false);
                }
            }
            if self.is_continuous(x) {
                return Ok(true);
            }
            let tied =
                self.substitute(value, id, &Value::integer((atom.head == Head::Tie).into()))?;
            match self.solved(x) {
                Some((unknown, root)) if !self.is_hidden_by_mean(&tied, unknown, &root) => {
                    self.vanishes_with(&tied, assumed, unknown, &root)
                }
                _ => self.vanishes(&tied, assumed),
            }
        })
    }

    fn is_hidden_by_mean(&self, value: &Value, unknown: Id, root: &Value) -> bool {
        self.is_random(root)
            && self.holds(value, |atom| atom.head == Head::Mean && atom.within >> unknown & 1 == 1)
    }

    fn vanishes_with(
        &self,
        value: &Value,
        assumed: &[Value],
        atom: Id,
        image: &Value,
    ) -> Outcome<bool> {
        let changed = assumed.iter().filter_map(|it| self.substitute(it, atom, image).ok());
        let own = self.is_at_least_zero(&Value::atom(atom)).then(|| image.clone());
        let assumed: Vec<_> = changed.chain(own).collect();
        if assumed.iter().any(|margin| self.is_positive(&-margin)) {
            return Ok(true);
        }
        match self.substitute(value, atom, image) {
            Err(halt) if halt.is_singular() => self.require(Note::Divisors).map(|()| true),
            changed => self.vanishes(&changed?, &assumed),
        }
    }

    /// If x is zero where a whole parameter n has a small value, as n − 3 is: n and that value.
    fn small_threshold(&self, x: &Value) -> Option<(Id, i64)> {
        let n = members(x.atoms()).next().filter(|_| x.atoms().count_ones() == 1)?;
        let is_whole = matches!(&self.atom(n).head, Head::Symbol(name) if self.domain(name) == Some(Domain::Whole));
        let last = self.line(x, n)?.root().ok()?.to_integer()?;
        (is_whole && (0..=FEW_TERMS).contains(&last)).then_some((n, last))
    }

    /// What `side` > 0 implies of y: `Some(true)` for y > 0, and `Some(false)` for y ≥ 0. `margin`
    /// is known to be at least zero there: it is `side`, less 1 if that is an integer.
    fn exceeds(&self, y: &Value, side: &Value, margin: &Value) -> Option<bool> {
        let gap = y - margin;
        self.is_at_least_zero(&gap).then(|| self.is_positive(&gap) || margin.same(side))
    }

    /// `value` with the indicators and tails settled that follow from `side` being positive.
    fn where_positive(&self, value: &Value, side: &Value, margin: &Value) -> Outcome<Value> {
        let settled = members(self.closure(value.atoms())).find_map(|id| {
            let atom = self.atom(id);
            if let (Head::Moment(time), [order, rate, above]) = (&atom.head, &atom.parts[..]) {
                (-above).over(side).ok().filter(|ratio| self.is_positive(ratio))?;
                return Some((id, self.moment(time, order, rate, &Value::integer(0)).ok()?));
            }
            let y = atom.parts.first().filter(|_| atom.is_indicator())?;
            let (above, below) = (self.exceeds(y, side, margin), self.exceeds(&-y, side, margin));
            let state = match atom.head {
                Head::Step if above == Some(true) => 1,
                Head::Step => below.map(|_| 0)?,
                _ => (above == Some(true) || below == Some(true)).then_some(0)?,
            };
            Some((id, Value::integer(state)))
        });
        let Some((id, state)) = settled else { return Ok(value.clone()) };
        self.deeper(|| self.where_positive(&self.substitute(value, id, &state)?, side, margin))
    }

    /// An atom, random if possible, and the value that it has where x is zero.
    pub(super) fn solved(&self, x: &Value) -> Option<(Id, Value)> {
        let solutions = members(x.atoms()).filter_map(|id| {
            let line = self.line(x, id)?;
            self.sign(&line.slope).filter(|sign| sign.is_strict)?;
            Some((id, line.root().ok()?))
        });
        solutions.max_by_key(|(id, _)| (self.atom(*id).is_random, !self.atom(*id).is_integer))
    }
}
