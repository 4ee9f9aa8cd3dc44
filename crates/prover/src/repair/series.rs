//! Repairs for formulas that have only arithmetic and sums.

use std::sync::{LazyLock, OnceLock};

use femtocheck_algebra::editing::FormulaRepair;
use femtocheck_algebra::{
    Lexicon, MAX_WORK, Repair, Residue, Stop, Work, find_repairs, find_repairs_against,
};
use femtocheck_closed::Atoms;
use femtocheck_model::{Accounting, ByAccounting, Layer, Quantity, Unit};
use femtocheck_notation::{Expr, parse_plain};

use crate::decision::are_equal;
use crate::meaning::{Exact, Laws, Reference};
use crate::names::{NAMES, RATES, vocabulary};

/// The values of transforms that the quantities are built on.
const USUAL_CALLS: [&str; 5] =
    ["Lm(eta_s)", "Lf(eta_s)", "Lf(eta_s + eta_o)", "Lpsi(eta_s)", "Lpsi(eta_s + eta_o)"];

/// Up to five proved repairs of a formula that does not hold, smallest edit first.
///
/// ```
/// use femtocheck_model::{Accounting::Published, Quantity::PCase1};
/// use femtocheck_notation::parse_plain;
/// use femtocheck_prover::{repairs, vocabulary};
///
/// let wrong = parse_plain("eta_f/(eta_f - eta_m)", vocabulary())?;
/// let best = &repairs(PCase1, &wrong, Published)[0];
/// assert_eq!(best.formula.to_string(), "eta_f/(eta_f + eta_m)");
/// assert_eq!(best.edits, ["change the sign of eta_m"]);
/// # Ok::<(), femtocheck_notation::SyntaxError>(())
/// ```
pub fn repairs(quantity: Quantity, formula: &Expr, accounting: Accounting) -> Vec<Repair> {
    let (truth, work) = (Expr::symbol(quantity.name()), &mut Work::new(MAX_WORK));
    let model = &mut FINGERPRINTS.meaning(accounting, ArbitraryLaws);
    let mut holds = |formula: &Expr| are_equal(formula, &truth, accounting, work) == Ok(true);
    if holds(formula) {
        return Vec::new();
    }
    find_repairs(formula, RATES.len() + quantity as usize, lexicon(accounting), model, holds)
}

/// Up to five proved repairs that make `wrong`, which does not hold, equal to `right`.
pub(super) fn against(wrong: &Expr, right: &Expr, accounting: Accounting) -> Vec<FormulaRepair> {
    let work = &mut Work::new(MAX_WORK);
    let model = &mut FINGERPRINTS.meaning(accounting, ArbitraryLaws);
    let holds = |formula: &Expr| are_equal(formula, right, accounting, work) == Ok(true);
    find_repairs_against(wrong, right, lexicon(accounting), model, holds)
}

fn lexicon(accounting: Accounting) -> &'static Lexicon {
    static LEXICONS: ByAccounting<OnceLock<Lexicon>> =
        ByAccounting { published: OnceLock::new(), specified: OnceLock::new() };
    LEXICONS[accounting].get_or_init(|| new_lexicon(accounting))
}

fn new_lexicon(accounting: Accounting) -> Lexicon {
    // Symbols that are easily confused: the rates, and quantities of one unit, with the totals of a
    // session apart from the rest.
    let family = |quantity: Quantity| {
        let is_total = quantity >= Quantity::Nb;
        match quantity.unit() {
            Unit::Fraction => 1,
            Unit::Count => 2 + u8::from(is_total),
            Unit::Seconds => 4 + u8::from(is_total),
        }
    };
    let families = RATES.map(|_| 0).into_iter().chain(Quantity::ALL.map(family)).collect();
    let calls =
        USUAL_CALLS.map(|call| parse_plain(call, vocabulary()).expect("a well-formed call"));
    let model = &mut FINGERPRINTS.meaning(accounting, ArbitraryLaws);
    Lexicon::new(&NAMES, families, calls.into(), model)
        .expect("a transform always has a fingerprint")
}

static FINGERPRINTS: LazyLock<Reference<Residue>> = LazyLock::new(|| {
    let [eta_s, eta_m, eta_f, eta_o, y1] = [0, 1, 2, 3, 4].map(Residue::arbitrary);
    let transform = |layer: Layer, at: Residue| Exact(at.through_unknown(layer as usize));
    Reference::new(&Atoms {
        lm_s: transform(Layer::Macro, eta_s),
        lf_s: transform(Layer::Femto, eta_s),
        lf_so: transform(Layer::Femto, eta_s + eta_o),
        eta_s: Exact(eta_s),
        eta_m: Exact(eta_m),
        eta_f: Exact(eta_f),
        eta_o: Exact(eta_o),
        y1: Exact(y1),
    })
});

/// Transforms as arbitrary functions on fingerprints. Convergence is left to the proof.
struct ArbitraryLaws;

impl Laws<Residue> for ArbitraryLaws {
    fn transform(&mut self, layer: Layer, at: &Residue, _: &mut Work) -> Result<Residue, Stop> {
        Ok(at.through_unknown(layer as usize))
    }

    fn converges(&mut self, _: &Residue, _: &mut Work) -> Result<(), Stop> {
        Ok(())
    }
}
