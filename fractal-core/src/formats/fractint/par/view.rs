//! The parallelogram of the complex plane that a picture shows.

use num_complex::Complex;

use super::argument::Argument;
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Point, Result, Viewport, math};

/// The height of the screen over its width, whatever its pixels. Fixed by Fractint.
const ASPECT: f64 = 0.75;
/// The distance from 1 within which a stretch is taken for a rounding error, and removed. A
/// threshold by choice.
const SNAP: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub(super) top_left: Complex<f64>,
    /// The top side, as a vector from the top left corner.
    pub(super) across: Complex<f64>,
    /// The left side, as a vector from the top left corner.
    pub(super) down: Complex<f64>,
}

/// The circle inversion that `invert=` asks for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Inversion {
    pub(super) radius: f64,
    /// The centre of the inversion. `None` stands for the centre of the view.
    pub(super) center: Option<Complex<f64>>,
}

impl View {
    pub(super) const fn upright([left, right, bottom, top]: [f64; 4]) -> Self {
        Self {
            top_left: Complex::new(left, top),
            across: Complex::new(right - left, 0.0),
            down: Complex::new(0.0, bottom - top),
        }
    }

    /// Parses `corners=`. A fifth and sixth number give the bottom left corner of a rotated or
    /// skewed view.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read_corners(argument: &Argument<'_>) -> Result<Self> {
        match argument.numbers()?[..] {
            [left, right, bottom, top] => Ok(Self::upright([left, right, bottom, top])),
            [left, right, bottom, top, re, im] => {
                let top_left = Complex::new(left, top);
                let bottom_left = Complex::new(re, im);
                let across = Complex::new(right, bottom) - bottom_left;
                Ok(Self { top_left, across, down: bottom_left - top_left })
            }
            _ => Err(argument.expected("four numbers, or six")),
        }
    }

    /// Parses `center-mag=`: the centre, magnification, stretch, rotation and skew.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read_center(argument: &Argument<'_>) -> Result<Self> {
        let [re, im, magnification, stretch, rotation, skew] = argument.first()?;
        if magnification == 0.0 {
            return Err(argument.expected("a centre and a magnification that is not 0"));
        }
        let height = 2.0 / magnification;
        let width = height / (ASPECT * if stretch == 0.0 { 1.0 } else { stretch });
        let (sin, cos) = math::sin_cos(rotation.to_radians());
        let clockwise = Complex::new(cos, -sin);
        let across = clockwise * width;
        let down = -clockwise * Complex::new(height * libm::tan(skew.to_radians()), height);
        Ok(Self::around(Complex::new(re, im), across, down))
    }

    /// Returns the view with this centre and these sides, rounded by way of its corners. Fractint
    /// keeps only the corners, and their rounding shows in a deep zoom.
    fn around(center: Complex<f64>, across: Complex<f64>, down: Complex<f64>) -> Self {
        let top_left = center - (across + down) / 2.0;
        let bottom_left = center + (down - across) / 2.0;
        let bottom_right = center + (across + down) / 2.0;
        if bottom_right == bottom_left {
            // The view is too fine to draw. Its true sides are kept, so that the error can give
            // their size.
            return Self { top_left, across, down };
        }
        Self { top_left, across: bottom_right - bottom_left, down: bottom_left - top_left }
    }

    fn center(&self) -> Complex<f64> {
        self.top_left + (self.across + self.down) / 2.0
    }

    fn width(&self) -> f64 {
        math::hypot(self.across.re, self.across.im)
    }

    /// Returns the upward side, once the view is rotated so that its top is horizontal. It points
    /// down in a mirror image.
    fn level_side(&self) -> Complex<f64> {
        -self.down * (self.across / self.width()).conj()
    }

    fn stretch(&self) -> f64 {
        self.level_side().im / (ASPECT * self.width())
    }

    /// Returns the view without any stretch that is within [`SNAP`] of 1.
    pub(super) fn snapped(self) -> Self {
        let stretch = self.stretch().abs();
        match (stretch - 1.0).abs() <= SNAP {
            true => Self::around(self.center(), self.across * stretch, self.down),
            false => self,
        }
    }

    /// Returns the offsets from one column to the next and from one row to the next. The centres of
    /// the outer pixels lie on the view's edges.
    pub(super) fn steps(&self, (columns, rows): (u32, u32)) -> [Complex<f64>; 2] {
        [self.across / f64::from(columns.max(2) - 1), self.down / f64::from(rows.max(2) - 1)]
    }

    pub(super) fn check(&self, size: (u32, u32)) -> Result<()> {
        Viewport::new(Point::from(self.center()), self.width(), size)?.check_resolution(1)
    }

    /// Prepends the statements that map `pixel` from (column, −row) to the complex plane, and sets
    /// the variables that describe the view.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn prepend_mapping(
        &self,
        code: &mut Code,
        size: (u32, u32),
        inversion: Option<Inversion>,
    ) -> Result<()> {
        if let Some(Inversion { radius, center }) = inversion {
            code.give("Radius", radius.into());
            code.give("Pole", center.unwrap_or(self.center()));
            frm::prepend(code, "pixel = pixel - Pole, pixel = Pole + pixel*(Radius/|pixel|):")?;
        }
        let [across, down] = self.steps(size);
        code.give("Corner", self.top_left);
        code.give("Across", across);
        code.give("Down", down);

        let side = self.level_side();
        let level = self.across * side.im.signum();
        let rotation = 0.0 - libm::atan2(level.im, level.re);
        let skew = libm::atan(side.re / side.im);
        code.give("center", self.center());
        code.give("magxmag", Complex::new(2.0 / side.im.abs(), self.stretch()));
        code.give("rotskew", Complex::new(rotation.to_degrees(), skew.to_degrees()));
        frm::prepend(code, "pixel = Corner + real(pixel)*Across - imag(pixel)*Down:")
    }
}
