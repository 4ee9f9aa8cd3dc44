//! From TeX files to displays, as tokens with macros expanded. Nothing is executed.

mod define;
mod display;
mod input;
mod macros;
mod scanner;
mod token;

pub(crate) use display::{Display, Layout};
pub(crate) use macros::Macros;
pub(crate) use scanner::scan;
pub(crate) use token::{Kind, Rendered, Token, argument_at, render};
