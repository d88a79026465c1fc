//! Fractint's `.ifs` files.

#![no_main]

use fractal_core::formats::fractint;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    for attractor in
        fractint::ifs(bytes).into_iter().flatten().take(2).flat_map(|entry| entry.parsed)
    {
        assert!(attractor.points(0).take(500).count() == 500);
        attractor.bounds();
    }
}
