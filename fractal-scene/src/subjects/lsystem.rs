//! L-systems in the plane.

use fractal_core::formats::fractint;
use fractal_core::lsystem::{self, LSystem, Mark};
use fractal_core::{Color, Palette, Rect, Stroke, Surface, Viewport};

use super::stages::Stages;
use super::{Subject, lsystem_3d};
use crate::mesh::Mesh;
use crate::model::{Facts, Frame, MAX_SHAPES, Model, too_deep};
use crate::progress::Progress;
use crate::setting::AUTO;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Error, Result, keys, palettes};

const GROUP: &str = "L-systems and recursion";
const LEAF_GREEN: Color = Color::hex(0x2c6e35);
const ISLANDS: &str =
    "axiom: F+F+F+F\ndepth: 2\nF -> F+f-FF+F+FF+Ff+FF-f+FF-F-FF-Ff-FFF\nf -> ffffff\n";
const WEED: &str = "axiom: X\nangle: 25\nX -> F+[[X]-X]-F[-FX]+X\nF -> FF\n";
const CROSS: &str = "Cross {\n  angle 4\n  axiom F+F+F+F\n  F=F+FF++F+F\n}\n";

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "bush",
        "a bush that curls into a tumbleweed",
        || plant(&lsystem::bush()).at("depth", 6),
        own,
    ),
    Subject::new(GROUP, "plant-a", "a bracketed plant with one rule", || bracketed(0), own),
    Subject::new(GROUP, "plant-b", "a bracketed plant with three shoots", || bracketed(1), own),
    Subject::new(GROUP, "plant-c", "a bracketed plant that leans", || bracketed(2), own),
    Subject::new(GROUP, "plant-d", "a bracketed plant with alternate shoots", || bracketed(3), own),
    Subject::new(GROUP, "plant-e", "a bracketed plant with opposite shoots", || bracketed(4), own),
    Subject::new(GROUP, "plant-f", "a bracketed plant like a grass", || bracketed(5), own),
    Subject::new(
        GROUP,
        "stochastic-plant",
        "a weed that branches by chance",
        || plant(&lsystem::stochastic_plant(3)).at("depth", 6),
        own,
    ),
    Subject::new(
        GROUP,
        "parametric-plant",
        "a tree whose limbs shorten and end in leaves",
        || plant(&lsystem::parametric_plant()).at("depth", 24).at("color", Color::hex(0x4a3424)),
        own,
    ),
    Subject::new(
        GROUP,
        "penrose",
        "Penrose's tiling by rhombs",
        || defaults(&lsystem::penrose().to_string()).at("depth", 5),
        own,
    ),
    Subject::new(
        GROUP,
        "islands-and-lakes",
        "a quadratic Koch island with lakes",
        || defaults(ISLANDS),
        own,
    ),
    Subject::new(GROUP, "lsystem", "any flat L-system, from its text", || defaults(WEED), own),
    Subject::new(
        GROUP,
        "fractint-lsystem",
        "an entry of a Fractint .l file",
        || defaults(CROSS),
        |settings, progress| {
            let system =
                crate::source::first(fractint::lsystems(settings.text("text").as_bytes())?)?;
            model(tuned(system, settings)?, settings, progress)
        },
    ),
];

/// The settings of any L-system. Where they are `auto`, the text decides.
pub(super) fn defaults(text: &str) -> Settings {
    let angle = crate::Setting::new(
        crate::Section::Subject,
        "angle",
        keys::DEGREES,
        AUTO,
        "the degrees of one turn",
    );
    let own = [keys::text(text, "the L-system"), keys::growing_depth(), angle, keys::seed(AUTO)];
    let look = [keys::palette(AUTO), keys::color(Color::INK)];
    keys::shapes(AUTO).and(own).and(look).and(keys::lines()).and([keys::mesh_size()])
}

fn plant(system: &LSystem) -> Settings {
    defaults(&system.to_string()).at("color", LEAF_GREEN)
}

