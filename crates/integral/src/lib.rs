//! The integration route: quadrature and Markov renewal equations.
