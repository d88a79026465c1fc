//! The generalised (Rényi) dimensions of a measure, by box counting.
//!
//! With p the share of the weight in each box of side s, the effective number of boxes of order q
//! is
//!
//! ```text
//! N(q, s) = (Σ p^q)^(1/(1 − q))  ∝  s^−D(q)
//! ```
//!
//! At q = 1 its limit is exp(−Σ p·ln p). Boxes are sorted by the Morton keys of `morton.rs`, so
//! that dropping two bits merges them into those of the next scale. Four grids give four scales an
//! octave, and `estimate.rs` fits the line.
//!
//! The grids are not rotated or shifted as those of `boxes.rs` are, but fit the points' extent
//! exactly. A grid that lines up with the measure's own subdivision then has almost no scatter, and
//! is fitted alone.

use alloc::vec::Vec;

use super::cloud::Cloud;
use super::estimate::{Estimate, Sample};
use super::morton;
use crate::{Point, Result, error, memory};

/// The boxes across the points in each grid, which are then doubled. They are chosen to give four
/// scales an octave.
const DIVISIONS: [f64; 4] = [4.0, 5.0, 6.0, 7.0];
/// The doublings of [`DIVISIONS`], a limit by choice. A cell's column, which is under 7 × 2²⁸, must
/// fit 32 bits.
const LEVELS: u32 = 28;
/// The fewest points that the boxes of a fitted scale hold on average. Tuned.
const MIN_POINTS_PER_BOX: f64 = 8.0;
/// The greatest share of a fitted scale's boxes that hold just one point. Tuned.
const MAX_SINGLETON_SHARE: f64 = 0.05;
/// A grid is fitted alone if its standard error is under this share of that of all the grids
/// together. Tuned.
const ALIGNED_ERROR_RATIO: f64 = 0.1;
/// The greatest order, a limit by choice. By then the densest box is all that counts.
const MAX_ORDER: f64 = 20.0;

/// Estimates the generalised dimensions D(q) of weighted points, one for each order q.
///
/// D(0) is the box dimension of their support, D(1) the information dimension and D(2) the
/// correlation dimension. Higher orders give ever more weight to the densest parts.
///
/// With p the share of the weight in each box, the samples are (Σ p^q)^(1/(1 − q)): the number of
/// equal boxes that would give that sum. Negative orders rest on the emptiest boxes, and are seldom
/// to be trusted.
///
/// ```
/// use fractal_core::measure;
///
/// // The binomial measure, which gives three quarters of each interval's weight to its left half.
/// let weight = |index: u32| 3_f64.powi(-(index.count_ones() as i32));
/// let points = (0..1 << 14).map(|index| ((f64::from(index), 0.0), weight(index)));
/// let estimates = measure::generalized_dimensions(points, &[0.0, 2.0])?;
/// assert!((estimates[0].dimension - 1.0).abs() < 0.01);
/// assert!((estimates[1].dimension + 0.625_f64.log2()).abs() < 0.01);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// As [all measurements](super#errors); or if a weight is negative or not finite, or an order is
/// not from −20 to 20. Points of no weight are left out.
#[doc(alias("renyi", "multifractal", "information_dimension"))]
pub fn generalized_dimensions<P: Into<Point>>(
    points: impl IntoIterator<Item = (P, f64)>,
    orders: &[f64],
) -> Result<Vec<Estimate>> {
    let mut weights = Vec::new();
    let mut fault = Ok(());
    let weighted = error::ending(points)?.map_while(|(point, weight)| {
        fault =
            error::not_negative("a weight", weight).and_then(|_| memory::reserve(&mut weights, 1));
        fault.is_ok().then(|| (weight > 0.0).then(|| weights.push(weight)).map(|()| point))
    });
    let cloud = Cloud::for_dimension(weighted.flatten(), 100);
    fault?;
    estimates(&cloud?, &weights, orders)
}

