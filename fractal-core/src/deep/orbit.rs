//! An orbit in big numbers, kept to the precision of `f64`.

use alloc::vec::Vec;
use core::ops::Range;

use dashu_int::IBig;

use super::fixed::Fixed;
use super::step::Step;
use super::wide::Wide;
use crate::escape::{Family, Fold};
use crate::{Result, memory};

/// Where |Z|² is within this share of the escape radius's square, `f64` cannot tell what escapes.
const BRINK: f64 = 2.5e-7;
/// It ends when |Z|² is this many times that square. By then no pixel is still following it.
const WELL_OUTSIDE: f64 = 4.0;

/// The points Z₀, Z₁, … of an orbit, as far as they have been needed.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub(super) family: Family,
    /// The precision of its big numbers.
    pub(super) bits: usize,
    /// The square of the escape radius.
    pub(super) bailout: f64,
    exact_bailout: IBig,
    c: Fixed,
    last: Fixed,
    pub(super) points: Vec<Wide>,
    /// For each step, the parts that meet creases. They are empty where the family has none.
    before: Vec<[Wide; 2]>,
    after: Vec<[Wide; 2]>,
    /// Each point that is on the brink of escaping, with by how much |Z|² is past the bailout.
    brinks: Vec<(usize, Wide)>,
    has_escaped: bool,
}

impl Orbit {
    /// The orbit of the point `c` of a family, from 0.
    pub(super) fn of_point(family: Family, c: Fixed, bits: usize) -> Result<Self> {
        Self::new(family, Fixed::default(), c, IBig::from(4) << (2 * bits), bits)
    }

    /// The orbit of `start` in the Julia set of `c`.
    pub(super) fn in_julia_set(
        family: Family,
        start: Fixed,
        c: Fixed,
        bits: usize,
    ) -> Result<Self> {
        let bailout = c.norm().max(IBig::from(4) << (2 * bits));
        Self::new(family, start, c, bailout, bits)
    }

    fn new(family: Family, start: Fixed, c: Fixed, bailout: IBig, bits: usize) -> Result<Self> {
        let mut orbit = Self {
            family,
            bits,
            bailout: Wide::from_fixed(&bailout, 2 * bits).to_point().x,
            exact_bailout: bailout,
            c,
            last: start,
            points: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
            brinks: Vec::new(),
            has_escaped: false,
        };
        orbit.record()?;
        Ok(orbit)
    }

    /// The number of steps that it has.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.points.len() - 1
    }

    /// Whether its last point is so far out that it takes no more steps.
    pub(super) fn has_escaped(&self) -> bool {
        self.has_escaped
    }

    /// Takes so many more steps, unless it escapes first.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn extend(&mut self, steps: usize) -> Result<()> {
        let Self { family, bits, .. } = *self;
        let fold = |z: Fixed, folds: [Fold; 2], parts: &mut Vec<[Wide; 2]>| {
            if folds.iter().any(|fold| fold.has_abs()) {
                memory::reserve(parts, 1)?;
                parts.push([Wide::from_fixed(&z.x, bits), Wide::from_fixed(&z.y, bits)]);
            }
            Result::Ok(z.folded(folds))
        };
        for _ in 0..steps {
            if self.has_escaped {
                break;
            }
            let z = fold(core::mem::take(&mut self.last), family.folds_before(), &mut self.before)?;
            let z = fold(z.raised(family.power(), bits), family.folds_after(), &mut self.after)?;
            self.last = z.plus(&self.c);
            self.record()?;
        }
        Ok(())
    }

    fn record(&mut self) -> Result<()> {
        let point = self.last.to_wide(self.bits);
        let share = point.to_point().length_squared() / self.bailout;
        if (share - 1.0).abs() < BRINK {
            let excess = Wide::from_fixed(&(self.last.norm() - &self.exact_bailout), 2 * self.bits);
            memory::reserve(&mut self.brinks, 1)?;
            self.brinks.push((self.points.len(), excess));
        }
        self.has_escaped = share > WELL_OUTSIDE;
        memory::reserve(&mut self.points, 1)?;
        self.points.push(point);
        Ok(())
    }

    /// The step from a point that is not the last.
    #[inline(always)]
    pub(super) fn step(&self, at: usize) -> Step {
        let parts = |all: &[[Wide; 2]]| all.get(at).copied().unwrap_or([Wide::ZERO; 2]);
        let (before, after) = (parts(&self.before), parts(&self.after));
        Step { family: self.family, point: self.points[at], before, after }
    }

    #[inline]
    pub(super) fn brinks(&self, steps: Range<usize>) -> &[(usize, Wide)] {
        let at = |step| self.brinks.partition_point(|brink| brink.0 < step);
        &self.brinks[at(steps.start)..at(steps.end)]
    }

    /// By how much |Z|² is past the bailout at a point, with all its digits.
    #[inline]
    pub(super) fn excess(&self, at: usize) -> Wide {
        let rough = self.points[at].to_point().length_squared() - self.bailout;
        let is_close = rough.abs() < 2.0 * BRINK * self.bailout;
        match is_close.then(|| self.brinks(at..at + 1)) {
            Some([(_, excess)]) => *excess,
            _ => Wide::new(rough, 0.0),
        }
    }

    /// Whether a pixel that differs from a point by z has left the disc whose square radius is `bailout`.
    #[inline]
    pub(super) fn has_left(&self, at: usize, z: Wide, bailout: f64) -> bool {
        let reference = self.points[at];
        let whole = self.points[at] + z;
        let norm = whole.to_point().length_squared();
        if bailout != self.bailout || (norm - bailout).abs() > BRINK * bailout {
            return norm > bailout;
        }
        // |Z + z|² − |Z|² is the real part of this.
        let growth = (reference + whole).conjugate() * z;
        (self.excess(at) + Wide { y: 0.0, ..growth }.normal()).x > 0.0
    }
}
