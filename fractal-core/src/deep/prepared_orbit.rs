//! A reference orbit prepared for one picture: as many steps as it needs, with their BLA table.
//!
//! The obvious way is to iterate the reference to the limit, but arbitrary precision is slow and
//! the limit may be vast. A pixel that reaches the end of the orbit is rebased, which rounds Z + δz
//! to 53 bits. That does no harm where |Z| is at most 2³⁶ times a pixel's width, as the steps so far
//! have magnified it. So the orbit ends where the view's image reaches 0, or at the first harmless
//! step if it is caught in a cycle. Round a minibrot, such steps tend to be multiples of the period,
//! where Z is nearest to 0.

use core::ops::ControlFlow;

use super::bla::{self, Bla, Levels};
use super::contraction::{Contraction, gap};
use super::floatexp::ComplexExp;
use super::matrix::MatrixExp;
use super::orbit::Orbit;
use super::step::Thresholds;
use crate::sync::Arc;
use crate::{Error, Result};

/// The fewest steps at which an orbit is cut short. Tuned for speed: a rebase costs as much as many
/// steps.
pub(super) const SHORTEST: usize = 1024;
/// The greatest log₂ of |Z| in pixel widths at which rounding Z + δz is harmless. Derived: rounding
/// moves a pixel by 2⁻⁵³ of Z, which is then 2⁻¹⁷ of its width.
const HARMLESS_BITS: f64 = 36.0;
/// The distance by which a BLA may move a pixel, as a share of its width. Tuned: a fiftieth of the
/// thousandth of a pixel that counts are exact to.
const TOLERANCE: f64 = 2e-5;
/// The least radius in pixels that the tolerance is computed for, so that a small picture gets no
/// looser BLAs. A limit by choice.
const LEAST_RADIUS: f64 = 200.0;
/// The factor by which the tolerance is tighter for a folded family. Tuned: folds skew a picture,
/// and an error can then lie in the direction in which pixels are narrowest.
const FOLDED_STRICTNESS: f64 = 8.0;
/// The number of steps between two reports of progress, times the orbit's precision in bits. A
/// limit by choice.
const BITS_AT_ONCE: usize = 1 << 16;

/// The extent of a picture's pixels round a reference orbit. Each matrix takes the unit disc to the
/// differences of up to one pixel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Footprint {
    /// The size and shape of a pixel in δc.
    pub(super) dc: MatrixExp,
    /// The size and shape of a pixel in δz, at the step `dz_step`.
    pub(super) dz: MatrixExp,
    pub(super) dz_step: usize,
    /// The distance in pixels from the reference to the farthest pixel.
    pub(super) radius: f64,
    /// The ratio of a pixel's long side to its short side.
    pub(super) skew: f64,
    pub(super) limit: u32,
}

impl Footprint {
    /// Returns whether the picture is of a Julia set, whose pixels all have the same c.
    fn is_julia(&self) -> bool {
        self.dc.right == MatrixExp::ZERO.right
    }
}

/// The first `len` steps of a reference orbit, with their BLA table.
#[derive(Clone, Debug)]
pub(super) struct PreparedOrbit {
    pub(super) orbit: Arc<Orbit>,
    /// The number of steps in use. The orbit, which other pictures may share, can have more.
    pub(super) len: usize,
    pub(super) end: End,
    pub(super) blas: Arc<Levels<Bla>>,
}

/// The reason why a prepared orbit ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// The reference is past twice the escape radius. Pixels that have not escaped are rebased here.
    Escaped,
    /// Pixels lose no accuracy by being rebased here.
    SafeToRebase,
    /// The reference has reached the iteration limit.
    Limit,
    /// The whole picture is inside the set.
    Inside,
}

/// The reason why a pixel stops following a reference orbit.
pub(super) enum Event {
    /// The pixel has escaped, with this |Z + δz|².
    Escaped(f64),
    /// The pixel must be rebased, and this Z + δz is its new δz.
    Rebased(ComplexExp),
}

impl PreparedOrbit {
    /// Finds where the orbit may end, extending it as needed, and builds the BLA table. `progress`
    /// is told the share of the limit that is done.
    ///
    /// # Errors
    /// If there is no memory, or [`Error::Cancelled`] if `progress` breaks.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        mut orbit: Arc<Orbit>,
        footprint: Footprint,
        progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let limit = footprint.limit as usize;
        let batch = (BITS_AT_ONCE / orbit.bits).max(1);
        let mut finder = EndFinder::new(footprint);
        let mut len = 0;
        let end = loop {
            if len == orbit.len() && orbit.is_well_outside() {
                break End::Escaped;
            } else if len == limit {
                break End::Limit;
            } else if let Some(end) = finder.end(&orbit, len) {
                break end;
            }
            if len % batch == batch - 1 && progress(len as f64 / limit as f64).is_break() {
                return Err(Error::Cancelled);
            }
            if len == orbit.len() {
                Arc::make_mut(&mut orbit).extend(batch.min(limit - len))?;
            }
            finder.advance(&orbit, len);
            len += 1;
        };

