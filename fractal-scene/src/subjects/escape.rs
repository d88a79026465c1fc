//! The Mandelbrot set, its folded relatives and their Julia sets, at any depth.

use std::sync::PoisonError;

use fractal_core::Point;
use fractal_core::deep::{Location, Reference, Shallow};
use fractal_core::escape::{Family, Fold, Formula};
use fractal_raster::{Coloring, DeepZoom, Image, ZoomFilm};

use super::Subject;
use super::coloring::{self, Ready, drawn_by_renderer};
use crate::animation::Frames;
use crate::model::{Frame, Model};
use crate::progress::Progress;
use crate::setting::NONE;
use crate::settings::Settings;
use crate::shot::Shot;
use crate::{Error, Kind, Result, Scene, Section, Setting, Value, keys};

pub(super) const GROUP: &str = "Escape time";
/// The limit of a whole set, and the least that is ever chosen.
pub(super) const HOME_LIMIT: u32 = 1000;
/// Up to this power of ten of zoom, the home limit serves, and no survey is made unless the scene asks.
const SURVEYED_FROM: f64 = 2.0;
/// A Julia set lies round the origin, and most fit a view that is 4 / 1.2 high.
const JULIA_ZOOM: &str = "1.2";
/// The names of [`Family::NAMED`], in its order.
const FAMILIES: &[&str] = &[
    "mandelbrot",
    "burning-ship",
    "buffalo",
    "celtic",
    "tricorn",
    "celtic-tricorn",
    "perpendicular-mandelbrot",
    "perpendicular-burning-ship",
    "perpendicular-celtic",
    "perpendicular-buffalo",
];
const FOLDS: [(&str, Fold); 4] =
    [("x", Fold::Keep), ("-x", Fold::Negate), ("|x|", Fold::Abs), ("-|x|", Fold::NegativeAbs)];

pub(super) const SUBJECTS: &[Subject] = &[
    set("mandelbrot", "the Mandelbrot set, z² + c", defaults),
    set("julia", "a Julia set of z² + c", || defaults().at("c", [-0.8, 0.156])),
    set("multibrot", "the set of zⁿ + c", || defaults().at("power", 5)),
    set("burning-ship", "the Burning Ship", || {
        defaults().at("family", "burning-ship").at("flip", true)
    }),
    set("tricorn", "the Tricorn, or Mandelbar set", || defaults().at("family", "tricorn")),
    set("celtic", "the Celtic Mandelbrot set", || defaults().at("family", "celtic")),
    set("buffalo", "the Buffalo", || defaults().at("family", "buffalo").at("flip", true)),
];

const fn set(name: &'static str, about: &'static str, defaults: fn() -> Settings) -> Subject {
    Subject::new(GROUP, name, about, defaults, build).moving(zoom_film)
}

fn defaults() -> Settings {
    coloring::defaults().and([
        keys::choice("family", FAMILIES, "how z is folded").or_text(|text| folded(text).is_some()),
        keys::count("power", 2, [2, Family::MAX_POWER], "the power of z"),
        Setting::new(
            Section::Subject,
            "c",
            Kind::Point,
            NONE,
            "makes it the Julia set of this point",
        ),
        Setting::new(
            Section::View,
            "stretch",
            Kind::Numbers,
            [1, 0],
            "a factor, and its direction",
        ),
        Setting::new(
            Section::Look,
            "survey",
            Kind::Flag,
            false,
            "an automatic limit suits even a shallow view",
        ),
        coloring::file_colors(),
    ])
}

/// The family of a scene, if its subject is one.
pub(crate) fn family(settings: &Settings) -> Option<Family> {
    let name = settings.given_text("family")?;
    let named =
        FAMILIES.iter().position(|known| *known == name).map(|index| Family::NAMED[index].1);
    named.or_else(|| folded(name))?.with_power(settings.count("power")).ok()
}

/// The family that has no name, from its four folds, such as `|x|,-x,x,x`: of the real and the
/// imaginary part before the power, and then after it.
fn folded(text: &str) -> Option<Family> {
    let fold =
        |word: &str| FOLDS.iter().find(|(name, _)| *name == word.trim()).map(|found| found.1);
    let [a, b, c, d] = text.split(',').map(fold).collect::<Option<Vec<Fold>>>()?.try_into().ok()?;
    Some(Family::MANDELBROT.with_folds_before([a, b]).with_folds_after([c, d]))
}

