//! The two stages of `measure::picture_dimension`, which the calibration in `benches/` runs apart so
//! as to fit the same areas with other constants.

pub use crate::measure::picture::{Dilation, FitParameters};
