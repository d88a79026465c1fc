//! Measuring fractals: dimensions with their errors, lengths, and lacunarity.
//!
//! | data | estimate |
//! |---|---|
//! | a picture, as a [`Mask`] | [`picture_dimension`] |
//! | points | [`box_dimension`], [`correlation_dimension`]; with weights, [`generalized_dimensions`] |
//! | a polyline | [`divider_dimension`]; or those of its vertices, or of [`evenly`] spaced points |
//! | a time series | [`graph_dimension`], [`higuchi_dimension`], [`detrended_fluctuation`]; for its attractor, [`Embedding`] |
//! | an instrument's readings, with gaps and flaws | [`Record::screen`] |
//!
//! The box and correlation dimensions leave out strays: up to a hundredth of the points, if they are
//! far from all the rest.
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

mod boxes;
mod cloud;
mod correlation;
mod distances;
mod divider;
mod embedding;
mod estimate;
mod generalized;
mod graph;
mod grid;
mod lacunarity;
mod pairs;
pub(crate) mod picture;
mod published;
mod record;
mod series;

pub use boxes::{box_counts, box_dimension, box_dimension_in};
pub use cloud::{MAX_POINTS, evenly, radius_of_gyration};
pub use correlation::{correlation_dimension, correlation_dimension_in, correlation_sum};
pub use distances::Distances;
pub use divider::{divider_dimension, divider_dimension_in, divider_length};
pub use embedding::Embedding;
pub use estimate::{Estimate, Sample};
pub use generalized::generalized_dimensions;
pub use graph::graph_dimension;
pub use lacunarity::Lacunarity;
pub use picture::{Mask, picture_dimension};
pub use published::{
    Fluctuation, detrended_fluctuation, detrended_fluctuation_in, higuchi_dimension,
};
pub use record::{Record, Screened};
pub use series::MIN_SAMPLES;
