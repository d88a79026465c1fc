//! Colours, pens, and the contract between the core and the back ends.

mod color;
mod even_odd;
mod marks;
mod palette;
mod path;
mod stroke;
mod style;
mod surface;
mod tracer;

pub use color::Color;
pub use palette::Palette;
pub use path::Command;
pub use stroke::{Paint, Stroke};
pub use style::Style;
pub use surface::Surface;
