//! What several tests share.

use std::fmt::{Debug, Display};
use std::io::Cursor;

use fractal_core::Color;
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

/// Reads an 8-bit RGB or RGBA PNG.
pub(crate) fn decode(bytes: &[u8]) -> Image {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().unwrap();
    let mut data = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut data).unwrap();
    let mut pixels = data.chunks(info.color_type.samples());
    let color = |p: &[u8]| Color::rgba(p[0], p[1], p[2], p.get(3).copied().unwrap_or(255));
    Image::from_fn((info.width, info.height), |_, _| color(pixels.next().unwrap())).unwrap()
}

/// The area, in pixels, that black ink covers on white.
pub(crate) fn ink(image: &Image) -> f64 {
    image.rgba().chunks(4).map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum()
}
