//! Decides and repairs formulas of the femtocell model exactly.
