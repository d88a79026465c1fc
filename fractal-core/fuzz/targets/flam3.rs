//! Flame files.

#![no_main]

use fractal_core::formats::flam3;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let library = b"<palette number='1' data='00ff8000 00102030'/>";
    let entries = flam3::read_with_palettes(bytes, library).into_iter().flatten();
    for flame in entries.take(2).flat_map(|entry| entry.parsed) {
        assert!(flame.points(0).take(300).all(|(point, _)| point.is_finite()));
        assert!(flame.taps().iter().all(|tap| tap.is_finite()));
        let again = flam3::read(flam3::write([&flame]).as_bytes()).unwrap().remove(0).parsed;
        assert_eq!(again.unwrap().transforms(), flame.transforms());
    }
}
