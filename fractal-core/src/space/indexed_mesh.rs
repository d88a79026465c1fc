//! Meshes as the vertex and index buffers that a GPU takes.

use alloc::vec::Vec;
use core::f64::consts::PI;

use super::{Point3, Triangle3};
use crate::{Error, Result, error, memory};

/// The angle, in radians, under which two faces lie in one plane but for rounding. A choice.
const COPLANAR: f64 = 1e-6;

/// A mesh whose triangles share their vertices, with a normal at each vertex.
///
/// ```
/// use fractal_core::{menger, space::IndexedMesh};
///
/// // A cube has four vertices for each flat side, or eight in all if it is shaded as a ball.
/// assert_eq!(IndexedMesh::new(menger::triangles(0), 0.0)?.positions.len(), 24);
/// assert_eq!(IndexedMesh::new(menger::triangles(0), 2.0)?.positions.len(), 8);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[doc(alias = "vertex_buffer", alias = "index_buffer", alias = "weld")]
#[non_exhaustive]
pub struct IndexedMesh {
    /// The vertices' positions, in the order in which the triangles first use them.
    pub positions: Vec<[f32; 3]>,
    /// The unit normal of each vertex, which points out of the front.
    pub normals: Vec<[f32; 3]>,
    /// The three vertices of each triangle, anticlockwise as seen from its front.
    pub indices: Vec<u32>,
}

/// A corner of a triangle.
struct Corner {
    /// The bits of the corner's position in `f32`.
    position: [u32; 3],
    /// The corner's place in the index buffer.
    slot: u32,
    /// The angle between the triangle's sides there.
    angle: f64,
}

impl IndexedMesh {
    /// The most triangles in a mesh. A limit by choice: indexing takes up to 200 bytes for each.
    pub const MAX_TRIANGLES: usize = 1 << 26;

    /// Indexes `triangles`. Faces that meet at up to `crease_angle` radians are shaded as one
    /// smooth surface, so 0 gives flat shading and π leaves no crease.
    ///
    /// A corner's normal is the mean of those faces' normals, each weighted by its angle at that
    /// point. Corners are one vertex if they have the same position and normal in `f32`. A triangle
    /// with no area is left out. The time at each point grows as the square of the number of faces
    /// that meet there.
    ///
    /// # Errors
    /// If the angle is not from 0 to π, a point is not finite in `f32`, or the iterator is endless
    /// or past [`MAX_TRIANGLES`](Self::MAX_TRIANGLES).
    pub fn new(
        triangles: impl IntoIterator<Item: Into<Triangle3>>,
        crease_angle: f64,
    ) -> Result<Self> {
        let is_in_range = (0.0..=PI).contains(&crease_angle);
        error::require("the crease angle", crease_angle, is_in_range, "from 0 to π radians")?;
        let triangles = error::ending(triangles)?;
        check_count(triangles.size_hint().0)?;
        let mut face_normals = Vec::new();
        let mut corners = Vec::new();
        for (before, triangle) in triangles.enumerate() {
            check_count(before + 1)?;
            add_face(triangle.into(), &mut face_normals, &mut corners)?;
        }
        let mut mesh = Self::welded(corners, &face_normals, crease_angle)?;
        mesh.order_by_first_use()?;
        Ok(mesh)
    }

    /// Makes one vertex of the corners that have a position and a normal in common.
    #[cfg_attr(not(debug_assertions), inline)]
    fn welded(
        mut corners: Vec<Corner>,
        face_normals: &[Point3],
        crease_angle: f64,
    ) -> Result<Self> {
        // Rounding can take the cosine between opposite faces below −1.
        let widest = crease_angle + COPLANAR;
        let least_cosine = if widest < PI { libm::cos(widest) } else { f64::NEG_INFINITY };
        let face_normal = |corner: &Corner| face_normals[corner.slot as usize / 3];
        let mut mesh = Self { indices: memory::filled(0, corners.len())?, ..Self::default() };
        corners.sort_unstable_by_key(|corner| (corner.position, corner.slot));
        for meeting in corners.chunk_by(|a, b| a.position == b.position) {
            let first_vertex = mesh.normals.len();
            memory::reserve(&mut mesh.positions, meeting.len())?;
            memory::reserve(&mut mesh.normals, meeting.len())?;
            for corner in meeting {
                let own = face_normal(corner);
                let smooth = meeting.iter().filter(|it| face_normal(it).dot(own) >= least_cosine);
                let sum = smooth.fold(Point3::ORIGIN, |sum, it| sum + face_normal(it) * it.angle);
                // Faces that stand back to back cancel, and leave no direction but rounding's.
                let mean = sum.unit().filter(|_| sum.length() > COPLANAR * corner.angle);
                let normal = mean.unwrap_or(own).to_f32_array();
                let known = mesh.normals[first_vertex..].iter().position(|&it| it == normal);
                let vertex = known.map_or(mesh.normals.len(), |offset| first_vertex + offset);
                if known.is_none() {
                    mesh.positions.push(corner.position.map(f32::from_bits));
                    mesh.normals.push(normal);
                }
                mesh.indices[corner.slot as usize] = vertex as u32;
            }
        }
        Ok(mesh)
    }

    /// Renumbers the vertices, so that a GPU reads them in order.
    #[cfg_attr(not(debug_assertions), inline)]
    fn order_by_first_use(&mut self) -> Result<()> {
        const UNUSED: u32 = u32::MAX;
        let count = self.positions.len();
        let mut numbers = memory::filled(UNUSED, count)?;
        let mut positions = memory::with_capacity(count)?;
        let mut normals = memory::with_capacity(count)?;
        for index in &mut self.indices {
            let old = *index as usize;
            if numbers[old] == UNUSED {
                numbers[old] = positions.len() as u32;
                positions.push(self.positions[old]);
                normals.push(self.normals[old]);
            }
            *index = numbers[old];
        }
        (self.positions, self.normals) = (positions, normals);
        Ok(())
    }
}

#[inline]
fn check_count(triangles: usize) -> Result<usize> {
    error::at_most("the number of triangles", triangles, IndexedMesh::MAX_TRIANGLES)
}

/// Adds a triangle's normal and its three corners, unless it has no area.
#[cfg_attr(not(debug_assertions), inline)]
fn add_face(
    triangle: Triangle3,
    normals: &mut Vec<Point3>,
    corners: &mut Vec<Corner>,
) -> Result<()> {
    let is_lost = |point: &&Point3| !point.to_f32_array().iter().all(|number| number.is_finite());
    if let Some(point) = triangle.vertices.iter().find(is_lost) {
        return Err(Error::invalid("a point", point, "finite, and within 3e38 of the origin"));
    }
    let Some(normal) = triangle.normal() else { return Ok(()) };
    memory::reserve(normals, 1)?;
    memory::reserve(corners, 3)?;
    normals.push(normal);
    let [a, b, c] = triangle.vertices;
    for (point, next, last) in [(a, b, c), (b, c, a), (c, a, b)] {
        let (out, back) = (next - point, last - point);
        corners.push(Corner {
            // Adding 0 turns −0 into 0, so that equal positions have equal bits.
            position: point.to_f32_array().map(|number| (number + 0.0).to_bits()),
            slot: corners.len() as u32,
            angle: libm::atan2(out.cross(back).length(), out.dot(back)),
        });
    }
    Ok(())
}
