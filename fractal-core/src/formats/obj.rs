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
use super::mesh::{self, CHUNK};
use crate::Error;
use crate::space::{Point3, Triangle3};

/// At least so many of the vertices that were last used are remembered, and at most twice as many.
const REMEMBERED: usize = 1 << 19;

/// Gives the bytes of a file to `sink`, piece by piece. The triangles are walked twice, first to
/// check them, and are never held in memory.
///
/// Faces that meet share their vertices, unless half a million others are written between them.
///
/// # Errors
/// As [`stl::write`](super::stl::write).
pub fn write<E: From<Error>>(
    triangles: impl IntoIterator<Item: Into<Triangle3>, IntoIter: Clone>,
    mut sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let triangles = triangles.into_iter();
    mesh::checked_count(triangles.clone())?;
    let mut writer = Writer::default();
    for triangle in triangles {
        writer.face(triangle.into());
        if writer.text.len() >= CHUNK {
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
    /// The number of each vertex, by its bits. When the first map is full, it replaces the second.
    recent: BTreeMap<[u32; 3], u32>,
    older: BTreeMap<[u32; 3], u32>,
}

impl Writer {
    #[cfg_attr(not(debug_assertions), inline)]
    fn face(&mut self, triangle: Triangle3) {
        let [a, b, c] = triangle.vertices.map(|vertex| self.number(vertex));
        writeln!(self.text, "f {a} {b} {c}").ok();
    }

    /// The number of a vertex, which is written if it is new.
    #[cfg_attr(not(debug_assertions), inline)]
    fn number(&mut self, vertex: Point3) -> u32 {
        if self.recent.len() >= REMEMBERED {
            self.older = core::mem::take(&mut self.recent);
        }
        let [x, y, z] = mesh::single(vertex.into());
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
