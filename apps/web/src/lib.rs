//! What the playground's page calls: it opens a text or a file, changes its scene and draws it.
//!
//! Errors are the library's own messages. Structured values cross to JavaScript as JSON, in the
//! shapes that `page/types.js` gives.

mod catalogue;
mod control;
mod description;
mod editor;
mod fault;
mod format_2;
mod painting;
mod saving;
mod sketch;
mod specimen;
mod view;

use fractal_core::formats;
use wasm_bindgen::prelude::wasm_bindgen;

pub use self::catalogue::{catalogue, scene_text, thumbnail};
pub use self::painting::Painting;
pub use self::sketch::Sketch;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;
/// Columns and rows.
type Size = (u32, u32);

/// Runs `work`, and turns its error into the text that JavaScript catches.
fn reported<T>(work: impl FnOnce() -> Outcome<T>) -> Result<T, String> {
    work().map_err(|error| error.to_string())
}

/// Returns a file's text, in whichever encoding it has, unless the file is not text.
#[wasm_bindgen]
pub fn text_of(bytes: &[u8]) -> Option<String> {
    formats::decode(bytes).ok().map(String::from)
}
