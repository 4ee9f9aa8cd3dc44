//! What each numbered atom stands for, and what is known of it.

use std::rc::Rc;

use femtocheck_notation::Name;

use super::Sign;
use crate::engine::{Engine, Outcome};
use crate::limits::{MAX_NESTING, MAX_UNKNOWNS};
use crate::value::{Id, Set, Terms, Value, members, set_of};
use crate::{Domain, Meaning, Reason, meter};

/// The values of a variable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Range {
    /// 0, 1, 2, …
    Whole,
    Integer,
    /// Positive and continuous, so that single values do not matter.
    Positive,
    /// Continuous.
    Real,
    Any,
}

impl Range {
    pub fn is_discrete(self) -> bool {
        matches!(self, Self::Whole | Self::Integer)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    /// An antiderivative. Its constant is unknown, and cancels between the limits of an integral.
    Integral,
    /// The sum of the terms before a place, likewise up to a constant.
    Sum,
    Limit,
}

/// An operation for which there is no closed form.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Formal {
    pub operator: Operator,
    /// Whether the body must not be taken term by term, since some of its terms diverge.
    pub is_entire: bool,
    /// One more than the height of any such operation in its body. It names the bound variable.
    pub height: u8,
}

/// The kind of an atom. The comments list its parts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Head {
    Symbol(Name),
    Time(Name),
    /// 1 if an undeclared event happens.
    Event(Name),
    /// The variable of the sum, integral or derivative that is being worked out at this level.
    Variable(usize, Range),
    /// The variable in the body of a [`Formal`] of this height.
    Bound(u8, Range),
    /// A positive unknown in a proof of a sign.
    Scratch(usize),
    Infinity,
    /// The order of the derivative, then the arguments of an undeclared function.
    Call(Name),
    /// The exponent, which is a single term.
    Exp,
    /// The base, which is a single factor, and the exponent, which is a single term.
    Power,
    /// The argument, which is a single factor.
    Log,
    /// x, for 1/x!. Unlike x! it has a value everywhere: 0 at negative whole numbers.
    OverFactorial,
    /// x, for 1 if x > 0 and otherwise 0.
    Step,
    /// x, for 1 if x = 0 and otherwise 0.
    Tie,
    /// The order of the derivative, and the argument, of the density of a time of any law.
    Density(Name),
    /// k, s and c, for E[Tᵏe^(−sT); T > c] of a time of any law.
    Moment(Name),
    /// A product of random values, some undeclared, for its mean.
    Mean,
    /// The body, and the place at which the result is taken.
    Formal(Formal),
}

#[derive(Debug)]
pub(crate) struct Atom {
    pub head: Head,
    pub parts: Vec<Value>,
    /// Itself and the atoms inside it on which its value depends.
    pub within: Set,
    pub sign: Option<Sign>,
    pub is_integer: bool,
    pub is_random: bool,
    /// Whether it is random in a way that the model does not describe.
    pub is_wild: bool,
    pub height: u8,
}

impl Atom {
    /// Whether it is 1 or 0 according to the sign of its only part.
    pub fn is_comparison(&self) -> bool {
        matches!(self.head, Head::Step | Head::Tie)
    }

    /// Whether it is always 1 or 0.
    pub fn is_indicator(&self) -> bool {
        self.is_comparison() || matches!(self.head, Head::Event(_))
    }
}

/// `slope`·t + `offset`, with both free of t.
pub(crate) struct Line {
    pub slope: Value,
    pub offset: Value,
}

impl Line {
    pub fn root(&self) -> Outcome<Value> {
        Ok(-self.offset.over(&self.slope)?)
    }
}

