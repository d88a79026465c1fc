//! Terrain as a sum of waves.

use alloc::sync::Arc;

use num_complex::Complex;

use super::Terrain;
use crate::shapes::fourier::Fourier;
use crate::{Result, Seeded, error, memory};

/// The height of the longest waves, which gives about the relief of a diamond-square field.
const AMPLITUDE: f64 = 0.035;

impl Terrain {
    /// The field of 2ᵈ cells a side, as a sum of waves of random heights and phases. It has no creases,
    /// and it tiles: its last row and column repeat its first. A deeper one adds shorter waves to
    /// those of a shallower one.
    ///
    /// ```
    /// let terrain = fractal_core::mountain::Terrain::spectral(4, 0.5, 7)?;
    /// assert_eq!(terrain.heights()[..17], terrain.heights()[16 * 17..]);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new). Making it takes three times the memory of its heights.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn spectral(depth: u32, roughness: f64, seed: u64) -> Result<Self> {
        let hurst = -libm::log2(error::ratio("the roughness", roughness)?);
        let cells = 1_usize << error::at_most("the depth", depth, Self::MAX_DEPTH)?;
        let mut waves = memory::filled(Complex::ZERO, cells * cells)?;
        let mut rng = Seeded::new(seed);
        let wrapped = |frequency: i64| frequency.rem_euclid(cells as i64) as usize;
        // Square rings of frequencies, from the lowest out.
        for ring in 1..cells as i64 / 2 {
            for along in -ring..ring {
                let amplitude = AMPLITUDE
                    * libm::pow((ring * ring + along * along) as f64, -(hurst + 1.0) / 2.0);
                for (x, y) in [(ring, along), (-along, ring), (-ring, -along), (along, -ring)] {
                    waves[wrapped(y) * cells + wrapped(x)] = rng.normal_pair() * amplitude;
                }
            }
        }

        let fourier = Fourier::new(cells)?;
        for _ in 0..2 {
            waves.chunks_mut(cells).for_each(|row| fourier.transform(row));
            for (row, column) in
                (0..cells).flat_map(|row| (0..row).map(move |column| (row, column)))
            {
                waves.swap(row * cells + column, column * cells + row);
            }
        }
        let mut heights = memory::with_capacity((cells + 1).pow(2))?;
        for row in waves.chunks(cells).cycle().take(cells + 1) {
            heights.extend(row.iter().chain(&row[..1]).map(|wave| wave.re));
        }
        Ok(Self { cells, heights: Arc::new(heights) })
    }
}
