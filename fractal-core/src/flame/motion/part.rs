/// Something with its share of a mixture. The shares add up to 1, and those of a spline may be negative.
pub(super) struct Part<T> {
    pub(super) share: f64,
    pub(super) item: T,
}

impl<T> Part<T> {
    pub(super) fn new(share: f64, item: T) -> Self {
        Self { share, item }
    }
}

/// The mean of one number of each part. Where they all agree it is exact.
pub(super) fn mean<T>(parts: &[Part<T>], number: impl Fn(&T) -> f64) -> f64 {
    let first = number(&parts[0].item);
    parts.iter().fold(first, |sum, part| sum + part.share * (number(&part.item) - first))
}
