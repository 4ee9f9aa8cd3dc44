//! Θ and Λ along one parameter: closed-form curves with simulated points.

mod claims;
mod paper;
mod sample;
mod sweep;

use femtocheck_model::Effort;

use crate::{Agreement, Figure, FigureError, Miss};

/// Figs. 5–7, and how all their points agree with their curves.
pub(crate) fn figures(
    effort: Effort,
    seed: u64,
) -> Result<(Vec<Figure>, Agreement, Vec<Miss>), FigureError> {
    let runs = paper::all().into_iter().map(|sweep| sweep.run(effort, seed));
    let (mut figures, parts): (Vec<_>, Vec<_>) = runs.collect::<Result<_, _>>()?;
    let all = parts.concat();
    let (agreement, mut misses) = (Agreement::of(&all), Vec::new());
    for (figure, part) in figures.iter_mut().zip(&parts) {
        figure.simulated = Agreement::of_part(part, all.len()).summary();
        misses.extend(agreement.misses(&figure.id, part));
    }
    Ok((figures, agreement, misses))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_that_is_off_by_one_per_cent_disagrees_in_every_figure() {
        for sweep in paper::all() {
            let (figure, mut comparisons) = sweep.run(Effort::Quick, 1).unwrap();
            assert_eq!(Agreement::of(&comparisons).disagree, 0, "{}", figure.id);
            comparisons.iter_mut().for_each(|each| each.exact *= 1.01);
            assert!(Agreement::of(&comparisons).disagree > 0, "{}", figure.id);
        }
    }
}
