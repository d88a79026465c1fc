//! Three dimensions.

use fractal_core::lsystem::{self, Mark3, Marks3};
use fractal_core::mountain::Terrain;
use fractal_core::space::{Camera, Point3, Thickened, Triangle3};
use fractal_core::{Color, Palette, menger, tetrahedron};
use fractal_raster::Image;

use crate::page::{Gallery, Outcome, fitted};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Three dimensions")?;
    let solid = Camera::default().with_back_faces(false).with_perspective(5.0)?;
    let above = Camera::new(Point3::new(0.5, -1.0, 0.6), Point3::Z)?.with_back_faces(false);
    macro_rules! mesh {
        ($title:expr, $call:expr, $camera:expr, $color:expr) => {
            if let Some(path) = gallery.add($title, stringify!($call), &["png", "stl"])? {
                let triangles = $call;
                shaded(triangles.clone(), $camera, $color)?.save(path.with_extension("png"))?;
                fractal_raster::save_mesh(path.with_extension("stl"), triangles)?;
            }
        };
    }
    mesh!("Menger sponge", menger::triangles(3), &solid, 0x9cc7f5);
    mesh!(
        "Sierpiński tetrahedron",
        tetrahedron::triangles(5),
        &Camera::orbiting(0.2, 0.3)?.with_back_faces(false),
        0xffb24f
    );
    mesh!(
        "Hilbert curve in space",
        Thickened::new(lsystem::hilbert_3d().marks_3d(2)?, 0.25)?,
        &solid,
        0xf5806b
    );
    mesh!("Terrain with a base", Terrain::new(7, 0.46, 21)?.solid(0.05)?, &above, 0xe3cfa0);
    let call = "fractal_raster::save_height_map(path, &Terrain::new(9, 0.46, 21)?)";
    if let Some(path) = gallery.add("Height map", call, &["png"])? {
        fractal_raster::save_height_map(path.with_extension("png"), &Terrain::new(9, 0.46, 21)?)?;
    }
    picture!(gallery, "Bush in space", lsystem::bush_3d().marks_3d(7)? => |marks| plant(marks, 12.0));
    picture!(gallery, "Monopodial tree", lsystem::monopodial_tree().marks_3d(10)? => |marks| plant(marks, 100.0));
    picture!(gallery, "Tree with tropism", lsystem::ternary_tree().marks_3d(7)? => |marks| plant(marks, 0.5));
    Ok(())
}

fn shaded(triangles: impl Iterator<Item = Triangle3>, camera: &Camera, rgb: u32) -> Outcome<Image> {
    fitted(camera.project(triangles.map(|triangle| (triangle, Color::hex(rgb))))?)
}

/// A width of 1 is so many `pixels`.
fn plant(marks: Marks3, pixels: f64) -> Outcome<Image> {
    let growth = Palette::new([0x4a3424, 0x3d7a2e, 0x8fe05a].map(Color::hex))?;
    let palette = Palette::new((0..16).map(|color| growth.at(f64::from(color) / 13.0)))?;
    let painted = |mark: Mark3| mark.painted(&palette, pixels);
    fitted(Camera::orbiting(0.5, 0.2)?.project(marks.map(painted))?)
}
