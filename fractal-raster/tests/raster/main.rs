//! The raster back end, tested through its public API.

mod automata;
mod bitmap;
mod canvas;
mod escape;
mod examples;
mod flame;
mod pictures;
mod support;
