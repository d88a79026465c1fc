//! Colours, pens, and the contract between the core and the back ends.
//!
//! A drawing flows one way: shapes → [`Surface::draw`] → the tracer → paths of [`Command`]s → a
//! back end's [`Surface::paint`]. A *coat* is a run of shapes in one paint, whose union is painted
//! once, as a transparency group is in PDF. A coat may take many paths.
//!
//! | file | holds |
//! |---|---|
//! | `surface.rs`, `path.rs` | the trait that a back end implements, and the paths that it is given |
//! | `tracer.rs` | joining, clipping and simplifying shapes into paths |
//! | `edge_cache.rs` | the tracer's test for the faces of a mesh |
//! | `occupancy.rs` | the tracer's test for translucent points that overlap |
//! | `even_odd.rs` | fills with holes |
//! | `color.rs`, `palette.rs`, `along.rs`, `stroke.rs`, `style.rs` | colours, gradients, pens and layout |
//! | `label.rs`, `font/` | text as strokes |

mod along;
mod color;
mod edge_cache;
mod even_odd;
mod font;
pub(crate) mod hsv;
mod label;
mod occupancy;
mod palette;
mod path;
mod stroke;
mod style;
mod surface;
mod tracer;

pub use along::Along;
pub use color::Color;
pub(crate) use font::superscript;
pub use label::{Anchor, Label};
pub use palette::Palette;
pub use path::Command;
pub use stroke::{Paint, Stroke};
pub use style::Style;
pub use surface::Surface;
