//! The search for a minibrot in a disc. Every length here is given as its log₂.

use alloc::boxed::Box;
use core::f64::consts::{LOG2_10, TAU};
use core::ops::ControlFlow;

use super::floating::Floating;
use super::probe::{Precision, Probe};
use crate::deep::fixed::Fixed;
use crate::deep::{Location, Stretch};
use crate::escape::Family;
use crate::{Error, Point, Result};

/// A centre is found to this many bits below the minibrot's size.
pub(super) const SHARPNESS: f64 = 64.0;
/// Rounding in a long orbit may spoil this many bits.
const NOISE: f64 = 32.0;
/// Numbers have this many bits more than their result needs.
const GUARD: f64 = NOISE + 16.0;

/// The radii of the discs that are searched in turn, over that of the view.
const WIDENINGS: [f64; 4] = [0.0, 2.0, 5.0, 8.0];
/// How often the seeds may close in on the edge of the set, each time in a patch half as wide.
const ROUNDS: u32 = 8;
/// The points of a patch whose orbits are followed. The first is its centre.
const SEEDS: u32 = 12;
/// The periods that are tried for each of those.
const GUESSES: u32 = 6;
/// After its last guess, an orbit is followed to this many times that length, to see if it escapes.
const PATIENCE: u32 = 3;
/// The orbits that Newton's method may take for a period. Its bits double with each.
const PASSES: u32 = 48;
/// Those of them that may gain under two bits, before the period is taken for a bad guess.
const SLOW_PASSES: u32 = 6;

/// An orbit past this modulus is on its way out.
const ESCAPED: f64 = 3.0;
/// An orbit that has shrunk the plane this much has been caught by a cycle.
const CAUGHT: f64 = -24.0;
/// With more skew, a minibrot is a line in any view.
const MAX_SKEW: f64 = 128.0;
/// A bulb is about as large as its clearance, since it touches its parent. A minibrot is smaller.
const BULB: f64 = -2.5;
/// Progress is reported when the steps since the last report have this many bits in all.
const REPORT_BITS: usize = 1 << 18;

/// What became of a seed's orbit.
enum Fate {
    /// It led to the centre that has this orbit.
    Found(Box<Probe>),
    /// It escaped at this step, near enough to the set to have made a guess.
    Grazed(u32),
    /// It is inside the set, or far outside.
    Barren,
}

pub(super) struct Search<'a> {
    family: Family,
    limit: u32,
    center: Floating,
    radius: f64,
    /// It makes the disc an ellipse.
    stretch: Stretch,
    progress: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    share: f64,
    unreported_bits: usize,
}

