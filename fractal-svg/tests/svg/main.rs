//! The SVG back end, tested by reading and rendering what it writes.

mod nested;
mod plotter;
mod print;
mod streaming;
mod support;
mod union;
