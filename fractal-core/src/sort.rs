//! A stable sort that is compiled once, for all lists whose sorting takes negligible time.
//!
//! Each instantiation of a standard sort adds about half a second to every user's build. This one
//! sorts indices through a `dyn` comparison, and then applies the permutation.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts `items`, keeping the order of those that are equal.
pub(crate) fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (place, other) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(place, other);
    }
}

/// Returns the swaps that sort a list of `len` items, given a comparison of their indices.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    let mut swaps = Vec::new();
    for first in 0..len {
        // Each cycle of the permutation is followed once, and leaves its places pointing at themselves.
        let mut place = first;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}
