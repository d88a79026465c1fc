//! The Buddhabrot, its anti form and the Nebulabrot, of any formula.

use fractal_core::deep::Location;
use fractal_core::escape::{self, Formula, Mandelbrot, Script};
use fractal_core::{Point, Rect, Viewport};
use fractal_raster::{Buddhabrot, Image};

use super::Subject;
use super::escape::{GROUP, orbit};
use super::formula::is_mandelbrot;
use crate::model::{Frame, Model};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::shot::Shot;
use crate::view::{self, TOO_DEEP};
use crate::{Kind, Result, Section, Setting, keys};

/// The greatest limit that the renderer takes.
const MAX_LIMIT: u32 = 1_000_000;
/// The most samples for each pixel in a draft, by choice.
const DRAFT_QUALITY: f64 = 1.0;

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(GROUP, "buddhabrot", "where escaping orbits go", in_one_palette, build),
    Subject::new(
        GROUP,
        "anti-buddhabrot",
        "where the orbits that never escape go",
        || in_one_palette().at("anti", true).at("limit", 100).at("gamma", 2.2),
        build,
    ),
    Subject::new(GROUP, "nebulabrot", "Buddhabrots in red, green and blue", nebula, build),
];

fn defaults() -> Settings {
    let gamma = Kind::Number { min: 0.01, max: 100.0 };
    let own = [
        Setting::new(Section::Subject, "formula", Kind::Text, "z^2 + c", "the step"),
        Setting::new(Section::Subject, "anti", Kind::Flag, false, "plots the orbits that stay"),
        keys::count("min_count", 12, [0, MAX_LIMIT], "the fewest steps of an orbit that escapes"),
        keys::seed(0),
        keys::quality(8.0),
        Setting::new(Section::Look, "gamma", gamma, 1.0, "more brings out faint parts"),
    ];
    // The figure sits upright when the real axis points down.
    keys::picture().and(own).at("zoom", crate::setting::AUTO).at("turn", 90.0)
}

fn in_one_palette() -> Settings {
    let kind = Kind::Integer { min: 0, max: MAX_LIMIT.into() };
    let limit = Setting::new(Section::Look, "limit", kind, 1000, "the most steps of an orbit");
    defaults().and([limit, keys::palette("inferno")])
}

fn nebula() -> Settings {
    let about = "the limits of red, green and blue";
    defaults().and([Setting::new(Section::Look, "limits", Kind::Numbers, [2000, 200, 40], about)])
}

fn build(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let script: Script = settings.text("formula").parse()?;
    let nebula = settings.has("limits").then(|| limits(settings)).transpose()?;
    Ok(Box::new(Visits { bounds: escape::bounds(&script), script, nebula }))
}

fn limits(settings: &Settings) -> Result<[u32; 3]> {
    let expected = "three whole numbers, of up to a million";
    let limits: [f64; 3] = settings.array("limits", expected)?;
    let is_limit = |limit: &f64| limit.fract() == 0.0 && (0.0..=MAX_LIMIT.into()).contains(limit);
    match limits.iter().all(is_limit) {
        true => Ok(limits.map(|limit| limit as u32)),
        false => Err(settings.refusal("limits", expected)),
    }
}

struct Visits {
    script: Script,
    /// The bounds of the formula's set.
    bounds: Rect,
    nebula: Option<[u32; 3]>,
}

impl Visits {
    fn render(&self, formula: impl Formula + Sync, shot: &Shot<'_>) -> Result<Image> {
        let settings = shot.settings;
        let view = shot.viewport().ok().filter(|view| view.check_resolution(1).is_ok());
        let view = view.ok_or_else(|| settings.refusal("zoom", TOO_DEEP))?;
        let quality = settings.number("quality");
        let quality = if shot.is_draft { quality.min(DRAFT_QUALITY) } else { quality };
        let renderer = Buddhabrot::new(formula, &view)
            .with_anti(settings.flag("anti"))
            .with_min_count(settings.count("min_count"))
            .with_quality(quality)?
            .with_seed(settings.seed())
            .with_gamma(settings.number("gamma"))
            .with_progress(shot.progress.callback());
        let renderer = match self.nebula {
            Some(limits) => renderer.with_nebula(limits),
            None => renderer.with_limit(settings.count("limit")).with_palette(settings.palette()),
        };
        Ok(renderer.image()?)
    }
}

impl Model for Visits {
    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Plane)
    }

    fn image(&self, shot: &Shot<'_>) -> Result<Image> {
        shot.require_whole("a Buddhabrot's orbits go all over its picture, so it has no tiles")?;
        // The built-in kernel knows the set's largest bulbs, and so is faster than the script.
        match is_mandelbrot(&self.script) {
            true => self.render(Mandelbrot, shot),
            false => self.render(self.script.clone(), shot),
        }
    }

    fn has_sketches(&self) -> bool {
        true
    }

    fn blank_cause(&self) -> &'static str {
        "no orbit that is plotted visits the view: try a higher limit, or a lower min_count"
    }

    fn doubts(&self) -> Vec<String> {
        self.script.warnings()
    }

    /// Returns the view of a square round the set, which suits any turn.
    fn home(&self, size: (u32, u32)) -> Result<Location> {
        // Orbits move out from the set towards 0 and beyond, so the centre lies between the two.
        let center = self.bounds.center() * 0.6;
        let half = self.bounds.width().max(self.bounds.height()) / 2.0;
        view::location_of(&Viewport::fit(Rect::new(center, center).inflated(half), size)?)
    }

    fn orbit(&self, point: Point, steps: u32) -> Vec<Point> {
        orbit(&self.script, point, steps)
    }
}
