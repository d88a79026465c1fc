//! Repairing xaos that flam3 refuses, and that editors write and draw.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::flame::Transform;

/// Where a transform's xaos lets no transform follow it, lets the first that has a weight follow.
/// Fractorium also goes on to the first.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn repair(transforms: &mut [Transform], warnings: &mut Vec<String>) {
    let weights: Vec<f64> = transforms.iter().map(Transform::weight).collect();
    let Some(first) = weights.iter().position(|&weight| weight > 0.0) else { return };
    for (number, transform) in (1..).zip(transforms) {
        let factor = |index: usize| transform.xaos.get(index).copied().unwrap_or(1.0);
        if weights.iter().enumerate().any(|(index, weight)| weight * factor(index) > 0.0) {
            continue;
        }
        transform.xaos = (0..weights.len()).map(|index| f64::from(index == first)).collect();
        if first > 0 && transform.weight > 0.0 {
            warnings.push(format!(
                "the xaos of transform {number} lets none follow it, and the first has no weight, \
                 so transform {} follows",
                first + 1
            ));
        }
    }
}
