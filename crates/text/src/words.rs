//! Puts users' text and counts into messages.

/// Users' text in backticks, on one line and of bounded length.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    format!("`{}`", shortened(text))
}

/// Users' text on one line and of bounded length.
pub fn shortened(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 60;
    let text = String::from_utf8_lossy(text.as_ref());
    let mut chars = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let start: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { start + "…" } else { start }
}

/// The first few items, quoted, and how many more there are.
pub fn listed(items: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    const MOST: usize = 30;
    let mut items = items.into_iter();
    let start = items.by_ref().take(MOST).map(quoted).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => start,
        more => format!("{start} and {more} more"),
    }
}

/// `1 row`, `2 rows`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
