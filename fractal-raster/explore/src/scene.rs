//! All that decides a picture but its size, and the ways to get from one place to another.

use fractal_core::deep::Location;
use fractal_core::escape::{self, Family, Script};
use fractal_core::{Complex, Point, Result, Viewport};

use crate::input::Turn;
use crate::look::Look;

/// The limit of a whole set. An automatic limit starts from it.
const HOME_LIMIT: u32 = 1000;
/// A Julia set lies round the origin, and most fit a view that is 4 / 1.2 high.
const JULIA_ZOOM: &str = "1.2";

#[derive(Clone, Debug)]
pub(crate) struct Scene {
    /// With a formula of the user's, the family in this means nothing.
    pub(crate) location: Location,
    pub(crate) formula: Option<Formula>,
    pub(crate) is_limit_automatic: bool,
    pub(crate) look: Look,
}

/// A formula of the user's, which only `f64` can draw.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub(crate) text: String,
    script: Script,
}

impl Formula {
    /// The script for `location`, which may be in a Julia set.
    pub(crate) fn script(&self, location: &Location) -> Result<Script> {
        let number = |text: &str| text.parse().unwrap_or(f64::NAN);
        match location.julia() {
            Some((re, im)) => self.script.clone().with_julia(Complex::new(number(re), number(im))),
            None => Ok(self.script.clone()),
        }
    }

    fn home(&self) -> Result<Location> {
        let square = Viewport::fit(escape::bounds(&self.script), (1, 1))?;
        Ok(Location::try_from(&square)?.with_limit(HOME_LIMIT))
    }
}

impl Default for Scene {
    fn default() -> Self {
        Self { is_limit_automatic: true, ..Self::at(home_of(Family::MANDELBROT)) }
    }
}

impl Scene {
    /// It keeps the location's own limit.
    pub(crate) fn at(location: Location) -> Self {
        Self { location, formula: None, is_limit_automatic: false, look: Look::default() }
    }

    pub(crate) fn of_formula(text: &str) -> Result<Self> {
        let formula = Formula { text: text.into(), script: text.parse()? };
        let home = formula.home()?;
        Ok(Self { formula: Some(formula), ..Self::at(home) })
    }

    pub(crate) fn name(&self) -> String {
        let name = match &self.formula {
            Some(formula) => formula.text.lines().collect::<Vec<_>>().join("; "),
            None => self.location.family().to_string(),
        };
        if self.location.julia().is_some() { format!("Julia set of {name}") } else { name }
    }

    /// The whole of the set that is shown.
    pub(crate) fn home(&self) -> Result<Location> {
        self.home_in(self.location.family())
    }

    /// The whole of the same kind of set, in another family.
    pub(crate) fn home_in(&self, family: Family) -> Result<Location> {
        match self.location.julia() {
            Some((re, im)) => julia_home(family, re, im),
            None => self.parameter_home(family),
        }
    }

    /// The whole of the set that is not a Julia set.
    pub(crate) fn parameter_home(&self, family: Family) -> Result<Location> {
        self.formula.as_ref().map_or_else(|| Ok(home_of(family)), Formula::home)
    }

    /// The same view, with what was at `place` in its middle.
    pub(crate) fn centered_on(&self, place: Point, size: (u32, u32)) -> Result<Location> {
        self.location.panned(middle(size) - place, size)
    }

    /// The Julia set of the point at `place`, with all the digits of that point.
    pub(crate) fn julia_at(&self, place: Point, size: (u32, u32)) -> Result<Location> {
        let point = self.centered_on(place, size)?;
        julia_home(point.family(), point.re(), point.im())
    }

    /// The neighbour of its family among those with names, at the same power.
    pub(crate) fn neighbor(&self, turn: Turn) -> Result<Family> {
        let family = self.location.family();
        let is_it = |&(_, named): &(&str, Family)| named.with_power(family.power()) == Ok(family);
        let index = Family::NAMED.iter().position(is_it).unwrap_or_default();
        let (_, neighbor) = Family::NAMED[turn.after(index, Family::NAMED.len())];
        neighbor.with_power(family.power())
    }
}

pub(crate) fn middle((columns, rows): (u32, u32)) -> Point {
    Point::new(columns.into(), rows.into()) / 2.0
}

fn home_of(family: Family) -> Location {
    Location::home(family).with_limit(HOME_LIMIT)
}

fn julia_home(family: Family, re: &str, im: &str) -> Result<Location> {
    Location::new("0", "0", JULIA_ZOOM)?
        .with_family(family)
        .with_limit(HOME_LIMIT)
        .with_julia(re, im)
}
