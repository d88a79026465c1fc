//! `.kfr` files.

#![no_main]

use fractal_core::formats::kfr;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(location) = kfr::read(bytes) else { return };
    if let Some(coloring) = kfr::coloring(bytes).unwrap() {
        let saved = kfr::write_colored(&location, &coloring).unwrap();
        assert_eq!(kfr::coloring(saved.as_bytes()), Ok(Some(coloring)));
    }
    fractal_fuzz::visit(&location);
}
