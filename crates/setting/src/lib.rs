//! What the paper's names come to in one scenario, in floating point.
//!
//! Quantities, transforms and the law of the crossings take their values from the integration
//! route. Nothing here uses the closed forms or the exact engines, so these values can check both.
//!
//! ```
//! use femtocheck_model::{Accounting, Quantity, Scenario};
//! use femtocheck_notation::{Vocabulary, parse_formula};
//! use femtocheck_numeric::Plan;
//! use femtocheck_setting::Setting;
//!
//! let setting = Setting::new(Scenario::table_two()[0]);
//! let names = setting.names(Accounting::Published);
//! let formula = parse_formula("1 - Lf(eta_s + eta_o)/Lf(eta_s)", &Vocabulary::open())?;
//! let alpha = names.quantity(Quantity::Alpha).expect("the scenario is in range");
//! assert!(names.value(&formula, Plan::FINE).is_some_and(|value| value.overlaps(alpha)));
//! # Ok::<(), femtocheck_notation::SyntaxError>(())
//! ```

mod counts;
mod crossings;
mod expected;
mod names;
mod setting;
mod time;

pub use counts::{Counts, Sessions, Stays, uses_counts};
pub use names::{BY_START, PaperNames, quantity_named};
pub use setting::Setting;

/// An estimate whose error is a bound, as those of the integration route are.
pub fn bounded(estimate: femtocheck_model::Estimate) -> femtocheck_numeric::Ball {
    femtocheck_numeric::Ball { centre: estimate.value, radius: estimate.error }
}
