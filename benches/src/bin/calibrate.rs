//! `calibrate [SEED [DRAWS [FOLDER]]]` tests the tuned constants of `picture_dimension`.
//!
//! It draws each figure `DRAWS` times, at random sizes and with random pens, and saves the pictures
//! in `FOLDER` if one is given. It prints the errors with the library's constants, and then with
//! each constant moved down and up while the others stay. `docs/measurement.md` explains the table.

use std::error::Error;
use std::f64::consts::FRAC_PI_3;
use std::path::Path;

use fractal_core::internal::{Dilation, FitParameters};
use fractal_core::measure::Estimate;
use fractal_core::{Color, Point, Rect, Segment, Stroke, Surface, Viewport};
use fractal_raster::{Bitmap, Canvas, Ink};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

/// The factor by which each constant is moved down and up.
const FACTOR: f64 = 1.5;

/// The part that a figure plays in the calibration.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    /// A figure of a kind that the constants were tuned on.
    Tuning,
    /// A figure of a kind that the constants were not tuned on.
    HeldOut,
    /// A figure with no one dimension, which the estimator should refuse.
    Control,
}

/// Polygons to fill or polylines to stroke.
enum Paths {
    Filled(Vec<Vec<Point>>),
    Stroked(Vec<Vec<Point>>),
}

struct Figure {
    name: &'static str,
    group: Group,
    /// The similarity dimension, or NaN for a control.
    dimension: f64,
    paths: Paths,
}

/// A drawn figure, reduced to the areas that the fit takes.
struct Picture {
    name: &'static str,
    group: Group,
    dimension: f64,
    dilation: Dilation,
}

/// Replaces each segment of `start` with `motif`, which runs from (0, 0) towards (1, 0), `depth`
/// times.
fn curve(start: &[Point], motif: &[Point], depth: u32) -> Paths {
    let mut vertices = start.to_vec();
    for _ in 0..depth {
        let replaced = vertices.windows(2).flat_map(|pair| {
            let along = pair[1] - pair[0];
            let across = Point::new(-along.y, along.x);
            motif.iter().map(move |vertex| pair[0] + along * vertex.x + across * vertex.y)
        });
        vertices = replaced.chain(start.last().copied()).collect();
    }
    Paths::Stroked(vec![vertices])
}

/// Replaces `piece` with a copy scaled by `ratio` at each of `shifts`, `depth` times.
fn copies(piece: &[Point], ratio: f64, shifts: &[Point], depth: u32) -> Vec<Vec<Point>> {
    let mut pieces = vec![piece.to_vec()];
    for _ in 0..depth {
        let copy = |piece: &[Point], shift| piece.iter().map(|&p| p * ratio + shift).collect();
        pieces = pieces.iter().flat_map(|piece| shifts.iter().map(|&s| copy(piece, s))).collect();
    }
    pieces
}

/// Divides a square into nine and keeps the squares that `keep` names by column and row, five
/// times.
fn ninths(keep: fn(u8, u8) -> bool) -> Paths {
    let kept = (0..9).map(|index| (index % 3, index / 3)).filter(|&(x, y)| keep(x, y));
    let shifts: Vec<Point> = kept.map(|(x, y)| Point::new(x.into(), y.into()) / 3.0).collect();
    Paths::Filled(copies(&Rect::UNIT.corners(), 1.0 / 3.0, &shifts, 5))
}

