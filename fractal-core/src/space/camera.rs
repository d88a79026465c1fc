//! Projecting shapes in space onto the plane, with flat shading and the painter's algorithm.

use alloc::vec::Vec;

use super::{Outline3, Point3, Segment3, Shape3, polygon};
use crate::given::Given;
use crate::{
    Affine, Color, Error, Outline, Paint, Point, Result, Segment, Shape, Stroke, Transform, error,
    math, memory,
};

/// The unit vector towards the light, which is above the viewer's left shoulder. A choice.
const LIGHT: Point3 = Point3::new(-0.36, 0.8, 0.48);
/// The fraction of its colour that a face keeps when it looks straight away from the light. A
/// choice.
const AMBIENT: f64 = 0.1;
/// The colour towards which faces darken.
const SHADOW: Color = Color::rgb(12, 16, 40);
/// The colour of a face with no paint of its own. It is light enough to show its shading.
const DEFAULT_FACE_COLOR: Color = Color::hex(0x8fbcec);
/// The greatest distance of a point from the origin. Derived: its square is still finite.
const MAX_DISTANCE: f64 = 1e150;

/// A direction from which to look at shapes in space. Faces are shaded by a light at the top left.
///
/// The camera uses the painter's algorithm: far shapes come first, so near ones hide them. That is
/// right for shapes of like size that do not pass through each other.
///
/// ```
/// use fractal_core::space::{Camera, Point3, Segment3};
/// use fractal_core::{Point, Rect};
///
/// // From the right, the z axis points left.
/// let camera = Camera::new(Point3::X, Point3::Y)?;
/// let seen = camera.project([Segment3::new(Point3::ORIGIN, Point3::Z)])?;
/// assert_eq!(Rect::around(seen)?.unwrap().min, Point::new(-1.0, 0.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "projection")]
pub struct Camera {
    /// The unit vectors to the picture's right, to its top and towards the viewer.
    axes: [Point3; 3],
    /// The direction from which the camera looks, and its up.
    given: Given<[Point3; 2]>,
    distance: Option<f64>,
    has_back_faces: bool,
    is_shading: bool,
}

impl Camera {
    /// The most shapes that a camera projects at once. A limit by choice: each takes about 130
    /// bytes.
    pub const MAX_SHAPES: usize = 1 << 24;

    /// Looks from far away in the direction `from`, with `up` pointing up the picture.
    ///
    /// # Errors
    /// If `from` or `up` is 0 or not finite, or the two are parallel.
    #[inline]
    pub fn new(from: Point3, up: Point3) -> Result<Self> {
        let direction = |name, vector: Point3| {
            vector.unit().ok_or_else(|| Error::invalid(name, vector, "finite, and not 0"))
        };
        let back = direction("the camera's direction", from)?;
        let right = direction("the camera's up", up)?.cross(back).unit();
        let right = right.ok_or_else(|| {
            Error::invalid("the camera's up", up, "across the camera's direction, not along it")
        })?;
        Ok(Self {
            axes: [right, back.cross(right), back],
            given: Given([from, up]),
            distance: None,
            has_back_faces: true,
            is_shading: true,
        })
    }

    /// Looks from the z axis, turned by `azimuth` towards x, and raised by `elevation` towards y.
    /// The angles are in radians.
    ///
    /// # Errors
    /// If an angle is not finite.
    #[inline]
    pub fn orbiting(azimuth: f64, elevation: f64) -> Result<Self> {
        let (sin, cos) = math::sin_cos(error::finite("the azimuth", azimuth)?);
        let level = Point3::new(sin, 0.0, cos);
        let (sin, cos) = math::sin_cos(error::finite("the elevation", elevation)?);
        Self::new(level * cos + Point3::Y * sin, Point3::Y * cos - level * sin)
    }

    /// Looks from a `distance`, in radii of a sphere round the shapes. At 3 the perspective is strong.
    ///
    /// # Errors
    /// If `distance` is not above 1, or is 1e150 or more.
    pub fn with_perspective(self, distance: f64) -> Result<Self> {
        let is_outside = distance > 1.0 && distance < MAX_DISTANCE;
        let distance =
            error::require("the camera's distance", distance, is_outside, "above 1, and finite")?;
        Ok(Self { distance: Some(distance), ..self })
    }

