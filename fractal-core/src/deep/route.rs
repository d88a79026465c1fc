//! All that the pixels of a picture follow.

use super::course::Course;
use super::pool::Pixel;
use super::step::Stops;
use super::wide::Wide;
use crate::Point;

/// The courses of a picture, and where its pixels begin on them.
#[derive(Clone, Debug)]
pub(super) struct Route {
    /// The orbit of the centre.
    pub(super) first: Course,
    /// In a Julia set, the orbit of 0, on which pixels start afresh. Elsewhere that is the first.
    pub(super) critical: Option<Course>,
    /// A pixel's offset from the centre is in units of 2^`scale`.
    pub(super) scale: f64,
    pub(super) limit: u32,
}

impl Route {
    /// The course on which pixels start afresh.
    #[inline]
    pub(super) fn later(&self) -> &Course {
        self.critical.as_ref().unwrap_or(&self.first)
    }

    /// The exponent of a pixel's difference in c.
    #[inline]
    pub(super) fn c_scale(&self) -> f64 {
        if self.critical.is_some() { Wide::ZERO.e } else { self.scale }
    }

    #[inline]
    pub(super) fn c(&self, pixel: &Pixel) -> Wide {
        Wide { x: pixel.c.x, y: pixel.c.y, e: self.c_scale() }
    }

    /// The pixel at this offset, before its first step.
    #[inline]
    pub(super) fn pixel(&self, index: u32, offset: Point) -> Pixel {
        let start = Wide { x: offset.x, y: offset.y, e: self.scale }.normal();
        match self.critical {
            Some(_) => Pixel { z: start, c: Point::ORIGIN, index, taken: 0 },
            None => Pixel { z: Wide::ZERO, c: offset, index, taken: 0 },
        }
    }

    /// The stops for a square radius, which is kept from the escape radius up to what a step cannot overflow.
    pub(super) fn stops(&self, bailout: f64) -> Stops {
        let orbit = &self.first.orbit;
        let most = libm::exp10(200.0 / f64::from(orbit.family.power()));
        Stops::new(
            orbit.family,
            if bailout > orbit.bailout { bailout.min(most) } else { orbit.bailout },
        )
    }
}
