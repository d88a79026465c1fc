//! What the targets share.

use fractal_core::formats::fractint::Picture;
use fractal_core::lsystem::LSystem;
use fractal_core::{Point, Simd};

/// Checks that a system prints and parses back, and runs it.
pub fn walk(system: LSystem) {
    assert_eq!(system.to_string().parse().as_ref(), Ok(&system));
    if let Ok(count @ ..100_000) = system.count(2) {
        assert_eq!(system.symbols(2).unwrap().count() as u128, count);
        assert!(system.segments(2).unwrap().count() <= system.marks(2).unwrap().count());
    }
}

/// Checks that a picture has the same colours with vector instructions and without.
pub fn draw(picture: Picture) {
    let limit = picture.limit().min(50);
    let picture = picture.with_limit(limit).with_symmetry(true);
    let places = [(0.5, 0.5), (1.5, 1.5), (2.0, 1.5), (3.5, 2.5)].map(Point::from);
    assert_eq!(picture.indices(&places, Simd::best()), picture.indices(&places, Simd::NONE));
}
