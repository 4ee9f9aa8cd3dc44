//! The joint law of the counts that the model predicts, built up one stay at a time.

use femtocheck_model::{Accounting, ByAccounting, Layer};
use femtocheck_numeric::{Plan, Sequence};

use crate::counts::entries;
use crate::names::read;
use crate::{Counts, Sessions, Setting, Stays};

/// The law reaches past the crossings that are this rare by a margin, so that a series over them
/// is seen to end within it. Sessions with more crossings than the limit are out of reach.
const RARE: f64 = 1e-16;
const MARGIN: u32 = 40;
const MOST_CROSSINGS: u32 = 400;

/// What the timer does in one kind of stay.
struct Entry {
    /// The probability of a hand-in.
    chance: f64,
    /// The mean time in the femtocell without a hand-in, and with one.
    lengths: [f64; 2],
    /// The mean time attached, given a hand-in.
    attached: f64,
}

impl Setting {
    /// The joint law of the counts, less the outcomes whose probability is below `least`.
    pub fn expected_counts(&self, least: f64) -> Option<Counts> {
        let mut all = expected_sessions(self)?;
        all.retain(|sessions| sessions.weight >= least);
        Some(Counts::new(&all))
    }
}

fn expected_sessions(setting: &Setting) -> Option<Vec<Sessions>> {
    let names = setting.names(Accounting::Published);
    let value = |text: &str| Some(names.value(&read(text), Plan::FINE)?.centre);
    let entry = |chance: &str, mean: &str, attached: &str, part_without: &str| {
        let (chance, part_without) = (value(chance)?, value(part_without)?);
        let lengths = [part_without / (1.0 - chance), (value(mean)? - part_without) / chance];
        Some(Entry { chance, lengths, attached: value(attached)? })
    };
    let whole = entry("alpha", "xi", "phi", "E(t_f*exp(-(eta_s + eta_o)*t_f))/Lf(eta_s)")?;
    let ends_first = "E(t_s*exp(-eta_o*t_s)*(1 - F_f(t_s)))/(1 - Lf(eta_s))";
    let last = entry("beta", "sigma", "rho", ends_first)?;
    let (first_left, first_kept) = (value("tau")?, value("t_stay/P2(0)")?);

    let mut all = Vec::new();
    for (start, share) in [(Layer::Macro, value("p_case1")?), (Layer::Femto, value("p_case2")?)] {
        // The probability of each number of hand-ins in the whole stays so far.
        let (mut chances, mut rare) = (vec![1.0], 0);
        for crossings in 0..=MOST_CROSSINGS {
            let weight = share * setting.crossings(start).term(crossings.into())?.centre;
            rare += u32::from(weight < RARE);
            if rare > MARGIN {
                break;
            }
            let (stays, has_last) = entries(start, crossings);
            if chances.len() == stays as usize {
                chances = with_one_more(&chances, whole.chance);
            }
            let first_exits = u32::from(start == Layer::Femto && crossings > 0);
            let first = match start {
                Layer::Macro => 0.0,
                Layer::Femto => [first_kept, first_left][first_exits as usize],
            };
            let endings = match has_last {
                true => {
                    vec![(0, 1.0 - last.chance, last.lengths[0]), (1, last.chance, last.lengths[1])]
                }
                false => vec![(0, 1.0, 0.0)],
            };
            for (handed, chance) in (0..).zip(&chances) {
                let (with, without) = (f64::from(handed), f64::from(stays - handed));
                let in_whole = without * whole.lengths[0] + with * whole.lengths[1];
                all.extend(endings.iter().map(|&(last_handed, last_chance, in_last)| Sessions {
                    start,
                    weight: weight * chance * last_chance,
                    crossings,
                    hand_ins: handed + last_handed,
                    handovers: ByAccounting {
                        published: first_exits + handed + stays + last_handed,
                        specified: first_exits + 2 * handed + last_handed,
                    },
                    baseline: Stays { first, whole: in_whole, last: in_last },
                    timed: Stays {
                        first,
                        whole: with * whole.attached,
                        last: f64::from(last_handed) * last.attached,
                    },
                }));
            }
        }
    }
    Some(all)
}

fn with_one_more(chances: &[f64], chance: f64) -> Vec<f64> {
    let (same, raised) = (chances.iter().chain(&[0.0]), [0.0].iter().chain(chances));
    same.zip(raised).map(|(same, raised)| same * (1.0 - chance) + raised * chance).collect()
}
