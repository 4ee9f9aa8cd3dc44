//! How the logs were read, in a few sentences.

use femtocheck_text::words::{counted, listed, quoted};

use crate::log_file::{Columns, LayerValue, LogFile, Shape};
use crate::micros::in_seconds;

/// One sentence for each way in which files were read, and one for the values of the layers.
pub fn describe(files: &[LogFile], layers: &[LayerValue]) -> Vec<String> {
    let mut alike = std::collections::BTreeMap::<_, Vec<_>>::new();
    files.iter().for_each(|file| alike.entry(reading(file)).or_default().push(file));
    let logs = alike.into_iter().map(|(reading, files)| {
        let name = match files[..] {
            [only] => only.file.clone(),
            _ => format!("{} and {}", files[0].file, counted(files.len() as u64 - 1, "other log")),
        };
        let rows = counted(files.iter().map(|file| file.rows).sum(), "row");
        let runs = counted(files.iter().map(|file| file.runs).sum(), "run");
        let left_out =
            |count: fn(&LogFile) -> u64, how| match files.iter().map(|file| count(file)).sum() {
                0 => String::new(),
                count => format!(" {} {how}.", counted(count, "other row")),
            };
        let skipped = left_out(|file| file.skipped, "skipped");
        let filtered = left_out(|file| file.filtered, "left out by --where");
        format!("{name}: {rows} in {runs}, {reading}.{filtered}{skipped}")
    });
    let values = |small| {
        let values = layers.iter().filter(|layer| layer.small == small);
        match listed(values.map(|layer| &layer.value)) {
            none if none.is_empty() => "the time between visits".to_owned(),
            values => values.replace("``", "an empty cell"),
        }
    };
    let layers = format!("Small cells: {}. Macrocell: {}.", values(true), values(false));
    logs.chain([layers]).collect()
}

fn reading(file: &LogFile) -> String {
    let Columns { date, time, end, duration, layer, run, unit } = &file.columns;
    let named = [
        ("date", date),
        ("time", time),
        ("end", end),
        ("duration", duration),
        ("layer", &Some(layer.clone())),
        ("run", run),
    ]
    .map(|(role, name)| name.as_ref().map(|name| format!("{role} {}", quoted(name))));
    let mut parts: Vec<_> = named.into_iter().flatten().collect();
    parts.extend(unit.map(|unit| format!("numbers in {unit}")));
    parts.extend((file.header_line > 1).then(|| format!("header on line {}", file.header_line)));
    let step = in_seconds(file.resolution);
    let shape = match file.shape {
        Shape::Samples => format!("samples timed to {step}"),
        Shape::Changes => format!("changes timed to {step}"),
        Shape::Visits => format!("visits timed to {step}"),
    };
    format!("read as {shape}, with {}", parts.join(", "))
}
