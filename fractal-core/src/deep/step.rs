//! The perturbed step: δz ← f(Z + δz) − f(Z) + δc, written so that nothing cancels.
//!
//! A family's f is folds, a power, and folds again, and δz is carried through each in turn:
//!
//! | stage | the new difference |
//! |---|---|
//! | squaring W, whose difference is d | (2W + d)·d |
//! | multiplying W by Z | d·(Z + δz) + W·δz |
//! | the absolute value of a part X ≥ 0, whose difference is x | max(x, −2X − x), known as *diffabs* |
//!
//! The step is written once for every family, for `f64` and for floatexp, and for any number of
//! SIMD lanes. `PixelPool::step` has its own shorter loop for z² + c.

use core::ops::{Add, Mul};

use num_complex::Complex;

use super::floatexp::{ComplexExp, capped_pow2, larger};
use super::matrix::MatrixExp;
use crate::escape::{Family, Fold};
use crate::math::select;

/// The most bits that one step may cancel. A pixel is rebased before a step would lose more. Tuned:
/// a stricter test, such as the usual |Z + δz| < |δz|, would only rebase more often.
const LOST_BITS: f64 = 12.0;

/// The thresholds at which a pixel stops following the reference orbit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Thresholds {
    /// The value of |Z + δz|² past which a pixel has escaped.
    pub(super) bailout: f64,
    /// The ratio |Z + δz|² / |Z|² under which a pixel is rebased.
    pub(super) rebase_ratio: f64,
}

impl Thresholds {
    pub(super) fn new(family: Family, bailout: f64) -> Self {
        // The SIMD test compares the bailout by its bits.
        debug_assert!(bailout > 0.0 && bailout.is_finite());
        Self { bailout, rebase_ratio: libm::exp2(-2.0 * LOST_BITS / f64::from(family.power())) }
    }

    /// Returns whether the pixel's point `full` is so much nearer to 0 than the reference that it
    /// must be rebased.
    #[inline(always)]
    pub(super) fn needs_rebase(self, reference: ComplexExp, full: ComplexExp) -> bool {
        let norm = |w: ComplexExp| w.x * w.x + w.y * w.y;
        norm(full) * capped_pow2(2.0 * (full.e - reference.e)) < self.rebase_ratio * norm(reference)
    }
}

/// Complex numbers in `N` SIMD lanes: the real parts, the imaginary parts, and for floatexp the
/// exponents.
pub(super) type Lanes<const N: usize> = [[f64; N]; 3];

/// A complex type in which δz is stepped: `Complex<f64>` or [`ComplexExp`].
pub(super) trait Delta: Copy + Add<Output = Self> + Mul<Output = Self> {
    fn from_floatexp(value: ComplexExp) -> Self;
    fn to_floatexp(self) -> ComplexExp;
    fn load<const N: usize>(lanes: &Lanes<N>, lane: usize) -> Self;
    fn store<const N: usize>(self, lanes: &mut Lanes<N>, lane: usize);

    /// Returns `other` if the condition holds and otherwise `self`, with no branch.
    fn replaced_if(self, condition: bool, other: Self) -> Self;

