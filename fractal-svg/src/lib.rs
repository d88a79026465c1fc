//! Streams the fractals of `fractal-core` to SVG.
//!
//! ```
//! use fractal_core::koch;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("koch.svg");
//! fractal_svg::save(&path, koch::snowflake(4))?;
//! assert_eq!(std::fs::read_to_string(&path)?.matches("<path").count(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! ```
//! use fractal_core::{Color, Point, Stroke, Surface, Viewport, levy};
//! use fractal_svg::Svg;
//!
//! let view = Viewport::new(Point::new(0.5, 0.25), 2.0, (200, 100))?;
//! let mut svg = Svg::new(Vec::new(), &view)?;
//! svg.stroke(levy::segments(1), Stroke::new(Color::BLACK, 1.0))?;
//! assert!(String::from_utf8(svg.finish()?)?.contains("M50 75L100 25 150 75"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! `pdf` adds `Pdf` and `save_pdf`, which write vector PDF. It is off by default.

#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// On docs.rs, each item then has a badge with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg_attr(target_family = "wasm", path = "atomic_file_wasm.rs")]
mod atomic_file;
mod error;
mod file;
mod ids;
mod markup;
mod nested;
mod notebook;
mod page;
mod paper;
#[cfg(feature = "pdf")]
mod pdf;
mod plotter;
mod svg;
mod unfinished;

pub use error::{Error, Result};
pub use file::{save, save_styled, save_with};
pub use paper::Paper;
#[cfg(feature = "pdf")]
pub use pdf::{Pdf, save_pdf, save_pdf_styled};
pub use plotter::{Hatching, Plotter};
pub use svg::Svg;
