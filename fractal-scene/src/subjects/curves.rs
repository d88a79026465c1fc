//! Curves that are made of smaller copies of themselves.

use std::f64::consts::TAU;

use fractal_core::substitution::{Curve, Motif};
use fractal_core::{Color, Point, Segment, Surface};
use fractal_core::{arrowhead, cesaro, dragon, gosper, hilbert, koch, levy};
use fractal_core::{minkowski, moore, peano, sierpinski, terdragon};

use super::Subject;
use crate::model::{Figure, Model, drawable};
use crate::progress::Watch;
use crate::setting::NONE;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Kind, Result, Section, Setting, keys};

const GROUP: &str = "Curves";
/// A filled curve is drawn whole, with at most so many segments unless it is given a depth.
const MOST_FILLED: usize = 200_000;

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(GROUP, "koch", "the Koch curve", open, |_, _| model(koch::curve())),
    Subject::new(GROUP, "snowflake", "the Koch snowflake", closed, |_, _| {
        model(koch::snowflake_curve())
    }),
    Subject::new(
        GROUP,
        "antisnowflake",
        "the Koch snowflake with its bumps turned in",
        closed,
        |_, _| model(koch::antisnowflake_curve()),
    ),
    Subject::new(
        GROUP,
        "levy",
        "the Lévy C curve",
        || spaced(10.0, 0.8),
        |_, _| model(levy::curve()),
    ),
    Subject::new(
        GROUP,
        "dragon",
        "the Heighway dragon",
        || graded(14.0, 1.5),
        |_, _| model(dragon::curve()),
    ),
    Subject::new(
        GROUP,
        "terdragon",
        "the terdragon",
        || graded(16.0, 1.5),
        |_, _| model(terdragon::curve()),
    ),
    Subject::new(
        GROUP,
        "hilbert",
        "the Hilbert curve",
        || graded(40.0, 7.0),
        |_, _| model(hilbert::curve()),
    ),
    Subject::new(
        GROUP,
        "moore",
        "the Moore curve, a closed Hilbert curve",
        || graded(40.0, 7.0),
        |_, _| model(moore::curve()),
    ),
    Subject::new(
        GROUP,
        "peano",
        "the Peano curve",
        || graded(45.0, 7.0),
        |_, _| model(peano::curve()),
    ),
    Subject::new(
        GROUP,
        "gosper",
        "the Gosper curve, or flowsnake",
        || graded(30.0, 4.0),
        |_, _| model(gosper::curve()),
    ),
    Subject::new(
        GROUP,
        "minkowski",
        "the Minkowski sausage",
        || spaced(8.0, 1.25),
        |_, _| model(minkowski::curve()),
    ),
    Subject::new(
        GROUP,
        "arrowhead",
        "the Sierpiński arrowhead curve",
        || spaced(12.0, 1.25),
        |_, _| model(arrowhead::curve()),
    ),
    Subject::new(
        GROUP,
        "sierpinski-edges",
        "the Sierpiński triangle in one stroke",
        || spaced(16.0, 1.25),
        |_, _| model(sierpinski::edge_curve()),
    ),
    Subject::new(
        GROUP,
        "cesaro",
        "the Cesàro curve, a Koch curve of any angle",
        cesaro_defaults,
        |settings, _| model(on_sides(&cesaro::motif(settings.radians("angle"))?, settings)?),
    ),
    Subject::new(
        GROUP,
        "motif",
        "a curve from a motif of your own",
        motif_defaults,
        |settings, _| {
            let flipped = settings.numbers("flipped").into_iter().map(|piece| piece as usize);
            model(on_sides(
                &Motif::new(settings.pairs("points")?)?.with_flipped(flipped)?,
                settings,
            )?)
        },
    ),
];

/// The settings of any curve. A palette colours it along its length.
pub(super) fn open() -> Settings {
    keys::inked().and([keys::growing_depth(), keys::palette(NONE), keys::detail()])
}

pub(super) fn closed() -> Settings {
    let about = "fills the whole curve, which is then not refined to the view";
    open().and([Setting::new(Section::Look, "fill", Kind::Flag, false, about)])
}

