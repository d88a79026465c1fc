//! Fractint's `.frm` files.

#![no_main]

use fractal_core::formats::fractint::{self, Picture};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let entries = fractint::formulas(bytes).into_iter().flatten();
    let scripts = entries.take(3).flat_map(|entry| entry.parsed);
    for script in scripts {
        Picture::new(&script, (4, 3)).into_iter().for_each(fractal_fuzz::draw);
        // A name may hold bytes that the reader takes for binary data.
        if let Ok(entries) = fractint::formulas(script.to_string().as_bytes()) {
            assert_eq!(entries[0].parsed, Ok(script));
        }
    }
}
