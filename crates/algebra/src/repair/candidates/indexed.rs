//! Edits that bring in the index of a sum.

use femtocheck_notation::{Expr, Sign};

use super::Candidates;
use crate::repair::draft::{Context, Role, chained, complement};
use crate::repair::edit::{Change, FAR, LIGHTEST};
use crate::repair::lexicon::Phrases;
use crate::tree::{Chain, Node};

impl Candidates<'_> {
    /// An index in place of a leaf, or as a term, factor or exponent.
    pub fn with_index(&mut self) {
        let place = self.draft.places[self.at];
        if place.context == Context::Argument {
            return;
        }
        let node = self.draft.node(self.at);
        for index in self.draft.scope(self.at).into_iter().map(Expr::Symbol) {
            if place.size == 1 {
                let weight = if matches!(node, Node::Symbol(_)) { FAR } else { LIGHTEST };
                self.offer(weight, || Change::Replace(index.clone()));
            }
            if place.takes_factor() {
                self.offer(FAR, || Change::Attach(Chain::Factors, false, index.clone()));
            }
            if place.takes_term()
                && (place.context == Context::Count || place.size == 1 || place.open)
            {
                self.attach(FAR, Chain::Terms, &index);
            }
            if place.role == Role::Factor && !place.open && place.context == Context::Free {
                let (draft, at) = (self.draft, self.at);
                for exponent in [index.clone(), shifted(&index, -1)] {
                    self.offer(FAR + 1, || {
                        Change::Replace(Expr::Pow(draft.expr(at).into(), exponent.into()))
                    });
                }
            }
        }
    }

    /// The factors that series are made of: linear, geometric, binomial, or a sequence's term.
    pub fn series_factors(&mut self, phrases: &Phrases) {
        let place = self.draft.places[self.at];
        if place.role != Role::Body
            && !(place.role == Role::Term && place.open && place.context == Context::Free)
        {
            return;
        }
        let indices: Vec<_> = self.draft.scope(self.at).into_iter().map(Expr::Symbol).collect();
        let (mut linear, mut factors) = (Vec::new(), Vec::new());
        for (level, index) in indices.iter().enumerate().skip(indices.len().saturating_sub(2)) {
            for shift in [0, -1, 1] {
                let form = shifted(index, shift);
                for inner in &indices[level + 1..] {
                    let with = |minus| appended(form.clone(), minus, inner.clone());
                    linear.extend([with(false), with(true)]);
                    factors.push(Expr::Binom(form.clone().into(), inner.clone().into()));
                }
                let doubled =
                    chained(Chain::Factors, [(false, Expr::integer(2)), (false, index.clone())]);
                for name in &self.lexicon.names.sequences {
                    factors.extend([
                        Expr::call(name, shifted(&doubled, shift)),
                        Expr::call(name, form.clone()),
                    ]);
                }
                linear.push(form);
            }
        }
        if place.role == Role::Body {
            let bases = self.bases(phrases);
            let powers = linear.iter().flat_map(|form| bases.iter().map(move |base| (base, form)));
            factors.extend(
                powers.map(|(base, form)| Expr::Pow(base.clone().into(), form.clone().into())),
            );
        }
        for factor in linear.into_iter().chain(factors) {
            self.offer(FAR + 3, || Change::Attach(Chain::Factors, false, factor));
        }
    }

    /// What a geometric factor may be a power of.
    fn bases(&self, phrases: &Phrases) -> Vec<Expr> {
        let mut bases: Vec<_> = phrases.parts().take(12).collect();
        let symbols =
            self.draft.order.iter().filter(|&&id| matches!(self.draft.node(id), Node::Symbol(_)));
        for symbol in symbols.take(super::MAX_REWRITTEN).map(|&id| self.draft.expr(id)) {
            if !bases.contains(&symbol) {
                bases.extend([complement(symbol.clone()), symbol]);
            }
        }
        let calls = &self.lexicon.usual_calls;
        for (at, a) in calls.iter().enumerate() {
            let product =
                |b: &Expr| chained(Chain::Factors, [(false, a.clone()), (false, b.clone())]);
            bases.extend(calls[at + 1..].iter().map(product));
        }
        bases
    }
}

fn shifted(form: &Expr, by: i64) -> Expr {
    if by == 0 {
        form.clone()
    } else {
        appended(form.clone(), by < 0, Expr::integer(by.unsigned_abs()))
    }
}

fn appended(form: Expr, minus: bool, term: Expr) -> Expr {
    let mut terms = match form {
        Expr::Add(terms) => terms,
        other => vec![(Sign::Plus, other)],
    };
    terms.push((if minus { Sign::Minus } else { Sign::Plus }, term));
    Expr::Add(terms)
}
