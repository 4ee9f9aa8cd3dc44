//! Runs a program on one input, beside the optimiser.

use std::cell::Cell;

use femtocheck_digits::format_significant;
use femtocheck_model::{Accounting, Law, TimerKind};
use femtocheck_optimum::{Curve, Optimum, Problem, Wait, optimize};

use crate::best::{optimize_command, rounded};
use crate::error::{Result, StudyError};
use crate::paper::tidy;
use crate::program::{Condition, Program, Rate, Term};
use crate::{AlgorithmRun, FaultKind, Root};

/// A rate counts as the best if its objective is this close to the maximum.
const TOLERANCE: f64 = 1e-9;

/// Which root line 1 finds, where there are several.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pick {
    Highest,
    Lowest,
}

/// An objective and a bound.
pub(crate) struct Input {
    problem: Problem,
    delta: f64,
    curve: Curve,
    roots: Vec<Root>,
    best: Optimum,
}

impl Input {
    pub fn new(session: f64, femto: Law, delta: f64, accounting: Accounting) -> Result<Self> {
        let mut problem = Problem::new(session, femto, TimerKind::Exponential);
        problem.min_threshold = 1.0 / delta;
        let curve = Curve::new(session, femto, problem.kind, accounting)?;
        let turns = curve.turns(problem.weight)?;
        let root = |(wait, is_maximum): (Option<f64>, bool)| {
            let objective = curve.at(Wait::After(wait?)).objective(1.0);
            Some(Root { rate: 1.0 / wait?, objective, is_maximum, taken: false })
        };
        let roots = [(turns.peak, true), (turns.trough, false)].into_iter().filter_map(root);
        let (roots, best) = (roots.collect(), optimize(&problem, accounting)?);
        Ok(Self { problem, delta, curve, roots, best })
    }

    fn f(&self, rate: f64) -> f64 {
        self.curve.at(Wait::from_seconds(1.0 / rate)).objective(1.0)
    }

    fn root(&self, pick: Pick, most: f64) -> Option<Root> {
        let allowed = self.roots.iter().filter(|root| root.rate <= most).copied();
        // Of two roots, one is the maximum and the other the minimum.
        allowed.max_by_key(|root| root.is_maximum == (pick == Pick::Highest))
    }

    pub fn run(&self, program: &Program, pick: Pick) -> Result<AlgorithmRun> {
        let root = Cell::new(None);
        let rate = |rate| match rate {
            Rate::Zero => Some(0.0),
            Rate::Bound => Some(self.delta),
            Rate::Root => root.get().map(|root: Root| root.rate),
        };
        let value = |term| match term {
            Term::Rate(name) => rate(name),
            Term::Value(name) => rate(name).map(|rate| self.f(rate)),
        };
        let finds_root = |most| {
            root.set(self.root(pick, most));
            root.get().is_some()
        };
        let exit = program.run(|condition| match condition {
            Condition::HasRoot => finds_root(f64::INFINITY),
            Condition::HasAllowedRoot => finds_root(self.delta),
            Condition::Greater(a, b) => value(a).zip(value(b)).is_some_and(|(a, b)| a > b),
        });
        let exit = exit.and_then(|(line, term)| Some((line, term, value(term)?)));
        let (line, term, returned) =
            exit.ok_or_else(|| StudyError::Data("the algorithm returns nothing".into()))?;

        let Problem { session, femto, min_threshold, .. } = self.problem;
        let roots = self.roots.iter().map(|&each| Root {
            rate: rounded(each.rate),
            objective: rounded(each.objective),
            taken: Some(each) == root.get(),
            ..each
        });
        let mut run = AlgorithmRun {
            session,
            femto,
            delta: self.delta,
            roots: roots.collect(),
            f_zero: rounded(self.f(0.0)),
            f_delta: rounded(self.f(self.delta)),
            line,
            returned: rounded(returned),
            returned_objective: rounded(self.f(returned)),
            best_rate: rounded(1.0 / self.best.wait.seconds()),
            best_objective: rounded(self.best.objective),
            fault: self.fault(term, returned),
            summary: String::new(),
            command: format!(
                "{} --min-threshold {}",
                optimize_command(session, femto),
                tidy(min_threshold)
            ),
        };
        run.summary = summary(&run, term);
        Ok(run)
    }

    fn fault(&self, term: Term, returned: f64) -> Option<FaultKind> {
        Some(match term {
            // A value of f can be the best rate by coincidence, as f(δ) = 1 is for δ = 1.
            Term::Value(_) if (returned * self.best.wait.seconds() - 1.0).abs() < 1e-6 => {
                return None;
            }
            Term::Value(Rate::Bound) => FaultKind::ValueAtBound,
            Term::Value(Rate::Zero) => FaultKind::ValueAtZero,
            Term::Value(Rate::Root) => FaultKind::ValueAtRoot,
            _ if returned > self.delta => FaultKind::RootBeyondBound,
            _ if self.f(returned) < self.best.objective - TOLERANCE => FaultKind::NotBest,
            _ if returned == 0.0 => FaultKind::Zero,
            _ => return None,
        })
    }
}

fn summary(run: &AlgorithmRun, term: Term) -> String {
    let show = |value| format_significant(value, 6);
    let returned = match term {
        Term::Rate(Rate::Zero) => "0".to_owned(),
        _ => format!("{} = {}", term.text(), show(run.returned)),
    };
    let taken = match run.roots.iter().find(|root| root.taken) {
        Some(root) if run.roots.len() > 1 => {
            let kind = if root.is_maximum { "maximum" } else { "minimum" };
            format!(", and let line 1 find the root at the {kind}")
        }
        _ => String::new(),
    };
    let verdict = match run.fault {
        None => "That is the best rate.".to_owned(),
        Some(FaultKind::Zero) => "That is the best rate, but lies outside (0, δ].".to_owned(),
        Some(_) if run.returned > run.delta => {
            format!("That is above δ. The best allowed rate is {}.", show(run.best_rate))
        }
        Some(_) => format!(
            "The best rate is {}, where f is {}; at the returned rate, f is {}.",
            show(run.best_rate),
            show(run.best_objective),
            show(run.returned_objective)
        ),
    };
    format!(
        "Take sessions of {} s, {} stays of mean {} s and variance {} s², and δ = {}{taken}. \
         Line {} returns {returned}. {verdict}",
        run.session,
        run.femto.family().name(),
        run.femto.mean(),
        run.femto.variance(),
        run.delta,
        run.line,
    )
}
