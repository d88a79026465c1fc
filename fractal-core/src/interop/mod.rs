//! Bridges to other crates, each behind the feature of that crate's name.
//!
//! | feature | adds |
//! |---|---|
//! | `kurbo` | `to_kurbo`, which makes a `BezPath` of any shapes |
//! | `lyon` | `to_lyon`, which makes a `Path` of any shapes |
//! | `embedded-graphics` | `EmbeddedSurface`, which draws on a `DrawTarget` |
//! | `mint`, `serde` | implementations of traits, and so nothing in this module |
//!
//! None of them needs `std`.

#[cfg(feature = "embedded-graphics")]
mod embedded;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "lyon")]
mod lyon;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "embedded-graphics")]
mod spans;
#[cfg(any(feature = "kurbo", feature = "lyon"))]
mod subpaths;

#[cfg(feature = "embedded-graphics")]
pub use self::embedded::{EmbeddedError, EmbeddedSurface};
#[cfg(feature = "kurbo")]
pub use self::kurbo::to_kurbo;
#[cfg(feature = "lyon")]
pub use self::lyon::to_lyon;
