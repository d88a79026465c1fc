//! The internal interface: all that the workspace's other crates need of the core beyond its API.
//!
//! Nothing here is promised, and any release may change it. The renderers live in other crates than
//! the mathematics, so what they share must be `pub`. It is gathered in this one hidden module, so
//! that the rest of the core's public items are all API.
//!
//! Three more items serve only renderers, but keep the paths that the first release gave them:
//! `flame::Orbits`, `flame::Hits` and `Simd::run`.

pub mod buddhabrot;
mod errors;
mod escape;
#[cfg(feature = "deep")]
pub mod kfr;
mod measure;

pub use self::errors::WithAdvice;
pub use self::escape::{
    Hook, StatementOutline, distance_estimates, has_derivatives, script_outline, widened_escapes,
};
pub use self::measure::{Dilation, FitParameters};
pub use crate::error::ending;
pub use crate::escape::cycle::{Cycle, cycles};
pub use crate::extension::check_extension;
pub use crate::geometry::may_wind_both_ways;
pub use crate::math::nearest_index;
pub use crate::memory::{filled, with_capacity, zeroed};