/// Returns a figure of each kind. All but the control are those of `benches/dimension.py`.
fn figures(rng: &mut ChaCha8Rng) -> Vec<Figure> {
    use Group::{Control, HeldOut, Tuning};
    let origin = Point::ORIGIN;
    let unit = Point::new(1.0, 0.0);
    let apex = Point::polar(1.0, FRAC_PI_3);
    let line = vec![origin, Point::polar(1.0, rng.random_range(0.0..3.0))];
    let circle = (0..=720).map(|step| Point::polar(1.0, (f64::from(step) / 2.0).to_radians()));
    let bump = [origin, unit / 3.0, (unit + apex) / 3.0, unit * (2.0 / 3.0)];
    let koch = curve(&[origin, unit], &bump, rng.random_range(5..=6));
    let snowflake = curve(&[origin, apex, unit, origin], &bump, rng.random_range(5..=6));
    let halves = [origin, unit / 2.0, apex / 2.0];
    let gasket = copies(&[origin, unit, apex, origin], 0.5, &halves, rng.random_range(7..=8));
    let wave = [(0, 0), (1, 0), (1, 1), (2, 1), (2, 0), (2, -1), (3, -1), (3, 0)];
    let wave = wave.map(|(x, y)| Point::new(x.into(), y.into()) / 4.0);
    let hexagon = [0, 1, 2, 3, 4, 5].map(|step| Point::polar(1.0, f64::from(step) * FRAC_PI_3));
    let sevenths: Vec<Point> = hexagon.iter().map(|&p| p * (2.0 / 3.0)).chain([origin]).collect();
    let hexaflake = copies(&hexagon, 1.0 / 3.0, &sevenths, 5);
    // Random dots have the dimension 0 below their spacing, and 2 above it.
    let dot = |_| {
        let center = Point::new(rng.random(), rng.random());
        hexagon.iter().map(|&corner| center + corner * 0.002).collect()
    };
    let dots = (0..1000).map(dot).collect();

    let similarity = |copies: f64, scale: f64| copies.ln() / scale.ln();
    let figure = |name, group, dimension, paths| Figure { name, group, dimension, paths };
    vec![
        figure("line", Tuning, 1.0, Paths::Stroked(vec![line])),
        figure("circle", Tuning, 1.0, Paths::Stroked(vec![circle.collect()])),
        figure("Koch", Tuning, similarity(4.0, 3.0), koch),
        figure("snowflake", Tuning, similarity(4.0, 3.0), snowflake),
        figure("gasket", Tuning, similarity(3.0, 2.0), Paths::Stroked(gasket)),
        figure("carpet", Tuning, similarity(8.0, 3.0), ninths(|x, y| (x, y) != (1, 1))),
        figure("Vicsek", HeldOut, similarity(5.0, 3.0), ninths(|x, y| (x + y) % 2 == 0)),
        figure("dust", HeldOut, similarity(4.0, 3.0), ninths(|x, y| x != 1 && y != 1)),
        figure("sausage", HeldOut, similarity(8.0, 4.0), curve(&[origin, unit], &wave, 4)),
        figure("hexaflake", HeldOut, similarity(7.0, 3.0), Paths::Filled(hexaflake)),
        figure("dots", Control, f64::NAN, Paths::Filled(dots)),
    ]
}

/// Draws paths 1,000 to 2,000 pixels across, with a pen of 1 to 15 pixels if they are stroked.
fn draw(paths: &Paths, rng: &mut ChaCha8Rng) -> Result<Canvas, Box<dyn Error>> {
    let (Paths::Filled(all) | Paths::Stroked(all)) = paths;
    let boxes = all.iter().flatten().map(|&point| Rect::new(point, point));
    let bounds = boxes.reduce(|a, b| a.union(&b)).ok_or("a figure has no points")?;
    let side = rng.random_range(1000..=2000);
    let mut canvas = Canvas::new(&Viewport::fit(bounds, (side, side))?, Color::WHITE)?;
    if let Paths::Filled(polygons) = paths {
        canvas.fill(polygons, Color::BLACK)?;
    } else {
        let segments = all.iter().flat_map(|path| Segment::joining(path.iter().copied()));
        canvas.stroke(segments, Stroke::new(Color::BLACK, rng.random_range(1.0..=15.0)))?;
    }
    Ok(canvas)
}

/// Moves a constant by a factor, and returns its new value.
type Move = fn(&mut FitParameters, f64) -> f64;

/// Multiplies the distance of `value` from `origin` by `factor`, and returns the new value.
fn scale(value: &mut f64, origin: f64, factor: f64) -> f64 {
    *value = origin + (*value - origin) * factor;
    *value
}

/// Each tuned constant, with the way to move it. `edge_onset` must stay under 2 and
/// `residual_ratio` over 1, so their distances from those limits are scaled.
const MOVES: [(&str, Move); 18] = [
    ("area_noise", |p, factor| scale(&mut p.area_noise, 0.0, factor)),
    ("edge_onset", |p, factor| scale(&mut p.edge_onset, 2.0, factor.recip())),
    ("edge_deviation", |p, factor| scale(&mut p.edge_deviation, 0.0, factor)),
    ("min_excess", |p, factor| scale(&mut p.min_excess, 0.0, factor)),
    ("solid_factor", |p, factor| scale(&mut p.solid_factor, 0.0, factor)),
    ("solid_width", |p, factor| scale(&mut p.solid_width, 0.0, factor)),
    ("corner_deviation", |p, factor| scale(&mut p.corner_deviation, 0.0, factor)),
    ("min_power_share", |p, factor| scale(&mut p.min_power_share, 0.0, factor)),
    ("max_pen_share", |p, factor| scale(&mut p.max_pen_share, 0.0, factor)),
    ("min_scales", |p, factor| {
        p.min_scales = (p.min_scales as f64 * factor).round() as usize;
        p.min_scales as f64
    }),
    ("good_residual", |p, factor| scale(&mut p.good_residual, 0.0, factor)),
    ("residual_ratio", |p, factor| scale(&mut p.residual_ratio, 1.0, factor)),
    ("error_floor", |p, factor| scale(&mut p.error_floor, 0.0, factor)),
    ("error_inflation", |p, factor| scale(&mut p.error_inflation, 0.0, factor)),
    ("max_residual", |p, factor| scale(&mut p.max_residual, 0.0, factor)),
    ("min_octaves", |p, factor| scale(&mut p.min_octaves, 0.0, factor)),
    ("max_prior_cost", |p, factor| scale(&mut p.max_prior_cost, 0.0, factor)),
    ("max_error", |p, factor| scale(&mut p.max_error, 0.0, factor)),
];

