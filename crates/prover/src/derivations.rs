//! A second derivation of the quantities that the paper defines by a probability or a mean.

use femtocheck_calculus::Meaning;
use femtocheck_model::{Accounting, Quantity, Verdict};
use femtocheck_notation::Formula;

use crate::paper::{paper_model, read};
use crate::{decide_formulas, simplified};

const DEFINITIONS: [(Quantity, &str); 7] = [
    (Quantity::Alpha, "Pr(t_o < t_f | t_f < t_s)"),
    (Quantity::Beta, "Pr(t_o < t_s | t_s < t_f)"),
    (Quantity::Tau, "E(psi_f | t_s > psi_f)"),
    (Quantity::Sigma, "E(t_s | t_s < t_f)"),
    (Quantity::Xi, "E(t_f | t_s > t_f)"),
    (Quantity::Phi, "E(t_f - t_o | t_o < t_f and t_f < t_s)"),
    (Quantity::Rho, "E(t_s - t_o | t_o < t_s and t_s < t_f)"),
];

/// A quantity, worked out from its definition and set beside the closed route's formula.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derivation {
    /// The quantity.
    pub quantity: Quantity,
    /// Its definition.
    pub definition: Formula,
    /// What the calculus makes of the definition, or the definition itself if it cannot.
    pub derived: Formula,
    /// The closed route's formula.
    pub closed: Formula,
    /// Whether the definition equals that formula.
    pub verdict: Verdict,
}

/// α, β, τ, σ, ξ, φ and ρ. None of them depends on the accounting.
pub fn derivations() -> Vec<Derivation> {
    let accounting = Accounting::Published;
    let derive = |(quantity, definition): (Quantity, &str)| {
        let definition = read(definition);
        let closed = match paper_model(accounting).meaning(quantity.name()) {
            Some(Meaning::Defined(_, closed)) => closed.clone(),
            _ => Formula::symbol(quantity.name()),
        };
        let proof = decide_formulas(&definition, &closed, accounting);
        let verdict = proof.map_or(Verdict::Inconclusive, |proof| proof.verdict);
        let derived = simplified(&definition, accounting).unwrap_or_else(|| definition.clone());
        Derivation { quantity, definition, derived, closed, verdict }
    };
    DEFINITIONS.into_iter().map(derive).collect()
}
