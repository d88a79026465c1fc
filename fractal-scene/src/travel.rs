//! Moving a scene's view about. Places are in pixels from the picture's top left corner.

use fractal_core::deep::{Location, Shallow};
use fractal_core::{Point, Rect, Viewport};

use crate::progress::Progress;
use crate::setting::{AUTO, NONE};
use crate::shot::pixels;
use crate::subjects::{escape, formula};
use crate::view::{self, TOO_DEEP, View};
use crate::{Error, Result, Scene, Value};

/// The most steps of an orbit that are shown. More would only thicken the line.
const ORBIT_STEPS: u32 = 300;
/// A zoom stops while `f64` still tells apart so many samples across a pixel.
const SAMPLES: u32 = 3;

impl Scene {
    /// The scene after its picture is dragged right and down by so many pixels.
    ///
    /// # Errors
    /// If the scene cannot be drawn, or its centre would be out of range.
    pub fn panned(&self, by: Point) -> Result<Self> {
        let mut scene = self.framed(&Progress::default())?;
        match scene.view()? {
            View::Plane(location) => {
                view::set_place(&mut scene.settings, &location.panned(by, self.size())?)?;
            }
            View::Flat(view) => scene.settings.set("center", view.to_plane(self.middle() - by))?,
        }
        Ok(scene)
    }

    /// The scene that is `factor` times as deep, with the same point at the place `about`.
    ///
    /// # Errors
    /// As [`panned`](Self::panned); or if that is deeper than the subject's numbers resolve.
    pub fn zoomed(&self, factor: f64, about: Point) -> Result<Self> {
        let mut scene = self.framed(&Progress::default())?;
        match scene.view()? {
            View::Plane(location) => {
                view::set_place(
                    &mut scene.settings,
                    &location.zoomed(factor, about, self.size())?,
                )?;
            }
            View::Flat(view) => {
                let middle = about + (self.middle() - about) / factor;
                scene.settings.set("zoom", scene.settings.number("zoom") * factor)?;
                scene.settings.set("center", view.to_plane(middle))?;
            }
        }
        let is_resolved =
            || scene.viewport().is_ok_and(|view| view.check_resolution(SAMPLES).is_ok());
        if factor > 1.0 && !is_resolved() && !scene.model()?.is_deep() {
            return Err(scene.settings.refusal("zoom", TOO_DEEP));
        }
        Ok(scene)
    }

    /// The scene that shows the whole subject, the usual way up.
    ///
    /// # Errors
    /// None that a sound scene has.
    pub fn home(&self) -> Result<Self> {
        let mut scene = self.clone();
        scene.settings.set("center", AUTO)?;
        scene.settings.set("zoom", AUTO)?;
        scene.settings.set("turn", self.subject().defaults().number("turn"))?;
        if let Some(family) = escape::family(&self.settings) {
            scene.settings.set("stretch", [1.0, 0.0])?;
            scene.settings.set("flip", escape::is_upside_down(family))?;
        } else if let Some(Ok(script)) = self.settings.given_text("formula").map(str::parse) {
            scene.settings.set("flip", formula::is_burning_ship(&script))?;
        }
        Ok(scene)
    }

    /// The power of ten that the zoom is. It is 0 for a scene that cannot be drawn.
    pub fn zoom_exponent(&self) -> f64 {
        let exponent = |zoom: &str| Location::new("0", "0", zoom).ok().map(|at| at.zoom_exponent());
        let given = self.settings.given_text("zoom").and_then(exponent);
        given.or_else(|| Some(self.location()?.zoom_exponent())).unwrap_or(0.0)
    }

    /// The orbit of the point at a place, in pixels. It is empty where the subject has no orbits,
    /// or the view is too deep for `f64` to place one.
    pub fn orbit(&self, place: Point) -> Vec<Point> {
        let orbit = || {
            let View::Plane(location) = self.view().ok()? else { return None };
            let view = Shallow::new(&location, self.size()).ok()??;
            // The view may be flipped and stretched, so its map is inverted from two of its sides.
            let corner = view.to_plane(Point::ORIGIN);
            let size = pixels(self.size());
            let right = (view.to_plane(Point::new(size.x, 0.0)) - corner) / size.x;
            let down = (view.to_plane(Point::new(0.0, size.y)) - corner) / size.y;
            let to_pixels = |point: Point| {
                let offset = point - corner;
                Point::new(offset.cross(down), right.cross(offset)) / right.cross(down)
            };
            let points = self.model().ok()?.orbit(view.to_plane(place), ORBIT_STEPS);
            Some(points.into_iter().map(to_pixels).take_while(|place| place.is_finite()).collect())
        };
        orbit().unwrap_or_default()
    }

