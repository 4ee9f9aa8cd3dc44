//! Findings as HTML. This crate formats and computes nothing.
//!
//! The caller supplies the templates, so that the binary's package can own and embed them.

mod advice;
mod audit;
mod claim_ids;
mod filters;
mod numbers;
mod renderer;
mod report;
mod symbols;
mod typeset;

pub use renderer::{RenderError, Renderer};
