//! The raster back end, tested through its public API.

mod animation;
mod automata;
mod averages;
mod bitmap;
mod buddhabrot;
mod calls;
mod canvas;
mod coloring;
mod deep;
mod escape;
mod example;
mod examples;
mod film;
mod flame;
mod folder;
#[cfg(feature = "serde")]
mod forms;
#[cfg(feature = "image")]
mod image_crate;
mod looks;
mod outputs;
mod pictures;
mod pointers;
mod returning;
#[cfg(feature = "scan")]
mod scan;
mod stored;
mod support;
mod union;
mod zoom_film;
