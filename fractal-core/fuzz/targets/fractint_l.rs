//! Fractint's `.l` files.

#![no_main]

use fractal_core::formats::fractint;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let entries = fractint::lsystems(bytes).into_iter().flatten();
    entries.take(3).flat_map(|entry| entry.parsed).for_each(fractal_fuzz::walk);
}
