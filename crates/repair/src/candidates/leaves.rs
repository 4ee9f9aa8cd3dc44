//! Another number, name or limit.

use femtocheck_algebra::editing::{FAR, LIGHTEST, NEAR, Role, Weight};
use femtocheck_calculus::Domain;
use femtocheck_notation::{Formula, Name, Sign};

use super::Candidates;
use crate::names::{Entry, Kind, free_names};
use crate::sites::Context;
use crate::write::{joined, symbol};

impl Candidates<'_> {
    pub(super) fn other_leaves(&mut self) {
        let site = self.site;
        match site.node {
            Formula::Number(_) | Formula::Infinity | Formula::Symbol(_) => {
                self.other_numbers();
                self.other_symbols();
            }
            Formula::Call(name, arguments) => {
                self.other_functions(name, &|new| Formula::Call(new, arguments.clone()));
            }
            Formula::Derived(name, order, at) => {
                self.other_functions(name, &|new| Formula::Derived(new, order.clone(), at.clone()));
            }
            Formula::Derivative(_, body, order) => {
                for (name, _) in free_names(body).into_iter().filter(|it| it.1 == 0) {
                    self.replace(LIGHTEST + 1, || {
                        Formula::Derivative(name.clone(), body.clone(), order.clone())
                    });
                }
            }
            _ => {}
        }
        if site.is_limit() {
            self.other_limits();
        }
    }

    fn other_numbers(&mut self) {
        let site = self.site;
        let is_index = matches!(site.node, Formula::Symbol(name) if site.binds(name));
        // An exponent of 1 is better dropped, and so is a term of 0.
        let is_pointless = |new: u64| match site.role {
            Role::Exponent | Role::Divisor => new <= 1,
            Role::Factor => new == 0 || new == 1 && site.path.last() != Some(&0),
            Role::Term => new == 0,
            _ => false,
        };
        let old = site.literal();
        let neighbours = old.filter(|old| *old >= 4).map(|old| [old - 1, old.saturating_add(1)]);
        for new in (0..=4).chain(neighbours.into_iter().flatten().filter(|new| *new > 4)) {
            let weight = match old.map(|old| old.abs_diff(new)) {
                _ if is_pointless(new) || site.context == Context::Event => continue,
                Some(1) => LIGHTEST,
                None if new <= 1 && is_index => LIGHTEST,
                Some(_) => NEAR,
                None if new <= 1 && site.is_limit() => NEAR,
                None => FAR,
            };
            self.replace(weight, || Formula::integer(new));
        }
    }

    fn other_symbols(&mut self) {
        let site = self.site;
        let (old, is_bound) = match site.node {
            Formula::Symbol(name) if site.binds(name) => (None, true),
            Formula::Symbol(name) => (self.names.kind(name), false),
            _ => (None, false),
        };
        let is_index = is_bound || site.is_limit() || site.context == Context::Count;
        for variable in site.scope.iter().filter(|_| site.context != Context::Event) {
            self.replace(if is_index { LIGHTEST } else { NEAR }, || symbol(variable.name));
        }
        for entry in self.names.entries.iter().filter(|entry| self.fits(entry)).collect::<Vec<_>>()
        {
            let weight = match (old == Some(entry.kind), entry.is_used, entry.kind) {
                (true, true, _) => LIGHTEST,
                (_, false, Kind::Value) if site.context != Context::Free => continue,
                (true, false, Kind::Value) => FAR,
                (false, false, Kind::Value) => FAR + 3,
                (true, false, _) => LIGHTEST + 1,
                (false, true, _) if is_index || old.is_some() => NEAR,
                (false, ..) => FAR,
            };
            self.replace(weight, || symbol(&entry.name));
        }
    }

    /// Whether the symbol could stand at the node.
    pub(super) fn fits(&self, entry: &Entry) -> bool {
        let site = self.site;
        match entry.kind {
            _ if site.binds(&entry.name) => false,
            Kind::Law(_) | Kind::Function(_) => false,
            Kind::Opaque => true,
            kind if site.context == Context::Event => kind == Kind::Event,
            Kind::Event => false,
            Kind::Time => site.is_in_statistic && site.context != Context::Count,
            Kind::Random => site.is_in_statistic,
            Kind::Parameter(domain) => site.context != Context::Count || domain == Domain::Whole,
            Kind::Value => site.context != Context::Count,
        }
    }

    fn other_functions(&mut self, old: &Name, with: &dyn Fn(Name) -> Formula) {
        let Some(old) = self.names.kind(old) else { return };
        for new in self.names.entries.iter().filter(|new| new.kind.arguments() == old.arguments()) {
            let weight: Weight = match (new.kind, old) {
                (new, old) if new == old => LIGHTEST,
                (Kind::Law(_), Kind::Law(_)) => NEAR,
                _ => FAR,
            };
            self.replace(weight, || with(new.name.clone()));
        }
    }

    /// Other limits for a sum or an integral. Swapping one name for another is tried elsewhere.
    fn other_limits(&mut self) {
        let site = self.site;
        if site.role != Role::LowerLimit {
            self.replace(NEAR, || Formula::Infinity);
        }
        let used = self.names.entries.iter().filter(|entry| entry.is_used && self.fits(entry));
        let names =
            site.scope.iter().map(|variable| variable.name).chain(used.map(|entry| &entry.name));
        let simple: Vec<_> = names.take(8).map(symbol).collect();
        let one = Formula::integer(1);
        if site.size > 1 {
            for new in simple.iter().chain([&Formula::integer(0), &one]) {
                self.replace(FAR, || new.clone());
            }
        }
        let steps = simple.iter().chain((site.context == Context::Count).then_some(&one));
        for (a, b) in
            simple.iter().flat_map(|a| steps.clone().map(move |b| (a, b))).filter(|it| it.0 != it.1)
        {
            for sign in [Sign::Plus, Sign::Minus] {
                self.replace(FAR + 2, || joined(a, sign, b));
            }
        }
    }
}