/// The value of the setting `family` for a family of any power.
pub(crate) fn family_name(family: Family) -> String {
    let is_it = |&(_, named): &(&str, Family)| named.with_power(family.power()) == Ok(family);
    if let Some(index) = Family::NAMED.iter().position(is_it) {
        return FAMILIES[index].into();
    }
    let folds = [family.folds_before(), family.folds_after()].concat();
    let word =
        |fold: &Fold| FOLDS.iter().find(|(_, known)| known == fold).map_or("x", |found| found.0);
    folds.iter().map(word).collect::<Vec<_>>().join(",")
}

/// Whether a family is known by its picture with the imaginary axis pointing down.
pub(crate) fn is_upside_down(family: Family) -> bool {
    [Family::BURNING_SHIP, Family::BUFFALO]
        .iter()
        .any(|known| known.with_power(family.power()) == Ok(family))
}

/// A view with the scene's family, its `c` and its limit, where it has those.
pub(crate) fn located(settings: &Settings, view: Location) -> Result<Location> {
    let mut location = view.with_family(family(settings).unwrap_or_default());
    if let Some((re, im)) = settings.given_decimals("c") {
        location = location.with_julia(re, im)?;
    }
    Ok(location.with_limit(settings.given_count("limit").unwrap_or(HOME_LIMIT)))
}

fn build(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    Ok(Box::new(DeepSet(located(settings, Location::new("0", "0", "1")?)?)))
}

/// A set that zooms without end. Only the family and the `c` of its location count.
pub(super) struct DeepSet(pub(super) Location);

impl DeepSet {
    /// The shot's view of this set. Until an automatic limit is settled, that of the last picture stands in.
    fn location(&self, shot: &Shot<'_>) -> Result<Location> {
        let mut location = shot.location()?.with_family(self.0.family());
        if let Some((re, im)) = self.0.julia() {
            location = location.with_julia(re, im)?;
        }
        let is_deep = location.zoom_exponent() > SURVEYED_FROM;
        let last = || {
            last_reference(shot).filter(|_| is_deep).map(|reference| reference.location().limit())
        };
        Ok(location
            .with_limit(shot.settings.given_count("limit").or_else(last).unwrap_or(HOME_LIMIT)))
    }

    pub(super) fn renderer(&self, shot: &Shot<'_>) -> Result<Box<dyn Ready>> {
        let location = self.location(shot)?;
        let renderer = match shot.orbits.is_some() && Shallow::new(&location, shot.size)?.is_none()
        {
            true => DeepZoom::from_reference(&keep(shot, reference(shot, &location)?)),
            false => DeepZoom::new(&location, shot.size),
        };
        coloring::ready(
            renderer.with_coloring(coloring::of(shot.settings, location.zoom_exponent())?),
            shot,
        )
    }

    /// The limit that suits the shot's view, by a survey of its orbits.
    pub(super) fn automatic_limit(&self, shot: &Shot<'_>) -> Result<u32> {
        let location = self.location(shot)?;
        if location.zoom_exponent() <= SURVEYED_FROM && !shot.settings.flag("survey") {
            return Ok(HOME_LIMIT);
        }
        let surveyed =
            reference(shot, &location)?.with_automatic_limit(shot.progress.callback())?;
        Ok(keep(shot, surveyed).location().limit())
    }
}

impl Model for DeepSet {
    drawn_by_renderer!();

    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Plane)
    }

    fn home(&self, (columns, rows): (u32, u32)) -> Result<Location> {
        let home = match self.0.julia() {
            Some(_) => Location::new("0", "0", JULIA_ZOOM)?,
            None => Location::home(self.0.family()),
        };
        if columns >= rows {
            return Ok(home);
        }
        Ok(home.zoomed(f64::from(columns) / f64::from(rows), Point::new(1.0, 1.0), (2, 2))?)
    }

    fn is_deep(&self) -> bool {
        true
    }

    fn settle(&self, shot: &Shot<'_>) -> Result<Vec<(&'static str, Value)>> {
        settled(shot, || self.automatic_limit(shot))
    }

    fn orbit(&self, point: Point, steps: u32) -> Vec<Point> {
        match Shallow::new(&self.0, (1, 1)) {
            Ok(Some(formula)) => orbit(&formula, point, steps),
            _ => Vec::new(),
        }
    }
}

