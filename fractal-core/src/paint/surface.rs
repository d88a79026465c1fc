use core::borrow::Borrow;

use super::even_odd::{self, PolygonCollector};
use super::tracer::Tracer;
use super::{Color, Command, Label, Paint, Stroke};
use crate::{Error, Rect, Shape, Viewport, error};

/// A target to draw shapes on, such as a canvas of pixels or an SVG document.
///
/// The drawing methods stream their shapes: they map them to pixels, join segments that meet, clip
/// to the picture and drop vertices that are too close to tell apart. A back end only has to
/// [`paint`](Self::paint) the short paths that are left.
///
/// ```
/// use fractal_core::{Command, Error, Paint, Stroke, Surface, Viewport, koch};
///
/// struct Counter(Viewport, usize);
///
/// impl Surface for Counter {
///     type Error = Error;
///
///     fn viewport(&self) -> &Viewport {
///         &self.0
///     }
///
///     fn paint(&mut self, path: &[Command], _: Paint) -> Result<(), Error> {
///         self.1 += path.len();
///         Ok(())
///     }
/// }
///
/// let mut counter = Counter(Viewport::fit(koch::curve().bounds(), (300, 100))?, 0);
/// counter.stroke(koch::segments(2), Stroke::default())?;
/// assert_eq!(counter.1, 17);
/// # Ok::<(), Error>(())
/// ```
///
/// # Translucent paint
/// Within one call, shapes that follow each other in the same paint make one coat: where they
/// overlap, the ink is no darker, however many they are. Points are the exception. Each is a mark
/// of its own, so that a cloud of them darkens where it is dense.
///
/// # Faces
/// Once two opaque polygons of different colours share an edge, the rest of that call's opaque fills
/// are taken as the faces of a mesh. No background shows between them.
///
/// # Errors
/// Drawing fails on a coordinate that is not finite, a pen with no width, an iterator that is
/// endless or has over 2⁴⁰ items, or a fault of the back end. The shapes before the bad one are drawn.
#[doc(alias = "Backend", alias = "RenderTarget")]
pub trait Surface {
    /// The error that drawing can return.
    type Error: From<Error>;

    /// Returns the part of the plane that the surface shows.
    fn viewport(&self) -> &Viewport;

    /// Paints a path of at most [`Command::MAX_PATH`] commands, with round joins and caps, or by
    /// the non-zero winding rule. Back ends implement this, and the drawing methods call it.
    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<(), Self::Error>;

    /// Takes a path that is not the last of its [coat](Self#translucent-paint), for a back end to
    /// paint. More parts in the same paint follow, and the last comes through
    /// [`paint`](Self::paint).
    ///
    /// The coat is the union of the parts: each is filled by its own winding numbers.
    /// By default each is painted at once, which is darker where translucent parts overlap.
    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<(), Self::Error> {
        self.paint(path, paint)
    }

    /// Fills [faces](Self#faces) in an opaque colour, so as to leave no seam where they meet
    /// others. Unless a back end overrides this, they are painted as any fill is.
    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<(), Self::Error> {
        self.paint(path, color.into())
    }

    /// Returns the distance in pixels under which the back end lets neighbouring vertices be
    /// merged. A narrow pen or a small filled shape makes the distance less, so that no ink is
    /// lost.
    fn tolerance(&self) -> f64 {
        0.5
    }

    /// Returns the number of commands that are gathered before they are painted, from 16 to
    /// [`Command::MAX_PATH`], which is the default. A back end with little memory asks for fewer.
    ///
    /// A filled polygon is not cut to this size, so its path may be longer.
    fn batch_size(&self) -> usize {
        Command::MAX_PATH
    }

    /// Returns the rectangle, in pixels, to which the back end's paths are clipped.
    ///
    /// By default it is so much larger than the picture that no cut shows.
    fn clip(&self, paint: Paint) -> Rect {
        let reach = if let Paint::Stroke(pen) = paint { pen.width() / 2.0 } else { 0.0 };
        self.viewport().pixel_bounds().inflated(reach + 1.0)
    }

    /// Fills a path of polygons by the even-odd rule. A back end that has that rule overrides this.
    ///
    /// By default the fill goes to [`paint`](Self::paint) as strips a quarter of a pixel high.
    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<(), Self::Error> {
        even_odd::paint_in_strips(self, path, color)
    }

    /// Draws each shape in its own paint, or else in [`Paint::default_for`] it.
    ///
    /// Segments that carry a bare colour are filled as one polygon where they meet end to start. A
    /// run of them that encloses no area, such as a single one, is stroked in that colour.
    fn draw(&mut self, shapes: impl IntoIterator<Item: Shape>) -> Result<(), Self::Error> {
        let mut tracer = Tracer::new(self);
        let traced = error::ending(shapes)?.try_for_each(|shape| {
            shape.outline(|outline| {
                tracer.trace(outline, shape.paint().unwrap_or_else(|| Paint::default_for(outline)))
            })
        });
        let finished = tracer.finish();
        traced.and(finished)
    }

    /// Draws the outlines of the shapes. A point becomes a dot as wide as the pen.
    fn stroke(
        &mut self,
        shapes: impl IntoIterator<Item: Shape>,
        pen: Stroke,
    ) -> Result<(), Self::Error> {
        let paint = Paint::from(pen).checked()?;
        self.draw(shapes.into_iter().map(|shape| (shape, paint)))
    }

    /// Draws the text of labels with `pen`. This also fails as [`Label::segments`] does.
    fn label(
        &mut self,
        labels: impl IntoIterator<Item: Borrow<Label>>,
        pen: Stroke,
    ) -> Result<(), Self::Error> {
        for label in error::ending(labels)? {
            let segments = label.borrow().segments(self.viewport())?;
            self.stroke(segments, pen)?;
        }
        Ok(())
    }

    /// Fills the union of the shapes, so one inside another leaves no hole. Segments that meet end
    /// to start make one polygon, and a point becomes a square of one pixel.
    fn fill(
        &mut self,
        shapes: impl IntoIterator<Item: Shape>,
        color: Color,
    ) -> Result<(), Self::Error> {
        self.draw(shapes.into_iter().map(|shape| (shape, color)))
    }

    /// Fills what is inside an odd number of the shapes, so one inside another is a hole. Their
    /// outlines are held in memory, simplified to the surface's tolerance.
    fn fill_even_odd(
        &mut self,
        shapes: impl IntoIterator<Item: Shape>,
        color: Color,
    ) -> Result<(), Self::Error> {
        let mut collector = PolygonCollector::matching(self);
        collector.fill(shapes, Color::BLACK)?;
        collector.paint_on(self, color)
    }
}
