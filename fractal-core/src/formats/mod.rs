//! Readers and writers of other programs' files, which work on bytes and do no I/O.
//!
//! ```
//! use fractal_core::formats;
//!
//! let entries = formats::fractint::lsystems(b"Koch { \n angle 6 \n axiom F \n F=F+F--F+F \n }")?;
//! assert_eq!(entries[0].name, "Koch");
//! assert_eq!(entries[0].parsed.clone()?.segments(2)?.count(), 16);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::string::String;
use alloc::vec::Vec;

pub mod csv;
#[cfg(feature = "deep")]
pub mod explorer;
#[cfg(feature = "f3")]
pub mod f3;
#[cfg(feature = "flam3")]
pub mod flam3;
pub mod fractint;
pub mod gradient;
mod identify;
#[cfg(feature = "deep")]
pub mod kfr;
#[cfg(feature = "life")]
pub mod life;
pub mod lsystem;
mod mesh;
pub mod obj;
pub mod stl;

pub use identify::{Document, identify};

pub use crate::text::{MAX_BYTES, decode};

/// An item in a file, with its warnings. A damaged entry spoils no other.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry<T> {
    /// The entry's name, which may be empty and need not be unique.
    pub name: String,
    /// The line on which the entry begins, from 1.
    pub line: usize,
    /// The value that the entry describes, or the error in it.
    pub parsed: crate::Result<T>,
    /// Notes on what had to be repaired or left out.
    pub warnings: Vec<String>,
    #[cfg(feature = "deep")]
    coloring: Option<kfr::Coloring>,
}

impl<T> Entry<T> {
    fn new(name: String, line: usize, parsed: crate::Result<T>, warnings: Vec<String>) -> Self {
        Self {
            name,
            line,
            parsed,
            warnings,
            #[cfg(feature = "deep")]
            coloring: None,
        }
    }
}

#[cfg(feature = "deep")]
impl Entry<crate::deep::Location> {
    /// Returns the file's colouring of this location, if the file has a palette.
    pub fn coloring(&self) -> Option<&kfr::Coloring> {
        self.coloring.as_ref()
    }
}

/// Clamps a file's iteration limit to the greatest that a location may have, with a warning if it
/// was higher.
#[cfg(feature = "deep")]
fn cut_limit(limit: f64, written: &str, warnings: &mut Vec<String>) -> u32 {
    let most = crate::deep::Location::MAX_LIMIT;
    if limit > f64::from(most) {
        let written = crate::error::abridged(written);
        warnings.push(alloc::format!("the limit of {written} iterations was cut to {most}"));
    }
    (limit as u32).min(most)
}
