//! The key `distest`: the distance estimator method, which thickens filaments until they show.
//!
//! The derivative z′ ← 2·z·z′ + 1 is tracked beside the orbit, without the 1 in a Julia set. An
//! orbit that escapes is then about d = |z|·ln |z|² / |z′| from the set. Fractint uses the
//! derivative of z² + c whatever the formula is, and so do we. All the numbers are fixed by Fractint.

use alloc::format;
use num_complex::Complex;

use super::argument::Argument;
use super::types::{BailoutTest, Type};
use super::view::View;
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Result, math};

/// The least square of the escape radius at which a distance is estimated.
const BAILOUT: f64 = 535.5;
/// The first release that colours by d², and that ends an orbit at its own bailout under `distest=1`.
pub(super) const REVISED: u32 = 1827;
/// The last of the revised releases that let the derivative grow without bound.
const LAST_UNBOUNDED: u32 = 1950;

/// The values of `distest=`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Distest {
    /// The look: 1 gives the edge the inside colour, more also draws contours, and −n gives the
    /// edge the colour n.
    mode: i64,
    /// The edge's width as a percentage of a pixel. A negative −n stands for 1/n per cent.
    width: f64,
    /// The size of the picture whose pixels are meant, if it is not the one that is drawn.
    screen: Option<(u32, u32)>,
}

impl Distest {
    /// Parses `distest=`, which gives `None` if it turns the method off.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read(argument: &Argument<'_>) -> Result<Option<Self>> {
        const USUAL_WIDTH: f64 = 71.0;
        if argument.value().starts_with('n') {
            return Ok(None);
        }
        let [mode, width, columns, rows] = argument.first()?.map(libm::trunc);
        let width = if argument.value().contains('/') { width } else { USUAL_WIDTH };
        let screen = (columns > 0.0 && rows > 0.0).then_some((columns as u32, rows as u32));
        Ok((mode != 0.0).then_some(Self { mode: (mode as i32).into(), width, screen }))
    }

    /// Returns the square of the escape radius, for an entry whose own is `bailout`.
    pub(super) fn bailout(self, bailout: f64) -> f64 {
        if self.mode == 1 { bailout } else { bailout.max(BAILOUT) }
    }
}

/// The colour that the distance gives an orbit.
pub(super) enum Verdict {
    Inside,
    Index(i64),
    /// The colour that the orbit would have without `distest`.
    Usual,
}

/// The method's thresholds for one picture.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimator {
    mode: i64,
    is_old: bool,
    /// The value of `olddemmcolors`.
    has_oldest_colors: bool,
    /// The d² below which a point is on the edge.
    edge: f64,
    /// The d² from one contour to the next.
    contour: f64,
    /// The size of the derivative past which a point is sure to be on the edge.
    steepest: f64,
}

impl Estimator {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        Distest { mode, width, screen }: Distest,
        has_oldest_colors: bool,
        view: &View,
        size: (u32, u32),
        release: u32,
        bailout: f64,
    ) -> Self {
        let size = screen.unwrap_or(size);
        let [across, down] = view.steps(size);
        let share = if width < 0.0 { 0.01 / width } else { 0.01 * width.max(1.0) };
        let edge = across.norm_sqr().max(down.norm_sqr()) * share * share;

        let diagonal = view.across + view.down;
        let aspect = f64::from(size.1) / f64::from(size.0);
        let extent = math::hypot(diagonal.re, view.down.re) * aspect
            + math::hypot(diagonal.im, view.across.im);

        let norm = bailout.max(BAILOUT) + 3.0;
        let steepest = match release {
            REVISED..=LAST_UNBOUNDED => f64::INFINITY,
            _ => 2.0 * norm * libm::log(norm) / math::sqrt(edge),
        };
        let is_old = release < REVISED;
        Self { mode, is_old, has_oldest_colors, edge, contour: extent / mode as f64, steepest }
    }

    /// Splices in the statements that keep the derivative in `Slope`.
    ///
    /// Under `distest=1`, an old release follows an orbit on from its own bailout to [`BAILOUT`].
    /// `Count` and `Exit` then keep the step and the z at which it first left.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn splice(&self, code: &mut Code, kind: &Type, first_step: u32) -> Result<()> {
        let of_c = u8::from(kind.is_paired || kind.is_formula() || self.is_old);
        frm::prepend(code, &format!("Slope = 1: Slope = 2*(z*Slope) + {of_c}"))?;
        if self.is_old && self.mode == 1 && kind.test == BailoutTest::Chosen {
            let text = format!(
                "Number = {first_step} - 1: Stays = Last, Number = Number + 1
                if (Stays == 0 && imag(Count) == 0), Count = Number + (0,1), Exit = z, endif
                Stays || |z| < {BAILOUT}"
            );
            frm::append(code, &text)?;
        }
        if self.steepest.is_finite() {
            code.give("Steepest", self.steepest.into());
            frm::append(code, "Last && abs(Slope) <= Steepest && abs(imag(Slope)) <= Steepest")?;
        }
        Ok(())
    }

    /// Judges an orbit that ended at `z`, with the derivative `slope`.
    #[inline]
    pub(super) fn verdict(&self, z: Complex<f64>, slope: Complex<f64>) -> Verdict {
        let norm = z.norm_sqr();
        let log = libm::log(norm);
        let square = norm * log * log / slope.norm_sqr();
        let is_steep = slope.re.abs().max(slope.im.abs()) > self.steepest;
        let is_edge = is_steep || norm == 0.0 || square < self.edge;
        match (is_edge, self.mode) {
            (true, 1..) => Verdict::Inside,
            (true, mode) => Verdict::Index(-mode),
            (false, ..=1) => Verdict::Usual,
            (false, _) => {
                let level = match (self.has_oldest_colors, self.is_old) {
                    (true, _) => math::sqrt(math::sqrt(square) / self.contour + 1.0),
                    (false, true) => math::sqrt(square / self.contour + 1.0),
                    (false, false) => square / self.contour + 1.0,
                };
                // A level that does not fit in an integer has the index 0.
                Verdict::Index(if level < i64::MAX as f64 { level as i64 } else { 0 })
            }
        }
    }
}
