//! Our L-system text.

#![no_main]

use fractal_core::formats;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(text) = formats::decode(bytes) else { return };
    text.parse().into_iter().for_each(fractal_fuzz::walk);
}
