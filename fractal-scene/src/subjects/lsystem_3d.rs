//! L-systems in space, through a camera or as tubes.

use fractal_core::lsystem::{self, LSystem, Mark3};
use fractal_core::space::{Camera, Outline3, Shape3, Thickened};
use fractal_core::{Color, Paint, Palette, Rect, Stroke, Surface};

use super::solids::{self, GROUP};
use super::stages::Stages;
use super::{Subject, lsystem as flat};
use crate::mesh::{Mesh, Up};
use crate::model::{Facts, Frame, Model, too_deep};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Result, keys, palettes};

/// Unless a depth is given, it is the greatest with no more marks than this.
const USUAL_MARKS: usize = 10_000;
const MOST_USUAL_DEPTH: u32 = 32;
/// The widest line is at most this share of the whole figure's size.
const WIDEST: f64 = 0.025;
/// In a mesh, lines that are all alike are this share of their mean length across.
const SLENDERNESS: f64 = 0.3;
/// The finest pen, in pixels.
const FINEST_PEN: f64 = 0.6;
const TWIGS: &str = "axiom: FA\nangle: 28\nA -> F[&FA]////[&FA]/////[&FA]\n";

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "bush-3d",
        "a leafy bush in space",
        || preset(&lsystem::bush_3d(), 7),
        model,
    ),
    Subject::new(
        GROUP,
        "monopodial-tree",
        "Honda's tree with one trunk",
        || preset(&lsystem::monopodial_tree(), 10),
        model,
    ),
    Subject::new(
        GROUP,
        "ternary-tree",
        "a tree that forks in three and droops",
        || preset(&lsystem::ternary_tree(), 7),
        model,
    ),
    Subject::new(
        GROUP,
        "lsystem-3d",
        "any L-system that pitches or rolls",
        || defaults(TWIGS).at("depth", 6),
        model,
    ),
];

fn defaults(text: &str) -> Settings {
    flat::defaults(text).and([keys::rotation(solids::USUAL_ROTATION)])
}

fn preset(system: &LSystem, depth: u32) -> Settings {
    defaults(&system.to_string()).at("depth", depth).at("color", Color::hex(0x4a3424))
}

fn model(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let system = flat::parsed(settings)?;
    let stages = surveyed(&system, settings)?;
    let camera = solids::camera(settings)?;
    let seen = Stages::new(stages.depth, |depth| {
        Ok(Rect::around(camera.project(system.marks_3d(depth)?)?)?)
    })?;
    let bounds = seen.map(|seen| seen.bounds(|&bounds| bounds)).unwrap_or_default();
    Ok(Box::new(InSpace { system, stages, camera, bounds }))
}

/// The mesh of any L-system: a tube for each line, and a plate for each polygon.
pub(super) fn tubes(system: &LSystem, settings: &Settings) -> Result<Mesh> {
    let stages = surveyed(system, settings)?;
    let palette = Palette::default();
    let marks = system.growing_marks_3d(stages.depth)?.map(move |mark| mark.painted(&palette, 1.0));
    Ok(Mesh::new(Thickened::new(marks, stages.number(Survey::unit_width))?, Up::Y))
}

struct InSpace {
    system: LSystem,
    stages: Stages<Survey>,
    camera: Camera,
    bounds: Rect,
}

impl InSpace {
    fn palette(&self, settings: &Settings) -> Result<Palette> {
        let last = self.stages.number(|survey| survey.last_color.into());
        if last == 0.0 || settings.given("palette").is_some() || !self.system.has_branches() {
            return flat::inks(settings, last > 0.0);
        }
        // A plant's colours are counted from its root to its leaves.
        let foliage = palettes::named("foliage").unwrap_or_default();
        Ok(Palette::new((0..=u8::MAX).map(|color| foliage.at((f64::from(color) / last).min(1.0))))?)
    }
}

impl Model for InSpace {
    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Figure(self.bounds))
    }

    fn background(&self, settings: &Settings) -> Color {
        flat::background(settings)
    }

    fn draw(&self, sheet: &mut Sheet<'_>, shot: &Shot<'_>) -> Result<()> {
        let palette = self.palette(shot.settings)?;
        let pixel_size = shot.viewport()?.pixel_size();
        let pixels = self.stages.number(|survey| match survey.is_tapered() {
            true => survey.unit_width() / pixel_size,
            false => shot.line_width() / survey.widths[1],
        });
        let painted = |mark: Mark3| match mark.painted(&palette, pixels) {
            (mark, Paint::Stroke(pen)) => {
                let width = pen.width().clamp(FINEST_PEN, Stroke::MAX_WIDTH);
                (mark, Stroke::new(pen.color(), width).into())
            }
            filled => filled,
        };
        let marks = self.system.growing_marks_3d(self.stages.depth)?;
        sheet.draw(self.camera.project(marks.map(painted))?)
    }

    fn chosen_depth(&self) -> Option<f64> {
        Some(self.stages.depth)
    }

    fn mesh(&self, settings: &Settings) -> Result<Mesh> {
        tubes(&self.system, settings)
    }

    fn facts(&self) -> Facts {
        vec![
            ("depth", self.stages.depth.to_string()),
            ("marks", self.stages.later.count.to_string()),
        ]
    }
}

/// Surveys a system at the scene's depth, or else at its own or the usual one.
fn surveyed(system: &LSystem, settings: &Settings) -> Result<Stages<Survey>> {
    let is_modest = |&depth: &u32| {
        let marks = system.marks_3d(depth);
        marks.is_ok_and(|mut marks| marks.nth(USUAL_MARKS).is_none() && !marks.has_stalled())
    };
    let usual = || (1..=MOST_USUAL_DEPTH).take_while(is_modest).last().unwrap_or(1);
    let own = || system.depth().unwrap_or_else(usual).into();
    let depth = settings.given_number("depth").unwrap_or_else(own);
    Stages::new(depth, |depth| Survey::new(system, depth))?
        .ok_or_else(|| flat::draws_nothing(depth))
}

/// What a first walk through the marks of a whole depth finds.
#[derive(Default)]
struct Survey {
    count: usize,
    /// The greatest distance of a point from the origin, where the turtle starts.
    reach: f64,
    mean_length: f64,
    /// The least and the greatest width.
    widths: [f64; 2],
    last_color: u8,
}

impl Survey {
    /// Walks through the marks at `depth`, if there are any.
    fn new(system: &LSystem, depth: u32) -> Result<Option<Self>> {
        let mut marks = system.marks_3d(depth)?;
        if marks.size_hint().0 > Camera::MAX_SHAPES {
            return Err(too_deep(depth));
        }
        let mut survey = Self { widths: [f64::INFINITY, 0.0], ..Self::default() };
        marks.by_ref().take(Camera::MAX_SHAPES + 1).for_each(|mark| survey.add(&mark));
        if survey.count > Camera::MAX_SHAPES || marks.has_stalled() {
            return Err(too_deep(depth));
        }
        if survey.widths[1] == 0.0 {
            survey.widths = [1.0; 2];
        }
        Ok(Some(survey).filter(|survey| survey.count > 0))
    }

    fn add(&mut self, mark: &Mark3) {
        let length = mark.outline(|outline| {
            let points = match outline {
                Outline3::Segment(segment) => &[segment.start, segment.end][..],
                Outline3::Polygon(corners) => corners,
                _ => return 0.0,
            };
            self.reach = points.iter().map(|point| point.length()).fold(self.reach, f64::max);
            points[0].distance(points[1])
        });
        self.count += 1;
        self.mean_length += (length - self.mean_length) / self.count as f64;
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
