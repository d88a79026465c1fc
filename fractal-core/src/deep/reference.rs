//! The public face of perturbation: chooses the precision, builds or reuses the reference orbits,
//! and turns places in a picture into offsets from them.

use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use super::auto_limit::LimitSearch;
use super::fixed::ComplexFixed;
use super::floatexp::ComplexExp;
use super::matrix::MatrixExp;
use super::orbit::Orbit;
use super::perturbation::Perturbation;
use super::prepared_orbit::{End, Footprint, PreparedOrbit};
use super::simd_pass::{BATCH, Outcome, SimdPass};
use super::window::Window;
use super::{Location, orbit_average, orbit_trap};
use crate::escape::{self, Average, Escape, Trap};
use crate::sync::Arc;
use crate::{Error, Point, Result, Simd, Viewport};

/// The bits of a new orbit beyond those that tell pixels apart. Tuned: the 32 above
/// [`LEAST_GUARD_BITS`] let the orbit serve a zoom in of about a billion times.
const GUARD_BITS: usize = 80;
/// The fewest guard bits with which an orbit is reused for a deeper view. Tuned: a margin for the
/// rounding that a long orbit gathers.
const LEAST_GUARD_BITS: usize = 48;
/// The greatest distance from a view's centre, in that view's radii, at which an orbit is reused.
/// Tuned for speed: farther off, the valid BLAs are shorter.
const FARTHEST: f64 = 64.0;
/// The nearest that a sample in a Julia set is taken to come to 0, in pixels. A limit by choice,
/// which sets the precision.
const NEAREST_TO_ZERO: f64 = 1e-6;

/// The reference orbit of a deep view, with all else that its pixels share for perturbation. A
/// clone shares the orbit.
///
/// The orbit is computed up to the iteration limit, or only as far as a step at which rebasing loses
/// no accuracy, if that comes sooner. Past such a step, a higher limit does not lengthen it.
///
/// A *place* is a position in the picture, in pixels from its top left corner. A place outside the picture gives
/// `None`.
#[doc(alias = "perturbation", alias = "reference orbit", alias = "BLA", alias = "rebasing")]
#[derive(Clone)]
pub struct Reference {
    location: Location,
    size: (u32, u32),
    /// The point whose orbit is the reference. After a reuse it is not the view's centre.
    origin: ComplexFixed,
    /// The view's centre less the origin, in units of 2^[`Perturbation::scale`].
    shift: Point,
    window: Window,
    perturbation: Perturbation,
    simd: Simd,
}

