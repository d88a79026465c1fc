//! The SVG back end, tested by reading and rendering what it writes.

mod streaming;
mod support;
