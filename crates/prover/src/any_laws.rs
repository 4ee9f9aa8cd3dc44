//! All residence laws at once: each value of a transform is an unknown of its own.
//!
//! The functions 1, t, t·e^(−st) and e^(−xt) for distinct x are linearly independent, so their
//! expectations fill an open set as the law varies. A rational function of them that is not zero
//! is therefore not zero for some law.

use std::sync::LazyLock;

use femtocheck_algebra::{Fraction, Scalar, Stop, Undecided, VARIABLES, Work};
use femtocheck_closed::Atoms;
use femtocheck_model::Layer;

use crate::convergence;
use crate::meaning::{Exact, Laws, Reference};

/// The first variables are the eight atoms, in the order of [`in_order`].
const ATOMS: usize = 8;

static UNKNOWN_ATOMS: LazyLock<Atoms<Exact<Fraction>>> = LazyLock::new(|| {
    let [eta_s, eta_m, eta_f, eta_o, lm_s, lf_s, lf_so, y1] =
        std::array::from_fn(|number| Exact(Fraction::variable(number)));
    Atoms { eta_s, eta_m, eta_f, eta_o, lm_s, lf_s, lf_so, y1 }
});

pub(crate) static REFERENCE: LazyLock<Reference<Fraction>> =
    LazyLock::new(|| Reference::new(&UNKNOWN_ATOMS));

fn in_order(atoms: Atoms<Exact<Fraction>>) -> [Fraction; ATOMS] {
    let Atoms { eta_s, eta_m, eta_f, eta_o, lm_s, lf_s, lf_so, y1 } = atoms;
    [eta_s, eta_m, eta_f, eta_o, lm_s, lf_s, lf_so, y1].map(|atom| atom.0)
}

/// The value of a layer's transform at one argument.
struct Unknown {
    layer: Layer,
    argument: Fraction,
    value: Fraction,
}

/// The three values of transforms that are atoms.
static USUAL: LazyLock<[Unknown; 3]> = LazyLock::new(|| {
    let Atoms { eta_s, eta_o, lm_s, lf_s, lf_so, .. } = UNKNOWN_ATOMS.clone();
    [
        (Layer::Macro, eta_s.clone(), lm_s),
        (Layer::Femto, eta_s.clone(), lf_s),
        (Layer::Femto, eta_s + eta_o, lf_so),
    ]
    .map(|(layer, argument, value)| Unknown { layer, argument: argument.0, value: value.0 })
});

#[derive(Default)]
pub(crate) struct AnyLaws {
    /// The variables after the atoms.
    further: Vec<Unknown>,
    /// The last ratio that was shown to converge. A series asks once for each of its terms.
    convergent: Option<Fraction>,
}

impl Laws<Fraction> for AnyLaws {
    fn transform(
        &mut self,
        layer: Layer,
        at: &Fraction,
        work: &mut Work,
    ) -> Result<Fraction, Stop> {
        for unknown in USUAL.iter().chain(&self.further) {
            if unknown.layer == layer && unknown.argument.equals(at, work)? {
                return Ok(unknown.value.clone());
            }
        }
        let variable = ATOMS + self.further.len();
        if variable == VARIABLES {
            return Err(Undecided::TooManyUnknowns.into());
        }
        let value = Fraction::variable(variable);
        self.further.push(Unknown { layer, argument: at.clone(), value: value.clone() });
        Ok(value)
    }

    fn converges(&mut self, ratio: &Fraction, work: &mut Work) -> Result<(), Stop> {
        static POSITIVE_ATOMS: LazyLock<[Fraction; ATOMS]> =
            LazyLock::new(|| in_order(convergence::atoms_from_positive_variables()));
        if let Some(convergent) = &self.convergent
            && convergent.equals(ratio, work)?
        {
            return Ok(());
        }
        let further = self.further.iter().map(|unknown| &unknown.argument);
        convergence::prove(ratio, POSITIVE_ATOMS.to_vec(), further, work)?;
        self.convergent = Some(ratio.clone());
        Ok(())
    }
}