    /// Sets whether faces that look away are drawn, as they are by default. A closed solid needs
    /// none.
    #[doc(alias = "backface_culling")]
    #[must_use]
    pub const fn with_back_faces(self, has_back_faces: bool) -> Self {
        Self { has_back_faces, ..self }
    }

    /// Sets whether faces are shaded, as they are by default. A plotter would need a pen for each
    /// shade.
    #[must_use]
    pub const fn with_shading(self, is_shading: bool) -> Self {
        Self { is_shading, ..self }
    }

    /// Returns the direction from which the camera looks, as [`new`](Self::new) takes it.
    #[inline]
    pub const fn direction(&self) -> Point3 {
        self.given.0[0]
    }

    /// Returns the direction that points up the picture, as [`new`](Self::new) takes it.
    #[inline]
    pub const fn up(&self) -> Point3 {
        self.given.0[1]
    }

    /// Returns the camera's distance in radii, if it has perspective.
    #[inline]
    pub const fn perspective(&self) -> Option<f64> {
        self.distance
    }

    /// Returns whether faces that look away are drawn.
    #[inline]
    pub const fn has_back_faces(&self) -> bool {
        self.has_back_faces
    }

    /// Returns whether faces are shaded.
    #[inline]
    pub const fn is_shading(&self) -> bool {
        self.is_shading
    }

