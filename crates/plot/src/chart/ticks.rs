//! Round values to mark on an axis. Plotters' own leave narrow log ranges bare, and use the
//! system's maths library, which differs between machines.

/// A marked value. One without a label gets a short tick and no grid line.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Tick {
    pub value: f64,
    pub label: Option<String>,
}

/// The most labels on an axis.
const MOST_LABELS: usize = 7;
/// A value this close to an end of the range, as a share of the range, is within it.
const SLACK: f64 = 1e-9;

/// `digits` × 10^`exponent`, correctly rounded.
fn decimal(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}

fn decade(value: f64) -> i32 {
    libm::floor(libm::log10(value)) as i32
}

/// Multiples of 1, 2 or 5 times a power of ten, as many as leave their labels room.
pub(crate) fn linear(low: f64, high: f64) -> Vec<Tick> {
    /// The characters that fit along the shorter side of a chart's frame, gaps included.
    const ROOM: usize = 42;
    let smallest = decade(high - low) - 1;
    let steps =
        (smallest..=smallest + 2).flat_map(|exponent| [1, 2, 5].map(|step| (step, exponent)));
    let mut choices = steps.map(|(step, exponent)| multiples(low, high, step, exponent));
    let fits = |ticks: &Vec<Tick>| {
        let characters = ticks.iter().flat_map(|tick| &tick.label).map(|l| l.chars().count() + 2);
        ticks.len() <= 2 || (ticks.len() <= MOST_LABELS && characters.sum::<usize>() <= ROOM)
    };
    choices.find(fits).unwrap_or_default()
}

fn multiples(low: f64, high: f64, step: i64, exponent: i32) -> Vec<Tick> {
    let size = decimal(step, exponent);
    let (first, last) = ((low / size - SLACK).ceil() as i64, (high / size + SLACK).floor() as i64);
    let plain = exponent >= -5 && low.abs().max(high.abs()) < 1e7;
    let tick = |count| {
        let value = decimal(count * step, exponent);
        let decimals = (-exponent).max(0) as usize;
        let label = match value {
            _ if plain => format!("{value:.decimals$}"),
            0.0 => "0".into(),
            _ => format!("{value:e}"),
        };
        Tick { value, label: Some(label.replace('-', "−")) }
    };
    (first..=last).map(tick).collect()
}

/// Powers of ten; on a narrow range 2 and 5 times those too; on a narrower one, as [`linear`].
pub(crate) fn logarithmic(low: f64, high: f64) -> Vec<Tick> {
    let within = |&(digit, exponent): &(i64, i32)| {
        (low * (1.0 - SLACK)..=high * (1.0 + SLACK)).contains(&decimal(digit, exponent))
    };
    let all = (decade(low) - 1..=decade(high) + 1).flat_map(|e| (1..10).map(move |d| (d, e)));
    let all: Vec<_> = all.filter(within).collect();
    let count = |digits: &[i64]| all.iter().filter(|(digit, _)| digits.contains(digit)).count();
    let (powers, with_halves) = (count(&[1]), count(&[1, 2, 5]));
    if with_halves < 3 {
        return linear(low, high);
    }
    let labelled: &[i64] =
        if powers < 3 && with_halves <= MOST_LABELS + 1 { &[1, 2, 5] } else { &[1] };
    let stride = powers.div_ceil(MOST_LABELS + 1).max(1) as i32;
    let plain = low > 1e-4 && high < 1e5;
    let tick = |&(digit, exponent): &(i64, i32)| {
        let value = decimal(digit, exponent);
        let label = match digit {
            _ if plain => value.to_string(),
            1 => format!("10^{{{exponent}}}"),
            _ => format!("{digit}×10^{{{exponent}}}"),
        };
        let named = labelled.contains(&digit) && exponent % stride == 0;
        Tick { value, label: named.then(|| label.replace('-', "−")) }
    };
    let marked = |&&(digit, exponent): &&(i64, i32)| {
        stride == 1 || (digit == 1 && (stride <= 5 || exponent % stride == 0))
    };
    all.iter().filter(marked).map(tick).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(ticks: Vec<Tick>) -> String {
        ticks.into_iter().filter_map(|tick| tick.label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn linear_ticks_are_round_and_reach_the_ends() {
        assert_eq!(labels(linear(0.0, 100.0)), "0 20 40 60 80 100");
        assert_eq!(labels(linear(-0.1, 0.3)), "−0.1 0.0 0.1 0.2 0.3");
        assert_eq!(labels(linear(0.0, 3e-9)), "0 1e−9 2e−9 3e−9");
    }

    #[test]
    fn narrow_log_ranges_have_ticks_too() {
        assert_eq!(labels(logarithmic(0.1, 1000.0)), "0.1 1 10 100 1000");
        assert_eq!(labels(logarithmic(1.5, 60.0)), "2 5 10 20 50");
        assert_eq!(labels(logarithmic(31.0, 39.0)), "32 34 36 38");
        assert_eq!(labels(logarithmic(1e-6, 1e-4)), "10^{−6} 10^{−5} 10^{−4}");
        assert_eq!(labels(logarithmic(1e-30, 1.0)).split(' ').count(), 8);
    }
}
