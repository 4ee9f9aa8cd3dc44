//! Proves or disproves a statement for every residence law: an identity, then its shape.

use femtocheck_model::{Accounting, Quantity};
use femtocheck_notation::{Expr, parse_plain};
use femtocheck_prover::{Decision, decide_identity, vocabulary};
use serde::Deserialize;

use super::claim::{Claim, Test};
use super::grid::Axis;
use super::measure::Measure;
use super::trend::{Shape, Trend, shape};
use crate::Proof;
use crate::error::{Result, StudyError};
use crate::paper::read;

/// The formulas that the prover has confirmed.
pub(super) struct Forms(Vec<(Quantity, Accounting, Expr)>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Proposed {
    quantity: Quantity,
    definition: String,
    published: Vec<String>,
    specified: Vec<String>,
}

impl Forms {
    pub fn confirm(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct File {
            form: Vec<Proposed>,
        }
        let parse = |text: &str| {
            parse_plain(text, vocabulary()).map_err(|cause| StudyError::Data(cause.to_string()))
        };
        let mut forms = Vec::new();
        for Proposed { quantity, definition, published, specified } in read::<File>(text)?.form {
            let meanings = [Expr::symbol(quantity.name()), parse(&definition)?];
            for (accounting, texts) in Accounting::ALL.into_iter().zip([published, specified]) {
                for text in texts {
                    let form = parse(&text)?;
                    let equals = |meaning| {
                        matches!(decide_identity(meaning, &form, accounting), Ok(Decision::Holds))
                    };
                    if meanings.iter().all(equals) {
                        forms.push((quantity, accounting, form));
                    }
                }
            }
        }
        Ok(Self(forms))
    }

    /// A proof for all of the claim's measures, or a disproof for one.
    pub fn prove(&self, claim: &Claim, accounting: Accounting) -> Option<Proof> {
        let proofs: Vec<_> =
            claim.of.iter().map(|&measure| self.settle(measure, &claim.test, accounting)).collect();
        if let Some(disproof) = proofs.iter().flatten().find(|proof| !proof.holds) {
            return Some(disproof.clone());
        }
        let proofs: Vec<_> = proofs.into_iter().collect::<Option<_>>()?;
        proofs.into_iter().reduce(|mut all, next| {
            all.identities.extend(next.identities);
            Proof { argument: format!("{} {}", all.argument, next.argument), ..all }
        })
    }

    fn settle(&self, measure: Measure, test: &Test, accounting: Accounting) -> Option<Proof> {
        let quantity = measure.quantity()?;
        let mut forms = self.0.iter().filter(|form| (form.0, form.1) == (quantity, accounting));
        forms.find_map(|(.., form)| {
            let (holds, argument) = argue(measure, test, form)?;
            Some(Proof { holds, identities: vec![format!("{quantity} = {form}")], argument })
        })
    }
}

fn argue(measure: Measure, test: &Test, form: &Expr) -> Option<(bool, String)> {
    let name = measure.symbol();
    match *test {
        Test::Between { above, below } => {
            let Shape { low, high, .. } = shape(form, None);
            let inside = above.is_none_or(|at| at <= low) && below.is_none_or(|at| high <= at);
            let [low, high] = [low, high].map(|bound| measure.show(bound, 6));
            let argument = format!(
                "Rates are positive and a transform lies between 0 and 1, so {name} lies between \
                 {low} and {high}."
            );
            inside.then_some((true, argument))
        }
        Test::Rises(axis) | Test::Falls(axis) => {
            let rises = match shape(form, Some(axis)).trend {
                Trend::Rises => true,
                Trend::Falls => false,
                Trend::Constant | Trend::Unknown => return None,
            };
            let argument = format!(
                "Every part of the identity below that varies moves {name} the same way, since \
                 rates are positive and a transform falls as its argument grows. So {name} {} as {} grows.",
                if rises { "rises" } else { "falls" },
                axis.name()
            );
            Some((rises == matches!(test, Test::Rises(_)), argument))
        }
        Test::Constant(ref over) => {
            let is_constant =
                over.axes().all(|axis| shape(form, Some(axis)).trend == Trend::Constant);
            let axes = over.axes().map(Axis::name).collect::<Vec<_>>().join(" or ");
            is_constant.then(|| {
                (true, format!("Nothing in the identity for {name} below depends on {axes}."))
            })
        }
        Test::Moves { .. } | Test::Outweighs { .. } => None,
    }
}
