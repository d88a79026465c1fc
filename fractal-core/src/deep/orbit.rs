//! The reference orbit, and one careful step beside it.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use dashu_int::IBig;

use super::wide::Wide;
use crate::{Error, Result};

/// A pixel starts on the reference afresh when |Z + z|² falls under this share of |Z|². Until then
/// it loses at most twelve bits, and a looser test would only make it change places more often.
pub(super) const NEAR_ZERO: f64 = 1.0 / 4096.0;

/// The orbit Z of the centre, from Z₀ = 0 until the limit or until it is well outside.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub(super) points: Vec<Wide>,
    /// Each step at which |Z|² is too near 4 for `f64` to tell what escapes, with |Z|² − 4.
    brinks: Vec<(usize, Wide)>,
}

/// Why a pixel stops following the reference.
pub(super) enum Event {
    /// It has escaped, with this |Z + z|².
    Escaped(f64),
    /// It must start afresh, from this Z + z.
    Rebased(Wide),
}

impl Orbit {
    /// The centre is in units of 2^−`bits`.
    pub(super) fn new(
        [re, im]: &[IBig; 2],
        bits: usize,
        limit: u32,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut orbit = Self { points: [Wide::ZERO].into(), brinks: Vec::new() };
        let (mut x, mut y) = (IBig::ZERO, IBig::ZERO);
        for step in 1..=limit as usize {
            (x, y) = ((((&x + &y) * (&x - &y)) >> bits) + re, ((x * y) >> (bits - 1)) + im);
            let imaginary = Wide::from_fixed(&y, bits);
            let point = Wide::from_fixed(&x, bits) + Wide { x: 0.0, y: imaginary.x, ..imaginary };
            orbit.points.push(point);
            let norm = point.to_point().length_squared();
            if (norm - 4.0).abs() < 1e-6 {
                let excess = IBig::from(x.sqr() + y.sqr()) - (IBig::from(4) << (2 * bits));
                orbit.brinks.push((step, Wide::from_fixed(&excess, 2 * bits)));
            } else if norm > 16.0 {
                break;
            }
            if step % ((1 << 20) / bits + 1) == 0
                && progress(step as f64 / f64::from(limit)).is_break()
            {
                return Err(Error::Cancelled);
            }
        }
        Ok(orbit)
    }

    /// The number of steps that it has.
    pub(super) fn len(&self) -> usize {
        self.points.len() - 1
    }

    pub(super) fn brinks(&self, steps: Range<usize>) -> &[(usize, Wide)] {
        let at = |step| self.brinks.partition_point(|brink| brink.0 < step);
        &self.brinks[at(steps.start)..at(steps.end)]
    }

    /// Tests a pixel's difference `z` at a step, and takes the next, with no limit on exponents.
    #[inline]
    pub(super) fn step(&self, at: usize, z: Wide, c: Wide, bailout: f64) -> Result<Wide, Event> {
        let (reference, whole) = (self.points[at], self.points[at] + z);
        let norm = whole.to_point().length_squared();
        let is_close = bailout == 4.0 && (norm - bailout).abs() < 1e-7;
        let has_escaped = match is_close.then(|| self.brinks(at..at + 1)) {
            Some([(_, excess)]) => {
                // |Z + z|² − |Z|² is the real part of this.
                let growth = (reference + whole).conjugate() * z;
                (*excess + Wide { y: 0.0, ..growth }.normal()).x > 0.0
            }
            _ => norm > bailout,
        };
        if has_escaped {
            Err(Event::Escaped(norm))
        } else if at == self.len() || whole.magnitude() < reference.magnitude() - 5.0 {
            Err(Event::Rebased(whole))
        } else {
            Ok((reference + whole) * z + c)
        }
    }
}
