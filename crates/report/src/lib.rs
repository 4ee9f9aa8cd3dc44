//! Findings as HTML. This crate formats and computes nothing.
//!
//! The caller supplies the templates, so that the binary's package can own and embed them.

mod filters;
mod renderer;

pub use renderer::{RenderError, Renderer};
