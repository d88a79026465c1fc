//! The parallelogram that a picture shows.

use num_complex::Complex;

use super::words::Word;
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Point, Result, Viewport, math};

/// The height of Fractint's screen over its width, whatever its pixels.
const ASPECT: f64 = 0.75;
/// A stretch that is this near to none is taken as a rounding error.
const SNAP: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub(super) top_left: Complex<f64>,
    /// Its sides, from that corner.
    pub(super) across: Complex<f64>,
    pub(super) down: Complex<f64>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Inversion {
    pub(super) radius: f64,
    /// It is the view's if none is given.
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

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read_corners(word: &Word<'_>) -> Result<Self> {
        match word.numbers()?[..] {
            [left, right, bottom, top] => Ok(Self::upright([left, right, bottom, top])),
            [left, right, bottom, top, re, im] => {
                let top_left = Complex::new(left, top);
                let bottom_left = Complex::new(re, im);
                let across = Complex::new(right, bottom) - bottom_left;
                Ok(Self { top_left, across, down: bottom_left - top_left })
            }
            _ => Err(word.expected("four numbers, or six")),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read_center(word: &Word<'_>) -> Result<Self> {
        let [re, im, magnification, stretch, rotation, skew] = word.first()?;
        if magnification == 0.0 {
            return Err(word.expected("a centre and a magnification that is not 0"));
        }
        let height = 2.0 / magnification;
        let width = height / (ASPECT * if stretch == 0.0 { 1.0 } else { stretch });
        let (sin, cos) = math::sin_cos(rotation.to_radians());
        let clockwise = Complex::new(cos, -sin);
        let across = clockwise * width;
        let down = -clockwise * Complex::new(height * libm::tan(skew.to_radians()), height);
        Ok(Self::around(Complex::new(re, im), across, down))
    }

    /// Fractint keeps only the corners, and their rounding shows in a deep zoom.
    #[cfg_attr(not(debug_assertions), inline)]
    fn around(center: Complex<f64>, across: Complex<f64>, down: Complex<f64>) -> Self {
        let top_left = center - (across + down) / 2.0;
        let bottom_left = center + (down - across) / 2.0;
        let bottom_right = center + (across + down) / 2.0;
        if bottom_right == bottom_left {
            // This is too fine to draw, and the error is to say how fine.
            return Self { top_left, across, down };
        }
        Self { top_left, across: bottom_right - bottom_left, down: bottom_left - top_left }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn center(&self) -> Complex<f64> {
        self.top_left + (self.across + self.down) / 2.0
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn width(&self) -> f64 {
        math::hypot(self.across.re, self.across.im)
    }

    /// The side that runs up, as it is once the view is turned level. It points down in a mirror image.
    #[cfg_attr(not(debug_assertions), inline)]
    fn level_side(&self) -> Complex<f64> {
        -self.down * (self.across / self.width()).conj()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn stretch(&self) -> f64 {
        self.level_side().im / (ASPECT * self.width())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn snapped(self) -> Self {
        let stretch = self.stretch().abs();
        match (stretch - 1.0).abs() <= SNAP {
            true => Self::around(self.center(), self.across * stretch, self.down),
            false => self,
        }
    }

    /// From one column to the next, and from one row. The outer pixels lie on the corners.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn steps(&self, (columns, rows): (u32, u32)) -> [Complex<f64>; 2] {
        [self.across / f64::from(columns.max(2) - 1), self.down / f64::from(rows.max(2) - 1)]
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn check(&self, size: (u32, u32)) -> Result<()> {
        Viewport::new(Point::from(self.center()), self.width(), size)?.check_resolution(1)
    }

    /// Makes a formula that is given (column, −row) for its point work out its place in the plane.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn place(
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
