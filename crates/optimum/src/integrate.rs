//! Integrals of log-concave functions, as logarithms, so that none underflows.

use femtocheck_laws::Bend;
use libm::{exp, log};

use crate::solve::summit;

/// Half of the 16-point Gauss–Legendre rule (<https://dlmf.nist.gov/3.5#v>): nodes and weights.
const RULE: [(f64, f64); 8] = [
    (0.095_012_509_837_637_44, 0.189_450_610_455_068_5),
    (0.281_603_550_779_258_9, 0.182_603_415_044_923_58),
    (0.458_016_777_657_227_37, 0.169_156_519_395_002_54),
    (0.617_876_244_402_643_8, 0.149_595_988_816_576_74),
    (0.755_404_408_355_003, 0.124_628_971_255_533_88),
    (0.865_631_202_387_831_8, 0.095_158_511_682_492_79),
    (0.944_575_023_073_232_6, 0.062_253_523_938_647_894),
    (0.989_400_934_991_649_9, 0.027_152_459_411_754_096),
];
/// How far the logarithm may fall across one panel.
const PANEL_FALL: f64 = 12.0;
/// How far below its peak the logarithm is followed.
const TAIL_FALL: f64 = 40.0;
/// The ends of an unbounded range, near those of `f64`.
const EDGE: f64 = 700.0;
/// Steeper falls than one over this width are rounding noise or overflow.
const NARROWEST_PANEL: f64 = 1e-12;

/// ln ∫ exp(`ln_f`) from `from` to `to`, for a concave `ln_f`.
///
/// Panels spread from the peak and shrink near each bend, so none can step over a narrow one.
pub(crate) fn ln_integral(ln_f: impl Fn(f64) -> f64, from: f64, to: f64, bends: [Bend; 2]) -> f64 {
    let (from, to) = (from.max(-EDGE), to.min(EDGE));
    if from >= to {
        return f64::NEG_INFINITY;
    }
    let (peak, top) = summit(&ln_f, from, to, f64::INFINITY);
    if top == f64::NEG_INFINITY {
        return top;
    }
    let mut sum = 0.0;
    for end in [from, to] {
        let (mut near, mut height) = (peak, top);
        while near != end && top - height < TAIL_FALL {
            let mut width = widest_panel(near, &bends);
            let (far, far_height) = loop {
                let reaches_end = width >= (end - near).abs();
                let far = if reaches_end { end } else { near + width.copysign(end - near) };
                let far_height = ln_f(far);
                if height - far_height <= PANEL_FALL || width < NARROWEST_PANEL {
                    break (far, far_height);
                }
                width = width.min((end - near).abs()) / 2.0;
            };
            sum += panel(|y| exp(ln_f(y) - top), near, far);
            (near, height) = (far, far_height);
        }
    }
    top + log(sum)
}

/// A panel from `y` that is no wider than this comes at most halfway to any narrower bend.
pub(crate) fn widest_panel(y: f64, bends: &[Bend]) -> f64 {
    let widths = bends.iter().map(|bend| bend.width.max((y - bend.at).abs() / 2.0));
    widths.fold(f64::INFINITY, f64::min)
}

/// The nodes of the rule from `a` to `b`, in rising order, each with its weight.
pub(crate) fn nodes(a: f64, b: f64) -> impl Iterator<Item = (f64, f64)> {
    let (middle, half) = (a.midpoint(b), (b - a) / 2.0);
    let left = RULE.into_iter().rev().map(|(node, weight)| (-node, weight));
    left.chain(RULE).map(move |(node, weight)| (middle + half * node, half * weight))
}

fn panel(f: impl Fn(f64) -> f64, a: f64, b: f64) -> f64 {
    let (middle, half) = (a.midpoint(b), (b - a).abs() / 2.0);
    let pairs =
        RULE.map(|(node, weight)| weight * (f(middle - half * node) + f(middle + half * node)));
    half * pairs.iter().sum::<f64>()
}
