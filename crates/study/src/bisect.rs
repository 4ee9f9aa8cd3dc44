//! Searches along a positive axis, in the logarithm.

/// The last point, on the way from `inside` to `outside`, at which `is_inside` is still true.
pub(crate) fn edge<E>(
    mut inside: f64,
    mut outside: f64,
    relative_error: f64,
    is_inside: impl Fn(f64) -> Result<bool, E>,
) -> Result<f64, E> {
    while (outside / inside - 1.0).abs() > relative_error {
        let middle = (inside * outside).sqrt();
        *(if is_inside(middle)? { &mut inside } else { &mut outside }) = middle;
    }
    Ok(inside)
}
