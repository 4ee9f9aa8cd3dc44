//! Formula syntax: plain and LaTeX readers and printers.
