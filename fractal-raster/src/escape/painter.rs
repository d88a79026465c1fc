//! From measurements to colours, a run of them at a time.

use fractal_core::{Color, Simd};

use super::Coloring;
use super::coloring::Style;
use crate::light::contrast;
use crate::rounding::whole;

/// The ranks between which histogram colouring interpolates.
const QUANTILES: usize = 512;
/// The most colours in a table.
const MAX_TABLE: usize = 1 << 17;

/// A colouring that is fitted to one picture.
pub(super) struct Painter<'a> {
    coloring: &'a Coloring,
    quantiles: Vec<f64>,
    /// The palette from 0 to 1 in steps of under a level, and then the inside's colour.
    table: Option<Vec<[u8; 4]>>,
    simd: Simd,
}

impl<'a> Painter<'a> {
    /// `survey` has values from all over the picture, if the colouring needs them.
    pub(super) fn new(coloring: &'a Coloring, mut survey: Vec<f64>, simd: Simd) -> Self {
        survey.retain(|value| value.is_finite());
        survey.sort_unstable_by(f64::total_cmp);
        let quantile = |index| survey.get(survey.len().saturating_sub(1) * index / QUANTILES);
        let quantiles = (0..=QUANTILES).filter_map(quantile).copied().collect();
        let mut painter = Self { coloring, quantiles, table: None, simd };
        painter.table = painter.tabulate();
        painter
    }

    /// Colours a pixel for each of `values`, which are spoilt.
    pub(super) fn paint(&self, values: &mut [f64], pixels: &mut [[u8; 4]]) {
        self.place(values);
        let Some(table) = &self.table else {
            for (pixel, &place) in pixels.iter_mut().zip(&*values) {
                *pixel = self.color(place).into();
            }
            return;
        };
        let inside = table.len() - 1;
        let steps = (inside - 1) as f64;
        for (pixel, &place) in pixels.iter_mut().zip(&*values) {
            *pixel = table[whole(place * steps).min(inside)];
        }
    }

    /// Turns each value into its place along the palette, from 0 to 1. The inside's is not finite.
    fn place(&self, values: &mut [f64]) {
        let Coloring { style, cycles, ref palette, .. } = *self.coloring;
        let entries = palette.colors().len() as f64;
        let half_way = if style == Style::Distance { 2.0 } else { 0.1 };
        match style {
            Style::Basins => {}
            Style::Histogram if cycles == 1.0 => map(values, |value| self.rank(value)),
            Style::Histogram => map(values, |value| fraction(cycles * self.rank(value))),
            _ => self.simd.run(
                #[inline(always)]
                || match style {
                    Style::Banded => map(values, |count| {
                        let entry = positive(count * cycles).floor();
                        positive(entry - (entry / entries).floor() * entries) / entries
                    }),
                    Style::Smooth => map(values, |count| {
                        fraction(cycles * (positive(count).sqrt().sqrt() - 1.3) * 0.85)
                    }),
                    _ => map(values, |gap| {
                        positive(1.0 - half_way / (half_way + cycles * gap)).min(1.0)
                    }),
                },
            ),
        }
    }

    fn color(&self, place: f64) -> Color {
        let Coloring { style, ref palette, inside, cycles } = *self.coloring;
        match style {
            _ if !place.is_finite() => inside,
            Style::Banded => palette.get((place * palette.colors().len() as f64 + 0.5) as usize),
            Style::Basins => {
                let (color, time) = (palette.get(place as usize), place.fract());
                color.lerp(Color::BLACK.with_alpha(color.a), (cycles * 2.4 * time * time).min(1.0))
            }
            _ if self.is_cyclic() => palette.cyclic(place),
            _ => palette.at(place),
        }
    }

    fn is_cyclic(&self) -> bool {
        let Coloring { style, cycles, .. } = *self.coloring;
        style == Style::Smooth || (style == Style::Histogram && cycles != 1.0)
    }

    /// `None` where no table of a sensible size is within a level of the palette.
    fn tabulate(&self) -> Option<Vec<[u8; 4]>> {
        let colors = self.coloring.palette.colors();
        let steps = match self.coloring.style {
            Style::Basins => return None,
            Style::Banded => colors.len(),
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

    /// The share of the picture's values that are below this one.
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

/// Replaces the values of all orbits that escaped.
#[inline(always)]
fn map(values: &mut [f64], place: impl Fn(f64) -> f64) {
    for value in values {
        let placed = place(*value);
        *value = if value.abs() < f64::INFINITY { placed } else { f64::INFINITY };
    }
}

/// The number, or 0 if it is below that or is NaN.
#[inline(always)]
fn positive(number: f64) -> f64 {
    if number > 0.0 { number } else { 0.0 }
}

#[inline(always)]
fn fraction(number: f64) -> f64 {
    positive(number - number.floor())
}
