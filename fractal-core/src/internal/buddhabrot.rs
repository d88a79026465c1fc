//! What the Buddhabrot's renderer needs: where to sample, and what each sample visits.

pub use crate::escape::buddhabrot::{Cell, Selection, Strata, Tracer};
pub use crate::escape::replay::Replay;
