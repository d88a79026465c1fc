//! Figures of separate pieces: gaskets, dusts, circles and trees.

use fractal_core::substitution::{Figure as Construction, Leveled, Piece};
use fractal_core::tree::{self, Tree};
use fractal_core::{Color, Outline, Paint, Point, Rect, Segment, Shape, Stroke, Style, Surface};
use fractal_core::{cantor, carpet, circles, h_tree, pythagoras, sierpinski, vicsek};

use super::Subject;
use crate::model::{Figure, Model, drawable};
use crate::progress::{Progress, Watch};
use crate::setting::{AUTO, NONE};
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Result, keys};

const GROUP: &str = "Sets and trees";

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "sierpinski",
        "the Sierpiński triangle",
        || pieces(4.0),
        |_, _| model(sierpinski::figure()),
    ),
    Subject::new(
        GROUP,
        "carpet",
        "the Sierpiński carpet",
        || pieces(4.0),
        |_, _| model(carpet::figure()),
    ),
    Subject::new(
        GROUP,
        "vicsek",
        "the Vicsek fractal",
        || pieces(4.0),
        |_, _| model(vicsek::figure()),
    ),
    Subject::new(
        GROUP,
        "cantor",
        "the Cantor set, as a bar for each level",
        cantor_defaults,
        |settings, _| cantor_bars(settings.count("depth")),
    ),
    Subject::new(
        GROUP,
        "cantor-dust",
        "Cantor dust in the plane",
        || pieces(12.0),
        |_, _| model(cantor::dust()),
    ),
    Subject::new(GROUP, "circles", "nested circles", || circle_defaults(1, 0.75), nested_circles),
    Subject::new(
        GROUP,
        "circles-in-circles",
        "rings of circles in circles",
        || circle_defaults(3, 0.4641),
        nested_circles,
    ),
    Subject::new(
        GROUP,
        "tree",
        "a tree that forks at each branch",
        tree_defaults,
        |settings, _| {
            let tree = Tree::new()
                .with_angle(settings.radians("angle"))
                .with_ratio(settings.number("ratio"))
                .with_branches(settings.count("branches"))
                .with_jitter(settings.number("jitter"), settings.seed());
            tapered(tree.figure()?)
        },
    ),
    Subject::new(
        GROUP,
        "coral",
        "a crowded, wayward tree",
        || branches("coral", 210.0).and([keys::seed(2)]),
        |settings, _| tapered(tree::coral(settings.seed())),
    ),
    Subject::new(
        GROUP,
        "h-tree",
        "the H-tree",
        || branches(NONE, 60.0),
        |_, _| tapered(h_tree::figure()),
    ),
    Subject::new(GROUP, "pythagoras", "the Pythagoras tree", pythagoras_defaults, |settings, _| {
        tapered(pythagoras::leaning(settings.radians("angle"))?)
    }),
];

/// The settings of a figure of pieces. A palette colours them from its bottom to its top.
pub(super) fn pieces(detail: f64) -> Settings {
    keys::inked().and([keys::depth(AUTO), keys::palette(NONE), keys::detail()]).at("detail", detail)
}

/// The settings of a tree. Its palette runs from the trunk to the tips.
fn branches(palette: &str, detail: f64) -> Settings {
    pieces(detail).at("palette", palette).at("line_width", 14.0)
}

fn cantor_defaults() -> Settings {
    keys::shapes(Color::WHITE).and([keys::depth(5), keys::color(Color::INK)])
}

fn circle_defaults(children: u32, ratio: f64) -> Settings {
    pieces(20.0).and([
        keys::count("children", children, [1, circles::MAX_CHILDREN], "the circles in each circle"),
        keys::number("ratio", ratio, [0.0, 1.0], "the radius of each, as a share of its parent's"),
    ])
}

fn tree_defaults() -> Settings {
    branches("foliage", 8.0).and([
        keys::number("angle", 45.0, [-180.0, 180.0], "the degrees to the outermost branch"),
        keys::number("ratio", 0.592, [0.0, 1.0], "a branch's length, as a share of its parent's"),
        keys::count("branches", 2, [1, Tree::MAX_BRANCHES], "the branches on each branch"),
        keys::number("jitter", 0.0, [0.0, 1.0], "how much each varies at random"),
        keys::seed(0),
    ])
}

fn pythagoras_defaults() -> Settings {
    let angle = keys::number("angle", 37.0, [0.0, 90.0], "the degrees at a triangle's left corner");
    pieces(20.0).at("palette", "foliage").and([angle])
}

fn nested_circles(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    model(circles::nested(settings.count("children"), settings.number("ratio"))?)
}

/// Draws a figure at the scene's depth, or else refined to its view.
fn draw<P: Piece, S: Shape>(
    figure: &Construction<P>,
    sheet: &mut Sheet<'_>,
    shot: &Shot<'_>,
    paint: impl Fn(P) -> S,
) -> Result<()> {
    let watch = Watch::new(shot.progress);
    match shot.settings.given_count("depth") {
        Some(depth) => {
            sheet.draw(watch.over(drawable(figure.pieces(depth)?, depth)?).map(paint))?
        }
        None => sheet.draw(figure.visible(&shot.refining_view()?).map(paint))?,
    }
    watch.finish()
}

