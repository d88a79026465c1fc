//! The parallelogram of the complex plane that a picture shows.

use alloc::string::String;
use num_complex::Complex;

use super::argument::Argument;
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Error, Point, Result, Viewport, math};

/// The height of the screen over its width, whatever its pixels. Fixed by Fractint.
const ASPECT: f64 = 0.75;
/// The distance from 1 within which a stretch is taken for a rounding error, and removed. A
/// threshold by choice.
const SNAP: f64 = 0.02;
/// The least width of a view in `f64`. A limit by choice, which keeps its pixels' sides normal numbers.
const LEAST_WIDTH: f64 = 1e-300;

/// The value of the key that gave a view, with all its digits.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "deep"), expect(dead_code, reason = "only a deep zoom needs the digits"))]
pub(super) enum ViewText {
    Corners(String),
    Center(String),
}

/// Splits a number such as `1.5e400`, which may be past the range of `f64`, into its mantissa and
/// its power of ten.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn scientific(number: &str) -> Option<(f64, i64)> {
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let mantissa = mantissa.parse().ok().filter(|mantissa: &f64| mantissa.is_finite())?;
    Some((mantissa, exponent.parse::<i32>().ok()?.into()))
}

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
        const MAGNIFICATION: usize = 2;
        let mut numbers = [0.0; 6];
        for (index, (number, item)) in
            numbers.iter_mut().zip(argument.value().split('/')).enumerate()
        {
            *number = match argument.number(item) {
                // The view is then too fine for `check`, and only a deep zoom can draw it.
                Err(_) if index == MAGNIFICATION && scientific(item).is_some() => {
                    10.0 / LEAST_WIDTH
                }
                parsed => parsed?,
            };
        }
        if numbers[MAGNIFICATION] == 0.0 {
            return Err(argument.expected("a centre and a magnification that is not 0"));
        }
        Ok(Self::centered(numbers))
    }

    /// Returns the view that the six numbers of `center-mag=` give.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn centered([re, im, magnification, stretch, rotation, skew]: [f64; 6]) -> Self {
        let height = 2.0 / magnification;
        let width = height / (ASPECT * if stretch == 0.0 { 1.0 } else { stretch });
        let (sin, cos) = math::sin_cos(rotation.to_radians());
        let clockwise = Complex::new(cos, -sin);
        let across = clockwise * width;
        let down = -clockwise * Complex::new(height * libm::tan(skew.to_radians()), height);
        Self::around(Complex::new(re, im), across, down)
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

    pub(super) fn center(&self) -> Complex<f64> {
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

    /// Returns whether the view is stretched, mirrored or skewed by more than [`SNAP`].
    pub(super) fn is_distorted(&self) -> bool {
        let side = self.level_side();
        (self.stretch() - 1.0).abs() > SNAP || (side.re / side.im).abs() > SNAP
    }

    /// Returns the least width at which a picture of `size` with square pixels spans both sides.
    pub(super) fn covering_width(&self, (columns, rows): (u32, u32)) -> f64 {
        self.width().max(self.level_side().im.abs() * f64::from(columns) / f64::from(rows))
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

    /// Returns the distance between neighbouring pixels, along the axis on which it is less.
    pub(super) fn spacing(&self, size: (u32, u32)) -> f64 {
        let [across, down] = self.steps(size);
        across.re.abs().max(down.re.abs()).min(across.im.abs().max(down.im.abs()))
    }

    pub(super) fn check(&self, size: (u32, u32)) -> Result<()> {
        if self.width() > 0.0 && self.width() < LEAST_WIDTH {
            let columns = f64::from(size.0);
            return Err(Error::TooFine {
                pixel: self.width() / columns,
                least: LEAST_WIDTH / columns,
            });
        }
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
        code.give("Spacing", self.spacing(size).into());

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
