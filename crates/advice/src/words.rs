//! Small pieces of messages.

use femtocheck_digits::format_significant;
pub(crate) use femtocheck_logs::micros::in_seconds;
use femtocheck_model::Family;
use femtocheck_optimum::Wait;
pub(crate) use femtocheck_text::words::{counted, listed, quoted};

pub(crate) fn timer(wait: Wait) -> String {
    match wait {
        Wait::AtOnce => in_seconds(0.0),
        Wait::After(seconds) => in_seconds(seconds),
        Wait::Never => "never".to_owned(),
    }
}

pub(crate) fn objective(weight: f64) -> String {
    match weight {
        1.0 => "Θ + Λ".to_owned(),
        _ => format!("{}·Θ + Λ", format_significant(weight, 6)),
    }
}

pub(crate) fn law_name(family: Family) -> &'static str {
    match family {
        Family::Exponential => "exponential",
        Family::Gamma => "Gamma",
        Family::Weibull => "Weibull",
        Family::Lognormal | Family::Fixed => family.name(),
    }
}