/// For a curve so dense that it would be solid if it were refined to a pixel.
fn spaced(detail: f64, line_width: f64) -> Settings {
    open().at("detail", detail).at("line_width", line_width)
}

fn graded(detail: f64, line_width: f64) -> Settings {
    spaced(detail, line_width).at("palette", "sunset")
}

fn sides() -> Setting {
    keys::count("sides", 4, [1, 1000], "the sides of the polygon that it lies on")
}

fn cesaro_defaults() -> Settings {
    let angle = keys::number("angle", 85.0, [0.0, 90.0], "the degrees at which a bump rises");
    closed().and([angle, sides()]).at("detail", 8.0).at("line_width", 1.0)
}

fn motif_defaults() -> Settings {
    let points = [0.0, 0.0, 0.3, 0.0, 0.4, 0.3, 0.7, -0.1, 1.0, 0.0];
    let own = [
        Setting::new(Section::Subject, "points", Kind::Numbers, points, "x and y of each corner"),
        Setting::new(
            Section::Subject,
            "flipped",
            Kind::Numbers,
            [2],
            "the mirrored pieces, from 0",
        ),
        sides(),
    ];
    closed().and(own).at("color", Color::hex(0xb5443c)).at("detail", 2.0).at("line_width", 1.0)
}

/// A motif on one segment, or anticlockwise on a regular polygon with sides of 1 that stands on that segment.
fn on_sides(motif: &Motif, settings: &Settings) -> Result<Curve> {
    let sides = settings.count("sides");
    if sides == 1 {
        return Ok(motif.curve());
    }
    let corners = (0..sides).scan(Point::ORIGIN, |corner, side| {
        let next = *corner + Point::polar(1.0, TAU * f64::from(side) / f64::from(sides));
        Some(std::mem::replace(corner, next))
    });
    Ok(motif.around(corners)?)
}

pub(super) fn model(curve: Curve) -> Result<Box<dyn Model>> {
    let dimension = curve.dimension();
    let bounds = match curve.figure() {
        Ok(figure) if figure.maps().is_none() => super::sets::bounds(&figure)?,
        _ => curve.bounds(),
    };
    let figure = Figure::new(bounds, move |sheet, shot| draw(&curve, sheet, shot));
    figure.with_dimension(dimension).built()
}

fn draw(curve: &Curve, sheet: &mut Sheet<'_>, shot: &Shot<'_>) -> Result<()> {
    let depth = shot.settings.given_number("depth");
    let watch = Watch::new(shot.progress);
    if shot.settings.flag("fill") {
        let is_modest = |&depth: &u32| curve.count(depth).is_ok_and(|count| count <= MOST_FILLED);
        let deepest = || (0..=curve.max_depth()).take_while(is_modest).last().unwrap_or(0).into();
        let depth = depth.unwrap_or_else(deepest);
        sheet.fill(watch.over(drawable(curve.growing_segments(depth)?, depth)?), shot.ink())?;
        return watch.finish();
    }
    match depth {
        // A whole depth has the same segments either way, and these are the faster.
        Some(depth) if depth.fract() == 0.0 => {
            stroke(watch.over(drawable(curve.segments(depth as u32)?, depth)?), sheet, shot)?
        }
        Some(depth) => {
            stroke(watch.over(drawable(curve.growing_segments(depth)?, depth)?), sheet, shot)?
        }
        None => stroke(curve.visible(&shot.refining_view()?), sheet, shot)?,
    }
    watch.finish()
}

/// Strokes segments in the scene's ink, or along its palette. A plotter has too few pens for that.
pub(super) fn stroke(
    segments: impl Iterator<Item = Segment> + Clone,
    sheet: &mut Sheet<'_>,
    shot: &Shot<'_>,
) -> Result<()> {
    match shot.settings.given_palette().filter(|_| shot.settings.paper().is_none()) {
        Some(palette) => sheet.draw(palette.along(segments, shot.line_width())?),
        None => sheet.stroke(segments, shot.pen()),
    }
}