    /// Projects the shapes onto the plane, the farthest first, for any [`Surface`](crate::Surface)
    /// to draw.
    ///
    /// # Errors
    /// If a coordinate is not finite or is past 1e150, or there are over [`MAX_SHAPES`](Self::MAX_SHAPES).
    pub fn project(&self, shapes: impl IntoIterator<Item: Shape3>) -> Result<Vec<Seen>> {
        let shapes = error::ending(shapes)?;
        let mut view_space = ViewSpace::default();
        ViewSpace::check_count(shapes.size_hint().0)?;
        for shape in shapes {
            shape.outline(|outline| view_space.add(self, outline, shape.paint()))?;
        }
        self.project_and_sort(&view_space)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn project_and_sort(&self, view_space: &ViewSpace) -> Result<Vec<Seen>> {
        let [low, high] = bounds(&view_space.points);
        let radius = low.distance(high) / 2.0;
        let distance = self.distance.filter(|_| radius > 0.0).map(|radii| radii * radius);
        let middle = (low + high) / 2.0;
        let flatten = |point: Point3| {
            let place = Point::new(point.x, point.y);
            let Some(distance) = distance else { return place };
            let center = Point::new(middle.x, middle.y);
            let magnification = distance / (distance - (point.z - middle.z));
            center + (place - center) * magnification
        };

        let mut seen = memory::with_capacity(view_space.items.len())?;
        let mut start = 0;
        for item in &view_space.items {
            let points = &view_space.points[core::mem::replace(&mut start, item.end)..item.end];
            let to_eye =
                distance.map_or(Point3::Z, |distance| middle + Point3::Z * distance - item.middle);
            let Some(paint) = self.shade(item.paint, points, to_eye) else { continue };
            let depth = if distance.is_some() { to_eye.length() } else { -item.middle.z };
            let corners = match *points {
                [start, end] => Corners::Two(Segment::new(flatten(start), flatten(end))),
                [a, b, c] => Corners::Three([a, b, c].map(flatten)),
                _ => Corners::More(points.iter().copied().map(flatten).collect()),
            };
            seen.push(Seen { corners, paint, depth });
        }
        seen.sort_by(|a: &Seen, b| b.depth.total_cmp(&a.depth));
        Ok(seen)
    }

    /// Returns a shape's paint after shading, or `None` for a back face that is culled.
    #[inline]
    fn shade(&self, paint: Paint, points: &[Point3], to_eye: Point3) -> Option<Paint> {
        let Some(normal) = polygon::normal(points) else { return Some(paint) };
        let is_back = normal.dot(to_eye) <= 0.0;
        if is_back && !self.has_back_faces {
            return None;
        }
        let (Paint::Fill(color), true) = (paint, self.is_shading) else { return Some(paint) };
        let facing = if is_back { -normal } else { normal }.dot(LIGHT);
        // Lambert's cosine is wrapped round to the unlit side, so that faces there still differ.
        let light = AMBIENT + (1.0 - AMBIENT) * (1.0 + facing) / 2.0;
        Some(SHADOW.with_alpha(color.a).lerp(color, light).into())
    }
}

/// The default camera looks from the front, a little to the right and above.
impl Default for Camera {
    #[inline]
    fn default() -> Self {
        error::or_panic(Self::orbiting(0.5, 0.35))
    }
}

/// Shapes in view space, whose axes are those of a camera.
#[derive(Default)]
struct ViewSpace {
    points: Vec<Point3>,
    items: Vec<Item>,
}

/// A line or a face in a [`ViewSpace`].
struct Item {
    /// The index in `points` after the item's last point.
    end: usize,
    /// The centre of the item's bounding box in world space, which gives its depth. The two
    /// triangles of a rectangle share it.
    middle: Point3,
    paint: Paint,
}

impl ViewSpace {
    fn check_count(count: usize) -> Result<usize> {
        error::at_most("the number of shapes for a camera to sort", count, Camera::MAX_SHAPES)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, camera: &Camera, outline: Outline3<'_>, paint: Option<Paint>) -> Result<()> {
        let (points, default) = match outline {
            Outline3::Segment(Segment3 { start, end }) => {
                (&[start, end][..], Stroke::default().into())
            }
            Outline3::Polygon(corners) => (corners, DEFAULT_FACE_COLOR.into()),
        };
        if let Some(point) =
            points.iter().find(|point| !point.is_finite() || point.length() > MAX_DISTANCE)
        {
            return Err(Error::invalid("a point", point, "finite, and within 1e150 of the origin"));
        }
        if points.len() < 2 {
            return Ok(());
        }
        Self::check_count(self.items.len() + 1)?;
        let to_view_space = |point: Point3| Point3::from(camera.axes.map(|axis| axis.dot(point)));
        memory::reserve(&mut self.points, points.len())?;
        self.points.extend(points.iter().copied().map(to_view_space));
        let [low, high] = bounds(points);
        let middle = to_view_space((low + high) / 2.0);
        memory::reserve(&mut self.items, 1)?;
        self.items.push(Item { end: self.points.len(), middle, paint: paint.unwrap_or(default) });
        Ok(())
    }
}

/// The least and the greatest corner of the box round some points.
#[inline]
fn bounds(points: &[Point3]) -> [Point3; 2] {
    [f64::min, f64::max].map(|pick| {
        let both =
            |a: Point3, b: Point3| Point3::new(pick(a.x, b.x), pick(a.y, b.y), pick(a.z, b.z));
        points.iter().copied().reduce(both).unwrap_or_default()
    })
}

/// A line or a face as a [`Camera`] sees it, with its paint.
#[derive(Clone, Debug, PartialEq)]
pub struct Seen {
    corners: Corners,
    paint: Paint,
    depth: f64,
}

#[derive(Clone, Debug, PartialEq)]
enum Corners {
    Two(Segment),
    Three([Point; 3]),
    More(Vec<Point>),
}

impl Shape for Seen {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        visit(match &self.corners {
            Corners::Two(segment) => Outline::Segment(*segment),
            Corners::Three(corners) => Outline::Polygon(corners),
            Corners::More(corners) => Outline::Polygon(corners),
        })
    }

    fn paint(&self) -> Option<Paint> {
        Some(self.paint)
    }
}

impl Transform for Seen {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        let corners = match &self.corners {
            Corners::Two(segment) => Corners::Two(segment.transformed(map)),
            Corners::Three(corners) => Corners::Three(corners.map(|corner| *map * corner)),
            Corners::More(corners) => Corners::More(corners.transformed(map)),
        };
        Self { corners, ..*self }
    }
}
