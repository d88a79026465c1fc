//! Points and meshes in the forms that game engines take.

use std::f64::consts::PI;

use fractal_core::space::{IndexedMesh, Point3, Segment3, Thickened, Triangle3};
use fractal_core::{Point, menger};

use crate::support::{close, refused};

fn vertices(mesh: &IndexedMesh) -> impl Iterator<Item = (Point3, Point3)> {
    let [positions, normals] = [&mesh.positions, &mesh.normals]
        .map(|list| list.iter().copied().map(Point3::from_f32_array));
    positions.zip(normals)
}

#[test]
fn points_change_in_place_and_round_to_single_precision() {
    let mut point = Point::from_f32_array([1.0, 2.0]);
    point += Point::new(4.0, 8.0);
    point *= 3.0;
    point -= Point::new(14.0, 27.0);
    point /= 10.0;
    assert_eq!((point, point.to_f32_array()), (Point::new(0.1, 0.3), [0.1, 0.3]));

    let mut point = Point3::from_f32_array([1.0, 2.0, 3.0]);
    point += Point3::new(4.0, 8.0, 1.0);
    point *= 3.0;
    point -= Point3::new(14.0, 27.0, 5.0);
    point /= 10.0;
    assert_eq!((point, point.to_f32_array()), (Point3::new(0.1, 0.3, 0.7), [0.1, 0.3, 0.7]));
}

#[cfg(feature = "mint")]
#[test]
fn points_in_space_go_through_mint() {
    let point = Point3::new(0.1, 2.0, -3.0);
    assert_eq!(mint::Point3::<f64>::from(point), [0.1, 2.0, -3.0].into());
    assert_eq!(mint::Vector3::<f32>::from(point), [0.1, 2.0, -3.0].into());
    assert_eq!(Point3::from(mint::Vector3 { x: 0.1, y: 2.0, z: -3.0 }), point);
    assert_eq!(Point3::from(mint::Point3 { x: 0.0_f32, y: 0.0, z: 1.0 }), Point3::Z);
}

#[test]
fn a_flat_mesh_keeps_each_triangle_and_its_normal() {
    let mesh = IndexedMesh::new(menger::triangles(2), 0.0).unwrap();
    assert_eq!(mesh.indices.len(), 3 * menger::triangles(2).len());
    let mut unused = 0;
    for (triangle, indices) in menger::triangles(2).zip(mesh.indices.chunks(3)) {
        for (corner, &index) in triangle.vertices.iter().zip(indices) {
            assert_eq!(mesh.positions[index as usize], corner.to_f32_array());
            assert_eq!(mesh.normals[index as usize], triangle.normal().unwrap().to_f32_array());
            assert!(index <= unused);
            unused = unused.max(index + 1);
        }
    }
    let all: Vec<_> = vertices(&mesh).collect();
    assert_eq!(all.len(), unused as usize);
    assert!((0..all.len()).all(|index| !all[..index].contains(&all[index])));
}

#[test]
fn a_smooth_cube_has_the_normals_of_a_ball_however_its_sides_are_cut() {
    let mesh = IndexedMesh::new(menger::triangles(0), PI).unwrap();
    assert_eq!(mesh.positions.len(), 8);
    let center = vertices(&mesh).fold(Point3::ORIGIN, |sum, (position, _)| sum + position) / 8.0;
    for (position, normal) in vertices(&mesh) {
        close(normal.distance((position - center) / position.distance(center)), 0.0, 1e-6);
    }
}

#[test]
fn a_tube_is_smooth_round_its_side_and_creased_at_its_caps() {
    let stem = Segment3::new(Point3::ORIGIN, Point3::Y);
    let tube = Thickened::new([stem], 0.2).unwrap().with_sides(16).unwrap();
    let mesh = IndexedMesh::new(tube, 0.5).unwrap();
    let side: Vec<_> = vertices(&mesh).filter(|(_, normal)| normal.y.abs() < 1e-6).collect();
    assert_eq!(side.len(), 2 * 16);
    for (position, normal) in side {
        close(normal.distance(Point3::new(position.x, 0.0, position.z) / 0.1), 0.0, 1e-6);
    }
}

#[test]
fn odd_triangles_give_unit_normals_or_an_error() {
    let [o, x, y] = [Point3::ORIGIN, Point3::X, Point3::Y];
    let sheet = [Triangle3::new(o, x, y), Triangle3::new(o, y, x), Triangle3::new(o, x, x)];
    let mesh = IndexedMesh::new(sheet, PI).unwrap();
    assert_eq!(mesh.normals, [[[0.0, 0.0, 1.0]; 3], [[0.0, 0.0, -1.0]; 3]].concat());
    assert_eq!(IndexedMesh::new([sheet[2]], 0.0), Ok(IndexedMesh::default()));

    refused(IndexedMesh::new(sheet, 30.0), "crease angle is 30.0, but must be from 0 to π");
    refused(IndexedMesh::new([Triangle3::new(o, x, y * 1e39)], 0.0), "within 3e38");
    refused(IndexedMesh::new([Triangle3::new(o, x, y * f64::NAN)], 0.0), "NaN");
    refused(IndexedMesh::new(std::iter::repeat(sheet[0]), 0.0), "endless");
    refused(IndexedMesh::new(menger::triangles(6), 0.0), "the number of triangles");
}
