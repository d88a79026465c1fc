//! What the targets share.

use fractal_core::lsystem::LSystem;

/// Checks that a system prints and parses back, and runs it.
pub fn walk(system: LSystem) {
    assert_eq!(system.to_string().parse().as_ref(), Ok(&system));
    if let Ok(count @ ..100_000) = system.count(2) {
        assert_eq!(system.symbols(2).unwrap().count() as u128, count);
        assert!(system.segments(2).unwrap().count() <= system.marks(2).unwrap().count());
    }
}
