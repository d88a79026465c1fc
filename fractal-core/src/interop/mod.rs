//! Bridges to other crates, each behind its feature.

#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "serde")]
mod serde;
