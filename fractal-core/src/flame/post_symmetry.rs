//! JWildfire's post-symmetry: copies of the whole picture, which are never fed back.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use crate::{Affine, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PostSymmetry {
    pub(crate) center: Point,
    pub(crate) arrangement: SymmetryKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    not(any(feature = "flam3", feature = "serde")),
    expect(dead_code, reason = "only files give it")
)]
pub(crate) enum SymmetryKind {
    /// Copies that are rotated evenly about the centre, with their number.
    Rotational(u32),
    /// A copy that is moved by half of `distance` and rotated back by `degrees`, and its mirror
    /// image.
    Mirrored { flips_x: bool, distance: f64, degrees: f64 },
}

impl PostSymmetry {
    /// Returns the map to each copy.
    pub(super) fn maps(self) -> Vec<Affine> {
        let Point { x, y } = self.center;
        let centered = |map| Affine::translate(x, y) * map * Affine::translate(-x, -y);
        match self.arrangement {
            SymmetryKind::Rotational(order) => {
                let turn = |index| Affine::rotate(TAU * f64::from(index) / f64::from(order));
                (0..order).map(turn).map(centered).collect()
            }
            SymmetryKind::Mirrored { flips_x, distance, degrees } => {
                let (shift, mirror) = if flips_x {
                    (
                        Affine::translate(distance / 2.0, 0.0),
                        Affine::new(-1.0, 0.0, 0.0, 1.0, 0.0, 0.0),
                    )
                } else {
                    (Affine::translate(0.0, distance / 2.0), Affine::FLIP_Y)
                };
                let first = Affine::rotate(-degrees.to_radians()) * shift;
                [first, mirror * first].map(centered).into()
            }
        }
    }
}
