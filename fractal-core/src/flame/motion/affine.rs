//! Rotating and interpolating affine maps.

use core::f64::consts::{PI, TAU};

use super::weighted::{Weighted, mean};
use crate::flame::Transform;
use crate::{Affine, Point};

/// The tolerance within which angles that are half a turn apart go round one agreed way. Tuned:
/// well above rounding error.
const TIE: f64 = 1e-10;
/// The logarithm of the length under which a column is interpolated linearly, and not by ratios. A
/// limit by choice, since a length of 0 has no logarithm.
const LEAST_LOG_LENGTH: f64 = -10.0;

/// Returns the transform with its linear part rotated by `angle`, if it is one that turns.
pub(super) fn rotated(transform: &Transform, angle: f64) -> Transform {
    let Affine { e, f, .. } = transform.affine;
    let affine = Affine { e, f, ..Affine::rotate(angle) * transform.affine };
    Transform {
        affine: if transform.is_turning { affine } else { transform.affine },
        ..transform.clone()
    }
}

/// Returns the weighted mean of each coefficient.
#[inline]
pub(super) fn linear(parts: &[Weighted<Affine>]) -> Affine {
    let entry = |entry: fn(&Affine) -> f64| mean(parts, entry);
    Affine::new(
        entry(|m| m.a),
        entry(|m| m.b),
        entry(|m| m.c),
        entry(|m| m.d),
        entry(|m| m.e),
        entry(|m| m.f),
    )
}

/// Returns the map with the weighted mean of each column's angle and log length. Angles are taken
/// within a turn after those of `start`, or else the shorter way round.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn polar(parts: &[Weighted<Affine>], start: Option<Affine>) -> Affine {
    let [first, second] = [0, 1].map(|axis| {
        let start = start.map(|map| angle(map, axis));
        let is_tiny = |part: &Weighted<Affine>| {
            libm::log(column(part.item, axis).length()) < LEAST_LOG_LENGTH
        };
        let length = if parts.iter().any(is_tiny) {
            mean(parts, |&map| column(map, axis).length())
        } else {
            libm::exp(mean(parts, |&map| libm::log(column(map, axis).length())))
        };
        let mut last = angle(parts[0].item, axis);
        let mut direction = 0.0;
        for part in parts {
            let least = start.unwrap_or(last - PI + TIE);
            let own = angle(part.item, axis);
            last = own - TAU * libm::floor((own - least) / TAU);
            direction += part.weight * last;
        }
        Point::new(libm::cos(direction), libm::sin(direction)) * length
    });
    Affine { a: first.x, b: second.x, c: first.y, d: second.y, ..linear(parts) }
}

fn column(map: Affine, axis: usize) -> Point {
    if axis == 0 { Point::new(map.a, map.c) } else { Point::new(map.b, map.d) }
}

/// Returns a column's angle. A column of no length takes the other's.
fn angle(map: Affine, axis: usize) -> f64 {
    let own = column(map, axis);
    let Point { x, y } = if own == Point::ORIGIN { column(map, 1 - axis) } else { own };
    libm::atan2(y, x)
}
