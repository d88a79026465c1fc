//! Finding the sheet that the figure is on, within a border, a scanner's lid or a clear margin.
//!
//! A sheet is convex, has a sharp edge, and has a figure on it. That one model covers a border, the
//! wedges round a rotated scan, a caption bar and a microscope's round field. A solid square has no
//! figure on it, and a Sierpinski carpet has only plain holes through which the ground shows.

use super::Window;
use super::components::{self, Components, MIN_FIGURE_EXTENT, Run};
use super::exposure::Exposure;
use super::hull::{self, Hull};
use super::tones::{Split, Tones, quantile};
use crate::Ink;

/// The least share of the picture that a sheet covers. Tuned.
const MIN_SHEET_SHARE: f64 = 0.1;
/// The share of the largest component under which others, such as a caption's letters, do not shape
/// the sheet. Tuned.
const MIN_COMPONENT_SHARE: f64 = 0.02;
/// The least width of a sheet's blurred edge, which is left out too, in pixels. Tuned.
const EDGE_WIDTH: u32 = 2;
/// The pixels across the region for which the blurred edge widens by one. Tuned.
const PIXELS_PER_EDGE: u32 = 400;
/// The share of the sheet's edge that must be paper, and sharp. Tuned.
const MIN_EDGE_SHARE: f64 = 0.88;
/// The least change of tone at a sharp edge, as a share of the contrast. Tuned.
const MIN_EDGE_STEP: f64 = 0.25;
/// The edge widths within which a sharp edge's change of tone must come. Tuned.
const EDGE_STEP_REACH: u32 = 4;
/// The share of the contrast within which a tone belongs to a flat border. Tuned.
const FLAT_TOLERANCE: f64 = 1.0 / 16.0;
/// The ratio of a figure's contrast to its sheet's with the surround, under which the figure is
/// faint. Tuned.
const MIN_CONTRAST_RATIO: f64 = 1.0 / 12.0;
/// The least separability of the split of a faint figure, which must also be a drawing. Tuned.
const MIN_FAINT_SEPARABILITY: f64 = 0.75;
/// The least share of its sheet that a figure covers. Tuned.
const MIN_INK_SHARE: f64 = 5e-4;
/// The greatest share of its sheet that a figure covers. Tuned.
const MAX_INK_SHARE: f64 = 0.6;
/// The least share of its convex hull that a plain hole fills. Tuned.
const MIN_HOLE_SOLIDITY: f64 = 0.9;
/// The ratio of length to mean width from which a component is no plain hole. Tuned.
const MAX_HOLE_ASPECT: usize = 16;

/// A part of the picture, and the ink of the figure on it.
pub(super) struct Sheet {
    pub(super) region: Vec<Run>,
    pub(super) ink: Ink,
}

/// Finds a smaller sheet within `region`. Its figure is in the ink that is `wanted`, if any is.
pub(super) fn find(tones: &Tones, region: &[Run], wanted: Option<Ink>) -> Option<Sheet> {
    let split = Split::of(tones, region);
    let outer = Hull::around(region);
    let edge = EDGE_WIDTH + components::extent(region) / PIXELS_PER_EDGE;
    let search = Search { tones, region, outer: &outer, edge, contrast: split.contrast, wanted };
    let rim = outer.rim(0);
    let mut border: Vec<u16> = rim.iter().filter_map(|&(x, y)| tones.get(x, y)).collect();
    let mut sheet = None;
    if border.len() < rim.len() {
        sheet = search.sheet_of(&|tone| tone.is_some(), 0.0);
    }
    for is_dark in [false, true] {
        sheet = sheet.or_else(|| search.sheet_of(&|tone| split.has(is_dark, tone), MIN_EDGE_STEP));
    }
    // Uneven light can draw the threshold away from a border that was added in one flat tone.
    sheet.or_else(|| {
        let flat = quantile(&mut border, 0.5)?;
        let differs = |tone: u16| f64::from(tone.abs_diff(flat)) > FLAT_TOLERANCE * split.contrast;
        search.sheet_of(&|tone| tone.is_some_and(differs), FLAT_TOLERANCE)
    })
}

