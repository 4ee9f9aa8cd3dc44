//! Puts a value in place of an atom, inside other atoms too.

use femtocheck_algebra::BadFormula;

use super::{Atom, Head};
use crate::Reason;
use crate::engine::{Engine, Outcome};
use crate::value::{Id, Set, Value, members};

struct Substitution<'a> {
    from: Id,
    to: &'a Value,
    /// Whether one variable merely takes the name of another, so that no new rule can apply.
    is_renaming: bool,
    images: Vec<(Id, Value)>,
}

impl Engine<'_> {
    pub(in crate::engine) fn substitute(
        &self,
        value: &Value,
        from: Id,
        to: &Value,
    ) -> Outcome<Value> {
        self.apply(value, &mut Substitution { from, to, is_renaming: false, images: Vec::new() })
    }

    pub(in crate::engine) fn rename(&self, value: &Value, from: Id, to: Id) -> Outcome<Value> {
        let to = &Value::atom(to);
        self.apply(value, &mut Substitution { from, to, is_renaming: true, images: Vec::new() })
    }

    fn apply(&self, value: &Value, change: &mut Substitution) -> Outcome<Value> {
        let moving = self.moving(value, change.from);
        if moving == 0 {
            return Ok(value.clone());
        }
        // An indicator that becomes 0 removes terms that may have no value there.
        let mut settled = self.images(self.those(moving, Atom::is_comparison), change)?;
        settled.retain(|(_, image)| image.atoms() == 0);
        let value = &value.replaced(&settled)?;
        let images = self.images(self.moving(value, change.from), change)?;
        // 0ⁿ becomes the indicator of n = 0, which may be zero and so must not divide.
        let is_lost = |(id, image): &(Id, Value)| {
            self.atom(*id).head == Head::Power
                && self.those(image.atoms(), Atom::is_comparison) != 0
                && value.factors().any(|(factor, power)| power < 0 && factor.to_atom() == Some(*id))
        };
        if images.iter().any(is_lost) {
            return Err(BadFormula::DivisionByZero.into());
        }
        Ok(value.replaced(&images)?)
    }

    fn images(&self, atoms: Set, change: &mut Substitution) -> Outcome<Vec<(Id, Value)>> {
        members(atoms).map(|id| Ok((id, self.image(id, change)?))).collect()
    }

    fn image(&self, id: Id, change: &mut Substitution) -> Outcome<Value> {
        if id == change.from {
            return Ok(change.to.clone());
        }
        if let Some((_, image)) = change.images.iter().find(|image| image.0 == id) {
            return Ok(image.clone());
        }
        let image = self.deeper(|| self.rebuilt(&self.atom(id), change))?;
        change.images.push((id, image.clone()));
        Ok(image)
    }

    fn rebuilt(&self, atom: &Atom, change: &mut Substitution) -> Outcome<Value> {
        if let (Head::Formal(formal), [body, place]) = (&atom.head, &atom.parts[..])
            && !change.is_renaming
        {
            let place = self.apply(place, change)?;
            let (from, to) = (change.from, change.to);
            if !self.depends(body, from) {
                return self.formal_at(*formal, body, &place);
            }
            return self.reworked(*formal, body, &place, |body| self.substitute(body, from, to));
        }
        let parts = atom.parts.iter().map(|part| self.apply(part, change));
        let parts = parts.collect::<Outcome<Vec<_>>>()?;
        match (&atom.head, &parts[..]) {
            (Head::Exp, [exponent]) => self.exp(exponent),
            (Head::Power, [base, exponent]) => self.power(base, exponent),
            (Head::Log, [x]) => self.log(x),
            (Head::OverFactorial, [x]) => self.over_factorial(x),
            (Head::Step, [x]) => self.step(x),
            (Head::Tie, [x]) => self.tie(x),
            (Head::Density(time), [order, x]) => self.any_density(time, order, x),
            (Head::Moment(time), [order, rate, above]) => self.moment(time, order, rate, above),
            // A random value put inside a mean would wrongly be averaged with the rest.
            (Head::Mean, _) if self.is_random(change.to) => Err(Reason::NoClosedForm.into()),
            (Head::Mean, [body]) => self.mean_by_terms(body),
            _ => self.intern(atom.head.clone(), parts),
        }
    }
}
