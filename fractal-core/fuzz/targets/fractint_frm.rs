//! Fractint's `.frm` files.

#![no_main]

use fractal_core::formats::fractint::{self, Picture};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let entries = fractint::formulas(bytes).into_iter().flatten();
    let scripts = entries.take(3).flat_map(|entry| entry.parsed);
    scripts.flat_map(|script| Picture::new(&script, (4, 3))).for_each(fractal_fuzz::draw);
}
