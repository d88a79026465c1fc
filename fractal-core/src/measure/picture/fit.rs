//! Fitting the area round a figure as a·ρ^(2 − D) + b·ρ + c·ρ².
//!
//! The last two terms are those of Steiner's formula, for the figure's outer edge and its corners. A few
//! octaves cannot tell them from the first, so each is held near to what known figures have.

use alloc::vec::Vec;
use core::f64::consts::PI;
use core::ops::RangeInclusive;

use crate::math;

/// The share by which the ripple of a self-similar set moves an area.
const RIPPLE: f64 = 0.005;
/// The edge term is the whole perimeter at dimension 2, and none at this or below; give or take
/// this share of it, times the square of the dimension's excess over 1.
const EDGELESS: f64 = 1.6;
const EDGE_SPREAD: f64 = 0.2;
/// The edge of a solid is better known: within this of dimension 2, the spread falls to this share.
const NEARLY_SOLID: f64 = 0.12;
const SOLID_SPREAD: f64 = 0.15;
/// The corners add π, give or take this.
const CORNER_SPREAD: f64 = 5.0;
/// The first term must be this share of the greatest area, or a line would pass for the edge of nothing.
const MAIN_SHARE: f64 = 0.25;
/// A pen's radius is from the half pixel by which centres miss an edge, to this share of the figure.
const LEAST_PEN: f64 = -0.5;
const WIDEST_PEN: f64 = 1.0 / 16.0;
/// The error that is left on figures whose dimension is known.
const LEAST_ERROR: f64 = 0.008;

/// The fewest distances in a fit, unless there are no more.
pub(super) const LEAST_FITTED: usize = 14;
/// The widest range is taken whose misfit is under this, or under so many times the least of any.
const CLOSE_FIT: f64 = 8e-4;
const NEARLY_BEST: f64 = 1.6;

/// The areas within some distances of a figure.
pub(super) struct Sausages<'a> {
    distances: &'a [f64],
    areas: &'a [f64],
    perimeter: f64,
    widest_pen: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Fit {
    /// The indices of the distances that are fitted.
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) dimension: f64,
    pub(super) pen_radius: f64,
    /// a, b and c.
    pub(super) terms: [f64; 3],
    /// The root mean square of the shares by which it misses the areas.
    misfit: f64,
    /// The sum of the squares of all that it misses, the usual b and c included, each in its own spread.
    cost: f64,
    /// The part of that which is due to b and c.
    strain: f64,
    octaves: f64,
}

impl Fit {
    /// Whether it is close, over a range that is wide enough, and with terms that a real edge could have.
    pub(super) fn is_convincing(&self, standard_error: f64) -> bool {
        const WORST_MISFIT: f64 = 0.02;
        const LEAST_OCTAVES: f64 = 2.0;
        const GREATEST_STRAIN: f64 = 25.0;
        const GREATEST_ERROR: f64 = 0.075;
        self.misfit <= WORST_MISFIT
            && self.octaves >= LEAST_OCTAVES
            && self.strain <= GREATEST_STRAIN
            && standard_error <= GREATEST_ERROR
    }
}

impl<'a> Sausages<'a> {
    #[inline]
    pub(super) fn new(distances: &'a [f64], areas: &'a [f64], perimeter: f64, extent: f64) -> Self {
        // No pen is wider than the mean thickness of the ink.
        let thickness = areas[0] * (distances[4] - distances[0]) / (areas[4] - areas[0]);
        Self { distances, areas, perimeter, widest_pen: thickness.min(WIDEST_PEN * extent) }
    }

