//! Shapes as a kurbo path, which vello, piet and whiskers draw.

use kurbo::BezPath;

use super::subpaths::{self, Event};
use crate::{Point, Result, Shape};

/// Joins shapes into one kurbo [`BezPath`]. This needs the `kurbo` feature.
///
/// The path has the shapes' own coordinates, with y up, and leaves out their paints. They are
/// joined as a [`Surface`](crate::Surface) joins them, but nothing is clipped or simplified:
///
/// - Segments that meet end to start make one subpath, which is closed if it ends where it began.
/// - Polygons and circles are closed and anticlockwise, so the non-zero rule fills their union.
/// - A point is a line of no length, which round caps draw as a dot.
///
/// ```
/// use fractal_core::{interop, koch};
/// use kurbo::Shape;
///
/// let path = interop::to_kurbo(koch::snowflake(3))?;
/// assert!((path.perimeter(1e-9) - 3.0 * 64.0 / 27.0).abs() < 1e-12);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If a coordinate is not finite, or the iterator is endless.
#[doc(alias = "BezPath", alias = "vello")]
pub fn to_kurbo(shapes: impl IntoIterator<Item: Shape>) -> Result<BezPath> {
    let convert = |Point { x, y }| kurbo::Point::new(x, y);
    let mut path = BezPath::new();
    subpaths::trace(shapes, |event| {
        match event {
            Event::Begin(point) => path.move_to(convert(point)),
            Event::Line(point) => path.line_to(convert(point)),
            Event::Cubic([a, b, end]) => path.curve_to(convert(a), convert(b), convert(end)),
            Event::End { is_closed: true } => path.close_path(),
            Event::End { is_closed: false } => {}
        }
        Ok(())
    })?;
    Ok(path)
}