/// The search for a sheet within one region.
struct Search<'a> {
    tones: &'a Tones,
    region: &'a [Run],
    outer: &'a Hull,
    /// The width of a blurred edge.
    edge: u32,
    contrast: f64,
    wanted: Option<Ink>,
}

type Class<'a> = &'a dyn Fn(Option<u16>) -> bool;

impl Search<'_> {
    /// Tries the hull of one class of pixels as a sheet, whose edge steps by `step` of the
    /// contrast.
    fn sheet_of(&self, is_sheet: Class<'_>, step: f64) -> Option<Sheet> {
        let is_sheet_at = |column, row| is_sheet(self.tones.get(column, row));
        let parts = Components::of(self.region, is_sheet_at);
        let least = MIN_COMPONENT_SHARE * parts.iter().map(components::area).max()? as f64;
        let hull =
            Hull::around(&parts.select(|component| components::area(component) as f64 >= least));
        if hull.area() < MIN_SHEET_SHARE * components::area(self.region) as f64 {
            return None;
        }

        // Where the sheet runs off the picture, it has no edge to test.
        let interior = self.outer.inset(self.edge + 1);
        let mut rim = hull.rim(self.edge);
        rim.retain(|&(column, row)| hull::contains(&interior, column, row));
        let is_edge = |column, row| {
            is_sheet_at(column, row) && self.is_sharp(column, row, step * self.contrast)
        };
        if rim.len() < MIN_FIGURE_EXTENT as usize
            || components::share(&rim, is_edge) < MIN_EDGE_SHARE
        {
            return None;
        }
        let region = hull.inset(self.edge);
        let ink = self.figure_on(&region, &rim, is_sheet)?;
        Some(Sheet { region, ink })
    }

    /// Returns whether the tone changes by `step` near a pixel, along its row or its column.
    fn is_sharp(&self, column: u32, row: u32, step: f64) -> bool {
        let Some(own) = self.tones.get(column, row) else { return false };
        let reach = EDGE_STEP_REACH * self.edge;
        let span =
            |middle: u32, side: u32| middle.saturating_sub(reach)..(middle + reach + 1).min(side);
        let across = span(column, self.tones.size.0).map(|column| self.tones.get(column, row));
        let down = span(row, self.tones.size.1).map(|row| self.tones.get(column, row));
        across.chain(down).any(|tone| tone.is_none_or(|tone| f64::from(tone.abs_diff(own)) >= step))
    }

    /// Returns the ink of the figure on a sheet, if the sheet has one.
    fn figure_on(&self, region: &[Run], rim: &[(u32, u32)], is_sheet: Class<'_>) -> Option<Ink> {
        let area = components::area(region) as f64;
        if (self.tones.within(region).count() as f64) < MIN_EDGE_SHARE * area {
            return None;
        }
        let Exposure { tones, split, .. } = Exposure::corrected(self.tones, region);
        // A marker of missing data, or pure white round a dim exposure, can dwarf a crisp figure.
        let is_faint = split.contrast < MIN_CONTRAST_RATIO * self.contrast;
        if !split.is_distinct() || is_faint && split.separability < MIN_FAINT_SEPARABILITY {
            return None;
        }
        let dark_rim =
            components::share(rim, |column, row| split.has(true, tones.get(column, row)));
        let is_dark = dark_rim < 0.5;
        let ink = if is_dark { Ink::Dark } else { Ink::Light };
        if self.wanted.is_some_and(|wanted| wanted != ink) {
            return None;
        }
        let figure =
            Components::of(region, |column, row| split.has(is_dark, tones.get(column, row)));
        let inked = components::area(figure.runs());
        if !(MIN_INK_SHARE..=MAX_INK_SHARE).contains(&(inked as f64 / area))
            || components::extent(figure.runs()) < MIN_FIGURE_EXTENT
        {
            return None;
        }
        let like_surround = components::pixels(figure.runs())
            .filter(|&(column, row)| !is_sheet(self.tones.get(column, row)))
            .count();
        let may_be_holes = 2 * like_surround > inked;
        let is_inked = |column, row| split.has(is_dark, tones.get(column, row));
        if may_be_holes && is_ruled(region, is_inked) {
            return None;
        }
        let needs_drawing = may_be_holes || is_faint;
        (!needs_drawing || 2 * components::area(&figure.select(is_drawn)) > inked).then_some(ink)
    }
}

