//! Rows of figures with their titles.
//!
//! The layout is worked out in pixels from the picture's centre, with y up. One map then takes it
//! to the plane, so it is the same in any view of that size, even a turned one.

use alloc::vec::Vec;

use super::Panel;
use crate::{
    Affine, Anchor, Color, Error, Label, Point, Rect, Result, Stroke, Style, Surface, Viewport,
    error,
};

// The constants below are all choices of style.
/// The default gap, as a share of the shorter side that a cell would have with no gaps.
const GAP_SHARE: f64 = 0.1;
/// The default height of the titles' capitals, as a share of a cell's shorter side.
const TEXT_SHARE: f64 = 0.07;
/// The space between a figure and its title, in heights of the text.
const CLEARANCE: f64 = 1.0;
/// The width of the text's strokes, in heights of the text.
const PEN_WIDTH: f64 = 0.11;

/// A layout of figures in equal cells that fill a surface, with a title under each.
///
/// The cells are filled row by row from the top left, and there are as many rows as are needed.
/// Only the size of the surface's view matters, and not what part of the plane it shows.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "subplots", alias = "montage", alias = "contact_sheet")]
pub struct Grid {
    columns: usize,
    gap: Option<f64>,
    text_size: Option<f64>,
    pen: Option<Stroke>,
    has_common_frame: bool,
}

impl Grid {
    /// Makes the grid with so many cells in a row.
    pub const fn new(columns: usize) -> Self {
        Self { columns, gap: None, text_size: None, pen: None, has_common_frame: false }
    }

    /// Sets the gap between the cells and round them, in pixels. By default it is about a tenth of
    /// a cell's shorter side.
    #[must_use]
    pub const fn with_gap(self, gap: f64) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Sets the height of the titles' capitals, in pixels. By default it suits the cells, and is
    /// small enough for the longest title to fit.
    #[must_use]
    pub const fn with_text_size(self, size: f64) -> Self {
        Self { text_size: Some(size), ..self }
    }

    /// Sets the pen of shapes that carry no paint of their own. Polygons and titles take its colour.
    #[must_use]
    pub const fn with_pen(self, pen: Stroke) -> Self {
        Self { pen: Some(pen), ..self }
    }

    /// Sets whether all the cells show the same part of the plane, as suits the stages of one
    /// figure. By default each figure is as large as fits its own cell.
    #[must_use]
    #[doc(alias = "same_scale", alias = "sharex")]
    pub const fn with_common_frame(self, has_common_frame: bool) -> Self {
        Self { has_common_frame, ..self }
    }

