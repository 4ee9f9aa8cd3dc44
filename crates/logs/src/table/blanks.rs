//! Splits lines whose columns are set off by spaces.

use std::ops::Range;

/// Stands for any run of spaces and tabs.
pub(crate) const SPACES: u8 = b' ';

/// Stands for a tab or at least two spaces, so that a cell may hold single ones.
pub(crate) const WIDE_SPACES: u8 = 1;

pub(crate) fn is_blanks(separator: u8) -> bool {
    matches!(separator, SPACES | WIDE_SPACES)
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(crate) fn split(text: &[u8], separator: u8, cells: &mut Vec<Range<usize>>) {
    let ends_cell = |at: usize| match text.get(at..).unwrap_or_default() {
        [] | [b'\t', ..] | [b' '] | [b' ', b' ' | b'\t', ..] => true,
        [b' ', ..] => separator == SPACES,
        _ => false,
    };
    let (mut at, mut may_close) = (0, true);
    loop {
        at += text[at..].iter().take_while(|byte| is_blank(byte)).count();
        if at == text.len() {
            return;
        }
        if text[at] == b'"' && may_close {
            let closes =
                |&end: &usize| text[end] == b'"' && text[end - 1] != b'\\' && ends_cell(end + 1);
            if let Some(end) = (at + 1..text.len()).find(closes) {
                cells.push(at + 1..end);
                at = end + 1;
                continue;
            }
            may_close = false;
        }
        let end = (at..text.len()).find(|&end| ends_cell(end)).unwrap_or(text.len());
        cells.push(at..end);
        at = end;
    }
}

/// Joins each cell to the one before it where `belongs` says that the two are one.
pub(crate) fn join(text: &[u8], cells: &mut Vec<Range<usize>>, belongs: fn(&[u8], &[u8]) -> bool) {
    cells.dedup_by(|next, first| {
        let is_one = belongs(&text[first.clone()], &text[next.clone()]);
        if is_one {
            first.end = next.end;
        }
        is_one
    });
}

/// `2024-03-04` and `08:00:00`.
pub(crate) fn is_date_and_time(first: &[u8], next: &[u8]) -> bool {
    let is_numbers = |cell: &[u8], marks: &[u8]| {
        let mark = cell.iter().position(|byte| !byte.is_ascii_digit());
        mark.is_some_and(|at| at > 0 && marks.contains(&cell[at]))
    };
    let is_date = is_numbers(first, b"-/")
        || is_numbers(first, b".") && first.iter().filter(|&&byte| byte == b'.').count() == 2;
    is_date && !first.contains(&b':') && is_numbers(next, b":")
}

/// `time` and `(s)`.
pub(crate) fn is_name_and_unit(_: &[u8], next: &[u8]) -> bool {
    matches!(next, [b'(', .., b')'] | [b'[', .., b']'])
}
