//! The colouring of the inside of a set, by the cycle that each orbit falls into.
//!
//! A sampler gives one `f64` for each place, which inside the set is infinite. With an interior
//! colouring it is instead a NaN whose payload is a position in the interior's palette. All other
//! code takes any value that is not finite to be inside, and so needs to know nothing of this.

use fractal_core::escape::{Batch, Formula};
use fractal_core::{Color, Complex, Palette, internal};

/// The high half of a NaN that holds a position. No arithmetic makes a NaN with it.
const TAG: u64 = 0x7ffc_0001;
/// The distance in pixels at which the palette is half way. Tuned for looks.
const HALF_WAY: f64 = 24.0;
/// The step in pixels over which the multiplier's gradient is taken, by choice.
const GRADIENT_STEP: f64 = 1.0 / 64.0;

/// A measure by which the inside of a set is coloured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Interior {
    /// The period of the attracting cycle. Each period is the golden ratio further round the
    /// palette, so that neighbouring bulbs differ.
    Period,
    /// The interior distance estimate. The palette runs from the edge inwards, and is half way at
    /// 24 pixels. A Julia set has no such estimate, and gets the palette's last colour.
    Distance,
}

impl Interior {
    /// Stores a position for each of `points` whose cycle is found. A pixel is `pixel_size` wide.
    pub(super) fn measure(
        self,
        batch: &Batch,
        formula: &impl Formula,
        (points, pixel_size): (&[Complex<f64>], f64),
        values: &mut [f64],
    ) {
        /// The fractional part of the golden ratio. Derived: (√5 − 1) / 2.
        const GOLDEN: f64 = 0.618_033_988_749_894_9;
        let cycles = internal::cycles(batch, formula, points);
        for ((value, cycle), &point) in values.iter_mut().zip(cycles).zip(points) {
            let position = cycle.and_then(|cycle| match self {
                Self::Period => Some((f64::from(cycle.period) * GOLDEN).fract()),
                Self::Distance => {
                    let distance = cycle.distance(formula, point, GRADIENT_STEP * pixel_size)?;
                    Some(1.0 - HALF_WAY / (HALF_WAY + distance / pixel_size))
                }
            });
            if let Some(position) = position {
                *value = f64::from_bits(TAG << 32 | u64::from((position as f32).to_bits()));
            }
        }
    }
}

/// Returns the colour of a value that holds a position in the interior's palette.
#[inline]
pub(super) fn color(value: f64, palette: &Palette) -> Option<Color> {
    let bits = value.to_bits();
    (bits >> 32 == TAG).then(|| palette.at(f32::from_bits(bits as u32).into()))
}
