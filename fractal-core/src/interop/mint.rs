//! Conversions to and from mint's types, and through them glam's, nalgebra's and kurbo's.

use mint::{ColumnMatrix2x3, IntoMint, Point2, RowMatrix2x3, Vector2};

use crate::{Affine, Point};

macro_rules! pairs {
    ($($type:ident),*) => {$(
        impl From<Point> for $type<f64> {
            fn from(Point { x, y }: Point) -> Self {
                Self { x, y }
            }
        }

        impl From<$type<f64>> for Point {
            fn from($type { x, y }: $type<f64>) -> Self {
                Self { x, y }
            }
        }

        impl From<Point> for $type<f32> {
            fn from(Point { x, y }: Point) -> Self {
                Self { x: x as f32, y: y as f32 }
            }
        }

        impl From<$type<f32>> for Point {
            fn from($type { x, y }: $type<f32>) -> Self {
                Self { x: x.into(), y: y.into() }
            }
        }
    )*};
}

pairs!(Point2, Vector2);

impl IntoMint for Point {
    type MintType = Point2<f64>;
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
