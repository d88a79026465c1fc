//! Lattice text.

#![no_main]

use fractal_core::lattice::Lattice;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(lattice) = String::from_utf8_lossy(bytes).parse::<Lattice>() else { return };
    assert_eq!(lattice.to_string().parse().as_ref(), Ok(&lattice));
    assert!(lattice.points(3).unwrap().take(99).all(|point| point.is_finite()));
    assert!(lattice.radius_of_gyration(3).unwrap() <= lattice.diameter(3).unwrap());
}
