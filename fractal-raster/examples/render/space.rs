//! L-systems in space, through a camera or as meshes.

use fractal_core::lsystem::{LSystem, Mark3};
use fractal_core::space::{Camera, Outline3, Point3, Shape3, Thickened};
use fractal_core::{Color, Paint, Palette, Rect, Stroke, Viewport};

use crate::grammar;
use crate::options::{Options, Outcome};
use crate::output;

/// Unless a depth is given, it is the greatest with no more marks than this.
const USUAL_MARKS: usize = 10_000;
/// The widest line is at most this share of the whole figure's size.
const WIDEST: f64 = 0.025;
/// Lines that are all alike are this share of their mean length across.
const SLENDERNESS: f64 = 0.3;
/// The pen of such lines in a picture, and the finest pen of any, in pixels.
const PLAIN_PEN: f64 = 1.25;
const FINEST_PEN: f64 = 0.6;

pub(crate) fn mesh(options: &Options, system: &LSystem) -> Outcome {
    options.heed("a mesh", &["depth", "seed"]);
    let survey = Survey::new(options, system)?;
    let palette = Palette::default();
    let marks = system.marks_3d(survey.depth)?.map(|mark| mark.painted(&palette, 1.0));
    let (path, _) = output::target(options, &["obj", "stl"])?;
    Ok(fractal_raster::save_mesh(path, Thickened::new(marks, survey.unit_width())?)?)
}

pub(crate) fn picture(options: &Options, system: &LSystem) -> Outcome {
    options.heed("an L-system", &["depth", "seed", "palette", "rotation"]);
    let survey = Survey::new(options, system)?;
    let (background, palette) = match survey.last_color {
        // A plant's colours are counted from its root to its leaves.
        1.. if options.palette.is_none() && system.has_branches() => {
            (Color::WHITE, foliage(survey.last_color)?)
        }
        last => grammar::colors(options, last > 0)?,
    };
    let camera = options.rotation.map_or(Ok(Camera::default()), camera)?;
    let camera = camera.with_shading(options.paper().is_none());
    let bounds = Rect::around(camera.project(system.marks_3d(survey.depth)?)?)?;
    let view = Viewport::fit(bounds.unwrap_or_default(), options.size())?;

    let pixels = if survey.is_tapered() {
        survey.unit_width() / view.pixel_size()
    } else {
        PLAIN_PEN / survey.widths[1]
    };
    let painted = |mark: Mark3| match mark.painted(&palette, pixels) {
        (mark, Paint::Stroke(pen)) => {
            (mark, Stroke::new(pen.color(), pen.width().max(FINEST_PEN)).into())
        }
        filled => filled,
    };
    let seen = camera.project(system.marks_3d(survey.depth)?.map(painted))?;
    output::shapes(options, &view, background, seen)
}

/// The camera that sees a figure as turned about y, then x and then z.
fn camera(degrees: [f64; 3]) -> fractal_core::Result<Camera> {
    let [(sin_x, cos_x), (sin_y, cos_y), (sin_z, cos_z)] =
        degrees.map(|angle| angle.to_radians().sin_cos());
    let right = Point3::new(cos_y, 0.0, sin_y);
    let level = Point3::new(-sin_y, 0.0, cos_y);
    let up = Point3::Y * cos_x - level * sin_x;
    Camera::new(level * cos_x + Point3::Y * sin_x, up * cos_z + right * sin_z)
}

fn foliage(last_color: u8) -> fractal_core::Result<Palette> {
    let gradient = Palette::new([0x4a3424, 0x3d7a2e, 0x7fd14f].map(Color::hex))?;
    Palette::new(
        (0..=last_color).map(|color| gradient.at(f64::from(color) / f64::from(last_color))),
    )
}

/// What a first walk through the marks finds.
struct Survey {
    depth: u32,
    /// The greatest distance of a point from the origin, where the turtle starts.
    reach: f64,
    mean_length: f64,
    /// The least and the greatest width.
    widths: [f64; 2],
    last_color: u8,
}

impl Survey {
    fn new(options: &Options, system: &LSystem) -> Outcome<Self> {
        let is_modest = |&depth: &u32| {
            system
                .marks_3d(depth)
                .is_ok_and(|mut marks| marks.nth(USUAL_MARKS).is_none() && !marks.has_stalled())
        };
        let depth = options.depth.or(system.depth());
        let depth = depth.unwrap_or_else(|| (1..=32).take_while(is_modest).last().unwrap_or(1));
        let mut marks = system.marks_3d(depth)?;
        if marks.size_hint().0 > Camera::MAX_SHAPES {
            return Err(output::too_deep(depth));
        }
        let mut survey = Self {
            depth,
            reach: 0.0,
            mean_length: 0.0,
            widths: [f64::INFINITY, 0.0],
            last_color: 0,
        };
        let mut count = 0;
        for mark in marks.by_ref().take(Camera::MAX_SHAPES + 1) {
            count += 1;
            survey.add(&mark, count);
        }
        if count > Camera::MAX_SHAPES || marks.has_stalled() {
            return Err(output::too_deep(depth));
        }
        if survey.widths[1] == 0.0 {
            survey.widths = [1.0; 2];
        }
        if count == 0 { Err(grammar::draws_nothing(depth).into()) } else { Ok(survey) }
    }

    /// Takes in the mark that makes `count` in all.
    fn add(&mut self, mark: &Mark3, count: usize) {
        let length = mark.outline(|outline| {
            let points = match outline {
                Outline3::Segment(segment) => &[segment.start, segment.end][..],
                Outline3::Polygon(corners) => corners,
                _ => return 0.0,
            };
            self.reach = points.iter().map(|point| point.length()).fold(self.reach, f64::max);
            points[0].distance(points[1])
        });
        self.mean_length += (length - self.mean_length) / count as f64;
        if let Mark3::Line { color, .. } | Mark3::Polygon { color, .. } = *mark {
            self.last_color = self.last_color.max(color);
        }
        if let Mark3::Line { width, .. } = *mark {
            self.widths = [self.widths[0].min(width), self.widths[1].max(width)];
        }
    }

    fn is_tapered(&self) -> bool {
        self.widths[0] < self.widths[1]
    }

    /// The steps in a width of 1. Widths that vary are in steps already, unless that is too wide.
    fn unit_width(&self) -> f64 {
        let widest =
            if self.is_tapered() { self.widths[1] } else { SLENDERNESS * self.mean_length };
        let unit = widest.min(WIDEST * self.reach) / self.widths[1];
        // A point that is not finite is named by whatever draws it.
        if unit.is_normal() { unit } else { 1.0 }
    }
}
