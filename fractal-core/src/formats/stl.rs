//! Meshes as binary STL, which 3D printers take.
//!
//! ```
//! use fractal_core::{formats::stl, tetrahedron};
//!
//! let mut file: Vec<u8> = Vec::new();
//! stl::write(tetrahedron::triangles(0), |bytes| Ok::<_, fractal_core::Error>(file.extend(bytes)))?;
//! assert_eq!(file.len(), 84 + 4 * 50);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::vec::Vec;

pub use super::mesh::MAX_TRIANGLES;
use super::mesh::{self, CHUNK_BYTES};
use crate::Error;
use crate::space::Triangle3;

/// The text of the header. It must not begin with "solid", which marks ASCII STL.
const HEADER: &[u8] = b"A mesh from fractal-core";
/// The length of the header. Fixed by the file format.
const HEADER_BYTES: usize = 80;

/// Writes triangles as a binary STL file, whose bytes go to `sink` in chunks. The triangles are
/// iterated twice, first to check them, and are never held in memory.
///
/// # Errors
/// If there are no triangles or over [`MAX_TRIANGLES`], if a coordinate is not finite as an `f32`,
/// or if `sink` fails. The triangles are checked before `sink` gets any bytes.
pub fn write<E: From<Error>>(
    triangles: impl IntoIterator<Item: Into<Triangle3>, IntoIter: Clone>,
    mut sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let triangles = triangles.into_iter();
    let count = mesh::checked_count(triangles.clone())?;
    let mut bytes = Vec::from(HEADER);
    bytes.resize(HEADER_BYTES, b' ');
    bytes.extend((count as u32).to_le_bytes());
    for triangle in triangles {
        let triangle: Triangle3 = triangle.into();
        let [a, b, c] = triangle.vertices;
        for point in [triangle.normal().unwrap_or_default(), a, b, c] {
            bytes
                .extend_from_slice(mesh::to_f32(point.into()).map(f32::to_le_bytes).as_flattened());
        }
        // The format leaves room for attributes.
        bytes.extend([0, 0]);
        if bytes.len() >= CHUNK_BYTES {
            sink(&bytes)?;
            bytes.clear();
        }
    }
    sink(&bytes)
}
