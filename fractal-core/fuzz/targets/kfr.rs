//! `.kfr` files.

#![no_main]

use fractal_core::{deep::Reference, formats::kfr};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(location) = kfr::read(bytes) else { return };
    assert_eq!(kfr::read(kfr::write(&location).unwrap().as_bytes()).as_ref(), Ok(&location));
    if let Some(coloring) = kfr::coloring(bytes).unwrap() {
        let saved = kfr::write_colored(&location, &coloring).unwrap();
        assert_eq!(kfr::coloring(saved.as_bytes()), Ok(Some(coloring)));
    }
    let reference = Reference::new(&location.clone().with_limit(location.limit().min(70)), (3, 2));
    reference.unwrap().counts(&[(0.5, 0.5).into(), (1.5, 1.0).into()]);
}
