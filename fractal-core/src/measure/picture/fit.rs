//! The fit of a figure's dilated area A, by least squares with Gaussian priors.
//!
//! ```text
//! A(d) = a·ρ^(2 − D) + b·ρ + c·ρ²,   ρ = d + p
//! ```
//!
//! Here d is the distance from the ink, p the pen's radius and D the dimension. The edge term b and
//! the corner term c are those of Steiner's formula, in which a convex solid has its perimeter for
//! b and π for c. A few octaves cannot tell those terms from the power law, so each has a prior
//! near to what known figures have.
//!
//! The cost is χ²: the sum of the squared residuals of the areas and of the two priors, each in
//! units of its standard deviation. A penalty is added if the power law explains too little of the
//! greatest area. The model is linear in a, b and c, which the normal equations give. A grid search
//! over p lies round that, and a grid search over D round both.
//!
//! [`FitParameters`] holds the tuned constants.

use alloc::vec::Vec;
use core::f64::consts::PI;
use core::ops::RangeInclusive;

use super::parameters::FitParameters;
use crate::math;

/// The least pen radius. Derived: distances run from the centres of ink pixels, so a stroke that is
/// w pixels wide has the radius (w − 1)/2, and w is at least 0.
const MIN_PEN_RADIUS: f64 = -0.5;
/// The intervals of the coarse search over the dimension, a resolution by choice.
const DIMENSION_STEPS: u32 = 40;
/// The intervals of the coarse search over the pen's radius, a resolution by choice.
const PEN_STEPS: u32 = 8;
/// The halvings of the step after a coarse search, a resolution by choice. The dimension is then
/// found to 0.0002.
const HALVINGS: u32 = 8;
/// The step in the dimension of the finite difference that gives the cost's curvature, by choice.
const CURVATURE_STEP: f64 = 0.03;

/// The areas within some distances of a figure, with the settings for fitting them.
pub(super) struct AreaCurve<'a> {
    distances: &'a [f64],
    areas: &'a [f64],
    /// The perimeter of the figure's convex hull.
    perimeter: f64,
    max_pen_radius: f64,
    parameters: &'a FitParameters,
}

/// The model's parameters over a range of distances, with measures of how well they fit.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    /// The index of the first distance that is fitted.
    pub(super) start: usize,
    /// The index after the last distance that is fitted.
    pub(super) end: usize,
    pub(super) dimension: f64,
    pub(super) pen_radius: f64,
    /// The coefficients a, b and c.
    pub(super) terms: [f64; 3],
    /// The root mean square of the areas' relative residuals.
    residual: f64,
    /// The χ² of the areas and the priors, with the penalty for too small a power law.
    cost: f64,
    /// The part of the cost that is due to the priors and the penalty.
    prior_cost: f64,
    /// The octaves of ρ that the range spans.
    octaves: f64,
}

impl Fit {
    /// Returns whether the fit is close, over a wide enough range, with terms that a real edge
    /// could have.
    pub(super) fn is_accepted(&self, standard_error: f64, limits: &FitParameters) -> bool {
        self.residual <= limits.max_residual
            && self.octaves >= limits.min_octaves
            && self.prior_cost <= limits.max_prior_cost
            && standard_error <= limits.max_error
    }
}

impl<'a> AreaCurve<'a> {
    /// Makes the curve of a figure that is `extent` pixels across, from five or more distances.
    #[inline]
    pub(super) fn new(
        distances: &'a [f64],
        areas: &'a [f64],
        perimeter: f64,
        extent: f64,
        parameters: &'a FitParameters,
    ) -> Self {
        debug_assert!(distances.len() == areas.len() && areas.len() >= 5);
        // No pen is wider than the ink's mean thickness, taken as the area over its derivative.
        let thickness = areas[0] * (distances[4] - distances[0]) / (areas[4] - areas[0]);
        let max_pen_radius = thickness.min(parameters.max_pen_share * extent);
        Self { distances, areas, perimeter, max_pen_radius, parameters }
    }

