//! What several tests share.

use std::fmt::{Debug, Display};

use fractal_raster::Image;

/// Asserts an error whose message has `words` in it.
#[track_caller]
pub(crate) fn refused(result: Result<impl Debug, impl Display>, words: &str) {
    let message = result.map_err(|error| error.to_string()).unwrap_err();
    assert!(message.contains(words), "{words:?} is not in {message:?}");
}

/// Runs `work` on so many threads.
pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

pub(crate) fn decode(bytes: &[u8]) -> Image {
    Image::from_png(bytes).unwrap()
}

/// The area, in pixels, that black ink covers on white.
pub(crate) fn ink(image: &Image) -> f64 {
    image.rgba().chunks(4).map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum()
}