fn bracketed(index: usize) -> Settings {
    plant(&lsystem::plants()[index])
}

fn own(settings: &Settings, progress: &Progress) -> Result<Box<dyn Model>> {
    model(parsed(settings)?, settings, progress)
}

/// The system of the scene's text. A plant that gives no heading is stood up, unless it stands already by turning first.
pub(super) fn parsed(settings: &Settings) -> Result<LSystem> {
    /// By this depth, nearly any system has drawn its first line.
    const SPROUTED: u32 = 3;
    let mut system: LSystem = settings.text("text").parse()?;
    let first_line = system.segments(SPROUTED).ok().and_then(|mut lines| lines.next());
    let stands =
        first_line.is_some_and(|line| line.start.x == line.end.x && line.start.y < line.end.y);
    if system.has_branches() && system.heading_degrees().is_none() && !stands {
        system = system.with_heading_degrees(90.0)?;
    }
    tuned(system, settings)
}

/// A system with the scene's seed and angle, where those are given.
fn tuned(mut system: LSystem, settings: &Settings) -> Result<LSystem> {
    if let Some(seed) = settings.given_integer("seed") {
        system = system.with_seed(seed);
    }
    if let Some(degrees) = settings.given_number("angle") {
        system = system.with_degrees(degrees)?;
    }
    Ok(system)
}

fn model(system: LSystem, settings: &Settings, progress: &Progress) -> Result<Box<dyn Model>> {
    let depth = match settings.given_number("depth").or(system.depth().map(f64::from)) {
        Some(depth) => depth,
        None => deepest_legible(&system, settings.resolution())?.into(),
    };
    let stages = Stages::new(depth, |depth| survey(&system, depth, progress))?;
    Ok(Box::new(Flat { stages: stages.ok_or_else(|| draws_nothing(depth))?, system }))
}

/// What a first walk through the marks of a whole depth finds.
struct Survey {
    bounds: Rect,
    count: usize,
    is_colored: bool,
    /// Whether all the marks are lines of the first colour and width, which are faster as bare segments.
    is_plain: bool,
}

/// Walks through the marks at `depth`, if there are any.
fn survey(system: &LSystem, depth: u32, progress: &Progress) -> Result<Option<Survey>> {
    /// The marks that are measured between two reports of progress.
    const BATCH: usize = 1 << 18;
    let mut marks = system.marks(depth)?;
    if marks.size_hint().0 > MAX_SHAPES {
        return Err(too_deep(depth));
    }
    let mut count = 0;
    let mut is_colored = false;
    let mut is_plain = true;
    let mut bounds: Option<Rect> = None;
    loop {
        let batch = marks.by_ref().take(BATCH).inspect(|mark| {
            count += 1;
            is_colored |= !matches!(mark, Mark::Line { color: 0, .. });
            is_plain &= matches!(mark, Mark::Line { color: 0, width: 1.0, .. });
        });
        let around = Rect::around(batch);
        if count > MAX_SHAPES || marks.has_stalled() {
            return Err(too_deep(depth));
        }
        let Some(around) = around? else { break };
        bounds = Some(bounds.map_or(around, |bounds| bounds.union(&around)));
        progress.report(count as f64 / MAX_SHAPES as f64)?;
    }
    Ok(bounds.map(|bounds| Survey { bounds, count, is_colored, is_plain }))
}

pub(super) fn draws_nothing(depth: f64) -> Error {
    Error::unsuited(format!(
        "it draws nothing at depth {depth}: a line such as `draw: AB` says which letters do"
    ))
}

struct Flat {
    system: LSystem,
    stages: Stages<Survey>,
}

