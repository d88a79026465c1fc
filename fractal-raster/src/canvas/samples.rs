//! The 64 sample points of a pixel, and the masks that tell which of them a shape covers.
//!
//! Bit `i` of a mask is the sample in row `i` of a 64 by 64 grid. No two share a row or a column
//! (an N-rooks pattern), so an edge that is nearly level or upright still has 64 shades.

use std::ops::Range;
use std::sync::LazyLock;

use fractal_core::Point;
use fractal_core::internal::nearest_index;

/// The samples in a pixel.
pub(super) const COUNT: usize = 64;

/// The column of the sample in each row. Tuned, by annealing, so that the share of the samples in
/// any half-plane is near the share of the area.
const COLUMNS: [u8; COUNT] = [
    63, 10, 33, 43, 26, 51, 4, 20, 13, 55, 39, 32, 47, 7, 25, 16, 60, 53, 40, 1, 31, 9, 22, 48, 58,
    17, 41, 34, 5, 27, 54, 11, 46, 62, 21, 37, 2, 29, 15, 45, 52, 6, 61, 23, 35, 14, 42, 28, 57, 3,
    50, 19, 8, 36, 44, 59, 24, 12, 30, 56, 49, 18, 0, 38,
];

/// Where a sample lies across its column. Tuned: off the middle, no sample is on a pixel's diagonal,
/// where rounding could give it to neither of two shapes that meet.
const ACROSS: f32 = 0.61;

/// The coordinates of the samples, from the pixel's top left corner.
static PLACES: [[f32; COUNT]; 2] = {
    let mut places = [[0.0; COUNT]; 2];
    let mut row = 0;
    while row < COUNT {
        places[0][row] = (COLUMNS[row] as f32 + ACROSS) / COUNT as f32;
        places[1][row] = (row as f32 + 0.5) / COUNT as f32;
        row += 1;
    }
    places
};

/// Coordinates are rounded to whole multiples of a pixel's side over this.
pub(super) const ONE: i64 = 1 << 16;

/// The whole number that is nearest to one of less than 2⁵¹.
#[inline(always)]
pub(super) fn nearest(number: f64) -> i64 {
    /// Derived: from 2⁵² to 2⁵³, floats are one apart.
    const SHIFT: f64 = (3_u64 << 51) as f64;
    ((number + SHIFT).to_bits() as i64).wrapping_sub(SHIFT.to_bits() as i64)
}

/// The number within `low..=high` that is nearest to `number`. NaN gives `low`.
#[inline(always)]
pub(super) fn limited(number: f64, low: f64, high: f64) -> f64 {
    let number = if number > low { number } else { low };
    if number < high { number } else { high }
}

/// A point in fixed-point coordinates. Their differences are exact, so a shape that is moved by
/// whole pixels, as in a tile, covers the same samples.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Fixed {
    pub(super) y: i64,
    pub(super) x: i64,
}

impl Fixed {
    #[inline(always)]
    pub(super) fn new(point: Point) -> Self {
        /// Far beyond any picture, and near enough that no sum overflows.
        const FAR: f64 = (1 << 30) as f64;
        let fixed = |at: f64| nearest(limited(at, -FAR, FAR) * ONE as f64);
        Self { x: fixed(point.x), y: fixed(point.y) }
    }

    /// The column and row of the pixel that holds the point.
    #[inline(always)]
    pub(super) fn pixel(self) -> (i64, i64) {
        (self.x.div_euclid(ONE), self.y.div_euclid(ONE))
    }

    /// The point in pixels, measured from the top left corner of a pixel.
    #[inline(always)]
    pub(super) fn relative_to(self, (column, row): (i64, i64)) -> Point {
        Point::new((self.x - column * ONE) as f64, (self.y - row * ONE) as f64) * (1.0 / ONE as f64)
    }
}

/// The rows of the samples between two heights, which are fixed-point and from the pixel's top.
#[inline]
pub(super) fn rows_between(top: i64, bottom: i64) -> Range<usize> {
    const PITCH: usize = ONE as usize / COUNT;
    let above = |height: i64| (height as usize + PITCH / 2 - 1) / PITCH;
    above(top)..above(bottom)
}

/// The mask of some rows, of which there must be at least one.
#[inline]
pub(super) fn mask_of(rows: &Range<usize>) -> u64 {
    u64::MAX >> (COUNT - rows.len()) << rows.start
}

/// Tests the samples in `rows` by their coordinates, and some of their neighbours with them.
#[inline(always)]
pub(super) fn select(rows: Range<usize>, test: impl Fn(f32, f32) -> bool) -> u64 {
    /// So many are tested at once, in a loop that the compiler turns into SIMD.
    const GROUP: usize = 16;
    let [xs, ys] = [&PLACES[0], &PLACES[1]].map(|places| places.as_chunks::<GROUP>().0);
    let mut mask = 0;
    for group in rows.start / GROUP..rows.end.div_ceil(GROUP) {
        let mut bits = 0_u32;
        for (bit, (&x, &y)) in xs[group].iter().zip(&ys[group]).enumerate() {
            bits |= u32::from(test(x, y)) << bit;
        }
        mask |= u64::from(bits) << (group * GROUP);
    }
    mask
}

/// The slopes in the table, from 0 to 1. Tuned: rounding a slope moves an edge by at most 1/64 pixel.
const SLOPES: usize = 16;
/// The offsets in the table, for each pixel of offset.
const OFFSETS: usize = 128;

/// The masks of the half-planes `major + slope * minor < offset`, for one slope and each offset.
/// `major` and `minor` are a sample's two coordinates, measured from the pixel's centre.
pub(super) struct HalfPlanes([u64; 2 * OFFSETS]);

impl HalfPlanes {
    /// The half-planes whose major axis is x (0) or y (1), for a slope from -1 to 1.
    #[inline]
    pub(super) fn of(major: usize, slope: f64) -> &'static Self {
        const EACH: usize = 2 * SLOPES + 1;
        static TABLE: LazyLock<Vec<HalfPlanes>> = LazyLock::new(|| {
            let slope = |index: usize| (index % EACH) as f32 / SLOPES as f32 - 1.0;
            (0..2 * EACH).map(|index| HalfPlanes::new(index / EACH, slope(index))).collect()
        });
        &TABLE[major * EACH + nearest_index((slope + 1.0) * SLOPES as f64)]
    }

    fn new(major: usize, slope: f32) -> Self {
        let mut masks = [0; 2 * OFFSETS];
        for (bit, (along, across)) in PLACES[major].iter().zip(&PLACES[1 - major]).enumerate() {
            let offset = along - 0.5 + slope * (across - 0.5);
            let first = ((offset + 1.0) * OFFSETS as f32) as usize + 1;
            masks[first.min(2 * OFFSETS - 1)] |= 1 << bit;
        }
        for index in 1..masks.len() {
            masks[index] |= masks[index - 1];
        }
        Self(masks)
    }

    /// The samples that lie between two offsets.
    #[inline(always)]
    pub(super) fn between(&self, low: f64, high: f64) -> u64 {
        const STEPS: f64 = OFFSETS as f64;
        let below = |offset: f64| {
            let step = nearest(limited(offset * STEPS, -STEPS, STEPS - 1.0)) + OFFSETS as i64;
            self.0[step as usize % (2 * OFFSETS)]
        };
        below(high) & !below(low)
    }
}
