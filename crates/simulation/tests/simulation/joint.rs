use femtocheck_model::{Accounting, Layer, Quantity, Scenario};
use femtocheck_simulation::{CountBin, JointCounts, Options, joint_counts, simulate};

use crate::scenario;

const OPTIONS: Options = Options::new(150_000, 5);

fn lopsided() -> Scenario {
    scenario(120.0, "gamma:mean=30,var=300", "gamma:mean=40,var=800", "exp:15")
}

fn sum(counts: &JointCounts, term: impl Fn(&CountBin) -> f64) -> f64 {
    counts.bins.iter().map(term).sum()
}

#[test]
fn the_bins_add_up_to_the_totals_of_the_same_sessions() {
    let counts = joint_counts(&lopsided(), 200, &OPTIONS).unwrap();
    let values = simulate(&lopsided(), &OPTIONS).unwrap().values;
    assert_eq!(counts, joint_counts(&lopsided(), 200, &OPTIONS.with_threads(Some(3))).unwrap());
    for accounting in Accounting::ALL {
        let counted =
            |bin: &CountBin| f64::from(accounting == Accounting::Specified || bin.crossings > 0);
        for (quantity, total) in [
            (Quantity::Nb, sum(&counts, |bin| bin.sessions as f64 * f64::from(bin.crossings))),
            (
                Quantity::Nt,
                sum(&counts, |bin| bin.sessions as f64 * f64::from(bin.handovers[accounting])),
            ),
            (Quantity::Tb, sum(&counts, |bin| counted(bin) * bin.baseline.total.sum)),
            (Quantity::Tt, sum(&counts, |bin| counted(bin) * bin.timed.total.sum)),
        ] {
            let mean = values[accounting][quantity].unwrap().value;
            assert!((total / 150_000.0 / mean - 1.0).abs() < 1e-12, "{quantity}, {accounting}");
        }
    }
    let t_t = values.specified[Quantity::Tt].unwrap();
    let variance = sum(&counts, |bin| bin.timed.total.squares) / 150_000.0 - t_t.value * t_t.value;
    assert!(((variance / 150_000.0).sqrt() / t_t.error - 1.0).abs() < 1e-9);
}

/// With Gamma stays of shape 2 and scale 20 s, α is 1 − ((1 + 20/120)/(1 + 20/120 + 20/15))².
#[test]
fn hand_ins_in_two_whole_stays_are_binomial() {
    let counts = joint_counts(&lopsided(), 4, &OPTIONS).unwrap();
    assert!(counts.past_limit(Layer::Macro) > 0);
    let bins = counts.bins.iter().filter(|bin| bin.start == Layer::Macro && bin.crossings == 4);
    let sessions: Vec<_> = bins.map(|bin| bin.sessions as f64).collect();
    let (all, miss): (f64, f64) = (sessions.iter().sum(), 49.0 / 225.0);
    let chances = [miss * miss, 2.0 * miss * (1.0 - miss), (1.0 - miss) * (1.0 - miss)];
    assert_eq!(sessions.len(), 3);
    for (seen, chance) in sessions.into_iter().zip(chances) {
        assert!((seen - all * chance).abs() < 4.0 * (all * chance).sqrt(), "{seen} of {all}");
    }
}
