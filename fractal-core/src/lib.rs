//! Fractals as lazy iterators and pure functions. `fractal-raster` and `fractal-svg` draw them.
//!
//! ```
//! use fractal_core::koch;
//!
//! // A billion billion segments, of which we visit one.
//! let mut segments = koch::segments(30);
//! let middle = segments.nth(segments.len() / 2).unwrap();
//! assert!((middle.start.x - 0.5).abs() < 1e-15);
//! ```
//!
//! ```
//! use fractal_core::{Complex, escape};
//!
//! assert_eq!(escape::mandelbrot(Complex::new(-0.75, 0.1), 1000), Some(33));
//! ```
//!
//! Coordinates are `f64` with y up, and angles are in radians. The same inputs and seed give the
//! same bits on any processor.
//!
//! # Features
//!
//! None is on by default, and the crate is then `no_std` with `alloc`. On a target without atomics,
//! such as a Cortex-M0, its descriptions and iterators are neither `Send` nor `Sync`.
//!
//! | feature | adds |
//! |---|---|
//! | `std` | faster square roots, with the same results |
//! | `simd` | AVX-512, AVX2, SSE4.2 and NEON kernels, chosen at run time; on WebAssembly, SIMD128 if the build has it |
//! | `deep` | the Mandelbrot set and its relatives at any zoom, and `.kfr` files |
//! | `f3` | those, and the `.f3.toml` files of Fraktaler 3 |
//! | `flame` | fractal flames |
//! | `flam3` | those, and their files |
//! | `life` | Life and its relatives, and their files |
//! | `rayon` | `into_par_iter` on every exact-size iterator |
//! | `mint` | conversions of [`Point`], [`Point3`](space::Point3) and [`Affine`], and so glam, nalgebra and kurbo |
//! | `kurbo`, `lyon` | any shapes as a path of those crates, in [`interop`] |
//! | `embedded-graphics` | a [`Surface`] on a `DrawTarget`, in [`interop`] |
//! | `serde` | stored forms of descriptions, which are validated as they are read |

#![no_std]
#![cfg_attr(
    not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        target_feature = "simd128"
    )),
    allow(
        dead_code,
        unused_mut,
        unused_variables,
        reason = "this target has no vectors for the kernels"
    )
)]
#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// On docs.rs, each item then has a badge with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod automata;
mod error;
mod extension;
mod geometry;
mod given;
mod indexed;
mod math;
mod memory;
mod numeral;
mod paint;
#[cfg(feature = "rayon")]
mod parallel;
mod random;
mod shapes;
mod simd;
mod sort;
mod sync;
mod text;

#[cfg(feature = "deep")]
pub mod deep;
pub mod escape;
#[cfg(feature = "flame")]
pub mod flame;
pub mod formats;
pub mod ifs;
#[doc(hidden)]
pub mod internal;
pub mod interop;
pub mod layout;
pub mod lsystem;
pub mod measure;
pub mod plot;
pub mod recursion;
pub mod space;
pub mod substitution;

pub use num_complex::Complex;

#[cfg(feature = "life")]
pub use automata::life;
pub use automata::{automaton, ecosystem, elementary};
pub use error::{Error, Result};
pub use geometry::{
    Affine, Circle, Joined, Outline, Point, Quad, Rect, Segment, Shape, Transform, Triangle,
    Viewport,
};
pub use paint::{Along, Anchor, Color, Command, Label, Paint, Palette, Stroke, Style, Surface};
#[cfg(feature = "rayon")]
pub use parallel::Parallel;
pub use random::Seeded;
pub use shapes::{
    arrowhead, brownian, cantor, carpet, cesaro, circles, coastline, dragon, gosper, h_tree,
    hilbert, koch, lattice, levy, menger, minkowski, moore, mountain, peano, pythagoras,
    sierpinski, terdragon, tetrahedron, tree, vicsek, weierstrass,
};
pub use simd::Simd;
