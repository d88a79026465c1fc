//! Colours pixels as Kalles Fraktaler does, by the settings that the core reads from a `.kfr` file.
//!
//! A sample's colour comes from the smooth counts of the 3×3 block round it. A transfer function of
//! the count, or of its gradient, is divided by the file's divisor and added to its offset. That
//! picks an entry of the cyclic table of 1,024 colours, which slope shading then lightens or darkens.
//!
//! | file | holds |
//! |---|---|
//! | `smoothing.rs` | from an escape to a smooth count |
//! | `phase.rs` | the triangle inequality average, which moves a colour further |
//! | `stencil.rs` | from a block of counts to their gradient |
//! | `paint.rs` | from a block of counts to a colour |
//! | `convert.rs` | conversion between a file's colouring and a [`Coloring`](super::Coloring) |

mod convert;
pub(super) mod paint;
pub(super) mod phase;
pub(super) mod smoothing;
mod stencil;
