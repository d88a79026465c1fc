//! The correlation dimension of the attractor behind a time series, by delay embedding.
//!
//! With the embedding dimension m and the delay τ, the delay vector at time t is (x(t), x(t + τ),
//! …, x(t + (m − 1)·τ)). The correlation sum C(r) is the share of pairs of delay vectors that are
//! closer than r, and C(r) ∝ r^D. Pairs within Theiler's window in time are left out, since they
//! are close whatever the attractor's shape.
//!
//! The k-d tree of `correlation.rs` serves only the plane, so pairs are compared directly here.
//! Each squared distance goes into a histogram by the leading bits of its floating-point form,
//! which gives C at four radii an octave with no logarithm or square root for each pair.

use alloc::vec::Vec;

use super::estimate::{Estimate, Sample};
use super::series::{Series, sum_pairs};
use crate::{Result, error, math};

/// About the most pairs of delay vectors that are compared, a limit by choice. Past it, only some
/// vectors are compared with those after them.
const PAIR_BUDGET: u64 = 1 << 27;
/// The bits of the mantissa that join the exponent in choosing a squared distance's bin, a
/// resolution by choice.
const BIN_BITS: u32 = 1;
/// The shift that turns the bits of a squared distance into its bin. Derived from the layout of
/// `f64`.
const BIN_SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - BIN_BITS;
/// The fewest close pairs at the least radius of the fit, where a vector must also have a neighbour
/// on average. Tuned.
const MIN_PAIRS: f64 = 1000.0;
/// The share of pairs that are close at the greatest radius of the fit, unless the series is short.
/// Tuned.
const MAX_SHARE: f64 = 0.03;

/// A delay embedding, after Takens, which makes a vector of each sample and those at equal delays
/// after it.
///
/// Raise the embedding's dimension until the correlation dimension stops growing. If it never
/// stops, the series is noise, or too short: a dimension D takes some 10^(D + 2) samples.
///
/// ```
/// use fractal_core::measure::Embedding;
///
/// // One coordinate of Hénon's map is enough to find the dimension of its attractor.
/// let step = |&(x, y): &(f64, f64)| Some((1.0 - 1.4 * x * x + y, 0.3 * x));
/// let orbit = std::iter::successors(Some((0.1, 0.1)), step);
/// let series: Vec<f64> = orbit.map(|(x, _)| x).skip(100).take(4000).collect();
/// let estimate = Embedding::new(2, 1)?.correlation_dimension(&series)?;
/// assert!((estimate.dimension - 1.21).abs() < 0.05);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias("takens"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Embedding {
    dimension: usize,
    delay: usize,
    theiler_window: usize,
}

impl Embedding {
    /// The most samples in a delay vector, a limit by choice.
    pub const MAX_DIMENSION: usize = 32;
    /// The longest delay, a limit by choice.
    pub const MAX_DELAY: usize = 1 << 16;

    /// Makes the embedding whose vectors have `dimension` samples that are `delay` apart.
    ///
    /// # Errors
    /// If `dimension` or `delay` is 0, or is past its limit.
    pub fn new(dimension: usize, delay: usize) -> Result<Self> {
        error::at_least("dimensions in the embedding", dimension, 1)?;
        error::at_most("the embedding's dimension", dimension, Self::MAX_DIMENSION)?;
        error::at_least("samples in the delay", delay, 1)?;
        error::at_most("the delay", delay, Self::MAX_DELAY)?;
        Ok(Self { dimension, delay, theiler_window: dimension * delay })
    }

    /// Makes an embedding with the least delay at which the series' autocorrelation has fallen to 1
    /// − 1/e.
    ///
    /// # Errors
    /// As [`new`](Self::new), and as [all measurements](super#errors).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn suited_to(samples: &[f64], dimension: usize) -> Result<Self> {
        /// The longest delay that is tried, a limit by choice.
        const MAX_LAG: usize = 1000;
        let values = Series::new(samples)?.values;
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let covariance =
            |lag: usize| sum_pairs(&values, &values[lag..], |a, b| (a - mean) * (b - mean));
        let threshold = covariance(0) * (1.0 - core::f64::consts::E.recip());
        let longest = (values.len() / 4 / dimension.max(1)).clamp(1, MAX_LAG);
        Self::new(
            dimension,
            (1..longest).find(|&lag| covariance(lag) < threshold).unwrap_or(longest),
        )
    }

    /// Sets Theiler's window: vectors that are no farther apart in time are not counted as a pair.
    /// The default is the dimension times the delay.
    #[must_use]
    pub const fn with_theiler_window(self, theiler_window: usize) -> Self {
        Self { theiler_window, ..self }
    }

    /// Returns the delay, in samples.
    pub const fn delay(&self) -> usize {
        self.delay
    }

    /// Estimates the correlation dimension of the delay vectors, by Euclidean distance. Equal
    /// vectors do not count as a pair.
    ///
    /// # Errors
    /// As [all measurements](super#errors).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn correlation_dimension(&self, samples: &[f64]) -> Result<Estimate> {
        let Series { values, unit, .. } = Series::new(samples)?;
        let vectors = values.len().saturating_sub((self.dimension - 1) * self.delay);
        error::at_least("vectors in the series at this dimension and delay", vectors, 100)?;
        let bins = self.histogram(&values, vectors);
        let total = bins[1..].iter().sum::<u64>() as f64;

        let mut samples = Vec::new();
        let mut close = 0.0;
        for (bin, &pairs) in (0_u64..).zip(&bins).skip(1) {
            let is_last = close == total;
            close += pairs as f64;
            if close > 0.0 && !is_last {
                let radius = math::sqrt(f64::from_bits((bin + 1) << BIN_SHIFT));
                samples.push(Sample { scale: unit * radius, value: close / total });
            }
        }
        let least_share = (MIN_PAIRS / total).max(1.0 / vectors as f64);
        let is_fitted = |sample: &&Sample| {
            (least_share..=MAX_SHARE.max(50.0 * least_share)).contains(&sample.value)
        };
        let scales = || samples.iter().filter(is_fitted).map(|sample| sample.scale);
        let range = scales().fold(f64::INFINITY, f64::min)..=scales().fold(0.0, f64::max);
        Estimate::fit(samples, &range, |slope| slope, |_| 0.0)
    }

    /// Returns the number of pairs in each bin of squared distance.
    #[cfg_attr(not(debug_assertions), inline)]
    fn histogram(&self, values: &[f64], vectors: usize) -> Vec<u64> {
        /// The pairs whose distances are summed together in SIMD, by choice. It changes no result.
        const BLOCK: usize = 512;
        let mut bins = alloc::vec![0; 1 << (u64::BITS - 1 - BIN_SHIFT)];
        debug_assert!(vectors >= 64 && vectors + (self.dimension - 1) * self.delay <= values.len());
        let pairs = (vectors as u64).pow(2) / 2;
        let stride = (pairs / PAIR_BUDGET).clamp(1, vectors as u64 / 64) as usize | 1;
        for first in (0..vectors).step_by(stride) {
            let later = (first + 1).saturating_add(self.theiler_window);
            for start in (later..vectors).step_by(BLOCK) {
                let squares = &mut [0.0_f64; BLOCK][..BLOCK.min(vectors - start)];
                for lag in (0..self.dimension).map(|axis| axis * self.delay) {
                    let own = values[first + lag];
                    for (square, other) in squares.iter_mut().zip(&values[start + lag..]) {
                        *square += (other - own) * (other - own);
                    }
                }
                squares
                    .iter()
                    .for_each(|square| bins[(square.to_bits() >> BIN_SHIFT) as usize] += 1);
            }
        }
        bins
    }
}
