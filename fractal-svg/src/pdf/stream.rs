//! A PDF content stream: the operators that paint paths, compressed as they come.

use std::f64::consts::TAU;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use fractal_core::{Circle, Color, Command, Paint, Point};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name};

/// The steps in a pixel to which coordinates are rounded. A choice, the same as an SVG's default.
pub(super) const STEPS: f64 = 100.0;
/// The bytes of operators that are gathered for the compressor. A choice.
const BATCH: usize = 1 << 16;

/// The way that a path's inside is filled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fill {
    NonZero,
    EvenOdd,
    /// The non-zero rule, with the thinnest stroke that the device has, which covers the seams
    /// between anti-aliased faces at any magnification.
    Seamless,
}

/// The operators of a page or of a transparency group, in the view's pixels.
pub(super) struct Stream {
    batch: Content,
    compressor: ZlibEncoder<Vec<u8>>,
}

impl Stream {
    pub(super) fn new() -> Self {
        // Each stream takes up the round pen, since poppler does not pass it on to a group.
        let mut batch = Content::new();
        batch.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        Self { batch, compressor: ZlibEncoder::new(Vec::new(), Compression::new(3)) }
    }

    /// Returns the number of compressed bytes so far.
    pub(super) fn len(&self) -> usize {
        self.compressor.get_ref().len()
    }

    /// Paints a path, with the opacity of the graphics state that [`opacity_name`] names.
    pub(super) fn paint(&mut self, path: &[Command], paint: Paint, fill: Fill) -> io::Result<()> {
        let color = paint.color();
        let [red, green, blue] = [color.r, color.g, color.b].map(fraction);
        self.with_opacity(color, |content| {
            match paint {
                Paint::Stroke(pen) => {
                    content.set_stroke_rgb(red, green, blue).set_line_width(pen.width() as f32)
                }
                Paint::Fill(_) => content.set_fill_rgb(red, green, blue),
            };
            if fill == Fill::Seamless {
                content.set_stroke_rgb(red, green, blue).set_line_width(0.0);
            }
            path.iter().for_each(|&command| add_command(content, command, paint));
            match (paint, fill) {
                (Paint::Stroke(_), _) => content.stroke(),
                (_, Fill::NonZero) => content.fill_nonzero(),
                (_, Fill::EvenOdd) => content.fill_even_odd(),
                (_, Fill::Seamless) => content.fill_nonzero_and_stroke(),
            };
        })
    }

    /// Paints a transparency group, as translucent as `color`.
    pub(super) fn paint_group(&mut self, name: &str, color: Color) -> io::Result<()> {
        self.with_opacity(color, |content| {
            content.x_object(Name(name.as_bytes()));
        })
    }

    /// Returns the compressed operators.
    pub(super) fn finish(mut self) -> io::Result<Vec<u8>> {
        self.compress()?;
        self.compressor.finish()
    }

    fn with_opacity(&mut self, color: Color, paint: impl FnOnce(&mut Content)) -> io::Result<()> {
        if color.a == u8::MAX {
            paint(&mut self.batch);
        } else {
            self.batch.save_state().set_parameters(Name(opacity_name(color.a).as_bytes()));
            paint(&mut self.batch);
            self.batch.restore_state();
        }
        if self.batch.len() < BATCH { Ok(()) } else { self.compress() }
    }

    fn compress(&mut self) -> io::Result<()> {
        let batch = std::mem::replace(&mut self.batch, Content::new());
        self.compressor.write_all(&batch.finish())?;
        self.compressor.write_all(b"\n")
    }
}

/// Returns the name of the graphics state that has this opacity.
pub(super) fn opacity_name(alpha: u8) -> String {
    format!("A{alpha}")
}

/// Returns a level as a fraction of 1. It is rounded up to four decimals, so that a viewer gets the
/// level back whether it rounds or truncates.
pub(super) fn fraction(level: u8) -> f32 {
    (u32::from(level) * 10_000).div_ceil(255) as f32 / 1e4
}

fn add_command(content: &mut Content, command: Command, paint: Paint) {
    match command {
        Command::Move(to) => {
            content.move_to(rounded(to.x), rounded(to.y));
        }
        Command::Line(to) => {
            content.line_to(rounded(to.x), rounded(to.y));
        }
        Command::Close => {
            content.close_path();
        }
        Command::Dot(at) => {
            let (x, y) = (rounded(at.x), rounded(at.y));
            content.move_to(x, y).line_to(x, y);
        }
        Command::Circle(circle) => {
            add_circle(content, circle);
            // A viewer may leave a hole where the pen reaches past the centre. A dot closes it.
            if matches!(paint, Paint::Stroke(pen) if circle.radius < pen.width() / 2.0) {
                add_command(content, Command::Dot(circle.center), paint);
            }
        }
    }
}

/// Adds a circle as cubic Bézier arcs, since PDF has no others.
fn add_circle(content: &mut Content, Circle { center, radius }: Circle) {
    // Derived: an arc of angle θ strays by about r (2/27) (θ/4)⁶, which this keeps under a step.
    let widest = 4.0 * libm::pow(13.5 / (STEPS * radius), 1.0 / 6.0);
    let arcs = (TAU / widest).ceil().clamp(4.0, 256.0) as u32;
    let angle = TAU / f64::from(arcs);
    let handle = 4.0 / 3.0 * libm::tan(angle / 4.0);
    let spoke = |arc: u32| Point::polar(radius, angle * f64::from(arc % arcs));
    let tangent = |spoke: Point| Point::new(-spoke.y, spoke.x) * handle;
    content.move_to(rounded(center.x + radius), rounded(center.y));
    for arc in 0..arcs {
        let (from, to) = (spoke(arc), spoke(arc + 1));
        let [(x1, y1), (x2, y2), (x3, y3)] = [from + tangent(from), to - tangent(to), to]
            .map(|offset| (rounded(center.x + offset.x), rounded(center.y + offset.y)));
        content.cubic_to(x1, y1, x2, y2, x3, y3);
    }
    content.close_path();
}

fn rounded(coordinate: f64) -> f32 {
    ((coordinate * STEPS).round() / STEPS) as f32
}