#[cfg_attr(not(debug_assertions), inline)]
fn estimates(cloud: &Cloud, weights: &[f64], orders: &[f64]) -> Result<Vec<Estimate>> {
    for &order in orders {
        error::require("an order q", order, order.abs() <= MAX_ORDER, "from -20 to 20")?;
    }
    let heaviest = weights.iter().copied().fold(0.0, f64::max);
    let total: f64 = weights.iter().map(|weight| weight / heaviest).sum();
    // The farthest points must fall inside the last box.
    let extent = cloud.bounds.extent() * (1.0 + 1e-9);
    let mut samples = alloc::vec![Vec::new(); orders.len()];
    let mut boxes: Vec<OccupiedBox> = memory::with_capacity(weights.len())?;
    for divisions in DIVISIONS {
        let finest = libm::ldexp(extent / divisions, -(LEVELS as i32));
        boxes.clear();
        boxes.extend(cloud.points.iter().zip(weights).map(|(&point, weight)| OccupiedBox {
            key: morton::key((point - cloud.bounds.min) / finest),
            share: weight / heaviest / total,
            points: 1,
        }));
        boxes.sort_unstable_by_key(|occupied| occupied.key);
        merge(&mut boxes, 0);
        let distinct = boxes.len() as f64;
        boxes.iter_mut().for_each(|occupied| occupied.points = 1);
        for level in 1..=LEVELS {
            merge(&mut boxes, 2);
            let count = boxes.len() as f64;
            let singletons = boxes.iter().filter(|occupied| occupied.points == 1).count() as f64;
            if MIN_POINTS_PER_BOX * count <= distinct && singletons <= MAX_SINGLETON_SHARE * count {
                let scale = libm::ldexp(finest, level as i32);
                for (samples, &order) in samples.iter_mut().zip(orders) {
                    samples.push(Sample { scale, value: effective_count(&boxes, order) });
                }
            }
        }
    }
    samples.into_iter().map(fit).collect()
}

/// Fits the samples of all the grids, or those of one that lines up with the measure's own halving.
#[cfg_attr(not(debug_assertions), inline)]
fn fit(samples: Vec<Sample>) -> Result<Estimate> {
    let fit = |samples: &[Sample]| {
        Estimate::fit(samples.into(), &(0.0..=f64::MAX), |slope| -slope, |_| 0.0)
    };
    let pooled = fit(&samples)?;
    let mut grids = samples.chunk_by(|a, b| a.scale < b.scale).filter_map(|grid| fit(grid).ok());
    Ok(grids
        .find(|grid| grid.standard_error < ALIGNED_ERROR_RATIO * pooled.standard_error)
        .unwrap_or(pooled))
}

/// A box that holds some points.
struct OccupiedBox {
    key: u64,
    share: f64,
    points: u32,
}

/// Drops the last `bits` bits of each sorted key, and merges the boxes whose keys are then equal.
#[inline]
fn merge(boxes: &mut Vec<OccupiedBox>, bits: u32) {
    debug_assert!(boxes.is_sorted_by_key(|occupied| occupied.key));
    boxes.iter_mut().for_each(|occupied| occupied.key >>= bits);
    boxes.dedup_by(|next, kept| {
        let is_same = next.key == kept.key;
        if is_same {
            kept.share += next.share;
            kept.points += next.points;
        }
        is_same
    });
}

/// Returns N(q, s), the number of equally weighted boxes that has the same Rényi entropy of this
/// order.
#[inline]
fn effective_count(boxes: &[OccupiedBox], order: f64) -> f64 {
    /// The distance from the order 1 within which the limit is used, by choice, since the formula
    /// loses its digits there.
    const NEAR_ONE: f64 = 1e-6;
    let shares = boxes.iter().map(|occupied| occupied.share.max(f64::MIN_POSITIVE));
    if (order - 1.0).abs() < NEAR_ONE {
        return libm::exp(-shares.map(|share| share * libm::log(share)).sum::<f64>());
    }
    // In units of the share that counts most, no power overflows.
    let unit = shares.clone().reduce(if order < 0.0 { f64::min } else { f64::max }).unwrap_or(1.0);
    let sum: f64 = shares.map(|share| libm::pow(share / unit, order)).sum();
    libm::exp((libm::log(sum) + order * libm::log(unit)) / (1.0 - order))
}
