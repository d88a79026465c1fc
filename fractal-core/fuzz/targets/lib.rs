//! What the targets share.

use fractal_core::deep::{Location, Reference};
use fractal_core::formats::fractint::Picture;
use fractal_core::formats::kfr;
use fractal_core::lsystem::LSystem;
use fractal_core::{Point, Simd};

/// Checks that a system prints and parses back, and runs it.
pub fn walk(system: LSystem) {
    assert_eq!(system.to_string().parse().as_ref(), Ok(&system));
    if let Ok(count @ ..100_000) = system.count(2) {
        assert_eq!(system.symbols(2).unwrap().count() as u128, count);
        assert_eq!(system.marks_3d(2).unwrap().count(), system.marks(2).unwrap().count());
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

/// Checks that a location is saved and read back, and follows two of its pixels.
pub fn visit(location: &Location) {
    let saved = kfr::read(kfr::write(location).unwrap().as_bytes()).unwrap();
    // Angles are saved in degrees, which may change their last bit.
    let turned = saved.with_rotation(location.rotation()).unwrap();
    assert_eq!(&turned.with_stretch(location.stretch()).unwrap(), location);
    let reference = Reference::new(&location.clone().with_limit(location.limit().min(70)), (3, 2));
    reference.unwrap().counts(&[(0.5, 0.5).into(), (1.5, 1.0).into()]);
}
