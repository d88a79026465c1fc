//! The core, tested through its public API.

mod classics;
mod curves;
mod escape;
mod fractint;
mod geometry;
mod ifs;
#[cfg(all(feature = "mint", feature = "rayon", feature = "serde"))]
mod interop;
mod lattice;
mod lsystem;
mod measure;
mod recursion;
mod support;
mod zoom;
