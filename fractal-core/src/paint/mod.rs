//! Colours, pens, and the contract between the core and the back ends.

mod along;
mod color;
mod edges;
mod even_odd;
mod font;
mod label;
mod marks;
mod palette;
mod path;
mod stroke;
mod style;
mod surface;
mod tracer;

pub use along::Along;
pub use color::Color;
pub(crate) use label::superscript;
pub use label::{Anchor, Label};
pub use palette::Palette;
pub use path::Command;
pub use stroke::{Paint, Stroke};
pub use style::Style;
pub use surface::Surface;
