//! Small marks, printed from a table onto a mask. A cloud has millions of them.

use fractal_core::back_end;
use fractal_core::back_end::nearest_index;
use fractal_core::{Circle, Command, Paint, Point, Rect};

use super::blend::Brush;
use super::coverage::{Coverage, Rule};
use super::outline;
use crate::{Image, Result};

/// The pixels along a stamp's side.
const SIDE: usize = 4;
/// The places across a pixel at which a mark can be.
const PHASES: usize = 16;
/// The widest dot that fits a stamp wherever it is.
const MAX_WIDTH: f64 = 2.75;
/// With more marks than one in so many pixels, it is quicker to look at all of the mask.
const SPARSE: usize = 64;

/// A dot of some width, or the square pixel that a filled point makes.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Dot(f64),
    Square,
}

/// How much of each pixel a mark covers.
type Stamp = [[u8; SIDE]; SIDE];

pub(super) struct Stamps {
    /// For each place within a pixel, the stamp of the last mark that was there.
    table: Vec<Option<(Mark, Stamp)>>,
    /// The coverage of each pixel, with a border of a stamp's side all round.
    mask: Vec<u8>,
    stride: usize,
    /// Where in the mask stamps were printed, until they are too many to be worth listing.
    printed: Vec<usize>,
}

impl Stamps {
    pub(super) fn new(size: (u32, u32)) -> Result<Self> {
        let stride = size.0 as usize + 2 * SIDE;
        let mask = back_end::zeroed(0, stride * (size.1 as usize + 2 * SIDE))?;
        Ok(Self { table: vec![None; PHASES * PHASES], mask, stride, printed: Vec::new() })
    }

    /// Prints the marks with which `path` begins, and gives the rest of it.
    pub(super) fn print<'a>(&mut self, mut path: &'a [Command], paint: Paint) -> &'a [Command] {
        match paint {
            Paint::Stroke(pen) if pen.width() <= MAX_WIDTH => {
                while let [Command::Dot(center), rest @ ..] = path {
                    self.print_one(Mark::Dot(pen.width()), *center);
                    path = rest;
                }
            }
            Paint::Stroke(_) => {}
            Paint::Fill(_) => {
                while let Some((center, rest)) = leading_square(path) {
                    self.print_one(Mark::Square, center);
                    path = rest;
                }
            }
        }
        path
    }

    #[inline(always)]
    fn print_one(&mut self, mark: Mark, center: Point) {
        // A place before the mask's edge wraps round, and so is past its other edge.
        let phases = |at: f64| nearest_index((at + (SIDE as f64 - mark.inset())) * PHASES as f64);
        let (x, y) = (phases(center.x), phases(center.y));
        let (column, row) = (x / PHASES, y / PHASES);
        if column > self.stride - SIDE
            || row.saturating_add(SIDE).saturating_mul(self.stride) > self.mask.len()
        {
            return;
        }
        let stamp = match &mut self.table[y % PHASES * PHASES + x % PHASES] {
            Some((known, stamp)) if *known == mark => *stamp,
            slot => slot.insert((mark, mark.stamp(x % PHASES, y % PHASES))).1,
        };
        let corner = row * self.stride + column;
        for (down, levels) in stamp.into_iter().enumerate() {
            let covered = &mut self.mask[corner + down * self.stride..][..SIDE];
            let sums: [u8; SIDE] = std::array::from_fn(|at| covered[at].saturating_add(levels[at]));
            covered.copy_from_slice(&sums);
        }
        if self.is_sparse() {
            self.printed.push(corner);
        }
    }

    fn is_sparse(&self) -> bool {
        self.printed.len() <= self.mask.len() / SPARSE
    }

    /// Inks what was printed, and starts afresh.
    pub(super) fn drain(&mut self, brush: Brush, image: &mut Image) {
        let (columns, rows) = (image.size.0 as usize, image.size.1 as usize);
        let stride = self.stride;
        let is_sparse = self.is_sparse();
        let mut ink = |left: usize, row: usize, width: usize| {
            let levels = &mut self.mask[row * stride + left..][..width];
            for (column, level) in (left..).zip(levels).filter(|(_, level)| **level > 0) {
                let (column, row) = (column.wrapping_sub(SIDE), row.wrapping_sub(SIDE));
                if column < columns && row < rows {
                    brush.blend_run(&mut image.pixels[row * columns + column..][..1], *level);
                }
                *level = 0;
            }
        };
        if is_sparse {
            for &corner in &self.printed {
                (0..SIDE).for_each(|down| ink(corner % stride, corner / stride + down, SIDE));
            }
        } else {
            (0..rows + 2 * SIDE).for_each(|row| ink(0, row, stride));
        }
        self.printed.clear();
    }
}

/// The centre of the level square of one pixel with which a path begins, and the rest of the path.
#[inline]
fn leading_square(path: &[Command]) -> Option<(Point, &[Command])> {
    use Command::{Close, Line, Move};
    let [Move(a), Line(b), Line(c), Line(d), Close, ref rest @ ..] = *path else { return None };
    let is_level = a.y == b.y && b.x == c.x && c.y == d.y && d.x == a.x;
    let error = (c.x - a.x - 1.0).abs() + (c.y - a.y - 1.0).abs();
    (is_level && error < 1e-9).then(|| (a + Point::new(0.5, 0.5), rest))
}

impl Mark {
    /// From a stamp's corner to the centre of its first mark. A disc's polygon reaches past its radius.
    #[inline]
    fn inset(self) -> f64 {
        if let Self::Dot(width) = self { width / 2.0 + 0.125 } else { 0.5 }
    }

    #[cold]
    fn stamp(self, across: usize, down: usize) -> Stamp {
        let place = |phase: usize| self.inset() + phase as f64 / PHASES as f64;
        let center = Point::new(place(across), place(down));
        let mut coverage = Coverage::new((SIDE as u32, SIDE as u32)).expect("a stamp is tiny");
        match self {
            Self::Dot(width) => outline::disc(Circle::new(center, width / 2.0), &mut coverage),
            Self::Square => {
                outline::polygon(Rect::new(center, center).inflated(0.5).corners(), &mut coverage)
            }
        }
        let mut stamp = Stamp::default();
        coverage.drain(Rule::NonZero, |pixels, level| stamp.as_flattened_mut()[pixels].fill(level));
        stamp
    }
}
