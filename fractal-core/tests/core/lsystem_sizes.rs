//! What an L-system's iterators say of their length.

use fractal_core::lsystem::LSystem;
use proptest::prelude::*;

/// The lower bounds of its symbols, segments and marks.
fn bounds(text: &str, depth: u32) -> [usize; 3] {
    let system: LSystem = text.parse().unwrap();
    [
        system.symbols(depth).unwrap().size_hint().0,
        system.segments(depth).unwrap().size_hint().0,
        system.marks(depth).unwrap().size_hint().0,
    ]
}

#[test]
fn runaway_sizes_are_known_at_once() {
    assert_eq!(bounds("axiom: F\nF -> F-FF", 70), [usize::MAX - 1; 3]);
    assert_eq!(bounds("axiom: F\nF -> FF+F", 4096), [usize::MAX - 1; 3]);
    assert_eq!(bounds("axiom: F\nF -> F-FF", 4), [81 + 40, 81, 81]);
    assert_eq!(bounds("axiom: F\nF -> FF : 1\nF -> FFF : 1", 30), [1 << 30; 3]);
    assert_eq!(bounds("axiom: F(1)\nF(x) -> F(x/2)F(x/3)", 30), [1 << 30; 3]);
    assert_eq!(bounds("axiom: F\nF -> F[{f+f+f}%F]F", 20)[1..], [1 << 20; 2]);
    assert_eq!(bounds("axiom: F\nF -> FfF\nf -> fff", 30)[1..], [1 << 30; 2]);
}

#[test]
fn a_walk_that_may_stall_promises_nothing() {
    assert_eq!(bounds("axiom: X(1)FF\nX(a) -> X(a)+X(a)", 99)[1..], [0; 2]);
    assert_eq!(bounds("axiom: XFF\nX -> XX : 1\nX -> : 1", 99)[0], 0);
}

/// Checks the bound before each item. It is exact if the rules leave no doubt.
fn holds(mut items: impl Iterator + Clone, is_exact: bool) {
    for left in (0..=items.clone().count()).rev() {
        let least = items.size_hint().0;
        assert!(if is_exact { least == left } else { least <= left }, "{least} of {left}");
        items.next();
    }
    assert_eq!(items.size_hint().0, 0);
}

proptest! {
    #![proptest_config(crate::support::seeded(150))]

    #[test]
    fn the_lower_bound_is_true_at_all_times(
        f in "[FXf+]{0,3}(\\[[FX%]{0,3}\\])?[FX]{0,1}",
        x in "[FFXX+'%]{0,4}",
        rival in prop::option::of("[FX%]{0,2}"),
        depth in 0..4_u32,
    ) {
        let choice = rival.as_ref().map_or(String::new(), |word| format!(" : 1\nX -> {word} : 1"));
        let text = format!("axiom: F[XF]X\nF -> {f}\nX -> {x}{choice}");
        let system: LSystem = text.parse()?;
        holds(system.symbols(depth)?, rival.is_none());
        holds(system.segments(depth)?, rival.is_none());
        holds(system.marks(depth)?, rival.is_none());
    }
}
