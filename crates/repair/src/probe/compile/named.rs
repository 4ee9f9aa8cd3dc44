//! What a name stands for at one place in a formula.

use femtocheck_calculus::{Description, Domain, Law, Meaning};
use femtocheck_notation::{Formula, Name};

use super::{Binding, Compiler};
use crate::names::bare_names;
use crate::probe::law::StandIn;
use crate::probe::program::{Id, Operation};
use crate::probe::{Resolution, UNKNOWN, UNKNOWN_SLOT};

impl<'a> Compiler<'a> {
    pub(super) fn bound(&self, wanted: &str) -> Option<Id> {
        let mut is_outside = false;
        self.state.scope.iter().rev().find_map(|binding| match *binding {
            Binding::Name(name, id, is_seen) => {
                (name == wanted && (is_seen || !is_outside)).then_some(id)
            }
            Binding::Abbreviation => {
                is_outside = true;
                None
            }
        })
    }

    pub(super) fn symbol(&mut self, name: &'a Name) -> Option<Id> {
        if let Some(bound) = self.bound(name) {
            return Some(bound);
        }
        let value = match self.model.meaning(name) {
            None if &**name == UNKNOWN => return Some(self.add(Operation::Variable(UNKNOWN_SLOT))),
            None if self.names.whole.contains(name) => self.point.value(name, Some(Domain::Whole)),
            None => {
                let value = self.point.value(name, None);
                let value = self.constant(value);
                return Some(self.randomised(name, value));
            }
            Some(Meaning::Parameter(domain)) => self.point.value(name, Some(*domain)),
            Some(Meaning::Time(_)) => self.point.value(name, Some(Domain::Positive)),
            Some(Meaning::Defined(arguments, body)) if arguments.is_empty() => {
                return self.abbreviation(name, body);
            }
            Some(_) => return None,
        };
        Some(self.constant(value))
    }

    fn abbreviation(&mut self, name: &Name, body: &'a Formula) -> Option<Id> {
        let is_seen = |binding: &Binding| matches!(binding, Binding::Name(_, _, true));
        let is_parameter = |binding: &Binding| matches!(binding, Binding::Name(name, _, true) if !matches!(self.model.meaning(name), Some(Meaning::Time(_))));
        let scope = &self.state.scope;
        let varies = scope.iter().any(is_parameter)
            || (self.state.hidden.is_some() || scope.iter().any(is_seen))
                && bare_names(self.model, body)
                    .iter()
                    .any(|name| matches!(self.model.meaning(name), None | Some(Meaning::Time(_))));
        if varies {
            return self.written_out(&[], &[], body);
        }
        if !self.point.abbreviations.contains_key(name) {
            // One that refers to itself finds this entry, and has no value.
            self.point.abbreviations.insert(name.clone(), None);
            let value = self.apart(body, Resolution::Fine);
            self.point.abbreviations.insert(name.clone(), value);
        }
        Some(self.known(self.point.abbreviations[name]?))
    }

    fn written_out(&mut self, names: &'a [Name], values: &[Id], body: &'a Formula) -> Option<Id> {
        let outer = self.state.scope.len();
        self.state.scope.push(Binding::Abbreviation);
        let bindings = names.iter().zip(values).map(|(name, id)| Binding::Name(name, *id, false));
        self.state.scope.extend(bindings);
        let body = self.value(body).filter(|_| names.len() == values.len());
        self.state.scope.truncate(outer);
        body
    }

    /// A function's value, or its derivative of this `order`.
    pub(super) fn call(
        &mut self,
        name: &'a Name,
        order: Option<Id>,
        arguments: Vec<Id>,
    ) -> Option<Id> {
        let operation = match (self.model.meaning(name), order, &arguments[..]) {
            (None, ..) => {
                let (shape, order) =
                    (self.point.share(name), order.unwrap_or_else(|| self.constant(0.0)));
                let value = self.add(Operation::Opaque(shape, order, arguments));
                if !self.names.whole.contains(name) {
                    return Some(self.randomised(name, value));
                }
                Operation::Unary(|value| 2.0 + (1e3 * value).floor().abs() % 4.0, value)
            }
            (Some(Meaning::Of(description, time)), _, &[at]) => {
                let function: fn(StandIn, i32, f64) -> f64 = match description {
                    Description::Density => |law, order, at| law.distribution(order + 1, at),
                    Description::Distribution => StandIn::distribution,
                    Description::Transform => StandIn::transform,
                    _ => return None,
                };
                Operation::OfLaw(
                    function,
                    self.law(time)?,
                    order.unwrap_or_else(|| self.constant(0.0)),
                    at,
                )
            }
            (_, Some(order), &[at]) => {
                return self.differentiated(at, order, |this, x| this.call(name, None, vec![x]));
            }
            (Some(Meaning::Defined(names, body)), ..) => {
                return self.written_out(names, &arguments, body);
            }
            (Some(Meaning::ByParity(it)), _, [first @ .., n]) => {
                let (slot, cases) = self.varying(|this, half| {
                    let values = [first, &[half]].concat();
                    let mut case = |case| this.written_out(&it.arguments, &values, case);
                    Some([case(&it.cases[0])?, case(&it.cases[1])?, case(&it.cases[2])?])
                })?;
                Operation::ByParity(*n, slot, cases)
            }
            _ => return None,
        };
        Some(self.add(operation))
    }

    /// An opaque value, which inside a mean varies unless it also stands outside one.
    fn randomised(&mut self, name: &Name, value: Id) -> Id {
        let Some(hidden) = self.state.hidden.filter(|_| !self.names.constant.contains(name)) else {
            return value;
        };
        let spread = 0.3 + (17.0 * self.point.share(name)).fract();
        let spread = self.constant(spread);
        let factor = self.add(Operation::Binary(|spread, x| libm::exp(spread * x), spread, hidden));
        self.add(Operation::Mul(vec![(false, value), (false, factor)]))
    }

    pub(super) fn law(&mut self, time: &Name) -> Option<StandIn> {
        if let Some(known) = self.point.laws.get(time) {
            return *known;
        }
        self.point.laws.insert(time.clone(), None);
        let Meaning::Time(law) = self.model.meaning(time)? else { return None };
        let mut positive =
            |of| Some(self.apart(of, Resolution::Fine)?.value).filter(|it| *it > 0.0);
        let law = match law {
            Law::Exponential(rate) => StandIn::exponential(positive(rate)?),
            Law::Any(Some(mean)) => StandIn::erlang(positive(mean)?),
            Law::Any(None) => StandIn::erlang(1.0 / self.point.value(time, Some(Domain::Positive))),
            Law::Residual(of) => self.law(of)?.residual(),
            _ => return None,
        };
        self.point.laws.insert(time.clone(), Some(law));
        Some(law)
    }
}
