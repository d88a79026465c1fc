//! One sort for all lists whose sorting takes no time to speak of. Each use of the standard ones
//! adds about half a second to every user's build.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Sorts `items`, keeping the order of those that are equal.
pub(crate) fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (place, other) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(place, other);
    }
}

/// The swaps that sort a list.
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