impl Reference {
    /// Computes the reference for a picture of `size` columns and rows.
    ///
    /// # Errors
    /// If a side is 0 or past [`Viewport::MAX_SIDE`], the limit is past [`Location::MAX_LIMIT`], or
    /// there is no memory for the orbit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(location: &Location, size: (u32, u32)) -> Result<Self> {
        Self::with_progress(location, size, |_| ControlFlow::Continue(()))
    }

    /// Computes the reference, and tells `progress` many times a second what share of the limit is
    /// done.
    ///
    /// # Errors
    /// As [`new`](Self::new); or [`Error::Cancelled`] if `progress` breaks.
    pub fn with_progress(
        location: &Location,
        size: (u32, u32),
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Self::build(location, size, None, &mut progress)
    }

    /// Returns the reference for another picture, reusing this orbit if it will serve. It serves
    /// after a pan, a change of size or limit, a zoom out, or a zoom in of up to about a billion
    /// times that keeps the old centre near.
    ///
    /// # Errors
    /// As [`with_progress`](Self::with_progress).
    pub fn moved(
        &self,
        location: &Location,
        size: (u32, u32),
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Ok(Self::build(location, size, Some(self), &mut progress)?.with_simd(self.simd))
    }

    /// Returns the reference with an iteration limit that suits its view. That limit leaves at most
    /// about one pixel in a thousand wrongly inside. It is found by iterating a thousand places,
    /// and does not depend on the limit before. It is at least 1,000, and the search ends at 2²⁴
    /// steps.
    ///
    /// # Errors
    /// As [`with_progress`](Self::with_progress).
    pub fn with_automatic_limit(
        self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut search = LimitSearch::new(self.size);
        let mut reference = self;
        loop {
            let location = reference.location.clone().with_limit(search.limit());
            reference = reference.moved(&location, reference.size, &mut progress)?;
            let mut outcomes = Vec::new();
            for places in search.batches() {
                if progress(search.share_decided()).is_break() {
                    return Err(Error::Cancelled);
                }
                outcomes.extend(reference.outcomes(places, 0.0));
            }
            let primary = &reference.perturbation.primary;
            let orbit_len = (primary.end != End::Limit).then_some(primary.len as u32);
            if let Some(limit) = search.record(&outcomes, orbit_len) {
                return reference.moved(&location.with_limit(limit), reference.size, progress);
            }
        }
    }

    /// Uses the instruction set `simd` in place of the best, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Returns the location that the reference serves, with its limit.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// Returns the picture's number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Returns the escape count at each place. It is fastest on about a thousand neighbouring
    /// places at a time.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn counts(&self, places: &[Point]) -> Vec<Option<u32>> {
        self.escapes(places, 0.0).iter().map(|escape| escape.map(|escape| escape.count)).collect()
    }

    /// Returns how the orbit at each place leaves the disc whose squared radius is `bailout`. The
    /// bailout is clamped between the escape radius's square and 10^(200 / power).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn escapes(&self, places: &[Point], bailout: f64) -> Vec<Option<Escape>> {
        let escape =
            |outcome| if let Outcome::Escaped(escape) = outcome { Some(escape) } else { None };
        places.chunks(BATCH).flat_map(|places| self.outcomes(places, bailout)).map(escape).collect()
    }

    /// Returns the smooth count at each place, as
    /// [`Batch::smooth_counts`](escape::Batch::smooth_counts) defines it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn smooth_counts(&self, places: &[Point]) -> Vec<Option<f64>> {
        let power = self.location.family().power().into();
        let bailout = escape::seamless_bailout(self.perturbation.primary.orbit.bailout, power);
        let smooth = |escape: Option<Escape>| Some(escape?.smooth(power, bailout));
        self.escapes(places, bailout).into_iter().map(smooth).collect()
    }

    /// Returns how near the orbit at each place comes to a trap, as [`Trap::nearest`] does. This
    /// call uses no SIMD.
    #[doc(alias = "orbit trap")]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn nearest(&self, places: &[Point], trap: Trap) -> Vec<Option<f64>> {
        orbit_trap::distances(&self.perturbation, &self.offsets(places), trap)
    }

    /// Returns an average over the orbit at each place, as [`Batch::averages`](escape::Batch::averages)
    /// does. The orbits that escape are followed a second time, with BLAs but with no SIMD.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn averages(&self, places: &[Point], average: Average) -> Vec<Option<f64>> {
        let power = self.location.family().power().into();
        let bailout = escape::seamless_bailout(self.perturbation.primary.orbit.bailout, power);
        let mut offsets = self.offsets(places);
        for (offset, escape) in offsets.iter_mut().zip(self.escapes(places, bailout)) {
            *offset = escape.and(*offset);
        }
        let [re, im] = self.location.julia.as_ref().unwrap_or(&self.location.center);
        let c = crate::Complex::new(re.to_f64(), im.to_f64());
        orbit_average::averages(&self.perturbation, &offsets, (average, c), bailout)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn outcomes(&self, places: &[Point], bailout: f64) -> Vec<Outcome> {
        SimdPass::run(&self.perturbation, &self.offsets(places), bailout, self.simd)
    }

    /// Returns each place's difference from the origin, in units of 2^[`Perturbation::scale`].
    #[cfg_attr(not(debug_assertions), inline)]
    fn offsets(&self, places: &[Point]) -> Vec<Option<Point>> {
        let offset =
            |&place| self.window.shows(place).then(|| self.window.offset(place) + self.shift);
        places.iter().map(offset).collect()
    }

    /// Builds the reference, on the orbits of `earlier` if they are precise and near enough.
    #[cfg_attr(not(debug_assertions), inline)]
    fn build(
        location: &Location,
        size: (u32, u32),
        earlier: Option<&Self>,
        progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        Viewport::check_size(size)?;
        let limit = location.checked_limit()?;
        let spacing = location.pixel(size);
        let ComplexExp { x: mantissa, e: exponent, .. } = spacing;
        let window = Window::new(location, size, mantissa)?;
        let power = location.family().power();
        let bits = resolving_bits(location, spacing);
        let radius = Point::new(size.0.into(), size.1.into()).length() / 2.0;

        let earlier = earlier.filter(|earlier| {
            let is_same_set = earlier.location.family() == location.family()
                && earlier.location.julia == location.julia;
            is_same_set && earlier.perturbation.primary.orbit.bits >= bits + LEAST_GUARD_BITS
        });
        let reusable = earlier.map(|earlier| (earlier, earlier.shift_to(location, exponent)));
        let start = match reusable {
            Some((earlier, shift)) if window.in_pixels(shift) <= FARTHEST * radius => BaseOrbits {
                origin: earlier.origin.clone(),
                shift,
                primary: earlier.perturbation.primary.orbit.clone(),
                critical: earlier
                    .perturbation
                    .critical
                    .as_ref()
                    .map(|prepared| prepared.orbit.clone()),
            },
            _ => BaseOrbits::new(location, bits + GUARD_BITS)?,
        };

        let pixel_shape = window.pixel_shape(exponent);
        let footprint = Footprint {
            dc: pixel_shape,
            dz: MatrixExp::ZERO,
            dz_step: 0,
            radius: radius + window.in_pixels(start.shift),
            skew: window.skew(),
            limit,
        };
        let (primary, critical) = match start.critical {
            None => (PreparedOrbit::new(start.primary, footprint, progress)?, None),
            Some(critical) => {
                // A Julia set's pixels differ in z alone. After a rebase, the narrowest
                // difference to resolve is the p-th power of the nearest approach to 0.
                let from_center = Footprint { dc: MatrixExp::ZERO, dz: pixel_shape, ..footprint };
                let least = spacing
                    .smaller(ComplexExp::ONE)
                    .scaled(NEAREST_TO_ZERO / footprint.skew)
                    .powi(power);
                let from_zero =
                    Footprint { dz: MatrixExp::from_complex(least), dz_step: 1, ..from_center };
                let primary = PreparedOrbit::new(start.primary, from_center, progress)?;
                (primary, Some(PreparedOrbit::new(critical, from_zero, progress)?))
            }
        };
        Ok(Self {
            location: location.clone(),
            size,
            origin: start.origin,
            shift: start.shift,
            window,
            perturbation: Perturbation { primary, critical, scale: exponent, limit },
            simd: Simd::best(),
        })
    }

    /// Returns a location's centre less the origin, in units of 2^`scale`. A vast result is capped.
    fn shift_to(&self, location: &Location, scale: f64) -> Point {
        let bits = self.perturbation.primary.orbit.bits;
        let center = ComplexFixed::new(&location.center, bits);
        let shift = ComplexFixed { x: center.x - &self.origin.x, y: center.y - &self.origin.y }
            .to_floatexp(bits);
        ComplexExp { e: (shift.e - scale).min(f64::MAX_EXP as f64 / 4.0), ..shift }.to_point()
    }
}

