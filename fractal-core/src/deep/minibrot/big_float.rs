//! Complex numbers in floating point, of any length.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use crate::Point;
use crate::deep::fixed::ComplexFixed;

/// The complex number `mantissa` × 2^`exponent`. A derivative grows without bound but needs only
/// its leading bits, so fixed point does not suit it.
#[derive(Clone, Debug, Default)]
pub(super) struct BigFloat {
    pub(super) mantissa: ComplexFixed,
    pub(super) exponent: isize,
}

impl BigFloat {
    /// Keeps the leading `precision` bits of a number that is in units of 2^−`bits`.
    pub(super) fn new(number: &ComplexFixed, bits: usize, precision: usize) -> Self {
        let excess = length(number).saturating_sub(precision);
        let mantissa = ComplexFixed { x: &number.x >> excess, y: &number.y >> excess };
        Self { mantissa, exponent: excess as isize - bits as isize }
    }

    pub(super) fn whole(x: i64, y: i64) -> Self {
        Self { mantissa: ComplexFixed { x: x.into(), y: y.into() }, exponent: 0 }
    }

    /// Returns `point` × 2^`log`, for a point whose length is about 1.
    pub(super) fn from_point(point: Point, log: f64) -> Self {
        /// The bits that are kept. Derived: with the 2²⁰ of the greatest stretch, they fit an
        /// `i64`.
        const BITS: f64 = 40.0;
        let exponent = libm::floor(log) - BITS;
        let Point { x, y } = point * libm::exp2(log - exponent);
        Self::whole(x as i64, y as i64).shifted(exponent as isize)
    }

    /// Returns the value in units of 2^−`bits`.
    pub(super) fn to_fixed(&self, bits: usize) -> ComplexFixed {
        self.in_units(-(bits as isize))
    }

    fn in_units(&self, exponent: isize) -> ComplexFixed {
        let shift = self.exponent.abs_diff(exponent);
        let part = |part| if self.exponent < exponent { part >> shift } else { part << shift };
        ComplexFixed { x: part(&self.mantissa.x), y: part(&self.mantissa.y) }
    }

    /// Splits the number into a point whose length is about 1, or is 0, and a power of two.
    pub(super) fn scientific(&self) -> (Point, f64) {
        let value = self.mantissa.to_floatexp(0);
        (Point::new(value.x, value.y), value.e + self.exponent as f64)
    }

    /// Returns log₂ of the modulus. The result for 0 is hugely negative, but finite.
    pub(super) fn log(&self) -> f64 {
        let (point, exponent) = self.scientific();
        exponent + libm::log2(point.length_squared().max(1.0)) / 2.0
    }

    /// Multiplies the number by 2^`shift`.
    pub(super) fn shifted(self, shift: isize) -> Self {
        Self { exponent: self.exponent + shift, ..self }
    }

    pub(super) fn times_i(&self) -> Self {
        let ComplexFixed { x, y } = &self.mantissa;
        Self { mantissa: ComplexFixed { x: -y, y: x.clone() }, exponent: self.exponent }
    }

    pub(super) fn negated(self) -> Self {
        Self { mantissa: ComplexFixed { x: -self.mantissa.x, y: -self.mantissa.y }, ..self }
    }

    pub(super) fn times(&self, other: &Self, precision: usize) -> Self {
        let product = self.mantissa.times(&other.mantissa, 0);
        Self::new(&product, 0, precision).shifted(self.exponent + other.exponent)
    }

    /// Raises the number to a `power` of at least 1.
    pub(super) fn powi(self, power: u32, precision: usize) -> Self {
        debug_assert!(power >= 1);
        match power {
            1 => self,
            _ if power % 2 == 1 => self.clone().powi(power - 1, precision).times(&self, precision),
            _ => self.times(&self, precision).powi(power / 2, precision),
        }
    }

    pub(super) fn plus(self, other: &Self, precision: usize) -> Self {
        let top = |number: &Self| match length(&number.mantissa) {
            0 => None,
            length => Some(number.exponent + length as isize),
        };
        let own = top(&self);
        let others = top(other);
        let exponent = own.max(others).unwrap_or(0) - precision as isize;
        if others <= Some(exponent) {
            return self;
        }
        Self { mantissa: self.in_units(exponent).plus(&other.in_units(exponent)), exponent }
    }

    /// Returns the exact cross product with `other`, as a real number.
    pub(super) fn cross(&self, other: &Self) -> Self {
        let own = &self.mantissa;
        let others = &other.mantissa;
        let x = &own.x * &others.y - &own.y * &others.x;
        Self {
            mantissa: ComplexFixed { x, y: IBig::ZERO },
            exponent: self.exponent + other.exponent,
        }
    }

    /// Divides by a real number, or returns `None` if that is 0.
    pub(super) fn over(&self, real: &Self, precision: usize) -> Option<Self> {
        let divisor = Some(&real.mantissa.x).filter(|divisor| !divisor.is_zero())?;
        let room = (precision + divisor.bit_len()).saturating_sub(length(&self.mantissa));
        let [x, y] = [&self.mantissa.x, &self.mantissa.y].map(|part| (part << room) / divisor);
        let exponent = self.exponent - real.exponent - room as isize;
        Some(Self { mantissa: ComplexFixed { x, y }, exponent })
    }
}

/// Returns the number of bits in the longer part.
fn length(number: &ComplexFixed) -> usize {
    number.x.bit_len().max(number.y.bit_len())
}
