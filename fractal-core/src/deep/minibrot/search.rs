//! The search for a minibrot's nucleus in a disc. Every length here is given as its log₂.
//!
//! The counts below bound the work. A search that uses them up has found nothing, and returns
//! `None`. Only the caller's callback gives [`Error::Cancelled`].

use alloc::boxed::Box;
use core::f64::consts::{LOG2_10, TAU};
use core::ops::ControlFlow;

use super::big_float::BigFloat;
use super::critical_orbit::{CriticalOrbit, Precision};
use crate::deep::fixed::ComplexFixed;
use crate::deep::{Location, Stretch};
use crate::escape::Family;
use crate::{Error, Point, Result};

/// The number of bits below the minibrot's size to which its nucleus is found. A limit by choice.
pub(super) const NUCLEUS_BITS: f64 = 64.0;
/// The number of bits that rounding in a long orbit may spoil. Tuned, as a margin.
const NOISE: f64 = 32.0;
/// The bits that numbers have beyond what their result needs. Derived: the noise, and 16 to spare.
const GUARD: f64 = NOISE + 16.0;

/// The radii of the discs that are searched in turn, over that of the view. A limit by choice.
const WIDENINGS: [f64; 4] = [0.0, 2.0, 5.0, 8.0];
/// The most times that the seeds close in on the edge of the set, each time in a patch half as
/// wide. Tuned: it trades time against missed minibrots.
const ROUNDS: u32 = 8;
/// The number of points in a patch whose orbits are iterated, starting with its centre. Tuned.
const SEEDS: u32 = 12;
/// The most periods that are tried for each seed. Tuned.
const GUESSES: u32 = 6;
/// The multiple of its last candidate period to which an orbit is iterated, to see if it escapes.
/// Tuned.
const PATIENCE: u32 = 3;
/// The most Newton steps for one period. A limit by choice, which is generous since the correct
/// bits double with each step.
const PASSES: u32 = 48;
/// The most Newton steps that may gain under two bits, before the period is given up. Tuned.
const SLOW_PASSES: u32 = 6;

/// The modulus past which an orbit has escaped. Derived: 2³ is well past the escape radius of 2.
const ESCAPED: f64 = 3.0;
/// The magnification under which an orbit counts as caught by a cycle. Tuned.
const CAUGHT: f64 = -24.0;
/// The greatest skew of a result. A limit by choice: with more, a minibrot is a line in any view.
const MAX_SKEW: f64 = 128.0;
/// The ratio of size to clearance from which a component counts as a bulb. Tuned: a bulb is about
/// as large as its clearance, since it touches its parent, and a minibrot is smaller.
const BULB: f64 = -2.5;
/// The number of steps between two reports of progress, times their precision in bits. A limit by
/// choice.
const REPORT_BITS: usize = 1 << 18;

/// The result of iterating a seed.
enum SeedOutcome {
    /// The seed led to the nucleus that has this orbit.
    Found(Box<CriticalOrbit>),
    /// The seed escaped at this step, near enough to the set to have had a candidate period.
    EscapedNearSet(u32),
    /// The seed is inside the set, or far outside.
    Fruitless,
}

/// The disc that is being searched, and the progress so far.
pub(super) struct Search<'a> {
    family: Family,
    limit: u32,
    center: BigFloat,
    radius: f64,
    /// The view's stretch, which makes the disc an ellipse.
    stretch: Stretch,
    progress: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    share: f64,
    unreported_bits: usize,
}

impl<'a> Search<'a> {
    #[inline]
    pub(super) fn new(
        location: &Location,
        progress: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut search = Self {
            family: location.family(),
            limit: location.checked_limit()?,
            center: BigFloat::default(),
            radius: 1.0 - location.zoom_exponent() * LOG2_10,
            stretch: location.stretch(),
            progress,
            share: 0.0,
            unreported_bits: REPORT_BITS,
        };
        let bits = search.first_precision().orbit;
        search.center = BigFloat::new(&ComplexFixed::new(&location.center, bits), bits, usize::MAX);
        Ok(search)
    }

