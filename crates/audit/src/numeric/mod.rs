//! Formulas in floating point. Nothing here uses the exact engine or the closed forms.

mod ball;
mod evaluate;
mod evidence;
mod setting;

pub(crate) use ball::Ball;
pub(crate) use evaluate::evaluate;
pub(crate) use evidence::{Reading, Trial, Trials, overall};
pub(crate) use setting::Setting;
