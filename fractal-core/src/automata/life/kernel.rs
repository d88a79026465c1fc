//! Bit-sliced kernels, which step 64 cells at once with a bit for each.
//!
//! A number is held as one word for each of its binary digits, so full adders made of bitwise
//! operations count the neighbours of 64 cells together. The loops have no branches, and the
//! compiler vectorises them.

use super::Rule;

/// The 3 × 3 words centred on one word of cells, in rows from the top left.
pub(super) type Stencil = [[u64; 3]; 3];

/// A way to decide which cells are alive in the next generation.
pub(super) trait Kernel {
    /// Fills `next`, given a function that returns the stencil of each of its words.
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Stencil);
}

/// Returns the bits of `yes` where `choice` is 1, and those of `no` elsewhere: a multiplexer.
#[inline(always)]
pub(super) fn mux(choice: u64, yes: u64, no: u64) -> u64 {
    no ^ (choice & (yes ^ no))
}

/// Returns the sum and the carry of three bits.
#[inline(always)]
fn full_adder([a, b, c]: [u64; 3]) -> (u64, u64) {
    (a ^ b ^ c, mux(a ^ b, c, a))
}

/// Returns the left neighbours of the middle word's cells, the cells themselves, and their right
/// neighbours.
#[inline(always)]
pub(super) fn with_neighbors([before, here, after]: [u64; 3]) -> [u64; 3] {
    [here << 1 | before >> 63, here, here >> 1 | after << 63]
}

/// Counts the live cells in each 3 × 3 neighbourhood, in carry-save form: the digits weigh 1, 2, 2
/// and 4.
#[inline(always)]
fn partial_count([above, level, below]: Stencil) -> [u64; 4] {
    let before = full_adder([above[0], level[0], below[0]]);
    let here = full_adder([above[1], level[1], below[1]]);
    let after = full_adder([above[2], level[2], below[2]]);
    let (ones, carry) = full_adder(with_neighbors([before.0, here.0, after.0]));
    let (twos, fours) = full_adder(with_neighbors([before.1, here.1, after.1]));
    [ones, carry, twos, fours]
}

/// Counts the live cells in each 3 × 3 neighbourhood, as four binary digits from the lowest.
#[inline(always)]
pub(super) fn count(around: Stencil) -> [u64; 4] {
    let [ones, carry, twos, fours] = partial_count(around);
    [ones, twos ^ carry, fours ^ (twos & carry), fours & twos & carry]
}

/// The kernel for B3/S23, which takes a third of the work of any other rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conway;

impl Kernel for Conway {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Stencil) {
        for (at, next) in next.iter_mut().enumerate() {
            let around = around(at);
            let [ones, carry, twos, fours] = partial_count(around);
            let odd = carry ^ twos;
            // The count is 3, or it is 4 and the cell is one of them.
            *next = mux(ones, odd & !fours, around[1][1] & !odd & (carry ^ fours));
        }
    }
}

/// The kernel for any outer-totalistic rule. For each count of the nine cells, it has a mask of all
/// ones or all zeros for a dead centre, and another for a live one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Totalistic([[u64; 2]; 10]);

impl Totalistic {
    pub(super) fn new([birth, survival]: [u16; 2]) -> Self {
        let mask = |set: u16, count: usize| u64::from(set >> count & 1).wrapping_neg();
        Self(core::array::from_fn(|count| [mask(birth, count), mask(survival << 1, count)]))
    }
}

impl Kernel for Totalistic {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Stencil) {
        let Self(table) = *self;
        for (at, next) in next.iter_mut().enumerate() {
            let around = around(at);
            let [ones, twos, fours, eights] = count(around);
            let one = |count: usize| mux(around[1][1], table[count][1], table[count][0]);
            let two = |count: usize| mux(ones, one(count + 1), one(count));
            let four = |count: usize| mux(twos, two(count + 2), two(count));
            *next = mux(eights, two(8), mux(fours, four(4), four(0)));
        }
    }
}

/// Completes a generation of `LifeHistory`, given `after` as Life would have it. `planes` holds the
/// special cells and then the marked, and `near_wall` the cells that touch a wall.
#[inline(always)]
pub(super) fn update_history(
    before: &[u64],
    after: &mut [u64],
    planes: &mut [u64],
    near_wall: &[u64],
) {
    debug_assert_eq!([after.len(), planes.len()], [before.len(), 2 * before.len()]);
    let (special, marked) = planes.split_at_mut(before.len());
    let cells = before.iter().zip(after).zip(special.iter_mut().zip(&*marked)).zip(near_wall);
    for (((&before, after), (special, &marked)), &near_wall) in cells {
        let wall = !before & *special & marked;
        *after &= !(wall | before & near_wall);
        *special = mux(marked, *special & (wall | *after), !*after & (before | *special));
    }
}

/// Returns the cells of a word that touch a wall, given its stencil in each plane.
#[inline(always)]
pub(super) fn near_wall([alive, special, marked]: [Stencil; 3]) -> u64 {
    let wall = |row: usize, word: usize| !alive[row][word] & special[row][word] & marked[row][word];
    let column = |word| wall(0, word) | wall(1, word) | wall(2, word);
    let [left, own, right] = with_neighbors([column(0), column(1), column(2)]);
    left | own | right
}

/// Completes a generation of a Generations rule, given `after` as if dying cells were dead.
///
/// `ages` holds the bit planes of a counter, one after another. The counter of a dying cell goes up
/// by a ripple-carry addition, and returns to 0 after the last state.
#[inline(always)]
pub(super) fn update_ages(rule: &Rule, before: &[u64], after: &mut [u64], ages: &mut [u64]) {
    /// The words whose carries are kept at a time. A limit by choice, on the stack that they take.
    const BLOCK: usize = 64;
    let length = before.len();
    debug_assert_eq!([after.len(), ages.len()], [length, length * (rule.planes() - 1)]);
    let oldest = rule.states() - 2;
    for (start, (before, after)) in
        (0..).step_by(BLOCK).zip(before.chunks(BLOCK).zip(after.chunks_mut(BLOCK)))
    {
        let mut carries = [0; BLOCK];
        let mut stays = [0; BLOCK];
        for (bit, plane) in ages.chunks(length).enumerate() {
            let last = u64::from(oldest >> bit & 1).wrapping_neg();
            for ((dying, stays), age) in carries.iter_mut().zip(&mut stays).zip(&plane[start..]) {
                *dying |= age;
                *stays |= age ^ last;
            }
        }
        for ((carry, after), before) in carries.iter_mut().zip(after).zip(before) {
            *after &= !*carry;
            *carry |= before & !*after;
        }
        for plane in ages.chunks_mut(length) {
            for ((carry, stays), age) in carries.iter_mut().zip(&stays).zip(&mut plane[start..]) {
                (*age, *carry) = ((*age ^ *carry) & stays, *age & *carry);
            }
        }
    }
}
