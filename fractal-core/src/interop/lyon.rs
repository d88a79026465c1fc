//! Shapes as a lyon path, which lyon tessellates and nannou draws.

use lyon_path::Path;

use super::subpaths::{self, Event};
use crate::{Error, Point, Result, Shape};

/// Joins shapes into one lyon [`Path`], in `f32`. This needs the `lyon` feature.
///
/// The path has the shapes' own coordinates, with y up, and leaves out their paints. They are
/// joined as a [`Surface`](crate::Surface) joins them, but nothing is clipped or simplified:
///
/// - Segments that meet end to start make one subpath, which is closed if it ends where it began.
/// - Polygons and circles are closed and anticlockwise, so the non-zero rule fills their union.
/// - A point is a line of no length, which round caps draw as a dot.
///
/// lyon's default tolerance of 0.1 suits pixels, so scale a figure of unit size before you
/// tessellate it.
///
/// ```
/// use fractal_core::{interop, koch};
///
/// // One event begins the subpath, and one ends it.
/// assert_eq!(interop::to_lyon(koch::segments(2))?.iter().count(), 16 + 2);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If a coordinate is not finite in `f32`, or the iterator is endless.
#[doc(alias = "nannou", alias = "tessellate")]
pub fn to_lyon(shapes: impl IntoIterator<Item: Shape>) -> Result<Path> {
    let mut builder = Path::builder();
    subpaths::trace(shapes, |event| {
        match event {
            Event::Begin(point) => _ = builder.begin(convert(point)?),
            Event::Line(point) => _ = builder.line_to(convert(point)?),
            Event::Cubic([a, b, end]) => {
                builder.cubic_bezier_to(convert(a)?, convert(b)?, convert(end)?);
            }
            Event::End { is_closed } => builder.end(is_closed),
        }
        Ok(())
    })?;
    Ok(builder.build())
}

#[inline]
fn convert(point: Point) -> Result<lyon_path::math::Point> {
    match point.to_f32_array() {
        [x, y] if x.is_finite() && y.is_finite() => Ok(lyon_path::math::point(x, y)),
        _ => Err(Error::invalid("a point", point, "within 3e38 of the origin, to fit f32")),
    }
}
