//! Values that several commands take.

pub fn seed(text: &str) -> Result<u64, String> {
    text.trim().parse().map_err(|_| format!("must be a whole number from 0 to {}", u64::MAX))
}

/// `0.95` or `95%`. Its range is checked where it is used.
pub fn fraction(text: &str) -> Result<f64, String> {
    let text = text.trim();
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |number| (number, 100.0));
    let value = number.trim().parse::<f64>().map(|value| value / whole);
    value.map_err(|_| "must be a fraction from 0 to 1, such as 0.95 or 95%".into())
}
