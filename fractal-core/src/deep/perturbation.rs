//! The reference orbits of one picture, and how its pixels start on them.

use super::floatexp::ComplexExp;
use super::pool::Pixel;
use super::prepared_orbit::PreparedOrbit;
use super::step::Thresholds;
use crate::Point;

/// The data that all the pixels of a picture are perturbed from.
#[derive(Clone, Debug)]
pub(super) struct Perturbation {
    /// The orbit on which pixels start: that of the view's centre, or of a point near it.
    pub(super) primary: PreparedOrbit,
    /// The orbit of 0 in a Julia set, to which pixels are rebased. In any other set the primary
    /// orbit starts at 0, and serves for this too.
    pub(super) critical: Option<PreparedOrbit>,
    /// The exponent of the offsets: a pixel's offset is in units of 2^`scale`.
    pub(super) scale: f64,
    pub(super) limit: u32,
}

impl Perturbation {
    /// Returns the orbit to whose start pixels are rebased.
    #[inline]
    pub(super) fn rebase_target(&self) -> &PreparedOrbit {
        self.critical.as_ref().unwrap_or(&self.primary)
    }

    /// Returns the exponent of every pixel's δc, which in a Julia set is that of zero.
    #[inline]
    pub(super) fn dc_scale(&self) -> f64 {
        if self.critical.is_some() { ComplexExp::ZERO.e } else { self.scale }
    }

    /// Returns a pixel's δc with its exponent.
    #[inline]
    pub(super) fn dc(&self, pixel: &Pixel) -> ComplexExp {
        ComplexExp { x: pixel.dc.x, y: pixel.dc.y, e: self.dc_scale() }
    }

    /// Returns the pixel at `offset`, before its first step.
    #[inline]
    pub(super) fn pixel(&self, index: u32, offset: Point) -> Pixel {
        let start = ComplexExp { x: offset.x, y: offset.y, e: self.scale }.normalized();
        match self.critical {
            Some(_) => Pixel { dz: start, dc: Point::ORIGIN, index, iterations: 0 },
            None => Pixel { dz: ComplexExp::ZERO, dc: offset, index, iterations: 0 },
        }
    }

    /// Returns the thresholds for a `bailout`, which is clamped between the escape radius's square
    /// and 10^(200 / p). The upper bound is derived: from within it, no step overflows.
    pub(super) fn thresholds(&self, bailout: f64) -> Thresholds {
        let orbit = &self.primary.orbit;
        let most = libm::exp10(200.0 / f64::from(orbit.family.power()));
        Thresholds::new(
            orbit.family,
            if bailout > orbit.bailout { bailout.min(most) } else { orbit.bailout },
        )
    }
}
