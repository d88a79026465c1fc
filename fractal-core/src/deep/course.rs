//! As much of an orbit as one picture needs, with the jumps along it.
//!
//! A pixel that reaches the end starts afresh, which rounds Z + z to `f64`. That does no harm where
//! a pixel's width has grown to be comparable with Z, so a course may end at any such step. Round a
//! minibrot that is a multiple of its period, whatever the limit.

use alloc::sync::Arc;
use core::ops::ControlFlow;

use super::contraction::{Contraction, gap};
use super::jumps::{self, Jump, Levels};
use super::matrix::Matrix;
use super::orbit::Orbit;
use super::step::Stops;
use super::wide::Wide;
use crate::{Error, Result};

/// A course is never cut shorter than this, since starting afresh costs as much as many steps.
pub(super) const SHORTEST: usize = 1024;
/// Rounding moves a pixel by 2⁻⁵³ of Z. That is harmless while Z is under so many pixels' widths, in bits.
const HARMLESS_BITS: f64 = 36.0;
/// What the jumps may move a pixel by, as a share of its width.
const TOLERANCE: f64 = 2e-5;
/// Even a small picture gets the jumps of one with this radius in pixels.
const LEAST_REACH: f64 = 200.0;
/// Folds skew a picture, and then an error can lie in the direction in which pixels are narrowest.
const FOLDED_STRICTNESS: f64 = 8.0;
/// The orbit grows by about so many bits between two reports of progress.
const BITS_AT_ONCE: usize = 1 << 16;

/// How the pixels of a picture differ from an orbit. A map here takes a unit vector to a pixel's width.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scope {
    /// How they differ in c.
    pub(super) c: Matrix,
    /// How they differ in z, at the step `first`.
    pub(super) z: Matrix,
    pub(super) first: usize,
    /// How many pixels away the farthest is.
    pub(super) reach: f64,
    /// How many times as long as it is wide a pixel is.
    pub(super) skew: f64,
    pub(super) limit: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Course {
    pub(super) orbit: Arc<Orbit>,
    /// The number of steps.
    pub(super) len: usize,
    pub(super) end: End,
    pub(super) jumps: Arc<Levels<Jump>>,
}

/// Why a course ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// It has escaped, or pixels lose nothing by starting afresh.
    Open,
    /// It has reached the limit.
    Limit,
    /// The whole picture is inside the set.
    Inside,
}

/// Why a pixel stops following a course.
pub(super) enum Event {
    /// It has escaped, with this |Z + z|².
    Escaped(f64),
    /// It must start afresh, from this Z + z.
    Rebased(Wide),
}

impl Course {
    /// Extends the orbit if it is too short. `progress` is told the share of the limit that is done.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        mut orbit: Arc<Orbit>,
        scope: Scope,
        progress: &mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let limit = scope.limit as usize;
        let batch = (BITS_AT_ONCE / orbit.bits).max(1);
        let mut lookout = Lookout::new(scope);
        let mut len = 0;
        let end = loop {
            if len == orbit.len() && orbit.has_escaped() {
                break End::Open;
            } else if len == limit {
                break End::Limit;
            } else if let Some(end) = lookout.end(&orbit, len) {
                break end;
            }
            if len % batch == batch - 1 && progress(len as f64 / limit as f64).is_break() {
                return Err(Error::Cancelled);
            }
            if len == orbit.len() {
                Arc::make_mut(&mut orbit).extend(batch.min(limit - len))?;
            }
            lookout.pass(&orbit, len);
            len += 1;
        };

        // What a jump drops moves a pixel by about that share of its distance from the orbit.
        let strictness = if orbit.family.is_folded() { FOLDED_STRICTNESS } else { 1.0 };
        let tolerance = TOLERANCE / (strictness * scope.skew * scope.reach.max(LEAST_REACH));
        let spread = Matrix::times(Wide::new(scope.reach, 0.0)) * scope.c;
        let jumps = jumps::table(&orbit, len, spread, tolerance.max(f64::EPSILON))?;
        Ok(Self { orbit, len, end, jumps: Arc::new(jumps) })
    }

    /// Tests a pixel's difference z at a step, and takes the next, with no limit on exponents.
    #[inline]
    pub(super) fn step(&self, at: usize, z: Wide, c: Wide, stops: Stops) -> Result<Wide, Event> {
        let reference = self.orbit.points[at];
        let whole = reference + z;
        if self.orbit.has_left(at, z, stops.bailout) {
            Err(Event::Escaped(whole.to_point().length_squared()))
        } else if at == self.len || stops.is_near_zero(reference, whole) {
            Err(Event::Rebased(whole))
        } else {
            Ok(self.orbit.step(at).take_one(z, c))
        }
    }
}

/// Goes along an orbit, looking for a place at which to end.
struct Lookout {
    scope: Scope,
    reach_bits: f64,
    /// What the steps so far have made of a pixel, and its greatest width.
    drift: Matrix,
    width: Wide,
    /// Whether Z has been far more than a pixel's width at every step, so that all pixels act as one.
    is_sharp: bool,
    /// As in Brent's method: an earlier Z, the width there, and the steps since. It is the Z nearest to
    /// 0 since the last power of two, since only there can `f64` tell whether a deep orbit repeats.
    anchor: Wide,
    anchor_width: Wide,
    since: Contraction,
    is_attracted: bool,
}

impl Lookout {
    fn new(scope: Scope) -> Self {
        let drift = if scope.first == 0 { scope.z } else { Matrix::ZERO };
        Self {
            scope,
            reach_bits: libm::log2(scope.reach),
            drift,
            width: drift.norm(),
            is_sharp: true,
            anchor: Wide::HUGE,
            anchor_width: Wide::ZERO,
            since: Contraction::NONE,
            is_attracted: false,
        }
    }

    #[inline]
    fn end(&mut self, orbit: &Orbit, at: usize) -> Option<End> {
        let point = orbit.points[at];
        let size_bits = point.magnitude() - self.width.magnitude();
        self.is_sharp &= at == 0 || size_bits > HARMLESS_BITS;
        if at < SHORTEST {
            return None;
        }
        let is_julia = self.scope.c.right == Matrix::ZERO.right;
        if self.since.gain.e < 0.0 {
            let gap = gap(self.anchor, point);
            self.is_attracted |= self.since.traps(gap);
            let blur = (self.width + self.anchor_width).scaled(4.0 * self.scope.reach);
            if !is_julia && self.is_sharp && self.since.traps(gap + blur) {
                return Some(End::Inside);
            }
        }
        // An orbit that is caught in a cycle would go on to the limit, so it ends as soon as it may.
        // In a Julia set that is at once: the pixels that are near to it are caught too.
        let is_spent = self.is_attracted && (is_julia || size_bits <= HARMLESS_BITS);
        (is_spent || size_bits <= self.reach_bits).then_some(End::Open)
    }

    /// Takes the step from `at`.
    #[inline]
    fn pass(&mut self, orbit: &Orbit, at: usize) {
        let step = orbit.step(at);
        if at.is_power_of_two() || step.point.magnitude() < self.anchor.magnitude() {
            self.anchor = step.point;
            self.anchor_width = self.width;
            self.since = Contraction::NONE;
        }
        self.since = self.since.then(Contraction::of_step(step.point, orbit.family.power()));
        self.drift = match at + 1 == self.scope.first {
            true => self.scope.z,
            false => step.slope() * self.drift + self.scope.c,
        };
        self.width = self.drift.norm();
    }
}
