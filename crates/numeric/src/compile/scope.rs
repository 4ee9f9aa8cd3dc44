//! What a name stands for at one place in a formula.

use femtocheck_notation::{Formula, Name};

use super::{Compiled, Compiler, MOST_DEPTH};
use crate::program::{Id, Kind};
use crate::{Ball, Failure, Meaning};

/// How far a binding is seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// An argument of an abbreviation: in that abbreviation only.
    Abbreviation,
    /// The variable of a sum or an integral: in its body. If an abbreviation there uses the same
    /// name, it may mean the variable or the parameter, and is refused.
    Body,
    /// A parameter that is being varied: also in the abbreviations that the body uses.
    Definitions,
    /// A random value inside a probability or a mean: also in the abbreviations used there.
    Random,
}

pub(super) enum Binding<'a> {
    Name(&'a str, Id, Reach),
    /// The start of an abbreviation that is being written out.
    Abbreviation,
}

impl<'a> Compiler<'a> {
    pub(super) fn with(
        &mut self,
        name: &'a str,
        id: Id,
        reach: Reach,
        body: &'a Formula,
    ) -> Compiled {
        self.scope.push(Binding::Name(name, id, reach));
        let body = self.value(body);
        self.scope.pop();
        body
    }

    pub(super) fn named(&mut self, name: &'a str, arguments: &[Id]) -> Compiled {
        if let (Some(bound), []) = (self.bound(name)?, arguments) {
            return Ok(bound);
        }
        let kind = match (self.meaning(name)?, arguments) {
            (Meaning::Value(value), []) => Kind::Constant(value),
            (Meaning::Time(_, Some(outcome)), []) => Kind::Constant(Ball::exact(outcome)),
            (Meaning::Density(law), &[at]) => Kind::Density(law, at),
            (Meaning::Distribution(law), &[at]) => Kind::Distribution(law, at),
            (Meaning::Transform(law), &[at]) => Kind::Transform(law, self.constant(0.0), at),
            (Meaning::Sequence(sequence), &[at]) => Kind::Sequence(sequence, at),
            (Meaning::Defined(names, body), _) => {
                return self.written_out(names, arguments, body, Self::value);
            }
            (Meaning::ByParity(names, cases), [first @ .., n]) => {
                let (slot, half) = self.variable();
                let arguments = [first, &[half]].concat();
                let mut case = |body| self.written_out(names, &arguments, body, Self::value);
                Kind::ByParity(*n, slot, [case(&cases[0])?, case(&cases[1])?, case(&cases[2])?])
            }
            _ => return Err(Failure::Meaningless),
        };
        Ok(self.add(kind))
    }

    /// The caller's meaning, unless it rests on a parameter that has another value here.
    pub(super) fn meaning(&self, name: &str) -> Result<Meaning<'a>, Failure> {
        let is_stale = self.scope.iter().any(|binding| match binding {
            Binding::Name(varied, _, Reach::Body | Reach::Definitions) => {
                self.names.varies_with(name, varied)
            }
            Binding::Name(..) | Binding::Abbreviation => false,
        });
        self.names.meaning(name).filter(|_| !is_stale).ok_or(Failure::Meaningless)
    }

    pub(super) fn written_out(
        &mut self,
        names: &'a [Name],
        arguments: &[Id],
        body: &'a Formula,
        compile: fn(&mut Self, &'a Formula) -> Compiled,
    ) -> Compiled {
        let outer = self.scope.len();
        if names.len() != arguments.len() || outer > MOST_DEPTH {
            return Err(Failure::Meaningless);
        }
        self.scope.push(Binding::Abbreviation);
        let bindings = names.iter().zip(arguments);
        self.scope.extend(bindings.map(|(name, id)| Binding::Name(name, *id, Reach::Abbreviation)));
        let body = compile(self, body);
        self.scope.truncate(outer);
        body
    }

    fn bound(&self, wanted: &str) -> Result<Option<Id>, Failure> {
        let mut is_outside = false;
        for binding in self.scope.iter().rev() {
            match *binding {
                Binding::Abbreviation => is_outside = true,
                Binding::Name(name, ..) if name != wanted => {}
                Binding::Name(_, _, Reach::Abbreviation) if is_outside => {}
                Binding::Name(_, _, Reach::Body) if is_outside => return Err(Failure::Meaningless),
                Binding::Name(_, id, _) => return Ok(Some(id)),
            }
        }
        Ok(None)
    }
}
