//! The skeleton of a mask, by the parallel thinning of Guo and Hall.
//!
//! Two subiterations take turns to delete boundary pixels from opposite sides. A queue holds the
//! pixels whose neighbourhood has changed, so that a pass does not scan the whole picture.

use alloc::vec::Vec;

use super::Mask;

impl Mask {
    /// Returns the ink thinned to lines a pixel wide. The skeleton keeps the ink's connected
    /// components, its holes and the ends of its strokes.
    ///
    /// ```
    /// let bar = fractal_core::measure::Mask::from_fn((40, 5), |_, _| true)?;
    /// assert!(bar.skeleton().points().all(|point| point.y == 2.5));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[doc(alias("thinning"))]
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn skeleton(&self) -> Self {
        let mut mask = self.clone();
        // Only a pixel beside a change can be deleted next. It is tried once in each subiteration,
        // and `tries` has the number of its tries that are left.
        let mut tries: Vec<u8> =
            self.outline().inked.iter().map(|&is_edge| 2 * u8::from(is_edge)).collect();
        let mut queue: Vec<usize> = (0..tries.len()).filter(|&index| tries[index] > 0).collect();
        let mut is_second_subiteration = false;
        while !queue.is_empty() {
            let can_delete = |&&index: &&usize| {
                is_deletable(
                    mask.neighbours(index).map(|ink| ink.is_some()),
                    is_second_subiteration,
                )
            };
            let deleted: Vec<usize> = queue.iter().filter(can_delete).copied().collect();
            deleted.iter().for_each(|&index| mask.inked[index] = false);
            queue.retain(|&index| {
                tries[index] -= 1;
                tries[index] > 0 && mask.inked[index]
            });
            for neighbour in deleted.iter().flat_map(|&index| mask.neighbours(index)).flatten() {
                if core::mem::replace(&mut tries[neighbour], 2) == 0 {
                    queue.push(neighbour);
                }
            }
            is_second_subiteration ^= true;
        }
        mask
    }
}

/// Returns whether a pixel with these neighbours can be deleted: it joins no two parts, ends no
/// stroke, and lies on the side that this subiteration thins.
#[inline]
fn is_deletable(mut ink: [bool; 8], is_second_subiteration: bool) -> bool {
    if is_second_subiteration {
        ink.rotate_left(4);
    }
    let count = |holds: &dyn Fn(usize) -> bool| {
        [0, 2, 4, 6].into_iter().filter(|&side| holds(side)).count()
    };
    let crossings = count(&|side| !ink[side] && (ink[side + 1] || ink[(side + 2) % 8]));
    let before = count(&|side| ink[(side + 7) % 8] || ink[side]);
    let after = count(&|side| ink[side] || ink[side + 1]);
    let is_on_other_side = (ink[4] || ink[5] || !ink[7]) && ink[6];
    crossings == 1 && (2..=3).contains(&before.min(after)) && !is_on_other_side
}