/// The orbit of a point, up to its first step outside the escape radius.
pub(super) fn orbit(formula: &impl Formula, point: Point, steps: u32) -> Vec<Point> {
    formula.orbit(point.into(), steps).map(Point::from).collect()
}

/// Numbers for a shot's `limit` and `cycles`, where they are `auto`.
pub(super) fn settled(
    shot: &Shot<'_>,
    limit: impl FnOnce() -> Result<u32>,
) -> Result<Vec<(&'static str, Value)>> {
    let mut values = Vec::new();
    if shot.settings.given("limit").is_none() {
        values.push(("limit", limit()?.into()));
    }
    if shot.settings.given("cycles").is_none() {
        let exponent = shot.location()?.zoom_exponent();
        values.push(("cycles", coloring::automatic_cycles(shot.settings, exponent).into()));
    }
    Ok(values)
}

fn last_reference(shot: &Shot<'_>) -> Option<Reference> {
    shot.orbits?.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// The reference orbit for a location, taken over from the last picture if that will serve.
fn reference(shot: &Shot<'_>, location: &Location) -> Result<Reference> {
    Ok(match last_reference(shot) {
        Some(last) => last.moved(location, shot.size, shot.progress.callback())?,
        None => Reference::with_progress(location, shot.size, shot.progress.callback())?,
    })
}

fn keep(shot: &Shot<'_>, reference: Reference) -> Reference {
    if let Some(orbits) = shot.orbits {
        *orbits.lock().unwrap_or_else(PoisonError::into_inner) = Some(reference.clone());
    }
    reference
}

/// The flight from the whole set to the scene, which blends its frames from one picture for each doubling.
struct Flight {
    film: ZoomFilm,
    warnings: Vec<String>,
}

fn zoom_film(scene: &Scene, frames: Option<u32>) -> Result<Box<dyn Frames>> {
    let frames = frames.ok_or(Error::NoLength)?;
    let settled = scene.settled()?;
    let goal = located(&settled.settings, settled.shot(&Progress::default())?.location()?)?;
    let film = ZoomFilm::new(&goal, scene.size(), frames)?;
    let film = film.with_supersampling(coloring::supersampling(&scene.settings));
    if let Ok(film) =
        film.clone().with_coloring(coloring::of(&settled.settings, goal.zoom_exponent())?)
    {
        return Ok(Box::new(Flight { film, warnings: Vec::new() }));
    }
    // A colouring that is fitted to each view would pulse.
    let (palette, warnings) = match coloring::own(&scene.settings)? {
        Some(own) => {
            let warning =
                "the file's colours are fitted to one view, so the film has only its palette";
            (own.palette().clone(), vec![warning.into()])
        }
        None if scene.settings.text("coloring") == "histogram" => {
            let warning = "a histogram is fitted to one view, so the film's colouring is smooth";
            (coloring::looped_palette(&scene.settings), vec![warning.into()])
        }
        None if ["stripes", "triangles"].contains(&scene.settings.text("coloring")) => {
            let warning = "an average is fitted to one view, so the film's colouring is smooth";
            (coloring::looped_palette(&scene.settings), vec![warning.into()])
        }
        None => (coloring::looped_palette(&scene.settings), Vec::new()),
    };
    Ok(Box::new(Flight { film: film.with_coloring(Coloring::smooth(palette))?, warnings }))
}

impl Frames for Flight {
    fn count(&self) -> u32 {
        self.film.frames()
    }

    fn draw(&mut self, frame: u32) -> Result<Image> {
        Ok(self.film.frame(frame)?)
    }

    fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_families_have_the_cores_names() {
        let names = Family::NAMED.iter().map(|(name, _)| name.to_lowercase().replace(' ', "-"));
        assert_eq!(names.collect::<Vec<_>>(), FAMILIES);
    }
}
