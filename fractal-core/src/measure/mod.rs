//! Measuring fractals: dimensions with their errors, lengths, and lacunarity.
//!
//! Everything here takes points. For a polyline, pass its vertices, or [`evenly`] spaced points
//! along it; for a picture, the centres of its inked pixels. The box and correlation
//! dimensions leave out strays: up to a hundredth of the points, if they are far from all the rest.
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

mod boxes;
mod cloud;
mod correlation;
mod distances;
mod divider;
mod estimate;
mod grid;
mod lacunarity;
mod pairs;

pub use boxes::{box_counts, box_dimension, box_dimension_in};
pub use cloud::{MAX_POINTS, evenly, radius_of_gyration};
pub use correlation::{correlation_dimension, correlation_dimension_in, correlation_sum};
pub use distances::Distances;
pub use divider::{divider_dimension, divider_dimension_in, divider_length};
pub use estimate::{Estimate, Sample};
pub use lacunarity::Lacunarity;
