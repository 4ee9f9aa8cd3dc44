//! The closed-form route: Laplace transforms and summed series.
