//! Pairs the items of two lists by what they are about, so that one added item moves no other.

use std::collections::HashMap;

use serde_json::Value;

/// The fields that name an item. The first set of which an item has the first field is used.
const NAMES: [&[&str]; 12] = [
    &["id"],
    &["stem"],
    &["claim", "line"],
    &["method"],
    &["quantity", "accounting"],
    &["start", "n"],
    &["number"],
    &["kind"],
    &["route"],
    &["item"],
    &["name"],
    &["label"],
];

/// Each item's name, with the item in each list or null. Items that came are last.
pub(super) fn paired<'a>(
    old: &'a [Value],
    new: &'a [Value],
) -> Vec<(String, &'a Value, &'a Value)> {
    let new = named(new);
    let mut unpaired: HashMap<_, _> = new.iter().cloned().collect();
    let pair = |(name, old): (String, _)| {
        let new = unpaired.remove(&name).unwrap_or(&Value::Null);
        (name, old, new)
    };
    let mut pairs: Vec<_> = named(old).into_iter().map(pair).collect();
    let came = new.into_iter().filter(|(name, _)| unpaired.contains_key(name));
    pairs.extend(came.map(|(name, new)| (name, &Value::Null, new)));
    pairs
}

/// Items without a name, or with the same one, are told apart by their order.
fn named(items: &[Value]) -> Vec<(String, &Value)> {
    let mut seen: HashMap<String, usize> = HashMap::new();
    let unique = |item| {
        let name = name(item);
        let count = seen.entry(name.clone()).or_default();
        *count += 1;
        let is_first = *count == 1 && !name.is_empty();
        (if is_first { name } else { format!("{name} #{count}").trim_start().to_owned() }, item)
    };
    items.iter().map(unique).collect()
}

fn name(item: &Value) -> String {
    if let Some(x) = item["x"].as_f64() {
        return format!("x = {x}");
    }
    let fields = NAMES.into_iter().find(|fields| !item[fields[0]].is_null()).unwrap_or_default();
    let parts = fields.iter().map(|&field| &item[field]).filter(|part| !part.is_null());
    parts.map(plain).collect::<Vec<_>>().join(" ")
}

/// `{"table": 2}` is `table 2`.
fn plain(value: &Value) -> String {
    match value.as_str() {
        Some(text) => text.to_owned(),
        None => value.to_string().replace(['{', '}', '"'], "").replace(':', " "),
    }
}
