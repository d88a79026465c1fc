//! The raster back end, tested through its public API.

mod canvas;
mod escape;
mod support;
