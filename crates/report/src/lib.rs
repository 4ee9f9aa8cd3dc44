//! Findings as HTML. This crate arranges and formats them, and decides nothing.
//!
//! The caller supplies the templates, so that the binary's package can own and embed them.
//!
//! ```
//! use femtocheck_audit::{Claims, audit};
//! use femtocheck_model::Accounting;
//! use femtocheck_report::Renderer;
//!
//! let renderer = Renderer::new(&[("audit.html", "{{ source }}: {{ audit.claims[0].published }}")])?;
//! let claims = Claims::read(b"claim = [{ id = 'mine', quantity = 'tau', formula = 'sigma' }]")?;
//! let audited = audit(&claims, Accounting::Published, &|| {})?;
//! assert_eq!(renderer.audit_page(&audited, "a<b")?, "a&lt;b: holds\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
mod agreement;
mod audit;
mod claim_ids;
mod entries;
mod error;
mod filters;
mod graph;
mod numbers;
mod proofread;
mod renderer;
mod report;
mod symbols;
mod typeset;

pub use error::RenderError;
pub use renderer::Renderer;
