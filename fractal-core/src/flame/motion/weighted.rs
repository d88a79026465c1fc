/// An item with its weight in a mean. The weights add up to 1, and those of a spline may be
/// negative.
pub(super) struct Weighted<T> {
    pub(super) weight: f64,
    pub(super) item: T,
}

impl<T> Weighted<T> {
    pub(super) fn new(weight: f64, item: T) -> Self {
        Self { weight, item }
    }
}

/// Returns the weighted mean of one number of each part. Where they all agree, the mean is exact.
pub(super) fn mean<T>(parts: &[Weighted<T>], number: impl Fn(&T) -> f64) -> f64 {
    let first = number(&parts[0].item);
    parts.iter().fold(first, |sum, part| sum + part.weight * (number(&part.item) - first))
}
