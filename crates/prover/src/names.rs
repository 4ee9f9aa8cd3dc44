//! The names that formulas may use.

use std::sync::LazyLock;

use femtocheck_algebra::Names;
use femtocheck_model::{Quantity, Unit};
use femtocheck_notation::Vocabulary;

pub(crate) const RATES: [&str; 4] = ["eta_s", "eta_m", "eta_f", "eta_o"];
pub(crate) const TRANSFORMS: [&str; 3] = ["Lf", "Lm", "Lpsi"];
pub(crate) const CROSSINGS: [&str; 2] = ["P1", "P2"];

/// The symbols are the rates and then the quantities.
pub(crate) static NAMES: LazyLock<Names> = LazyLock::new(|| Names {
    symbols: RATES.into_iter().chain(Quantity::ALL.map(Quantity::name)).collect(),
    functions: TRANSFORMS.to_vec(),
    sequences: CROSSINGS.to_vec(),
});

/// The rates, the quantities, the transforms, `P1` and `P2`, for reading formulas.
pub fn vocabulary() -> &'static Vocabulary {
    static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
        Vocabulary::new(NAMES.symbols.iter().copied(), TRANSFORMS.into_iter().chain(CROSSINGS))
    });
    &VOCABULARY
}

/// The power of seconds in a symbol's unit. An index is a pure number.
pub(crate) fn seconds_in(symbol: &str) -> i32 {
    let is_time = |each: &Quantity| each.name() == symbol && each.unit() == Unit::Seconds;
    if RATES.contains(&symbol) { -1 } else { i32::from(Quantity::ALL.iter().any(is_time)) }
}
