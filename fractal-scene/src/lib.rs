//! A whole fractal picture as one value: name it, frame it, store it and draw it again.
//!
//! ```
//! use fractal_scene::Scene;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("julia.png");
//! let scene = Scene::named("julia")?.with("c", [-0.4, 0.6])?.with_size((80, 60))?;
//! scene.save(&path)?;
//!
//! // The PNG holds its scene, so it can be drawn again at any size.
//! let again = Scene::open(&path)?;
//! assert_eq!(again.image()?, scene.image()?);
//! assert!(again.to_string().contains("c = [-0.4, 0.6]"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Scene`] is one of the [`subjects()`] and a value for each of its [`Setting`]s. A [`Source`]
//! makes scenes of other programs' files, a [`Renderer`] draws one, and an [`Animation`] films it.
//!
//! ```text
//! name, formula or file → Scene (settings) → model → core iterator or tuned renderer → file or buffer
//! ```
//!
//! # Features
//!
//! `pdf` saves a scene of shapes as a vector PDF, and `serde` stores a scene as its TOML text. Both
//! are off by default.

#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// On docs.rs, each item then has a badge with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

mod animation;
mod embed;
mod error;
mod keys;
mod lettering;
mod mesh;
mod model;
mod owned_shape;
mod palettes;
mod passes;
mod progress;
mod renderer;
mod scene;
mod setting;
mod settings;
mod sheet;
mod shot;
mod source;
mod subjects;
mod text;
mod travel;
mod value;
mod view;

pub use animation::Animation;
pub use error::{Error, Result};
pub use palettes::palettes;
pub use passes::{Pass, Passes};
pub use renderer::Renderer;
pub use scene::Scene;
pub use setting::{Kind, Section, Setting};
pub use source::{Entry, Opened, Source};
pub use subjects::{Subject, subjects};
pub use value::Value;
