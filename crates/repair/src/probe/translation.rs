//! Puts a formula in the terms of its subject's model.

use std::borrow::Cow;
use std::collections::HashMap;

use femtocheck_algebra::Work;
use femtocheck_notation::Formula;

use crate::Subject;
use crate::names::free_names;

/// What one translation is charged.
const STEPS: usize = 8_000;

pub(super) struct Translation<'a> {
    subject: &'a dyn Subject,
    random_names: Vec<(&'a str, usize)>,
    known: HashMap<Formula, Option<Formula>>,
}

impl<'a> Translation<'a> {
    pub fn new(subject: &'a dyn Subject) -> Self {
        Self { subject, random_names: subject.random_names(), known: HashMap::new() }
    }

    pub fn of<'f>(&mut self, formula: &'f Formula, work: &mut Work) -> Option<Cow<'f, Formula>> {
        if self.random_names.is_empty() || !self.is_needed(formula) {
            return Some(Cow::Borrowed(formula));
        }
        let mut copy = formula.clone();
        self.translate(&mut copy, work)?;
        Some(Cow::Owned(copy))
    }

    fn is_needed(&self, formula: &Formula) -> bool {
        let is_random = |name: &str| self.random_names.iter().any(|it| it.0 == name);
        free_names(formula).iter().any(|it| is_random(it.0))
    }

    fn translate(&mut self, node: &mut Formula, work: &mut Work) -> Option<()> {
        if !matches!(node, Formula::Statistic(..)) {
            return node.children_mut().into_iter().try_for_each(|it| self.translate(it, work));
        }
        if self.is_needed(node) {
            if !self.known.contains_key(node) {
                work.spend(STEPS).ok()?;
                self.known.insert(node.clone(), self.subject.in_model(node));
            }
            *node = self.known[node].clone()?;
        }
        Some(())
    }
}
