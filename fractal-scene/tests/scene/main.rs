//! Scenes, from outside.

mod drawing;
mod films;
mod formulas;
mod growth;
mod print;
mod sources;
mod storing;
mod text;
mod travel;

use std::fmt::{Debug, Display};

use fractal_raster::Image;
use fractal_scene::{Scene, Source};

const SIZE: (u32, u32) = (64, 48);

/// A small picture of a subject, with some `key=value` changes.
#[track_caller]
fn small(name: &str, changes: &str) -> Scene {
    let change = |scene: Scene, change: &str| {
        let (key, value) = change.split_once('=').unwrap();
        scene.with(key, value).unwrap()
    };
    changes.split_whitespace().fold(Scene::named(name).unwrap().with_size(SIZE).unwrap(), change)
}

/// The scene in a file's bytes.
#[track_caller]
fn opened(bytes: impl AsRef<[u8]>, file_name: &str) -> Scene {
    Source::from_bytes(bytes.as_ref(), file_name).unwrap().scene(None).unwrap().scene
}

/// Asserts an error whose message has `words` in it.
#[track_caller]
fn refused(result: Result<impl Debug, impl Display>, words: &str) {
    let message = result.map_err(|error| error.to_string()).unwrap_err();
    assert!(message.contains(words), "{words:?} is not in {message:?}");
}

/// The share of pixels in which two pictures differ by over so many levels.
fn share_differing(first: &[u8], second: &[u8], levels: u8) -> f64 {
    assert_eq!(first.len(), second.len());
    let differs = |(a, b): &(&[u8], &[u8])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > levels);
    first.chunks(4).zip(second.chunks(4)).filter(differs).count() as f64 / (first.len() / 4) as f64
}

/// The share of pixels that differ from the top left one.
fn share_inked(image: &Image) -> f64 {
    let plain = Image::new(image.size(), image.get(0, 0).unwrap()).unwrap();
    share_differing(image.rgba(), plain.rgba(), 8)
}
