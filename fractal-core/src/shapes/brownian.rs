//! Fractional Brownian motion, and the noise that is its steps.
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

use crate::shapes::fourier::Fourier;
use crate::{Result, Seeded, error, math, memory};

/// The most samples. Making them takes up to 100 bytes for each.
pub const MAX_SAMPLES: usize = 1 << 24;

/// So many samples of fractional Gaussian noise, of mean 0 and variance 1.
///
/// # Errors
/// If `hurst` is not between 0 and 1, or `count` is past [`MAX_SAMPLES`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn noise(count: usize, hurst: f64, seed: u64) -> Result<Vec<f64>> {
    let hurst = error::ratio("the Hurst exponent", hurst)?;
    let len = 2 * error::at_most("the number of samples", count, MAX_SAMPLES)?.next_power_of_two();
    let fourier = Fourier::new(len)?;

    // On a circle of twice the length, the covariance has waves for its eigenvectors.
    let mut values = memory::with_capacity(len)?;
    values.extend(
        (0..len).map(|lag| Complex::from(math::fgn_autocorrelation(hurst, lag.min(len - lag)))),
    );
    fourier.transform(&mut values);
    let mut rng = Seeded::new(seed);
    for value in &mut values {
        *value = rng.normal_pair() * math::sqrt(value.re.max(0.0) / len as f64);
    }
    fourier.transform(&mut values);
    Ok(values[..count].iter().map(|value| value.re).collect())
}

/// So many samples of the motion, from 0. Its steps are the [`noise`] of the same count and seed.
///
/// # Errors
/// As [`noise`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn motion(count: usize, hurst: f64, seed: u64) -> Result<Vec<f64>> {
    let mut samples = noise(count, hurst, seed)?;
    let mut position = 0.0;
    for sample in &mut samples {
        position += core::mem::replace(sample, position);
    }
    Ok(samples)
}
