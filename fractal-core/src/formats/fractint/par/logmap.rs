//! The keys `logmap` and `ranges`, which compress iteration counts into palette indices.

use alloc::vec::Vec;

/// The highest iteration limit for which a lookup table is used. Fixed by Fractint.
const MAX_TABLE: i64 = 32767;
/// The last release that filled its table colour by colour.
const LAST_FILLED: u32 = 1920;
/// The first release that skips no index just above the floor.
const WITHOUT_GAP: u32 = 2002;
/// The highest palette index. Fixed by Fractint.
const LAST_INDEX: i64 = 255;

/// The values of an entry's `logmap`, `logmode` and `ranges`.
#[derive(Clone, Debug)]
pub(super) struct MapOptions {
    /// The value of `logmap`: 0 for none, positive for logarithms, and below [`OLD`](Self::OLD) for
    /// square roots. A magnitude over 1 is the floor, up to which all counts have the first colour.
    pub(super) logarithm: i64,
    /// Whether the curve is evaluated for each pixel, and so is not clamped as a table is.
    pub(super) is_unbounded: bool,
    /// Whether the floor is the least count on the picture's edge.
    pub(super) is_automatic: bool,
    pub(super) ranges: Vec<i32>,
}

impl MapOptions {
    /// The value for `logmap=old`. Fixed by the file format.
    pub(super) const OLD: i64 = -1;
    pub(super) const NONE: Self =
        Self { logarithm: 0, is_unbounded: false, is_automatic: false, ranges: Vec::new() };

    /// Returns whether the floor is the least count on the picture's edge, which `logmode=auto` and
    /// a floor of 2 both ask for.
    pub(super) fn has_automatic_floor(&self) -> bool {
        self.logarithm.abs() == 2 || self.is_automatic && self.logarithm != 0
    }
}

/// A map from iteration counts to palette indices.
#[derive(Clone, Debug)]
pub(super) enum IndexMap {
    Identity,
    /// A lookup table, whose last entry also serves all higher counts.
    Table(Vec<u8>),
    Curve(Curve),
}

impl IndexMap {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(scale: &MapOptions, limit: u32, release: u32) -> Self {
        let limit = i64::from(limit.max(2));
        let size = scale.logarithm.abs();
        let floor = if size > 1 { size.min(limit - 1) } else { 0 };
        let curve = Curve { logarithm: scale.logarithm, floor, limit, release };
        if !scale.ranges.is_empty() {
            Self::Table(ranges(&scale.ranges, limit.min(MAX_TABLE) as usize))
        } else if scale.logarithm == 0 {
            Self::Identity
        } else if scale.is_unbounded || limit > MAX_TABLE {
            Self::Curve(curve)
        } else if release <= LAST_FILLED {
            Self::Table(curve.filled())
        } else {
            Self::Table((0..=limit).map(|count| curve.at(count) as u8).collect())
        }
    }

    #[inline]
    pub(super) fn at(&self, count: i64) -> i64 {
        match self {
            Self::Identity => count,
            Self::Table(table) => {
                debug_assert!(!table.is_empty());
                table[count.clamp(0, table.len() as i64 - 1) as usize].into()
            }
            Self::Curve(curve) => curve.at(count.max(0)),
        }
    }
}

/// The logarithm or square root that takes the counts from `floor` to `limit` onto the palette.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    logarithm: i64,
    floor: i64,
    limit: i64,
    release: u32,
}

impl Curve {
    /// Returns the number of colours above the floor.
    fn colors(&self) -> f64 {
        (LAST_INDEX - i64::from(self.floor > 0)) as f64
    }

    /// Returns the index for `count`. Near the floor, where the curve is steep, each count has the
    /// next colour.
    #[inline]
    fn at(&self, count: i64) -> i64 {
        let above = count - self.floor;
        let height = above as f64;
        let span = (self.limit - self.floor) as f64;
        let curved = match self.logarithm {
            MapOptions::OLD if count == 0 => 0.0,
            MapOptions::OLD => self.colors() * libm::log(height) / libm::log(span),
            1.. if above <= 1 => 0.0,
            1.. => {
                let slope = self.colors() / libm::log(span);
                if height / libm::log(height) <= slope {
                    return above
                        .saturating_add(i64::from(self.floor > 0 && self.release < WITHOUT_GAP));
                }
                slope * libm::log(height)
            }
            _ if above <= 0 => 0.0,
            _ => {
                let slope = self.colors() / libm::sqrt(span);
                if height <= slope * slope { height } else { slope * libm::sqrt(height) }
            }
        };
        (curved as i64).saturating_add(1)
    }

    /// Returns the lookup table of the releases up to [`LAST_FILLED`].
    #[cfg_attr(not(debug_assertions), inline)]
    fn filled(&self) -> Vec<u8> {
        let span = (self.limit - self.floor) as f64;
        let mut table = alloc::vec![1; self.floor as usize + 1];
        table[0] = 0;
        for index in 1 + u8::from(self.floor > 0)..=u8::MAX {
            let share = f64::from(index) / self.colors();
            let is_root = self.logarithm < MapOptions::OLD;
            let reach = if is_root { span * share * share } else { libm::pow(span, share) };
            let last = (self.floor + reach as i64).min(self.limit) as usize;
            table.resize(table.len().max(last + 1), index);
        }
        table.resize(self.limit as usize, u8::MAX);
        if self.logarithm != MapOptions::OLD {
            for count in 1..table.len() {
                table[count] = table[count].min(table[count - 1].saturating_add(1));
            }
        }
        table.push(u8::MAX);
        table
    }
}

/// Returns the lookup table for `ranges=`. Each item is the last count of a colour, and a negative
/// item gives the width of the stripes in the range that follows it.
#[cfg_attr(not(debug_assertions), inline)]
fn ranges(items: &[i32], limit: usize) -> Vec<u8> {
    let mut table = Vec::new();
    let mut index = 0_u8;
    let mut items = items.iter();
    while let Some(&item) = items.next() {
        let stripe = (item < 0).then_some(item.unsigned_abs() as usize);
        let bound = if item < 0 { items.next().copied().unwrap_or(i32::MAX) } else { item };
        let last = if items.len() == 0 { limit } else { limit.min(bound.max(0) as usize) };
        for offset in 0..(last + 1).saturating_sub(table.len()) {
            table.push(index.wrapping_add(stripe.map_or(0, |width| (offset / width % 2) as u8)));
        }
        index = index.wrapping_add(1 + u8::from(stripe.is_some()));
    }
    table
}
