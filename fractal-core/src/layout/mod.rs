//! Fitting figures into rectangles, and laying them out in a grid with titles.
//!
//! Both work on any shapes and any [`Surface`](crate::Surface). They measure the shapes in a first
//! pass and draw them in a second, so they hold none in memory. Pens keep their widths in pixels.
//!
//! ```
//! use fractal_core::layout::{Grid, Panel};
//! use fractal_core::{Surface, dragon, sierpinski};
//!
//! fn pair<S: Surface>(surface: &mut S) -> Result<(), S::Error> {
//!     let left = Panel::new("Dragon", dragon::segments(10))?;
//!     let right = Panel::new("Gasket", sierpinski::triangles(5))?;
//!     Grid::new(2).draw(surface, &[left, right])
//! }
//! ```

mod fit;
mod grid;
mod panel;

pub use fit::{Fitted, Placed, fit};
pub use grid::Grid;
pub use panel::Panel;
