//! The tuned constants of the picture estimator's fit.

/// The tuned constants of the fit behind [`picture_dimension`](crate::measure::picture_dimension).
///
/// Every field is tuned, on drawn lines, circles, and Koch and Sierpinski figures with strokes of 1
/// to 15 pixels. `benches/src/bin/calibrate.rs` draws such figures, and reports what moving each
/// field down and up does to the errors. D stands for the dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FitParameters {
    /// Tuned: the relative standard deviation of an area, which stands for the log-periodic
    /// oscillation of a self-similar set.
    pub area_noise: f64,
    /// Tuned: the D up to which the prior mean of the edge term is 0. The mean rises linearly from
    /// there, to the whole perimeter at D = 2.
    pub edge_onset: f64,
    /// Tuned: the prior standard deviation of the edge term, in units of the perimeter times
    /// (D − 1)².
    pub edge_deviation: f64,
    /// Tuned: the floor under D − 1 in `edge_deviation`'s unit, which keeps the deviation above 0.
    pub min_excess: f64,
    /// Tuned: the factor by which the edge term's deviation shrinks at D = 2, since the edge of a
    /// solid is better known.
    pub solid_factor: f64,
    /// Tuned: the fall in D, from 2, that adds 1 to `solid_factor`. The factor stops at 1.
    pub solid_width: f64,
    /// Tuned: the prior standard deviation of the corner term, whose mean is π.
    pub corner_deviation: f64,
    /// Tuned: the least share of the greatest area that the power law must explain. With no such
    /// limit, a line could be fitted by the edge term alone.
    pub min_power_share: f64,
    /// Tuned: the greatest pen radius, as a share of the figure's extent.
    pub max_pen_share: f64,
    /// Tuned: the fewest distances in a fit, unless the picture has no more.
    pub min_scales: usize,
    /// Tuned: the relative residual under which a range of distances always counts as well fitted.
    pub good_residual: f64,
    /// Tuned: the multiple of the least residual of any range, under which a range counts as well
    /// fitted too.
    pub residual_ratio: f64,
    /// Tuned: the standard error that is added in quadrature to every fit's own, for the bias that
    /// is left on figures of known dimension.
    pub error_floor: f64,
    /// Tuned: the factor on the residual, in units of `area_noise`, by which the standard error
    /// grows, since the areas within an octave err together. The error never shrinks by it.
    pub error_inflation: f64,
    /// Tuned: the greatest relative residual of an accepted fit.
    pub max_residual: f64,
    /// Tuned: the fewest octaves of radius in an accepted fit.
    pub min_octaves: f64,
    /// Tuned: the greatest cost that the priors may add to an accepted fit.
    pub max_prior_cost: f64,
    /// Tuned: the greatest standard error of an accepted fit.
    pub max_error: f64,
}

impl FitParameters {
    /// The values that [`picture_dimension`](crate::measure::picture_dimension) uses.
    pub const TUNED: Self = Self {
        area_noise: 0.005,
        edge_onset: 1.6,
        edge_deviation: 0.2,
        min_excess: 0.02,
        solid_factor: 0.15,
        solid_width: 0.12,
        corner_deviation: 5.0,
        min_power_share: 0.25,
        max_pen_share: 1.0 / 16.0,
        min_scales: 14,
        good_residual: 8e-4,
        residual_ratio: 1.6,
        error_floor: 0.008,
        error_inflation: 4.0,
        max_residual: 0.02,
        min_octaves: 2.0,
        max_prior_cost: 25.0,
        max_error: 0.075,
    };
}
