//! Says which rows were skipped for their layer or their time, and whether that is too many.

use femtocheck_text::words::{counted, listed, quoted};

use crate::note::{Note, NoteKind};
use crate::options::{Blank, LogFormat};
use crate::table::oddities::{Oddity, Screen};
use crate::time::order::Order;
use crate::values::layers::Layers;
use crate::values::rules::Meaning;

/// `used` is the number of rows that have a layer.
pub(crate) fn about_layers(
    file: &str,
    screen: &Screen,
    layers: &Layers,
    used: u64,
    format: &LogFormat,
) -> Vec<Note> {
    let values = |meaning| {
        let seen = layers.seen().filter(|(_, count)| count.meaning == meaning);
        listed(seen.map(|(label, _)| &label.written))
    };
    let mut notes = Vec::new();
    let mut report = |oddity, reason: String, remedy: Option<&str>| {
        let Some(rows) = screen.occurrences(oddity) else { return };
        let (place, count) = (rows.place(file), counted(rows.count, "row"));
        let is_large_share = rows.count > 2 && 3 * rows.count > used;
        let (kind, remedy) = match remedy.filter(|_| is_large_share) {
            Some(remedy) => {
                (NoteKind::Doubtful, format!(". That is over a quarter of the log: {remedy}"))
            }
            None => (NoteKind::Rows, String::new()),
        };
        notes.push(kind.says(format!(
            "{place}: {count} skipped {reason}, so the stay before goes on{remedy}"
        )));
    };
    let say_blank = "say what an empty layer means with --blank macro, small or skip";
    let say_blank = Some(say_blank).filter(|_| format.blank != Some(Blank::Skip));
    report(Oddity::BlankLayer, "for want of a layer".into(), say_blank);
    let has_both_lists = !format.small.is_empty() && !format.macrocell.is_empty();
    let list_it = Some("if such a value means the macrocell, list it in --macro");
    let list_it = list_it.filter(|_| !has_both_lists);
    let no_layer = format!("for a value that is no layer ({})", values(Meaning::NoLayer));
    report(Oddity::NoLayer, no_layer, list_it);
    let unlisted =
        if has_both_lists { "is in neither --small nor --macro" } else { "is no number" };
    let unlisted = format!("for a value that {unlisted} ({})", values(Meaning::Unlisted));
    report(Oddity::Unlisted, unlisted, list_it);

    notes.extend(about_shifted_cells(file, layers));
    notes
}

/// A separator inside a cell that has no quotes moves another cell into the layer column.
fn about_shifted_cells(file: &str, layers: &Layers) -> Option<Note> {
    let with_layer = || layers.seen().filter(|(_, count)| count.meaning.layer().is_some());
    let (rows, ragged) = with_layer().fold((0, 0), |(a, b), (_, n)| (a + n.rows, b + n.ragged));
    let (label, _) = with_layer().find(|(_, count)| count.ragged == count.rows)?;
    (2 * ragged < rows).then(|| {
        NoteKind::Doubtful.says(format!(
            "{file}: the layer {} occurs only in rows with too many or too few cells, so it may \
             come from another column; put quotes around cells that hold the separator",
            quoted(&label.written)
        ))
    })
}

/// `rows` counts the dropped ones too.
pub(crate) fn about_order(file: &str, order: &Order, rows: u64) -> Option<Note> {
    /// No slip of the hand or the clock spoils this many rows in a row.
    const LONG_STRETCH: u64 = 100;
    let dropped = order.dropped.any()?;
    let (place, count) = (dropped.place(file), counted(dropped.count, "row"));
    let message = format!("{place}: {count} skipped to put the clock in order (--backwards drop)");
    let are_many = dropped.count > 3 && 5 * dropped.count > rows;
    Some(if are_many || order.longest_stretch >= LONG_STRETCH {
        NoteKind::Doubtful.says(format!(
            "{message}. So many suggest several phones or drives; try --run or --split-backwards"
        ))
    } else {
        NoteKind::Rows.says(message)
    })
}
