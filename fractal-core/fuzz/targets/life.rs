//! Life files.

#![no_main]

use fractal_core::{formats::life, life::Universe};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(pattern) = life::read(bytes) else { return };
    let Ok(mut universe) = Universe::with_budget(&pattern, 1 << 20) else { return };
    universe.advance(21).ok();
    assert_eq!(universe.bounds().is_some(), universe.population() > 0);
    if universe.population() < 2000 {
        let pattern = universe.pattern().unwrap();
        assert_eq!(life::read(life::write(&pattern).unwrap().as_bytes()), Ok(pattern));
    }
}
