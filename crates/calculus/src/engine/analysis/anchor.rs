//! Chooses the change of variable that puts a term in standard form, so that Σ p(n + 1) and
//! Σ p(n) meet in one form.

use femtocheck_notation::Name;

use crate::engine::Engine;
use crate::engine::atoms::{Head, Line};
use crate::value::{Id, Value, members};

/// What gives a term its variable. An earlier kind is preferred.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Named(Name),
    Unsolved,
    Mean,
    DividingFactorial,
    Factorial,
    Base,
    Divisor,
}

/// A kind, whether its argument is other than t plus a constant, and that argument.
type Candidate = ((Kind, bool), Line);

impl Engine<'_> {
    /// The argument that should become the variable, unless it already is.
    pub(super) fn anchor(&self, value: &Value, t: Id) -> Option<Line> {
        let mut candidates = Vec::new();
        for (factor, exponent) in value.factors() {
            if exponent < 0
                && let Some(line) = self.line(&factor, t)
            {
                let sign = if self.is_positive(&-&factor) { -1 } else { 1 };
                let line = Line { slope: line.slope * sign, offset: line.offset * sign };
                self.propose(Kind::Divisor, line, t, &mut candidates);
            }
            for id in members(self.moving(&factor, t)) {
                self.search(id, exponent > 0, t, &mut candidates);
            }
        }
        let best = candidates.iter().map(|candidate| candidate.0.clone()).min()?;
        let lines: Vec<_> =
            candidates.into_iter().filter(|it| it.0 == best).map(|it| it.1).collect();
        let is_lowest = |line: &Line| {
            let is_below = |other: &Line| (&line.offset - &other.offset).to_integer() > Some(0);
            !lines.iter().any(|other| other.slope.same(&line.slope) && is_below(other))
        };
        let lowest: Vec<_> = lines.iter().filter(|line| is_lowest(line)).collect();
        if lowest.iter().any(|line| line.slope.is_one() && line.offset.is_zero()) {
            return None;
        }
        lowest.first().map(|line| Line { slope: line.slope.clone(), offset: line.offset.clone() })
    }

    fn search(&self, id: Id, multiplies: bool, t: Id, found: &mut Vec<Candidate>) {
        let atom = self.atom(id);
        let (kind, arguments) = match &atom.head {
            Head::Call(name) | Head::Density(name) => (Kind::Named(name.clone()), &atom.parts[1..]),
            Head::Moment(name) => (Kind::Named(name.clone()), &atom.parts[2..]),
            Head::Formal(_) => (Kind::Unsolved, &atom.parts[1..]),
            Head::OverFactorial if multiplies => (Kind::DividingFactorial, &atom.parts[..]),
            Head::OverFactorial => (Kind::Factorial, &atom.parts[..]),
            Head::Power | Head::Log => (Kind::Base, &atom.parts[..1]),
            Head::Step | Head::Tie => (Kind::Mean, &atom.parts[..]),
            _ => (Kind::Mean, &[][..]),
        };
        match arguments.iter().find_map(|argument| self.line(argument, t)) {
            // In X − t − 1 or its negative, the new variable is the part that is not random: t + 1.
            Some(line) if kind == Kind::Mean => {
                let fixed = line.offset.without(self.those(line.offset.atoms(), |it| it.is_random));
                if let Ok(offset) = fixed.over(&line.slope)
                    && !self.is_random(&offset)
                {
                    self.propose(kind, Line { slope: Value::integer(1), offset }, t, found);
                }
            }
            Some(line) => self.propose(kind, line, t, found),
            None if matches!(atom.head, Head::Formal(_)) => {}
            None => {
                let inner = atom.parts.iter().fold(0, |set, part| set | self.moving(part, t));
                members(inner).for_each(|id| self.search(id, multiplies, t, found));
            }
        }
    }

    fn propose(&self, kind: Kind, line: Line, t: Id, found: &mut Vec<Candidate>) {
        let is_allowed = if self.range(t).is_discrete() {
            let is_whole = self.is_integer(&line.offset);
            is_whole && line.slope.raised(2).is_one()
        } else {
            self.sign(&line.slope).is_some_and(|sign| sign.is_strict)
        };
        if is_allowed {
            found.push(((kind, !line.slope.is_one()), line));
        }
    }
}
