//! Products over an index.

use crate::engine::atoms::Head;
use crate::engine::notes::Note;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Value};

impl Engine<'_> {
    /// The product of `body` for t = 0, 1, …, `count` − 1.
    pub(in crate::engine) fn product(&self, body: &Value, t: Id, count: &Value) -> Outcome<Value> {
        let total = |term: &Value| self.accumulated(term, t, &Value::integer(0), count);
        let (mut constant, mut product) = (Value::rational(body.number()), Value::integer(1));
        for (factor, exponent) in body.factors() {
            let atom = factor.to_atom().map(|id| self.atom(id));
            let line = self.line(&factor, t).filter(|line| line.slope.raised(2).is_one());
            let own = match (atom.as_ref().map(|atom| (&atom.head, &atom.parts[..])), line) {
                _ if !self.depends(&factor, t) => {
                    constant = constant * factor.raised(exponent);
                    continue;
                }
                (Some((Head::Power, [base, order])), _) if !self.depends(base, t) => {
                    self.power(base, &total(order)?)?
                }
                (Some((Head::Exp, [order])), _) => self.exp(&total(order)?)?,
                // A product of t + d, or of d − t, over consecutive t is a ratio of two factorials.
                (_, Some(line)) => {
                    let root = line.root()?;
                    let counts_down = !self.is_positive(&-&root) && !root.looks_negative();
                    let (top, sign) = if counts_down { (root, -1) } else { (count - root - 1, 1) };
                    constant = constant * (line.slope * sign).raised(exponent);
                    self.require(Note::AtLeastZero(top.clone()))?;
                    self.over_factorial(&(&top - count))?.over(&self.over_factorial(&top)?)?
                }
                _ => self.exp(&total(&self.intern(Head::Log, vec![factor])?)?)?,
            };
            product = product * own.power(exponent)?;
        }
        Ok(product * self.power(&constant, count)?)
    }
}
