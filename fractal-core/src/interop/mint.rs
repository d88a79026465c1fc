//! Conversions to and from mint's types, and through them glam's, nalgebra's and kurbo's.

use mint::{ColumnMatrix2x3, IntoMint, RowMatrix2x3};

use crate::space::Point3;
use crate::{Affine, Point};

/// Converts one of our points to and from one of mint's types, in both precisions.
macro_rules! conversions {
    ($ours:ident, $theirs:ident, $($axis:ident)*) => {
        impl From<$ours> for mint::$theirs<f64> {
            fn from(point: $ours) -> Self {
                Self { $($axis: point.$axis),* }
            }
        }

        impl From<mint::$theirs<f64>> for $ours {
            fn from(point: mint::$theirs<f64>) -> Self {
                Self { $($axis: point.$axis),* }
            }
        }

        impl From<$ours> for mint::$theirs<f32> {
            fn from(point: $ours) -> Self {
                point.to_f32_array().into()
            }
        }

        impl From<mint::$theirs<f32>> for $ours {
            fn from(point: mint::$theirs<f32>) -> Self {
                Self::from_f32_array(point.into())
            }
        }
    };
}

conversions!(Point, Point2, x y);
conversions!(Point, Vector2, x y);
conversions!(Point3, Point3, x y z);
conversions!(Point3, Vector3, x y z);

impl IntoMint for Point {
    type MintType = mint::Point2<f64>;
}

impl IntoMint for Point3 {
    type MintType = mint::Point3<f64>;
}

impl From<Affine> for RowMatrix2x3<f64> {
    fn from(Affine { a, b, c, d, e, f }: Affine) -> Self {
        [[a, b, e], [c, d, f]].into()
    }
}

impl From<RowMatrix2x3<f64>> for Affine {
    fn from(RowMatrix2x3 { x, y }: RowMatrix2x3<f64>) -> Self {
        Self::new(x.x, x.y, y.x, y.y, x.z, y.z)
    }
}

impl From<Affine> for ColumnMatrix2x3<f64> {
    fn from(map: Affine) -> Self {
        RowMatrix2x3::from(map).into()
    }
}

impl From<ColumnMatrix2x3<f64>> for Affine {
    fn from(matrix: ColumnMatrix2x3<f64>) -> Self {
        RowMatrix2x3::from(matrix).into()
    }
}

impl IntoMint for Affine {
    type MintType = ColumnMatrix2x3<f64>;
}
