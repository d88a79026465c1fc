//! The Sierpinski tetrahedron.
//!
//! Each tetrahedron is replaced by four of half its size, one at each corner. There are 4ᵈ at depth
//! d. Their volume is (1/2)ᵈ of the first's, and their area never changes. The dimension is 2.
//!
//! ```
//! assert_eq!(fractal_core::tetrahedron::triangles(3).len(), 4 * 64);
//! ```

use core::ops::Range;

use crate::indexed::indexed_iterator;
use crate::math::SQRT_3;
use crate::space::{Point3, Triangle3};
use crate::{Result, error};

/// The greatest depth at which the count fits `usize`.
pub const MAX_DEPTH: u32 = crate::substitution::deepest(4, 4, false);

/// The height of a regular tetrahedron. Derived: √(2/3), for edges of 1.
const HEIGHT: f64 = core::f64::consts::SQRT_2 / SQRT_3;
const CORNERS: [Point3; 4] = [
    Point3::ORIGIN,
    Point3::X,
    Point3::new(0.5, 0.0, SQRT_3 / 2.0),
    Point3::new(0.5, HEIGHT, SQRT_3 / 6.0),
];
/// The corners of each face, anticlockwise from outside.
const FACES: [[usize; 3]; 4] = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]];

/// Returns the faces at `depth`. The whole tetrahedron has edges of 1, and stands on the plane y =
/// 0.
///
/// # Panics
/// If `depth` is past [`MAX_DEPTH`]. [`Triangles::new`] returns the error instead.
#[track_caller]
#[doc(alias = "tetrix")]
pub fn triangles(depth: u32) -> Triangles {
    error::or_panic(Triangles::new(depth))
}

/// The four faces of each tetrahedron, in constant memory. Those that touch share a corner exactly.
#[derive(Clone, Debug)]
pub struct Triangles {
    depth: u32,
    range: Range<usize>,
}

impl Triangles {
    /// Returns the faces at `depth`.
    ///
    /// # Errors
    /// If `depth` is past [`MAX_DEPTH`].
    pub fn new(depth: u32) -> Result<Self> {
        let depth = error::at_most("the depth", depth, MAX_DEPTH)?;
        Ok(Self { depth, range: 0..4 << (2 * depth) })
    }

    #[inline]
    fn item(&self, index: usize) -> Triangle3 {
        // A vertex has integer barycentric weights that add up to 2ᵈ.
        let mut weights = [0_u64; 4];
        for level in 0..self.depth {
            weights[index >> (2 * level + 2) & 3] += 1 << level;
        }
        debug_assert_eq!(weights.iter().sum::<u64>() + 1, 1 << self.depth);
        let vertex = |corner: usize| {
            let mut weights = weights;
            weights[corner] += 1;
            let parts = CORNERS.iter().zip(weights).map(|(&corner, weight)| corner * weight as f64);
            parts.fold(Point3::ORIGIN, |sum, part| sum + part) / (1_u64 << self.depth) as f64
        };
        Triangle3 { vertices: FACES[index % 4].map(vertex) }
    }
}

indexed_iterator!([] Triangles => Triangle3);
