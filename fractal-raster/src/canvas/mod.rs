//! The rasteriser: an A-buffer with 64 samples for each pixel, corrected by exact areas.
//!
//! The core's tracer hands over short paths in pixels. A *coat* is all the paths that are painted
//! together in one paint. Each shape of a coat ORs a bit mask of the samples that it covers into
//! the buffer, so the buffer holds their union. When the coat ends, the paint is composited
//! source-over. For a paint of opacity α that covers a fraction f of an opaque pixel,
//! new = old + f α (colour − old).
//!
//! ```text
//! fills   → outline → scanline ─────────────┐
//! strokes → stroker → thick_line, scanline ─┼→ a_buffer → blend, or seams for faces → Image
//! points  → dots → stamps ──────────────────┘
//! ```
//!
//! | file | job |
//! |---|---|
//! | `samples.rs` | the sample pattern, fixed-point coordinates, and the table of half-plane masks |
//! | `outline.rs` | splits a path into subpaths, and flattens circles |
//! | `scanline.rs`, `winding.rs` | scan conversion of polygons, with a winding number for each sample |
//! | `stroker.rs`, `thick_line.rs` | a stroke as the union of rectangles and discs |
//! | `dots.rs`, `stamps.rs` | small dots and joins, from a cache by subpixel position |
//! | `a_buffer.rs` | the union of the coverage, in sparse tiles |
//! | `blend.rs`, `seams.rs` | compositing, and its variant for the faces of a mesh |
//!
//! No step uses the platform's mathematical library, so the bits are the same everywhere.
//!
//! # Why not signed areas
//!
//! Summing signed areas, as font rasterisers such as zeno do, is exact only while nothing overlaps:
//! a line that is retraced gets twice the ink, and fractals retrace themselves often. tiny-skia
//! 0.12 gives half as much again to a retraced line of one pixel, takes no union across the paths
//! of a long coat, and is over four times as slow on the dragon curve.

mod a_buffer;
mod blend;
mod dots;
mod outline;
mod samples;
mod scanline;
mod seams;
mod stamps;
mod stroker;
mod thick_line;
mod winding;

use std::fmt;
use std::io::Write;
use std::path::Path;

use fractal_core::{Color, Command, Paint, Shape, Style, Surface, Viewport};

use self::a_buffer::ABuffer;
use self::blend::SourceOver;
use self::dots::Dots;
use self::scanline::{ScanConverter, Slivers};
use self::seams::Seams;
use self::stroker::{Joins, Stroker};
use self::winding::FillRule;
use crate::output::{Render, outputs};
use crate::png_options::PngOptions;
use crate::{Error, Image, Result, file};

/// Saves shapes as a PNG: fitted, with a margin, 1,200 pixels on its longer side, on white.
///
/// The shapes are walked twice, first for their bounds, and are never held in memory.
///
/// # Errors
/// If a coordinate is not finite, the iterator is endless, the extension is that of another format,
/// or the file cannot be written.
pub fn save(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
) -> Result<()> {
    save_styled(path, shapes, &Style::default())
}

/// Saves shapes as a PNG, with the size, margin, background and pen of `style`.
///
/// # Errors
/// As [`save`]; or if a setting of `style` is out of range.
pub fn save_styled(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
    style: &Style,
) -> Result<()> {
    file::save(path.as_ref(), "png", |writer| {
        let shapes = shapes.into_iter();
        let mut canvas = Canvas::new(&style.viewport(shapes.clone())?, style.background())?;
        canvas.draw(shapes.map(|shape| style.painted(shape)))?;
        canvas.image.write_png(writer)
    })
}

/// An anti-aliased [`Surface`] of pixels. Its memory is bounded by its size, whatever is drawn.
///
/// Shapes in one paint and one call ink their union, so a line that is retraced is no heavier.
///
/// ```
/// use fractal_core::{Color, Point, Surface, Viewport, sierpinski};
/// use fractal_raster::Canvas;
///
/// let view = Viewport::new(Point::new(0.5, 0.5), 1.0, (100, 100))?;
/// let mut canvas = Canvas::new(&view, Color::WHITE)?;
/// canvas.fill(sierpinski::triangles(1), Color::BLACK)?;
/// assert_eq!(canvas.image().get(25, 90), Some(Color::BLACK));
/// assert_eq!(canvas.image().get(50, 70), Some(Color::WHITE));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[doc(alias = "rasterizer", alias = "Pixmap")]
#[derive(Clone)]
pub struct Canvas {
    view: Viewport,
    image: Image,
    /// The coverage of the current coat of paint.
    buffer: ABuffer,
    scanner: ScanConverter,
    dots: Dots,
    joins: Joins,
    /// The state of pixels that faces partly cover, which is made when the first face is drawn.
    seams: Option<Seams>,
}

