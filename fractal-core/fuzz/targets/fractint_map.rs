//! Fractint's `.map` files, other programs' gradients, and colours as text.

#![no_main]

use fractal_core::formats::{fractint, gradient};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    if let Ok(palette) = fractint::palette(bytes) {
        assert_eq!(palette.colors().len(), 256);
    }
    if let Ok(entry) = gradient::ggr(bytes) {
        assert_eq!(entry.parsed.unwrap().colors().len(), 1025);
    }
    for entry in gradient::ugr(bytes).unwrap_or_default() {
        assert!(entry.parsed.ok().is_none_or(|palette| palette.colors().len() == 400));
    }
    if let Ok(color) = String::from_utf8_lossy(bytes).parse::<fractal_core::Color>() {
        assert_eq!(color.to_string().parse(), Ok(color));
    }
}
