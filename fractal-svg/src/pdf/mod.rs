//! Vector PDF, through the pdf-writer crate.
//!
//! `stream.rs` turns paths into compressed operators, and `document.rs` puts those in a file.

mod document;
mod stream;

use std::fmt;
use std::io::Write;
use std::path::Path;

use fractal_core::internal::{self, WithAdvice};
use fractal_core::{Color, Command, Paint, Point, Shape, Style, Surface, Viewport};

use self::document::Document;
use self::stream::{Fill, STEPS, Stream};
use crate::markup::opaque;
use crate::page::{INCH, Page};
use crate::{Error, Paper, Result, save_with, unfinished};

/// The pixels to an inch unless a size is given. Fixed by CSS, so that a PDF is as large as its SVG.
const DEFAULT_DPI: f64 = 96.0;

/// Saves shapes as a PDF, as [`save`](crate::save) does an SVG. This needs the `pdf` feature.
///
/// # Errors
/// As [`save`](crate::save); or if the file would pass [`Pdf::MAX_BYTES`].
pub fn save_pdf(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
) -> Result<()> {
    save_pdf_styled(path, shapes, &Style::default())
}

/// Saves shapes as a PDF, with the size, margin, background and pen of `style`. This needs the
/// `pdf` feature.
///
/// # Errors
/// As [`save_pdf`]; or if a setting of `style` is out of range.
pub fn save_pdf_styled(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
    style: &Style,
) -> Result<()> {
    let extension = path.as_ref().extension().unwrap_or_default();
    internal::check_extension(&extension.to_string_lossy().to_lowercase(), "pdf")?;
    save_with(path, |file| {
        let shapes = shapes.into_iter();
        let view = style.viewport(shapes.clone())?;
        let mut pdf = Pdf::new(file, &view)?.with_background(style.background());
        pdf.draw(shapes.map(|shape| style.painted(shape)))?;
        pdf.finish().map(drop)
    })
}

/// A [`Surface`] that writes a vector PDF of one page. This needs the `pdf` feature.
///
/// The page is the view at 96 pixels to the inch, unless a setter gives it another size. Colours
/// are RGB, and labels are strokes, so the file needs no font. It holds no date, and so the same
/// drawing gives the same bytes. It is kept in memory, compressed, until [`finish`](Self::finish).
///
/// ```
/// use fractal_core::{Stroke, Surface, Viewport, koch};
/// use fractal_svg::{Paper, Pdf};
///
/// let view = Viewport::fit(koch::curve().bounds(), (900, 300))?;
/// let mut pdf = Pdf::new(Vec::new(), &view)?.with_paper(Paper::LETTER)?;
/// pdf.stroke(koch::segments(3), Stroke::default())?;
/// assert!(String::from_utf8_lossy(&pdf.finish()?).contains("/MediaBox [0 0 612 792]"));
/// # Ok::<(), fractal_svg::Error>(())
/// ```
#[must_use = "call `finish` to write the document"]
pub struct Pdf<W> {
    writer: W,
    view: Viewport,
    page: Page,
    background: Color,
    document: Document,
    drawing: Stream,
    /// The parts so far of a translucent coat, which becomes a transparency group.
    coat: Option<Stream>,
}

impl<W: Write> Pdf<W> {
    /// The most bytes in a file. A limit by choice, which bounds memory.
    pub const MAX_BYTES: usize = 1 << 30;

