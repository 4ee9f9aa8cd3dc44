//! The exact error of a formula in one scenario.
//!
//! A Gamma law of whole shape has a rational transform, so every value is a rational number.

use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;
use femtocheck_algebra::{MAX_WORK, Scalar, Stop, Undecided, Work, evaluate};
use femtocheck_closed::Atoms;
use femtocheck_model::{Accounting, Family, Law, Layer, Quantity, Scenario, Threshold, TimerKind};
use femtocheck_notation::Expr;

use crate::meaning::{Exact, Laws, Reference};
use crate::names::NAMES;

/// The largest shape for which a transform is worked out.
const MAX_SHAPE: i64 = 100;

/// Mean session, macrocell stay and its shape, femtocell stay and its shape, and mean threshold.
/// No two rates are equal. The later ones are lopsided, so that more series converge in one.
const WITNESSES: [[f64; 6]; 7] = [
    [600.0, 90.0, 2.0, 45.0, 3.0, 10.0],
    [100.0, 140.0, 4.0, 60.0, 2.0, 25.0],
    [20.0, 60.0, 3.0, 130.0, 5.0, 70.0],
    [7.0, 300.0, 5.0, 24.0, 4.0, 3.0],
    [3.0, 20.0, 2.0, 900.0, 6.0, 11.0],
    [30.0, 50.0, 2.0, 16.0, 3.0, 400.0],
    [9000.0, 8.0, 3.0, 5.0, 2.0, 2.0],
];

/// A formula's value minus the true one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Difference(RBig);

impl Difference {
    /// Whether the formula is exactly right in this scenario.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The difference as a whole number or a fraction in lowest terms, such as `-1/3000`.
    pub fn exact(&self) -> String {
        self.0.to_string()
    }

    /// The difference to six digits, such as `-3.33333e-4`, even beyond the range of `f64`.
    pub fn rounded(&self) -> String {
        let bits = self.0.numerator().bit_len() as f64 - self.0.denominator().bit_len() as f64;
        let shift = (bits * std::f64::consts::LOG10_2) as isize;
        let near_one = (&self.0 / RBig::from(10).pow(shift)).to_f64().value();
        let text = format!("{near_one:.5e}");
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        format!("{digits}e{}", shift + exponent.parse::<isize>().unwrap_or(0))
    }
}

/// `formula` minus `quantity` in one scenario.
///
/// `None` if the formula has no rational value there, or unless the threshold is exponential and
/// each law is exponential or Gamma with a whole shape of at most 100.
pub fn exact_difference(
    quantity: Quantity,
    formula: &Expr,
    accounting: Accounting,
    scenario: &Scenario,
) -> Option<Difference> {
    let truth = Expr::symbol(quantity.name());
    difference(formula, &truth, accounting, scenario, &mut Work::default())
}

/// An ordinary scenario in which `formula` is not `quantity`, from a short list, and the difference.
pub fn witness(
    quantity: Quantity,
    formula: &Expr,
    accounting: Accounting,
) -> Option<(Scenario, Difference)> {
    first_difference(formula, &Expr::symbol(quantity.name()), accounting)
}

pub(crate) fn first_difference(
    left: &Expr,
    right: &Expr,
    accounting: Accounting,
) -> Option<(Scenario, Difference)> {
    let work = &mut Work::new(MAX_WORK / 2);
    WITNESSES.into_iter().find_map(|[session, macrocell, macro_shape, femto, femto_shape, wait]| {
        let law = |mean: f64, shape: f64| Law::gamma(mean, mean * mean / shape).ok();
        let (macrocell, femto) = (law(macrocell, macro_shape)?, law(femto, femto_shape)?);
        let threshold = Threshold::new(TimerKind::Exponential, wait).ok()?;
        let scenario = Scenario::new(session, macrocell, femto, threshold).ok()?;
        let found = difference(left, right, accounting, &scenario, work)?;
        (!found.is_zero()).then_some((scenario, found))
    })
}

fn difference(
    left: &Expr,
    right: &Expr,
    accounting: Accounting,
    scenario: &Scenario,
    work: &mut Work,
) -> Option<Difference> {
    if scenario.threshold().kind() != TimerKind::Exponential {
        return None;
    }
    let (macrocell, femto) = (Erlang::new(scenario.macrocell())?, Erlang::new(scenario.femto())?);
    let (eta_s, eta_o) = (rate(scenario.session())?, rate(scenario.threshold().mean())?);
    let lf_s = femto.transform(&eta_s, work).ok()?;
    let reference = Reference::new(&Atoms {
        lm_s: Exact(macrocell.transform(&eta_s, work).ok()?),
        lf_so: Exact(femto.transform(&(&eta_s + &eta_o), work).ok()?),
        y1: Exact(&lf_s / (&femto.rate + &eta_s / RBig::from(femto.shape))),
        lf_s: Exact(lf_s),
        eta_m: Exact(macrocell.rate.clone()),
        eta_f: Exact(femto.rate.clone()),
        eta_s: Exact(eta_s),
        eta_o: Exact(eta_o),
    });
    let meaning = &mut reference.meaning(accounting, ErlangLaws { macrocell, femto });
    let [left, right] = [left, right].map(|side| evaluate(side, &NAMES, meaning, work).ok());
    left?.minus(&right?, work).ok().map(Difference)
}

/// One over the simplest fraction that rounds to `mean`, which is what a person typed.
fn rate(mean: f64) -> Option<RBig> {
    RBig::simplest_from_f64(mean)?.inverse().ok()
}

struct Erlang {
    /// One over the mean.
    rate: RBig,
    shape: u32,
}

impl Erlang {
    fn new(law: Law) -> Option<Self> {
        if !matches!(law.family(), Family::Exponential | Family::Gamma) {
            return None;
        }
        let shape = law.mean() * law.mean() / law.variance();
        // The shape is recovered from a rounded variance, so a whole one may be slightly off.
        let whole = shape.round();
        let usable =
            (shape - whole).abs() <= 4.0 * f64::EPSILON * whole && whole <= MAX_SHAPE as f64;
        usable.then_some(Self { rate: rate(law.mean())?, shape: whole as u32 })
    }

    fn transform(&self, at: &RBig, work: &mut Work) -> Result<RBig, Stop> {
        let stage = &self.rate * RBig::from(self.shape);
        let discounted = stage.plus(at, work)?;
        if discounted <= RBig::ZERO {
            return Err(Undecided::Diverges.into());
        }
        Ok(stage.over(&discounted, work)?.power(self.shape, work)?)
    }
}

struct ErlangLaws {
    macrocell: Erlang,
    femto: Erlang,
}

impl Laws<RBig> for ErlangLaws {
    fn transform(&mut self, layer: Layer, at: &RBig, work: &mut Work) -> Result<RBig, Stop> {
        match layer {
            Layer::Macro => self.macrocell.transform(at, work),
            Layer::Femto => self.femto.transform(at, work),
        }
    }

    fn converges(&mut self, ratio: &RBig, _: &mut Work) -> Result<(), Stop> {
        if ratio.clone().abs() < RBig::ONE { Ok(()) } else { Err(Undecided::Diverges.into()) }
    }
}
