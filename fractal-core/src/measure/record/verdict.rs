//! The result of screening, and the comparisons that settle it.

use alloc::string::String;
use alloc::vec::Vec;

use super::Record;
use crate::math;
use crate::measure::Estimate;

/// The change in the dimension below which a flaw decides nothing. Tuned.
pub(super) const NEGLIGIBLE_CHANGE: f64 = 0.03;
/// The change in the dimension that is worth a warning, even where chance could explain it. Tuned.
pub(super) const NOTABLE_CHANGE: f64 = 0.05;
/// The dimension that is found for a walk with independent steps, however they are distributed.
/// Derived: uncorrelated steps have H = ½.
pub(super) const WALK_DIMENSION: f64 = 1.5;

/// The dimension of a [`Record`]'s graph, with what had to be done to find it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Screened {
    /// The estimate. For a sound record it is that of
    /// [`graph_dimension`](crate::measure::graph_dimension).
    pub estimate: Estimate,
    /// A sentence for each flaw that bears on the estimate, with its place.
    pub warnings: Vec<String>,
    /// A few words for each thing that was left out or allowed for, which a paper should state.
    pub notes: Vec<String>,
    /// The flaws that were kept because they do not move this estimate. They may move another.
    pub harmless: Vec<String>,
    /// The amount that rounding had added to the dimension, if it was allowed for.
    pub rounding_bias: Option<f64>,
    /// The record that was measured, with a gap for each sample that was left out.
    pub record: Record,
}

/// Returns whether an estimate from part of a series is further from that of the whole than chance
/// allows.
#[inline]
pub(super) fn differ(whole: &Estimate, part: &Estimate) -> bool {
    // Where the whole is sound, the variance of the difference is the difference of the variances.
    let [whole_error, part_error] = [whole.standard_error, part.standard_error];
    let chance = math::sqrt((part_error * part_error - whole_error * whole_error).max(0.0));
    (whole.dimension - part.dimension).abs()
        > NEGLIGIBLE_CHANGE.max(3.0 * chance).max(1.5 * part_error)
}

/// Returns whether an estimate could be that of a walk with independent steps, such as a Lévy
/// flight.
#[inline]
pub(super) fn is_walk(estimate: &Estimate) -> bool {
    (estimate.dimension - WALK_DIMENSION).abs() <= 3.5 * estimate.standard_error
}

/// Returns whether an estimate could be that of white noise, which has the dimension 2.
#[inline]
pub(super) fn is_noise(estimate: &Estimate) -> bool {
    estimate.dimension + 2.0 * estimate.standard_error >= 2.0
}
