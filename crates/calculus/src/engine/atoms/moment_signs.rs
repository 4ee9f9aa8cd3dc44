//! Rewrites the moments of a time in unknowns that are positive for every law.
//!
//! A Laplace transform L is completely monotone, so its divided differences alternate in sign.
//! Their sizes are the unknowns, and Newton's interpolation formula gives L back at the nodes:
//! with x₀ ≥ x₁ ≥ …, L(z) is in proportion to 1 + (x₀ − z)(u₁ + (x₁ − z)(u₂ + …)).

use femtocheck_notation::Name;

use super::Head;
use crate::engine::Engine;
use crate::value::{Id, Value, members};

/// Higher moments are left as they are.
const HIGHEST_ORDER: i64 = 4;

/// E[Tᵏe^(−sT)] as an atom, or as the declared mean.
struct Known {
    atom: Id,
    order: usize,
    rate: Value,
    /// −1 if the atom is one over the moment, as a rate is for a mean.
    exponent: i32,
}

impl Engine<'_> {
    pub(super) fn moments_in_positive_unknowns(&self, sum: &Value) -> Option<Vec<(Id, Value)>> {
        let mut times: Vec<(Name, Vec<Known>)> = Vec::new();
        for id in members(sum.atoms()) {
            let atom = self.atom(id);
            if let (Head::Moment(time), [order, rate, above]) = (&atom.head, &atom.parts[..])
                && let Some(order @ 0..=HIGHEST_ORDER) = order.to_integer()
                && above.is_zero()
                && (rate.is_zero() || self.is_positive(rate))
            {
                let known =
                    Known { atom: id, order: order as usize, rate: rate.clone(), exponent: 1 };
                match times.iter_mut().find(|each| each.0 == *time) {
                    Some((_, all)) => all.push(known),
                    None => times.push((time.clone(), vec![known])),
                }
            }
        }
        let (mut images, mut unknowns) = (Vec::<(Id, Value)>::new(), 0);
        // An atom that occurs in the s of some E[Tᵏe^(−sT)] is not rewritten: that would change s.
        let in_rates = times.iter().flat_map(|it| &it.1).fold(0, |set, it| set | it.rate.atoms());
        let in_rates = self.closure(in_rates);
        for (time, mut moments) in times {
            if moments.iter().any(|known| in_rates >> known.atom & 1 == 1) {
                continue;
            }
            let is_free =
                |atom: Id| in_rates >> atom & 1 == 0 && images.iter().all(|it| it.0 != atom);
            moments.extend(self.mean_as_atom(&time).filter(|mean| is_free(mean.atom)));
            if let Some(nodes) = self.nodes(&moments) {
                let mut sizes = vec![Value::integer(1)];
                for _ in 1..nodes.len() {
                    sizes.push(self.intern(Head::Scratch(unknowns), Vec::new()).ok()?);
                    unknowns += 1;
                }
                let at_zero = newton(&nodes, &sizes, &Value::integer(0), 0);
                for Known { atom, order, rate, exponent } in moments {
                    let moment = newton(&nodes, &sizes, &rate, order).over(&at_zero).ok()?;
                    images.push((atom, moment.raised(exponent)));
                }
            }
        }
        Some(images)
    }

    /// The declared mean of `time`, if it is a positive parameter or one over it.
    fn mean_as_atom(&self, time: &Name) -> Option<Known> {
        let mean = self.mean_of_time(time).ok()?;
        let exponent = if mean.to_atom().is_some() { 1 } else { -1 };
        let atom = mean.power(exponent).ok()?.to_atom()?;
        let is_parameter =
            matches!(self.atom(atom).head, Head::Symbol(_)) && self.is_positive(&mean);
        is_parameter.then(|| Known { atom, order: 1, rate: Value::integer(0), exponent })
    }

    /// The rates and 0 in falling order, each once more than its highest order, if their order
    /// can be proved.
    fn nodes(&self, moments: &[Known]) -> Option<Vec<Value>> {
        let mut nodes = vec![Value::integer(0)];
        for Known { order, rate, .. } in moments {
            let (mut place, mut present) = (0, 0);
            for node in &nodes {
                let gap = node - rate;
                if gap.is_zero() {
                    present += 1;
                } else if !self.sign(&gap).filter(|sign| sign.is_strict)?.is_negative {
                    place += 1;
                }
            }
            (present..=*order).for_each(|_| nodes.insert(place, rate.clone()));
        }
        Some(nodes)
    }
}

/// The size of the derivative of this order, at `rate`, of Newton's polynomial.
fn newton(nodes: &[Value], sizes: &[Value], rate: &Value, order: usize) -> Value {
    // Horner's rule, on the coefficients of the powers of `rate` − z.
    let mut coefficients = vec![Value::integer(0); order + 1];
    for (node, size) in nodes.iter().zip(sizes).rev() {
        let gap = node - rate;
        for power in (0..=order).rev() {
            let lower = if power == 0 { size } else { &coefficients[power - 1] };
            coefficients[power] = &gap * &coefficients[power] + lower;
        }
    }
    &coefficients[order] * (1..=order as i64).product::<i64>()
}
