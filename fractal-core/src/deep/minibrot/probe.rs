//! The orbit of 0 for one c, with its derivative by c. Every length here is given as its log₂.

use core::f64::consts::FRAC_PI_2;

use dashu_int::{IBig, Sign};

use super::floating::Floating;
use crate::deep::Stretch;
use crate::deep::fixed::Fixed;
use crate::escape::{Family, Fold};

/// How many bits the numbers of a [`Probe`] have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    /// Those of z and c, after the point.
    pub(super) orbit: usize,
    /// Those of the derivative, in all.
    pub(super) derivative: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Probe {
    family: Family,
    pub(super) precision: Precision,
    pub(super) c: Floating,
    /// c in the units of z.
    addend: Fixed,
    z: Fixed,
    /// z, as short as the derivative.
    short_z: Floating,
    /// The derivative by the real part of c.
    by_real: Floating,
    /// That by the imaginary part. With no folds it is i times the other, and is not kept.
    by_imaginary: Option<Floating>,
    pub(super) steps: u32,
    /// |z|.
    pub(super) modulus: f64,
    /// About the most by which the derivative multiplies a length.
    pub(super) gain: f64,
    /// How much the steps after the first have magnified the plane.
    pub(super) magnification: f64,
    /// How far c may move before an earlier z reaches 0. Well within that, z is linear in c.
    pub(super) clearance: f64,
}

impl Probe {
    pub(super) fn new(family: Family, c: &Floating, precision: Precision) -> Self {
        let addend = c.to_fixed(precision.orbit);
        Self {
            family,
            precision,
            c: Floating::new(&addend, precision.orbit, usize::MAX),
            addend,
            z: Fixed::default(),
            short_z: Floating::default(),
            by_real: Floating::default(),
            by_imaginary: family.is_folded().then(Floating::default),
            steps: 0,
            modulus: f64::NEG_INFINITY,
            gain: f64::NEG_INFINITY,
            magnification: 0.0,
            clearance: f64::INFINITY,
        }
    }

    /// Takes a step.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn advance(&mut self) {
        let Precision { orbit: bits, derivative: precision } = self.precision;
        let family = self.family;
        let power = self.family.power();
        if self.steps > 0 {
            self.magnification += libm::log2(power.into()) + f64::from(power - 1) * self.modulus;
            self.clearance = self.clearance.min(self.modulus - self.gain);
        }

        let before = Mirror::at(&self.z, family.folds_before());
        let raised = core::mem::take(&mut self.z).folded(family.folds_before()).raised(power, bits);
        let after = Mirror::at(&raised, family.folds_after());
        self.z = raised.folded(family.folds_after()).plus(&self.addend);

        let mut slope = before.of(core::mem::take(&mut self.short_z)).raised(power - 1, precision);
        slope.mantissa.x *= power;
        slope.mantissa.y *= power;
        let carry = |derivative: &mut Floating, unit: Floating| {
            let turned = before.of(core::mem::take(derivative)).times(&slope, precision);
            *derivative = after.of(turned).plus(&unit, precision);
            derivative.log()
        };
        self.gain = carry(&mut self.by_real, Floating::whole(1, 0));
        if let Some(by_imaginary) = &mut self.by_imaginary {
            self.gain = self.gain.max(carry(by_imaginary, Floating::whole(0, 1)));
        }

        self.short_z = Floating::new(&self.z, bits, precision);
        self.modulus = self.short_z.log();
        self.steps += 1;
    }

    fn by_imaginary(&self) -> Floating {
        self.by_imaginary.clone().unwrap_or_else(|| self.by_real.times_i())
    }

    fn determinant(&self) -> Floating {
        self.by_real.cross(&self.by_imaginary())
    }

    /// Newton's step: what to add to c for z to be 0, if z were linear in c.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn correction(&self) -> Option<Floating> {
        // Cramer's rule.
        let z = &self.short_z;
        let precision = self.precision.derivative;
        let real = self.by_imaginary().cross(z);
        let imaginary = z.cross(&self.by_real).times_i();
        real.plus(&imaginary, precision).over(&self.determinant(), precision)
    }

    /// About the ratio of the most to the least by which the derivative multiplies a length.
    pub(super) fn skew(&self) -> f64 {
        (2.0 * self.gain - self.determinant().log()).max(0.0)
    }

    /// The size of the minibrot whose centre is c and whose period is the steps taken.
    ///
    /// Near 0 those steps are z ← λzᵖ + J·δc, where λ is the magnification and J the derivative.
    /// In w = λ^(1/(p − 1))·z, that is the family's own step with λ^(1/(p − 1))·J·δc for its c.
    pub(super) fn size(&self) -> f64 {
        let scale = self.magnification / f64::from(self.family.power() - 1);
        0.0 - (scale + self.determinant().log() / 2.0)
    }

    /// The stretch of c after which the derivative keeps angles, with a factor of at most `most`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn unskewing(&self, most: f64) -> Stretch {
        /// A smaller stretch moves nothing by a pixel.
        const LEAST: f64 = 1.0 + 1e-4;

        let [u, v] = [&self.by_real, &self.by_imaginary()].map(|column| {
            let (point, exponent) = column.scientific();
            point * libm::exp2(exponent - self.gain)
        });
        // The greater eigenvalue of JᵀJ, and the direction in which J magnifies most.
        let sum = u.dot(u) + v.dot(v);
        let difference = u.dot(u) - v.dot(v);
        let greater = (sum + libm::hypot(difference, 2.0 * u.dot(v))) / 2.0;
        let steepest = libm::atan2(2.0 * u.dot(v), difference) / 2.0;
        let area = libm::exp2(self.determinant().log() - 2.0 * self.gain);
        match libm::sqrt(greater / area) {
            factor if factor > LEAST => {
                Stretch { factor: factor.min(most), angle: steepest + FRAC_PI_2 }
            }
            _ => Stretch::NONE,
        }
    }
}

/// What folds do near one point: whether they negate the real part, and the imaginary.
#[derive(Clone, Copy)]
struct Mirror([bool; 2]);

impl Mirror {
    fn at(point: &Fixed, [real, imaginary]: [Fold; 2]) -> Self {
        let negates = |fold: Fold, part: &IBig| {
            fold.is_negating() != (fold.has_abs() && part.sign() == Sign::Negative)
        };
        Self([negates(real, &point.x), negates(imaginary, &point.y)])
    }

    fn of(self, number: Floating) -> Floating {
        let Fixed { x, y } = number.mantissa;
        let [x, y] = [if self.0[0] { -x } else { x }, if self.0[1] { -y } else { y }];
        Floating { mantissa: Fixed { x, y }, ..number }
    }
}
