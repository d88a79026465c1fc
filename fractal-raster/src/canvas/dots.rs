//! The round dots of a narrow pen, and the square pixels that filled points make.

use fractal_core::{Circle, Command, Paint, Point, Rect};

use super::a_buffer::{ABuffer, Fragment};
use super::outline::{self, HAIRLINE};
use super::samples::{Fixed, ONE};
use super::scanline::{ScanConverter, Slivers};
use super::stamps::{MARGIN, Pixels, StampCache};
use super::winding::FillRule;
use crate::Result;

/// The widest dot that is stamped. Tuned: a wider dot is worth placing exactly.
const MAX_WIDTH: f64 = 2.75;
/// The key of a square's stamps. A choice: 0 is no pen's width.
const SQUARE: f64 = 0.0;
/// The rows in a strip of the picture. Tuned: a strip's part of the coat fits in the cache.
const STRIP: i64 = 8;
/// The fewest commands in a path whose marks are worth queueing. Tuned.
const LONG_PATH: usize = 1024;
/// The low bits of a fixed-point coordinate that the queue drops. Derived: they are finer than a
/// stamp's subpixel position, and the rest of a centre fits in a `u32`.
const DROPPED_BITS: u32 = 10;
/// The low bits of a queued centre, which hold its height within the strip. Derived.
const HEIGHT_BITS: u32 = (STRIP * ONE).ilog2() - DROPPED_BITS;

/// The queues of small marks that wait to be stamped, binned by strip of the picture.
///
/// A cloud lands at random, and to fetch each mark's pixels from memory takes longer than to cover
/// them. So the marks are stamped strip by strip.
#[derive(Clone)]
pub(super) struct Dots {
    stamper: Stamper,
    queues: Vec<Vec<u32>>,
    is_waiting: bool,
}

impl Dots {
    pub(super) fn new(size: (u32, u32)) -> Result<Self> {
        let side = 2 * MARGIN as u32 + 1;
        let scanner = ScanConverter::new((side, side))?;
        Ok(Self {
            stamper: Stamper { width: SQUARE, stamps: StampCache::new(), scanner },
            queues: vec![Vec::new(); size.1.div_ceil(STRIP as u32) as usize],
            is_waiting: false,
        })
    }

    /// Takes the small marks with which `path` begins, and returns the rest of it. The marks are
    /// only sure to be in the buffer after [`flush`](Self::flush).
    pub(super) fn take<'a>(
        &mut self,
        mut path: &'a [Command],
        paint: Paint,
        buffer: &mut ABuffer,
    ) -> &'a [Command] {
        let width = match paint {
            Paint::Stroke(pen) if pen.width() <= MAX_WIDTH => pen.width(),
            Paint::Stroke(_) => return path,
            Paint::Fill(_) => SQUARE,
        };
        if width != self.stamper.width {
            self.flush(buffer);
            self.stamper.width = width;
        }
        let is_long = path.len() >= LONG_PATH;
        loop {
            let leading = if width == SQUARE { leading_square(path) } else { leading_dot(path) };
            let Some((center, rest)) = leading else { return path };
            path = rest;
            let center = Fixed::new(center);
            let (column, row) = center.pixel();
            let is_inside =
                (column as u64) < buffer.size().0 as u64 && (row as u64) < buffer.size().1 as u64;
            let strip = row as usize / STRIP as usize;
            match self.queues.get_mut(strip).filter(|_| is_long && is_inside) {
                Some(queue) => {
                    let (x, y) = (center.x, center.y & (STRIP * ONE - 1));
                    let packed = x >> DROPPED_BITS << HEIGHT_BITS | y >> DROPPED_BITS;
                    debug_assert!(u32::try_from(packed).is_ok(), "a canvas's width is limited");
                    queue.push(packed as u32);
                    self.is_waiting = true;
                    // With a mark for each pixel, there is little more to gain.
                    if queue.len() == buffer.size().0 * STRIP as usize {
                        self.stamper.stamp_queue(strip, queue, buffer);
                    }
                }
                None => self.stamper.stamp(center, buffer),
            }
        }
    }

    /// Adds the queued marks to the buffer.
    #[inline]
    pub(super) fn flush(&mut self, buffer: &mut ABuffer) {
        if std::mem::take(&mut self.is_waiting) {
            for (strip, queue) in self.queues.iter_mut().enumerate() {
                self.stamper.stamp_queue(strip, queue, buffer);
            }
        }
    }
}

/// The stamps of one kind of mark, and the means to make them.
#[derive(Clone)]
struct Stamper {
    /// The pen's width, or [`SQUARE`].
    width: f64,
    stamps: StampCache<Fragment, 16>,
    /// The scan converter that makes the stamps.
    scanner: ScanConverter,
}

impl Stamper {
    #[inline(always)]
    fn stamp(&mut self, center: Fixed, buffer: &mut ABuffer) {
        self.stamps.stamp(self.width, center, buffer, |center, pixels| {
            rasterize(self.width, center, &mut self.scanner, pixels);
        });
    }

    /// Stamps the marks of a strip's queue, and empties it.
    fn stamp_queue(&mut self, strip: usize, queue: &mut Vec<u32>, buffer: &mut ABuffer) {
        let top = strip as i64 * STRIP * ONE;
        for &center in queue.iter() {
            let x = i64::from(center >> HEIGHT_BITS) << DROPPED_BITS;
            let y = top + (i64::from(center % (1 << HEIGHT_BITS)) << DROPPED_BITS);
            self.stamp(Fixed { x, y }, buffer);
        }
        queue.clear();
    }
}

/// Lists the fragments of one dot or square, for its stamp.
#[cold]
fn rasterize(
    width: f64,
    center: Fixed,
    scanner: &mut ScanConverter,
    pixels: &mut Pixels<Fragment>,
) {
    let center = center.relative_to((0, 0));
    if width == SQUARE {
        scanner.polygon(Rect::new(center, center).inflated(0.5).corners());
    } else {
        outline::flatten_circle(Circle::new(center, width / 2.0), |from, to| {
            scanner.edge(from, to)
        });
    }
    let is_hairline = width != SQUARE && width / 2.0 <= HAIRLINE;
    let slivers = if is_hairline { Slivers::Kept } else { Slivers::Dropped };
    scanner.drain(FillRule::NonZero, slivers, &mut |columns, row, fragment| {
        pixels.extend(columns.map(|column| (column, row, fragment)));
    });
}

/// Splits off the dot with which a path begins, if it begins with one.
#[inline]
fn leading_dot(path: &[Command]) -> Option<(Point, &[Command])> {
    let [Command::Dot(center), ref rest @ ..] = *path else { return None };
    Some((center, rest))
}

/// Splits off the axis-aligned square of one pixel with which a path begins, and returns its centre
/// and the rest of the path.
#[inline]
fn leading_square(path: &[Command]) -> Option<(Point, &[Command])> {
    use Command::{Close, Line, Move};
    let [Move(a), Line(b), Line(c), Line(d), Close, ref rest @ ..] = *path else { return None };
    let is_level = a.y == b.y && b.x == c.x && c.y == d.y && d.x == a.x;
    let error = (c.x - a.x - 1.0).abs() + (c.y - a.y - 1.0).abs();
    (is_level && error < 1e-9).then(|| (a + Point::new(0.5, 0.5), rest))
}
