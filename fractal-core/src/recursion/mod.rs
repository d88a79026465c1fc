//! Recursion itself, small and exact: sequences, traces of calls, transition networks and melody.
//!
//! ```
//! use fractal_core::recursion::{self, factorial, fibonacci};
//!
//! assert_eq!((factorial::<u64>(10), fibonacci::<u64>(10)), (Some(3_628_800), Some(89)));
//! assert_eq!(factorial::<u64>(21), None);
//!
//! let nouns = recursion::fancy_noun();
//! for sentence in nouns.sentences(4, 7)?.take(10) {
//!     assert!(nouns.recognizes(&sentence)?);
//! }
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod melody;
mod network;
mod nouns;
mod recognize;
mod sentences;
mod sequences;
mod trace;

pub use melody::{Melody, Note, Notes};
pub use network::{Crossing, Graph, Network};
pub use nouns::{fancy_noun, noun_graphs, ornate_noun};
pub use sentences::Sentences;
pub use sequences::{Recurrence, factorial, fibonacci};
pub use trace::{Call, Event, Recurse, Trace, trace};
