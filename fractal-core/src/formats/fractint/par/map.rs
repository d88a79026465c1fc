//! `logmap` and `ranges`, which squeeze counts into a palette.

use alloc::vec::Vec;

/// Past this limit, Fractint has no table.
const MAX_TABLE: i64 = 32767;
/// The last release that filled its table colour by colour, and the first with no gap after the floor.
const LAST_FILLED: u32 = 1920;
const WITHOUT_GAP: u32 = 2002;
const LAST_INDEX: i64 = 255;

/// What an entry asks for.
#[derive(Clone, Debug)]
pub(super) struct Scale {
    /// 0 for none, above that for logarithms, and below [`OLD`](Self::OLD) for square roots. A size over
    /// 1 is the floor: the count up to which all have the first colour.
    pub(super) logarithm: i64,
    pub(super) is_unbounded: bool,
    /// Whether the floor is the least count on the picture's edge.
    pub(super) is_automatic: bool,
    pub(super) ranges: Vec<i32>,
}

impl Scale {
    pub(super) const OLD: i64 = -1;
    pub(super) const NONE: Self =
        Self { logarithm: 0, is_unbounded: false, is_automatic: false, ranges: Vec::new() };

    /// A floor of 2 asks for that too.
    pub(super) fn takes_floor_from_edge(&self) -> bool {
        self.logarithm.abs() == 2 || self.is_automatic && self.logarithm != 0
    }
}

#[derive(Clone, Debug)]
pub(super) enum Map {
    Identity,
    /// Its last entry goes on for ever.
    Table(Vec<u8>),
    Curve(Curve),
}

impl Map {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(scale: &Scale, limit: u32, release: u32) -> Self {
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
            Self::Table(table) => table[count.clamp(0, table.len() as i64 - 1) as usize].into(),
            Self::Curve(curve) => curve.at(count.max(0)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    logarithm: i64,
    floor: i64,
    limit: i64,
    release: u32,
}

impl Curve {
    /// The number of colours above the floor.
    fn colors(&self) -> f64 {
        (LAST_INDEX - i64::from(self.floor > 0)) as f64
    }

    /// Near the floor, where the curve is steep, each count has the next colour.
    #[cfg_attr(not(debug_assertions), inline)]
    fn at(&self, count: i64) -> i64 {
        let above = count - self.floor;
        let height = above as f64;
        let span = (self.limit - self.floor) as f64;
        let curved = match self.logarithm {
            Scale::OLD if count == 0 => 0.0,
            Scale::OLD => self.colors() * libm::log(height) / libm::log(span),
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

    /// The table of the old releases.
    #[cfg_attr(not(debug_assertions), inline)]
    fn filled(&self) -> Vec<u8> {
        let span = (self.limit - self.floor) as f64;
        let mut table = alloc::vec![1; self.floor as usize + 1];
        table[0] = 0;
        for index in 1 + u8::from(self.floor > 0)..=u8::MAX {
            let share = f64::from(index) / self.colors();
            let is_root = self.logarithm < Scale::OLD;
            let reach = if is_root { span * share * share } else { libm::pow(span, share) };
            let last = (self.floor + reach as i64).min(self.limit) as usize;
            table.resize(table.len().max(last + 1), index);
        }
        table.resize(self.limit as usize, u8::MAX);
        if self.logarithm != Scale::OLD {
            for count in 1..table.len() {
                table[count] = table[count].min(table[count - 1].saturating_add(1));
            }
        }
        table.push(u8::MAX);
        table
    }
}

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
