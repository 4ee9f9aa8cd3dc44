//! A number that remembers its printed digits.

use serde::Deserialize;

#[derive(Debug, Clone, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Printed {
    pub text: String,
    pub value: f64,
    decimals: usize,
}

impl Printed {
    /// `value`, written with as many decimals as this number.
    pub fn like(&self, value: f64) -> String {
        format!("{value:.*}", self.decimals)
    }

    pub fn matches(&self, value: f64) -> bool {
        self.like(value) == self.text
    }

    /// The least and the greatest value that round to this number.
    pub fn unrounded(&self) -> [f64; 2] {
        let half = 0.5 / libm::exp10(self.decimals as f64);
        [self.value - half, self.value + half]
    }
}

impl TryFrom<String> for Printed {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_plain = text.chars().all(|c| c.is_ascii_digit() || c == '.');
        let value = text.parse().ok().filter(|_| is_plain);
        let value = value.ok_or_else(|| format!("`{text}` is not a plain decimal number"))?;
        let decimals = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        Ok(Self { text, value, decimals })
    }
}
