//! The nested form: each level is defined once, and used by the level above.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::io::Write;

use fractal_core::internal::{WithAdvice, may_wind_both_ways};
use fractal_core::substitution::{Figure, Piece};
use fractal_core::{Affine, Command, Error as CoreError, Outline, Paint, Point, Surface};

use crate::ids::Ids;
use crate::markup::{Opacity, PaintAttributes, PathData, Rounded, opaque};
use crate::{Result, Svg};

/// The most pieces in a definition that is a plain path. A choice: more would mean a larger file,
/// and fewer would mean more instances.
const MAX_LEAF_PIECES: usize = 32;

impl<W: Write> Svg<W> {
    /// The most instances in one nested figure. Tuned: past about this, renderers refuse the
    /// document.
    pub const MAX_INSTANCES: usize = 300_000;
    /// The most instances in all the nested figures of a document. Fixed by what librsvg takes.
    pub const MAX_DOCUMENT_INSTANCES: usize = 500_000;

    /// Draws a figure with `<defs>` and `<use>`, in a size that grows with the depth and not with
    /// the count.
    ///
    /// Nothing is clipped, and renderers work in `f32`, so this suits views of the whole figure.
    ///
    /// ```
    /// use fractal_core::{Stroke, Viewport, koch};
    /// use fractal_svg::Svg;
    ///
    /// let mut svg = Svg::new(Vec::new(), &Viewport::fit(koch::curve().bounds(), (900, 300))?)?;
    /// svg.nested(&koch::curve().figure()?, 7, Stroke::default())?;
    /// assert!(svg.finish()?.len() < 4000);
    /// # Ok::<(), fractal_svg::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the figure is random, it needs over [`MAX_INSTANCES`](Self::MAX_INSTANCES) or 40 levels,
    /// the document would pass [`MAX_DOCUMENT_INSTANCES`](Self::MAX_DOCUMENT_INSTANCES), a map
    /// stretches and so would stretch the pen or a circle, or the writer fails.
    #[doc(alias = "instancing", alias = "defs")]
    pub fn nested<P: Piece>(
        &mut self,
        figure: &Figure<P>,
        depth: u32,
        paint: impl Into<Paint>,
    ) -> Result<()> {
        let paint = paint.into().checked()?;
        let maps = figure.maps().ok_or_else(|| {
            CoreError::invalid(
                "a nested figure",
                "random",
                "the same at every level: draw its shapes one by one instead",
            )
        })?;
        let round = figure
            .piece()
            .outline(|outline| matches!(outline, Outline::Circle(_) | Outline::Point(_)));
        let stretches = !maps.iter().chain(figure.starts()).all(Affine::is_similarity);
        if stretches && (round || matches!(paint, Paint::Stroke(_))) {
            let expected = "a similarity, unless the figure is of filled polygons";
            return Err(CoreError::invalid(
                "a map of a nested figure",
                "one that stretches",
                expected,
            )
            .into());
        }
        let unplaced = figure.clone().with_starts([Affine::IDENTITY])?;
        figure.count(depth)?;
        let leaf = (0..=depth.min(MAX_LEAF_PIECES as u32))
            .rfind(|&d| unplaced.count(d).is_ok_and(|n| n <= MAX_LEAF_PIECES))
            .unwrap_or(0);
        let instances = figure.clone().with_all_levels().count(depth - leaf).unwrap_or(usize::MAX);
        let in_all = self.instances.saturating_add(instances);
        for (name, value, limit) in [
            ("instances", instances, Self::MAX_INSTANCES),
            ("levels", (depth - leaf) as usize, 40),
            ("instances in the document", in_all, Self::MAX_DOCUMENT_INSTANCES),
        ] {
            if value > limit {
                return Err(CoreError::too_large(
                    "the nested form's size",
                    format_args!("{value} {name}"),
                    limit,
                )
                .with_advice("lower the depth")
                .into());
            }
        }

        let view = *self.viewport();
        let (cache, text) = Default::default();
        let mut defs = Definitions { unplaced, maps, leaf, paint, ids: &mut self.ids, cache, text };
        let mut uses = String::new();
        for start in figure.starts() {
            let [o, x, y] = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)]
                .map(|p| view.to_pixels(*start * Point::from(p)));
            uses += &defs.instance(
                Affine::new(x.x - o.x, y.x - o.x, x.y - o.y, y.y - o.y, o.x, o.y),
                depth,
            )?;
        }
        let defs = defs.text;
        self.instances = in_all;
        self.has_drawing = true;
        // The figure is one coat: its parts are opaque, and their group is not.
        let opacity = Opacity(paint.color());
        let paint = PaintAttributes(opaque(paint));
        self.line(format_args!("<g xmlns:xlink=\"http://www.w3.org/1999/xlink\" {paint}{opacity}>\n<defs>\n{defs}</defs>\n{uses}\n</g>"))
    }
}