impl Engine<'_> {
    pub(in crate::engine) fn atom(&self, id: Id) -> Rc<Atom> {
        Rc::clone(self.atoms.borrow()[id].as_ref().expect("no value outlives its variables"))
    }

    /// The atom as it is given, which must be in its standard form.
    pub(in crate::engine) fn intern(&self, head: Head, parts: Vec<Value>) -> Outcome<Value> {
        self.id_of(head, parts).map(Value::atom)
    }

    pub(in crate::engine) fn id_of(&self, head: Head, parts: Vec<Value>) -> Outcome<Id> {
        meter::spend(2)?;
        let is_it = |atom: &Rc<Atom>| {
            atom.head == head
                && atom.parts.len() == parts.len()
                && atom.parts.iter().zip(&parts).all(|(a, b)| a.same(b))
        };
        if let Some(id) = self.atoms.borrow().iter().position(|it| it.as_ref().is_some_and(is_it)) {
            return Ok(id);
        }
        let mut atom = self.described(head, parts);
        let mut atoms = self.atoms.borrow_mut();
        let id = atoms.iter().position(Option::is_none).unwrap_or(atoms.len());
        if id == MAX_UNKNOWNS {
            return Err(Reason::Unknowns.into());
        }
        atom.within |= 1 << id;
        if id == atoms.len() {
            atoms.push(None);
        }
        atoms[id] = Some(Rc::new(atom));
        Ok(id)
    }

    fn described(&self, head: Head, parts: Vec<Value>) -> Atom {
        let direct = parts.iter().fold(0, |set, part| set | part.atoms());
        let mut within = self.closure(direct);
        let mut height = members(direct).map(|id| self.atom(id).height).max().unwrap_or(0);
        let mut is_random = self.those(direct, |atom| atom.is_random) != 0;
        match &head {
            Head::Time(_) => is_random = true,
            Head::Symbol(name) | Head::Call(name) | Head::Event(name) => {
                is_random |= self.presumed.random.contains(name);
            }
            Head::Mean => (within, is_random) = (self.those(within, |it| !it.is_random), false),
            Head::Formal(formal) => {
                let is_own =
                    |atom: &Atom| matches!(atom.head, Head::Bound(of, _) if of == formal.height);
                let own = self.those(self.closure(parts[0].atoms()), is_own);
                within = self.those(within, |atom| atom.within & own == 0);
                height = height.max(formal.height);
            }
            _ => {}
        }
        let is_wild = is_random
            && (matches!(head, Head::Symbol(_) | Head::Call(_) | Head::Event(_))
                || self.those(direct, |atom| atom.is_wild) != 0);
        let is_integer = match &head {
            Head::Symbol(name) => self.domain(name) == Some(Domain::Whole),
            Head::Variable(_, range) | Head::Bound(_, range) => range.is_discrete(),
            Head::Event(_) | Head::Step | Head::Tie => true,
            Head::Power => {
                parts.iter().all(|part| self.is_integer(part)) && self.is_at_least_zero(&parts[1])
            }
            _ => false,
        };
        let sign = self.sign_of_new(&head, &parts);
        Atom { head, parts, within, sign, is_integer, is_random, is_wild, height }
    }

    /// The values of a symbol, as declared or presumed.
    pub(in crate::engine) fn domain(&self, name: &Name) -> Option<Domain> {
        match self.model.meaning(name) {
            Some(Meaning::Parameter(domain)) => Some(*domain),
            _ if self.presumed.whole.contains(name) => Some(Domain::Whole),
            _ => self.presumed.positive.contains(name).then_some(Domain::Positive),
        }
    }

    pub(in crate::engine) fn those(&self, atoms: Set, wanted: impl Fn(&Atom) -> bool) -> Set {
        set_of(members(atoms).filter(|id| wanted(&self.atom(*id))))
    }

    /// These atoms and all on which they depend.
    pub(in crate::engine) fn closure(&self, atoms: Set) -> Set {
        members(atoms).fold(0, |set, id| set | self.atom(id).within)
    }

    /// Whether `value` depends on an atom of the wanted kind.
    pub(in crate::engine) fn holds(&self, value: &Value, wanted: impl Fn(&Atom) -> bool) -> bool {
        self.those(self.closure(value.atoms()), wanted) != 0
    }

    /// The atoms that stand in `value` and depend on `t`, or are `t`.
    pub(in crate::engine) fn moving(&self, value: &Value, t: Id) -> Set {
        self.those(value.atoms(), |atom| atom.within >> t & 1 == 1)
    }

    pub(in crate::engine) fn depends(&self, value: &Value, t: Id) -> bool {
        self.moving(value, t) != 0
    }

    pub(in crate::engine) fn is_random(&self, value: &Value) -> bool {
        self.those(value.atoms(), |atom| atom.is_random) != 0
    }

    /// Whether the atom is an undeclared name, or a mean of one.
    pub(in crate::engine) fn is_opaque(&self, atom: &Atom) -> bool {
        match &atom.head {
            Head::Symbol(name) => self.model.meaning(name).is_none(),
            Head::Call(_) | Head::Event(_) | Head::Mean => true,
            _ => false,
        }
    }

    /// Whether its form shows `value` to be an integer.
    pub(in crate::engine) fn is_integer(&self, value: &Value) -> bool {
        value.number().is_int()
            && value.factors().all(|(_, exponent)| exponent > 0)
            && self.those(value.atoms(), |atom| !atom.is_integer) == 0
    }

    /// `value` as a line in `t`, if it is one and not level.
    pub(in crate::engine) fn line(&self, value: &Value, t: Id) -> Option<Line> {
        if self.moving(value, t) != 1 << t {
            return None;
        }
        let Terms { terms, divisor } = value.terms(1 << t);
        let (mut slope, mut offset) = (None, Value::integer(0));
        for term in terms {
            match term.powers[..] {
                [] => offset = term.coefficient,
                [(_, 1)] => slope = Some(term.coefficient),
                _ => return None,
            }
        }
        divisor.is_one().then_some(Line { slope: slope?, offset })
    }

    pub(in crate::engine) fn range(&self, variable: Id) -> Range {
        match self.atom(variable).head {
            Head::Variable(_, range) | Head::Bound(_, range) => range,
            _ => Range::Any,
        }
    }

    /// Runs `job` with a new variable, which must not occur in its result.
    pub(in crate::engine) fn with_variable(
        &self,
        range: Range,
        job: impl FnOnce(Id) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let level = self.level.get();
        if level >= MAX_NESTING {
            return Err(Reason::Nesting.into());
        }
        let variable = self.id_of(Head::Variable(level, range), Vec::new())?;
        self.level.set(level + 1);
        let result = job(variable);
        self.level.set(level);

        let all = set_of(
            self.atoms.borrow().iter().enumerate().filter_map(|(id, it)| it.as_ref().map(|_| id)),
        );
        let own = self.those(all, |atom| matches!(atom.head, Head::Variable(of, _) if of == level));
        let dead = self.those(all, |atom| atom.within & own != 0);
        let is_settled = self.forget_notes_on(dead);
        self.signs.borrow_mut().retain(|(sum, _)| sum.atoms() & dead == 0);
        members(dead).for_each(|id| self.atoms.borrow_mut()[id] = None);
        match result? {
            value if value.atoms() & dead != 0 => Err(Reason::NoClosedForm.into()),
            _ if !is_settled => Err(Reason::MayDiverge.into()),
            value => Ok(value),
        }
    }

    /// A variable of the same level as `t` that can stand for `value`, in a change of variable.
    pub(in crate::engine) fn twin(&self, t: Id, value: &Value) -> Outcome<Id> {
        let Head::Variable(level, range) = self.atom(t).head else { return Ok(t) };
        let continuous = if self.is_positive(value) { Range::Positive } else { Range::Real };
        let range = if range.is_discrete() { Range::Integer } else { continuous };
        self.id_of(Head::Variable(level, range), Vec::new())
    }

    pub(in crate::engine) fn infinity(&self) -> Outcome<Value> {
        self.intern(Head::Infinity, Vec::new())
    }

    pub(in crate::engine) fn is_infinite(&self, place: &Value) -> bool {
        self.those(place.atoms(), |atom| atom.head == Head::Infinity) != 0
    }
}
