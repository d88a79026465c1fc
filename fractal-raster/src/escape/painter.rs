//! Turns measurements into colours, a run at a time.
//!
//! Most colourings take two loops. The first, in SIMD where it can be, maps each value to a
//! position from 0 to 1 along the palette. The second looks that up in a table, which is fine
//! enough to be within a level of the palette's own interpolation.

#[cfg(feature = "deep")]
use fractal_core::formats::kfr;
use fractal_core::internal::nearest_index;
use fractal_core::{Color, Simd};

use super::coloring::{ColoringMethod, SMOOTH_RATE, SMOOTH_START};
#[cfg(feature = "deep")]
use super::kfr::paint;
use super::{Coloring, Light, interior, slopes};
use crate::light::contrast;

/// The number of intervals between the ranks that histogram colouring interpolates. A limit by
/// choice.
const QUANTILES: usize = 512;
/// The most colours in a lookup table. A limit by choice.
const MAX_TABLE: usize = 1 << 17;

/// The facts about the whole picture that colours can depend on.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "deep"), expect(dead_code, reason = "only files' colourings read it all"))]
pub(super) struct PictureInfo {
    pub(super) size: (u32, u32),
    pub(super) limit: f64,
    /// The power of the formula.
    pub(super) power: f64,
}

/// A run of samples with their neighbours.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    /// The rows above, of and below the run, each with one more at both ends. NaN is past the
    /// picture's edge.
    pub(super) values: [&'a [f64]; 3],
    /// The number of samples along a pixel's side.
    pub(super) samples: u32,
}

/// A colouring that is fitted to one picture.
pub(super) struct Painter<'a> {
    coloring: &'a Coloring,
    info: PictureInfo,
    quantiles: Vec<f64>,
    /// The palette from 0 to 1 in steps of under a level, and then the inside's colour.
    table: Option<Vec<[u8; 4]>>,
    simd: Simd,
}

impl<'a> Painter<'a> {
    /// Fits a colouring to a picture. `survey` has values from all over it, if the colouring needs
    /// them.
    pub(super) fn new(
        coloring: &'a Coloring,
        info: PictureInfo,
        mut survey: Vec<f64>,
        simd: Simd,
    ) -> Self {
        survey.retain(|value| value.is_finite());
        survey.sort_unstable_by(f64::total_cmp);
        let quantile = |index| survey.get(survey.len().saturating_sub(1) * index / QUANTILES);
        let quantiles = (0..=QUANTILES).filter_map(quantile).copied().collect();
        let mut painter = Self { coloring, info, quantiles, table: None, simd };
        painter.table = painter.tabulate();
        painter
    }

    pub(super) fn needs_neighbors(&self) -> bool {
        self.coloring.needs_neighbors()
    }

    /// Colours a pixel for each sample of a run, using its neighbours. `spare` is scratch space.
    pub(super) fn paint_with_neighbors(
        &self,
        rows: Rows<'_>,
        spare: &mut Vec<f64>,
        pixels: &mut [[u8; 4]],
    ) {
        debug_assert!(rows.values.iter().all(|row| row.len() == pixels.len() + 2));
        let values = &rows.values[1][1..][..pixels.len()];
        spare.clear();
        spare.extend_from_slice(values);
        match self.coloring.style {
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(ref file) => self.paint_kfr(file, rows, pixels),
            _ => self.paint_outside(spare, pixels),
        }
        self.paint_interior(values, pixels);
        let Some(light) = self.coloring.light else { return };
        self.shade(light, rows, spare);
        for ((pixel, &share), value) in pixels.iter_mut().zip(&*spare).zip(values) {
            if value.is_finite() {
                slopes::tint(pixel, share);
            }
        }
    }

