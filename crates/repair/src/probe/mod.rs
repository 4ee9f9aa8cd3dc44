//! A quick guess at whether a formula has the wanted value, which spares most candidates a proof.
//!
//! Each name gets a value, and each time a law. Integrals are taken by small Gaussian rules and
//! means over a small lattice, with no bound on the error. That is what makes it fast enough for
//! thousands of candidates, where `femtocheck-numeric` is not. A wrong guess can lose a repair,
//! and cannot list a false one.

mod compile;
mod gauss;
mod law;
mod machine;
mod point;
mod program;
mod root;
mod translation;

use std::rc::Rc;

use femtocheck_algebra::Work;
use femtocheck_calculus::Model;
use femtocheck_notation::{Accumulation, Formula};

use self::compile::{Compiler, State};
use self::law::StandIn;
use self::machine::Machine;
use self::point::Point;
use self::program::{Id, Program, Slot};
pub(crate) use self::root::Needed;
use self::translation::Translation;
use crate::Subject;
use crate::closed_forms::ClosedForms;
use crate::names::Names;

/// The name of a value that is to be solved for. No notation can write it.
pub(crate) const UNKNOWN: &str = "\0";
const UNKNOWN_SLOT: Slot = 1;

/// Formulas are compared at this many points, chosen from among `POINTS_TRIED`.
pub(crate) const POINTS: usize = 2;
const POINTS_TRIED: usize = 8;

/// Making and compiling a node takes as long as this many steps of the machine.
const STEPS_PER_NODE: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Resolution {
    Coarse,
    Fine,
}

impl Resolution {
    /// The number of points in the lattice over which a mean is taken, and its multiplier.
    fn lattice(self) -> (usize, usize) {
        [(509, 35), (8191, 884)][self as usize]
    }

    /// One absurd candidate must not spend the whole budget.
    fn most_steps(self) -> u64 {
        [50_000, 600_000][self as usize]
    }
}

/// The least exact of the methods that a value needed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Roughness {
    #[default]
    Arithmetic,
    /// A series, or a moment of one time.
    Series,
    /// An integral of a smooth function, a derivative or a limit.
    Smooth,
    /// A mean over the lattice, or an integral with a kink.
    Rough,
}

impl Roughness {
    /// The relative error that is put down to the method.
    fn tolerance(self, resolution: Resolution) -> f64 {
        [[1e-8, 3e-3, 4e-2, 0.35], [1e-8, 1e-7, 4e-4, 5e-2]][resolution as usize][self as usize]
    }
}

#[derive(Debug, Clone, Copy)]
struct Estimate {
    value: f64,
    roughness: Roughness,
}

/// The lists of draws that have been made, by the shape of their law.
#[derive(Default)]
struct Quantiles(Vec<(f64, Resolution, Rc<[f64]>)>);

impl Quantiles {
    fn of(&mut self, law: StandIn, resolution: Resolution) -> Rc<[f64]> {
        let known = self.0.iter().position(|it| (it.0, it.1) == (law.second, resolution));
        let place = known.unwrap_or_else(|| {
            self.0.push((law.second, resolution, law.quantiles(resolution.lattice().0).into()));
            self.0.len() - 1
        });
        self.0[place].2.clone()
    }
}

/// What the right formula and the wrong one come to at a point.
#[derive(Clone, Copy)]
struct Goal {
    right: Estimate,
    wrong: f64,
    /// The roughness of the wrong value.
    roughness: Roughness,
}

impl Goal {
    /// How far a value of this roughness may be from the right one.
    fn slack(&self, roughness: Roughness, resolution: Resolution) -> f64 {
        let of_right = self.right.roughness.tolerance(Resolution::Fine);
        let (right, wrong) = (self.right.value.abs(), self.wrong.abs().min(1.0));
        // A right value of 0 gives no scale.
        let scale = if right > 1e-6 * wrong { right } else { wrong.max(1e-3) };
        scale * of_right.max(roughness.tolerance(resolution))
    }
}

pub(crate) struct Probe<'a> {
    model: &'a Model,
    names: &'a Names,
    closed_forms: ClosedForms,
    translation: Translation<'a>,
    points: Vec<Point>,
    goals: Vec<Goal>,
    quantiles: Quantiles,
    pub work: Work,
}

impl<'a> Probe<'a> {
    /// `None` if no point gives the right formula a value.
    pub fn new(
        subject: &'a dyn Subject,
        names: &'a Names,
        closed_forms: ClosedForms,
        [wrong, right]: [&Formula; 2],
        work: Work,
    ) -> Option<Self> {
        let (points, goals, quantiles) = (Vec::new(), Vec::new(), Quantiles::default());
        let (model, translation) = (subject.model(), Translation::new(subject));
        let mut probe =
            Self { model, names, closed_forms, translation, points, goals, quantiles, work };
        let mut found = Vec::new();
        // Prefer points where the wrong formula converges, since most edits of it then do too.
        let is_spare = |found: &(Point, Goal)| !found.1.wrong.is_finite();
        for number in probe.cheapest_first(wrong) {
            if found.iter().filter(|it| !is_spare(it)).count() == POINTS {
                break;
            }
            probe.points = vec![Point::new(number)];
            let right = probe.estimate(right, 0, Resolution::Fine, true);
            if let Some(right) = right.filter(|it| it.value.is_finite()) {
                let wrong = probe.estimate(wrong, 0, Resolution::Fine, true);
                let (wrong, roughness) =
                    wrong.map_or((f64::NAN, Roughness::Rough), |it| (it.value, it.roughness));
                let goal = Goal { right, wrong, roughness };
                found.push((probe.points.pop()?, goal));
            }
        }
        found.sort_by_key(is_spare);
        (probe.points, probe.goals) = found.into_iter().take(POINTS).unzip();
        probe.remember(wrong);
        (!probe.points.is_empty()).then_some(probe)
    }

