use std::fmt;
use std::io::{self, BufWriter, Write};

use fractal_core::{Color, Command, Paint, Surface, Viewport};

use crate::ids::Ids;
use crate::markup::{Escaped, Opacity, PaintAttributes, PathData, ROUND_PEN, Rounded, opaque};
use crate::page::Page;
use crate::{Error, Result, unfinished};

/// The width of the stroke round a face, in pixels. Tuned: some renderers draw a stroke of a pixel
/// or less too faintly.
const FACE_STROKE_WIDTH: f64 = 1.1;

/// A [`Surface`] that writes SVG as it goes, in constant memory.
///
/// Its unit is the view's pixel, so numbers are short and precise at any zoom. Segments that meet
/// are joined, and no path has over [`Command::MAX_PATH`] vertices. The document is only complete
/// after [`finish`](Self::finish).
///
/// ```
/// use fractal_core::{Stroke, Surface, Viewport, koch};
/// use fractal_svg::Svg;
///
/// let view = Viewport::fit(koch::curve().bounds(), (900, 300))?;
/// let mut svg = Svg::new(Vec::new(), &view)?.with_title("Koch <3");
/// svg.group("curve", |svg| svg.stroke(koch::segments(3), Stroke::default()))?;
/// let text = String::from_utf8(svg.finish()?)?;
/// assert!(text.contains("<title>Koch &#60;3</title>") && text.contains(r#"<g id="curve">"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "call `finish` to complete the document"]
pub struct Svg<W: Write> {
    writer: BufWriter<W>,
    view: Viewport,
    decimals: u32,
    /// The root element's tag, until it is written.
    root: Option<String>,
    /// Elements that wait for the next write, so that setters need not fail.
    pending: String,
    /// The bytes since the last long run of white space.
    unbroken: usize,
    pub(crate) ids: Ids,
    /// The number of instances in all the document's nested figures.
    pub(crate) instances: usize,
    /// Whether the group of a translucent coat is open.
    is_in_coat: bool,
    /// Whether anything has been drawn.
    pub(crate) has_drawing: bool,
    /// Whether a background was set after drawing began.
    is_background_late: bool,
    failure: Option<(io::ErrorKind, String)>,
}

impl<W: Write> Svg<W> {
    /// Begins a document that shows `view`, with no background. It does its own buffering.
    ///
    /// # Errors
    /// If the writer fails.
    pub fn new(mut writer: W, view: &Viewport) -> Result<Self> {
        unfinished::begin(&mut writer).map_err(Error::Write)?;
        let writer = BufWriter::with_capacity(1 << 16, writer);
        let pending = String::new();
        Ok(Self {
            writer,
            view: *view,
            decimals: 2,
            root: Some(root_tag(view, view.size().0, view.size().1)),
            pending,
            unbroken: 0,
            ids: Ids::default(),
            instances: 0,
            is_in_coat: false,
            has_drawing: false,
            is_background_late: false,
            failure: None,
        })
    }

    /// States the picture's size in millimetres, so that `dpi` of its pixels make an inch.
    ///
    /// # Errors
    /// If `dpi` is not from 1 to 100,000, or drawing has begun.
    pub fn with_dpi(self, dpi: f64) -> Result<Self> {
        let page = Page::at_dpi(&self.view, dpi)?;
        self.with_page(page)
    }

    /// States that the picture is `millimetres` wide, and as high as its proportions make it.
    ///
    /// # Errors
    /// If the width is not from 0.1 mm to 100 metres, or drawing has begun.
    pub fn with_printed_width(self, millimetres: f64) -> Result<Self> {
        let page = Page::of_width(&self.view, millimetres)?;
        self.with_page(page)
    }

    /// Gives the document a title.
    pub fn with_title(mut self, title: &str) -> Self {
        self.pending.insert_str(0, &format!("<title>{}</title>\n", Escaped(title)));
        self
    }

    /// Lays a colour behind the whole picture.
    ///
    /// The document is written as it goes, so this must come before any drawing. Otherwise all later
    /// drawing fails, and so does [`finish`](Self::finish).
    pub fn with_background(mut self, color: Color) -> Self {
        self.is_background_late |= self.has_drawing && color.a > 0;
        let (columns, rows) = self.view.size();
        let paint = PaintAttributes(color.into());
        self.pending += &format!("<rect width=\"{columns}\" height=\"{rows}\" {paint}/>\n");
        self
    }

    /// Sets the decimals of a pixel to which points are written: 2 by default, and at most 9.
    /// Vertices that are closer together than that are merged.
    pub fn with_decimals(self, decimals: u32) -> Self {
        Self { decimals: decimals.min(9), ..self }
    }

