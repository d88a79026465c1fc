//! The instruction set: the operations on real numbers that every formula is made of.

use crate::math::{self, elementary, select};

/// An operation on real numbers a, b, c, d and e. A comparison gives 1 or 0, and any number but 0
/// is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Op {
    /// A copy of a. The second operand is not read, and only keeps two copies from being merged.
    Copy,
    Neg,
    Abs,
    Sqrt,
    Floor,
    Exp,
    Ln,
    /// The sine, which is always followed by the cosine of the same angle, and is computed with it.
    Sin,
    Cos,
    /// The hyperbolic sine, which is always followed by the hyperbolic cosine, and is computed with
    /// it.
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
    // The rest are superinstructions. Each product is rounded, so none is a fused multiply-add.
    /// ab + c.
    MulAdd,
    /// c − ab.
    MulSub,
    /// ab + cd.
    Dot,
    /// ab − cd.
    Cross,
    /// (ab + cd) + e.
    DotAdd,
    /// (ab − cd) + e.
    CrossAdd,
}

/// The most operands of any operation. Derived: [`Op::DotAdd`] has five.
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
            Self::Select | Self::MulAdd | Self::MulSub => 3,
            Self::Dot | Self::Cross => 4,
            Self::DotAdd | Self::CrossAdd => 5,
        }
    }

    /// Returns the operation's result for one set of operands.
    #[inline]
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

/// Passes the macro `$user` an `Op => expression,` for each operation that has a single result, so
/// that constant folding and the interpreter share one definition.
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
            MulSub => $c - $a * $b,
            Dot => $a * $b + $c * $d,
            Cross => $a * $b - $c * $d,
            DotAdd => ($a * $b + $c * $d) + $e,
            CrossAdd => ($a * $b - $c * $d) + $e,
        }
    };
}

pub(super) use with_results;

/// Returns the sine and cosine of an angle of any size.
#[inline]
pub(super) fn sin_cos(angle: f64) -> (f64, f64) {
    if angle.abs() > elementary::MAX_ANGLE {
        libm::sincos(angle)
    } else {
        elementary::sin_cos(angle)
    }
}