/// The `<defs>` of a nested figure.
///
/// Each definition is drawn at its true size in pixels, so that one pen width serves all levels.
/// Copies of unequal ratios therefore need a definition for each size.
struct Definitions<'a, P> {
    /// The figure with the identity as its only start.
    unplaced: Figure<P>,
    maps: Vec<Affine>,
    /// The depth at which a definition is a plain path.
    leaf: u32,
    paint: Paint,
    ids: &'a mut Ids,
    /// The ids of the definitions so far, by depth and by the logarithm of their size.
    cache: HashMap<(u32, i64), String>,
    text: String,
}

impl<P: Piece> Definitions<'_, P> {
    /// Returns the `<use>` element that draws the figure at `depth` under `map`.
    fn instance(&mut self, map: Affine, depth: u32) -> Result<String> {
        let scale = map.ratio();
        if scale < 1e-9 {
            return Ok(String::new());
        }
        let id = self.define(scale, depth)?;
        let Affine { a, b, c, d, e, f } = map * Affine::scale(1.0 / scale);
        let [a, b, c, d, e, f] = [a, b, c, d, e, f].map(Rounded);
        Ok(format!(r##"<use xlink:href="#{id}" transform="matrix({a} {c} {b} {d} {e} {f})"/>"##))
    }

    /// Returns the id of the figure at `scale` and `depth`, and writes its definition if that is
    /// new.
    fn define(&mut self, scale: f64, depth: u32) -> Result<String> {
        let key = (depth, (libm::log(scale) * 1e7).round() as i64);
        if let Some(id) = self.cache.get(&key) {
            return Ok(id.clone());
        }
        let sized = Affine::scale(scale);
        let mut body = String::new();
        if depth == self.leaf || self.unplaced.has_all_levels() {
            let pieces = self.unplaced.pieces(if depth == self.leaf { depth } else { 0 })?;
            body = self.path(pieces.map(|piece| piece.transformed(&sized)));
        }
        for map in if depth > self.leaf { self.maps.clone() } else { Vec::new() } {
            body += &self.instance(sized * map, depth - 1)?;
        }
        let (id, is_new) = self.ids.define(&body);
        if is_new {
            let _ = writeln!(self.text, r#"<g id="{id}">{body}</g>"#);
        }
        self.cache.insert(key, id.clone());
        Ok(id)
    }

    fn path(&self, pieces: impl Iterator<Item = P>) -> String {
        let mut data = PathData::new(3);
        let mut pen = None;
        // The polygons whose lobes could cancel their neighbours, each in a path of its own.
        let mut apart = String::new();
        for piece in pieces {
            piece.outline(|outline| match outline {
                Outline::Segment(line) => {
                    if pen.replace(line.end).is_none_or(|pen| line.start.distance(pen) > 1e-6) {
                        data.push(Command::Move(line.start));
                    }
                    data.push(Command::Line(line.end));
                }
                Outline::Polygon(corners) if may_wind_both_ways(corners) => {
                    let mut alone = PathData::new(3);
                    push_polygon(&mut alone, corners);
                    let _ = write!(apart, r#"<path d="{}"/>"#, alone.text);
                }
                Outline::Polygon(corners) => push_polygon(&mut data, corners),
                Outline::Circle(circle) => data.push_for(Command::Circle(circle), self.paint),
                Outline::Point(point) => data.push(match self.paint {
                    Paint::Stroke(_) => Command::Dot(point),
                    // Derived: a disc of radius 1/√π has the area of a pixel.
                    Paint::Fill(_) => Command::Circle(fractal_core::Circle::new(point, 0.564)),
                }),
                _ => {}
            });
        }
        format!(r#"<path d="{}"/>{apart}"#, data.text)
    }
}

/// Adds a polygon in the orientation that all have, so that those which overlap never cancel.
fn push_polygon(data: &mut PathData, corners: &[Point]) {
    let [first, ref rest @ ..] = *corners else { return };
    data.push(Command::Move(first));
    let turn: f64 = rest.windows(2).map(|p| (p[0] - first).cross(p[1] - first)).sum();
    let corner = |i: usize| rest[if turn < 0.0 { rest.len() - 1 - i } else { i }];
    (0..rest.len()).for_each(|i| data.push(Command::Line(corner(i))));
    data.push(Command::Close);
}
