//! Puts tests and counterexamples into words.

use femtocheck_digits::format_significant;

use super::claim::{Claim, Probe, STEP, Sample, Stance, Test, extremes};
use super::grid::{Axis, Grid, Setting};
use super::measure::{Bench, Measure};
use crate::Counterexample;
use crate::error::Result;
use crate::paper::tidy;

const DIGITS: usize = 4;

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

fn over(grid: &Grid) -> String {
    grid.describe().join(" and ")
}

/// Such as `the mean session goes from 0.1 s to 15 s`.
fn sweep(grid: &Grid) -> String {
    let ends = grid.0.iter().filter_map(|(axis, values)| {
        let nodes = values.nodes();
        let [first, last] = [nodes.first()?, nodes.last()?].map(|&value| axis.show(value));
        Some(format!("{} goes from {first} to {last}", axis.name()))
    });
    ends.collect::<Vec<_>>().join(" and ")
}

/// What the claim asks at each point.
pub(super) fn test(claim: &Claim) -> String {
    let asks = |measure: &Measure| {
        let (name, show) = (measure.symbol(), |value| measure.show(value, 7));
        match &claim.test {
            Test::Between { above, below } => {
                let bounds = [("above", above), ("below", below)].into_iter();
                let bounds =
                    bounds.filter_map(|(side, at)| Some(format!("{side} {}", show((*at)?))));
                format!("{name} is {}", bounds.collect::<Vec<_>>().join(" and "))
            }
            Test::Rises(axis) => format!("{name} rises with {}", axis.name()),
            Test::Falls(axis) => format!("{name} falls as {} grows", axis.name()),
            Test::Constant(grid) => format!("{name} is the same whether {}", over(grid)),
            Test::Moves { over: grid, by } => {
                format!(
                    "{name} varies by more than {} when {}",
                    measure.show_difference(*by),
                    over(grid)
                )
            }
            Test::Outweighs { more, less } => {
                format!("{name} varies more as {} than as {}", sweep(more), sweep(less))
            }
        }
    };
    claim.of.iter().map(|measure| capitalised(&asks(measure)) + ".").collect::<Vec<_>>().join(" ")
}

/// The least and the greatest of what was tested.
pub(super) fn observed(claim: &Claim, probes: &[Probe]) -> String {
    let sentence = |&measure: &Measure| {
        let values = probes.iter().filter(|probe| probe.measure == measure);
        // Anything within the tolerance may be rounding, which is not worth printing.
        let values = values.map(|p| if p.value.abs() <= claim.tolerance { 0.0 } else { p.value });
        let ends = [values.clone().reduce(f64::min), values.reduce(f64::max)];
        let name = measure.symbol();
        let subject = match claim.test {
            Test::Between { .. } => capitalised(name),
            Test::Rises(axis) | Test::Falls(axis) => {
                format!("The slope of {name} against the logarithm of {}", axis.name())
            }
            Test::Constant(_) | Test::Moves { .. } => format!("The variation of {name}"),
            Test::Outweighs { .. } => {
                format!("The amount by which {name} varies more in the first case")
            }
        };
        let [least, most] = ends.map(|end| match (&claim.test, end.unwrap_or_default()) {
            (Test::Between { .. }, value) => measure.show(value, 3),
            (_, f64::INFINITY) => "unbounded".to_owned(),
            (Test::Rises(_) | Test::Falls(_), slope) => format_significant(slope, 2),
            (_, 0.0) => "0".to_owned(),
            (_, range) => measure.show_difference(range),
        });
        if least == most {
            format!("{subject} is {least}.")
        } else {
            format!("{subject} lies between {least} and {most}.")
        }
    };
    claim.of.iter().map(sentence).collect::<Vec<_>>().join(" ")
}

