//! Every quantity, from the transforms of the two residence laws.

use femtocheck_model::{Accounting, ByAccounting, ByQuantity, Quantity};

use crate::atoms::Atoms;
use crate::field::{Field, math};
use crate::hand_in::HandIn;

/// The distribution of the number of crossings, given where the session starts.
#[derive(Debug, Clone)]
pub struct Crossings<T> {
    /// Pr[N_b = 0].
    pub none: T,
    /// Pr[N_b = 1].
    pub one: T,
    /// Pr[N_b = 2].
    pub two: T,
    /// Pr[N_b = n + 2] / Pr[N_b = n], for every n ≥ 1.
    pub ratio: T,
}

/// The reference formulas.
#[derive(Debug, Clone)]
pub struct Formulas<T> {
    /// Every quantity in both accountings.
    pub quantities: ByAccounting<ByQuantity<T>>,
    /// The paper's N_{1,b}.
    pub from_macro: Crossings<T>,
    /// The paper's N_{2,b}.
    pub from_femto: Crossings<T>,
}

/// The reference formulas for an exponential threshold.
pub fn formulas<T: Field>(atoms: &Atoms<T>) -> Formulas<T> {
    assemble(atoms, &HandIn::exponential_wait(atoms))
}

/// What each kind of femtocell stay adds to a total, as a partial expectation.
struct Reward<T> {
    /// The stay in which the session starts, when the session outlasts it.
    first: T,
    /// The stay in which the session starts, when the session ends there too.
    only: T,
    /// A later stay that the session outlasts.
    whole: T,
    /// A later stay in which the session ends.
    last: T,
}

/// A reward summed over the session.
struct Summed<T> {
    /// Cases 1-1, 1-2, 2-1 and 2-2.
    cases: [T; 4],
    /// The total over the expected number of entries. The macro law has no part in it.
    per_entry: T,
}

pub(crate) fn assemble<T: Field>(atoms: &Atoms<T>, hand_in: &HandIn<T>) -> Formulas<T> {
    let Atoms { eta_s, eta_m, eta_f, lm_s: lm, lf_s: lf, y1, .. } = atoms.clone();
    let HandIn { whole: whole_in, last: last_in, whole_time, last_time } = hand_in;

    let (p_case1, p_case2) = (math!(eta_f / (eta_f + eta_m)), math!(eta_m / (eta_f + eta_m)));
    let entries = math!(p_case1 * eta_m / eta_s);
    // The transforms of the residual stays ψ_m and ψ_f.
    let (leaves_macro, leaves_femto) =
        (math!(eta_m * (1 - lm) / eta_s), math!(eta_f * (1 - lf) / eta_s));
    let cycles = math!(1 / (1 - lm * lf));
    let last_stay = math!((1 - lf) / eta_s - y1);
    let y2 = math!(eta_f * last_stay / eta_s);
    let t_stay = math!((1 - leaves_femto) / eta_s - y2);

    let crossings = |leaves: &T, own: &T, other: &T| Crossings {
        none: math!(1 - leaves),
        one: math!(leaves * (1 - other)),
        two: math!(leaves * other * (1 - own)),
        ratio: math!(own * other),
    };
    let from_macro = crossings(&leaves_macro, &lm, &lf);
    let from_femto = crossings(&leaves_femto, &lf, &lm);
    // Σ i·Pr[N_b = n_i], where the probabilities fall geometrically from `first`.
    let entries_in = |start: &T, first: &T| math!(start * first * cycles * cycles);

    let sum = |Reward { first, only, whole, last }: Reward<T>| {
        let ends_outside = math!(whole * (1 - lm) * cycles * cycles);
        let ends_inside = math!((last + whole * lm * (1 - lf) * cycles) * cycles);
        Summed {
            cases: [
                math!(leaves_macro * ends_outside),
                math!(leaves_macro * ends_inside),
                math!(first * (1 - lm) * cycles + leaves_femto * lm * ends_outside),
                math!(only + lm * (first * (1 - lf) * cycles + leaves_femto * ends_inside)),
            ],
            per_entry: math!(whole + last + (first + only) * eta_s / eta_f),
        }
    };

    let quantities = ByAccounting::from_fn(|accounting| {
        let (exits, unmoved) = match accounting {
            Accounting::Published => (&lf, &math!(0)),
            Accounting::Specified => (whole_in, &t_stay),
        };
        let n_t = sum(Reward {
            first: leaves_femto.clone(),
            only: math!(0),
            whole: math!(whole_in + exits),
            last: last_in.clone(),
        });
        let time = |whole: &T, last: &T| {
            sum(Reward {
                first: y2.clone(),
                only: unmoved.clone(),
                whole: whole.clone(),
                last: last.clone(),
            })
        };
        let (t_b, t_t) = (time(&y1, &last_stay), time(whole_time, last_time));
        let total = |summed: &Summed<T>| entries.clone() * summed.per_entry.clone();

        ByQuantity::from_fn(|quantity| match quantity {
            Quantity::PCase1 => p_case1.clone(),
            Quantity::PCase2 => p_case2.clone(),
            Quantity::Alpha => math!(whole_in / lf),
            Quantity::Beta => math!(last_in / (1 - lf)),
            Quantity::Tau => math!(y2 / leaves_femto),
            Quantity::Sigma => math!(last_stay / (1 - lf)),
            Quantity::Xi => math!(y1 / lf),
            Quantity::Phi => math!(whole_time / whole_in),
            Quantity::Rho => math!(last_time / last_in),
            Quantity::Y1 => y1.clone(),
            Quantity::Y2 => y2.clone(),
            Quantity::X1 => entries_in(&p_case1, &from_macro.two),
            Quantity::X2 => entries_in(&p_case1, &from_macro.one),
            Quantity::X3 => entries_in(&p_case2, &from_femto.two),
            Quantity::TStay => t_stay.clone(),
            Quantity::Nb => math!(2 * entries),
            Quantity::Nt11 => n_t.cases[0].clone(),
            Quantity::Nt12 => n_t.cases[1].clone(),
            Quantity::Nt21 => n_t.cases[2].clone(),
            Quantity::Nt22 => n_t.cases[3].clone(),
            Quantity::Nt => total(&n_t),
            Quantity::Tb11 => t_b.cases[0].clone(),
            Quantity::Tb12 => t_b.cases[1].clone(),
            Quantity::Tb21 => t_b.cases[2].clone(),
            Quantity::Tb22 => t_b.cases[3].clone(),
            Quantity::Tb => total(&t_b),
            Quantity::Tt11 => t_t.cases[0].clone(),
            Quantity::Tt12 => t_t.cases[1].clone(),
            Quantity::Tt21 => t_t.cases[2].clone(),
            Quantity::Tt22 => t_t.cases[3].clone(),
            Quantity::Tt => total(&t_t),
            Quantity::Theta => math!(1) - n_t.per_entry.clone() / math!(2),
            Quantity::Lambda => t_t.per_entry.clone() / t_b.per_entry.clone(),
        })
    });
    Formulas { quantities, from_macro, from_femto }
}
