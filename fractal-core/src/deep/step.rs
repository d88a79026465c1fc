//! One step of a pixel's difference z from the reference Z, written so that nothing cancels.
//!
//! It is written once for every family, for plain and for wide numbers, and for one pixel or a
//! vector of them.

use core::ops::{Add, Mul};

use num_complex::Complex;

use super::matrix::Matrix;
use super::wide::{Wide, capped_power, larger};
use crate::escape::{Family, Fold};
use crate::math::select;

/// A pixel starts on the reference afresh before a step would lose it more bits than this. A
/// stricter test would only make it change places more often.
const LOST_BITS: f64 = 12.0;

/// What ends a pixel's run along the reference.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stops {
    /// It has escaped when |Z + z|² is past this.
    pub(super) bailout: f64,
    /// It starts afresh when |Z + z|² is under this share of |Z|².
    pub(super) near_zero: f64,
}

impl Stops {
    pub(super) fn new(family: Family, bailout: f64) -> Self {
        Self { bailout, near_zero: libm::exp2(-2.0 * LOST_BITS / f64::from(family.power())) }
    }

    #[inline(always)]
    pub(super) fn is_near_zero(self, reference: Wide, whole: Wide) -> bool {
        let norm = |z: Wide| z.x * z.x + z.y * z.y;
        norm(whole) * capped_power(2.0 * (whole.e - reference.e)) < self.near_zero * norm(reference)
    }
}

/// Numbers side by side: the real parts, the imaginary parts, and the exponents of wide ones.
pub(super) type Lanes<const N: usize> = [[f64; N]; 3];

/// A complex number in which steps are taken.
pub(super) trait Number: Copy + Add<Output = Self> + Mul<Output = Self> {
    fn from_wide(wide: Wide) -> Self;
    fn to_wide(self) -> Wide;
    fn load<const N: usize>(lanes: &Lanes<N>, lane: usize) -> Self;
    fn store<const N: usize>(self, lanes: &mut Lanes<N>, lane: usize);

    /// Itself, or `other` if the condition holds, with no branch.
    fn unless(self, condition: bool, other: Self) -> Self;

