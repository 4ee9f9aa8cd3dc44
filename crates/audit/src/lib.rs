//! The paper's equations as data, and the verdicts on them.
