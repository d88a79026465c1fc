//! The orbit of 0 for one c, with its derivative by c. Every length here is given as its log₂.

use core::f64::consts::FRAC_PI_2;

use dashu_int::{IBig, Sign};

use super::big_float::BigFloat;
use crate::deep::Stretch;
use crate::deep::fixed::ComplexFixed;
use crate::escape::{Family, Fold};

/// The numbers of bits with which a [`CriticalOrbit`] is computed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Precision {
    /// The fractional bits of z and c.
    pub(super) orbit: usize,
    /// The significant bits of the derivative.
    pub(super) derivative: usize,
}

/// The latest point z of the orbit of 0, with its derivative J by c.
#[derive(Clone, Debug)]
pub(super) struct CriticalOrbit {
    family: Family,
    pub(super) precision: Precision,
    pub(super) c: BigFloat,
    /// The parameter c in the fixed point of z.
    addend: ComplexFixed,
    z: ComplexFixed,
    /// The point z, cut to the precision of the derivative.
    short_z: BigFloat,
    /// The derivative by the real part of c.
    by_real: BigFloat,
    /// The derivative by the imaginary part of c. With no folds it is i times `by_real`, and is not
    /// kept.
    by_imaginary: Option<BigFloat>,
    pub(super) steps: u32,
    /// The modulus |z|.
    pub(super) log2_modulus: f64,
    /// The length of J's longer column, which is about the most by which J multiplies a length.
    pub(super) log2_dz_dc: f64,
    /// The modulus λ of the derivative by z of all the steps after the first.
    pub(super) log2_dz_dz: f64,
    /// The distance that c may move before an earlier z reaches 0. Well within that, z is linear in
    /// c.
    pub(super) log2_atom_domain: f64,
}

impl CriticalOrbit {
    pub(super) fn new(family: Family, c: &BigFloat, precision: Precision) -> Self {
        let addend = c.to_fixed(precision.orbit);
        Self {
            family,
            precision,
            c: BigFloat::new(&addend, precision.orbit, usize::MAX),
            addend,
            z: ComplexFixed::default(),
            short_z: BigFloat::default(),
            by_real: BigFloat::default(),
            by_imaginary: family.is_folded().then(BigFloat::default),
            steps: 0,
            log2_modulus: f64::NEG_INFINITY,
            log2_dz_dc: f64::NEG_INFINITY,
            log2_dz_dz: 0.0,
            log2_atom_domain: f64::INFINITY,
        }
    }

    /// Takes one step of z and of its derivative.
    #[inline]
    pub(super) fn advance(&mut self) {
        let Precision { orbit: bits, derivative: precision } = self.precision;
        let family = self.family;
        let power = self.family.power();
        if self.steps > 0 {
            self.log2_dz_dz += libm::log2(power.into()) + f64::from(power - 1) * self.log2_modulus;
            self.log2_atom_domain = self.log2_atom_domain.min(self.log2_modulus - self.log2_dz_dc);
        }

        let before = FoldSigns::at(&self.z, family.folds_before());
        let raised = core::mem::take(&mut self.z).folded(family.folds_before()).powi(power, bits);
        let after = FoldSigns::at(&raised, family.folds_after());
        self.z = raised.folded(family.folds_after()).plus(&self.addend);

        let mut by_z = before.apply(core::mem::take(&mut self.short_z)).powi(power - 1, precision);
        by_z.mantissa.x *= power;
        by_z.mantissa.y *= power;
        let carry = |derivative: &mut BigFloat, unit: BigFloat| {
            let turned = before.apply(core::mem::take(derivative)).times(&by_z, precision);
            *derivative = after.apply(turned).plus(&unit, precision);
            derivative.log()
        };
        self.log2_dz_dc = carry(&mut self.by_real, BigFloat::whole(1, 0));
        if let Some(by_imaginary) = &mut self.by_imaginary {
            self.log2_dz_dc = self.log2_dz_dc.max(carry(by_imaginary, BigFloat::whole(0, 1)));
        }

        self.short_z = BigFloat::new(&self.z, bits, precision);
        self.log2_modulus = self.short_z.log();
        self.steps += 1;
    }

    fn by_imaginary(&self) -> BigFloat {
        self.by_imaginary.clone().unwrap_or_else(|| self.by_real.times_i())
    }

    fn determinant(&self) -> BigFloat {
        self.by_real.cross(&self.by_imaginary())
    }

    /// Returns the Newton step −J⁻¹z: what to add to c for z to be 0, if z were linear in c.
    #[inline]
    pub(super) fn correction(&self) -> Option<BigFloat> {
        // Cramer's rule.
        let z = &self.short_z;
        let precision = self.precision.derivative;
        let real = self.by_imaginary().cross(z);
        let imaginary = z.cross(&self.by_real).times_i();
        real.plus(&imaginary, precision).over(&self.determinant(), precision)
    }

    /// Estimates the ratio of the most to the least by which the derivative multiplies a length.
    pub(super) fn skew(&self) -> f64 {
        (2.0 * self.log2_dz_dc - self.determinant().log()).max(0.0)
    }

    /// Estimates the size of the minibrot whose nucleus is c and whose period is the steps taken.
    ///
    /// Near 0 those steps are z ← λzᵖ + J·δc, where λ is the derivative by z and J that by c.
    /// In w = λ^(1/(p − 1))·z, that is the family's own step with λ^(1/(p − 1))·J·δc for its c.
    pub(super) fn size(&self) -> f64 {
        let scale = self.log2_dz_dz / f64::from(self.family.power() - 1);
        0.0 - (scale + self.determinant().log() / 2.0)
    }

    /// Returns the stretch of c after which the derivative keeps angles, with a factor of at most
    /// `most`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn unskewing(&self, most: f64) -> Stretch {
        /// The least factor that is worth a stretch. Derived: a smaller one moves nothing by a
        /// pixel in a picture 20,000 across.
        const LEAST: f64 = 1.0 + 1e-4;

        let [u, v] = [&self.by_real, &self.by_imaginary()].map(|column| {
            let (point, exponent) = column.scientific();
            point * libm::exp2(exponent - self.log2_dz_dc)
        });
        // The greater eigenvalue of JᵀJ, and the direction in which J magnifies most.
        let sum = u.dot(u) + v.dot(v);
        let difference = u.dot(u) - v.dot(v);
        let greater = (sum + libm::hypot(difference, 2.0 * u.dot(v))) / 2.0;
        let steepest = libm::atan2(2.0 * u.dot(v), difference) / 2.0;
        let area = libm::exp2(self.determinant().log() - 2.0 * self.log2_dz_dc);
        match libm::sqrt(greater / area) {
            factor if factor > LEAST => {
                Stretch { factor: factor.min(most), angle: steepest + FRAC_PI_2 }
            }
            _ => Stretch::NONE,
        }
    }
}

/// The derivative of a pair of folds at one point: whether it negates the real part, and the
/// imaginary.
#[derive(Clone, Copy)]
struct FoldSigns([bool; 2]);

impl FoldSigns {
    fn at(point: &ComplexFixed, [real, imaginary]: [Fold; 2]) -> Self {
        let negates = |fold: Fold, part: &IBig| {
            fold.is_negating() != (fold.has_abs() && part.sign() == Sign::Negative)
        };
        Self([negates(real, &point.x), negates(imaginary, &point.y)])
    }

    fn apply(self, number: BigFloat) -> BigFloat {
        let ComplexFixed { x, y } = number.mantissa;
        let [x, y] = [if self.0[0] { -x } else { x }, if self.0[1] { -y } else { y }];
        BigFloat { mantissa: ComplexFixed { x, y }, ..number }
    }
}
