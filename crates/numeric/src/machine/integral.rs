//! Integrals, cut into pieces on which the integrand is smooth.
//!
//! A comparison, a maximum or a density makes a kink where some expression is zero. Where those
//! expressions and the inner limits are linear, each is a plane in the space of the variables of
//! integration. An inner integral then has its kinks where such planes meet, and eliminating the
//! inner variables finds those places.

use femtocheck_notation::{Op, Sign};

use super::Machine;
use crate::plan::Outcome;
use crate::program::{Id, Kind, Range, Slot};
use crate::quadrature::Quadrature;
use crate::{Ball, Failure};

const MOST_VARIABLES: usize = 7;
const MOST_PLANES: usize = 400;

/// A linear expression: its constant, then its coefficient of each variable.
type Linear = [f64; 1 + MOST_VARIABLES];

#[derive(Default)]
struct Survey {
    /// The variable of integration, then the continuous variables that are bound inside it.
    variables: Vec<Slot>,
    /// The other variables that are bound inside it, such as indices.
    indices: Vec<Slot>,
    /// The pairs of expressions at whose crossing there is a kink.
    kinks: Vec<(Side, Side)>,
    /// Each inner variable, with one of its limits.
    limits: Vec<(Side, Side)>,
}

#[derive(Clone, Copy)]
enum Side {
    Node(Id),
    Variable(Slot),
    Constant(f64),
}

impl Machine<'_> {
    pub(super) fn integral(&mut self, range: &Range) -> Outcome {
        let is_inner = std::mem::replace(&mut self.is_integrating, true);
        let value = self.in_pieces(range, is_inner);
        self.is_integrating = is_inner;
        value
    }

    fn in_pieces(&mut self, range: &Range, is_inner: bool) -> Outcome {
        let (from, to) = (self.end(range.from)?, self.end(range.to)?);
        let (low, high) = (from.centre.min(to.centre), from.centre.max(to.centre));
        let mut cuts = self.kinks(range)?;
        cuts.extend((low.is_infinite() && high.is_infinite()).then_some(0.0));
        cuts.retain(|cut| low < *cut && *cut < high);
        cuts.extend([low, high]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let quadrature =
            Quadrature { tolerance: self.plan.tolerance, scale: self.scale(), is_inner };
        let delay = self.delay;
        let mut integrand = |x| self.value_at(range.body, range.slot, x);
        let mut total = Ball::ZERO;
        for piece in cuts.windows(2) {
            total = total + quadrature.between(piece[0], piece[1], &mut integrand)?;
        }
        // A limit that is known only roughly adds a strip of the integrand.
        for end in
            [from, to].into_iter().filter(|end| end.radius > 1e-13 * end.centre.abs() + 1e-300)
        {
            total = total.widened(2.0 * end.radius * integrand(end.centre)?.magnitude());
        }
        if total != Ball::ZERO {
            total = total.widened(1e-12 * total.centre.abs());
            self.delay = delay;
        }
        Ok(if from.centre <= to.centre { total } else { -total })
    }

    /// The values of the variable at which the integrand may not be smooth.
    fn kinks(&mut self, range: &Range) -> Result<Vec<f64>, Failure> {
        let mut survey = Survey { variables: vec![range.slot], ..Survey::default() };
        self.survey(range.body, &mut survey)?;
        if survey.kinks.is_empty() {
            return Ok(Vec::new());
        }
        let mut planes = Vec::new();
        for (a, b) in survey.kinks.iter().chain(&survey.limits) {
            let (a, b) = (self.side(*a, &survey)?, self.side(*b, &survey)?);
            planes.extend(sums(&a, -1.0, &b)?);
        }
        for place in (2..=survey.variables.len()).rev() {
            planes = eliminated(planes, place)?;
        }
        Ok(planes
            .iter()
            .filter(|plane| plane[1] != 0.0)
            .map(|plane| -plane[0] / plane[1])
            .collect())
    }

    fn survey(&mut self, id: Id, survey: &mut Survey) -> Result<(), Failure> {
        let node = &self.program.nodes[id];
        if !node.free.iter().any(|slot| survey.variables.contains(slot)) {
            return Ok(());
        }
        self.spend(1)?;
        match &node.kind {
            Kind::Compare(a, _, b) | Kind::Max(a, b) => {
                survey.kinks.push((Side::Node(*a), Side::Node(*b)));
            }
            Kind::Density(law, at) | Kind::Distribution(law, at) => {
                let ends = [0.0].into_iter().chain(law.end());
                survey.kinks.extend(ends.map(|end| (Side::Node(*at), Side::Constant(end))));
            }
            Kind::Integral(inner) => {
                survey.enter(inner.slot, [inner.from.node(), inner.to.node()])?;
            }
            Kind::Derivative { slot, at, .. } => survey.enter(*slot, [Some(*at), None])?,
            Kind::Sum(Range { slot, .. })
            | Kind::Product(Range { slot, .. })
            | Kind::Limit { slot, .. }
            | Kind::ByParity(_, slot, _) => survey.indices.push(*slot),
            Kind::Sampled(..) | Kind::Tabled(..) => return Err(Failure::OutOfReach),
            _ => {}
        }
        node.kind.children().into_iter().try_for_each(|child| self.survey(child, survey))
    }

    fn side(&mut self, side: Side, survey: &Survey) -> Result<Vec<Linear>, Failure> {
        let mut linear = Linear::default();
        match side {
            Side::Node(id) => return self.pieces(id, survey),
            Side::Constant(value) => linear[0] = value,
            Side::Variable(slot) => {
                let place = survey.variables.iter().position(|each| *each == slot);
                linear[1 + place.ok_or(Failure::OutOfReach)?] = 1.0;
            }
        }
        Ok(vec![linear])
    }

    /// The linear pieces of a node: at every point it equals one of them.
    fn pieces(&mut self, id: Id, survey: &Survey) -> Result<Vec<Linear>, Failure> {
        let nodes = &self.program.nodes;
        let is_inner = |slot| survey.variables.contains(slot) || survey.indices.contains(slot);
        let moves = |id: Id| nodes[id].free.iter().any(is_inner);
        if !moves(id) {
            let value = self.value(id)?.centre;
            return self.side(Side::Constant(value), survey);
        }
        self.spend(1)?;
        let zero = vec![Linear::default()];
        match &nodes[id].kind {
            Kind::Variable(slot) => self.side(Side::Variable(*slot), survey),
            Kind::Add(terms) => terms.iter().try_fold(zero, |total, (sign, term)| {
                let sign = if *sign == Sign::Plus { 1.0 } else { -1.0 };
                sums(&total, sign, &self.pieces(*term, survey)?)
            }),
            Kind::Mul(factors) => {
                let (mut scale, mut moving) = (1.0, None);
                for &(op, factor) in factors {
                    match op {
                        Op::Times if !moves(factor) => scale *= self.value(factor)?.centre,
                        Op::Over if !moves(factor) => scale /= self.value(factor)?.centre,
                        Op::Times if moving.is_none() => moving = Some(factor),
                        Op::Times | Op::Over => return Err(Failure::OutOfReach),
                    }
                }
                sums(&zero, scale, &self.pieces(moving.ok_or(Failure::OutOfReach)?, survey)?)
            }
            Kind::Max(a, b) => Ok([self.pieces(*a, survey)?, self.pieces(*b, survey)?].concat()),
            Kind::Compare(..) => Ok([zero, self.side(Side::Constant(1.0), survey)?].concat()),
            Kind::Where(_, value) => Ok([zero, self.pieces(*value, survey)?].concat()),
            _ => Err(Failure::OutOfReach),
        }
    }
}