impl<'a> Search<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        location: &Location,
        progress: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut search = Self {
            family: location.family(),
            limit: location.checked_limit()?,
            center: Floating::default(),
            radius: 1.0 - location.zoom_exponent() * LOG2_10,
            stretch: location.stretch(),
            progress,
            share: 0.0,
            unreported_bits: REPORT_BITS,
        };
        let bits = search.first_precision().orbit;
        search.center = Floating::new(&Fixed::new(&location.center, bits), bits, usize::MAX);
        Ok(search)
    }

    /// One period of the orbit of a minibrot's centre, if any is found.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(mut self) -> Result<Option<Probe>> {
        let view = self.radius;
        for widening in WIDENINGS {
            self.radius = view + widening;
            if let Some(found) = self.comb()? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Tries seeds all over the disc. Those may find only bulbs, since minibrots lie on the very
    /// edge of the set, so it goes on round the one that escaped last.
    #[cfg_attr(not(debug_assertions), inline)]
    fn comb(&mut self) -> Result<Option<Probe>> {
        let mut center = self.center.clone();
        for round in 0..ROUNDS {
            let radius = self.radius - f64::from(round);
            let mut slowest: Option<(u32, Floating)> = None;
            for index in 0..SEEDS {
                let seed = self.seed(&center, radius, index);
                match self.follow(&seed, radius)? {
                    Fate::Found(found) => return Ok(Some(*found)),
                    Fate::Grazed(steps) if slowest.as_ref().is_none_or(|last| steps > last.0) => {
                        slowest = Some((steps, seed));
                    }
                    Fate::Grazed(_) | Fate::Barren => {}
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

    /// The seeds lie as a sunflower's do, from the centre outwards.
    fn seed(&self, center: &Floating, radius: f64, index: u32) -> Floating {
        const GOLDEN_ANGLE: f64 = 0.381_966_011_250_105 * TAU;
        let distance = libm::sqrt(f64::from(index) / f64::from(SEEDS));
        let offset = Point::polar(distance, f64::from(index) * GOLDEN_ANGLE);
        let stretched = self.stretch.applied(Point::polar(1.0, self.stretch.angle), offset);
        let offset = Floating::from_point(stretched, radius);
        moved(center, &offset, self.first_precision())
    }

    /// The length of a difference in c, as it looks in the view.
    fn apparent(&self, difference: &Floating) -> f64 {
        let (point, exponent) = difference.scientific();
        let undoing = Stretch { factor: self.stretch.factor.recip(), ..self.stretch };
        exponent + libm::log2(undoing.applied(Point::polar(1.0, undoing.angle), point).length())
    }

    fn advance(&mut self, probe: &mut Probe) -> Result<()> {
        self.unreported_bits += probe.precision.orbit;
        if self.unreported_bits >= REPORT_BITS {
            self.unreported_bits = 0;
            if (self.progress)(self.share).is_break() {
                return Err(Error::Cancelled);
            }
        }
        probe.advance();
        Ok(())
    }

    /// Follows a seed's orbit, and tries as a period each step at which a disc round it holds 0.
    /// After a bad guess the disc shrinks, so that the next is a better one.
    #[cfg_attr(not(debug_assertions), inline)]
    fn follow(&mut self, seed: &Floating, mut reach: f64) -> Result<Fate> {
        let mut probe = Probe::new(self.family, seed, self.first_precision());
        let mut guesses = 0;
        let mut end = self.limit;
        let elongation = self.elongation();
        while probe.steps < end && probe.magnification > CAUGHT {
            self.advance(&mut probe)?;
            // The bound on the correction spares most steps a division.
            if guesses < GUESSES
                && probe.modulus - probe.gain - 1.0 <= reach + elongation
                && let Some(correction) = probe.correction()
                && self.apparent(&correction) <= reach
            {
                if let Some(found) = self.converge(probe.clone())? {
                    return Ok(Fate::Found(Box::new(found)));
                }
                reach = self.apparent(&correction) - 1.0;
                guesses += 1;
                if guesses == GUESSES {
                    // A folded family has chaotic orbits that neither escape nor are caught.
                    end = end.min(probe.steps.saturating_mul(PATIENCE));
                }
            }
            if probe.modulus > ESCAPED {
                return Ok(if guesses > 0 { Fate::Grazed(probe.steps) } else { Fate::Barren });
            }
        }
        Ok(Fate::Barren)
    }

    /// Newton's method for z = 0 at the probe's step, with as many bits as each pass can use.
    #[cfg_attr(not(debug_assertions), inline)]
    fn converge(&mut self, mut probe: Probe) -> Result<Option<Probe>> {
        let mut slow_passes = 0;
        let mut halvings = 0;
        for _ in 0..PASSES {
            let (skew, Some(correction)) = (probe.skew(), probe.correction()) else { break };
            let error = correction.log().max(noise(&probe) + skew);
            let goal = probe.size() - skew - SHARPNESS;
            if slow_passes > SLOW_PASSES || skew > MAX_SKEW || self.is_astray(&probe, &correction) {
                break;
            }
            if error <= goal {
                return self.examine(probe);
            }

            // The next pass starts from the error that this one leaves, and squares it again.
            let scale = probe.clearance.min(0.0);
            let squared = |error: f64| error.min(2.0 * error - scale).max(goal);
            let next_error = squared(error);
            let wanted = squared(next_error).min(next_error - NOISE).max(goal);
            let precision = precision(next_error, wanted, skew);
            if -wanted > 2.0 * f64::from(Location::MAX_ZOOM_EXPONENT) * LOG2_10 {
                break;
            }
            self.share = self.share.max((self.radius - error) / (self.radius - goal)).min(1.0);

            let c = moved(&probe.c, &correction.shifted(-halvings), precision);
            match self.cycle(&c, probe.steps, precision)? {
                Some(next) if next.steps < probe.steps => (probe, halvings) = (next, 0),
                Some(next) if residual(&next) < residual(&probe) => {
                    slow_passes += u32::from(residual(&next) > residual(&probe) - 2.0);
                    (probe, halvings) = (next, 0);
                }
                _ => (slow_passes, halvings) = (slow_passes + 1, halvings + 1),
            }
        }
        Ok(None)
    }

    /// Whether Newton's method is bound for a place outside the disc.
    fn is_astray(&self, probe: &Probe, correction: &Floating) -> bool {
        let aim = moved(&probe.c, correction, probe.precision);
        let offset = moved(&aim, &self.center.clone().negated(), probe.precision);
        let in_radii = |difference| libm::exp2(self.apparent(difference) - self.radius);
        in_radii(&offset) > 1.0 + in_radii(correction)
    }

    /// The orbit for one period, unless it escapes. It stops at a divisor that has the same root.
    #[cfg_attr(not(debug_assertions), inline)]
    fn cycle(&mut self, c: &Floating, period: u32, precision: Precision) -> Result<Option<Probe>> {
        let mut probe = Probe::new(self.family, c, precision);
        while probe.steps < period {
            if probe.modulus > ESCAPED {
                return Ok(None);
            }
            self.advance(&mut probe)?;
            if period.is_multiple_of(probe.steps) && is_central(&probe) {
                break;
            }
        }
        Ok(Some(probe))
    }

    /// Passes on a centre's orbit, unless it is a bulb's.
    #[cfg_attr(not(debug_assertions), inline)]
    fn examine(&mut self, mut probe: Probe) -> Result<Option<Probe>> {
        let folds = [self.family.folds_before(), self.family.folds_after()];
        if folds.as_flattened().iter().any(|fold| fold.has_abs()) {
            // A centre may be on a crease, as on the real axis. Then the larger half is measured.
            let distance = probe.size() - probe.skew() - SHARPNESS / 2.0;
            let nudge = Floating::from_point(Point::new(0.6, 0.8), distance);
            for nudge in [nudge.clone(), nudge.negated()] {
                let c = moved(&probe.c, &nudge, probe.precision);
                if let Some(mut side) = self.cycle(&c, probe.steps, probe.precision)?
                    && side.steps == probe.steps
                    && side.size() > probe.size()
                {
                    side.c = probe.c;
                    probe = side;
                }
            }
        }
        let distortion =
            probe.size() - probe.clearance + libm::log2((self.family.power() - 1).into());
        Ok((distortion < BULB).then_some(probe))
    }
}

/// What a pass needs, to take an `error` in c down to the `wanted` one.
fn precision(error: f64, wanted: f64, skew: f64) -> Precision {
    let orbit = (-wanted).max(0.0) + skew + GUARD;
    let derivative = error - wanted + skew + GUARD;
    Precision { orbit: orbit as usize, derivative: derivative as usize }
}

fn moved(c: &Floating, by: &Floating, precision: Precision) -> Floating {
    let bits = precision.orbit;
    Floating::new(&c.to_fixed(bits).plus(&by.to_fixed(bits)), bits, usize::MAX)
}

/// The change in c that rounding may amount to.
fn noise(probe: &Probe) -> f64 {
    NOISE - probe.precision.orbit as f64
}

/// |z|, or as much as rounding may hide.
fn residual(probe: &Probe) -> f64 {
    probe.modulus.max(probe.gain + noise(probe))
}

/// Whether c is so near the centre of a set of the probe's period that no other centre can be meant.
fn is_central(probe: &Probe) -> bool {
    /// The share of the set's size, as a power of two.
    const CORE: f64 = -4.0;
    let distance = probe.modulus - probe.gain + probe.skew() / 2.0;
    distance < probe.size().min(probe.clearance) + CORE
}
