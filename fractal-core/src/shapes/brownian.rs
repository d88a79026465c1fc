//! Fractional Brownian motion, and fractional Gaussian noise, which is its increments.
//!
//! Over a time t the motion moves by tᴴ, in root mean square, where H is its Hurst exponent. At
//! H = ½ it is a random walk. Its graph has dimension 2 − H. The samples have exactly the right
//! covariance, by the method of Davies and Harte, in O(n log n) time.
//!
//! ```
//! use fractal_core::{brownian, measure};
//!
//! let samples = brownian::motion(4096, 0.7, 1)?;
//! assert!((measure::graph_dimension(&samples)?.dimension - 1.3).abs() < 0.04);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::vec::Vec;

use num_complex::Complex;

use crate::shapes::fft::Fft;
use crate::{Result, Seeded, error, math, memory};

/// The most samples. This is a limit by choice: making them takes up to 100 bytes for each.
pub const MAX_SAMPLES: usize = 1 << 24;

/// Returns `count` samples of fractional Gaussian noise, of mean 0 and variance 1.
///
/// # Errors
/// If `hurst` is not between 0 and 1, or `count` is past [`MAX_SAMPLES`].
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "fgn")]
pub fn noise(count: usize, hurst: f64, seed: u64) -> Result<Vec<f64>> {
    let hurst = error::ratio("the Hurst exponent", hurst)?;
    let len = 2 * error::at_most("the number of samples", count, MAX_SAMPLES)?.next_power_of_two();
    let fft = Fft::new(len)?;

    // Circulant embedding: on a circle of twice the length the covariance matrix is circulant, so
    // its eigenvalues are the Fourier transform of its first row.
    let mut values = memory::with_capacity(len)?;
    values.extend(
        (0..len).map(|lag| Complex::from(math::fgn_autocorrelation(hurst, lag.min(len - lag)))),
    );
    fft.transform(&mut values);
    let mut rng = Seeded::new(seed);
    for value in &mut values {
        *value = rng.normal_pair() * math::sqrt(value.re.max(0.0) / len as f64);
    }
    fft.transform(&mut values);
    Ok(values[..count].iter().map(|value| value.re).collect())
}

/// Returns `count` samples of fractional Brownian motion, from 0. Its increments are the [`noise`]
/// of the same count and seed.
///
/// # Errors
/// If `hurst` is not between 0 and 1, or `count` is past [`MAX_SAMPLES`].
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "fbm")]
pub fn motion(count: usize, hurst: f64, seed: u64) -> Result<Vec<f64>> {
    let mut samples = noise(count, hurst, seed)?;
    let mut position = 0.0;
    for sample in &mut samples {
        position += core::mem::replace(sample, position);
    }
    Ok(samples)
}
