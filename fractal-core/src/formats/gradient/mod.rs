//! The readers of gradients: GIMP's `.ggr`, and the `.ugr` of Ultra Fractal and Apophysis.
//!
//! ```
//! use fractal_core::{Color, formats::gradient};
//!
//! let text = b"GIMP Gradient\nName: Dusk\n1\n0 0.5 1  0 0 0 1  1 0 0 1  0 0\n";
//! assert_eq!(gradient::ggr(text)?.parsed?.at(1.0), Color::rgb(255, 0, 0));
//!
//! let text = b"Sea {\ngradient:\n smooth=no index=0 color=0 index=200 color=16711680\n}";
//! let entries = gradient::ugr(text)?;
//! assert_eq!(entries[0].parsed.clone()?.cyclic(0.5), Color::rgb(0, 0, 255));
//! # Ok::<(), fractal_core::Error>(())
//! ```

pub(super) mod ggr;
pub(super) mod ugr;

pub use ggr::ggr;
pub use ugr::ugr;

use crate::Color;

/// Rounds red, green, blue and opacity, each from 0 to 255, to a colour.
#[inline]
fn rounded(levels: [f64; 4]) -> Color {
    let [r, g, b, a] = levels.map(|level| libm::round(level) as u8);
    Color::rgba(r, g, b, a)
}
