//! The mathematics of the Buddhabrot: the density of the points that orbits visit.
//!
//! Let c be uniform in a region, and let n be its escape count. The Buddhabrot's density at a pixel
//! is the expected number of z₁ … zₙ₋₁ that lie in it, counting only orbits that escape. The anti
//! form counts only those that reach the limit. Both are estimated by Monte Carlo integration.
//!
//! | file | holds |
//! |---|---|
//! | `strata.rs` | where the samples go: adaptive stratified sampling on a quadtree |
//! | `tracer.rs` | what a sample adds: its count by a `Batch`, and then its orbit by a `Replay` |
//!
//! The textbook loop stores each orbit as it goes, in case it escapes. It spends nearly all its
//! time on orbits that never do. A `Batch` dismisses those early, so iterating twice is far faster.

mod strata;
mod tracer;

pub use strata::{Cell, Strata};
pub use tracer::{Selection, Tracer};
