//! The operations on real numbers that every formula is made of.

use crate::math::{self, elementary, select};

/// A comparison gives 1 or 0, and any number but 0 counts as true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Op {
    /// Its first operand. A second only tells it from other copies.
    Copy,
    Neg,
    Abs,
    Sqrt,
    Floor,
    Exp,
    Ln,
    /// A sine is always followed by the cosine of the same angle, and they are worked out together.
    Sin,
    Cos,
    /// So are these.
    Sinh,
    Cosh,
    Add,
    Sub,
    Mul,
    Div,
    Atan2,
    CopySign,
    Less,
    AtMost,
    Equal,
    /// b if a is true, and c if not.
    Select,
    // The rest stand for several of those above, with the same rounding, to save trips to memory.
    /// ab + c.
    MulAdd,
    /// ab + cd, and ab − cd.
    Dot,
    Cross,
    /// The same, and then + e.
    DotAdd,
    CrossAdd,
}

/// The most operands that one has.
pub(super) const MAX_ARITY: usize = 5;

impl Op {
    pub(super) const fn arity(self) -> usize {
        match self {
            Self::Copy
            | Self::Neg
            | Self::Abs
            | Self::Sqrt
            | Self::Floor
            | Self::Exp
            | Self::Ln => 1,
            Self::Sin | Self::Cos | Self::Sinh | Self::Cosh => 1,
            Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Atan2 | Self::CopySign => 2,
            Self::Less | Self::AtMost | Self::Equal => 2,
            Self::Select | Self::MulAdd => 3,
            Self::Dot | Self::Cross => 4,
            Self::DotAdd | Self::CrossAdd => 5,
        }
    }

    /// Its result for one set of operands.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn apply(self, [a, b, c, d, e]: [f64; MAX_ARITY]) -> f64 {
        macro_rules! apply {
            ($($op:ident => $result:expr,)*) => {
                match self {
                    $(Self::$op => $result,)*
                    Self::Sin => sin_cos(a).0,
                    Self::Cos => sin_cos(a).1,
                    Self::Sinh => elementary::sinh_cosh(a).0,
                    Self::Cosh => elementary::sinh_cosh(a).1,
                }
            };
        }
        with_results!(apply, a, b, c, d, e)
    }
}

/// Gives `$user` the result of each operation that has only one, as `Op => expression,`.
macro_rules! with_results {
    ($user:ident, $a:expr, $b:expr, $c:expr, $d:expr, $e:expr) => {
        $user! {
            Copy => $a,
            Neg => -$a,
            Abs => $a.abs(),
            Sqrt => math::sqrt($a),
            Floor => math::floor($a),
            Exp => elementary::exp($a),
            Ln => elementary::ln($a),
            Add => $a + $b,
            Sub => $a - $b,
            Mul => $a * $b,
            Div => $a / $b,
            Atan2 => elementary::atan2($a, $b),
            CopySign => $a.copysign($b),
            Less => select($a < $b, 1.0, 0.0),
            AtMost => select($a <= $b, 1.0, 0.0),
            Equal => select($a == $b, 1.0, 0.0),
            Select => select($a != 0.0, $b, $c),
            MulAdd => $a * $b + $c,
            Dot => $a * $b + $c * $d,
            Cross => $a * $b - $c * $d,
            DotAdd => ($a * $b + $c * $d) + $e,
            CrossAdd => ($a * $b - $c * $d) + $e,
        }
    };
}

pub(super) use with_results;

/// For any angle.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn sin_cos(angle: f64) -> (f64, f64) {
    if angle.abs() > elementary::MAX_ANGLE {
        libm::sincos(angle)
    } else {
        elementary::sin_cos(angle)
    }
}