impl Canvas {
    /// The most pixels along either side of a canvas. A limit by choice.
    pub const MAX_SIDE: u32 = 32_768;

    /// A canvas of one colour that shows `view`.
    ///
    /// # Errors
    /// If the view is past [`MAX_SIDE`](Self::MAX_SIDE) or [`Image::MAX_PIXELS`].
    pub fn new(view: &Viewport, background: Color) -> Result<Self> {
        Self::check_sides(view)?;
        Self::over(view, Image::new(view.size(), background)?)
    }

    /// A canvas that shows `view`, to draw over a picture of it. The canvas keeps the image's
    /// compression and dpi.
    ///
    /// # Errors
    /// If the view and the image differ in size, or are past [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn over(view: &Viewport, image: Image) -> Result<Self> {
        Self::check_sides(view)?;
        if image.size != view.size() {
            let size = format!("{}x{}", image.size.0, image.size.1);
            return Err(fractal_core::Error::invalid(
                "the picture's size",
                size,
                "the same as the view's size",
            )
            .into());
        }
        Ok(Self {
            view: *view,
            buffer: ABuffer::new(image.size)?,
            scanner: ScanConverter::new(image.size)?,
            dots: Dots::new(image.size)?,
            joins: Joins::new(),
            seams: None,
            image,
        })
    }

    /// A copy of the picture so far.
    pub fn image(&self) -> Image {
        self.image.clone()
    }

    outputs!(image.png);

    /// Erases all that was drawn, and leaves the canvas as a new one of the colour `background`.
    /// The view, the compression and the dpi stay, and so does the memory.
    #[doc(alias = "reset", alias = "erase")]
    pub fn clear(&mut self, background: Color) {
        // An open coat would otherwise be painted with the next.
        self.composite(background);
        self.image.pixels.fill(background.into());
        if let Some(seams) = &mut self.seams {
            seams.clear();
        }
    }

    /// Adds the inside of the scan converter's edges to the current coat.
    fn scan(&mut self, rule: FillRule, slivers: Slivers) {
        self.scanner.drain(rule, slivers, &mut |columns, row, fragment| {
            self.buffer.add_run(columns, row, fragment);
        });
    }

    /// Composites the current coat onto the image, and clears it.
    fn composite(&mut self, color: Color) {
        let source = SourceOver::new(color);
        self.dots.flush(&mut self.buffer);
        self.buffer
            .resolve(|pixels, level| source.blend_run(&mut self.image.pixels[pixels], level));
    }

    fn check_sides(view: &Viewport) -> Result<()> {
        let (columns, rows) = view.size();
        match columns.max(rows) {
            ..=Self::MAX_SIDE => Ok(()),
            side => {
                Err(fractal_core::Error::too_large("a canvas's side", side, Self::MAX_SIDE).into())
            }
        }
    }
}

impl Render for Canvas {
    fn checked_size(&self) -> Result<(u32, u32)> {
        Ok(self.image.size)
    }

    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()> {
        pixels.copy_from_slice(&self.image.pixels);
        Ok(())
    }

    #[inline]
    fn encode(&self, writer: &mut dyn Write, png: PngOptions) -> Result<()> {
        debug_assert_eq!(png, self.image.png, "the image holds the canvas's options");
        self.image.write_png(writer)
    }
}

impl Surface for Canvas {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.paint_part(path, paint)?;
        self.composite(paint.color());
        Ok(())
    }

    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        outline::trace(path, &mut self.scanner);
        self.scan(FillRule::EvenOdd, Slivers::Dropped);
        self.composite(color);
        Ok(())
    }

    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        let seams = match &mut self.seams {
            Some(seams) => seams,
            none => none.insert(Seams::new(self.image.pixels.len())?),
        };
        outline::trace(path, &mut self.scanner);
        // A sliver of one face closes the gap that its neighbours leave.
        self.scanner.drain(FillRule::NonZero, Slivers::Kept, &mut |columns, row, fragment| {
            self.buffer.add_run(columns, row, fragment);
        });
        self.dots.flush(&mut self.buffer);
        let pixels = &mut self.image.pixels;
        self.buffer.resolve(|run, level| seams.blend_run(pixels, run, color, level));
        Ok(())
    }

    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let rest = self.dots.take(path, paint.checked()?, &mut self.buffer);
        if let Paint::Stroke(pen) = paint {
            let Self { buffer, scanner, joins, .. } = self;
            Stroker { radius: pen.width() / 2.0, buffer, scanner, joins }.stroke(rest);
        } else {
            let slivers = outline::trace(rest, &mut self.scanner);
            self.scan(FillRule::NonZero, slivers);
        }
        Ok(())
    }
}

impl fmt::Debug for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas").field("view", &self.view).finish_non_exhaustive()
    }
}
