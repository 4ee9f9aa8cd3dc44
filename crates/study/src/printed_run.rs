//! Judges Table II's simulated cells, although the paper does not say how long it simulated.
//!
//! In a run of n sessions, a column's four relative errors r are nearly normal with covariance
//! C/n, where C is that of one session. So n·Σ rᵀC⁻¹r over the columns has a χ² law, which gives n.
//! Any errors fit some n, so the verdict comes from two tests that do not depend on it.

use femtocheck_digits::round_significant;
use femtocheck_model::Quantity::{Lambda, Nb, Nt, Tb, Theta, Tt};
use femtocheck_model::{ByAccounting, Layer, Quantity, Scenario};
use femtocheck_simulation::{Trace, trace};
use nalgebra::{Matrix4, Vector4};
use rayon::prelude::*;
use statrs::function::beta::beta_reg;
use statrs::function::gamma::gamma_lr;

use crate::best::rounded;
use crate::bisect::edge;
use crate::error::{Result, StudyError};
use crate::paper::PrintedTable;
use crate::{Baseline, PrintedRun};

/// The order of every vector here.
const ROWS: [Quantity; 4] = [Nt, Tt, Theta, Lambda];
/// C is measured on this many batches of sessions, which gives n to about 2%.
const BATCHES: u64 = 8;
const BATCH_SESSIONS: usize = 5000;
/// Each of the two tests fails one sound table in 200.
const LEAST_P: f64 = 0.005;

/// The inverse of C for each column.
pub(crate) struct Weights(Vec<Matrix4<f64>>);

impl Weights {
    pub fn measure(columns: &[Scenario], seed: u64) -> Result<Self> {
        let invert = |scenario| inverse(covariance(scenario, seed)?);
        columns.par_iter().map(invert).collect::<Result<_>>().map(Self)
    }
}

fn inverse(matrix: Matrix4<f64>) -> Result<Matrix4<f64>> {
    let singular = || StudyError::Data("Table II's rows are not independent".into());
    matrix.try_inverse().ok_or_else(singular)
}

pub(crate) fn judge(
    table: &PrintedTable,
    columns: &[Scenario],
    weights: &Weights,
) -> Result<PrintedRun> {
    let (mut errors, mut baselines) = (Vec::new(), Vec::new());
    for (column, scenario) in columns.iter().enumerate() {
        let exact = femtocheck_closed::evaluate(scenario).published;
        let (mut cells, mut error) = ([0.0; 4], Vector4::zeros());
        for (place, quantity) in ROWS.into_iter().enumerate() {
            let row = table.row(quantity)?;
            cells[place] = row.simulated[column].value / row.scale().0;
            error[place] = cells[place] / exact[quantity]? - 1.0;
        }
        let [n_t, t_t, theta, lambda] = cells;
        baselines.push(Baseline { n_b: rounded(n_t / (1.0 - theta)), t_b: rounded(t_t / lambda) });
        errors.push(error);
    }
    let weighted = || errors.iter().zip(&weights.0);
    let squares: Vec<f64> =
        weighted().map(|(error, weight)| error.dot(&(weight * error))).collect();
    let total: f64 = squares.iter().sum();

    // The part of the total that one error, shared by all columns, explains by least squares.
    let pull: Vector4<f64> = weighted().map(|(error, weight)| weight * error).sum();
    let pooled = inverse(weights.0.iter().sum())?;
    let shared = pull.dot(&(pooled * pull));

    // That part, like any one column, has four of the total's degrees of freedom. So its share of
    // the total has a Beta law. These are Fisher's F test and Cochran's C test (Annals of Eugenics
    // 11(1), 1941, 47–52).
    let (own, all) = (ROWS.len() as f64, (ROWS.len() * columns.len()) as f64);
    let chance = |part: f64| beta_reg((all - own) / 2.0, own / 2.0, (1.0 - part / total).max(0.0));
    let shared_error_p = chance(shared);
    let outlier_p = columns.len() as f64 * chance(squares.iter().copied().fold(0.0, f64::max));

    let sessions = |chi_square: f64| round_significant(chi_square / total, 2) as u64;
    let quantile =
        |p| edge(1e-3, 1e3, 1e-6, |x| Ok::<_, StudyError>(gamma_lr(all / 2.0, x / 2.0) < p));
    let exact = femtocheck_closed::evaluate(&columns[0]);
    Ok(PrintedRun {
        sessions: sessions(all),
        sessions_interval: [sessions(quantile(0.025)?), sessions(quantile(0.975)?)],
        shared_error_p: round_significant(shared_error_p, 2),
        outlier_p: round_significant(outlier_p.min(1.0), 2),
        least_p: LEAST_P,
        sound: shared_error_p.min(outlier_p) >= LEAST_P,
        baselines,
        exact_baseline: ByAccounting::try_from_fn(|each| -> Result<_> {
            Ok(Baseline { n_b: rounded(exact[each][Nb]?), t_b: rounded(exact[each][Tb]?) })
        })?,
    })
}

/// The covariance of one session's relative errors, by the delta method (Oehlert, The American
/// Statistician 46(1), 1992): Θ and Λ are ratios of means, taken to first order.
fn covariance(scenario: &Scenario, seed: u64) -> Result<Matrix4<f64>> {
    let exact = femtocheck_closed::evaluate(scenario).published;
    let means = [exact[Nb]?, exact[Nt]?, exact[Tb]?, exact[Tt]?];
    let odds = 1.0 / exact[Theta]? - 1.0;
    let mut sum = [[0.0; 4]; 4];
    for batch in 0..BATCHES {
        for session in trace(scenario, BATCH_SESSIONS, seed ^ (batch << 56))? {
            let totals = published_totals(&session);
            let [n_b, n_t, t_b, t_t] = std::array::from_fn(|at| totals[at] / means[at] - 1.0);
            let error = [n_t, t_t, odds * (n_b - n_t), t_t - t_b];
            for (row, left) in sum.iter_mut().zip(error) {
                row.iter_mut().zip(error).for_each(|(cell, right)| *cell += left * right);
            }
        }
    }
    Ok(Matrix4::from(sum) / (BATCHES as f64 * BATCH_SESSIONS as f64))
}

/// One session's N_b, N_t, T_b and T_t, as the paper counts them.
fn published_totals(session: &Trace) -> [f64; 4] {
    let crossings = session.stays.len() - 1;
    let (mut n_t, mut t_b, mut t_t) = (0.0, 0.0, 0.0);
    for stay in session.stays.iter().filter(|stay| crossings > 0 && stay.layer == Layer::Femto) {
        n_t += f64::from(u8::from(stay.hand_in.is_some()) + u8::from(stay.end < session.length));
        t_b += stay.end.min(session.length) - stay.start.max(0.0);
        t_t += stay.attached;
    }
    [crossings as f64, n_t, t_b, t_t]
}
