//! Finding the nearest stroke that is not yet drawn.

use std::ops::Range;

use fractal_core::Point;

/// A place at which the pen may begin a stroke.
#[derive(Clone, Copy)]
pub(super) struct Entrance {
    pub(super) point: Point,
    pub(super) trail: u32,
    pub(super) vertex: u32,
}

/// A k-d tree in a list: the middle of each range parts the rest of it, by x and by y in turn.
pub(super) struct Nearest {
    entrances: Vec<Entrance>,
    is_taken: Vec<bool>,
    /// For the middle of each range, whether a search has found all of that range to be taken.
    is_spent: Vec<bool>,
}

/// The best so far of a search.
struct Search {
    pen: Point,
    square_distance: f64,
    found: Option<Entrance>,
}

impl Nearest {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut entrances: Vec<Entrance>, trails: usize) -> Self {
        arrange(&mut entrances, 0);
        Self { is_taken: vec![false; trails], is_spent: vec![false; entrances.len()], entrances }
    }

    /// The entrance that is nearest to the pen. No other of its stroke is given again.
    #[inline]
    pub(super) fn take(&mut self, pen: Point) -> Option<Entrance> {
        let mut search = Search { pen, square_distance: f64::INFINITY, found: None };
        self.look(0..self.entrances.len(), 0, [0.0; 2], &mut search);
        search.found.inspect(|entrance| self.is_taken[entrance.trail as usize] = true)
    }

    /// Searches a range whose points are at least `gaps` from the pen, along each axis. Tells
    /// whether it is known to be spent.
    #[inline]
    fn look(
        &mut self,
        range: Range<usize>,
        axis: usize,
        gaps: [f64; 2],
        search: &mut Search,
    ) -> bool {
        let middle = range.start + range.len() / 2;
        if range.is_empty() || self.is_spent[middle] {
            return true;
        }
        if gaps[0] * gaps[0] + gaps[1] * gaps[1] >= search.square_distance {
            return false;
        }
        let entrance = self.entrances[middle];
        let offset = search.pen - entrance.point;
        let is_taken = self.is_taken[entrance.trail as usize];
        if !is_taken && offset.dot(offset) < search.square_distance {
            search.square_distance = offset.dot(offset);
            search.found = Some(entrance);
        }

        let mut far_gaps = gaps;
        far_gaps[axis] = coordinate(offset, axis);
        let [below, above] = [range.start..middle, middle + 1..range.end];
        let [near, far] = if far_gaps[axis] < 0.0 { [below, above] } else { [above, below] };
        let is_near_spent = self.look(near, 1 - axis, gaps, search);
        let is_far_spent = self.look(far, 1 - axis, far_gaps, search);
        self.is_spent[middle] = is_taken && is_near_spent && is_far_spent;
        self.is_spent[middle]
    }
}

#[inline]
fn coordinate(point: Point, axis: usize) -> f64 {
    [point.x, point.y][axis]
}

#[inline]
fn arrange(entrances: &mut [Entrance], axis: usize) {
    if entrances.len() > 1 {
        let order = |a: &Entrance, b: &Entrance| {
            coordinate(a.point, axis).total_cmp(&coordinate(b.point, axis))
        };
        let (below, _, above) = entrances.select_nth_unstable_by(entrances.len() / 2, order);
        arrange(below, 1 - axis);
        arrange(above, 1 - axis);
    }
}
