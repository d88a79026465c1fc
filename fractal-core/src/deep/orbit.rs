//! The reference orbit, which is iterated in fixed point and stored in floatexp.
//!
//! Only the latest point is kept in full, so that the orbit can be extended. Perturbation needs no
//! more than the leading bits of the others, with two exceptions that are stored beside them: a
//! point's distance from a fold's axis, and its distance from the escape circle where that is
//! small.

use alloc::vec::Vec;
use core::ops::Range;

use dashu_int::IBig;

use super::fixed::ComplexFixed;
use super::floatexp::ComplexExp;
use super::step::ReferenceStep;
use crate::escape::{Family, Fold};
use crate::{Result, memory};

/// The relative distance of |Z|² from the bailout within which the escape test uses the exact
/// excess. Tuned: it is far above the rounding of `f64`, and yet few points come so near.
const BORDERLINE: f64 = 2.5e-7;
/// The multiple of the bailout past which |Z|² ends the orbit. A limit by choice: a pixel that is
/// still following the orbit there is rebased.
const WELL_OUTSIDE: f64 = 4.0;

/// The points Z₀, Z₁, … of an orbit, as far as they have been needed.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub(super) family: Family,
    /// The number of fractional bits in the fixed-point numbers.
    pub(super) bits: usize,
    /// The square of the escape radius.
    pub(super) bailout: f64,
    /// The bailout in units of 2^(−2·`bits`).
    exact_bailout: IBig,
    c: ComplexFixed,
    /// The latest point, in full precision.
    last: ComplexFixed,
    pub(super) points: Vec<ComplexExp>,
    /// The real and the imaginary part that enter the folds before the power, for each step. The
    /// list is empty if those folds take no absolute value.
    before: Vec<[ComplexExp; 2]>,
    /// The parts that enter the folds after the power, stored as `before` is.
    after: Vec<[ComplexExp; 2]>,
    /// The index of each point that is very near the escape circle, with its exact |Z|² − bailout.
    borderline: Vec<(usize, ComplexExp)>,
    is_well_outside: bool,
}

impl Orbit {
    /// Starts the orbit of 0 under the parameter `c`.
    pub(super) fn of_parameter(family: Family, c: ComplexFixed, bits: usize) -> Result<Self> {
        Self::new(family, ComplexFixed::default(), c, IBig::from(4) << (2 * bits), bits)
    }

    /// Starts the orbit of `start` in the Julia set of `c`.
    pub(super) fn in_julia_set(
        family: Family,
        start: ComplexFixed,
        c: ComplexFixed,
        bits: usize,
    ) -> Result<Self> {
        let bailout = c.norm().max(IBig::from(4) << (2 * bits));
        Self::new(family, start, c, bailout, bits)
    }

    fn new(
        family: Family,
        start: ComplexFixed,
        c: ComplexFixed,
        bailout: IBig,
        bits: usize,
    ) -> Result<Self> {
        let mut orbit = Self {
            family,
            bits,
            bailout: ComplexExp::from_fixed(&bailout, 2 * bits).to_point().x,
            exact_bailout: bailout,
            c,
            last: start,
            points: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
            borderline: Vec::new(),
            is_well_outside: false,
        };
        orbit.record()?;
        Ok(orbit)
    }

    /// Returns the number of steps so far, which is one less than the number of points.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.points.len() - 1
    }

    /// Returns whether the last point is so far out that the orbit takes no more steps.
    pub(super) fn is_well_outside(&self) -> bool {
        self.is_well_outside
    }

    /// Takes `steps` more steps, unless the orbit escapes first.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn extend(&mut self, steps: usize) -> Result<()> {
        let Self { family, bits, .. } = *self;
        let fold = |z: ComplexFixed, folds: [Fold; 2], parts: &mut Vec<[ComplexExp; 2]>| {
            if folds.iter().any(|fold| fold.has_abs()) {
                memory::reserve(parts, 1)?;
                parts
                    .push([ComplexExp::from_fixed(&z.x, bits), ComplexExp::from_fixed(&z.y, bits)]);
            }
            Result::Ok(z.folded(folds))
        };
        for _ in 0..steps {
            if self.is_well_outside {
                break;
            }
            let z = fold(core::mem::take(&mut self.last), family.folds_before(), &mut self.before)?;
            let z = fold(z.powi(family.power(), bits), family.folds_after(), &mut self.after)?;
            self.last = z.plus(&self.c);
            self.record()?;
        }
        Ok(())
    }

    /// Rounds the latest point and appends it.
    fn record(&mut self) -> Result<()> {
        let point = self.last.to_floatexp(self.bits);
        let ratio = point.to_point().length_squared() / self.bailout;
        if (ratio - 1.0).abs() < BORDERLINE {
            let excess =
                ComplexExp::from_fixed(&(self.last.norm() - &self.exact_bailout), 2 * self.bits);
            memory::reserve(&mut self.borderline, 1)?;
            self.borderline.push((self.points.len(), excess));
        }
        self.is_well_outside = ratio > WELL_OUTSIDE;
        memory::reserve(&mut self.points, 1)?;
        self.points.push(point);
        Ok(())
    }

    /// Returns the step from the point at index `at`, which is not the last point.
    #[inline(always)]
    pub(super) fn step(&self, at: usize) -> ReferenceStep {
        debug_assert!(at < self.len());
        let parts = |all: &[[ComplexExp; 2]]| all.get(at).copied().unwrap_or([ComplexExp::ZERO; 2]);
        let (before, after) = (parts(&self.before), parts(&self.after));
        ReferenceStep { family: self.family, point: self.points[at], before, after }
    }

    /// Returns the points among `steps` that are very near the escape circle.
    #[inline]
    pub(super) fn borderline(&self, steps: Range<usize>) -> &[(usize, ComplexExp)] {
        let at = |step| self.borderline.partition_point(|entry| entry.0 < step);
        &self.borderline[at(steps.start)..at(steps.end)]
    }

    /// Returns |Z|² − bailout at a point, with no loss of digits where that is small.
    #[inline]
    pub(super) fn excess(&self, at: usize) -> ComplexExp {
        let rough = self.points[at].to_point().length_squared() - self.bailout;
        let is_close = rough.abs() < 2.0 * BORDERLINE * self.bailout;
        match is_close.then(|| self.borderline(at..at + 1)) {
            Some([(_, excess)]) => *excess,
            _ => ComplexExp::new(rough, 0.0),
        }
    }

    /// Returns whether |Z + δz|² is past `bailout`, for the point Z at index `at`.
    #[inline]
    pub(super) fn is_outside(&self, at: usize, dz: ComplexExp, bailout: f64) -> bool {
        let reference = self.points[at];
        let full = self.points[at] + dz;
        let norm = full.to_point().length_squared();
        if bailout != self.bailout || (norm - bailout).abs() > BORDERLINE * bailout {
            return norm > bailout;
        }
        // |Z + δz|² − |Z|² is the real part of this product, in which nothing cancels.
        let growth = (reference + full).conjugate() * dz;
        (self.excess(at) + ComplexExp { y: 0.0, ..growth }.normalized()).x > 0.0
    }
}
