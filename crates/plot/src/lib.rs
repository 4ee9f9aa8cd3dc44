//! Charts and diagrams as SVG, and their data as CSV.
