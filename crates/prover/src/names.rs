//! The names that formulas may use.

use std::sync::LazyLock;

use femtocheck_algebra::Names;
use femtocheck_model::{Quantity, Unit};
use femtocheck_notation::Vocabulary;

pub(crate) const RATES: [&str; 4] = ["eta_s", "eta_m", "eta_f", "eta_o"];
pub(crate) const TRANSFORMS: [&str; 3] = ["Lf", "Lm", "Lpsi"];
pub(crate) const CROSSINGS: [&str; 2] = ["P1", "P2"];
pub(crate) const TIMES: [&str; 6] = ["t_s", "t_o", "t_f", "t_m", "psi_f", "psi_m"];
pub(crate) const DENSITIES: [&str; 5] = ["f_s", "f_o", "f_f", "f_m", "f_psi"];
pub(crate) const DISTRIBUTIONS: [&str; 5] = ["F_s", "F_o", "F_f", "F_m", "F_psi"];
/// The random counts and totals of one session.
pub(crate) const COUNTS: [&str; 7] = ["N_b", "N_1b", "N_2b", "N_h", "N_t", "T_b", "T_t"];
/// A session's j-th whole femtocell stay, and what it spends of the stay in which it ends.
pub(crate) const STAYS: [&str; 2] = ["stay", "left"];
/// Means given the start, each the sum of two cases.
pub(crate) const BY_START: [&str; 6] = ["n_t_1", "n_t_2", "t_b_1", "t_b_2", "t_t_1", "t_t_2"];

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

/// All of [`vocabulary`], with the paper's times and counts and the functions of their laws.
pub fn formula_vocabulary() -> &'static Vocabulary {
    static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
        let symbols = NAMES.symbols.iter().copied().chain(TIMES).chain(COUNTS).chain(BY_START);
        let of_laws = TRANSFORMS.into_iter().chain(DENSITIES).chain(DISTRIBUTIONS);
        Vocabulary::new(symbols, of_laws.chain(CROSSINGS).chain(STAYS))
    });
    &VOCABULARY
}

/// The power of seconds in a symbol's unit. An index is a pure number.
pub(crate) fn seconds_in(symbol: &str) -> i32 {
    let is_time = |each: &Quantity| each.name() == symbol && each.unit() == Unit::Seconds;
    let is_duration = TIMES.contains(&symbol)
        || ["T_b", "T_t", "t_b_1", "t_b_2", "t_t_1", "t_t_2"].contains(&symbol)
        || Quantity::ALL.iter().any(is_time);
    if RATES.contains(&symbol) { -1 } else { is_duration.into() }
}
