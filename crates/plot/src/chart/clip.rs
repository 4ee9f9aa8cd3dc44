//! Cuts lines at the frame. Plotters would slide whatever lies outside onto the border.

/// A pair of positions. The frame is the unit square.
pub(crate) type Position = (f64, f64);

/// Rounding may leave a value at the end of an axis this far beyond it.
const SLACK: f64 = 1e-9;

pub(crate) fn is_inside((x, y): Position) -> bool {
    [x, y].iter().all(|each| (-SLACK..=1.0 + SLACK).contains(each))
}

/// The pieces of a line that lie within the frame. The line breaks at each `None`.
pub(crate) fn pieces(line: &[Option<Position>]) -> Vec<Vec<Position>> {
    let mut pieces: Vec<Vec<Position>> = Vec::new();
    for pair in line.windows(2) {
        let Some((from, to)) = pair[0].zip(pair[1]).and_then(|(a, b)| segment(a, b)) else {
            continue;
        };
        match pieces.last_mut() {
            Some(piece) if piece.last() == Some(&from) => piece.push(to),
            _ => pieces.push(vec![from, to]),
        }
    }
    pieces
}

/// Liang and Barsky's clipping (ACM Transactions on Graphics 3(1), 1984): narrows the stretch of
/// the segment to each axis's range in turn.
fn segment(a: Position, b: Position) -> Option<(Position, Position)> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (start, change) in [(a.0, b.0 - a.0), (a.1, b.1 - a.1)] {
        if change != 0.0 {
            let (low, high) = ((-SLACK - start) / change, (1.0 + SLACK - start) / change);
            enters = enters.max(low.min(high));
            leaves = leaves.min(low.max(high));
        } else if !is_inside((start, start)) {
            return None;
        }
    }
    let along = |t: f64| if t == 1.0 { b } else { (a.0 + t * (b.0 - a.0), a.1 + t * (b.1 - a.1)) };
    (enters < leaves).then(|| (along(enters), along(leaves)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_and_returns_is_two_pieces() {
        let pieces = pieces(&[Some((0.0, 0.5)), Some((0.5, 1.5)), Some((1.0, 0.5))]);
        let ends: Vec<_> = pieces.concat().iter().map(|(x, y)| format!("{x:.3} {y:.3}")).collect();
        assert_eq!(pieces.len(), 2);
        assert_eq!(ends, ["0.000 0.500", "0.250 1.000", "0.750 1.000", "1.000 0.500"]);
    }

    #[test]
    fn nothing_is_left_of_a_line_outside_or_across_a_break() {
        assert!(pieces(&[Some((0.0, 2.0)), Some((1.0, 2.0))]).is_empty());
        assert!(pieces(&[Some((-1.0, 0.5)), Some((0.5, 2.0))]).is_empty());
        assert!(pieces(&[Some((0.1, 0.5)), None, Some((0.9, 0.5))]).is_empty());
    }
}
