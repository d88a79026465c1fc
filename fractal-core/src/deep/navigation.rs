//! Panning and zooming a location, by exact sums of decimals.

use alloc::format;
use alloc::string::ToString;

use dashu_int::IBig;

use super::window::Window;
use super::{Location, Stretch, location};
use crate::escape::{self, Family};
use crate::{Error, Point, Result, Viewport, error};

/// The decimals past the zoom's to which a move is kept. Derived: that is a billionth of a pixel in
/// the largest picture.
const DECIMALS: usize = 16;
/// The size of the home view over that of the set. Tuned for looks.
const HOME_MARGIN: f64 = 1.1;

impl Location {
    /// Returns the view of a family's whole set, for a picture that is at least as wide as it is
    /// high.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn home(family: Family) -> Self {
        let bounds = escape::bounds(&family);
        let Point { x, y } = bounds.center();
        let zoom = 4.0 / (HOME_MARGIN * bounds.extent());
        let [re, im, zoom] = [x, y, zoom].map(|number| format!("{number:.2}"));
        error::or_panic(Self::new(&re, &im, &zoom)).with_family(family)
    }

    /// Returns the view after its picture, of `size`, is dragged right and down by `by` pixels. No
    /// digit of the centre is lost, so dragging back returns to the very same number.
    ///
    /// # Errors
    /// If `by` is not finite, a side is 0 or past [`Viewport::MAX_SIDE`], or the centre would be
    /// past 1e6.
    pub fn panned(&self, by: Point, size: (u32, u32)) -> Result<Self> {
        let middle = Point::new(size.0.into(), size.1.into()) / 2.0;
        self.shifted(middle + by.checked("the pan")?, size, -1.0)
    }

    /// Returns the view that is `factor` times as deep, and has the very same point at the place
    /// `about`. That place is in pixels from the top left corner of a picture of `size`.
    ///
    /// # Errors
    /// As [`panned`](Self::panned); or if `factor` is not above 0, or takes the zoom past a limit.
    pub fn zoomed(&self, factor: f64, about: Point, size: (u32, u32)) -> Result<Self> {
        let factor = format!("{:e}", error::positive("the zoom's factor", factor)?);
        let (factor, factor_exponent) = Self::scientific(&factor)?;
        let (zoom, exponent) = self.zoom.scientific();
        let (product, carry) = Self::scientific(&(zoom * factor).to_string())?;
        let zoom = format!("{product}e{}", exponent + factor_exponent + carry);

        let about = about.checked("the place to zoom about")?;
        self.shifted(about, size, 1.0)?.with_zoom(&zoom)?.shifted(about, size, -1.0)
    }

    /// Returns the difference from this centre to that of `other`, along the axes of the plane and
    /// in heights of this view.
    ///
    /// ```
    /// use fractal_core::{Point, deep::Location};
    ///
    /// let here = Location::new("1", "0", "4e20")?;
    /// let there = Location::new("1.00000000000000000003", "0", "1")?;
    /// assert!(here.offset_of(&there).distance(Point::new(3.0, 0.0)) < 1e-12);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[inline]
    pub fn offset_of(&self, other: &Self) -> Point {
        let (zoom, exponent) = self.zoom.scientific();
        let along =
            |axis: usize| other.center[axis].scaled_difference(&self.center[axis], exponent);
        Point::new(along(0), along(1)) * (zoom / 4.0)
    }

    /// Returns the view as a [`Viewport`] in `f64`, for drawing other things in it.
    ///
    /// # Errors
    /// If the location is flipped or stretched, which a viewport cannot be, or as
    /// [`Viewport::new`].
    pub fn to_viewport(&self, size: (u32, u32)) -> Result<Viewport> {
        if self.is_flipped() || self.stretch().factor != Stretch::NONE.factor {
            return Err(Error::unsupported(
                "making a viewport of a location that is flipped or stretched",
            ));
        }
        Viewport::check_size(size)?;
        let center = Point::new(self.center[0].to_f64(), self.center[1].to_f64());
        let pixel = 4.0 / self.zoom.to_f64() / f64::from(size.1);
        Viewport::new(center, pixel * f64::from(size.0), size)?.with_rotation(self.rotation())
    }

    fn scientific(number: &str) -> Result<(f64, i64)> {
        Ok(super::decimal::Decimal::parse("the zoom", number)?.scientific())
    }

    /// Moves the centre by `sign` times the offset of `place` from it.
    fn shifted(&self, place: Point, size: (u32, u32), sign: f64) -> Result<Self> {
        Viewport::check_size(size)?;
        let (zoom, exponent) = self.zoom.scientific();
        let window = Window::new(self, size, 4.0 / zoom / f64::from(size.1))?;
        let offset = (window.offset(place) * sign).checked("the move")?;

        let mut moved = self.clone();
        let names = ["the real part", "the imaginary part"];
        for ((part, name), offset) in moved.center.iter_mut().zip(names).zip([offset.x, offset.y]) {
            let digits = format!("{offset:.DECIMALS$}").replace('.', "");
            let addend: IBig = digits.parse().unwrap_or_default();
            *part =
                location::parse_part(name, &part.plus(&addend, -exponent - DECIMALS as i64).text)?;
        }
        Ok(moved)
    }
}

/// Makes the location that shows the Mandelbrot set in a viewport's window.
impl TryFrom<&Viewport> for Location {
    type Error = Error;

    fn try_from(view: &Viewport) -> Result<Self> {
        let Point { x, y } = view.center();
        let zoom = format!("{:e}", 4.0 / view.height());
        Self::new(&x.to_string(), &y.to_string(), &zoom)?.with_rotation(view.rotation())
    }
}
