//! Lines as tubes, and polygons as plates.

use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::iter::FusedIterator;

use super::history::{self, History};
use super::{Outline3, Point3, Segment3, Shape3, Triangle3, polygon};
use crate::{Paint, Point, Result, error};

/// The distance that a tube runs on past the end of its line, in radii. A choice: tubes then
/// overlap where they meet, and share no edge.
const OVERSHOOT: f64 = 0.3;
/// The distance from the end of a line to the tip of its tube's conical cap, in radii. A choice.
const TIP: f64 = 0.9;
/// A plate's thickness, as a fraction of the tubes' default diameter. A choice.
const PLATE_THICKNESS: f64 = 0.1;
/// The distance under which a plate's corners are merged, as a fraction of its thickness. A choice.
const WELD_DISTANCE: f64 = 1e-3;

/// The mesh of shapes that have been given some thickness: a tube for each line, and a thin plate
/// for each polygon. Each is closed by itself, and they overlap where they meet.
///
/// A line that is retraced at the same width, in either direction, makes one tube, and a repeated
/// polygon makes one plate. Memory stays within 4 MB, since a shape may be forgotten once
/// [`HISTORY`](Self::HISTORY) others have come after it.
///
/// ```
/// use fractal_core::space::{Point3, Segment3, Thickened};
///
/// let stem = Segment3::new(Point3::ORIGIN, Point3::Y);
/// assert_eq!(Thickened::new([stem], 0.1)?.with_sides(6)?.count(), 4 * 6);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "tube", alias = "extrude")]
pub struct Thickened<I> {
    shapes: core::iter::Fuse<I>,
    diameter: f64,
    /// The corners of a tube's section, on the unit circle.
    section: Vec<Point>,
    /// The last shape's triangles that are yet to be yielded, in reverse order.
    pending: Vec<Triangle3>,
    history: History,
}

impl<I: Iterator<Item: Shape3>> Thickened<I> {
    /// The most sides of a tube. A limit by choice.
    pub const MAX_SIDES: u32 = 256;
    /// The number of different shapes, counted back from the latest, among which a repeat is always found.
    pub const HISTORY: usize = history::LENGTH;

    /// Thickens `shapes`, with tubes of eight sides. A tube is `diameter` across, times the pen's
    /// width if its line has a pen. Plates are a tenth of `diameter` thick. A shape with no length
    /// or no area is left out.
    ///
    /// # Errors
    /// If the diameter is not above 0, or the iterator is endless.
    pub fn new(shapes: impl IntoIterator<IntoIter = I>, diameter: f64) -> Result<Self> {
        let diameter = error::positive("the diameter", diameter)?;
        let shapes = error::ending(shapes)?.fuse();
        let history = History::default();
        Self { shapes, diameter, section: Vec::new(), pending: Vec::new(), history }.with_sides(8)
    }

    /// Sets the number of a tube's sides.
    ///
    /// # Errors
    /// If `sides` is below 3, or past [`MAX_SIDES`](Self::MAX_SIDES).
    pub fn with_sides(self, sides: u32) -> Result<Self> {
        error::at_least("sides of a tube", sides as usize, 3)?;
        error::at_most("the number of a tube's sides", sides, Self::MAX_SIDES)?;
        let corner = |index| Point::polar(1.0, TAU * f64::from(index) / f64::from(sides));
        Ok(Self { section: (0..sides).map(corner).collect(), ..self })
    }
}

impl<I: Iterator<Item: Shape3>> Iterator for Thickened<I> {
    type Item = Triangle3;

    fn next(&mut self) -> Option<Triangle3> {
        while self.pending.is_empty() {
            let shape = self.shapes.next()?;
            let width =
                if let Some(Paint::Stroke(pen)) = shape.paint() { pen.width() } else { 1.0 };
            shape.outline(|outline| match outline {
                Outline3::Segment(line) => {
                    let radius = self.diameter * width.abs() / 2.0;
                    tube(line, radius, &self.section, &mut self.history, &mut self.pending);
                }
                Outline3::Polygon(corners) => plate(
                    corners,
                    self.diameter * PLATE_THICKNESS,
                    &mut self.history,
                    &mut self.pending,
                ),
            });
        }
        self.pending.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.pending.len(), None)
    }
}

impl<I: Iterator<Item: Shape3>> FusedIterator for Thickened<I> {}

/// Adds the triangles of a closed tube round `line`, unless `history` has it already.
#[cfg_attr(not(debug_assertions), inline)]
fn tube(
    line: Segment3,
    radius: f64,
    section: &[Point],
    history: &mut History,
    triangles: &mut Vec<Triangle3>,
) {
    let Segment3 { start, end } = line;
    if propagate_non_finite(&[start, end], triangles) {
        return;
    }
    let Some(along) = (end - start).unit().filter(|_| radius != 0.0) else { return };
    if !history.add_line(line, radius) {
        return;
    }
    let [right, up] = along.across();
    let rims = |corner: Point| {
        let out = (right * corner.x + up * corner.y) * radius;
        let overshoot = along * (OVERSHOOT * radius);
        [start - overshoot + out, end + overshoot + out]
    };
    let tip = along * (TIP * radius);
    for (index, &corner) in section.iter().enumerate() {
        let [near, far] = rims(corner);
        let [next_near, next_far] = rims(section[(index + 1) % section.len()]);
        triangles.extend(Triangle3::halves([near, next_near, next_far, far]));
        triangles.push(Triangle3::new(start - tip, next_near, near));
        triangles.push(Triangle3::new(end + tip, far, next_far));
    }
}

/// Adds the triangles of a polygon that is extruded to `thickness`, unless `history` has it
/// already.
#[cfg_attr(not(debug_assertions), inline)]
fn plate(
    corners: &[Point3],
    thickness: f64,
    history: &mut History,
    triangles: &mut Vec<Triangle3>,
) {
    if propagate_non_finite(corners, triangles) {
        return;
    }
    // A turtle that walks round a leaf ends where it began.
    let is_apart = |&(at, corner): &(usize, &Point3)| {
        corner.distance(corners[(at + 1) % corners.len()]) > WELD_DISTANCE * thickness
    };
    let corners: Vec<Point3> =
        corners.iter().enumerate().filter(is_apart).map(|(_, &corner)| corner).collect();
    let Some(normal) = polygon::normal(&corners) else { return };
    if !history.add_polygon(&corners, thickness) {
        return;
    }
    let front = |index: usize| corners[index] + normal * (thickness / 2.0);
    let back = |index: usize| corners[index] - normal * (thickness / 2.0);
    for [a, b, c] in polygon::triangles(&corners, normal) {
        triangles.push(Triangle3::new(front(a), front(b), front(c)));
        triangles.push(Triangle3::new(back(c), back(b), back(a)));
    }
    for from in 0..corners.len() {
        let to = (from + 1) % corners.len();
        triangles.extend(Triangle3::halves([back(from), back(to), front(to), front(from)]));
    }
}

/// Adds a triangle that is not finite if any of `points` is not, and tells whether it did. The
/// mesh's writer then reports the error.
fn propagate_non_finite(points: &[Point3], triangles: &mut Vec<Triangle3>) -> bool {
    let fault = points.iter().find(|point| !point.is_finite());
    triangles.extend(fault.map(|&point| Triangle3 { vertices: [point; 3] }));
    fault.is_some()
}
