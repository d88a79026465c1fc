//! Checks that span several crates.

mod comments;
mod encoding;
mod io_errors;
mod layers;
mod lost_work;
mod notebooks;
mod pdf;
mod promises;
mod saving;
