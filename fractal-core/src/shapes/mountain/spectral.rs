//! Terrain by spectral synthesis: the Fourier transform of a random power-law spectrum.
//!
//! The coefficient at the frequency f is a complex Gaussian times |f|^−(H + 1), where the Hurst
//! exponent H is −log₂ of the roughness. The heights are the real parts of the transform.

use num_complex::Complex;

use super::Terrain;
use crate::shapes::fft::Fft;
use crate::sync::Arc;
use crate::{Result, Seeded, error, memory};

/// The amplitude of the longest waves. Tuned: to give about the relief of a diamond-square field.
const AMPLITUDE: f64 = 0.035;

impl Terrain {
    /// Returns the field of 2ᵈ cells a side by spectral synthesis, as a sum of random waves.
    ///
    /// It has no creases, and it tiles: its last row and column repeat its first. A deeper field
    /// adds shorter waves to those of a shallower one.
    ///
    /// ```
    /// let terrain = fractal_core::mountain::Terrain::spectral(4, 0.5, 7)?;
    /// assert_eq!(terrain.heights()[..17], terrain.heights()[16 * 17..]);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`new`](Self::new) would fail. Making the field takes three times the memory of its
    /// heights.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn spectral(depth: u32, roughness: f64, seed: u64) -> Result<Self> {
        let hurst = -libm::log2(error::ratio("the roughness", roughness)?);
        let cells = 1_usize << error::at_most("the depth", depth, Self::MAX_DEPTH)?;
        let mut spectrum = memory::filled(Complex::ZERO, cells * cells)?;
        let mut rng = Seeded::new(seed);
        let wrapped = |frequency: i64| frequency.rem_euclid(cells as i64) as usize;
        // The frequencies are drawn in square rings from the lowest out, so that a deeper field
        // begins with the same random numbers.
        for ring in 1..cells as i64 / 2 {
            for along in -ring..ring {
                let amplitude = AMPLITUDE
                    * libm::pow((ring * ring + along * along) as f64, -(hurst + 1.0) / 2.0);
                for (x, y) in [(ring, along), (-along, ring), (-ring, -along), (along, -ring)] {
                    spectrum[wrapped(y) * cells + wrapped(x)] = rng.normal_pair() * amplitude;
                }
            }
        }

        let fft = Fft::new(cells)?;
        // The transform in two dimensions: twice, transform the rows and transpose.
        for _ in 0..2 {
            spectrum.chunks_mut(cells).for_each(|row| fft.transform(row));
            for (row, column) in
                (0..cells).flat_map(|row| (0..row).map(move |column| (row, column)))
            {
                spectrum.swap(row * cells + column, column * cells + row);
            }
        }
        let mut heights = memory::with_capacity((cells + 1).pow(2))?;
        for row in spectrum.chunks(cells).cycle().take(cells + 1) {
            heights.extend(row.iter().chain(&row[..1]).map(|value| value.re));
        }
        Ok(Self { cells, heights: Arc::new(heights) })
    }
}