    /// The numbers of the points. Where a formula has nested series, how fast they converge decides
    /// how many candidates can be tried.
    fn cheapest_first(&mut self, formula: &Formula) -> Vec<usize> {
        let mut numbers: Vec<_> = (0..POINTS_TRIED).collect();
        let mut is_nested = false;
        formula.walk(|_, node| {
            if let Formula::Ranged(series) = node
                && (series.kind, &series.to) == (Accumulation::Sum, &Formula::Infinity)
            {
                series.body.walk(|_, part| {
                    is_nested |= matches!(part, Formula::Ranged(_) | Formula::Statistic(..))
                });
            }
        });
        if is_nested {
            numbers.sort_by_cached_key(|&number| {
                self.points = vec![Point::new(number)];
                let (program, root) = self.compiled(formula, 0, Resolution::Coarse, false)?;
                let mut machine =
                    Machine::new(&program, Resolution::Coarse, Resolution::Coarse.most_steps());
                machine.value(root);
                Some(machine.steps)
            });
        }
        numbers
    }

    /// Keeps the values of a formula's dearest parts, ahead of trying edits of it.
    pub fn remember(&mut self, formula: &Formula) {
        if !self.points.is_empty() {
            self.estimate(formula, 0, Resolution::Coarse, true);
        }
    }

    pub fn is_spent(&self) -> bool {
        self.work.left() == 0
    }

    /// Whether the probe can tell the wrong formula from the right one.
    pub fn sees_a_difference(&self) -> bool {
        self.goals.iter().any(|goal| {
            let gap = (goal.wrong - goal.right.value).abs();
            gap.is_nan() || gap > goal.slack(goal.roughness, Resolution::Fine)
        })
    }

    /// If the formula seems right, how far it is from the right value, as a share of what is allowed.
    pub fn misfit(&mut self, formula: &Formula) -> Option<f64> {
        let (mut worst, mut is_unchanged) = (None::<f64>, true);
        for point in 0..self.points.len() {
            let goal = self.goals[point];
            for resolution in [Resolution::Coarse, Resolution::Fine] {
                let found = self.estimate(formula, point, resolution, false)?;
                let gap = (found.value - goal.right.value).abs();
                let misfit = gap / goal.slack(found.roughness, resolution);
                if misfit > 1.0 && found.value.is_finite() {
                    return None;
                } else if !found.value.is_finite() {
                    break;
                } else if resolution == Resolution::Fine || found.roughness == Roughness::Arithmetic
                {
                    worst = Some(worst.map_or(misfit, |worst| worst.max(misfit)));
                    is_unchanged &= found.value == goal.wrong && gap > 1e-9 * found.value.abs();
                    break;
                }
            }
        }
        // An edit that changes nothing can seem right only because the probe is rough.
        worst.filter(|_| !is_unchanged)
    }

    /// The value of a formula at each point, unless it lacks one or is only roughly known.
    pub fn values(&mut self, formula: &Formula) -> Option<[f64; POINTS]> {
        let mut values = [0.0; POINTS];
        for (point, value) in values.iter_mut().enumerate() {
            let found =
                self.estimate(formula, point.min(self.points.len() - 1), Resolution::Fine, false);
            *value =
                found.filter(|it| it.value.is_finite() && it.roughness < Roughness::Rough)?.value;
        }
        Some(values)
    }

    fn estimate(
        &mut self,
        formula: &Formula,
        point: usize,
        resolution: Resolution,
        remembers: bool,
    ) -> Option<Estimate> {
        let (program, root) = self.compiled(formula, point, resolution, remembers)?;
        let mut machine = Machine::new(&program, resolution, resolution.most_steps());
        let value = machine.value(root);
        self.work.spend(machine.steps as usize).ok()?;
        Some(Estimate { value, roughness: program.roughness })
    }

    fn compiled(
        &mut self,
        formula: &Formula,
        point: usize,
        resolution: Resolution,
        remembers: bool,
    ) -> Option<(Program, Id)> {
        let formula = &*self.translation.of(formula, &mut self.work)?;
        let (model, names, state) = (self.model, self.names, State::default());
        let (point, quantiles) = (&mut self.points[point], &mut self.quantiles);
        let closed_forms = &self.closed_forms;
        let mut compiler =
            Compiler { model, names, closed_forms, point, quantiles, resolution, remembers, state };
        let root = compiler.value(formula);
        let State { program, steps, .. } = compiler.state;
        self.work.spend(steps as usize + STEPS_PER_NODE * (program.nodes.len() + 1)).ok()?;
        Some((program, root?))
    }
}
