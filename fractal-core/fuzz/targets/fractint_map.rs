//! Fractint's `.map` files, and colours as text.

#![no_main]

use fractal_core::formats::fractint;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    if let Ok(palette) = fractint::palette(bytes) {
        assert_eq!(palette.colors().len(), 256);
    }
    if let Ok(color) = String::from_utf8_lossy(bytes).parse::<fractal_core::Color>() {
        assert_eq!(color.to_string().parse(), Ok(color));
    }
}
