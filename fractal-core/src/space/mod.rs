//! Three dimensions: points, lines and faces, a camera to draw them, and meshes.
//!
//! The axes are right-handed: with x to the right and y up, z points at the viewer. A mesh is any
//! iterator of [`Triangle3`], which [`formats::obj`](crate::formats::obj) and
//! [`formats::stl`](crate::formats::stl) write, and which [`IndexedMesh`] prepares for a GPU.
//!
//! ```
//! use fractal_core::{menger, space::Camera};
//!
//! // Shapes for any surface, the farthest first. Half of the faces look away.
//! let shapes = Camera::default().with_back_faces(false).project(menger::triangles(1))?;
//! assert_eq!(shapes.len(), 72);
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod camera;
mod history;
mod indexed_mesh;
mod mesh;
mod point;
mod polygon;
mod shape;

pub use camera::{Camera, Seen};
pub use indexed_mesh::IndexedMesh;
pub use mesh::Thickened;
pub use point::Point3;
pub use shape::{Outline3, Segment3, Shape3, Triangle3};
