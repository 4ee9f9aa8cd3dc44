//! Findings as HTML.