impl Model for Flat {
    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Figure(self.stages.bounds(|survey| survey.bounds)))
    }

    fn background(&self, settings: &Settings) -> Color {
        background(settings)
    }

    fn draw(&self, sheet: &mut Sheet<'_>, shot: &Shot<'_>) -> Result<()> {
        let depth = self.stages.depth;
        let palette = inks(shot.settings, self.stages.any(|survey| survey.is_colored))?;
        let width = shot.line_width();
        if self.stages.any(|survey| !survey.is_plain) {
            let marks = self.system.growing_marks(depth)?;
            return sheet.draw(marks.map(|mark| mark.painted(&palette, width)));
        }
        // Sprouts take the same pen. Lines of two widths are two coats, which are darker where they
        // meet, so a film would flicker at each whole depth.
        let pen = Stroke::new(palette.get(0), width);
        match depth.fract() == 0.0 {
            true => sheet.stroke(self.system.segments(depth as u32)?, pen),
            false => sheet.stroke(self.system.growing_marks(depth)?, pen),
        }
    }

    fn chosen_depth(&self) -> Option<f64> {
        Some(self.stages.depth)
    }

    fn mesh(&self, settings: &Settings) -> Result<Mesh> {
        lsystem_3d::tubes(&self.system, settings)
    }

    fn facts(&self) -> Facts {
        vec![
            ("depth", self.stages.depth.to_string()),
            ("marks", self.stages.later.count.to_string()),
        ]
    }
}

/// The background, which is a given palette's first colour, as in Fractint.
pub(super) fn background(settings: &Settings) -> Color {
    settings.background_or(settings.given_palette().map_or(Color::WHITE, |palette| palette.get(0)))
}

/// The turtle's colours by their numbers.
///
/// With no palette, the scene's colour is the first of sixteen inks for white paper. The others have the hues of
/// Fractint's first colours, but for green at 1.
pub(super) fn inks(settings: &Settings, is_colored: bool) -> Result<Palette> {
    const DARK: [u32; 7] = [0x3f9b3a, 0x1d6b34, 0x14808a, 0xa8243b, 0x862a8f, 0x8a5a1f, 0x7a7f87];
    const BRIGHT: [u32; 8] =
        [0x44484f, 0x2f6fde, 0x4caf3f, 0x1fa9c2, 0xe0453a, 0xcc4bc2, 0xdb9d00, 0x1b3a6b];
    Ok(match settings.given_palette() {
        Some(palette) if is_colored => palette,
        Some(palette) => Palette::new([palettes::farthest(&palette, background(settings))])?,
        None => {
            let others = DARK.into_iter().chain(BRIGHT).map(Color::hex);
            Palette::new([settings.color("color")].into_iter().chain(others))?
        }
    })
}

/// The greatest depth at which lines are still a few pixels long, and are not too many.
fn deepest_legible(system: &LSystem, size: (u32, u32)) -> Result<u32> {
    /// Tuned: with fewer pixels for each mark, a picture clogs.
    const PIXELS_FOR_MARK: u64 = 60;
    const MOST_DEPTH: u32 = 32;
    let most =
        (u64::from(size.0) * u64::from(size.1) / PIXELS_FOR_MARK).clamp(1000, 1 << 20) as usize;
    let mut best = None;
    for depth in 0..=MOST_DEPTH {
        let Ok(mut marks) = system.marks(depth) else { break };
        let drawn: Vec<Mark> = marks.by_ref().take(most + 1).collect();
        if marks.has_stalled() {
            break;
        }
        let Some(bounds) = Rect::around(&drawn)? else { continue };
        let pixel = Viewport::fit(bounds, size)?.pixel_size();
        let is_speck = |mark: &&Mark| matches!(mark, Mark::Line { segment, .. } if segment.length() < 2.0 * pixel);
        let specks = drawn.iter().filter(is_speck).count();
        let is_clogged = drawn.len() > most || (specks > most / 4 && specks > drawn.len() / 2);
        if best.is_some() && is_clogged {
            break;
        }
        best = Some(depth);
    }
    Ok(best.unwrap_or(0))
}
