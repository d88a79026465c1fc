//! The request that asks a model for one picture of a scene.

use std::sync::Mutex;

use fractal_core::deep::{Location, Reference};
use fractal_core::{Color, Point, Stroke, Viewport};
use fractal_raster::Tile;

use crate::keys::USUAL_SIZE;
use crate::model::Model;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::view::View;
use crate::{Error, Result};

/// The last reference orbit of a deep zoom. It is slow to work out, and serves places nearby.
pub(crate) type OrbitCache = Mutex<Option<Reference>>;

/// A request for one picture: the settings, the view, and the part that is wanted.
pub(crate) struct Shot<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) view: View,
    /// The columns and rows of the whole picture, which in a sketch are fewer than the scene's.
    pub(crate) size: (u32, u32),
    pub(crate) tile: Option<Tile>,
    /// Whether it is only a first look, for which one sample in a pixel will do.
    pub(crate) is_draft: bool,
    pub(crate) progress: &'a Progress,
    /// Only a viewer's passes have this, so that no saved picture depends on those drawn before.
    pub(crate) orbits: Option<&'a OrbitCache>,
}

impl<'a> Shot<'a> {
    /// The request for the whole of a model's picture.
    pub(crate) fn new(
        settings: &'a Settings,
        model: &dyn Model,
        progress: &'a Progress,
    ) -> Result<Self> {
        let view = match View::of(settings, model)? {
            View::Flat(view) => View::Flat(model.aligned(view)?),
            plane => plane,
        };
        let size = settings.size();
        Ok(Self { settings, view, size, tile: None, is_draft: false, progress, orbits: None })
    }

    pub(crate) fn viewport(&self) -> Result<Viewport> {
        self.view.viewport(self.size)
    }

    /// The view of a subject in the complex plane.
    pub(crate) fn location(&self) -> Result<Location> {
        match &self.view {
            View::Plane(location) => Ok(location.clone()),
            View::Flat(view) => Ok(Location::try_from(view)?),
        }
    }

    /// The part of the picture that is wanted.
    pub(crate) fn tile(&self) -> Result<Tile> {
        let tile = self.tile.unwrap_or(Tile { corner: (0, 0), size: self.size });
        let fits = |start: u32, length: u32, whole: u32| {
            length > 0 && start.checked_add(length).is_some_and(|end| end <= whole)
        };
        if fits(tile.corner.0, tile.size.0, self.size.0)
            && fits(tile.corner.1, tile.size.1, self.size.1)
        {
            return Ok(tile);
        }
        let found = format!("{}x{} at {:?}", tile.size.0, tile.size.1, tile.corner);
        Err(fractal_core::Error::invalid("the tile", found, "inside the picture, and not empty")
            .into())
    }

    /// The view that shows just the tile.
    pub(crate) fn tile_view(&self) -> Result<Viewport> {
        let whole = self.viewport()?;
        let Tile { corner, size } = self.tile()?;
        if size == self.size {
            return Ok(whole);
        }
        let center = whole.to_plane(pixels(corner) + pixels(size) / 2.0);
        let view = Viewport::new(center, whole.pixel_size() * f64::from(size.0), size)?;
        Ok(view.with_rotation(whole.rotation())?)
    }

    /// Refuses a tile that is not the whole picture, for the reason that `why` gives.
    pub(crate) fn require_whole(&self, why: &str) -> Result<()> {
        if self.tile()?.size == self.size { Ok(()) } else { Err(Error::unsuited(why)) }
    }

    /// How many times as large as the usual picture this one is, if lines grow with it.
    fn scale(&self) -> f64 {
        match self.settings.flag("scale_lines") {
            true => f64::from(self.size.0.min(self.size.1)) / f64::from(USUAL_SIZE.1),
            false => 1.0,
        }
    }

    /// The pixels across a line that has `width` in the usual picture. Shrinking stops at one
    /// pixel, so that a thumbnail does not fade.
    pub(crate) fn scaled(&self, width: f64) -> f64 {
        (width * self.scale()).max(width.min(1.0))
    }

    /// The resolution that a PNG is to state, if any.
    pub(crate) fn dpi(&self) -> Option<f64> {
        self.settings.given_number("dpi")
    }

    pub(crate) fn line_width(&self) -> f64 {
        self.scaled(self.settings.number("line_width"))
    }

    /// The pen of the scene's colour and width.
    pub(crate) fn pen(&self) -> Stroke {
        Stroke::new(self.ink(), self.line_width())
    }

    pub(crate) fn ink(&self) -> Color {
        self.settings.color("color")
    }

    /// The size in pixels under which a figure's pieces are not refined.
    pub(crate) fn detail(&self) -> f64 {
        /// Tuned: in a thumbnail, pieces that are smaller than this run together.
        const LEGIBLE: f64 = 6.0;
        let detail = self.settings.number("detail");
        let least = if self.settings.paper().is_some() { self.settings.finest_mark() } else { 0.0 };
        (detail * self.scale()).max(detail.min(LEGIBLE)).max(least)
    }

    /// The view whose pixels are [`detail`](Self::detail) wide, to which `visible` refines a figure.
    pub(crate) fn refining_view(&self) -> Result<Viewport> {
        let view = self.viewport()?;
        let detail = self.detail();
        if detail == 1.0 {
            return Ok(view);
        }
        let cells =
            |side: u32| ((f64::from(side) / detail).ceil() as u32).clamp(1, Viewport::MAX_SIDE);
        let size = (cells(self.size.0), cells(self.size.1));
        let width = (f64::from(size.0) * detail * view.pixel_size()).max(view.width());
        Ok(Viewport::new(view.center(), width, size)?.with_rotation(view.rotation())?)
    }
}

/// A size or a place in whole pixels, as a point.
pub(crate) fn pixels((columns, rows): (u32, u32)) -> Point {
    Point::new(columns.into(), rows.into())
}
