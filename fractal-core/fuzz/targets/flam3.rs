//! Flame files.

#![no_main]

use fractal_core::{flame::Motion, formats::flam3};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let library = b"<palette number='1' data='00ff8000 00102030'/>";
    let entries = flam3::read_with_palettes(bytes, library).into_iter().flatten();
    let flames: Vec<_> = entries.take(2).flat_map(|entry| entry.parsed).collect();
    if let Ok(Ok(between)) =
        Motion::new(flames.clone()).map(|motion| motion.at(motion.time_of(3.0, 8)))
    {
        assert!(between.points(0).take(300).all(|(point, _)| point.is_finite()));
    }
    for flame in flames {
        assert!(flame.points(0).take(300).all(|(point, _)| point.is_finite()));
        assert!(flame.taps().iter().all(|tap| tap.is_finite()));
        let again = flam3::read(flam3::write([&flame]).as_bytes()).unwrap().remove(0).parsed;
        assert_eq!(again.unwrap().transforms(), flame.transforms());
    }
}