fn estimates<'a>(
    pictures: &'a [Picture],
    parameters: &FitParameters,
) -> Vec<(&'a Picture, Estimate)> {
    pictures.par_iter().map(|picture| (picture, picture.dilation.estimate(parameters))).collect()
}

/// Formats the root mean square and the worst error of the `wanted` pictures, refused or not.
fn errors(results: &[(&Picture, Estimate)], wanted: impl Fn(&Picture) -> bool) -> String {
    let chosen = results.iter().filter(|(picture, _)| wanted(picture));
    let errors: Vec<f64> =
        chosen.map(|(picture, estimate)| (estimate.dimension - picture.dimension).abs()).collect();
    let mean_square = errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64;
    format!("{:8.4} {:7.4}", mean_square.sqrt(), errors.into_iter().fold(0.0, f64::max))
}

fn print_row(label: &str, results: &[(&Picture, Estimate)]) {
    let [tuning, held_out] =
        [Group::Tuning, Group::HeldOut].map(|group| errors(results, |p| p.group == group));
    let known = || results.iter().filter(|(picture, _)| picture.group != Group::Control);
    let uncovered = known().filter(|(p, found)| !found.interval().contains(&p.dimension)).count();
    let refused = known().filter(|(_, found)| !found.is_straight).count();
    let controls = results.iter().filter(|(picture, _)| picture.group == Group::Control);
    let passed = controls.filter(|(_, found)| found.is_straight).count();
    println!("{label:26} {tuning} {held_out} {uncovered:9} {refused:7} {passed:6}");
}

fn run(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    const USAGE: &str = "usage: calibrate [SEED [DRAWS [FOLDER]]], with DRAWS at least 1";
    let number = |index: usize, default: u64| {
        arguments.get(index).map_or(Ok(default), |text| text.parse().map_err(|_| USAGE))
    };
    let seed = number(0, 1)?;
    let draws = number(1, 6)?;
    if draws == 0 || arguments.len() > 3 {
        return Err(USAGE.into());
    }
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut pictures = Vec::new();
    for index in 0..draws {
        for Figure { name, group, dimension, paths } in figures(&mut rng) {
            let canvas = draw(&paths, &mut rng)?;
            if let Some(folder) = arguments.get(2) {
                canvas.save(Path::new(folder).join(format!("{name}-{index}.png")))?;
            }
            let mask = Bitmap::from_image(&canvas.image(), Some(Ink::Dark)).mask()?;
            pictures.push(Picture { name, group, dimension, dilation: Dilation::new(&mask)? });
        }
    }

    let results = estimates(&pictures, &FitParameters::TUNED);
    println!("{:26}      rms   worst", format!("{draws} draws of each figure"));
    let kinds = &pictures[..pictures.len() / draws as usize];
    for kind in kinds.iter().filter(|kind| kind.group != Group::Control) {
        println!("{:26} {}", kind.name, errors(&results, |picture| picture.name == kind.name));
    }
    println!("\n{:26}           tuning         held out", "");
    println!("{:26}      rms   worst      rms   worst uncovered refused passed", "constants");
    print_row("as they are", &results);
    for (name, apply) in MOVES {
        for factor in [FACTOR.recip(), FACTOR] {
            let mut parameters = FitParameters::TUNED;
            let value = apply(&mut parameters, factor);
            print_row(&format!("{name:16} {value:9.4}"), &estimates(&pictures, &parameters));
        }
    }
    Ok(())
}

fn main() -> Result<(), String> {
    run(&std::env::args().skip(1).collect::<Vec<_>>()).map_err(|error| error.to_string())
}
