//! Puts a verdict into words, keeping what is proved apart from what a grid showed.

use femtocheck_digits::format_significant;

use super::claim::{Claim, Probe, Stance};
use super::region::Region;
use crate::Judgement;

pub(super) fn summary(
    claim: &Claim,
    judgement: &Judgement,
    region: Option<&Region>,
    probes: &[Probe],
) -> String {
    let Judgement { points, supporting, contradicting, immaterial, .. } = *judgement;
    let mut sentences = Vec::new();
    sentences.extend(judgement.proof.as_ref().map(|proof| {
        let subject = if proof.holds { "It" } else { "The opposite" };
        format!("{subject} is proved for every law of the stays.")
    }));
    let at = |count| match points {
        1 => "in the one setting tested".to_owned(),
        _ if count == points => format!("in all {points} settings tested"),
        _ => format!("in {count} of the {points} settings tested"),
    };
    sentences.push(match (supporting, contradicting) {
        (0, 0) => "No setting tested shows an effect either way.".to_owned(),
        (_, 0) => format!("It is true {}.", at(supporting)),
        (0, _) => format!("It is false {}.", at(contradicting)),
        _ => format!("It is true {}, and false in {contradicting}.", at(supporting)),
    });
    if immaterial > 0 {
        let slight = probes.iter().filter(|&&probe| claim.stance(probe) == Stance::Immaterial);
        let largest = slight.map(|probe| -probe.margin).fold(0.0, f64::max);
        sentences.push(format!(
            "In {immaterial} it goes the wrong way, but by at most {} percentage points, which is \
             too little to count.",
            format_significant(100.0 * largest, 1)
        ));
    }
    let undecided = points - supporting - contradicting - immaterial;
    if undecided > 0 && supporting + contradicting > 0 {
        sentences
            .push(format!("In the remaining {undecided}, the effect is too small to measure."));
    }
    sentences.extend(region.map(|region| {
        let conditions = region.conditions.join(" and ");
        if region.is_whole {
            format!("It is true only where {conditions}.")
        } else {
            format!("For example, it is true in each tested setting where {conditions}.")
        }
    }));
    sentences.join(" ")
}