    /// Returns one period of the orbit of a minibrot's nucleus, if any is found.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(mut self) -> Result<Option<CriticalOrbit>> {
        let view = self.radius;
        for widening in WIDENINGS {
            self.radius = view + widening;
            if let Some(found) = self.search_disc()? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Tries seeds all over the disc. They may find only bulbs, since minibrots lie on the very
    /// edge of the set, so each further round is centred on the seed that escaped last.
    #[cfg_attr(not(debug_assertions), inline)]
    fn search_disc(&mut self) -> Result<Option<CriticalOrbit>> {
        let mut center = self.center.clone();
        for round in 0..ROUNDS {
            let radius = self.radius - f64::from(round);
            let mut slowest: Option<(u32, BigFloat)> = None;
            for index in 0..SEEDS {
                let seed = self.seed(&center, radius, index);
                match self.try_seed(&seed, radius)? {
                    SeedOutcome::Found(found) => return Ok(Some(*found)),
                    SeedOutcome::EscapedNearSet(steps)
                        if slowest.as_ref().is_none_or(|last| steps > last.0) =>
                    {
                        slowest = Some((steps, seed));
                    }
                    SeedOutcome::EscapedNearSet(_) | SeedOutcome::Fruitless => {}
                }
            }
            let Some((_, seed)) = slowest else { break };
            center = seed;
        }
        Ok(None)
    }

    fn elongation(&self) -> f64 {
        libm::log2(self.stretch.factor).abs()
    }

    fn first_precision(&self) -> Precision {
        precision(self.radius, self.radius - GUARD, 2.0 * self.elongation())
    }

    /// Returns the seed `index` of a patch. The seeds lie on a sunflower spiral, from the centre
    /// outwards.
    fn seed(&self, center: &BigFloat, radius: f64, index: u32) -> BigFloat {
        /// The golden angle. Derived: (3 − √5) / 2 of a turn.
        const GOLDEN_ANGLE: f64 = 0.381_966_011_250_105 * TAU;
        let distance = libm::sqrt(f64::from(index) / f64::from(SEEDS));
        let offset = Point::polar(distance, f64::from(index) * GOLDEN_ANGLE);
        let stretched = self.stretch.applied(Point::polar(1.0, self.stretch.angle), offset);
        let offset = BigFloat::from_point(stretched, radius);
        moved(center, &offset, self.first_precision())
    }

    /// Returns the length of a difference in c, as it looks in the stretched view.
    fn apparent_length(&self, difference: &BigFloat) -> f64 {
        let (point, exponent) = difference.scientific();
        let undoing = Stretch { factor: self.stretch.factor.recip(), ..self.stretch };
        exponent + libm::log2(undoing.applied(Point::polar(1.0, undoing.angle), point).length())
    }

    /// Takes one step of an orbit, and reports progress when that is due.
    fn advance(&mut self, orbit: &mut CriticalOrbit) -> Result<()> {
        self.unreported_bits += orbit.precision.orbit;
        if self.unreported_bits >= REPORT_BITS {
            self.unreported_bits = 0;
            if (self.progress)(self.share).is_break() {
                return Err(Error::Cancelled);
            }
        }
        orbit.advance();
        Ok(())
    }

    /// Iterates a seed, and tries as a period each step at which 0 is in the image of a disc round
    /// the seed. The disc's radius is `reach`, and shrinks after each failure so that the next
    /// candidate is better.
    #[cfg_attr(not(debug_assertions), inline)]
    fn try_seed(&mut self, seed: &BigFloat, mut reach: f64) -> Result<SeedOutcome> {
        let mut orbit = CriticalOrbit::new(self.family, seed, self.first_precision());
        let mut guesses = 0;
        let mut end = self.limit;
        let elongation = self.elongation();
        while orbit.steps < end && orbit.log2_dz_dz > CAUGHT {
            self.advance(&mut orbit)?;
            // The bound on the correction spares most steps a division.
            if guesses < GUESSES
                && orbit.log2_modulus - orbit.log2_dz_dc - 1.0 <= reach + elongation
                && let Some(correction) = orbit.correction()
                && self.apparent_length(&correction) <= reach
            {
                if let Some(found) = self.newton(orbit.clone())? {
                    return Ok(SeedOutcome::Found(Box::new(found)));
                }
                reach = self.apparent_length(&correction) - 1.0;
                guesses += 1;
                if guesses == GUESSES {
                    // A folded family has chaotic orbits that neither escape nor are caught.
                    end = end.min(orbit.steps.saturating_mul(PATIENCE));
                }
            }
            if orbit.log2_modulus > ESCAPED {
                return Ok(if guesses > 0 {
                    SeedOutcome::EscapedNearSet(orbit.steps)
                } else {
                    SeedOutcome::Fruitless
                });
            }
        }
        Ok(SeedOutcome::Fruitless)
    }

    /// Solves z = 0 at the orbit's current step by Newton's method, with as many bits as each pass
    /// can use. A step that does not reduce |z| is halved and tried again.
    #[cfg_attr(not(debug_assertions), inline)]
    fn newton(&mut self, mut orbit: CriticalOrbit) -> Result<Option<CriticalOrbit>> {
        let mut slow_passes = 0;
        let mut halvings = 0;
        for _ in 0..PASSES {
            let (skew, Some(correction)) = (orbit.skew(), orbit.correction()) else { break };
            let error = correction.log().max(noise(&orbit) + skew);
            let goal = orbit.size() - skew - NUCLEUS_BITS;
            if slow_passes > SLOW_PASSES || skew > MAX_SKEW || self.leaves_disc(&orbit, &correction)
            {
                break;
            }
            if error <= goal {
                return self.reject_bulb(orbit);
            }

            // The next pass starts from the error that this one leaves, and squares it again.
            let scale = orbit.log2_atom_domain.min(0.0);
            let squared = |error: f64| error.min(2.0 * error - scale).max(goal);
            let next_error = squared(error);
            let wanted = squared(next_error).min(next_error - NOISE).max(goal);
            let precision = precision(next_error, wanted, skew);
            if -wanted > 2.0 * f64::from(Location::MAX_ZOOM_EXPONENT) * LOG2_10 {
                break;
            }
            self.share = self.share.max((self.radius - error) / (self.radius - goal)).min(1.0);

            let c = moved(&orbit.c, &correction.shifted(-halvings), precision);
            match self.iterate_period(&c, orbit.steps, precision)? {
                Some(next) if next.steps < orbit.steps => (orbit, halvings) = (next, 0),
                Some(next) if residual(&next) < residual(&orbit) => {
                    slow_passes += u32::from(residual(&next) > residual(&orbit) - 2.0);
                    (orbit, halvings) = (next, 0);
                }
                _ => (slow_passes, halvings) = (slow_passes + 1, halvings + 1),
            }
        }
        Ok(None)
    }

    /// Returns whether Newton's method is heading for a place outside the disc.
    fn leaves_disc(&self, orbit: &CriticalOrbit, correction: &BigFloat) -> bool {
        let aim = moved(&orbit.c, correction, orbit.precision);
        let offset = moved(&aim, &self.center.clone().negated(), orbit.precision);
        let in_radii = |difference| libm::exp2(self.apparent_length(difference) - self.radius);
        in_radii(&offset) > 1.0 + in_radii(correction)
    }

    /// Iterates `c` for one period, or returns `None` if it escapes. The orbit stops early at a
    /// divisor of the period that has the same root.
    #[inline]
    fn iterate_period(
        &mut self,
        c: &BigFloat,
        period: u32,
        precision: Precision,
    ) -> Result<Option<CriticalOrbit>> {
        let mut orbit = CriticalOrbit::new(self.family, c, precision);
        while orbit.steps < period {
            if orbit.log2_modulus > ESCAPED {
                return Ok(None);
            }
            self.advance(&mut orbit)?;
            if period.is_multiple_of(orbit.steps) && is_at_nucleus(&orbit) {
                break;
            }
        }
        Ok(Some(orbit))
    }

    /// Returns the orbit of a nucleus, unless the nucleus is that of a bulb.
    #[cfg_attr(not(debug_assertions), inline)]
    fn reject_bulb(&mut self, mut orbit: CriticalOrbit) -> Result<Option<CriticalOrbit>> {
        let folds = [self.family.folds_before(), self.family.folds_after()];
        if folds.as_flattened().iter().any(|fold| fold.has_abs()) {
            // A nucleus may lie on a fold, as on the real axis. Then the larger half is measured.
            let distance = orbit.size() - orbit.skew() - NUCLEUS_BITS / 2.0;
            let nudge = BigFloat::from_point(Point::new(0.6, 0.8), distance);
            for nudge in [nudge.clone(), nudge.negated()] {
                let c = moved(&orbit.c, &nudge, orbit.precision);
                if let Some(mut side) = self.iterate_period(&c, orbit.steps, orbit.precision)?
                    && side.steps == orbit.steps
                    && side.size() > orbit.size()
                {
                    side.c = orbit.c;
                    orbit = side;
                }
            }
        }
        let distortion =
            orbit.size() - orbit.log2_atom_domain + libm::log2((self.family.power() - 1).into());
        Ok((distortion < BULB).then_some(orbit))
    }
}

/// Returns the precision that a Newton step needs, to take an `error` in c down to the `wanted`
/// one.
fn precision(error: f64, wanted: f64, skew: f64) -> Precision {
    let orbit = (-wanted).max(0.0) + skew + GUARD;
    let derivative = error - wanted + skew + GUARD;
    Precision { orbit: orbit as usize, derivative: derivative as usize }
}

fn moved(c: &BigFloat, by: &BigFloat, precision: Precision) -> BigFloat {
    let bits = precision.orbit;
    BigFloat::new(&c.to_fixed(bits).plus(&by.to_fixed(bits)), bits, usize::MAX)
}

/// Returns the change in c that rounding may amount to.
fn noise(orbit: &CriticalOrbit) -> f64 {
    NOISE - orbit.precision.orbit as f64
}

/// Returns |z|, or as much as rounding may hide if that is more.
fn residual(orbit: &CriticalOrbit) -> f64 {
    orbit.log2_modulus.max(orbit.log2_dz_dc + noise(orbit))
}

/// Returns whether c is so near a nucleus of the orbit's period that no other nucleus can be meant.
fn is_at_nucleus(orbit: &CriticalOrbit) -> bool {
    /// The greatest distance from the nucleus, over the component's size. Tuned.
    const CORE: f64 = -4.0;
    let distance = orbit.log2_modulus - orbit.log2_dz_dc + orbit.skew() / 2.0;
    distance < orbit.size().min(orbit.log2_atom_domain) + CORE
}
