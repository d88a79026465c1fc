//! Escape-time formulas from text.

mod constants;
mod twin;

use std::sync::OnceLock;

use fractal_core::deep::{Location, Shallow};
use fractal_core::escape::{self, Script};
use fractal_core::{Point, Rect, Viewport};
use fractal_raster::EscapeTime;

pub(crate) use self::constants::{constant, constants, set_constant, without_values};
pub(crate) use self::twin::{is_burning_ship, is_mandelbrot};
use super::Subject;
use super::coloring::{self, Ready, drawn_by_renderer};
use super::escape::{self as families, DeepSet, GROUP, HOME_LIMIT};
use crate::model::{Frame, Model};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::shot::Shot;
use crate::view::{self, TOO_DEEP};
use crate::{Kind, Result, Section, Setting, Value};

/// Tuned: past a zoom of 10 to this power, each further power of ten adds so many steps to an automatic limit.
const SHALLOW_DECADES: f64 = 2.0;
const STEPS_FOR_DECADE: f64 = 500.0;

pub(super) const SUBJECTS: &[Subject] =
    &[Subject::new(GROUP, "formula", "any formula in z and c, from its text", defaults, build)];

fn defaults() -> Settings {
    let about = "the step, and any parameters";
    coloring::defaults().and([Setting::new(
        Section::Subject,
        "formula",
        Kind::Text,
        "z^3 + c",
        about,
    )])
}

fn build(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    Ok(model(settings.text("formula").parse()?, None))
}

/// Returns the model of a script, whose whole view holds `bounds`, or else is found by a search.
pub(super) fn model(script: Script, bounds: Option<Rect>) -> Box<dyn Model> {
    let bounds = bounds.map_or_else(OnceLock::new, OnceLock::from);
    Box::new(Typed { script, bounds, twin: OnceLock::new() })
}

struct Typed {
    script: Script,
    /// The bounds of its set, which take a search. A viewer asks for them at each move of the pointer.
    bounds: OnceLock<Rect>,
    /// The family that does just what the script does, if any. It is sought once a view is too deep for the script.
    twin: OnceLock<Option<DeepSet>>,
}

impl Typed {
    fn twin(&self) -> Option<&DeepSet> {
        self.twin.get_or_init(|| twin::of(&self.script).map(DeepSet)).as_ref()
    }

    /// The family that draws a shot, if that is too deep for plain `f64` to draw exactly.
    fn twin_for(&self, shot: &Shot<'_>) -> Result<Option<&DeepSet>> {
        let is_shallow = Shallow::new(&shot.location()?, shot.settings.size())?.is_some();
        Ok(if is_shallow { None } else { self.twin() })
    }

    fn renderer(&self, shot: &Shot<'_>) -> Result<Box<dyn Ready>> {
        if let Some(twin) = self.twin_for(shot)? {
            return twin.renderer(shot);
        }
        let view = shot.viewport().ok().filter(|view| view.check_resolution(1).is_ok());
        let view = view.ok_or_else(|| shot.settings.refusal("zoom", TOO_DEEP))?;
        let exponent = shot.location()?.zoom_exponent();
        let renderer = EscapeTime::new(self.script.clone(), &view)
            .with_flipped(shot.settings.flag("flip"))
            .with_limit(shot.settings.given_count("limit").unwrap_or(limit_at(exponent)))
            .with_coloring(coloring::of(shot.settings, exponent)?);
        coloring::ready(renderer, shot)
    }
}

fn limit_at(exponent: f64) -> u32 {
    HOME_LIMIT + (STEPS_FOR_DECADE * (exponent - SHALLOW_DECADES).max(0.0)) as u32
}

impl Model for Typed {
    drawn_by_renderer!();

    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Plane)
    }

    fn doubts(&self) -> Vec<String> {
        self.script.warnings()
    }

    fn home(&self, size: (u32, u32)) -> Result<Location> {
        let bounds = *self.bounds.get_or_init(|| escape::bounds(&self.script));
        view::location_of(&Viewport::fit(bounds, size)?)
    }

    fn is_deep(&self) -> bool {
        self.twin().is_some()
    }

    fn settle(&self, shot: &Shot<'_>) -> Result<Vec<(&'static str, Value)>> {
        families::settled(shot, || match self.twin_for(shot)? {
            Some(twin) => twin.automatic_limit(shot),
            None => Ok(limit_at(shot.location()?.zoom_exponent())),
        })
    }

    fn orbit(&self, point: Point, steps: u32) -> Vec<Point> {
        families::orbit(&self.script, point, steps)
    }
}
