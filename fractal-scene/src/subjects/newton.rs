//! The basins of Newton's method.

use fractal_core::deep::Location;
use fractal_core::escape::Newton;
use fractal_core::{Palette, Point};
use fractal_raster::{Basins, Coloring};

use super::Subject;
use super::coloring::{self, Ready, drawn_by_renderer};
use super::escape::GROUP;
use crate::model::{Facts, Frame, Model};
use crate::progress::Progress;
use crate::setting::{AUTO, NONE};
use crate::settings::Settings;
use crate::shot::Shot;
use crate::{Kind, Result, Section, Setting, keys};

/// The limit of `Basins::new`.
const LIMIT: u32 = 500;
/// The number of a function's roots that its whole view holds. Tuned for looks.
const SHOWN_ROOTS: usize = 3;
/// The number of a function's roots after which colours repeat, as in `Basins::new`.
const COLORED_ROOTS: usize = 7;

pub(super) const SUBJECTS: &[Subject] = &[Subject::new(
    GROUP,
    "newton",
    "the basins of Newton's method on a polynomial or any function",
    defaults,
    build,
)];

fn defaults() -> Settings {
    let about = "the polynomial, from its constant term up";
    let coefficients =
        Setting::new(Section::Subject, "coefficients", Kind::Numbers, [-1, 0, 0, 0, 0, 1], about);
    let about = "any function of z, such as sin z, in place of the polynomial";
    let function = Setting::new(Section::Subject, "function", Kind::Text, NONE, about);
    coloring::sampled()
        .and([coefficients, function, keys::palette(AUTO)])
        .at("zoom", AUTO)
        .at("limit", LIMIT)
}

fn build(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let newton = match settings.given_text("function") {
        Some(text) => text.parse()?,
        None => Newton::new(settings.numbers("coefficients"))?,
    };
    Ok(Box::new(Roots { newton }))
}

struct Roots {
    newton: Newton,
}

impl Roots {
    fn renderer(&self, shot: &Shot<'_>) -> Result<Box<dyn Ready>> {
        let limit = shot.settings.given_count("limit").unwrap_or(LIMIT);
        let mut renderer = Basins::new(self.newton.clone(), &shot.viewport()?).with_limit(limit);
        if let Some(gradient) = shot.settings.given_palette() {
            let roots =
                self.newton.function_text().map_or(self.newton.roots().len(), |_| COLORED_ROOTS);
            let spread = (0..roots).map(|root| gradient.at((root as f64 + 0.5) / roots as f64));
            let is_one_each = gradient.colors().len() == roots;
            renderer = renderer.with_coloring(Coloring::basins(if is_one_each {
                gradient
            } else {
                Palette::new(spread)?
            }));
        }
        coloring::ready(renderer, shot)
    }
}

impl Model for Roots {
    drawn_by_renderer!();

    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Plane)
    }

    fn home(&self, _: (u32, u32)) -> Result<Location> {
        /// The view reaches so many times as far as the farthest root.
        const REACH: f64 = 1.3;
        // A search finds a function's root at the origin only to within some distance.
        let (shown, at_origin) =
            self.newton.function_text().map_or((usize::MAX, 0.0), |_| (SHOWN_ROOTS, 1e-4));
        let roots = self.newton.roots().iter().take(shown);
        let farthest = roots.map(|&root| Point::from(root).length()).fold(0.0, f64::max);
        let zoom = 2.0 / (REACH * if farthest > at_origin { farthest } else { 1.0 });
        Ok(Location::new("0", "0", &format!("{zoom:.2e}"))?)
    }

    fn orbit(&self, point: Point, steps: u32) -> Vec<Point> {
        let count = self.newton.basin(point.into(), steps).map_or(steps, |basin| basin.count + 1);
        fractal_core::escape::orbit(point.into(), |z| self.newton.next(z))
            .take(count as usize)
            .map(Point::from)
            .collect()
    }

    fn facts(&self) -> Facts {
        vec![("roots", self.newton.roots().len().to_string())]
    }
}
