//! Measuring fractals: dimensions with their errors, lengths, and lacunarity.
//!
//! | data | estimate |
//! |---|---|
//! | a picture, as a [`Mask`] | [`picture_dimension`] |
//! | points | [`box_dimension`], [`correlation_dimension`]; with weights, [`generalized_dimensions`] |
//! | a polyline | [`divider_dimension`]; or an estimate for points, of its vertices or of [`evenly`] spaced points along it |
//! | a time series | [`graph_dimension`], [`higuchi_dimension`], [`detrended_fluctuation`]; for its attractor, [`Embedding`] |
//! | an instrument's readings, with gaps and flaws | [`Record::screen`] |
//!
//! The box and correlation dimensions leave out outliers: up to a hundredth of the points, if they
//! are far from all the rest.
//!
//! ```
//! use fractal_core::{koch, measure};
//!
//! let estimate = measure::box_dimension(koch::points(8))?;
//! assert!((estimate.dimension - 1.262).abs() < 0.02 && estimate.standard_error < 0.05);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! # Errors
//! Each function refuses no points, over [`MAX_POINTS`], and a coordinate that is not finite or is
//! past 1e150. An estimate also refuses points that are all equal, and too few points or scales.
//! A series must have from [`MIN_SAMPLES`] to [`MAX_POINTS`] samples, all finite and not all equal.
//!
//! # How it works
//! Each estimator measures some quantity at a series of scales, and returns those [`Sample`]s in an
//! [`Estimate`]. Most then take the dimension from the slope of a line through their logarithms.
//! [`picture_dimension`] fits a model with terms for the pen and the edge, and [`graph_dimension`]
//! maximises an approximate likelihood. Each estimator's source file opens with its equations.

mod boxes;
mod cloud;
mod correlation;
mod dfa;
mod distances;
mod divider;
mod embedding;
mod estimate;
mod generalized;
mod graph;
mod higuchi;
mod kd_tree;
mod lacunarity;
mod morton;
pub(crate) mod picture;
mod record;
mod series;

pub use boxes::{box_counts, box_dimension, box_dimension_in};
pub use cloud::{MAX_POINTS, evenly, radius_of_gyration};
pub use correlation::{correlation_dimension, correlation_dimension_in, correlation_sum};
pub use dfa::{Fluctuation, detrended_fluctuation, detrended_fluctuation_in};
pub use distances::Distances;
pub use divider::{divider_dimension, divider_dimension_in, divider_length};
pub use embedding::Embedding;
pub use estimate::{Estimate, Sample};
pub use generalized::generalized_dimensions;
pub use graph::graph_dimension;
pub use higuchi::higuchi_dimension;
pub use lacunarity::Lacunarity;
pub use picture::{Mask, picture_dimension};
pub use record::{Record, Screened};
pub use series::MIN_SAMPLES;
