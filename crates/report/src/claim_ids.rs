//! How a claim's id is shown and linked.

/// An equation's number goes in parentheses, and `x3` is the paper's X3.
pub(crate) fn label(id: &str) -> String {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    match id.strip_prefix('x') {
        _ if is_number(id) => format!("({id})"),
        Some(number) if is_number(number) => format!("X{number}"),
        _ => id.to_owned(),
    }
}

/// A URL fragment that differs whenever the ids do.
pub(crate) fn anchor(id: &str) -> String {
    let spell = |byte: u8| match byte {
        b'-' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => char::from(byte).to_string(),
        _ => format!(".{byte:02x}"),
    };
    format!("eq-{}", id.bytes().map(spell).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_become_labels_and_distinct_anchors() {
        assert_eq!(["22", "x3", "xi"].map(label), ["(22)", "X3", "xi"]);
        assert_eq!(["22", "a b", "a.20b"].map(anchor), ["eq-22", "eq-a.20b", "eq-a.2e20b"]);
    }
}
