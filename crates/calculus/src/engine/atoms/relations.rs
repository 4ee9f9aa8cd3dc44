//! The relations between atoms that their standard forms leave open, such as (√x)² = x.

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use super::Head;
use super::factorial::falling;
use crate::engine::{Engine, Outcome};
use crate::limits::MAX_ORDER;
use crate::value::{Id, Set, Terms, Value, members};

impl Engine<'_> {
    /// The same value, in a form that is zero if these relations make it so.
    pub(in crate::engine) fn reduced(&self, value: &Value) -> Outcome<Value> {
        self.reduced_roots(&self.with_common_factorials(value, Set::MAX)?)
    }

    /// Like [`reduced`](Self::reduced), but with the factorials left as they are.
    pub(in crate::engine) fn reduced_roots(&self, value: &Value) -> Outcome<Value> {
        let value = self.with_common_roots(value)?;
        let cycle = |id| Some((id, self.cycle(id)?));
        let cycles: Vec<_> = members(value.atoms()).filter_map(cycle).collect();
        cycles.into_iter().try_fold(value, |value, (id, (length, power))| {
            let Terms { terms, divisor } = value.terms(1 << id);
            let lowered = terms.into_iter().map(|term| {
                let exponent = term.powers.first().map_or(0, |power| power.1);
                let (turns, left) = (exponent.div_euclid(length), exponent.rem_euclid(length));
                term.coefficient * power.raised(turns) * Value::atom(id).raised(left)
            });
            Ok(lowered.sum::<Value>().over(&divisor)?)
        })
    }

    /// The n for which atomⁿ simplifies, and the result: 2 and x for √x, or 2 and 1 for (−1)ᵏ.
    fn cycle(&self, id: Id) -> Option<(i32, Value)> {
        let atom = self.atom(id);
        let (Head::Power, [base, exponent]) = (&atom.head, &atom.parts[..]) else { return None };
        if (-base).is_one() {
            return Some((2, Value::integer(1)));
        }
        Some((exponent.to_number()?.denominator().try_into().ok()?, base.clone()))
    }

    /// Writes 1/x! as (x + 1)/(x + 1)! wherever both are `among` the atoms.
    pub(in crate::engine) fn with_common_factorials(
        &self,
        value: &Value,
        among: Set,
    ) -> Outcome<Value> {
        let factorials = self.those(value.atoms() & among, |atom| atom.head == Head::OverFactorial);
        let argument = |id| self.atom(id).parts[0].clone();
        let images = members(factorials).filter_map(|id| {
            let gap = |other| Some(((argument(other) - argument(id)).to_integer()?, other));
            let gaps = members(factorials).filter_map(gap);
            let (gap, highest) = gaps.filter(|gap| (1..=MAX_ORDER).contains(&gap.0)).max()?;
            Some((id, falling(&argument(highest), gap) * Value::atom(highest)))
        });
        Ok(value.replaced(&images.collect::<Vec<_>>())?)
    }

    /// Writes x^(m/2) and x^(m/3) as powers of x^(m/6).
    fn with_common_roots(&self, value: &Value) -> Outcome<Value> {
        let powers = self.those(value.atoms(), |atom| matches!(atom.head, Head::Exp | Head::Power));
        let mut images = Vec::new();
        for id in members(powers) {
            let atom = self.atom(id);
            let Some((exponent, base)) = atom.parts.split_last() else { continue };
            let mut finer = UBig::ONE;
            for other in members(powers).map(|other| self.atom(other)) {
                if let Some((other_exponent, other_base)) = other.parts.split_last()
                    && other.head == atom.head
                    && other_exponent.atoms() == exponent.atoms()
                    && other_base.iter().zip(base).all(|(a, b)| a.same(b))
                    && let Some(ratio) = other_exponent.over(exponent)?.to_number()
                {
                    finer = ratio.denominator() / (&finer).gcd(ratio.denominator()) * &finer;
                }
            }
            if let Ok(times @ 2..) = i32::try_from(&finer) {
                let exponent = exponent * Value::rational(&RBig::from_parts(1.into(), finer));
                let parts = base.iter().cloned().chain([exponent]).collect();
                images.push((id, self.intern(atom.head.clone(), parts)?.raised(times)));
            }
        }
        Ok(value.replaced(&images)?)
    }
}
