//! PNG files. While fuzzing, the png crate checks no checksums.

#![no_main]

use fractal_raster::{Bitmap, Image};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    // A header may ask for gigabytes, which is within the limits but would stop the fuzzer.
    let side = |at: usize| {
        bytes.get(at..at + 4).map_or(0, |four| u32::from_be_bytes(four.try_into().unwrap()))
    };
    if u64::from(side(16)) * u64::from(side(20)) > 1 << 16 {
        return;
    }
    let Ok(image) = Image::from_png(bytes) else { return };
    assert_eq!(Bitmap::from_png(bytes, None).unwrap().size(), image.size());
    let mut written = Vec::new();
    image.write_png(&mut written).unwrap();
    assert_eq!(Image::from_png(&written).unwrap(), image);
}
