//! What the paper says of Figs. 5–7, tested on the very curves that are drawn.

use femtocheck_digits::format_significant;
use femtocheck_model::ByAccounting;

use crate::numbers::listed;
use crate::{FigureClaim, Outcome, Support};

/// A movement of up to 0.01 percentage points cannot be seen, and counts neither way.
const MATERIALITY: f64 = 1e-4;

/// A curve of Θ and its partner of Λ, in one accounting.
pub(super) struct Curve<'a> {
    pub label: &'a str,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: f64,
    pub theta: f64,
    pub lambda: f64,
}

pub(super) type Curves<'a> = ByAccounting<Vec<Curve<'a>>>;

/// The curves run from the shortest stays to the longest. The first is the green-diamond one.
pub(super) fn mean_stay(curves: &Curves) -> Vec<FigureClaim> {
    let ordered = |curves: &[Curve]| {
        let pairs = curves.windows(2).flat_map(|two| two[0].points.iter().zip(&two[1].points));
        let gaps: Vec<_> = pairs.map(|(shorter, longer)| shorter.theta - longer.theta).collect();
        Outcome::new(direction(&gaps), "")
    };
    let bargain = |curves: &[Curve]| {
        let good = curves[0].points.iter().filter(|at| at.theta > 0.4 && at.lambda > 0.9);
        match good.map(|at| at.x).reduce(f64::max) {
            Some(longest) => {
                Outcome::new(Support::Yes, format!("with timers up to about {}", seconds(longest)))
            }
            None => Outcome::new(Support::No, ""),
        }
    };
    let outpaces = |curves: &[Curve]| {
        let sum = |at: &Point| at.theta + at.lambda;
        let all: Vec<_> = curves.iter().flat_map(|curve| changes(&curve.points, sum)).collect();
        let falling =
            curves.iter().filter(|it| direction(&changes(&it.points, sum)) != Support::Yes);
        match direction(&all) {
            Support::Yes => Outcome::new(Support::Yes, ""),
            support => Outcome::new(
                support,
                format!(
                    "on {} of the {} curves, Λ falls faster once the timer is long enough",
                    falling.count(),
                    curves.len()
                ),
            ),
        }
    };
    vec![
        claim("Shorter stays give a higher Θ.", curves, ordered),
        claim("On the green-diamond curve, Θ passes 40% while Λ stays above 90%.", curves, bargain),
        claim("As the timer grows, Θ rises faster than Λ falls.", curves, outpaces),
    ]
}

pub(super) fn variance(curves: &Curves) -> Vec<FigureClaim> {
    vec![
        claim("A larger variance raises Θ.", curves, |it| {
            on_each(it, |at| changes(at, |at| at.theta))
        }),
        claim("A larger variance raises Λ.", curves, |it| {
            on_each(it, |at| changes(at, |at| at.lambda))
        }),
    ]
}

/// `stay` is the mean femtocell stay, which the paper takes to divide short sessions from long.
pub(super) fn session_length(curves: &Curves, stay: f64) -> Vec<FigureClaim> {
    let split = |points: &[Point]| points.partition_point(|at| at.x <= stay);
    let while_short = |curves: &[Curve], value: fn(&Point) -> f64| {
        on_each(curves, |points| changes(&points[..split(points)], value))
    };
    let moves_most_while_short = |curves: &[Curve]| {
        on_each(curves, |points| {
            let (short, long) = (&points[..split(points)], &points[split(points) - 1..]);
            let values: [fn(&Point) -> f64; 2] = [|at| at.theta, |at| at.lambda];
            values.map(|value| spread(short, value) - spread(long, value)).into()
        })
    };
    let [lowers, raises, matters] = [
        format!("Up to {stay} s, longer sessions lower Θ."),
        format!("Up to {stay} s, longer sessions raise Λ."),
        format!("Θ and Λ move more below {stay} s than above."),
    ];
    vec![
        claim(&lowers, curves, |curves| while_short(curves, |at| -at.theta)),
        claim(&raises, curves, |curves| while_short(curves, |at| at.lambda)),
        claim(&matters, curves, moves_most_while_short),
    ]
}

fn claim(says: &str, curves: &Curves, test: impl Fn(&[Curve]) -> Outcome) -> FigureClaim {
    FigureClaim { says: says.into(), outcomes: curves.map(|curves| test(curves)) }
}

/// Asks that every one of `margins` be positive on every curve, and names the exceptions.
fn on_each(curves: &[Curve], margins: impl Fn(&[Point]) -> Vec<f64>) -> Outcome {
    let all: Vec<_> = curves.iter().flat_map(|curve| margins(&curve.points)).collect();
    let against = curves.iter().filter(|it| margins(&it.points).iter().any(|&m| m < -MATERIALITY));
    match direction(&all) {
        Support::Partly => {
            Outcome::new(Support::Partly, format!("not for {}", listed(against.map(|it| it.label))))
        }
        support => Outcome::new(support, ""),
    }
}

/// Whether these differences are positive, leaving aside those too small to see.
fn direction(differences: &[f64]) -> Support {
    let any = |sign: f64| differences.iter().any(|difference| sign * difference > MATERIALITY);
    match (any(1.0), any(-1.0)) {
        (true, false) => Support::Yes,
        (true, true) => Support::Partly,
        (false, _) => Support::No,
    }
}

/// The change from each point to every later one, so that a slow drift counts too.
fn changes(points: &[Point], value: impl Fn(&Point) -> f64) -> Vec<f64> {
    let pairs = (0..points.len()).flat_map(|to| (0..to).map(move |from| (from, to)));
    pairs.map(|(from, to)| value(&points[to]) - value(&points[from])).collect()
}

fn spread(points: &[Point], value: fn(&Point) -> f64) -> f64 {
    let values = points.iter().map(value);
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

fn seconds(time: f64) -> String {
    format!("{} s", format_significant(time, 2))
}
