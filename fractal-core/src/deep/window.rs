//! From the pixels of a picture to the plane, at any depth.

use super::floatexp::ComplexExp;
use super::matrix::MatrixExp;
use super::{Location, Stretch};
use crate::{Point, Result, Viewport};

/// The map from places in a picture to their offsets from its centre.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    /// A viewport that is centred on 0, and is turned the other way if the picture is flipped.
    view: Viewport,
    is_flipped: bool,
    stretch: Stretch,
    /// The unit vector at the stretch's angle.
    direction: Point,
}

impl Window {
    /// Returns the window of a location. `pixel` is the side of a pixel, in the unit in which
    /// offsets are wanted.
    pub(super) fn new(location: &Location, size: (u32, u32), pixel: f64) -> Result<Self> {
        let is_flipped = location.is_flipped();
        let rotation = if is_flipped { -location.rotation() } else { location.rotation() };
        let view = Viewport::new(Point::ORIGIN, pixel * f64::from(size.0), size)?;
        let stretch = location.stretch();
        let direction = Point::polar(1.0, stretch.angle);
        Ok(Self { view: view.with_rotation(rotation)?, is_flipped, stretch, direction })
    }

    #[inline]
    pub(super) fn offset(&self, place: Point) -> Point {
        let Point { x, y } = self.view.to_plane(place);
        self.stretched(Point::new(x, if self.is_flipped { -y } else { y }), self.stretch.factor)
    }

    /// Returns the length of an offset in pixels.
    pub(super) fn in_pixels(&self, offset: Point) -> f64 {
        self.stretched(offset, self.stretch.factor.recip()).length() / self.view.pixel_size()
    }

    /// Returns the map from the unit disc to the offsets of up to one pixel, given that offsets are
    /// in units of 2^`scale`.
    pub(super) fn pixel_shape(&self, scale: f64) -> MatrixExp {
        let side = self.view.pixel_size();
        let image = |x, y| self.stretched(Point::new(x, y), self.stretch.factor);
        MatrixExp { right: image(side, 0.0), up: image(0.0, side), e: scale }.normalized()
    }

    /// Returns the ratio of a pixel's length to its width in the plane.
    pub(super) fn skew(&self) -> f64 {
        let factor = self.stretch.factor.max(self.stretch.factor.recip());
        factor * factor
    }

    #[inline]
    fn stretched(&self, vector: Point, factor: f64) -> Point {
        if factor == 1.0 {
            return vector;
        }
        Stretch { factor, ..self.stretch }.applied(self.direction, vector)
    }

    /// Returns whether a place is in the picture, or within half a pixel of it.
    #[inline]
    pub(super) fn shows(&self, place: Point) -> bool {
        self.view.pixel_bounds().inflated(0.5).contains(place)
    }
}

impl Location {
    /// Returns the side of a pixel in a picture of `size`, before any stretch.
    pub(super) fn pixel(&self, size: (u32, u32)) -> ComplexExp {
        self.zoom.to_floatexp().recip().scaled(4.0 / f64::from(size.1))
    }
}
