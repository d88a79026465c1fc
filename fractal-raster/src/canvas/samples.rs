//! The 64 sample points of a pixel, and the masks that tell which of them a shape covers.
//!
//! Bit `i` of a mask is the sample in row `i` of a 64 by 64 grid. No two share a row or a column
//! (an N-rooks pattern), so an edge that is nearly level or upright still has 64 shades.

use std::ops::Range;
use std::sync::LazyLock;

use fractal_core::Point;
use fractal_core::internal::nearest_index;

/// The number of samples in a pixel. Derived: a mask is a `u64`.
pub(super) const SAMPLE_COUNT: usize = 64;

/// The column of the sample in each row. Tuned, by annealing, so that the fraction of the samples
/// in any half-plane is near the fraction of the area.
const COLUMNS: [u8; SAMPLE_COUNT] = [
    63, 10, 33, 43, 26, 51, 4, 20, 13, 55, 39, 32, 47, 7, 25, 16, 60, 53, 40, 1, 31, 9, 22, 48, 58,
    17, 41, 34, 5, 27, 54, 11, 46, 62, 21, 37, 2, 29, 15, 45, 52, 6, 61, 23, 35, 14, 42, 28, 57, 3,
    50, 19, 8, 36, 44, 59, 24, 12, 30, 56, 49, 18, 0, 38,
];

/// The position of a sample across its column. Tuned: off the middle, no sample is on a pixel's
/// diagonal, where rounding could give it to neither of two shapes that meet.
const COLUMN_OFFSET: f32 = 0.61;

/// The coordinates of the samples, from the pixel's top left corner.
static POSITIONS: [[f32; SAMPLE_COUNT]; 2] = {
    let mut positions = [[0.0; SAMPLE_COUNT]; 2];
    let mut row = 0;
    while row < SAMPLE_COUNT {
        positions[0][row] = (COLUMNS[row] as f32 + COLUMN_OFFSET) / SAMPLE_COUNT as f32;
        positions[1][row] = (row as f32 + 0.5) / SAMPLE_COUNT as f32;
        row += 1;
    }
    positions
};

/// The side of a pixel in fixed-point coordinates. A choice: they have 16 fractional bits.
pub(super) const ONE: i64 = 1 << 16;

/// Rounds a number of magnitude under 2⁵¹ to the nearest integer, by adding a magic constant.
#[inline(always)]
pub(super) fn round_to_int(number: f64) -> i64 {
    /// Derived: from 2⁵² to 2⁵³, floats are one apart.
    const SHIFT: f64 = (3_u64 << 51) as f64;
    debug_assert!(number.abs() < (1_u64 << 51) as f64);
    ((number + SHIFT).to_bits() as i64).wrapping_sub(SHIFT.to_bits() as i64)
}

/// Clamps `number` to `low..=high`. Unlike `f64::clamp`, this never panics, and NaN gives `low`.
#[inline(always)]
pub(super) fn clamp(number: f64, low: f64, high: f64) -> f64 {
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
        /// The greatest coordinate, in pixels. A limit by choice: it is far beyond any picture, and
        /// small enough that no sum overflows.
        const MAX_COORDINATE: f64 = (1 << 30) as f64;
        let fixed = |at: f64| round_to_int(clamp(at, -MAX_COORDINATE, MAX_COORDINATE) * ONE as f64);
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

/// Returns the rows of the samples between two heights, which are fixed-point and from the pixel's
/// top.
#[inline]
pub(super) fn rows_between(top: i64, bottom: i64) -> Range<usize> {
    const PITCH: usize = ONE as usize / SAMPLE_COUNT;
    debug_assert!(0 <= top && top <= bottom && bottom <= ONE);
    let above = |height: i64| (height as usize + PITCH / 2 - 1) / PITCH;
    above(top)..above(bottom)
}

/// Returns the mask of the samples in `rows`, which must not be empty.
#[inline]
pub(super) fn mask_of(rows: &Range<usize>) -> u64 {
    debug_assert!(!rows.is_empty() && rows.end <= SAMPLE_COUNT);
    u64::MAX >> (SAMPLE_COUNT - rows.len()) << rows.start
}

/// Returns the mask of the samples in `rows` whose coordinates pass `test`. The mask may also have
/// bits of neighbouring rows that pass.
#[inline(always)]
pub(super) fn select(rows: Range<usize>, test: impl Fn(f32, f32) -> bool) -> u64 {
    /// The samples that are tested at once, in a loop that the compiler turns into SIMD. A choice.
    const GROUP: usize = 16;
    let [xs, ys] = [&POSITIONS[0], &POSITIONS[1]].map(|positions| positions.as_chunks::<GROUP>().0);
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

/// The steps of slope in the table, from 0 to 1. Tuned: rounding a slope moves an edge by at most
/// 1/64 pixel.
const SLOPES: usize = 16;
/// The steps of offset in the table, for each pixel. A choice: rounding an offset moves an edge by
/// at most 1/256 pixel.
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
        debug_assert!(major < 2 && slope.abs() <= 1.0);
        &TABLE[major * EACH + nearest_index((slope + 1.0) * SLOPES as f64)]
    }

    fn new(major: usize, slope: f32) -> Self {
        let mut masks = [0; 2 * OFFSETS];
        for (bit, (along, across)) in POSITIONS[major].iter().zip(&POSITIONS[1 - major]).enumerate()
        {
            let offset = along - 0.5 + slope * (across - 0.5);
            let first = ((offset + 1.0) * OFFSETS as f32) as usize + 1;
            masks[first.min(2 * OFFSETS - 1)] |= 1 << bit;
        }
        for index in 1..masks.len() {
            masks[index] |= masks[index - 1];
        }
        Self(masks)
    }

    /// Returns the mask of the samples that lie between two offsets.
    #[inline(always)]
    pub(super) fn between(&self, low: f64, high: f64) -> u64 {
        const STEPS: f64 = OFFSETS as f64;
        let below = |offset: f64| {
            let step = round_to_int(clamp(offset * STEPS, -STEPS, STEPS - 1.0)) + OFFSETS as i64;
            self.0[step as usize % (2 * OFFSETS)]
        };
        below(high) & !below(low)
    }
}
