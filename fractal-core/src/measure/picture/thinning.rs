//! The skeleton, by the thinning of Guo and Hall.

use alloc::vec::Vec;

use super::Mask;

impl Mask {
    /// The ink, worn down to lines a pixel wide. It keeps its pieces, its holes and the ends of its strokes.
    ///
    /// ```
    /// let bar = fractal_core::measure::Mask::from_fn((40, 5), |_, _| true)?;
    /// assert!(bar.skeleton().points().all(|point| point.y == 2.5));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    #[must_use]
    pub fn skeleton(&self) -> Self {
        let mut mask = self.clone();
        // Only pixels beside a change can go next. Each is tried from two sides, and `tries` has how many are left.
        let mut tries: Vec<u8> =
            self.outline().inked.iter().map(|&is_edge| 2 * u8::from(is_edge)).collect();
        let mut front: Vec<usize> = (0..tries.len()).filter(|&index| tries[index] > 0).collect();
        let mut is_second_side = false;
        while !front.is_empty() {
            let can_go = |&&index: &&usize| {
                is_spare(mask.neighbours(index).map(|ink| ink.is_some()), is_second_side)
            };
            let gone: Vec<usize> = front.iter().filter(can_go).copied().collect();
            gone.iter().for_each(|&index| mask.inked[index] = false);
            front.retain(|&index| {
                tries[index] -= 1;
                tries[index] > 0 && mask.inked[index]
            });
            for neighbour in gone.iter().flat_map(|&index| mask.neighbours(index)).flatten() {
                if core::mem::replace(&mut tries[neighbour], 2) == 0 {
                    front.push(neighbour);
                }
            }
            is_second_side ^= true;
        }
        mask
    }
}

/// Whether a pixel with these neighbours joins nothing, ends nothing, and lies on the side that is being worn.
#[inline]
fn is_spare(mut ink: [bool; 8], is_second_side: bool) -> bool {
    if is_second_side {
        ink.rotate_left(4);
    }
    let count = |holds: &dyn Fn(usize) -> bool| {
        [0, 2, 4, 6].into_iter().filter(|&side| holds(side)).count()
    };
    let crossings = count(&|side| !ink[side] && (ink[side + 1] || ink[(side + 2) % 8]));
    let before = count(&|side| ink[(side + 7) % 8] || ink[side]);
    let after = count(&|side| ink[side] || ink[side + 1]);
    let is_sheltered = (ink[4] || ink[5] || !ink[7]) && ink[6];
    crossings == 1 && (2..=3).contains(&before.min(after)) && !is_sheltered
}
