//! The Phoenix, Nova and Magnet sets, whose orbits remember or converge. Each is a script.

use fractal_core::escape::Script;
use fractal_core::{Point, Rect};

use super::escape::GROUP;
use super::{Subject, coloring, formula};
use crate::model::Model;
use crate::progress::Progress;
use crate::setting::NONE;
use crate::settings::Settings;
use crate::{Kind, Result, Section, Setting, keys};

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "phoenix",
        "Ushiki's Phoenix, a Julia set of z² + c + p·zprev",
        || phoenix_defaults().at("c", [0.5667, 0.0]).at("turn", -90),
        upright_phoenix,
    ),
    Subject::new(GROUP, "mandelphoenix", "the set of z² + c + p·zprev", phoenix_defaults, phoenix),
    Subject::new(
        GROUP,
        "nova",
        "the Nova set: Newton's step for zⁿ − 1, plus c",
        nova_defaults,
        nova,
    ),
    Subject::new(
        GROUP,
        "nova-julia",
        "a Julia set of the Nova formula",
        || nova_defaults().at("c", [-0.3, 0.15]),
        nova,
    ),
    Subject::new(
        GROUP,
        "magnet",
        "the Magnet set, from a model of magnetism",
        magnet_defaults,
        magnet,
    ),
    Subject::new(
        GROUP,
        "magnet-julia",
        "a Julia set of the Magnet formula",
        || magnet_defaults().at("c", [1.5, 1.0]),
        magnet,
    ),
];

/// The steps of the two Magnet models, both of which have an attracting fixed point at 1.
const MAGNETS: [&str; 2] = [
    "((z^2 + c - 1) / (2z + c - 2))^2",
    "((z^3 + 3(c - 1) z + (c - 1)(c - 2)) / (3z^2 + 3(c - 2) z + (c - 1)(c - 2) + 1))^2",
];

fn defaults(own: impl IntoIterator<Item = Setting>) -> Settings {
    let c = point("c", NONE, "makes it the Julia set of this point");
    coloring::defaults().and(own).and([c])
}

fn point(key: &'static str, default: impl Into<crate::Value>, about: &'static str) -> Setting {
    Setting::new(Section::Subject, key, Kind::Point, default, about)
}

fn phoenix_defaults() -> Settings {
    defaults([point("p", [-0.5, 0.0], "the weight of the z of the step before")])
}

fn nova_defaults() -> Settings {
    defaults([
        keys::count("power", 3, [2, 16], "the power of z"),
        point("relaxation", [1.0, 0.0], "the factor of Newton's step"),
    ])
}

fn magnet_defaults() -> Settings {
    defaults([keys::count("model", 1, [1, 2], "the first or the second of the two formulas")])
}

/// Returns the script of `text`, with the scene's value for each of `parameters` and for c.
fn script(text: &str, parameters: &[&str], settings: &Settings) -> Result<Script> {
    let mut script: Script = text.parse()?;
    for name in parameters.iter().chain(&["c"]) {
        if let Some(value) = settings.given_point(name) {
            script = script.with_parameter(name, value)?;
        }
    }
    Ok(script)
}

/// Returns the rectangle round a point of the real axis. Each that is used here is tuned for looks.
fn framed(center: f64, half_width: f64, half_height: f64) -> Option<Rect> {
    let (center, half) = (Point::new(center, 0.0), Point::new(half_width, half_height));
    Some(Rect::new(center - half, center + half))
}

fn phoenix_script(settings: &Settings) -> Result<Script> {
    script("z^2 + c + p zprev; p = 0; escape = 4", &["p"], settings)
}

fn phoenix(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    Ok(formula::model(phoenix_script(settings)?, None))
}

/// Builds the Phoenix for a view in which the real axis points up, as it is known.
fn upright_phoenix(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let script = phoenix_script(settings)?;
    let bounds = fractal_core::escape::bounds(&script);
    let half = Point::new(bounds.height(), bounds.width()) / 2.0;
    Ok(formula::model(script, Some(Rect::new(bounds.center() - half, bounds.center() + half))))
}

fn nova(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let n = settings.count("power");
    let text = format!(
        "z - relaxation (z^{n} - 1) / ({n} z^{}) + c; relaxation = 1; converge = 1e-5",
        n - 1
    );
    let script = script(&text, &["relaxation"], settings)?;
    Ok(match script.julia() {
        Some(_) => formula::model(script, framed(0.0, 1.5, 1.5)),
        // 1 is a critical point of the step, when the relaxation is 1.
        None => formula::model(script.with_start("1")?, framed(-0.3, 1.0, 0.9)),
    })
}

fn magnet(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let model = settings.count("model");
    let text = format!("{}; escape = 100; converge = |z - 1| < 1e-4", MAGNETS[model as usize - 1]);
    let script = script(&text, &[], settings)?;
    let bounds = match (script.julia(), model) {
        (Some(_), 1) => framed(0.0, 5.0, 5.0),
        (Some(_), _) => framed(0.0, 11.0, 11.0),
        (None, 1) => framed(1.4, 2.4, 2.3),
        (None, _) => framed(1.1, 1.5, 1.55),
    };
    Ok(formula::model(script, bounds))
}
