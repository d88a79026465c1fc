//! The Hilbert curve in any number of dimensions, by Skilling's transform.
//!
//! The Gray code of an index is dealt out among the n coordinates, a bit to each in turn from the
//! top. That visits neighbouring subcubes at each level, but with the wrong orientations. Each bit
//! then corrects all the lower levels: a 1 mirrors the first axis, and a 0 exchanges its own axis
//! with the first. Each correction is its own inverse, so the other direction takes them in reverse
//! order.
//!
//! A table of states, as the plane has, would need 2ⁿ entries for each of up to 2ⁿ⁻¹ n! states.
//! The corrections here use masks, since a branch on a coordinate's bit is mispredicted half the
//! time.

/// Returns the index of `cell` at `depth`, and uses the cell as scratch space.
#[inline(always)]
pub(super) fn index(depth: u32, cell: &mut [u32]) -> u128 {
    let dimensions = cell.len();
    let [first, others @ ..] = cell else { return 0 };
    let mut gray = 0_u128;
    for level in (0..depth).rev() {
        let mut bits = *first >> level & 1;
        correct_first(first, level);
        for other in &mut *others {
            bits = bits << 1 | *other >> level & 1;
            correct(first, other, level);
        }
        gray = gray << dimensions | u128::from(bits);
    }
    // Each bit of the index is the parity of the Gray code's bits down to it.
    [1, 2, 4, 8, 16, 32, 64].iter().fold(gray, |bits, shift| bits ^ bits >> shift)
}

/// Writes the cell that comes `index`-th at `depth`.
#[inline(always)]
pub(super) fn write_cell(depth: u32, index: u128, cell: &mut [u32]) {
    let dimensions = cell.len();
    cell.fill(0);
    let [first, others @ ..] = cell else { return };
    let mut gray = index ^ index >> 1;
    for level in 0..depth {
        let mut bits = gray as u32;
        gray >>= dimensions;
        for other in others.iter_mut().rev() {
            *other |= (bits & 1) << level;
            bits >>= 1;
            correct(first, other, level);
        }
        *first |= (bits & 1) << level;
        correct_first(first, level);
    }
}

/// Mirrors the first axis below `level` if `other` has a 1 there, and otherwise exchanges the two.
#[inline(always)]
fn correct(first: &mut u32, other: &mut u32, level: u32) {
    let mirrored = below_if_set(*other, level);
    let exchanged = (*first ^ *other) & (below(level) ^ mirrored);
    *first ^= mirrored ^ exchanged;
    *other ^= exchanged;
}

/// Mirrors the first axis below `level` if it has a 1 there.
#[inline(always)]
fn correct_first(first: &mut u32, level: u32) {
    *first ^= below_if_set(*first, level);
}

#[inline(always)]
fn below(level: u32) -> u32 {
    (1 << level) - 1
}

/// Returns the mask of the bits below `level` if `coordinate` has a 1 there, and otherwise 0.
#[inline(always)]
fn below_if_set(coordinate: u32, level: u32) -> u32 {
    // The compiler would turn a mask from the negated bit back into a branch.
    let bit = coordinate & 1 << level;
    bit - (bit >> level)
}
