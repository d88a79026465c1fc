//! The reference orbit, and one careful step beside it.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use dashu_int::IBig;

use super::wide::Wide;
use crate::{Error, Point, Result, memory};

/// A pixel starts on the reference afresh when |Z + z|² falls under this share of |Z|². Until then
/// it loses at most twelve bits, and a looser test would only make it change places more often.
pub(super) const NEAR_ZERO: f64 = 1.0 / 4096.0;

/// An orbit is never cut shorter than this, since so few steps take no time.
const SHORTEST_CUT: usize = 1 << 16;
/// Nor before this multiple of the steps after which the pixels round the centre have left it.
const CUT_MARGIN: usize = 4;

/// The orbit Z of the centre, from Z₀ = 0 until the limit, until it is well outside, or until no
/// pixel needs it.
///
/// A pixel that reaches its end starts afresh, which rounds Z + z to `f64`. Where dZ/dc times a
/// pixel is over 1, that is as if the pixel moved by 2⁻⁵³ of its width, so it may end at such a step.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    pub(super) points: Vec<Wide>,
    /// Each step at which |Z|² is too near 4 for `f64` to tell what escapes, with |Z|² − 4.
    brinks: Vec<(usize, Wide)>,
    /// Whether it came back to the very same number, so that the centre never escapes.
    repeats: bool,
}

/// Why a pixel stops following the reference.
pub(super) enum Event {
    /// It has escaped, with this |Z + z|².
    Escaped(f64),
    /// It must start afresh, from this Z + z.
    Rebased(Wide),
}

impl Orbit {
    /// The centre is in units of 2^−`bits`, and `pixel` is the side of a pixel.
    pub(super) fn new(
        [re, im]: &[IBig; 2],
        bits: usize,
        pixel: Wide,
        limit: u32,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        let mut orbit = Self { points: [Wide::ZERO].into(), brinks: Vec::new(), repeats: false };
        let (mut x, mut y) = (IBig::ZERO, IBig::ZERO);
        // Brent's method: Z is remembered at each power of two.
        let mut earlier = (IBig::ZERO, IBig::ZERO);
        // How far Z moves if c moves by a pixel, and the first step at which that was over 1.
        let (mut drift, mut parting) = (Wide::ZERO, None);
        for step in 1..=limit as usize {
            drift = orbit.points[step - 1].scaled(2.0) * drift + pixel;
            (x, y) = ((((&x + &y) * (&x - &y)) >> bits) + re, ((x * y) >> (bits - 1)) + im);
            let imaginary = Wide::from_fixed(&y, bits);
            let point = Wide::from_fixed(&x, bits) + Wide { x: 0.0, y: imaginary.x, ..imaginary };
            memory::reserve(&mut orbit.points, 1)?;
            orbit.points.push(point);
            let norm = point.to_point().length_squared();
            if (norm - 4.0).abs() < 1e-6 {
                let excess = IBig::from(x.sqr() + y.sqr()) - (IBig::from(4) << (2 * bits));
                memory::reserve(&mut orbit.brinks, 1)?;
                orbit.brinks.push((step, Wide::from_fixed(&excess, 2 * bits)));
            } else if norm > 16.0 {
                break;
            }
            orbit.repeats |= x == earlier.0 && y == earlier.1;
            if step.is_power_of_two() {
                earlier = (x.clone(), y.clone());
            }
            if drift.magnitude() > 0.0 {
                let parted = *parting.get_or_insert(step);
                if step >= SHORTEST_CUT.max(CUT_MARGIN * parted) {
                    break;
                }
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

    /// Whether the orbit at this difference from the centre is known to go round this one for ever.
    #[inline]
    pub(super) fn holds(&self, c: Point) -> bool {
        self.repeats && c == Point::ORIGIN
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
