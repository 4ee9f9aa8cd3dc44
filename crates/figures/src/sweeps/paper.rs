//! The settings of Figs. 5–7: the ranges that Section VI states, and our choices for the rest.

use femtocheck_digits::round_significant;
use femtocheck_model::Law;
use femtocheck_plot::Axis;

use super::claims;
use super::sweep::Sweep;
use crate::numbers::{SMOOTH, listed, log_grid};
use crate::setting::{
    note_inferred_session, rate_label, scenario, table_two, table_two_stays, variance_factor,
};
use crate::{Figure, Origin};

/// The mean stay of Figs. 6 and 7, in seconds.
const SHORT_STAY: f64 = 15.0;
/// The mean thresholds of Figs. 6 and 7, in seconds.
const THRESHOLDS: [f64; 4] = [2.0, 5.0, 15.0, 60.0];

pub(super) fn all() -> [Sweep; 3] {
    [mean_stay(), variance_of_stay(), session_length()]
}

fn mean_stay() -> Sweep {
    let (ratios, (low, high)) = ([100.0, 10.0, 1.0, 0.1], (1.0, 1000.0));
    let mut figure = Figure::numbered(5, "The effect of the mean stay in a femtocell");
    figure.caption = format!(
        "Θ and Λ against the mean timer, for mean stays of {} s.",
        listed(ratios.map(|ratio| table_two().session() / ratio))
    );
    note_inferred_session(&mut figure);
    figure.note(
        Origin::OurChoice,
        format!(
            "The two middle curves, the horizontal axis and its range, and Gamma stays with Table \
             II’s rule for the variance: v_f = {}/η_f, in seconds. The paper’s text does not say which curve has \
             the green diamonds. We give them to the shortest stays, which that passage is about.",
            variance_factor()
        ),
    );
    Sweep {
        figure,
        axis: Axis::log("Mean timer, E[t_o]").unit("s").range(low, high),
        grid: log_grid(low, high, SMOOTH),
        sampled: vec![2.0, 6.0, 20.0, 60.0, 200.0, 600.0],
        curves: ratios,
        label: rate_label,
        scenario: |ratio, threshold| {
            let session = table_two().session();
            scenario(session, table_two_stays(session / ratio)?, threshold)
        },
        first_is_green: true,
        claims: claims::mean_stay,
    }
}

fn variance_of_stay() -> Sweep {
    let (low, high) = (SHORT_STAY / 100.0, 1000.0 * SHORT_STAY);
    let mut figure = Figure::numbered(6, "The effect of the variance of a stay in a femtocell");
    figure.caption =
        format!("Θ and Λ against the variance of Gamma stays with a mean of {SHORT_STAY} s.");
    note_inferred_session(&mut figure);
    figure.note(
        Origin::OurChoice,
        "The four timers, and the variance as the horizontal axis. The paper gives the \
         variance as a multiple of 1/η_f, which we read in seconds.",
    );
    Sweep {
        figure,
        axis: Axis::log("Variance of a stay, v_f").unit("s²").range(0.1, 20_000.0),
        grid: log_grid(low, high, SMOOTH),
        sampled: log_grid(low, high, 6),
        curves: THRESHOLDS,
        label: threshold_label,
        scenario: |threshold, variance| {
            scenario(table_two().session(), Law::gamma(SHORT_STAY, variance)?, threshold)
        },
        first_is_green: false,
        claims: claims::variance,
    }
}

fn session_length() -> Sweep {
    /// The paper’s axis starts at 0, which no session can last. The plot cannot show the difference.
    const SHORTEST: f64 = 0.01;
    let high = 10.0 * SHORT_STAY;
    let mut figure = Figure::numbered(7, "The effect of the session length");
    figure.caption = format!(
        "Θ and Λ against the mean session, for mean stays of {SHORT_STAY} s in a femtocell and {} s \
         in the macrocell.",
        table_two().macrocell().mean()
    );
    figure.note(
        Origin::OurChoice,
        format!(
            "The four timers, and exponential stays in the femtocell, since the paper gives no \
             variance. The curves start at {SHORTEST} s."
        ),
    );
    // The curves bend most near zero, so the grid is densest there.
    let place = |index: usize| {
        let share = index as f64 / (SMOOTH - 1) as f64;
        round_significant(SHORTEST + high * share * share, 3)
    };
    Sweep {
        figure,
        axis: Axis::linear("Mean session, 1/η_s").unit("s").range(0.0, high),
        grid: (0..SMOOTH).map(place).collect(),
        sampled: vec![5.0, 15.0, 40.0, 75.0, 110.0, 145.0],
        curves: THRESHOLDS,
        label: threshold_label,
        scenario: |threshold, session| scenario(session, Law::exponential(SHORT_STAY)?, threshold),
        first_is_green: false,
        claims: |curves| claims::session_length(curves, SHORT_STAY),
    }
}

fn threshold_label(seconds: f64) -> String {
    format!("E[t_o] = {seconds} s")
}