/// Returns whether the ink at the rim is mostly lines straight across, as in a grid or a row of
/// bars.
fn is_ruled(region: &[Run], is_inked: impl Fn(u32, u32) -> bool) -> bool {
    /// The least share of a row or a column that a line straight across covers. Tuned.
    const MIN_LINE_COVER: f64 = 0.6;
    let Window { left, top, width, height } = components::bounds(region);
    let crosses = |column, row| {
        let in_row = (left..left + width).filter(|&column| is_inked(column, row)).count();
        let in_column = (top..top + height).filter(|&row| is_inked(column, row)).count();
        in_row as f64 >= MIN_LINE_COVER * f64::from(width)
            || in_column as f64 >= MIN_LINE_COVER * f64::from(height)
    };
    let mut contacts = Hull::around(region).rim(0);
    contacts.retain(|&(column, row)| is_inked(column, row));
    components::share(&contacts, crosses) > 0.5
}

/// Returns whether a component has the shape of a drawing, and not that of a plain hole.
pub(super) fn is_drawn(component: &[Run]) -> bool {
    let extent = components::extent(component) as usize;
    let area = components::area(component);
    extent >= MIN_FIGURE_EXTENT as usize
        && (extent * extent >= MAX_HOLE_ASPECT * area
            || (area as f64) < MIN_HOLE_SOLIDITY * Hull::around(component).area())
}

/// Returns whether a large patch of ink runs off the picture and has a drawing on it, as a shadow
/// would.
pub(super) fn is_shaded(tones: &Tones, region: &[Run], ink: &Components) -> bool {
    /// The least share of the sheet, and of its edge, that a shadow covers. Tuned.
    const MIN_PATCH_SHARE: f64 = 0.1;
    /// The greatest share of a shadow that the drawing on it covers. Tuned.
    const MAX_DRAWN_SHARE: f64 = 0.2;
    let Some(patch) = ink.iter().max_by_key(|component| components::area(component)) else {
        return false;
    };
    let area = components::area(patch) as f64;
    if area < MIN_PATCH_SHARE * components::area(region) as f64 {
        return false;
    }
    let outer = Hull::around(region);
    let interior = outer.inset(1);
    let at_edge =
        components::pixels(patch).filter(|&(x, y)| !hull::contains(&interior, x, y)).count();
    if (at_edge as f64) < MIN_PATCH_SHARE * outer.rim(0).len() as f64 {
        return false;
    }
    // The blurred edge of the patch is no drawing, so only its inside is looked at.
    let whole = Split::of(tones, region);
    let dark = tones.within(patch).filter(|&tone| whole.has(true, Some(tone))).count();
    let is_dark = 2.0 * dark as f64 > area;
    let is_inside = |column, row| {
        tones.near(column, row, EDGE_WIDTH).all(|tone| whole.has(is_dark, Some(tone)))
    };
    let inside = Components::of(patch, is_inside);
    let mut inside = inside.runs().to_vec();
    inside.sort_by_key(|run| (run.row, run.start));
    let split = Split::of(tones, &inside);
    let marks = Components::of(&inside, |column, row| split.is_minority(tones.get(column, row)));
    let drawn = components::area(&marks.select(is_drawn)) as f64;
    split.is_distinct()
        && split.contrast >= MIN_CONTRAST_RATIO * whole.contrast
        && (MIN_INK_SHARE..=MAX_DRAWN_SHARE).contains(&(drawn / area))
}
