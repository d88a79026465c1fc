//! Bridges to other crates, each behind its feature.

#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "rayon")]
mod rayon;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "rayon")]
pub use rayon::Parallel;
