//! Rasterising the body of a thick line: the rectangle that a pen sweeps along one segment.
//!
//! The rectangle is the intersection of two slabs: one as wide as the pen, and one as long as the
//! segment. Each slab is the difference of two half-planes, so a pixel's mask takes four look-ups
//! in [`HalfPlanes`], and no edge list is built.
//!
//! The *major* axis is the one along which the segment runs further, and s is its slope against
//! that axis, so |s| ≤ 1. A point's offset in a slab is `major + s * minor`, which is √(1 + s²)
//! times its true distance from the slab's middle.

use fractal_core::Point;

use super::a_buffer::{ABuffer, Fragment, PIXEL_AREA};
use super::samples::{Fixed, HalfPlanes, clamp, round_to_int};
use super::scanline::Slivers;

/// The distance that the rectangle runs on past each end, in pixels. Derived: it is more than the
/// error of the half-planes, so that no sample falls between two segments.
const OVERSHOOT: f64 = 1.0 / 40.0;
/// The least length, in pixels, at which a segment reports its exact area. Tuned: a shorter one has
/// few pixels that its joins do not touch.
const MIN_EXACT_LENGTH: f64 = 6.0;
/// The least width, in pixels, at which it pays to look for runs of whole pixels. Tuned.
const MIN_SOLID_WIDTH: f64 = 4.0;

/// The points between two parallel lines. Offsets from its middle are measured along whichever axis
/// crosses it more steeply, which spares a square root for each pixel.
struct Slab {
    /// The change in the offset for each column and each row. The major axis's component is 1.
    gradient: Point,
    /// The columns for each unit of offset, which is huge if the slab is horizontal.
    columns: f64,
    /// The offset of either side of the slab.
    half: f64,
    masks: &'static HalfPlanes,
}

impl Slab {
    #[inline(always)]
    fn new(major: usize, slope: f64, half: f64) -> Self {
        let (gradient, columns) = match major {
            0 => (Point::new(1.0, slope), 1.0),
            _ => (Point::new(slope, 1.0), clamp(1.0 / slope, -1e12, 1e12)),
        };
        Self { gradient, columns, half, masks: HalfPlanes::of(major, slope) }
    }

    /// Returns the least and greatest x of the slab at the height `y`, once it has grown by
    /// `margin`.
    #[inline(always)]
    fn span(&self, y: f64, margin: f64) -> (f64, f64) {
        let middle = -self.gradient.y * y * self.columns;
        let reach = (self.half + margin) * self.columns.abs();
        (middle - reach, middle + reach)
    }

    /// Returns the mask of the samples in the slab, for a pixel whose centre has this offset.
    #[inline(always)]
    fn mask(&self, offset: f64) -> u64 {
        self.masks.between(-self.half - offset, self.half - offset)
    }
}

/// Returns the fraction of a pixel in the half-plane `major + slope * minor < offset`, less a half.
#[inline(always)]
fn area_below(offset: f64, slope: f64, half_over_slope: f64) -> f64 {
    // The area grows evenly until the edge reaches a corner, and then what is left is a triangle.
    let distance = clamp(offset.abs(), 0.0, 0.5 + slope / 2.0);
    let past_corner = clamp(distance - (0.5 - slope / 2.0), 0.0, 1.0);
    (distance - past_corner * past_corner * half_over_slope).copysign(offset)
}

/// Covers the points within `radius` of a segment that lie between its ends, which must differ.
pub(super) fn draw(buffer: &mut ABuffer, ends: [Fixed; 2], radius: f64, slivers: Slivers) {
    debug_assert!(ends[0] != ends[1], "a segment needs a direction");
    // Either way along a segment gives the same bits.
    let [top, bottom] = if ends[0] < ends[1] { ends } else { [ends[1], ends[0]] };
    let origin = top.pixel();
    let (start, end) = (top.relative_to(origin), bottom.relative_to(origin));
    let (middle, step) = ((start + end) * 0.5, end - start);
    let (major, length, slope) = match step.x.abs() >= step.y {
        true => (0, step.x.abs(), step.y / step.x),
        false => (1, step.y, step.x / step.y),
    };
    let stretch = 1.0 + slope * slope;
    let along = Slab::new(major, slope, length * stretch / 2.0 + OVERSHOOT);
    let across = Slab::new(1 - major, -slope, radius * stretch.sqrt());
    // The offset of a pixel's farthest corner from its centre, in either slab.
    let corner = 0.5 + slope.abs() / 2.0;
    let half_over_slope = clamp(0.5 / slope.abs(), 0.0, 1e12);
    let measured_half = if length >= MIN_EXACT_LENGTH { along.half - corner } else { -1.0 };

    // Pixels are counted from `origin`, so that nothing depends on where the picture begins.
    let (columns, rows) = buffer.size();
    let side = across.half / stretch;
    let sides = if major == 0 { (side * slope.abs(), side) } else { (side, side * slope.abs()) };
    let reach = Point::new(step.x.abs() / 2.0 + sides.0, step.y / 2.0 + sides.1);
    let within = |middle: f64, reach: f64, origin: i64, count: usize| {
        let (low, high) = (-origin as f64, (count as i64 - origin) as f64);
        [clamp(middle - reach - 0.499, low, high), clamp(middle + reach + 0.499, low, high)]
    };
    let [left, right] = within(middle.x, reach.x, origin.0, columns);
    let [first_row, end_row] = within(middle.y, reach.y, origin.1, rows).map(round_to_int);
    // The pixels of a row whose centres are in both slabs, once those have grown by `margin`.
    let span = |y: f64, margin: f64| {
        let (a, b) = (along.span(y, margin), across.span(y, margin));
        let start = clamp(middle.x + clamp(a.0, b.0, f64::INFINITY), left, right);
        let end = clamp(middle.x + clamp(a.1, f64::NEG_INFINITY, b.1), left, right);
        round_to_int(start)..round_to_int(end)
    };

    for down in first_row..end_row {
        let row = (origin.1 + down) as usize;
        let y = down as f64 + 0.5 - middle.y;
        let touched = span(y, corner);
        let mut solid = touched.end..touched.end;
        if 2.0 * radius >= MIN_SOLID_WIDTH && !span(y, -corner).is_empty() {
            solid = span(y, -corner);
            buffer.cover((origin.0 + solid.start) as usize..(origin.0 + solid.end) as usize, row);
        }
        let mut place = touched.start;
        loop {
            if place == solid.start {
                place = solid.end;
            }
            if place >= touched.end {
                break;
            }
            let column = (origin.0 + place) as usize;
            let center = Point::new(place as f64 + 0.5 - middle.x, y);
            place += 1;
            let (progress, offset) = (along.gradient.dot(center), across.gradient.dot(center));
            let mask = across.mask(offset);
            if progress.abs() > measured_half {
                buffer.add(column, row, mask & along.mask(progress));
            } else if mask != 0 || slivers == Slivers::Kept {
                let below = |side: f64| area_below(side - offset, slope.abs(), half_over_slope);
                let area = clamp(below(across.half) - below(-across.half), 0.0, 1.0);
                buffer.add(
                    column,
                    row,
                    Fragment::new(mask, round_to_int(area * f64::from(PIXEL_AREA)) as u32),
                );
            }
        }
    }
}
