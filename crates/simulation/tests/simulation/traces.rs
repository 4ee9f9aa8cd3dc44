use femtocheck_model::{Layer, Quantity, Scenario};
use femtocheck_simulation::{Case, Trace, trace};

use crate::{play, scenario};

#[test]
fn a_trace_is_an_unbroken_path_that_obeys_the_timer() {
    let traces = trace(&scenario(60.0, "exp:20", "gamma:15,sd=20", "fixed:6"), 2000, 1).unwrap();
    for case in Case::ALL {
        assert!(traces.iter().any(|each| each.case == case), "{case}");
    }
    for Trace { case, length, stays, .. } in traces {
        let (first, last) = (stays[0], stays[stays.len() - 1]);
        assert!(first.start < 0.0 && last.start < length && length <= last.end);
        assert_eq!(case.to_string(), format!("{}-{}", first.layer as u8 + 1, last.layer as u8 + 1));
        for pair in stays.windows(2) {
            let stay = pair[1];
            assert!(pair[0].end == stay.start && pair[0].layer != stay.layer);
            let fires = stay.layer == Layer::Femto && stay.start + 6.0 < stay.end.min(length);
            assert_eq!(stay.hand_in, fires.then_some(stay.start + 6.0));
            assert_eq!(stay.hand_out, (fires && stay.end < length).then_some(stay.end));
        }
    }
}

/// Traces are played one by one, so they check the bookkeeping of the batches.
#[test]
fn traces_agree_with_the_batches_in_mean_and_spread() {
    const SESSIONS: usize = 100_000;
    let [scenario, ..] = Scenario::table_two();
    let traces = trace(&scenario, SESSIONS, 2).unwrap();
    let batches = play(&scenario, SESSIONS as u64).values.specified;
    for quantity in [Quantity::Nt, Quantity::Tt] {
        let total = |trace: &Trace| -> f64 {
            let stays = trace.stays.iter();
            match quantity {
                Quantity::Tt => stays.map(|stay| stay.attached).sum(),
                _ => stays.flat_map(|stay| [stay.hand_in, stay.hand_out]).flatten().count() as f64,
            }
        };
        let n = SESSIONS as f64;
        let mean = traces.iter().map(total).sum::<f64>() / n;
        let error = traces.iter().map(|each| (total(each) - mean).powi(2)).sum::<f64>().sqrt() / n;
        let batched = batches[quantity].unwrap();
        assert!((batched.value - mean).abs() < 4.5 * libm::hypot(error, batched.error));
        assert!((batched.error / error - 1.0).abs() < 0.05, "{quantity}");
    }
}
