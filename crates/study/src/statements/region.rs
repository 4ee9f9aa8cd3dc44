//! The largest box of a grid in which a statement holds.

use std::ops::Range;

use super::claim::{Claim, Stance};
use super::grid::{Grid, Setting, Values};
use super::measure::Bench;
use crate::bisect::edge;
use crate::error::Result;

pub(super) struct Region {
    /// Whether every supporting point lies inside it.
    pub is_whole: bool,
    /// A condition for each axis that it does not span.
    pub conditions: Vec<String>,
}

/// `stances` are in the order of [`Grid::points`].
pub(super) fn region(
    claim: &Claim,
    grid: &Grid,
    stances: &[Stance],
    base: Setting,
    bench: Bench,
) -> Result<Region> {
    let cells: Vec<_> = stances
        .iter()
        .map(|&stance| {
            (stance != Stance::Contradicts).then_some(usize::from(stance == Stance::Supports))
        })
        .collect();
    let nodes: Vec<_> = grid.0.values().map(Values::nodes).collect();
    let (supporting, spans) = best_box(&cells, &nodes.iter().map(Vec::len).collect::<Vec<_>>());
    let is_whole = supporting == stances.iter().filter(|&&it| it == Stance::Supports).count();
    let sides = || grid.axes().zip(&nodes).zip(&spans);
    let side = |nodes: &[f64], span: &Range<usize>| Values::List(nodes[span.clone()].to_vec());
    let mut inside = Grid(sides().map(|((axis, nodes), span)| (axis, side(nodes, span))).collect());

    let mut conditions = Vec::new();
    for ((axis, nodes), span) in sides() {
        let holds_at = |value| -> Result<bool> {
            let mut face = inside.clone();
            face.0.insert(axis, Values::List(vec![value]));
            for point in face.points(base) {
                if claim.weakest(point, bench)?.margin < -claim.tolerance {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        // If the box holds every supporting point, its edge is where the statement turns false,
        // and bisection finds it. Otherwise the box is only an example, and keeps the grid's values.
        let bound = |last: usize, beyond: Option<usize>| {
            let outside = beyond.and_then(|index| nodes.get(index));
            let found = outside.map(|&outside| match grid.0[&axis] {
                Values::Range { .. } if is_whole => edge(nodes[last], outside, 1e-6, holds_at),
                Values::Range { .. } | Values::List(_) => Ok(nodes[last]),
            });
            found.transpose()
        };
        let low = bound(span.start, span.start.checked_sub(1))?;
        let high = bound(span.end - 1, Some(span.end))?;
        // The box has grown along this axis, and the edges on later axes must allow for that.
        let widened = nodes[span.clone()].iter().copied().chain(low).chain(high).collect();
        inside.0.insert(axis, Values::List(widened));

        let name = axis.name();
        conditions.extend(match [low, high].map(|bound| bound.map(|value| axis.show(value))) {
            [None, None] => None,
            [Some(low), Some(high)] if low == high => Some(format!("{name} is {low}")),
            [Some(low), Some(high)] => Some(format!("{name} is between {low} and {high}")),
            [Some(low), None] => Some(format!("{name} is at least {low}")),
            [None, Some(high)] => Some(format!("{name} is at most {high}")),
        });
    }
    Ok(Region { is_whole, conditions })
}

/// The box of `cells` with the greatest sum and no `None` in it, as that sum and a range on each
/// axis. A tie goes to the box that starts first, and then to the longest.
fn best_box(cells: &[Option<usize>], shape: &[usize]) -> (usize, Vec<Range<usize>>) {
    let Some((&length, rest)) = shape.split_first() else {
        return (cells[0].unwrap_or(0), Vec::new());
    };
    let slices: Vec<_> = cells.chunks(cells.len() / length).collect();
    let mut best: (usize, Vec<Range<usize>>) = (0, Vec::new());
    for start in 0..length {
        let mut merged = vec![Some(0); slices[0].len()];
        for (end, slice) in slices.iter().enumerate().skip(start) {
            for (sum, cell) in merged.iter_mut().zip(*slice) {
                *sum = sum.zip(*cell).map(|(sum, cell)| sum + cell);
            }
            if merged.iter().all(Option::is_none) {
                break;
            }
            let (sum, mut spans) = best_box(&merged, rest);
            let lengthens = sum == best.0 && best.1.first().is_some_and(|span| span.start == start);
            if sum > best.0 || lengthens {
                spans.insert(0, start..end + 1);
                best = (sum, spans);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::best_box;

    #[test]
    fn the_best_box_avoids_every_gap_and_takes_in_neutral_cells() {
        let (gap, neutral, one) = (None, Some(0), Some(1));
        let cells = [[one, gap, gap, one], [gap, one, one, neutral], [one, one, one, neutral]];
        assert_eq!(best_box(cells.as_flattened(), &[3, 4]), (4, vec![1..3, 1..4]));
    }
}