pub(super) fn model<P: Piece + 'static>(figure: Construction<P>) -> Result<Box<dyn Model>> {
    /// A palette is cut to so many shades, so that neighbouring pieces share their paint.
    const SHADES: f64 = 255.0;
    let bounds = figure.bounds();
    let dimension = figure.dimension();
    let draw = move |sheet: &mut Sheet<'_>, shot: &Shot<'_>| {
        let Some(palette) = shot.settings.given_palette() else {
            let style = Style::default().with_pen(shot.pen());
            return draw(&figure, sheet, shot, |piece| style.painted(piece));
        };
        let width = shot.line_width();
        draw(&figure, sheet, shot, |piece| {
            let height = (extent(&piece).center().y - bounds.min.y) / bounds.height();
            let color = palette.at((height * SHADES).round() / SHADES);
            Style::default().with_pen(Stroke::new(color, width)).painted(piece)
        })
    };
    Figure::new(bounds, draw).with_dimension(dimension).built()
}

/// The model of a tree, whose branches grow thinner and change colour towards the tips.
///
/// A branch's age goes by its size in the picture, so a close view looks like the whole tree.
fn tapered<P: Piece + 'static>(figure: Construction<P>) -> Result<Box<dyn Model>> {
    /// Tuned: the width of a tip, as a share of the trunk's.
    const TIP: f64 = 0.06;
    /// Tuned: a tip is this many times as small as the trunk.
    const TRUNK_TO_TIP: f64 = 100.0;
    /// Ages are cut to so many steps, so that branches of one level share their paint.
    const AGES: f64 = 32.0;
    let bounds = bounds(&figure)?;
    let dimension = figure.dimension();
    let trunk = figure.pieces(0)?.next().map_or(1.0, |piece| size(&piece));
    let draw = move |sheet: &mut Sheet<'_>, shot: &Shot<'_>| {
        let trunk = trunk / shot.settings.given_number("zoom").unwrap_or(1.0).max(1.0);
        // A plotter has too few pens for a gradient.
        let palette = shot.settings.given_palette().filter(|_| shot.settings.paper().is_none());
        let style_at = |step: usize| {
            let age = step as f64 / AGES;
            let color = palette.as_ref().map_or(shot.ink(), |palette| palette.at(age));
            let width = shot.scaled(shot.settings.number("line_width") * libm::pow(TIP, age));
            Style::default().with_pen(Stroke::new(color, width))
        };
        let styles: Vec<Style> = (0..=AGES as usize).map(style_at).collect();
        draw(&figure, sheet, shot, |piece| -> (P, Paint) {
            let age = libm::log(trunk / size(&piece)) / libm::log(TRUNK_TO_TIP);
            styles[(age.clamp(0.0, 1.0) * AGES).round() as usize].painted(piece)
        })
    };
    Figure::new(bounds, draw).with_dimension(dimension).built()
}

/// The rectangle round a figure. The core's bounds of a random one hold for every seed, and so are loose.
pub(super) fn bounds<P: Piece>(figure: &Construction<P>) -> Result<Rect> {
    const MOST_PIECES: usize = 40_000;
    /// Room for the levels that are not measured, as a share of the width.
    const ROOM: f64 = 0.01;
    if figure.maps().is_some() {
        return Ok(figure.bounds());
    }
    let is_modest = |&depth: &u32| figure.count(depth).is_ok_and(|count| count <= MOST_PIECES);
    let depth = (0..=figure.max_depth()).take_while(is_modest).last().unwrap_or(0);
    let measured = Rect::around(figure.pieces(depth)?)?.unwrap_or_default();
    Ok(measured.inflated(ROOM * measured.width()))
}

fn extent(piece: &impl Shape) -> Rect {
    piece.outline(|outline| outline.bounds()).unwrap_or_default()
}

/// The length of a piece's first side, which does not change as it turns.
fn size(piece: &impl Shape) -> f64 {
    piece.outline(|outline| match outline {
        Outline::Segment(segment) => segment.length(),
        Outline::Polygon([first, second, ..]) => first.distance(*second),
        _ => 1.0,
    })
}

fn cantor_bars(depth: u32) -> Result<Box<dyn Model>> {
    const ROW: f64 = 0.1;
    const BAR: f64 = 0.06;
    let bar = |Leveled { piece, level }: Leveled<Segment>| {
        let top = -ROW * f64::from(level);
        Rect::new(Point::new(piece.start.x, top), Point::new(piece.end.x, top - BAR))
    };
    let figure = cantor::figure().with_all_levels().leveled();
    let bars = drawable(figure.pieces(depth)?, depth)?.map(bar);
    let bounds = Rect::new(Point::ORIGIN, Point::new(1.0, -ROW * f64::from(depth) - BAR));
    let model = Figure::new(bounds, move |sheet, shot| sheet.fill(bars.clone(), shot.ink()));
    model.with_dimension(figure.dimension()).built()
}
