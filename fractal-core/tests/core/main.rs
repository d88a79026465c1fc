//! The core, tested through its public API.

mod curves;
mod escape;
mod geometry;
mod ifs;
mod support;
