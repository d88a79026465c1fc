use std::fmt;
use std::path::Path;

use fractal_core::{Color, Command, Paint, Point, Shape, Surface, Viewport};
use vello_cpu::kurbo::{self, BezPath, Cap, Join};
use vello_cpu::{PixmapMut, RasterizerSettings, RenderContext, Resources, TargetInit};

use crate::{Error, Image, Result};

/// Saves shapes as a PNG: fitted, with a margin, 1,200 pixels on its longer side, on white.
///
/// The shapes are walked twice, first for their bounds, and are never held in memory.
///
/// # Errors
/// If a coordinate is not finite, the iterator is endless, or the file cannot be written.
pub fn save(
    path: impl AsRef<Path>,
    shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>,
) -> Result<()> {
    let shapes = shapes.into_iter();
    let mut canvas = Canvas::new(&Viewport::around(shapes.clone(), 1200)?, Color::WHITE)?;
    canvas.draw(shapes)?;
    canvas.save(path)
}

/// An anti-aliased [`Surface`] of pixels. Its memory does not grow with what is drawn.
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
pub struct Canvas {
    view: Viewport,
    /// Premultiplied, unlike every other image. If it is opaque, that is the same thing.
    pixels: Image,
    opaque: bool,
    context: RenderContext,
    resources: Resources,
}

impl Canvas {
    /// The most pixels along either side.
    pub const MAX_SIDE: u32 = 32_768;

    /// A canvas of one colour that shows `view`.
    ///
    /// # Errors
    /// If the view is past [`MAX_SIDE`](Self::MAX_SIDE) or [`Image::MAX_PIXELS`].
    pub fn new(view: &Viewport, background: Color) -> Result<Self> {
        Self::sides(view)?;
        Self::over(view, Image::new(view.size(), background)?)
    }

    /// A canvas that shows `view`, to draw over a picture of it.
    ///
    /// # Errors
    /// If the two differ in size, or are past [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn over(view: &Viewport, mut image: Image) -> Result<Self> {
        let (columns, rows) = Self::sides(view)?;
        if image.size != view.size() {
            let size = format!("{}x{}", image.size.0, image.size.1);
            return Err(
                fractal_core::Error::invalid("the picture's size", size, "the view's").into()
            );
        }
        let mut opaque = true;
        for [r, g, b, a] in image.pixels.iter_mut().filter(|pixel| pixel[3] < 255) {
            opaque = false;
            for level in [r, g, b] {
                *level = ((u32::from(*level) * u32::from(*a) + 127) / 255) as u8;
            }
        }
        let (context, resources) = (RenderContext::new(columns, rows), Resources::new());
        Ok(Self { view: *view, pixels: image, opaque, context, resources })
    }

    /// A copy of the picture so far.
    pub fn image(&self) -> Image {
        let mut image = self.pixels.clone();
        for [r, g, b, a] in image.pixels.iter_mut().filter(|pixel| !matches!(pixel[3], 0 | 255)) {
            for level in [r, g, b] {
                let opacity = u32::from(*a);
                *level = ((u32::from(*level) * 255 + opacity / 2) / opacity).min(255) as u8;
            }
        }
        image
    }

    /// Saves the picture so far as a PNG.
    ///
    /// # Errors
    /// If the file cannot be written. One that was there is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        if self.opaque { self.pixels.save(path) } else { self.image().save(path) }
    }

    fn sides(view: &Viewport) -> Result<(u16, u16)> {
        let (columns, rows) = view.size();
        match columns.max(rows) {
            ..=Self::MAX_SIDE => Ok((columns as u16, rows as u16)),
            side => {
                Err(fractal_core::Error::too_large("a canvas's side", side, Self::MAX_SIDE).into())
            }
        }
    }
}

impl Surface for Canvas {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        let Color { r, g, b, a } = paint.checked()?.color();
        self.context.reset();
        self.context.set_paint(vello_cpu::color::AlphaColor::from_rgba8(r, g, b, a));
        match paint {
            Paint::Fill(_) => self.context.fill_path(&bezier(path, 0.0).0),
            Paint::Stroke(pen) => {
                let (lines, dots) = bezier(path, pen.width() / 2.0);
                let round = kurbo::Stroke::new(pen.width()).with_caps(Cap::Round);
                self.context.set_stroke(round.with_join(Join::Round));
                self.context.stroke_path(&lines);
                self.context.fill_path(&dots);
            }
        }
        self.context.flush();
        let (columns, rows) = Self::sides(&self.view)?;
        let target = PixmapMut::new(columns, rows, self.pixels.pixels.as_flattened_mut())
            .expect("the pixels have the view's size");
        let settings =
            RasterizerSettings { target_init: TargetInit::SrcOver, ..Default::default() };
        self.context.render_with(target, &mut self.resources, settings);
        Ok(())
    }
}

impl fmt::Debug for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Canvas").field("view", &self.view).finish_non_exhaustive()
    }
}

/// The lines of a path, and its dots as discs of `radius`, since a stroke of no length has no ink.
fn bezier(path: &[Command], radius: f64) -> (BezPath, BezPath) {
    let point = |point: Point| kurbo::Point::new(point.x, point.y);
    let circle =
        |center, radius| kurbo::Shape::path_elements(&kurbo::Circle::new(center, radius), 0.02);
    let (mut lines, mut dots) = (BezPath::new(), BezPath::new());
    for &command in path {
        match command {
            Command::Move(to) => lines.move_to(point(to)),
            Command::Line(to) => lines.line_to(point(to)),
            Command::Close => lines.close_path(),
            Command::Dot(at) => dots.extend(disc(at, radius)),
            Command::Circle(c) if radius == 0.0 => lines.extend(disc(c.center, c.radius)),
            Command::Circle(c) if c.radius <= radius => {
                dots.extend(disc(c.center, c.radius + radius))
            }
            Command::Circle(c) => lines.extend(circle(point(c.center), c.radius)),
        }
    }
    (lines, dots)
}

/// A polygon with the area of a disc. The rasteriser would flatten a small curve to a diamond
/// inside it, with a third less ink.
fn disc(center: Point, radius: f64) -> impl Iterator<Item = kurbo::PathEl> {
    let sides = (8.0 * radius.sqrt()).ceil().max(6.0) as u32;
    let step = std::f64::consts::TAU / f64::from(sides);
    let turn = Point::polar(1.0, step);
    let mut spoke = Point::new(radius * (step / turn.y).sqrt(), 0.0);
    let corners = (0..sides).map(move |side| {
        spoke =
            Point::new(spoke.x * turn.x - spoke.y * turn.y, spoke.x * turn.y + spoke.y * turn.x);
        let corner = kurbo::Point::new(center.x + spoke.x, center.y + spoke.y);
        if side == 0 { kurbo::PathEl::MoveTo(corner) } else { kurbo::PathEl::LineTo(corner) }
    });
    corners.chain([kurbo::PathEl::ClosePath])
}