    /// Returns the fit from the least distance at which the model holds, with its standard error.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn fit(&self) -> (Fit, f64) {
        let FitParameters { min_scales, good_residual, residual_ratio, .. } = *self.parameters;
        let starts = (0..=self.areas.len().saturating_sub(min_scales)).step_by(2);
        let fit_from = |start: usize| {
            grid_search(0.0..=2.0, DIMENSION_STEPS, &|dimension| self.fit_at(start, dimension))
        };
        let fits: Vec<Fit> = starts.map(fit_from).collect();
        let least = fits.iter().map(|fit| fit.residual).fold(f64::INFINITY, f64::min);
        let tolerance = good_residual.max(residual_ratio * least);
        let fit = *fits.iter().find(|fit| fit.residual <= tolerance).unwrap_or(&fits[0]);
        (fit, self.standard_error(&fit))
    }

    /// Returns the fit of a figure that is known to be solid, whose dimension is 2 with no error.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn fit_solid(&self) -> (Fit, f64) {
        (self.solve(0, 2.0, 0.0), 0.0)
    }

    /// Returns the standard error of a fit's dimension, from the curvature of the cost.
    #[cfg_attr(not(debug_assertions), inline)]
    fn standard_error(&self, fit: &Fit) -> f64 {
        let FitParameters { area_noise, error_floor, error_inflation, .. } = *self.parameters;
        let step = CURVATURE_STEP;
        let rise = |step: f64| self.fit_at(fit.start, fit.dimension + step).cost - fit.cost;
        let variance = 2.0 * step * step / (rise(step) + rise(-step)).max(step * step);
        let inflation = (error_inflation * fit.residual / area_noise).max(1.0);
        math::sqrt(error_floor * error_floor + variance * inflation * inflation)
    }

    /// Returns the fit with the best pen radius for a dimension.
    #[cfg_attr(not(debug_assertions), inline)]
    fn fit_at(&self, start: usize, dimension: f64) -> Fit {
        let radii = MIN_PEN_RADIUS..=self.max_pen_radius;
        grid_search(radii, PEN_STEPS, &|pen_radius| self.solve(start, dimension, pen_radius))
    }

    /// Returns the fit with the best a, b and c for a dimension and a pen radius.
    #[cfg_attr(not(debug_assertions), inline)]
    fn solve(&self, start: usize, dimension: f64, pen_radius: f64) -> Fit {
        let FitParameters { area_noise, corner_deviation, min_power_share, .. } = *self.parameters;
        let radius = |index: usize| self.distances[index] + pen_radius;
        // An equation is the factors of a, b and c and its right side, over its standard deviation.
        let equation = |index: usize| {
            let radius = radius(index);
            let area = self.areas[index];
            [libm::pow(radius, 2.0 - dimension), radius, radius * radius, area]
                .map(|x| x / (area * area_noise))
        };
        let mut equations: Vec<[f64; 4]> = (start..self.areas.len()).map(equation).collect();
        let count = equations.len();
        let (edge_mean, edge_deviation) = self.edge_prior(dimension);
        equations.push([0.0, 1.0, 0.0, edge_mean].map(|x| x / edge_deviation));
        equations.push([0.0, 0.0, 1.0, PI].map(|x| x / corner_deviation));

        let terms = least_squares(&equations);
        let chi_squared = |equations: &[[f64; 4]]| {
            let residuals = equations
                .iter()
                .map(|row| row[0] * terms[0] + row[1] * terms[1] + row[2] * terms[2] - row[3]);
            residuals.map(|residual| residual * residual).sum::<f64>()
        };
        let power_share = equations[count - 1][0] * terms[0] * area_noise;
        let penalty = (min_power_share - power_share).max(0.0) / (area_noise * area_noise);
        Fit {
            start,
            end: self.areas.len(),
            dimension,
            pen_radius,
            terms,
            residual: area_noise * math::sqrt(chi_squared(&equations[..count]) / count as f64),
            cost: chi_squared(&equations) + penalty,
            prior_cost: chi_squared(&equations[count..]) + penalty,
            octaves: libm::log2(radius(self.areas.len() - 1) / radius(start)),
        }
    }

    /// Returns the prior mean and standard deviation of the edge term b at a dimension.
    #[inline]
    fn edge_prior(&self, dimension: f64) -> (f64, f64) {
        let FitParameters { edge_onset, edge_deviation, min_excess, .. } = *self.parameters;
        let FitParameters { solid_factor, solid_width, .. } = *self.parameters;
        let share = ((dimension - edge_onset) / (2.0 - edge_onset)).clamp(0.0, 1.0);
        let excess = (dimension - 1.0).clamp(min_excess, 1.0);
        let shrinkage = (solid_factor + (2.0 - dimension) / solid_width).clamp(solid_factor, 1.0);
        (self.perimeter * share, self.perimeter * edge_deviation * excess * excess * shrinkage)
    }
}

/// Solves for three unknowns by Gauss–Jordan elimination on the normal equations.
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

/// Returns the fit of least cost over `range`, from a grid of `steps` intervals that is then
/// refined about its best point.
#[inline]
fn grid_search(range: RangeInclusive<f64>, steps: u32, fit: &dyn Fn(f64) -> Fit) -> Fit {
    let (low, high) = range.into_inner();
    let mut best = (low, fit(low));
    let consider = |best: &mut (f64, Fit), argument: f64| {
        let argument = argument.clamp(low, high);
        let candidate = fit(argument);
        if candidate.cost < best.1.cost {
            *best = (argument, candidate);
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
