//! Meshes as Wavefront OBJ, which modelling programs and game engines take.
//!
//! ```
//! use fractal_core::{formats::obj, menger};
//!
//! let mut file: Vec<u8> = Vec::new();
//! obj::write(menger::triangles(0), |bytes| Ok::<_, fractal_core::Error>(file.extend(bytes)))?;
//! let text = String::from_utf8(file).unwrap();
//! assert_eq!([text.matches("v ").count(), text.matches("f ").count()], [8, 12]);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt::Write;

pub use super::mesh::MAX_TRIANGLES;
use super::mesh::{self, CHUNK_BYTES};
use crate::Error;
use crate::space::{Point3, Triangle3};

/// The size of each of the two generations of the vertex cache. A limit by choice, which bounds the
/// memory.
const CACHE_SIZE: usize = 1 << 19;

/// Writes triangles as an OBJ file, whose bytes go to `sink` in chunks. The triangles are iterated
/// twice, first to check them, and are never held in memory.
///
/// Faces that meet share their vertices, unless half a million others are written between them.
///
/// # Errors
/// The errors are those of [`stl::write`](super::stl::write).
pub fn write<E: From<Error>>(
    triangles: impl IntoIterator<Item: Into<Triangle3>, IntoIter: Clone>,
    mut sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let triangles = triangles.into_iter();
    mesh::checked_count(triangles.clone())?;
    let mut writer = Writer::default();
    for triangle in triangles {
        writer.face(triangle.into());
        if writer.text.len() >= CHUNK_BYTES {
            sink(writer.text.as_bytes())?;
            writer.text.clear();
        }
    }
    sink(writer.text.as_bytes())
}

#[derive(Default)]
struct Writer {
    text: String,
    vertices: u32,
    /// The index of each recently used vertex, by its bits. When this map is full, it replaces
    /// `older`.
    recent: BTreeMap<[u32; 3], u32>,
    older: BTreeMap<[u32; 3], u32>,
}

impl Writer {
    #[cfg_attr(not(debug_assertions), inline)]
    fn face(&mut self, triangle: Triangle3) {
        let [a, b, c] = triangle.vertices.map(|vertex| self.number(vertex));
        writeln!(self.text, "f {a} {b} {c}").ok();
    }

    /// Returns the index of a vertex, from 1, and writes the vertex if it is not in the cache.
    #[cfg_attr(not(debug_assertions), inline)]
    fn number(&mut self, vertex: Point3) -> u32 {
        if self.recent.len() >= CACHE_SIZE {
            self.older = core::mem::take(&mut self.recent);
        }
        let [x, y, z] = mesh::to_f32(vertex.into());
        let key = [x, y, z].map(f32::to_bits);
        *self.recent.entry(key).or_insert_with(|| {
            self.older.get(&key).copied().unwrap_or_else(|| {
                writeln!(self.text, "v {x:?} {y:?} {z:?}").ok();
                self.vertices += 1;
                self.vertices
            })
        })
    }
}
