//! Padding transforms, which stand in for those that a key frame lacks. Each is near the identity,
//! and can become its neighbour's transform without passing through a smear.

use alloc::vec::Vec;

use crate::Affine;
use crate::flame::{Transform, Variation};

/// Variations that turn the plane inside out. Their padding is a half turn with `linear` at weight
/// −1.
const INVERTING: [&str; 7] =
    ["spherical", "ngon", "julian", "juliascope", "polar", "wedge_sph", "wedge_julia"];
/// Variations that are the identity with these parameters.
const NEUTRAL: [(&str, &[(&str, f64)]); 7] = [
    ("rectangles", &[("x", 0.0), ("y", 0.0)]),
    ("rings2", &[("val", 0.0)]),
    ("fan2", &[("x", 0.0), ("y", 0.0)]),
    ("blob", &[("low", 1.0), ("high", 1.0), ("waves", 1.0)]),
    ("perspective", &[("angle", 0.0)]),
    ("curl", &[("c1", 0.0), ("c2", 0.0)]),
    ("super_shape", &[("n1", 2.0), ("n2", 2.0), ("n3", 2.0), ("rnd", 0.0), ("holes", 0.0)]),
];
/// Variations that only swap x and y, if the affine map has no translation.
const SWAPPING: [(&str, &[(&str, f64)]); 2] = [("fan", &[]), ("rings", &[])];

/// Returns `blank` with a map and variations that suit the transforms of the keys before and after
/// `at`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn padding_for(
    blank: &Transform,
    keys: &[Option<&Transform>],
    at: usize,
    is_polar: bool,
) -> Transform {
    let neighbors = keys[at.saturating_sub(1)..keys.len().min(at + 2)].iter().flatten();
    let used = |name: &str| {
        neighbors.clone().find_map(|other| other.variation(name).filter(|own| own.weight > 0.0))
    };
    let neutral = |(name, parameters): &(&str, &[(&str, f64)])| {
        let set = |own: Variation, &(name, value)| own.with_parameter(name, value).ok();
        parameters.iter().try_fold(used(name)?.clone(), set)
    };
    let neutral = |table: &[_]| -> Vec<Variation> { table.iter().filter_map(neutral).collect() };
    let linear = || Vec::from_iter(Variation::new("linear", 1.0));

    let (affine, variations, total) =
        if is_polar && INVERTING.iter().any(|name| used(name).is_some()) {
            (Affine::new(-1.0, 0.0, 0.0, -1.0, 0.0, 0.0), linear(), -1.0)
        } else if !neutral(&NEUTRAL).is_empty() {
            (Affine::IDENTITY, neutral(&NEUTRAL), 1.0)
        } else if !neutral(&SWAPPING).is_empty() {
            (Affine::new(0.0, 1.0, 1.0, 0.0, 0.0, 0.0), neutral(&SWAPPING), 1.0)
        } else {
            (Affine::IDENTITY, linear(), 1.0)
        };
    let weight = total / variations.len() as f64;
    let bare = Transform { affine, is_turning: blank.is_turning && is_polar, ..blank.clone() };
    variations
        .into_iter()
        .map(|own| Variation { weight, ..own })
        .fold(bare, Transform::with_variation)
}
