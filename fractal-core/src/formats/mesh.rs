//! The checks and limits that the STL and OBJ writers share.

use crate::space::Triangle3;
use crate::{Error, Result, error};

/// The most triangles in a file. This is a limit by choice, and makes 13 GB of STL.
pub const MAX_TRIANGLES: usize = 1 << 28;
/// The number of bytes that a writer buffers before it calls its sink. A size by choice.
pub(super) const CHUNK_BYTES: usize = 1 << 16;

/// Counts the triangles, and checks that all of them can be written.
pub(super) fn checked_count(triangles: impl Iterator<Item: Into<Triangle3>>) -> Result<usize> {
    let name = "the number of triangles";
    let triangles = error::ending(triangles)?;
    let checked = |count| {
        error::at_most(name, count, MAX_TRIANGLES)
            .map_err(|error| error.with_advice("lower the depth"))
    };
    checked(triangles.size_hint().0)?;
    let mut count = 0;
    for triangle in triangles {
        count = checked(count + 1)?;
        for vertex in triangle.into().vertices {
            if !to_f32(vertex.into()).iter().all(|number| number.is_finite()) {
                return Err(Error::invalid(
                    "a point",
                    vertex,
                    "finite, and within 3e38 of the origin",
                ));
            }
        }
    }
    error::at_least("triangles in the mesh", count, 1)
}

/// Rounds a point to the single precision that mesh programs use. Adding 0 turns −0 into 0, so that
/// equal vertices have equal bits.
#[inline]
pub(super) fn to_f32(point: [f64; 3]) -> [f32; 3] {
    point.map(|number| number as f32 + 0.0)
}