/// Returns the number of fractional bits that tell a picture's pixels apart at every step.
fn resolving_bits(location: &Location, spacing: ComplexExp) -> usize {
    let stretch = libm::log2(location.stretch().factor).abs();
    let bits = 2.0 * stretch - spacing.e.min(0.0);
    match location.julia {
        // Near 0, a step raises a pixel's width to the power, and no c is added to it.
        Some(_) => {
            (bits - libm::log2(NEAREST_TO_ZERO)) as usize * location.family().power() as usize
        }
        None => bits as usize,
    }
}

/// The new or reused orbits that a reference is built on, which may have no steps yet.
struct BaseOrbits {
    origin: ComplexFixed,
    shift: Point,
    primary: Arc<Orbit>,
    critical: Option<Arc<Orbit>>,
}

impl BaseOrbits {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(location: &Location, bits: usize) -> Result<Self> {
        let family = location.family();
        let origin = ComplexFixed::new(&location.center, bits);
        let (primary, critical) = match &location.julia {
            None => (Orbit::of_parameter(family, origin.clone(), bits)?, None),
            Some(c) => {
                let orbit =
                    |start| Orbit::in_julia_set(family, start, ComplexFixed::new(c, bits), bits);
                (orbit(origin.clone())?, Some(orbit(ComplexFixed::default())?))
            }
        };
        Ok(Self {
            origin,
            shift: Point::ORIGIN,
            primary: primary.into(),
            critical: critical.map(Arc::new),
        })
    }
}

impl fmt::Debug for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reference")
            .field("steps", &self.perturbation.primary.len)
            .finish_non_exhaustive()
    }
}