/// The values of each measure that contradicts the claim in a setting, or else of the weakest.
pub(super) fn counterexample(
    claim: &Claim,
    grid: &Grid,
    setting: Setting,
    bench: Bench,
) -> Result<Counterexample> {
    let probes = claim.probes(setting, bench)?;
    let weakest = claim.weakest_of(&probes)?.measure;
    let (mut findings, mut observations) = (Vec::new(), Vec::new());
    for probe in probes {
        if probe.measure == weakest || claim.stance(probe) == Stance::Contradicts {
            let (words, samples) = finding(claim, grid, probe, bench)?;
            findings.push(words);
            for (at, value) in samples {
                observations.push(probe.measure.observation(&at, value)?);
            }
        }
    }
    // Where two variations are compared, each holds the other's axis fixed, so both are named.
    let varied =
        if let Test::Outweighs { .. } = claim.test { Vec::new() } else { claim.test.axes() };
    let fixed = setting.describe(grid.axes().filter(|axis| !varied.contains(axis)));
    Ok(Counterexample {
        summary: format!("Suppose that {fixed}. Then {}.", findings.join("; ")),
        observations,
    })
}

fn finding(
    claim: &Claim,
    grid: &Grid,
    probe: Probe,
    bench: Bench,
) -> Result<(String, Vec<Sample>)> {
    let Probe { setting, measure, .. } = probe;
    let name = measure.symbol();
    let pair = |[a, b]: [Sample; 2], axes: &[Axis]| {
        let digits = digits_to_tell(a.1, b.1);
        let [a, b] = [a, b].map(|(at, value)| {
            format!("{} if {}", measure.show(value, digits), at.describe(axes.iter().copied()))
        });
        format!("{name} is {a}, and {b}")
    };
    let varied = claim.test.axes();
    Ok(match &claim.test {
        Test::Between { .. } => {
            let finding = format!("{name} is {}", measure.show(probe.value, DIGITS));
            (finding, vec![(setting, probe.value)])
        }
        Test::Rises(axis) | Test::Falls(axis) => {
            let sign = if matches!(claim.test, Test::Rises(_)) { 1.0 } else { -1.0 };
            let ends = longest_wrong_way(probe, *axis, sign, grid, bench)?;
            (pair(ends, &varied), ends.to_vec())
        }
        Test::Constant(over) | Test::Moves { over, .. } => {
            let ends = extremes(measure, setting, over, bench)?;
            (pair(ends, &varied), ends.to_vec())
        }
        Test::Outweighs { more, less } => {
            let ends = [
                extremes(measure, setting, more, bench)?,
                extremes(measure, setting, less, bench)?,
            ];
            let [small, large] = [(more, ends[0]), (less, ends[1])].map(|(grid, [least, most])| {
                let [least, most] = [least.1, most.1].map(|value| measure.show(value, DIGITS + 1));
                format!("between {least} and {most} as {}", sweep(grid))
            });
            (format!("{name} stays {small}, but moves {large}"), ends.concat())
        }
    })
}

/// On the probe's line, the two points between which the measure moves furthest the wrong way.
fn longest_wrong_way(
    Probe { setting, measure, .. }: Probe,
    axis: Axis,
    sign: f64,
    grid: &Grid,
    bench: Bench,
) -> Result<[Sample; 2]> {
    let sample = |value| {
        let at = setting.with(axis, value);
        measure.at(&at, bench).map(|value| (at, value))
    };
    let drop = |[from, to]: &[Sample; 2]| sign * (from.1 - to.1);
    let nodes = grid.0.get(&axis).map(|values| values.nodes()).unwrap_or_default();
    let line = nodes.into_iter().map(sample).collect::<Result<Vec<_>>>()?;
    let pairs = line
        .iter()
        .enumerate()
        .flat_map(|(index, &from)| line[index + 1..].iter().map(move |&to| [from, to]));
    match pairs.max_by(|a, b| drop(a).total_cmp(&drop(b))) {
        Some(pair) if drop(&pair) > 0.0 => Ok(pair),
        // No two grid points show the wrong movement, so it is shown over one small step instead.
        _ => Ok([sample(setting[axis])?, sample(tidy(setting[axis] * STEP))?]),
    }
}

/// Enough significant digits to show the first two digits of the difference.
fn digits_to_tell(a: f64, b: f64) -> usize {
    let shared = libm::log10(a.abs().max(b.abs()) / (a - b).abs());
    if shared.is_finite() { (shared as usize + 3).clamp(DIGITS, 10) } else { DIGITS }
}
