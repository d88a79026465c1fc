//! The threaded renderer of escape-time pictures.
//!
//! A picture is made in two stages. A *source* measures the orbit at each *place*, which is a
//! position in pixels from the top left corner, and gives one `f64`: a count, a distance or the
//! like, or infinity inside the set. A *painter* then turns those values into colours. Threads take
//! *runs* of a few thousand samples through both stages, so that a whole picture's values are never
//! held unless a [`Field`] is asked for. Above the sources everything sees only a boxed closure,
//! and so is compiled once and not for each formula.
//!
//! | file | holds |
//! |---|---|
//! | `renderer.rs` | the public settings and measurements |
//! | `source.rs` | the contract of a source |
//! | `plane.rs`, `basins.rs`, `fractint.rs`, `deep.rs` | the four sources |
//! | `sample_fn.rs` | a source as a closure, and distances by finite differences |
//! | `scheduler.rs` | the sharing of runs among threads |
//! | `picture.rs`, `tile.rs` | bands, supersampling and PNG output; rectangles of pixels |
//! | `grid.rs` | the sampling for colourings that need each sample's neighbours |
//! | `coloring.rs`, `painter.rs` | what the user asks for; values to colours |
//! | `interior.rs` | the colouring of the inside |
//! | `slopes.rs`, `kfr/` | slope shading; the colouring of Kalles Fraktaler |
//! | `serde.rs` | the stored forms of a colouring and its light |
//! | `field.rs` | stored values, to be coloured later |
//! | `zoom_film/` | the frames of a zoom, from keyframes |

mod basins;
mod coloring;
#[cfg(feature = "deep")]
mod deep;
mod field;
mod fractint;
mod grid;
mod interior;
#[cfg(feature = "deep")]
mod kfr;
mod painter;
mod picture;
mod plane;
mod renderer;
mod sample_fn;
mod scheduler;
#[cfg(feature = "serde")]
mod serde;
mod slopes;
mod source;
mod tile;
#[cfg(feature = "deep")]
mod zoom_film;

pub use basins::{Basins, Polynomial};
pub use coloring::{Coloring, ColoringMethod};
#[cfg(feature = "deep")]
pub use deep::{Deep, DeepZoom};
pub use field::Field;
pub use fractint::FractintRenderer;
pub use interior::Interior;
pub use plane::{EscapeTime, Plane};
pub use renderer::Renderer;
pub use slopes::Light;
pub use source::Source;
pub use tile::Tile;
#[cfg(feature = "deep")]
pub use zoom_film::ZoomFilm;
