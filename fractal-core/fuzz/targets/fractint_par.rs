//! Fractint's `.par` files.

#![no_main]

use fractal_core::formats::fractint;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let entries = fractint::parameters(bytes).into_iter().flatten();
    let saved = entries.take(4).flat_map(|entry| entry.parsed);
    saved
        .flat_map(|saved| saved.picture((4, 3), None, [bytes]).parsed)
        .for_each(fractal_fuzz::draw);
}