    /// Begins a document that shows `view`, with no background.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn new(mut writer: W, view: &Viewport) -> Result<Self> {
        unfinished::begin(&mut writer).map_err(Error::Write)?;
        Ok(Self {
            writer,
            view: *view,
            page: Page::filled_by(view, INCH / DEFAULT_DPI),
            background: Color::TRANSPARENT,
            document: Document::new(view.pixel_bounds().max),
            drawing: Stream::new(),
            coat: None,
        })
    }

    /// Gives the document a title.
    pub fn with_title(mut self, title: &str) -> Self {
        self.document.title = Some(title.into());
        self
    }

    /// Lays a colour behind the whole view. A paper's margins stay clear.
    pub fn with_background(self, background: Color) -> Self {
        Self { background, ..self }
    }

    /// Sizes the page so that `dpi` of the view's pixels make an inch.
    ///
    /// # Errors
    /// If `dpi` is not from 1 to 100,000.
    pub fn with_dpi(self, dpi: f64) -> Result<Self> {
        Ok(Self { page: Page::at_dpi(&self.view, dpi)?, ..self })
    }

    /// Makes the page `millimetres` wide, with the view's proportions.
    ///
    /// # Errors
    /// If the width is not from 0.1 mm to 100 metres.
    pub fn with_printed_width(self, millimetres: f64) -> Result<Self> {
        Ok(Self { page: Page::of_width(&self.view, millimetres)?, ..self })
    }

    /// Makes the page a sheet of `paper`. The view is centred, and as large as fits inside the margins.
    ///
    /// # Errors
    /// As [`Paper::size`].
    pub fn with_paper(self, paper: Paper) -> Result<Self> {
        Ok(Self { page: Page::on_paper(&self.view, paper)?, ..self })
    }

    /// Attaches a file, such as the data behind a plot, which viewers list under `name`. It takes
    /// the place of any that has the same name.
    ///
    /// # Errors
    /// If the document would pass [`MAX_BYTES`](Self::MAX_BYTES).
    pub fn with_attachment(mut self, name: &str, bytes: &[u8]) -> Result<Self> {
        self.check_size(bytes.len())?;
        self.document.attach(name, bytes);
        Ok(self)
    }

    /// Writes the document, flushes it, and gives the writer back.
    ///
    /// # Errors
    /// If the writer fails, or the document is past [`MAX_BYTES`](Self::MAX_BYTES).
    pub fn finish(mut self) -> Result<W> {
        self.check_size(0)?;
        let mut backdrop = Stream::new();
        if self.background.a > 0 {
            let Point { x, y } = self.view.pixel_bounds().max;
            let [right, far, below] =
                [(x, 0.0), (x, y), (0.0, y)].map(|at| Command::Line(at.into()));
            let path = [Command::Move(Point::ORIGIN), right, far, below, Command::Close];
            self.note_opacity(self.background);
            backdrop.paint(&path, self.background.into(), Fill::NonZero).map_err(Error::Write)?;
        }
        let streams = [
            backdrop.finish().map_err(Error::Write)?,
            self.drawing.finish().map_err(Error::Write)?,
        ];
        self.writer.write_all(&self.document.finish(self.page, &streams)).map_err(Error::Write)?;
        unfinished::end(&mut self.writer).map_err(Error::Write)?;
        Ok(self.writer)
    }

    fn path(&mut self, path: &[Command], paint: Paint, fill: Fill) -> Result<()> {
        self.check_size(0)?;
        self.note_opacity(paint.color());
        self.drawing.paint(path, paint.checked()?, fill).map_err(Error::Write)
    }

    fn note_opacity(&mut self, color: Color) {
        if color.a < u8::MAX {
            self.document.opacities.insert(color.a);
        }
    }

    fn check_size(&self, more: usize) -> Result<()> {
        let held =
            self.document.len() + self.drawing.len() + self.coat.as_ref().map_or(0, Stream::len);
        let bytes = held.saturating_add(more);
        if bytes <= Self::MAX_BYTES {
            return Ok(());
        }
        let error = fractal_core::Error::too_large("a PDF's size in bytes", bytes, Self::MAX_BYTES);
        Err(error.with_advice("draw less, such as by lowering the depth").into())
    }
}

impl<W: Write> Surface for Pdf<W> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn tolerance(&self) -> f64 {
        1.0 / STEPS
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let Some(mut coat) = self.coat.take() else { return self.path(path, paint, Fill::NonZero) };
        coat.paint(path, opaque(paint.checked()?), Fill::NonZero).map_err(Error::Write)?;
        let name = self.document.add_group(&coat.finish().map_err(Error::Write)?);
        self.note_opacity(paint.color());
        self.drawing.paint_group(&name, paint.color()).map_err(Error::Write)
    }

    /// Writes part of a coat as an opaque path, inside a transparency group if need be. Paths in
    /// such a group are no darker where they overlap.
    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        if paint.color().a == u8::MAX {
            return self.path(path, paint, Fill::NonZero);
        }
        self.check_size(0)?;
        let paint = opaque(paint.checked()?);
        let coat = self.coat.get_or_insert_with(Stream::new);
        coat.paint(path, paint, Fill::NonZero).map_err(Error::Write)
    }

    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.path(path, color.into(), Fill::Seamless)
    }

    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.path(path, color.into(), Fill::EvenOdd)
    }
}

impl<W> fmt::Debug for Pdf<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pdf").field("view", &self.view).finish_non_exhaustive()
    }
}
