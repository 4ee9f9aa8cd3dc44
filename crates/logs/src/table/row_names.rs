//! Tells R's row names, which have no name in the header, from an extra cell at the end of a row.

use crate::note::NoteKind;
use crate::table::quoting::Layout;
use crate::table::row::Row;
use crate::values::cells::looks_like_time;
use crate::values::rules::Rules;

/// If the first cell of each row names the row, says how sure that is. `layer` is the layer column,
/// with the values that are sought in it.
pub(crate) fn detect(
    mut rows: Vec<Row>,
    layout: &Layout,
    layer: Option<(usize, &Rules)>,
) -> Option<NoteKind> {
    rows.retain_mut(|row| layout.split(row) && row.width() > 1);
    let has_one_more =
        |row: &Row| row.width() > layout.width && !row.is_filled_from(layout.width + 1);
    if rows.is_empty() || !rows.iter().all(has_one_more) {
        return None;
    }
    let cells = |column: usize| rows.iter().map(move |row| row.cell(column));
    let evidence = [0, 1].map(|shift| {
        let holds_value = layer
            .is_some_and(|(column, rules)| cells(column + shift).any(|cell| rules.names(cell)));
        (cells(layout.measure + shift).all(looks_like_time), holds_value)
    });
    let numbers: Option<Vec<u64>> =
        cells(0).map(|cell| str::from_utf8(cell).ok()?.parse().ok()).collect();
    let counts_rows =
        numbers.as_ref().is_some_and(|all| all.iter().copied().eq(1..=all.len() as u64));
    let rises = numbers.is_some_and(|all| all.is_sorted_by(|a, b| a < b));
    let is_quoted = rows.iter().all(|row| row.text.starts_with(b"\""));
    // Rows that merely end in a separator look the same, so only the layer's place can tell.
    let is_last_blank = !rows.iter().any(|row| row.is_filled_from(layout.width));
    match evidence {
        _ if is_last_blank && !matches!(evidence, [(_, false), (_, true)]) => None,
        [_, (false, _)] | [(true, true), (true, false)] => None,
        [(false, _), _] | [(_, false), (_, true)] => Some(NoteKind::Assumed),
        _ if counts_rows || rises && is_quoted => Some(NoteKind::Assumed),
        // Row numbers with some left out look just like times.
        _ if rises => Some(NoteKind::Doubtful),
        _ => None,
    }
}
