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
use super::mesh::{self, CHUNK};
use crate::Error;
use crate::space::Triangle3;

/// A header that began with "solid" would be taken for the text form.
const HEADER: &[u8] = b"A mesh from fractal-core";
const HEADER_BYTES: usize = 80;

/// Gives the bytes of a file to `sink`, piece by piece. The triangles are walked twice, first to
/// check them, and are never held in memory.
///
/// # Errors
/// If `sink` fails. Before it gets a byte: if there are no triangles or over [`MAX_TRIANGLES`], or a
/// coordinate is not finite as an `f32`.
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
                .extend_from_slice(mesh::single(point.into()).map(f32::to_le_bytes).as_flattened());
        }
        // The format leaves room for attributes.
        bytes.extend([0, 0]);
        if bytes.len() >= CHUNK {
            sink(&bytes)?;
            bytes.clear();
        }
    }
    sink(&bytes)
}
