//! Closed surfaces in space, through a camera or as meshes.

use std::sync::OnceLock;

use fractal_core::space::{Camera, Point3, Seen, Thickened};
use fractal_core::{Color, Rect, Surface, lsystem, menger, tetrahedron};

use super::{Subject, nature};
use crate::mesh::{Mesh, Up};
use crate::model::{Frame, Model};
use crate::setting::NONE;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Kind, Result, Section, Setting, keys};

pub(super) const GROUP: &str = "Three dimensions";
/// From the front, a little to the right and above.
pub(super) const USUAL_ROTATION: [f64; 3] = [20.0, -30.0, 0.0];

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "menger",
        "the Menger sponge",
        || defaults(0x9cc7f5).and([keys::depth(3)]),
        |settings, _| {
            model(Mesh::new(menger::Triangles::new(settings.count("depth"))?, Up::Y), settings)
        },
    ),
    Subject::new(
        GROUP,
        "tetrahedron",
        "the Sierpiński tetrahedron",
        || {
            defaults(0xffb24f)
                .and([keys::depth(5)])
                .at("rotation", [17.0, -11.0, 0.0])
                .at("perspective", NONE)
        },
        |settings, _| {
            model(Mesh::new(tetrahedron::Triangles::new(settings.count("depth"))?, Up::Y), settings)
        },
    ),
    Subject::new(
        GROUP,
        "hilbert-3d",
        "the Hilbert curve in space, as a tube",
        || {
            let thickness =
                keys::number("thickness", 0.25, [0.01, 1.0], "the tube's width, in steps");
            defaults(0xf5806b)
                .and([keys::count("depth", 2, [1, 7], "the levels of recursion"), thickness])
        },
        |settings, _| {
            let marks = lsystem::hilbert_3d().marks_3d(settings.count("depth"))?;
            model(Mesh::new(Thickened::new(marks, settings.number("thickness"))?, Up::Y), settings)
        },
    ),
    Subject::new(
        GROUP,
        "terrain",
        "a landscape on a solid base",
        || {
            defaults(0xe3cfa0)
                .and(nature::terrain_keys(7))
                .at("rotation", [28.0, -27.0, 0.0])
                .at("perspective", NONE)
        },
        |settings, _| model(nature::block(&nature::terrain(settings)?)?, settings),
    ),
];

fn defaults(color: u32) -> Settings {
    let distance = Kind::Number { min: 1.01, max: 1e6 };
    let about = "the camera's distance, in radii of the figure";
    keys::shapes(Color::WHITE).and([
        keys::rotation(USUAL_ROTATION),
        Setting::new(Section::View, "perspective", distance, 5.0, about).or(NONE),
        keys::color(Color::hex(color)),
        keys::mesh_size(),
    ])
}

/// The camera that sees a figure as turned about y, then x and then z. For a plotter it shades nothing.
pub(super) fn camera(settings: &Settings) -> Result<Camera> {
    let mut camera = Camera::default();
    if settings.given("rotation").is_some() {
        let degrees: [f64; 3] = settings.array("rotation", "three angles")?;
        let [(sin_x, cos_x), (sin_y, cos_y), (sin_z, cos_z)] =
            degrees.map(|angle| libm::sincos(angle.to_radians()));
        let right = Point3::new(cos_y, 0.0, sin_y);
        let level = Point3::new(-sin_y, 0.0, cos_y);
        let up = Point3::Y * cos_x - level * sin_x;
        camera = Camera::new(level * cos_x + Point3::Y * sin_x, up * cos_z + right * sin_z)?;
    }
    if let Some(distance) = settings.given_number("perspective") {
        camera = camera.with_perspective(distance)?;
    }
    Ok(camera.with_shading(settings.paper().is_none()))
}

fn model(mesh: Mesh, settings: &Settings) -> Result<Box<dyn Model>> {
    let camera = camera(settings)?.with_back_faces(false);
    Ok(Box::new(Solid {
        mesh,
        camera,
        color: settings.color("color"),
        projection: OnceLock::new(),
    }))
}

struct Solid {
    mesh: Mesh,
    camera: Camera,
    color: Color,
    /// The faces that the camera sees, and their bounds. A mesh file needs neither.
    projection: OnceLock<(Vec<Seen>, Rect)>,
}

impl Solid {
    fn projection(&self) -> Result<&(Vec<Seen>, Rect)> {
        if let Some(projection) = self.projection.get() {
            return Ok(projection);
        }
        let faces =
            self.camera.project(self.mesh.clone().upright(Up::Y).map(|face| (face, self.color)))?;
        let bounds = Rect::around(&faces)?.unwrap_or_default();
        Ok(self.projection.get_or_init(|| (faces, bounds)))
    }
}

impl Model for Solid {
    fn frame(&self) -> Result<Frame> {
        Ok(Frame::Figure(self.projection()?.1))
    }

    fn draw(&self, sheet: &mut Sheet<'_>, _: &Shot<'_>) -> Result<()> {
        sheet.draw(&self.projection()?.0)
    }

    fn mesh(&self, _: &Settings) -> Result<Mesh> {
        Ok(self.mesh.clone())
    }
}
