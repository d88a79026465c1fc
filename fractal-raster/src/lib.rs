//! Draws the fractals of `fractal-core` to pixels.
//!
//! ```
//! use fractal_core::koch;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("koch.png");
//! fractal_raster::save(&path, koch::snowflake(4))?;
//! assert!(std::fs::read(&path)?.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! ```
//! use fractal_core::{Point, Viewport, escape::Mandelbrot};
//! use fractal_raster::EscapeTime;
//!
//! let view = Viewport::new(Point::new(-0.5, 0.0), 3.5, (70, 40))?;
//! let counts = EscapeTime::new(Mandelbrot, &view).with_limit(1000).counts()?;
//! assert_eq!((counts.get(0, 0), counts.get(35, 20)), (Some(1), None));
//! # Ok::<(), fractal_raster::Error>(())
//! ```
//!
//! Threads come from rayon's ambient pool, and their number never changes a result.
//!
//! # Features
//!
//! All but `scan`, `image` and `serde` are on by default. Each turns on the core's feature of the same
//! name, if there is one.
//!
//! | feature | adds |
//! |---|---|
//! | `simd` | vector kernels, chosen at run time |
//! | `deep` | `DeepZoom` and `ZoomFilm` |
//! | `f3` | nothing here, but `formats::identify` reads `.f3.toml` files |
//! | `flam3` | `FlameRenderer` |
//! | `life` | nothing here, but the gallery draws Life |
//! | `scan` | the `scan` module, which cleans scans and micrographs before they are measured |
//! | `image` | conversions between [`Image`] and the image crate's `RgbaImage` and `DynamicImage` |
//! | `serde` | stored forms of [`Coloring`] and [`Light`], which are validated as they are read |

#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// On docs.rs, each item then has a badge with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg_attr(target_family = "wasm", path = "atomic_file_wasm.rs")]
mod atomic_file;
mod bitmap;
mod buddhabrot;
mod canvas;
mod cells;
mod density;
mod error;
mod escape;
mod file;
mod film;
#[cfg(feature = "flam3")]
mod flame;
mod height_map;
mod image;
#[cfg(feature = "image")]
mod image_crate;
mod leftovers;
mod light;
mod mesh;
mod notebook;
mod output;
mod pixels;
mod png_file;
mod png_options;
mod progress;
mod threads;

pub mod filters;
pub mod palettes;
#[cfg(feature = "scan")]
pub mod scan;

pub use bitmap::{Bitmap, Ink};
pub use buddhabrot::Buddhabrot;
pub use canvas::{Canvas, save, save_styled};
pub use density::Density;
pub use error::{Error, Result};
pub use escape::{
    Basins, Coloring, ColoringMethod, EscapeTime, Field, FractintRenderer, Interior, Light, Plane,
    Polynomial, Renderer, Source, Tile,
};
#[cfg(feature = "deep")]
pub use escape::{Deep, DeepZoom, ZoomFilm};
pub use file::save_with;
pub use film::{Film, FilmFormat, save_gif, write_gif};
#[cfg(feature = "flam3")]
pub use flame::FlameRenderer;
pub use height_map::save_height_map;
pub use image::Image;
pub use leftovers::remove_leftovers;
pub use mesh::save_mesh;
pub use png_options::Compression;