    /// Draws the panels' figures, and then their titles.
    ///
    /// # Errors
    /// If there are no columns, the gap is negative, or the gaps and titles leave no room for the
    /// figures; or as [`Surface::draw`] and [`Surface::label`].
    pub fn draw<S: Surface>(&self, surface: &mut S, panels: &[Panel<'_>]) -> Result<(), S::Error> {
        let Layout { maps, titles, text_size } = self.layout(surface.viewport(), panels)?;
        for (panel, map) in panels.iter().zip(maps) {
            let shapes = (panel.shapes)(map);
            match self.pen.map(|pen| Style::default().with_pen(pen)) {
                Some(style) => surface.draw(shapes.map(|shape| style.painted(shape)))?,
                None => surface.draw(shapes)?,
            }
        }
        let color = self.pen.map_or(Color::INK, |pen| pen.color());
        surface.label(titles, Stroke::new(color, PEN_WIDTH * text_size))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn layout(&self, view: &Viewport, panels: &[Panel<'_>]) -> Result<Layout> {
        let columns = error::at_least("columns in the grid", self.columns, 1)?;
        let rows = panels.len().div_ceil(columns).max(1);
        let size = view.pixel_bounds().max;
        let counts = Point::new(columns as f64, rows as f64);
        let default_gap = GAP_SHARE * (size.x / counts.x).min(size.y / counts.y);
        let gap = error::not_negative("the grid's gap", self.gap.unwrap_or(default_gap))?;
        let cell = Point::new((size.x - gap) / counts.x - gap, (size.y - gap) / counts.y - gap);
        let has_room = cell.x > 0.0 && cell.y > 0.0;
        error::require(
            "the grid's gap",
            gap,
            has_room,
            "small enough to leave room for the cells",
        )?;

        let (text_size, title_height) = self.text_metrics(cell, panels)?;
        let area = Rect::new(Point::ORIGIN, Point::new(cell.x, cell.y - title_height));
        let frames = self.frames(panels);
        // Flat figures do not fill their cells, and their titles move up to meet the tallest.
        let mut figure_height = 0.0_f64;
        for frame in &frames {
            figure_height = figure_height.max(frame.height() * Affine::fit(*frame, area)?.a);
        }

        let to_plane = Affine::translate(view.center().x, view.center().y)
            * Affine::rotate(view.rotation())
            * Affine::scale(view.pixel_size());
        let mut layout = Layout { maps: Vec::new(), titles: Vec::new(), text_size };
        for (index, (panel, frame)) in panels.iter().zip(frames).enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns) as f64);
            let left = gap + column * (cell.x + gap) - size.x / 2.0;
            let bottom = size.y / 2.0 - (row + 1.0) * (cell.y + gap) + title_height;
            let from_cell = to_plane * Affine::translate(left, bottom);
            layout.maps.push(from_cell * Affine::fit(frame, area)?);
            let drop = figure_height / 2.0 + CLEARANCE * text_size;
            let place = from_cell * (area.center() - Point::new(0.0, drop));
            layout.titles.push(title(panel, place).with_size(text_size));
        }
        Ok(layout)
    }

    /// Returns the size of the text, and the height that the titles take from each cell.
    #[cfg_attr(not(debug_assertions), inline)]
    fn text_metrics(&self, cell: Point, panels: &[Panel<'_>]) -> Result<(f64, f64)> {
        let unit_view = Viewport::new(Point::ORIGIN, 1.0, (1, 1))?;
        // The extent of all the titles, in heights of the text.
        let mut width = 0.0_f64;
        let mut height = 0.0_f64;
        for panel in panels {
            let strokes = title(panel, Point::ORIGIN).with_size(1.0).segments(&unit_view)?;
            if let Some(bounds) = Rect::around(strokes)? {
                width = width.max(bounds.width());
                height = height.max(CLEARANCE - bounds.min.y);
            }
        }
        // By choice, titles of many lines take at most half of a cell.
        let largest = (cell.x / width).min(cell.y / 2.0 / height);
        let size = self.text_size.unwrap_or(largest.min(TEXT_SHARE * cell.x.min(cell.y)));
        if error::positive("the size of the grid's text", size)? * height >= cell.y {
            let expected = "small enough to leave room for the figures";
            return Err(Error::invalid("the size of the grid's text", size, expected));
        }
        Ok((size, size * height))
    }

    /// Returns the part of the plane that each panel's cell shows.
    #[cfg_attr(not(debug_assertions), inline)]
    fn frames(&self, panels: &[Panel<'_>]) -> Vec<Rect> {
        let union = panels.iter().filter_map(|panel| panel.bounds).reduce(|a, b| a.union(&b));
        let frame = |panel: &Panel<'_>| if self.has_common_frame { union } else { panel.bounds };
        panels.iter().map(|panel| frame(panel).unwrap_or_default()).collect()
    }
}

/// Returns a panel's title, which hangs from `place`.
#[inline]
fn title(panel: &Panel<'_>, place: Point) -> Label {
    Label::new(&*panel.title, place).with_anchor(Anchor::Top)
}

/// The map that places each figure in the plane, and the titles, ready to draw.
struct Layout {
    maps: Vec<Affine>,
    titles: Vec<Label>,
    text_size: f64,
}