    /// Replaces each part by `change(index, part, length)`, where `length` is the real number
    /// `lengths[index]` in the same unit as the part.
    fn map_parts(self, lengths: [ComplexExp; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self;

    /// Returns whether a pixel with this δz has neither escaped nor needs rebasing.
    fn continues(self, reference: Self, thresholds: Thresholds) -> bool;
}

/// Returns `new` if the condition holds, and otherwise `old`.
///
/// Adding 0 hides that the old value is unchanged. Otherwise the compiler makes a masked store,
/// which on AMD's processors takes longer than all the rest of a step.
#[inline(always)]
fn blend(old: f64, condition: bool, new: f64) -> f64 {
    select(condition, new, old + 0.0)
}

impl Delta for Complex<f64> {
    #[inline(always)]
    fn from_floatexp(value: ComplexExp) -> Self {
        value.to_point().into()
    }

    #[inline(always)]
    fn to_floatexp(self) -> ComplexExp {
        ComplexExp::new(self.re, self.im)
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
    fn replaced_if(self, condition: bool, other: Self) -> Self {
        Self::new(blend(self.re, condition, other.re), blend(self.im, condition, other.im))
    }

    #[inline(always)]
    fn map_parts(self, lengths: [ComplexExp; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self {
        let length = |part: usize| lengths[part].x * capped_pow2(lengths[part].e);
        Self::new(change(0, self.re, length(0)), change(1, self.im, length(1)))
    }

    #[inline(always)]
    fn continues(self, reference: Self, thresholds: Thresholds) -> bool {
        // Positive floats are ordered as their bits are. So one integer comparison tests both
        // bounds, and leaves the floating-point adders free.
        let least =
            (thresholds.rebase_ratio * reference.norm_sqr()).min(thresholds.bailout).to_bits();
        let norm = (reference + self).norm_sqr().to_bits();
        norm.wrapping_sub(least) <= thresholds.bailout.to_bits() - least
    }
}

impl Delta for ComplexExp {
    #[inline(always)]
    fn from_floatexp(value: ComplexExp) -> Self {
        value
    }

    #[inline(always)]
    fn to_floatexp(self) -> ComplexExp {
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
    fn replaced_if(self, condition: bool, other: Self) -> Self {
        let x = blend(self.x, condition, other.x);
        let y = blend(self.y, condition, other.y);
        Self { x, y, e: blend(self.e, condition, other.e) }
    }

    #[inline(always)]
    fn map_parts(self, lengths: [ComplexExp; 2], change: impl Fn(usize, f64, f64) -> f64) -> Self {
        let length = |part: usize| lengths[part].x * capped_pow2(lengths[part].e - self.e);
        Self { x: change(0, self.x, length(0)), y: change(1, self.y, length(1)), e: self.e }
    }

    #[inline(always)]
    fn continues(self, reference: Self, thresholds: Thresholds) -> bool {
        let full = reference + self;
        (full.to_point().length_squared() <= thresholds.bailout)
            & !thresholds.needs_rebase(reference, full)
    }
}

/// The effect of a pair of folds on small differences from one point of the reference.
#[derive(Clone, Copy, Debug)]
struct DiffAbs {
    /// The sign of each part that has its absolute value taken, and otherwise 1.
    sides: [f64; 2],
    /// The distance of each such part from 0, and otherwise a huge number.
    distances: [ComplexExp; 2],
    /// The factor after that: −1 for a part that is negated, and otherwise 1.
    signs: [f64; 2],
}

impl DiffAbs {
    /// Prepares `folds` at the point whose real and imaginary part are `parts`. Only a part that
    /// has its absolute value taken is read.
    #[inline(always)]
    fn new(folds: [Fold; 2], parts: [ComplexExp; 2]) -> Self {
        let mut diffabs =
            Self { sides: [1.0; 2], distances: [ComplexExp::HUGE; 2], signs: [1.0; 2] };
        for (index, (fold, part)) in folds.into_iter().zip(parts).enumerate() {
            if fold.has_abs() {
                diffabs.sides[index] = 1.0_f64.copysign(part.x);
                diffabs.distances[index] = ComplexExp { x: part.x.abs(), ..part };
            }
            if fold.is_negating() {
                diffabs.signs[index] = -1.0;
            }
        }
        diffabs
    }

    /// Returns the difference after the folds, by diffabs. For X ≥ 0, |X + x| − X is x until the
    /// sign changes and then −2X − x, which is always the larger of the two.
    #[inline(always)]
    fn fold<T: Delta>(&self, dz: T) -> T {
        dz.map_parts(
            self.distances,
            #[inline(always)]
            |index, part, distance| {
                let outwards = self.sides[index] * part;
                self.signs[index] * larger(outwards, -2.0 * distance - outwards)
            },
        )
    }

    /// Returns the derivative of each part's fold, which is ±1.
    #[inline(always)]
    fn derivatives(&self) -> [f64; 2] {
        [self.sides[0] * self.signs[0], self.sides[1] * self.signs[1]]
    }

    /// Returns the distance to the nearest axis at which a fold changes its sign.
    fn distance(&self) -> ComplexExp {
        self.distances[0].smaller(self.distances[1])
    }
}

/// The data of the reference orbit that one perturbed step needs.
#[derive(Clone, Copy, Debug)]
pub(super) struct ReferenceStep {
    pub(super) family: Family,
    /// The point Z from which the step is taken.
    pub(super) point: ComplexExp,
    /// The parts that enter the folds before the power. Each has its own exponent, since a point
    /// can be far nearer to an axis than to 0.
    pub(super) before: [ComplexExp; 2],
    /// The parts that enter the folds after the power.
    pub(super) after: [ComplexExp; 2],
}

impl ReferenceStep {
    /// Writes f(Z + δz) − f(Z) to `next` for each lane. The caller adds δc.
    #[inline(always)]
    pub(super) fn perturb<T: Delta, const N: usize>(&self, dz: &Lanes<N>, next: &mut Lanes<N>) {
        let Self { family, point, .. } = *self;
        let mut folded = [[0.0; N]; 3];
        let mut base = point;
        let mut dz = dz;
        if family.folds_before() != [Fold::Keep; 2] {
            let diffabs = DiffAbs::new(family.folds_before(), self.before);
            for lane in 0..N {
                diffabs.fold(T::load(dz, lane)).store(&mut folded, lane);
            }
            base = self.folded(&diffabs);
            dz = &folded;
        }

        // As Zᵏ is built by squaring and multiplying, `next` follows (Z + δz)ᵏ − Zᵏ.
        let base = T::from_floatexp(base);
        let mut raised = base;
        let highest = family.power().ilog2() - 1;
        for bit in (0..=highest).rev() {
            let twice = raised + raised;
            if bit == highest {
                for lane in 0..N {
                    let difference = T::load(dz, lane);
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
                    let dz = T::load(dz, lane);
                    (T::load(next, lane) * (base + dz) + raised * dz).store(next, lane);
                }
                raised = raised * base;
            }
        }

        if family.folds_after() != [Fold::Keep; 2] {
            let diffabs = DiffAbs::new(family.folds_after(), self.after);
            for lane in 0..N {
                diffabs.fold(T::load(next, lane)).store(next, lane);
            }
        }
    }

    /// Returns one pixel's δz after this step, with δc added.
    #[inline]
    pub(super) fn perturb_one(&self, dz: ComplexExp, dc: ComplexExp) -> ComplexExp {
        let mut next = [[0.0]; 3];
        self.perturb::<ComplexExp, 1>(&[[dz.x], [dz.y], [dz.e]], &mut next);
        ComplexExp::load(&next, 0) + dc
    }

    /// Returns the derivative of the step by z, not normalised.
    #[inline]
    pub(super) fn jacobian(&self) -> MatrixExp {
        let power = self.family.power();
        let jacobian = |base: ComplexExp| {
            let ComplexExp { x, y, e } = base.powi(power - 1);
            MatrixExp::from_complex(ComplexExp {
                x: x * f64::from(power),
                y: y * f64::from(power),
                e,
            })
        };
        if !self.family.is_folded() {
            return jacobian(self.point);
        }
        let before = DiffAbs::new(self.family.folds_before(), self.before);
        let after = DiffAbs::new(self.family.folds_after(), self.after);
        jacobian(self.folded(&before)).signed(before.derivatives(), after.derivatives())
    }

    /// Returns how large δz may be without crossing the axis of a fold, if the power multiplies it
    /// by `derivative`.
    #[inline]
    pub(super) fn clearance(&self, derivative: ComplexExp) -> ComplexExp {
        let before = DiffAbs::new(self.family.folds_before(), self.before).distance();
        let after = DiffAbs::new(self.family.folds_after(), self.after).distance();
        // Halving the second distance leaves room for the power's nonlinear terms.
        before.smaller((after * derivative.recip()).scaled(0.5))
    }

    /// Returns Z after the folds that come before the power.
    #[inline(always)]
    fn folded(&self, diffabs: &DiffAbs) -> ComplexExp {
        let [x, y] = diffabs.derivatives();
        ComplexExp { x: self.point.x * x, y: self.point.y * y, e: self.point.e }
    }
}