    /// Puts all that `draw` draws in a group with this id. An id that is taken gets `-2`, `-3` and
    /// so on after it.
    ///
    /// # Errors
    /// If `draw` or the writer fails.
    pub fn group(&mut self, id: &str, draw: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let id = self.ids.take(&Escaped(id).to_string());
        self.line(format_args!(r#"<g id="{id}">"#))?;
        let drawn = draw(self);
        drawn.and(self.line(format_args!("</g>")))
    }

    /// Ends the document, flushes it, and gives the writer back.
    ///
    /// # Errors
    /// If the writer fails or has failed before, or the background was set after drawing.
    pub fn finish(mut self) -> Result<W> {
        self.line(format_args!("</svg>"))?;
        unfinished::end(&mut self.writer).map_err(Error::Write)?;
        Ok(self.writer.into_parts().0)
    }

    fn with_page(self, Page { size, .. }: Page) -> Result<Self> {
        if self.root.is_none() {
            let (value, expected) = ("set after drawing", "set before, since it is written first");
            return Err(fractal_core::Error::invalid("an SVG's size", value, expected).into());
        }
        let [width, height] = [size.x, size.y].map(|side| format!("{}mm", Rounded(side)));
        Ok(Self { root: Some(root_tag(&self.view, width, height)), ..self })
    }

    fn path(&mut self, path: &[Command], paint: Paint, attributes: &str) -> Result<()> {
        self.has_drawing = true;
        let mut data = PathData::new(self.decimals);
        path.iter().for_each(|&command| data.push_for(command, paint));
        let pause = crate::markup::padding(&mut self.unbroken, data.text.len());
        self.line(format_args!(
            r#"<path {}{attributes} d="{}"/>{:pause$}"#,
            PaintAttributes(paint),
            data.text,
            ""
        ))
    }

    pub(crate) fn line(&mut self, line: fmt::Arguments<'_>) -> Result<()> {
        self.check()?;
        let root = self.root.take().unwrap_or_default();
        let pending = std::mem::take(&mut self.pending);
        writeln!(self.writer, "{root}{pending}{line}").map_err(|cause| {
            self.failure = Some((cause.kind(), cause.to_string()));
            Error::Write(cause)
        })
    }

    /// Fails if an earlier fault has spoilt the document.
    fn check(&self) -> Result<()> {
        if let Some((kind, message)) = &self.failure {
            return Err(Error::Write(io::Error::new(*kind, message.clone())));
        }
        if self.is_background_late {
            let (value, expected) =
                ("set after drawing", "set before, or it would cover the drawing");
            return Err(fractal_core::Error::invalid("an SVG's background", value, expected).into());
        }
        Ok(())
    }
}

impl Svg<Vec<u8>> {
    /// Returns the document as it would be if it were finished now.
    #[inline]
    pub(crate) fn snapshot(&self) -> Result<Vec<u8>> {
        self.check()?;
        let rest = format!("{}{}</svg>\n", self.root.as_deref().unwrap_or_default(), self.pending);
        Ok([self.writer.get_ref(), self.writer.buffer(), rest.as_bytes()].concat())
    }
}

impl<W: Write> Surface for Svg<W> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn tolerance(&self) -> f64 {
        1.0 / f64::from(10_u32.pow(self.decimals))
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        if !std::mem::take(&mut self.is_in_coat) {
            return self.path(path, paint, "");
        }
        self.path(path, opaque(paint), "")?;
        self.line(format_args!("</g>"))
    }

    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.path(path, color.into(), r#" fill-rule="evenodd""#)
    }

    /// Fills faces so that no seam shows, as one does between two anti-aliased edges. The faces of
    /// a grid are drawn without anti-aliasing, and others are stroked so that they overlap a
    /// little.
    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        let is_grid = path.chunks(5).all(is_axis_aligned_rectangle);
        match is_grid {
            true => self.path(path, color.into(), r#" shape-rendering="crispEdges""#),
            false => self.path(
                path,
                color.into(),
                &format!(r#" stroke="{color}" stroke-width="{FACE_STROKE_WIDTH}""#),
            ),
        }
    }

    /// Writes part of a coat as an opaque path, inside a translucent group if need be. Paths in
    /// such a group are no darker where they overlap.
    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        if paint.color().a < u8::MAX && !std::mem::replace(&mut self.is_in_coat, true) {
            self.line(format_args!("<g{}>", Opacity(paint.color())))?;
        }
        self.path(path, opaque(paint), "")
    }
}

impl<W: Write> fmt::Debug for Svg<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Svg").field("view", &self.view).finish_non_exhaustive()
    }
}

/// Returns the line that opens a document.
fn root_tag(view: &Viewport, width: impl fmt::Display, height: impl fmt::Display) -> String {
    let (columns, rows) = view.size();
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {columns} {rows}""#);
    format!("<svg xmlns=\"http://www.w3.org/2000/svg\" {size} {ROUND_PEN}>\n")
}

fn is_axis_aligned_rectangle(path: &[Command]) -> bool {
    let [Command::Move(a), Command::Line(b), Command::Line(c), Command::Line(d), Command::Close] =
        *path
    else {
        return false;
    };
    [(a, b), (b, c), (c, d), (d, a)].iter().all(|(from, to)| from.x == to.x || from.y == to.y)
}
