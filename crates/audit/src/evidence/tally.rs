//! A formula's value on the simulator's tally of the joint law of the counts.
//!
//! A formula may be any function of that law, so its standard error comes from the jackknife: the
//! spread of its values with one batch of sessions left out at a time (Efron and Stein, The Annals
//! of Statistics 9(3), 1981).

use std::collections::BTreeMap;

use femtocheck_model::Accounting;
use femtocheck_numeric::{Ball, SAMPLING_ERRORS};
use femtocheck_setting::{Counts, Sessions, Setting, Stays};
use femtocheck_simulation::{CountBin, FemtoTime, MAX_JOINT_CROSSINGS, Options, joint_counts};

use super::Subject;
use super::subject::Drawn;

const BATCHES: u64 = 32;

/// An outcome that is expected less often than this may be missing from a tally, or too thinly
/// there for its spread to show.
const FEWEST_SESSIONS: f64 = 30.0;

pub(super) struct Tally {
    whole: Counts,
    without_one_batch: Vec<Counts>,
    /// The expected law, less the outcomes that are too rare to tally.
    common: Counts,
}

impl Tally {
    pub fn new(setting: &Setting, sessions: u64, seed: u64) -> Option<Self> {
        let scenario = &setting.scenario();
        let play = |batch: u64| {
            let options = Options::new(sessions / BATCHES, seed.wrapping_add((batch + 1) << 32));
            Some(joint_counts(scenario, MAX_JOINT_CROSSINGS, &options).ok()?.bins)
        };
        let batches: Vec<_> = (0..BATCHES).map(play).collect::<Option<_>>()?;
        let without = |left_out| {
            let kept = batches.iter().enumerate().filter(|(number, _)| *number != left_out);
            pooled(kept.flat_map(|(_, bins)| bins))
        };
        Some(Self {
            common: setting.expected_counts(FEWEST_SESSIONS / sessions as f64)?,
            whole: pooled(batches.iter().flatten()),
            without_one_batch: (0..batches.len()).map(without).collect(),
        })
    }

    /// The formula's value on the tally. `expected` is its value on the model's law, and the range
    /// is widened by the part of that which comes from outcomes too rare to tally.
    pub fn value(
        &self,
        subject: &Subject,
        setting: &Setting,
        accounting: Accounting,
        expected: Ball,
    ) -> Option<Drawn> {
        let plan = subject.plan().within(subject.plan().steps / 8);
        let on = |counts| setting.names(accounting).with_tally(counts).value(subject.formula, plan);
        let whole = on(&self.whole).filter(|it| it.radius < it.centre.abs())?;
        let others: Vec<_> = self.without_one_batch.iter().map(on).collect::<Option<_>>()?;
        let count = others.len() as f64;
        let mean = others.iter().map(|it| it.centre).sum::<f64>() / count;
        let squares: f64 = others.iter().map(|it| (it.centre - mean) * (it.centre - mean)).sum();
        let error = (squares * (count - 1.0) / count).sqrt();
        let of_rare = (on(&self.common)? - expected).magnitude();
        Some(Drawn { range: whole.widened(SAMPLING_ERRORS * error + of_rare), error })
    }
}

fn pooled<'a>(bins: impl Iterator<Item = &'a CountBin>) -> Counts {
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for bin in bins {
        let key = (bin.start as u8, bin.crossings, bin.hand_ins, bin.handovers.specified);
        alike.entry(key).or_default().push(bin);
    }
    Counts::new(&alike.values().map(|bins| sessions(bins)).collect::<Vec<_>>())
}

fn sessions(alike: &[&CountBin]) -> Sessions {
    let weight = alike.iter().map(|bin| bin.sessions).sum::<u64>() as f64;
    let stays = |time: fn(&CountBin) -> &FemtoTime| {
        let mean = |part: fn(&FemtoTime) -> f64| {
            alike.iter().map(|bin| part(time(bin))).sum::<f64>() / weight
        };
        Stays {
            first: mean(|time| time.first.sum),
            whole: mean(|time| time.whole.sum),
            last: mean(|time| time.last.sum),
        }
    };
    let CountBin { start, crossings, hand_ins, handovers, .. } = *alike[0];
    let (baseline, timed) = (stays(|bin| &bin.baseline), stays(|bin| &bin.timed));
    Sessions { start, weight, crossings, hand_ins, handovers, baseline, timed }
}

#[cfg(test)]
mod tests {
    use super::{Accounting, Subject, Tally};
    use crate::Notation;
    use crate::evidence::scenarios::setting;

    #[test]
    fn the_error_of_a_share_of_sessions_is_the_binomial_one() {
        let (setting, sessions, accounting) = (setting(0), 64_000, Accounting::Published);
        let formula = Notation::Plain.read_formula("Pr(N_b = 0)").unwrap();
        let subject = Subject::new(&formula);
        let share = subject.value(&setting, accounting).unwrap().0.ball;
        let tally = Tally::new(&setting, sessions, 1).unwrap();
        let drawn = tally.value(&subject, &setting, accounting, share).unwrap();
        let binomial = (share.centre * (1.0 - share.centre) / sessions as f64).sqrt();
        // From 32 batches, an error is itself uncertain by about an eighth.
        assert!((drawn.error / binomial - 1.0).abs() < 0.5, "{} for {binomial}", drawn.error);
        assert!(drawn.range.overlaps(share));
    }
}
