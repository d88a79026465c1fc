//! Checks that span several crates.

mod comments;
mod encoding;
mod layers;
mod lost_work;
mod promises;
mod saving;