    /// Changes each part, whatever its unit, by a function that also gets a real length in that unit.
    fn map_parts(self, lengths: [Wide; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self;

    /// Whether a pixel with this difference from the reference meets no stop.
    fn goes(self, reference: Self, stops: Stops) -> bool;
}

/// The new value if the condition holds, or else the old.
///
/// Adding 0 hides that the old one is unchanged. Otherwise the compiler makes a masked store, which
/// on AMD's processors takes longer than all the rest of a step.
#[inline(always)]
fn renewed(old: f64, condition: bool, new: f64) -> f64 {
    select(condition, new, old + 0.0)
}

impl Number for Complex<f64> {
    #[inline(always)]
    fn from_wide(wide: Wide) -> Self {
        wide.to_point().into()
    }

    #[inline(always)]
    fn to_wide(self) -> Wide {
        Wide::new(self.re, self.im)
    }

    #[inline(always)]
    fn load<const N: usize>(lanes: &Lanes<N>, lane: usize) -> Self {
        Self::new(lanes[0][lane], lanes[1][lane])
    }

    #[inline(always)]
    fn store<const N: usize>(self, lanes: &mut Lanes<N>, lane: usize) {
        (lanes[0][lane], lanes[1][lane]) = (self.re, self.im);
    }

    #[inline(always)]
    fn unless(self, condition: bool, other: Self) -> Self {
        Self::new(renewed(self.re, condition, other.re), renewed(self.im, condition, other.im))
    }

    #[inline(always)]
    fn map_parts(self, lengths: [Wide; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self {
        let length = |part: usize| lengths[part].x * capped_power(lengths[part].e);
        Self::new(change(0, self.re, length(0)), change(1, self.im, length(1)))
    }

    #[inline(always)]
    fn goes(self, reference: Self, stops: Stops) -> bool {
        // Positive numbers are in the order of their bits, and this spares the adders.
        let least = (stops.near_zero * reference.norm_sqr()).min(stops.bailout).to_bits();
        let norm = (reference + self).norm_sqr().to_bits();
        norm.wrapping_sub(least) <= stops.bailout.to_bits() - least
    }
}

impl Number for Wide {
    #[inline(always)]
    fn from_wide(wide: Wide) -> Self {
        wide
    }

    #[inline(always)]
    fn to_wide(self) -> Wide {
        self
    }

    #[inline(always)]
    fn load<const N: usize>(lanes: &Lanes<N>, lane: usize) -> Self {
        Self { x: lanes[0][lane], y: lanes[1][lane], e: lanes[2][lane] }
    }

    #[inline(always)]
    fn store<const N: usize>(self, lanes: &mut Lanes<N>, lane: usize) {
        (lanes[0][lane], lanes[1][lane], lanes[2][lane]) = (self.x, self.y, self.e);
    }

    #[inline(always)]
    fn unless(self, condition: bool, other: Self) -> Self {
        let x = renewed(self.x, condition, other.x);
        let y = renewed(self.y, condition, other.y);
        Self { x, y, e: renewed(self.e, condition, other.e) }
    }

    #[inline(always)]
    fn map_parts(self, lengths: [Wide; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self {
        let length = |part: usize| lengths[part].x * capped_power(lengths[part].e - self.e);
        Self { x: change(0, self.x, length(0)), y: change(1, self.y, length(1)), e: self.e }
    }

    #[inline(always)]
    fn goes(self, reference: Self, stops: Stops) -> bool {
        let whole = reference + self;
        (whole.to_point().length_squared() <= stops.bailout) & !stops.is_near_zero(reference, whole)
    }
}

/// What a pair of folds does to small differences from one point.
#[derive(Clone, Copy, Debug)]
struct Creases {
    /// −1 for a part that an absolute value turns over.
    sides: [f64; 2],
    /// How far each part is from 0, if that is where it is folded.
    depths: [Wide; 2],
    /// −1 for a part that is then negated.
    signs: [f64; 2],
}

impl Creases {
    /// `parts` are those of the point, as real numbers. Only those that are creased matter.
    #[inline(always)]
    fn new(folds: [Fold; 2], parts: [Wide; 2]) -> Self {
        let mut creases = Self { sides: [1.0; 2], depths: [Wide::HUGE; 2], signs: [1.0; 2] };
        for (index, (fold, part)) in folds.into_iter().zip(parts).enumerate() {
            if fold.has_abs() {
                creases.sides[index] = 1.0_f64.copysign(part.x);
                creases.depths[index] = Wide { x: part.x.abs(), ..part };
            }
            if fold.is_negating() {
                creases.signs[index] = -1.0;
            }
        }
        creases
    }

    /// For X ≥ 0, |X + x| − X is x until the sign changes, and then −2X − x: the larger of the two.
    #[inline(always)]
    fn fold<T: Number>(&self, z: T) -> T {
        z.map_parts(
            self.depths,
            #[inline(always)]
            |index, part, depth| {
                let outwards = self.sides[index] * part;
                self.signs[index] * larger(outwards, -2.0 * depth - outwards)
            },
        )
    }

    #[inline(always)]
    fn slopes(&self) -> [f64; 2] {
        [self.sides[0] * self.signs[0], self.sides[1] * self.signs[1]]
    }

    fn depth(&self) -> Wide {
        self.depths[0].least(self.depths[1])
    }
}

/// One step of the reference.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) family: Family,
    pub(super) point: Wide,
    /// The parts that meet the folds before the power and after it. Each has its own exponent,
    /// since a point can be far nearer to a crease than to 0.
    pub(super) before: [Wide; 2],
    pub(super) after: [Wide; 2],
}

impl Step {
    /// Puts in `next` each difference after this step, but for c.
    #[inline(always)]
    pub(super) fn take<T: Number, const N: usize>(&self, z: &Lanes<N>, next: &mut Lanes<N>) {
        let Self { family, point, .. } = *self;
        let mut folded = [[0.0; N]; 3];
        let mut base = point;
        let mut z = z;
        if family.folds_before() != [Fold::Keep; 2] {
            let creases = Creases::new(family.folds_before(), self.before);
            for lane in 0..N {
                creases.fold(T::load(z, lane)).store(&mut folded, lane);
            }
            base = self.folded(&creases);
            z = &folded;
        }

        // As Zᵏ is built by squaring and multiplying, `next` follows (Z + z)ᵏ − Zᵏ.
        let base = T::from_wide(base);
        let mut raised = base;
        let highest = family.power().ilog2() - 1;
        for bit in (0..=highest).rev() {
            let twice = raised + raised;
            if bit == highest {
                for lane in 0..N {
                    let difference = T::load(z, lane);
                    ((twice + difference) * difference).store(next, lane);
                }
            } else {
                for lane in 0..N {
                    let difference = T::load(next, lane);
                    ((twice + difference) * difference).store(next, lane);
                }
            }
            raised = raised * raised;
            if family.power() >> bit & 1 == 1 {
                for lane in 0..N {
                    let z = T::load(z, lane);
                    (T::load(next, lane) * (base + z) + raised * z).store(next, lane);
                }
                raised = raised * base;
            }
        }

        if family.folds_after() != [Fold::Keep; 2] {
            let creases = Creases::new(family.folds_after(), self.after);
            for lane in 0..N {
                creases.fold(T::load(next, lane)).store(next, lane);
            }
        }
    }

    /// One pixel's difference after this step.
    #[inline]
    pub(super) fn take_one(&self, z: Wide, c: Wide) -> Wide {
        let mut next = [[0.0]; 3];
        self.take::<Wide, 1>(&[[z.x], [z.y], [z.e]], &mut next);
        Wide::load(&next, 0) + c
    }

    /// The derivative of the step, not in normal form.
    #[inline]
    pub(super) fn slope(&self) -> Matrix {
        let power = self.family.power();
        let slope = |base: Wide| {
            let Wide { x, y, e } = base.raised(power - 1);
            Matrix::times(Wide { x: x * f64::from(power), y: y * f64::from(power), e })
        };
        if !self.family.is_folded() {
            return slope(self.point);
        }
        let before = Creases::new(self.family.folds_before(), self.before);
        let after = Creases::new(self.family.folds_after(), self.after);
        slope(self.folded(&before)).signed(before.slopes(), after.slopes())
    }

    /// How large a difference may be and cross no crease, if the step multiplies it by `gain`.
    #[inline]
    pub(super) fn clearance(&self, gain: Wide) -> Wide {
        let before = Creases::new(self.family.folds_before(), self.before).depth();
        let after = Creases::new(self.family.folds_after(), self.after).depth();
        // Half of it leaves room for what is not linear.
        before.least((after * gain.recip()).scaled(0.5))
    }

    #[inline(always)]
    fn folded(&self, creases: &Creases) -> Wide {
        let [x, y] = creases.slopes();
        Wide { x: self.point.x * x, y: self.point.y * y, e: self.point.e }
    }
}
