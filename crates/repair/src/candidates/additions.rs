//! Terms, factors and conditions that may have been left out. Those that use no variable are
//! mostly solved for instead.

use femtocheck_algebra::editing::{Change, FAR, LIGHTEST, NEAR, Role, Weight};
use femtocheck_calculus::{Description, Domain};
use femtocheck_notation::{Accumulation, Formula, Op, Relation, Sign, Statistic};

use super::Candidates;
use crate::names::{Kind, free_names, is_event};
use crate::sites::Context;
use crate::write::{
    call, compared, complement, decay, factorial, joined, product, raised, shifts, symbol,
};

/// No more names of one sort are combined with each other.
const MOST_COMBINED: usize = 8;

impl Candidates<'_> {
    pub(super) fn additions(&mut self) {
        let site = self.site;
        let is_unconditional = matches!(site.node, Formula::Statistic(_, _, None));
        let is_whole_event =
            site.context == Context::Event && !matches!(site.parent, Some(Formula::All(_)));
        if (is_unconditional || is_whole_event) && *self.weights.end() >= FAR {
            self.conditions();
        }
        if !site.is_value() {
            return;
        }
        if self.is_whole(site.node) && site.literal().is_none() {
            self.counts();
        }
        if *self.weights.end() > NEAR {
            self.variables();
            if site.role == Role::Body
                || site.role == Role::Term && site.context == Context::Free && site.is_open()
            {
                self.factors_of_series();
                self.factors_of_integrands();
            }
            self.copies();
        }
    }

    /// Whether the node is made of whole numbers alone.
    pub(super) fn is_whole(&self, node: &Formula) -> bool {
        match node {
            Formula::Number(number) => number.to_u64().is_some(),
            Formula::Symbol(name) => match self.site.scope.iter().rfind(|it| it.name == name) {
                Some(variable) => variable.is_whole,
                None => match self.names.kind(name) {
                    Some(Kind::Opaque) => {
                        self.names.whole.contains(name) || self.site.context != Context::Free
                    }
                    kind => kind == Some(Kind::Parameter(Domain::Whole)),
                },
            },
            Formula::Add(_) | Formula::Mul(_) => {
                node.children().into_iter().all(|it| self.is_whole(it))
            }
            _ => false,
        }
    }

    fn terms(&mut self, weight: Weight, term: &Formula) {
        for sign in [Sign::Plus, Sign::Minus] {
            self.offer(weight, || Change::Term(sign, term.clone()));
        }
    }

    fn factor(&mut self, weight: Weight, factor: Formula) {
        self.offer(weight, || Change::Factor(Op::Times, factor));
    }

    /// A count that is off by one, or by a factor of two.
    fn counts(&mut self) {
        let site = self.site;
        // A number that is there already is changed or dropped instead.
        let is_number = |term: &(Sign, Formula)| matches!(term.1, Formula::Number(_));
        if site.takes_term()
            && !matches!(site.node, Formula::Add(terms) if terms.iter().any(is_number))
        {
            self.terms(
                if site.context == Context::Free { NEAR } else { LIGHTEST + 1 },
                &Formula::integer(1),
            );
            self.terms(FAR + 1, &Formula::integer(2));
        }
        if site.takes_factor() {
            self.factor(NEAR, Formula::integer(2));
        }
    }

    fn in_scope(&self, is_whole: bool) -> Vec<Formula> {
        let variables = self.site.scope.iter().rev().filter(|it| it.is_whole == is_whole);
        variables.take(3).map(|it| symbol(it.name)).collect()
    }

    /// The first names of a kind, each with the weight that writing it adds.
    fn some(&self, kind: Kind) -> Vec<(Formula, Weight)> {
        let entries = self.names.of_kind(kind).take(MOST_COMBINED);
        entries.map(|it| (symbol(&it.name), Weight::from(!it.is_used))).collect()
    }

    /// One variable or symbol, as a term or a factor.
    fn variables(&mut self) {
        let site = self.site;
        let bound = site.scope.iter().map(|it| (symbol(it.name), 0));
        // Other names need no trial: `solve` finds them from the value that is missing.
        let is_tried =
            |kind: Kind| kind.is_random() || site.context != Context::Free && kind != Kind::Value;
        let free = self.names.entries.iter().filter(|it| self.fits(it) && is_tried(it.kind));
        let free =
            free.take(2 * MOST_COMBINED).map(|it| (symbol(&it.name), Weight::from(!it.is_used)));
        for (name, extra) in bound.chain(free).collect::<Vec<_>>() {
            if site.takes_term()
                && (site.context != Context::Free
                    || site.size == 1
                    || matches!(site.node, Formula::Add(_) | Formula::Neg(_)))
            {
                self.terms(FAR - 1 + extra, &name);
                if site.context != Context::Free && self.is_whole(&name) {
                    self.terms(FAR + 1, &product(&Formula::integer(2), Op::Times, &name));
                }
            }
            if site.takes_factor() && site.context != Context::Side {
                self.factor(FAR - 1 + extra, name.clone());
            }
            if site.role == Role::Factor && site.context == Context::Free && self.is_whole(&name) {
                for exponent in shifts(&name) {
                    self.replace(FAR + 1, || raised(site.node, &exponent));
                }
            }
        }
        if site.context == Context::Side && site.takes_factor() {
            self.factor(FAR, Formula::integer(2));
        }
        if site.is_in_statistic && site.context == Context::Free && site.takes_term() {
            self.random_terms();
        }
    }

    /// One of a family of random values, or a sum of them.
    fn random_terms(&mut self) {
        let forms: Vec<_> = self.in_scope(true).iter().flat_map(shifts).collect();
        let index = ["j", "m", "l"]
            .into_iter()
            .find(|it| !self.site.binds(it) && self.names.kind(it).is_none());
        for function in self.names.of_kind(Kind::Function(1)).take(MOST_COMBINED) {
            for form in &forms {
                let mut terms = vec![call(&function.name, form.clone())];
                terms.extend(index.map(|index| {
                    let body = call(&function.name, Formula::symbol(index));
                    Formula::ranged(
                        Accumulation::Sum,
                        index.into(),
                        Formula::integer(1),
                        form.clone(),
                        body,
                    )
                }));
                terms
                    .into_iter()
                    .for_each(|term| self.offer(FAR + 3, || Change::Term(Sign::Plus, term)));
            }
        }
    }

    /// An index, shifted or doubled, and the sums and differences of two.
    fn linear_forms(&self) -> Vec<Formula> {
        let indices = self.in_scope(true);
        let mut forms: Vec<_> = indices.iter().flat_map(shifts).collect();
        let limits = self
            .names
            .entries
            .iter()
            .filter(|it| it.is_used && self.names.whole.contains(&it.name));
        let outer = indices.iter().skip(1).cloned().chain(limits.map(|it| symbol(&it.name)));
        for (inner, outer) in indices
            .first()
            .into_iter()
            .flat_map(|inner| outer.clone().take(2).map(move |it| (inner, it)))
        {
            for form in shifts(&outer) {
                forms.extend([Sign::Plus, Sign::Minus].map(|sign| joined(&form, sign, inner)));
            }
        }
        forms
    }

    fn doubled_forms(&self) -> Vec<Formula> {
        let forms = |index: &Formula| {
            [shifts(index), shifts(&product(&Formula::integer(2), Op::Times, index))]
        };
        self.in_scope(true).iter().flat_map(forms).flatten().collect()
    }

    fn factors_of_series(&mut self) {
        let (indices, forms) = (self.in_scope(true), self.linear_forms());
        let Some(inner) = indices.first() else { return };
        for form in &forms {
            self.factor(FAR + 1, form.clone());
            self.offer(FAR + 1, || Change::Factor(Op::Over, form.clone()));
            self.offer(FAR + 1, || Change::Factor(Op::Over, factorial(form)));
            if let Formula::Add(terms) = form
                && let Some(((Sign::Minus, _), top)) =
                    terms.split_last().filter(|it| it.0.1 == *inner)
            {
                self.factor(
                    FAR + 1,
                    Formula::Binom(Formula::terms(top.to_vec()).into(), inner.clone().into()),
                );
            }
        }
        for function in self.names.of_kind(Kind::Function(1)).take(MOST_COMBINED) {
            for form in self.doubled_forms() {
                self.factor(FAR + 3, call(&function.name, form));
            }
        }
        // By the law of total probability, a term given A may have lost its factor Pr[A].
        self.site.node.walk(|_, node| {
            if let Formula::Statistic(_, _, Some(given)) = node {
                self.factor(
                    FAR + 2,
                    Formula::Statistic(Statistic::Probability, given.clone(), None),
                );
            }
        });
        if self.site.role != Role::Body {
            return;
        }
        let is_base =
            |kind| matches!(kind, Kind::Value | Kind::Opaque | Kind::Parameter(Domain::Fraction));
        let symbols = self.names.entries.iter().filter(|it| it.is_used && is_base(it.kind));
        let mut bases: Vec<_> =
            symbols.map(|it| symbol(&it.name)).flat_map(|it| [complement(&it), it]).collect();
        let is_closed =
            |part: &&Formula| free_names(part).iter().all(|it| self.names.kind(it.0).is_some());
        bases.extend(self.parts.iter().filter(is_closed).filter(|it| !is_event(it)).cloned());
        for base in bases.iter().take(2 * MOST_COMBINED) {
            forms.iter().for_each(|form| self.factor(FAR + 4, raised(base, form)));
        }
    }

    fn factors_of_integrands(&mut self) {
        let variables = self.in_scope(false);
        let mut times: Vec<_> = variables.iter().map(|it| (it.clone(), 0)).collect();
        let timers = self
            .names
            .entries
            .iter()
            .filter(|it| it.is_used && matches!(it.kind, Kind::Parameter(Domain::Positive)));
        for a in &variables {
            let others = variables.iter().filter(|b| *b != a).map(|b| joined(a, Sign::Minus, b));
            times.extend(others.map(|difference| (difference, 2)));
            for timer in timers.clone().take(3).map(|it| symbol(&it.name)) {
                self.factor(FAR + 3, joined(a, Sign::Minus, &timer));
                self.factor(FAR + 3, joined(&timer, Sign::Minus, a));
            }
        }
        let rates =
            [self.some(Kind::Parameter(Domain::Positive)), self.some(Kind::Opaque)].concat();
        for (time, extra) in &times {
            if *extra > 0 {
                self.factor(FAR + 1, time.clone());
            }
            for (at, (rate, _)) in rates.iter().enumerate() {
                let survival = decay(rate, time);
                self.factor(FAR + 1 + extra, survival.clone());
                self.factor(FAR + 2 + extra, product(rate, Op::Times, &survival));
                self.factor(FAR + 3 + extra, complement(&survival));
                for (other, _) in rates[..at].iter().filter(|_| *extra == 0) {
                    self.factor(FAR + 4, decay(&joined(other, Sign::Plus, rate), time));
                }
            }
            for function in self.names.entries.iter().filter(|it| it.kind.arguments() == 1) {
                let value = call(&function.name, time.clone());
                match function.kind {
                    Kind::Law(Description::Density) => self.factor(FAR + extra, value),
                    Kind::Law(Description::Distribution) => {
                        self.factor(FAR + 2 + extra, complement(&value));
                        self.factor(FAR + 2 + extra, value);
                    }
                    Kind::Function(_) if function.is_used => self.factor(FAR + 1 + extra, value),
                    _ => {}
                }
            }
        }
    }

    /// A part of either formula that uses a variable or a random value, where it could stand.
    fn copies(&mut self) {
        let site = self.site;
        if site.context != Context::Free
            || site.size == 1 && site.role != Role::Body
            || !self.wants(FAR + 4)
        {
            return;
        }
        for part in self.parts.iter().filter(|part| !is_event(part)) {
            let names = free_names(part);
            let is_known =
                names.iter().all(|it| site.binds(it.0) || self.names.kind(it.0).is_some());
            let is_rough = matches!(part, Formula::Statistic(..)) && site.scope.is_empty();
            if is_known && (is_rough || names.iter().any(|it| site.binds(it.0))) {
                if site.role == Role::Body || is_rough && site.takes_factor() {
                    self.factor(FAR + 4, part.clone());
                    self.offer(FAR + 4, || Change::Factor(Op::Over, part.clone()));
                }
                if matches!(site.node, Formula::Add(_)) || is_rough && site.takes_term() {
                    self.terms(FAR + 4, part);
                }
            }
        }
    }

    fn conditions(&mut self) {
        let mut events: Vec<_> = self.some(Kind::Event);
        events.extend(self.parts.iter().filter(|part| is_event(part)).map(|it| (it.clone(), 0)));
        let (times, timers) = (self.some(Kind::Time), self.some(Kind::Parameter(Domain::Positive)));
        for (a, first) in &times {
            for (b, second) in times.iter().filter(|it| it.0 != *a) {
                events.push((compared(a, Relation::Less, b), first + second));
            }
            for (timer, _) in timers.iter().filter(|it| first + it.1 == 0) {
                events.extend(
                    [Relation::Less, Relation::Greater].map(|it| (compared(a, it, timer), 2)),
                );
            }
        }
        for (count, extra) in self.some(Kind::Random) {
            let forms = self.doubled_forms();
            events.extend(
                forms.iter().map(|form| (compared(&count, Relation::Equal, form), 2 + extra)),
            );
        }
        for (event, extra) in events {
            self.offer(FAR + extra, || Change::Condition(event));
        }
    }
}