    /// Finds the share of white or of black that `light` gives each sample.
    fn shade(&self, light: Light, rows: Rows<'_>, shares: &mut [f64]) {
        /// The number of steps at which a basin's fraction is about a half. Derived from the scale
        /// with which `basins.rs` makes that fraction.
        const BASIN_STEPS: f64 = 16.0;
        /// The rise in a count where the distance to the set falls by a factor of e. Derived: about
        /// 1 / ln 2.
        const STEPS_IN_E: f64 = 1.5;
        let (columns, lines) = self.info.size;
        let side = (f64::from(columns) * f64::from(lines)).sqrt() * f64::from(rows.samples);
        let height = match self.coloring.style {
            ColoringMethod::Average(_) => self.central_range().1.recip(),
            _ => 1.0,
        };
        let steps = |root: f64| BASIN_STEPS / (root.floor() + 1.0 - root);
        self.simd.run(
            #[inline(always)]
            || match self.coloring.style {
                ColoringMethod::Basins => {
                    light.shade(rows.values, side, |a, b| steps(b) - steps(a), shares)
                }
                ColoringMethod::Distance | ColoringMethod::Trap(_) => {
                    let rise = |a: f64, b: f64| STEPS_IN_E * 2.0 * (a - b) / (a + b);
                    light.shade(rows.values, side, rise, shares);
                }
                _ => light.shade(rows.values, side, |a, b| (b - a) * height, shares),
            },
        );
    }

    /// Colours a pixel for each sample of a run, as a `.kfr` file asks.
    #[cfg(feature = "deep")]
    fn paint_kfr(&self, file: &kfr::Coloring, rows: Rows<'_>, pixels: &mut [[u8; 4]]) {
        let PictureInfo { size, limit, power } = self.info;
        let overview = paint::Overview {
            width: f64::from(size.0) * f64::from(rows.samples),
            limit,
            power,
            least: self.quantiles.first().copied().unwrap_or_default(),
            greatest: self.quantiles.last().copied().unwrap_or_default(),
        };
        let Coloring { inside, cycles, .. } = *self.coloring;
        for (index, pixel) in pixels.iter_mut().enumerate() {
            let block = rows.values.map(|row| [row[index], row[index + 1], row[index + 2]]);
            *pixel = paint::color(file, &block, &overview, cycles).unwrap_or(inside).into();
        }
    }

    /// Colours a pixel for each of `values`, which are overwritten.
    pub(super) fn paint(&self, values: &mut [f64], pixels: &mut [[u8; 4]]) {
        let measured = if self.coloring.interior.is_some() { values.to_vec() } else { Vec::new() };
        self.paint_outside(values, pixels);
        self.paint_interior(&measured, pixels);
    }

    /// Colours the pixels whose values hold a position in the interior's palette.
    fn paint_interior(&self, values: &[f64], pixels: &mut [[u8; 4]]) {
        let Some((_, palette)) = self.coloring.interior() else { return };
        for (pixel, &value) in pixels.iter_mut().zip(values) {
            *pixel = interior::color(value, palette).map_or(*pixel, Into::into);
        }
    }

    /// Colours a pixel for each of `values`, which are overwritten. The inside gets its one colour.
    fn paint_outside(&self, values: &mut [f64], pixels: &mut [[u8; 4]]) {
        self.map_to_positions(values);
        let Some(table) = &self.table else {
            for (pixel, &position) in pixels.iter_mut().zip(&*values) {
                *pixel = self.color(position).into();
            }
            return;
        };
        let inside = table.len() - 1;
        let steps = (inside - 1) as f64;
        for (pixel, &position) in pixels.iter_mut().zip(&*values) {
            *pixel = table[nearest_index(position * steps).min(inside)];
        }
    }

    /// Turns each value into its position along the palette, from 0 to 1. A value inside the set
    /// stays infinite.
    fn map_to_positions(&self, values: &mut [f64]) {
        let Coloring { ref style, cycles, ref palette, .. } = *self.coloring;
        let entries = palette.colors().len() as f64;
        let half_way = if *style == ColoringMethod::Distance { 2.0 } else { 0.1 };
        match style {
            ColoringMethod::Basins => {}
            ColoringMethod::Average(_) => {
                let (least, span) = self.central_range();
                let share = |average: f64| (average - least) / span;
                match self.is_cyclic() {
                    true => map(values, |average| fraction(cycles * share(average))),
                    false => map(values, |average| positive(share(average)).min(1.0)),
                }
            }
            ColoringMethod::Histogram if cycles == 1.0 => map(values, |value| self.rank(value)),
            ColoringMethod::Histogram => map(values, |value| fraction(cycles * self.rank(value))),
            _ => self.simd.run(
                #[inline(always)]
                || match style {
                    ColoringMethod::Banded => map(values, |count| {
                        let entry = positive(count * cycles).floor();
                        positive(entry - (entry / entries).floor() * entries) / entries
                    }),
                    ColoringMethod::Smooth => map(values, |count| {
                        fraction(
                            cycles * (positive(count).sqrt().sqrt() - SMOOTH_START) * SMOOTH_RATE,
                        )
                    }),
                    _ => map(values, |gap| {
                        positive(1.0 - half_way / (half_way + cycles * gap)).min(1.0)
                    }),
                },
            ),
        }
    }

