//! The names that sums, integrals and definitions bind, and the memory of what needs none of them.
//!
//! A definition is written out where it is used, so it sees the names that are bound there.

use femtocheck_notation::{Formula, Name};

use crate::engine::{Engine, Outcome};
use crate::value::Value;
use crate::{Law, Meaning, Reason};

#[derive(Clone)]
pub(crate) struct Binding {
    pub name: Name,
    /// `None` hides an outer binding.
    pub value: Option<Value>,
    /// Whether a sum or an integral binds it, which may borrow a parameter's letter by chance.
    pub is_dummy: bool,
}

impl Binding {
    pub fn new(name: &Name, value: Value) -> Self {
        Self { name: name.clone(), value: Some(value), is_dummy: false }
    }

    pub fn dummy(name: &Name, value: Value) -> Self {
        Self { is_dummy: true, ..Self::new(name, value) }
    }
}

impl Engine<'_> {
    pub(super) fn binding(&self, name: &Name) -> Option<Binding> {
        let scope = self.scope.borrow();
        scope.iter().rfind(|it| it.name == *name).filter(|it| it.value.is_some()).cloned()
    }

    pub(super) fn bound_value(&self, name: &Name) -> Option<Value> {
        self.binding(name)?.value
    }

    pub(super) fn with_bindings<T>(
        &self,
        bindings: impl IntoIterator<Item = Binding>,
        job: impl FnOnce() -> T,
    ) -> T {
        let outer = self.scope.borrow().len();
        let bindings: Vec<_> = bindings.into_iter().collect();
        self.scope.borrow_mut().extend(bindings);
        let result = job();
        self.scope.borrow_mut().truncate(outer);
        result
    }

    pub(in crate::engine) fn unbound<T>(&self, job: impl FnOnce() -> T) -> T {
        let outer = self.scope.take();
        let result = job();
        self.scope.replace(outer);
        result
    }

    /// Runs `job`, which writes out the meaning of `name`.
    pub(in crate::engine) fn written_out(
        &self,
        name: &Name,
        job: impl FnOnce() -> Outcome<Value>,
    ) -> Outcome<Value> {
        if self.open.borrow().contains(name) {
            return Err(Reason::Circular(name.clone()).into());
        }
        self.open.borrow_mut().push(name.clone());
        let result = self.deeper(job);
        self.open.borrow_mut().pop();
        result
    }

    /// Whether the meaning of `name` rests on a name that is bound here.
    ///
    /// It fails if the effect of that is unclear.
    pub(super) fn is_affected(&self, name: &Name) -> Outcome<bool> {
        if self.scope.borrow().is_empty() {
            return Ok(false);
        }
        let uses = self.surveyor.behind(name);
        let inside = uses.inside.iter().filter(|name| !self.surveyor.is_time(name));
        let time =
            if let Some(Meaning::Of(_, time)) = self.model.meaning(name) { time } else { name };
        let is_any_law = matches!(self.law(time), Ok(Law::Any(_) | Law::Residual(_)));
        let mut is_affected = false;
        for binding in uses.bare.iter().chain(inside).filter_map(|name| self.binding(name)) {
            let is_parameter =
                matches!(self.model.meaning(&binding.name), Some(Meaning::Parameter(_)));
            if is_any_law || (is_parameter && binding.is_dummy) {
                return Err(Reason::Varies(binding.name).into());
            }
            is_affected = true;
        }
        Ok(is_affected)
    }

    /// The value of `formula` by `job`, or from memory.
    pub(super) fn remembered(
        &self,
        formula: &Formula,
        job: impl FnOnce() -> Outcome<Value>,
    ) -> Outcome<Value> {
        let is_bound = |name| self.binding(name).is_some();
        if !self.scope.borrow().is_empty() && self.surveyor.uses(formula).all().any(is_bound) {
            return job();
        }
        if let Some((value, notes)) = self.memory.borrow().get(formula) {
            self.notes.borrow_mut().extend(notes.iter().cloned());
            return Ok(value.clone());
        }
        let noted = self.notes.borrow().len();
        let value = self.unbound(job)?;
        self.memory.borrow_mut().insert(formula.clone(), (value.clone(), self.notes_after(noted)));
        Ok(value)
    }
}
