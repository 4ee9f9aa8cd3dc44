//! What each figure says, and the first, middle and last row of each plot's data.

use femtocheck_figures::{Figure, Figures};

pub fn exact(figures: &Figures) -> String {
    let mut text = String::new();
    for figure in &figures.figures {
        text += &format!("\n{}: {}\n", figure.id, figure.caption);
        for claim in &figure.claims {
            text += &format!("  {}\n", claim.says);
            for (accounting, outcome) in claim.outcomes.iter() {
                let line = format!("    {accounting}: {:?} {}", outcome.support, outcome.detail);
                text += &format!("{}\n", line.trim_end());
            }
        }
        text += &data(figure, false);
    }
    text
}

pub fn simulated(figures: &Figures) -> String {
    let mut text = format!("{:#?}\n", figures.agreement);
    for figure in &figures.figures {
        let data = data(figure, true);
        if !data.is_empty() {
            text += &format!("\n{}: {}\n{data}", figure.id, figure.simulated);
        }
    }
    text
}

/// Markers with error bars and timelines are simulated. The other rows are exact.
fn data(figure: &Figure, simulated: bool) -> String {
    let mut text = String::new();
    for panel in &figure.panels {
        let Some(csv) = panel.drawing.csv().unwrap() else { continue };
        let is_chart = csv.starts_with("series,kind,");
        let wanted = |row: &&str| simulated == (!is_chart || row.contains(",point,"));
        let rows: Vec<_> = csv.lines().skip(1).filter(wanted).collect();
        if let Some(last) = rows.len().checked_sub(1) {
            text += &format!("  {}, {} rows\n", panel.stem, rows.len());
            for index in [0, rows.len() / 2, last] {
                text += &format!("    {}\n", rows[index]);
            }
        }
    }
    text
}