        // Dropping a share of δz moves a pixel by about that share of its distance from the
        // reference.
        let strictness = if orbit.family.is_folded() { FOLDED_STRICTNESS } else { 1.0 };
        let tolerance =
            TOLERANCE / (strictness * footprint.skew * footprint.radius.max(LEAST_RADIUS));
        let spread = MatrixExp::from_complex(ComplexExp::new(footprint.radius, 0.0)) * footprint.dc;
        let blas = bla::table(&orbit, len, spread, tolerance.max(f64::EPSILON))?;
        Ok(Self { orbit, len, end, blas: Arc::new(blas) })
    }

    /// Tests a pixel at index `at` for escape and rebasing, and otherwise returns its δz after one
    /// step in floatexp.
    #[inline]
    pub(super) fn step(
        &self,
        at: usize,
        dz: ComplexExp,
        dc: ComplexExp,
        thresholds: Thresholds,
    ) -> Result<ComplexExp, Event> {
        debug_assert!(at <= self.len, "every pixel is rebased at the end");
        let reference = self.orbit.points[at];
        let full = reference + dz;
        if self.orbit.is_outside(at, dz, thresholds.bailout) {
            Err(Event::Escaped(full.to_point().length_squared()))
        } else if at == self.len || thresholds.needs_rebase(reference, full) {
            Err(Event::Rebased(full))
        } else {
            Ok(self.orbit.step(at).perturb_one(dz, dc))
        }
    }
}

/// A scan along a reference orbit for the first step at which it may end.
struct EndFinder {
    footprint: Footprint,
    /// The log₂ of the picture's radius in pixels.
    log2_radius: f64,
    /// The image of a pixel under the steps so far.
    pixel_image: MatrixExp,
    /// The longest diameter of that image.
    pixel_extent: ComplexExp,
    /// Whether |Z| has been far more than a pixel's width at every step, so that all pixels act as
    /// one.
    are_pixels_alike: bool,
    /// An earlier Z, for Brent's cycle detection. It is the Z nearest to 0 since the last power of
    /// two, since only there can 53 bits tell whether a deep orbit repeats.
    anchor: ComplexExp,
    /// The extent of a pixel at the anchor.
    anchor_extent: ComplexExp,
    /// The bound for the steps since the anchor.
    since_anchor: Contraction,
    /// Whether the reference is proved to be caught by a cycle.
    is_attracted: bool,
}

impl EndFinder {
    fn new(footprint: Footprint) -> Self {
        let pixel_image = if footprint.dz_step == 0 { footprint.dz } else { MatrixExp::ZERO };
        Self {
            footprint,
            log2_radius: libm::log2(footprint.radius),
            pixel_image,
            pixel_extent: pixel_image.norm(),
            are_pixels_alike: true,
            anchor: ComplexExp::HUGE,
            anchor_extent: ComplexExp::ZERO,
            since_anchor: Contraction::NONE,
            is_attracted: false,
        }
    }

    /// Returns why the orbit may end at index `at`, if it may.
    #[inline]
    fn end(&mut self, orbit: &Orbit, at: usize) -> Option<End> {
        let point = orbit.points[at];
        let log2_z_in_pixels = point.approx_log2() - self.pixel_extent.approx_log2();
        self.are_pixels_alike &= at == 0 || log2_z_in_pixels > HARMLESS_BITS;
        if at < SHORTEST {
            return None;
        }
        let is_julia = self.footprint.is_julia();
        if self.since_anchor.derivative.e < 0.0 {
            let gap = gap(self.anchor, point);
            self.is_attracted |= self.since_anchor.traps(gap);
            let view_spread =
                (self.pixel_extent + self.anchor_extent).scaled(4.0 * self.footprint.radius);
            if !is_julia && self.are_pixels_alike && self.since_anchor.traps(gap + view_spread) {
                return Some(End::Inside);
            }
        }
        // Any orbit may end once the view's image has grown to reach 0.
        // An orbit that is caught in a cycle would go on to the limit, so it ends as soon as it may.
        // In a Julia set that is at once: the pixels that are near to it are caught too.
        let may_end_early = self.is_attracted && (is_julia || log2_z_in_pixels <= HARMLESS_BITS);
        (may_end_early || log2_z_in_pixels <= self.log2_radius).then_some(End::SafeToRebase)
    }

    /// Carries the scan over the step from index `at`.
    #[inline]
    fn advance(&mut self, orbit: &Orbit, at: usize) {
        let step = orbit.step(at);
        if at.is_power_of_two() || step.point.approx_log2() < self.anchor.approx_log2() {
            self.anchor = step.point;
            self.anchor_extent = self.pixel_extent;
            self.since_anchor = Contraction::NONE;
        }
        self.since_anchor =
            self.since_anchor.then(Contraction::of_step(step.point, orbit.family.power()));
        self.pixel_image = match at + 1 == self.footprint.dz_step {
            true => self.footprint.dz,
            false => step.jacobian() * self.pixel_image + self.footprint.dc,
        };
        self.pixel_extent = self.pixel_image.norm();
    }
}
