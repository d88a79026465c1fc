//! The threaded renderer of escape-time pictures.

mod coloring;
mod field;
mod plane;
mod renderer;
mod source;
mod tile;

pub use coloring::Coloring;
pub use field::Field;
pub use plane::{EscapeTime, Plane};
pub use renderer::Renderer;
pub use source::Source;
pub use tile::Tile;
