/// Why a drawing cannot be made.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlotError {
    /// A number is NaN, infinite or absurdly large, or a length is negative.
    #[error("cannot draw `{0}`: it holds NaN, an infinite or absurd number, or a negative length")]
    BadNumber(String),
    /// There is no data, or none within the axes.
    #[error("cannot draw `{0}`: it has nothing to show")]
    Empty(String),
    /// A range does not rise, is not finite, or reaches zero on a logarithmic axis.
    #[error("cannot draw `{0}`: its range must be finite and rising, and positive on a log scale")]
    BadRange(String),
    /// The library that draws or writes CSV failed.
    #[error("cannot draw: {0}")]
    Library(String),
}

/// The largest magnitude that is drawn. It leaves room to pad and subtract without overflow.
const LARGEST: f64 = 1e300;

/// Refuses numbers that cannot be placed, naming their owner.
pub(crate) fn check_numbers(
    owner: &str,
    numbers: impl IntoIterator<Item = f64>,
) -> Result<(), PlotError> {
    if numbers.into_iter().all(|number| number.abs() <= LARGEST) {
        Ok(())
    } else {
        Err(PlotError::BadNumber(owner.into()))
    }
}

impl PlotError {
    pub(crate) fn library(cause: impl std::fmt::Display) -> Self {
        Self::Library(cause.to_string())
    }
}