    /// The fit from the least distance at which the law holds, with its standard error.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn fit(&self) -> (Fit, f64) {
        let starts = (0..=self.areas.len().saturating_sub(LEAST_FITTED)).step_by(2);
        let fits: Vec<Fit> = starts
            .map(|start| best(0.0..=2.0, 40, &|dimension| self.fit_at(start, dimension)))
            .collect();
        let least = fits.iter().map(|fit| fit.misfit).fold(f64::INFINITY, f64::min);
        let fit = *fits
            .iter()
            .find(|fit| fit.misfit <= CLOSE_FIT.max(NEARLY_BEST * least))
            .unwrap_or(&fits[0]);
        (fit, self.standard_error(&fit))
    }

    /// The fit of a figure that is known to be solid, and so to have dimension 2.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn fit_solid(&self) -> (Fit, f64) {
        (self.solve(0, 2.0, 0.0), 0.0)
    }

    /// How far the dimension can move before the fit is clearly worse.
    #[cfg_attr(not(debug_assertions), inline)]
    fn standard_error(&self, fit: &Fit) -> f64 {
        const NUDGE: f64 = 0.03;
        let rise = |nudge: f64| self.fit_at(fit.start, fit.dimension + nudge).cost - fit.cost;
        let variance = 2.0 * NUDGE * NUDGE / (rise(NUDGE) + rise(-NUDGE)).max(NUDGE * NUDGE);
        // The distances within an octave err together.
        let roughness = (4.0 * fit.misfit / RIPPLE).max(1.0);
        math::sqrt(LEAST_ERROR * LEAST_ERROR + variance * roughness * roughness)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn fit_at(&self, start: usize, dimension: f64) -> Fit {
        best(LEAST_PEN..=self.widest_pen, 8, &|pen_radius| self.solve(start, dimension, pen_radius))
    }

    /// The terms, by least squares.
    #[cfg_attr(not(debug_assertions), inline)]
    fn solve(&self, start: usize, dimension: f64, pen_radius: f64) -> Fit {
        let reach = |index: usize| self.distances[index] + pen_radius;
        // Each equation is three factors and what they must make, in units of its spread.
        let equation = |index: usize| {
            let reach = reach(index);
            let area = self.areas[index];
            [libm::pow(reach, 2.0 - dimension), reach, reach * reach, area]
                .map(|x| x / (area * RIPPLE))
        };
        let mut equations: Vec<[f64; 4]> = (start..self.areas.len()).map(equation).collect();
        let count = equations.len();
        let excess = (dimension - 1.0).clamp(0.02, 1.0);
        let usual_edge =
            self.perimeter * ((dimension - EDGELESS) / (2.0 - EDGELESS)).clamp(0.0, 1.0);
        let edge_spread = self.perimeter
            * EDGE_SPREAD
            * excess
            * excess
            * (SOLID_SPREAD + (2.0 - dimension) / NEARLY_SOLID).clamp(SOLID_SPREAD, 1.0);
        equations.push([0.0, 1.0, 0.0, usual_edge].map(|x| x / edge_spread));
        equations.push([0.0, 0.0, 1.0, PI].map(|x| x / CORNER_SPREAD));

        let terms = least_squares(&equations);
        let squares = |equations: &[[f64; 4]]| {
            let misses = equations
                .iter()
                .map(|row| row[0] * terms[0] + row[1] * terms[1] + row[2] * terms[2] - row[3]);
            misses.map(|miss| miss * miss).sum::<f64>()
        };
        let shortfall =
            (MAIN_SHARE - equations[count - 1][0] * terms[0] * RIPPLE).max(0.0) / (RIPPLE * RIPPLE);
        Fit {
            start,
            end: self.areas.len(),
            dimension,
            pen_radius,
            terms,
            misfit: RIPPLE * math::sqrt(squares(&equations[..count]) / count as f64),
            cost: squares(&equations) + shortfall,
            strain: squares(&equations[count..]) + shortfall,
            octaves: libm::log2(reach(self.areas.len() - 1) / reach(start)),
        }
    }
}

/// The three unknowns that come nearest to meeting the equations.
#[cfg_attr(not(debug_assertions), inline)]
fn least_squares(equations: &[[f64; 4]]) -> [f64; 3] {
    let product = |i: usize, j: usize| equations.iter().map(|row| row[i] * row[j]).sum::<f64>();
    let mut normal = [0, 1, 2].map(|i| [0, 1, 2, 3].map(|j| product(i, j)));
    for pivot in 0..3 {
        let unit = normal[pivot].map(|entry| entry / normal[pivot][pivot]);
        normal = normal.map(|row| core::array::from_fn(|j| row[j] - row[pivot] * unit[j]));
        normal[pivot] = unit;
    }
    normal.map(|row| row[3])
}

/// The fit of least cost along a range: the best of so many steps, and then of ever smaller ones about it.
#[cfg_attr(not(debug_assertions), inline)]
fn best(range: RangeInclusive<f64>, steps: u32, fit: &dyn Fn(f64) -> Fit) -> Fit {
    const HALVINGS: u32 = 8;
    let (low, high) = range.into_inner();
    let mut best = (low, fit(low));
    let consider = |best: &mut (f64, Fit), place: f64| {
        let place = place.clamp(low, high);
        let other = fit(place);
        if other.cost < best.1.cost {
            *best = (place, other);
        }
    };
    let mut step = (high - low) / f64::from(steps);
    (1..=steps).for_each(|index| consider(&mut best, low + f64::from(index) * step));
    for _ in 0..HALVINGS {
        step /= 2.0;
        let middle = best.0;
        consider(&mut best, middle - step);
        consider(&mut best, middle + step);
    }
    best.1
}
