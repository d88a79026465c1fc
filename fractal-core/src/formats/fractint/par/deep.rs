//! Entries of the types `mandel` and `julia` whose views are finer than `f64` resolves.
//!
//! The view is read again as an anchor, which keeps all its digits, and a parallelogram of offsets
//! from that, which fit in `f64` once they are scaled by a power of ten. Perturbation then runs in
//! an upright square that covers the parallelogram, so rotation, skew and stretch need nothing more.
//! It gives each orbit's count and last |z|, which is all that most colourings use.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::ControlFlow;
use num_complex::Complex;

use super::coloring::{Inside, Outside};
use super::settings::Settings;
use super::types::BAILOUT_TESTS;
use super::view::{self, View, ViewText};
use crate::deep::{Location, Reference};
use crate::escape::Escape;
use crate::{Affine, Point, Result, Simd, Viewport};

/// The height of a location's view at a zoom of 1. Fixed by [`Location`].
const HEIGHT: f64 = 4.0;

/// A view at any depth.
#[derive(Clone, Debug)]
pub(super) struct DeepView {
    /// The point from which offsets are taken. Their unit is the reciprocal of its zoom, which is
    /// 10^`exponent`.
    anchor: Location,
    exponent: i64,
    offsets: View,
}

impl DeepView {
    /// Returns an entry's view, or `None` if its orbits are not those of z² + c in the plain plane.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(settings: &Settings) -> Result<Option<Self>> {
        let Some(text) = settings.view_text.as_ref().filter(|_| settings.inversion.is_none())
        else {
            return Ok(None);
        };
        let julia = match (settings.kind.name, settings.parameters) {
            ("mandel", None | Some([0.0, 0.0, ..])) => None,
            ("julia", None) => Some(["0.3", "0.6"]),
            ("julia", Some(_)) => Some(items(&settings.parameters_text)),
            _ => return Ok(None),
        };
        let Some(mut deep) = Self::read(text)? else { return Ok(None) };
        deep.offsets = deep.offsets.snapped();
        if let Some([re, im]) = julia {
            deep.anchor = deep.anchor.with_julia(re, im)?;
        }
        Ok(Some(deep))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn read(text: &ViewText) -> Result<Option<Self>> {
        /// The powers of ten between the scales that are tried for corners. Any that keeps an
        /// offset's square in the range of `f64` would do.
        const STRIDE: usize = 100;
        match text {
            ViewText::Center(text) => {
                let [re, im, magnification, rest @ ..] = items::<6>(text);
                let Some((mantissa, exponent)) = view::scientific(magnification) else {
                    return Ok(None);
                };
                let [stretch, rotation, skew] = rest.map(|item| item.parse().unwrap_or(0.0));
                let offsets = View::centered([0.0, 0.0, mantissa, stretch, rotation, skew]);
                let anchor = Location::new(re, im, &format!("1e{exponent}"))?;
                Ok(Some(Self { anchor, exponent, offsets }))
            }
            ViewText::Corners(text) => {
                let [left, right, bottom, top, re, im] = items(text);
                let (re, im) = if text.split('/').count() > 4 { (re, im) } else { (left, bottom) };
                let most = text.len().min(Location::MAX_ZOOM_EXPONENT as usize) as i64;
                for exponent in (0..=most).step_by(STRIDE) {
                    let anchor = Location::new(left, top, &format!("1e{exponent}"))?;
                    let offset = |re, im| -> Result<Complex<f64>> {
                        Ok((anchor.offset_of(&Location::new(re, im, "1")?) * HEIGHT).into())
                    };
                    let down = offset(re, im)?;
                    let across = offset(right, bottom)? - down;
                    if across.l1_norm() > libm::exp10(-(STRIDE as f64)) {
                        let offsets = View { top_left: Complex::ZERO, across, down };
                        return Ok(Some(Self { anchor, exponent, offsets }));
                    }
                }
                Ok(None)
            }
        }
    }

