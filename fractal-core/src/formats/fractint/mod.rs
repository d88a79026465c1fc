//! Readers for Fractint's `.l`, `.ifs`, `.frm`, `.par` and `.map` files.
//!
//! The readers accept what Fractint accepts, with far higher limits. They repair damage that has
//! only one meaning, and report it in a [warning](super::Entry::warnings).
//!
//! ```
//! use fractal_core::{Color, formats::fractint};
//!
//! let file = b"dust { .3 0 0 .3 0 0 .5   .3 0 0 .3 .7 0 .5 }\nbroken { 1 2 three }";
//! let entries = fractint::ifs(file)?;
//! assert!(entries[0].parsed.clone()?.points(7).take(99).all(|point| point.y == 0.0));
//! assert!(entries[1].parsed.clone().unwrap_err().to_string().contains("line 2"));
//! assert_eq!(fractint::palette(b"0 0 168 blue")?.get(0), Color::rgb(0, 0, 168));
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod blocks;
mod cells;
mod columns;
pub(crate) mod frm;
pub(crate) mod ifs;
pub(crate) mod lsystem;
pub(crate) mod palette;
pub(crate) mod par;
mod probabilities;
mod table;

pub use frm::formulas;
pub use ifs::{Attractor, Points, ifs};
pub use lsystem::lsystems;
pub use palette::palette;
pub use par::{Figure, FigureKind, Parameters, Picture, parameters};