    /// Whether the subject is a Julia set: a family or a formula that is given its `c`.
    pub fn is_julia(&self) -> bool {
        self.get("c").is_some_and(|c| c.as_list().is_some())
    }

    /// The whole Julia set of the point at a place.
    ///
    /// # Errors
    /// If the subject is not a family or a formula.
    pub fn julia_at(&self, place: Point) -> Result<Self> {
        self.require_julia_sets()?;
        let center = self.panned(self.middle() - place)?.get("center");
        self.clone().with("c", center.unwrap_or(Value::from(NONE)))?.home()
    }

    /// The whole set from which a Julia set's `c` is taken.
    ///
    /// # Errors
    /// As [`julia_at`](Self::julia_at).
    pub fn without_julia(&self) -> Result<Self> {
        self.require_julia_sets()?;
        self.clone().with("c", NONE)?.home()
    }

    /// The view of a subject in the complex plane. For a family it has the formula and any limit too.
    pub fn location(&self) -> Option<Location> {
        let View::Plane(view) = self.view().ok()? else { return None };
        escape::located(&self.settings, view).ok()
    }

    /// Sets the view of a subject in the complex plane. A family also takes the location's formula and limit.
    ///
    /// # Errors
    /// If the subject is elsewhere, or cannot be flipped or stretched as the location is.
    pub fn with_location(mut self, location: &Location) -> Result<Self> {
        if self.bounds()?.is_some() {
            return Err(Error::unsuited(format!("{} is not in the complex plane", self.title())));
        }
        view::set_place(&mut self.settings, location)?;
        self.settings.set("turn", view::degrees(location.rotation()))?;
        if self.settings.has("flip") || location.is_flipped() {
            self.settings.set("flip", location.is_flipped())?;
        }
        let stretch = location.stretch();
        if self.settings.has("stretch") || stretch.factor != 1.0 {
            self.settings.set("stretch", [stretch.factor.into(), view::degrees(stretch.angle)])?;
        }
        if !self.settings.has("family") {
            return Ok(self);
        }
        let c = location.julia().map_or(NONE.into(), |(re, im)| Value::from([re, im]));
        let family = location.family();
        let scene =
            self.with("family", escape::family_name(family))?.with("power", family.power())?;
        scene.with("c", c)?.with("limit", location.limit())
    }

    /// The scene as a file for Kalles Fraktaler, with the nearest colours that such a file can have.
    ///
    /// # Errors
    /// If the subject is not one of the families that zoom without end.
    pub fn to_kfr(&self) -> Result<String> {
        let scene = self.settled()?;
        let Some(location) = scene.location().filter(|_| self.settings.has("family")) else {
            return Err(Error::unsuited(format!("a .kfr file cannot hold {}", self.title())));
        };
        let coloring = crate::subjects::coloring::of(&scene.settings, location.zoom_exponent())?;
        Ok(fractal_core::formats::kfr::write_colored(&location, &coloring.into())?)
    }

    /// The rectangle that a zoom of 1 fits, unless the subject is in the complex plane. The
    /// picture of a flame or of Fractint is 1 high, round the origin.
    ///
    /// # Errors
    /// If the subject's settings make no sense.
    pub fn bounds(&self) -> Result<Option<Rect>> {
        Ok(self.model()?.frame()?.bounds())
    }

    /// The view in `f64`, for drawing other things over the picture. A flip or a stretch is left out.
    ///
    /// # Errors
    /// If the scene cannot be drawn, or is too deep for a [`Viewport`].
    pub fn viewport(&self) -> Result<Viewport> {
        self.view()?.viewport(self.size())
    }

    /// Sets the size, the centre, the zoom and the turn to those of a viewport.
    ///
    /// # Errors
    /// If the scene cannot be drawn, or the zoom would be out of range.
    pub fn with_viewport(self, view: &Viewport) -> Result<Self> {
        let mut scene = self.framed(&Progress::default())?.with_size(view.size())?;
        match scene.model()?.frame()?.fitted(view.size())? {
            Some(fitted) => {
                scene.settings.set("center", view.center())?;
                scene.settings.set("zoom", fitted.width() / view.width())?;
            }
            None => view::set_place(&mut scene.settings, &view::location_of(view)?)?,
        }
        scene.with("turn", view::degrees(view.rotation()))
    }

    fn middle(&self) -> Point {
        pixels(self.size()) / 2.0
    }

    fn require_julia_sets(&self) -> Result<()> {
        match self.get("c") {
            Some(_) => Ok(()),
            None => Err(Error::unsuited(format!("{} has no Julia sets", self.title()))),
        }
    }
}