impl Survey {
    fn enter(&mut self, slot: Slot, limits: [Option<Id>; 2]) -> Result<(), Failure> {
        if !self.variables.contains(&slot) {
            self.variables.push(slot);
        }
        let limits = limits.into_iter().flatten();
        self.limits.extend(limits.map(|limit| (Side::Variable(slot), Side::Node(limit))));
        if self.variables.len() > MOST_VARIABLES { Err(Failure::OutOfReach) } else { Ok(()) }
    }
}

fn combined(a: &Linear, weight: f64, b: &Linear) -> Linear {
    std::array::from_fn(|place| {
        let sum = a[place] + weight * b[place];
        if sum.abs() <= 1e-13 * a[place].abs() { 0.0 } else { sum }
    })
}

/// Every a + weight·b.
fn sums(all_a: &[Linear], weight: f64, all_b: &[Linear]) -> Result<Vec<Linear>, Failure> {
    if all_a.len() * all_b.len() > MOST_PLANES {
        return Err(Failure::OutOfReach);
    }
    Ok(all_a.iter().flat_map(|a| all_b.iter().map(move |b| combined(a, weight, b))).collect())
}

/// Eliminates the variable at `place`. It keeps the planes that lack it, and projects the
/// intersection of each pair of the others along it.
fn eliminated(planes: Vec<Linear>, place: usize) -> Result<Vec<Linear>, Failure> {
    let (slanted, mut kept): (Vec<_>, Vec<_>) = planes.into_iter().partition(|it| it[place] != 0.0);
    for (number, a) in slanted.iter().enumerate() {
        for b in &slanted[..number] {
            let shadow = combined(a, -a[place] / b[place], b);
            if shadow[1..].iter().any(|it| *it != 0.0) && !kept.contains(&shadow) {
                kept.push(shadow);
            }
        }
        if kept.len() > MOST_PLANES {
            return Err(Failure::OutOfReach);
        }
    }
    Ok(kept)
}