    fn color(&self, position: f64) -> Color {
        let Coloring { ref style, ref palette, inside, cycles, .. } = *self.coloring;
        match style {
            _ if !position.is_finite() => inside,
            ColoringMethod::Banded => {
                palette.get((position * palette.colors().len() as f64 + 0.5) as usize)
            }
            ColoringMethod::Basins => {
                let color = palette.get(position as usize);
                let time = position.fract();
                color.lerp(Color::BLACK.with_alpha(color.a), (cycles * 2.4 * time * time).min(1.0))
            }
            _ if self.is_cyclic() => palette.cyclic(position),
            _ => palette.at(position),
        }
    }

    fn is_cyclic(&self) -> bool {
        let Coloring { ref style, cycles, .. } = *self.coloring;
        let is_fitted = matches!(style, ColoringMethod::Histogram | ColoringMethod::Average(_));
        *style == ColoringMethod::Smooth || (is_fitted && cycles != 1.0)
    }

    /// Builds the lookup table, or returns `None` if none of a sensible size is within a level of
    /// the palette.
    fn tabulate(&self) -> Option<Vec<[u8; 4]>> {
        let colors = self.coloring.palette.colors();
        let steps = match self.coloring.style {
            ColoringMethod::Basins => return None,
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(_) => return None,
            ColoringMethod::Banded => colors.len(),
            // Next to a clearer colour, a mix can change at any rate.
            _ if colors.iter().any(|color| color.a != colors[0].a) => return None,
            _ => {
                let spans = colors.len() - usize::from(!self.is_cyclic());
                let levels = |span: usize| {
                    contrast(colors[span].into(), self.coloring.palette.get(span + 1).into())
                };
                spans * 2 * usize::from((0..spans).map(levels).max()?.max(1))
            }
        };
        let shades = (0..=steps).map(|step| self.color(step as f64 / steps as f64));
        (steps <= MAX_TABLE).then(|| shades.chain([self.coloring.inside]).map(Into::into).collect())
    }

    /// Returns the start and the length of the range of the picture's values, less the outliers.
    fn central_range(&self) -> (f64, f64) {
        /// The quantiles that are left out at each end, by choice: about a hundredth.
        const OUTLIERS: usize = QUANTILES / 100;
        match (self.quantiles.get(OUTLIERS), self.quantiles.get(QUANTILES - OUTLIERS)) {
            (Some(&least), Some(&most)) if most > least => (least, most - least),
            _ => (0.0, 1.0),
        }
    }

    /// Returns the share of the picture's values that are below `value`.
    fn rank(&self, value: f64) -> f64 {
        let above = self.quantiles.partition_point(|&quantile| quantile <= value);
        match (above.checked_sub(1), self.quantiles.get(above)) {
            (Some(below), Some(high)) => {
                let low = self.quantiles[below];
                (below as f64 + (value - low) / (high - low)) / (self.quantiles.len() - 1) as f64
            }
            (Some(_), None) => 1.0,
            (None, _) => 0.0,
        }
    }
}

/// Replaces the value of each orbit that escaped by its `position`.
#[inline(always)]
fn map(values: &mut [f64], position: impl Fn(f64) -> f64) {
    for value in values {
        let placed = position(*value);
        *value = if value.abs() < f64::INFINITY { placed } else { f64::INFINITY };
    }
}

/// Returns the number, or 0 if it is negative or NaN.
#[inline(always)]
fn positive(number: f64) -> f64 {
    if number > 0.0 { number } else { 0.0 }
}

#[inline(always)]
fn fraction(number: f64) -> f64 {
    positive(number - number.floor())
}
