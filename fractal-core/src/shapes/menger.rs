//! The Menger sponge.
//!
//! Each cube is cut in 27, and loses the middle one and those in the middles of its faces. There are
//! 20ᵈ cubes at depth d, with a volume of (20/27)ᵈ. The dimension is ln 20 / ln 3.
//!
//! ```
//! use fractal_core::menger;
//!
//! // Its surface has 2·20ᵈ + 4·8ᵈ squares.
//! assert_eq!(menger::triangles(2).count(), 2 * (2 * 400 + 4 * 64));
//! ```

use core::iter::FusedIterator;
use core::ops::Range;

use crate::space::{Point3, Triangle3};
use crate::{Result, error};

/// The greatest depth at which the count fits `usize`.
pub const MAX_DEPTH: u32 = crate::substitution::deepest(CUBE_TRIANGLES, KEPT.len(), false);

/// The triangles of one cube. Derived: two for each of six faces.
const CUBE_TRIANGLES: usize = 12;
/// The cubes that are kept: eight in the front layer, four in the middle and eight behind.
#[rustfmt::skip]
const KEPT: [[u64; 3]; 20] = [
    [0, 0, 0], [1, 0, 0], [2, 0, 0], [0, 1, 0], [2, 1, 0], [0, 2, 0], [1, 2, 0], [2, 2, 0],
    [0, 0, 1], [2, 0, 1], [0, 2, 1], [2, 2, 1],
    [0, 0, 2], [1, 0, 2], [2, 0, 2], [0, 1, 2], [2, 1, 2], [0, 2, 2], [1, 2, 2], [2, 2, 2],
];

/// Returns the closed surface of the sponge in the unit cube, at `depth`.
///
/// # Panics
/// If `depth` is past [`MAX_DEPTH`]. [`Triangles::new`] returns the error instead.
#[track_caller]
pub fn triangles(depth: u32) -> Triangles {
    error::or_panic(Triangles::new(depth))
}

/// The surface of a sponge, in constant memory. Faces between two cubes are left out.
#[derive(Clone, Debug)]
pub struct Triangles {
    depth: u32,
    /// The triangles of all the cubes, hidden or not.
    candidates: Range<usize>,
    remaining: usize,
}

impl Triangles {
    /// Returns the sponge's surface at `depth`.
    ///
    /// # Errors
    /// If `depth` is past [`MAX_DEPTH`].
    pub fn new(depth: u32) -> Result<Self> {
        let depth = error::at_most("the depth", depth, MAX_DEPTH)?;
        let cubes = KEPT.len().pow(depth);
        let squares = 2 * cubes + 4 * 8_usize.pow(depth);
        Ok(Self { depth, candidates: 0..CUBE_TRIANGLES * cubes, remaining: 2 * squares })
    }

    /// Returns the candidate triangle at `index`, unless a neighbouring cube hides it.
    #[inline]
    fn exposed(&self, index: usize) -> Option<Triangle3> {
        let mut corner = [0; 3];
        let mut path = index / CUBE_TRIANGLES;
        let mut side = 1;
        for _ in 0..self.depth {
            let step = KEPT[path % KEPT.len()];
            corner = [0, 1, 2].map(|axis| corner[axis] + side * step[axis]);
            path /= KEPT.len();
            side *= 3;
        }

        let axis = index % CUBE_TRIANGLES / 4;
        let is_far = index % 4 >= 2;
        let mut neighbour = corner;
        neighbour[axis] = if is_far { corner[axis] + 1 } else { corner[axis].wrapping_sub(1) };
        if neighbour[axis] < side && is_solid(neighbour) {
            return None;
        }
        corner[axis] += u64::from(is_far);
        let mut square = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[right, up]| {
            let mut vertex = corner;
            vertex[(axis + 1) % 3] += right;
            vertex[(axis + 2) % 3] += up;
            Point3::from(vertex.map(|steps| steps as f64 / side as f64))
        });
        if !is_far {
            square.reverse();
        }
        Some(Triangle3::halves(square)[index % 2])
    }
}

/// Returns whether a cube is in the sponge: at most one of its coordinates has a 1 in each ternary
/// place.
#[inline]
fn is_solid(mut cube: [u64; 3]) -> bool {
    while cube != [0; 3] {
        if cube.iter().filter(|&&steps| steps % 3 == 1).count() > 1 {
            return false;
        }
        cube = cube.map(|steps| steps / 3);
    }
    true
}

impl Iterator for Triangles {
    type Item = Triangle3;

    #[inline]
    fn next(&mut self) -> Option<Triangle3> {
        self.remaining = self.remaining.checked_sub(1)?;
        loop {
            let index = self.candidates.next()?;
            if let Some(triangle) = self.exposed(index) {
                return Some(triangle);
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Triangles {}
impl FusedIterator for Triangles {}