    /// Returns the settings with the view of the offsets, and without the keys that need more of an
    /// orbit than perturbation gives. Those earn a warning.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn simplified(&self, settings: &Settings, warnings: &mut Vec<String>) -> Settings {
        let mut settings = Settings { view: Some(self.offsets), ..settings.clone() };
        let coloring = &mut settings.coloring;
        let by_modulus = BAILOUT_TESTS[0].1;
        let has_inside = !matches!(coloring.inside, Inside::Index(_) | Inside::MaxIter);
        let has_outside = !matches!(coloring.outside, Outside::Index(_) | Outside::Count);
        let keys = [
            ("`inside`", has_inside),
            ("`outside`", has_outside),
            ("`decomp`", coloring.sectors.take().is_some()),
            ("`biomorph`", coloring.biomorph.take().is_some()),
            ("`distest`", coloring.distest.take().is_some()),
            ("`finattract`", core::mem::take(&mut settings.seeks_attractors)),
            ("`bailoutest`", core::mem::replace(&mut settings.test, by_modulus) != by_modulus),
        ];
        if has_inside {
            coloring.inside = Inside::Index(0);
        }
        if has_outside {
            coloring.outside = Outside::Count;
        }
        let dropped: Vec<&str> = keys.iter().filter(|key| key.1).map(|key| key.0).collect();
        if !dropped.is_empty() {
            let list = dropped.join(", ");
            warnings.push(format!("a deep zoom is coloured by its counts, and leaves out {list}"));
        }
        if settings.limit > Location::MAX_LIMIT {
            warnings.push(format!("a deep zoom stops at {} iterations", Location::MAX_LIMIT));
        }
        settings
    }

    /// Computes the reference orbit for a picture of `size`, whose `window` maps its positions to
    /// those of the saved view.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn orbits(
        &self,
        size: (u32, u32),
        window: Affine,
        limit: u32,
        progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<DeepOrbits> {
        let [across, down] = self.offsets.steps(size);
        let first = self.offsets.top_left - (across + down) / 2.0;
        let to_offset =
            Affine::new(across.re, down.re, across.im, down.im, first.re, first.im) * window;

        // The square reaches a pixel past each side, which leaves room to round its centre.
        let far = Point::new(size.0.into(), size.1.into()) + Point::new(1.0, 1.0);
        let center = to_offset * ((far - Point::new(1.0, 1.0)) / 2.0);
        let reach = |corner: Point| (to_offset * corner - center).length();
        let width = 2.0 * reach(far).max(reach(Point::new(-1.0, far.y)));
        let side = size.0.max(size.1).saturating_mul(4).min(Viewport::MAX_SIDE);
        let pixel = width / f64::from(side);

        let (mantissa, exponent) =
            view::scientific(&format!("{:e}", HEIGHT / width)).unwrap_or_default();
        let zoom = format!("{mantissa}e{}", self.exponent + exponent);
        let anchor = self.anchor.clone().with_zoom(&zoom)?;
        let square = anchor.panned(Point::new(-center.x, center.y) / pixel, (side, side))?;
        let center = anchor.offset_of(&square) * width;

        let half = f64::from(side) / 2.0;
        let (x, y) = (half - center.x / pixel, half + center.y / pixel);
        let to_square = Affine::new(pixel.recip(), 0.0, 0.0, -pixel.recip(), x, y) * to_offset;
        let square = square.with_limit(limit.min(Location::MAX_LIMIT));
        let reference = Reference::with_progress(&square, (side, side), progress)?;
        Ok(DeepOrbits { reference, to_square })
    }
}

/// The reference orbit of a picture.
#[derive(Clone, Debug)]
pub(super) struct DeepOrbits {
    reference: Reference,
    /// The map from the picture's positions to those of the reference's square.
    to_square: Affine,
}

impl DeepOrbits {
    /// Returns how the orbit at each place escapes. The counts are Fractint's, which are one less
    /// than ours for both types.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn escapes(
        &self,
        places: &[Point],
        bailout: f64,
        simd: Simd,
    ) -> Vec<Option<Escape>> {
        let places: Vec<Point> = places.iter().map(|&place| self.to_square * place).collect();
        let mut escapes = self.reference.clone().with_simd(simd).escapes(&places, bailout);
        for escape in escapes.iter_mut().flatten() {
            escape.count = escape.count.saturating_sub(1);
        }
        escapes
    }
}

/// Returns the first `N` items of a list, with 0 for those that are empty or missing.
fn items<const N: usize>(list: &str) -> [&str; N] {
    let mut items = list.split('/');
    core::array::from_fn(|_| items.next().filter(|item| !item.is_empty()).unwrap_or("0"))
}
