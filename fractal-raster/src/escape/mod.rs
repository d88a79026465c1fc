//! The threaded renderer of escape-time pictures.

mod basins;
mod coloring;
#[cfg(feature = "deep")]
mod deep;
mod field;
mod fractint;
mod grid;
#[cfg(feature = "deep")]
mod kfr;
mod painter;
mod picture;
mod plane;
mod probe;
mod renderer;
mod slopes;
mod source;
mod tile;
mod work;
#[cfg(feature = "deep")]
mod zoom_film;

pub use basins::{Basins, Polynomial};
pub use coloring::Coloring;
#[cfg(feature = "deep")]
pub use deep::{Deep, DeepZoom};
pub use field::Field;
pub use fractint::FractintRenderer;
pub use plane::{EscapeTime, Plane};
pub use renderer::Renderer;
pub use slopes::Light;
pub use source::Source;
pub use tile::Tile;
#[cfg(feature = "deep")]
pub use zoom_film::ZoomFilm;
