//! One generation of 64 cells at once, with a bit for each. Loops over these words vectorise.

use super::Rule;

/// For the row above a word, its own and the one below: the word before, that one and the one after.
pub(super) type Around = [[u64; 3]; 3];

/// Decides which cells live.
pub(super) trait Logic {
    /// Fills `next`, given the words round each of its places.
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Around);
}

#[inline(always)]
pub(super) fn select(choice: u64, yes: u64, no: u64) -> u64 {
    no ^ (choice & (yes ^ no))
}

/// The low and the high bits of the sum of three bits.
#[inline(always)]
fn add([a, b, c]: [u64; 3]) -> (u64, u64) {
    (a ^ b ^ c, select(a ^ b, c, a))
}

/// For each cell of the middle word: the one to its left, itself, and the one to its right.
#[inline(always)]
pub(super) fn beside([before, here, after]: [u64; 3]) -> [u64; 3] {
    [here << 1 | before >> 63, here, here >> 1 | after << 63]
}

/// The count of each cell's block of nine, as ones, two sorts of twos, and fours.
#[inline(always)]
fn partial_count([above, level, below]: Around) -> [u64; 4] {
    let before = add([above[0], level[0], below[0]]);
    let here = add([above[1], level[1], below[1]]);
    let after = add([above[2], level[2], below[2]]);
    let (ones, carry) = add(beside([before.0, here.0, after.0]));
    let (twos, fours) = add(beside([before.1, here.1, after.1]));
    [ones, carry, twos, fours]
}

/// The same count, as its four bits.
#[inline(always)]
pub(super) fn count(around: Around) -> [u64; 4] {
    let [ones, carry, twos, fours] = partial_count(around);
    [ones, twos ^ carry, fours ^ (twos & carry), fours & twos & carry]
}

/// B3/S23, which takes a third of the work of any other rule.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conway;

impl Logic for Conway {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Around) {
        for (at, next) in next.iter_mut().enumerate() {
            let around = around(at);
            let [ones, carry, twos, fours] = partial_count(around);
            let odd = carry ^ twos;
            // The count is 3, or it is 4 and the cell is one of them.
            *next = select(ones, odd & !fours, around[1][1] & !odd & (carry ^ fours));
        }
    }
}

/// For each count of nine: all ones or all zeros, for a dead cell and for a live one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Totalistic([[u64; 2]; 10]);

impl Totalistic {
    pub(super) fn new([birth, survival]: [u16; 2]) -> Self {
        let mask = |set: u16, count: usize| u64::from(set >> count & 1).wrapping_neg();
        Self(core::array::from_fn(|count| [mask(birth, count), mask(survival << 1, count)]))
    }
}

impl Logic for Totalistic {
    #[inline(always)]
    fn step(&mut self, next: &mut [u64], around: impl Fn(usize) -> Around) {
        let Self(table) = *self;
        for (at, next) in next.iter_mut().enumerate() {
            let around = around(at);
            let [ones, twos, fours, eights] = count(around);
            let one = |count: usize| select(around[1][1], table[count][1], table[count][0]);
            let two = |count: usize| select(ones, one(count + 1), one(count));
            let four = |count: usize| select(twos, two(count + 2), two(count));
            *next = select(eights, two(8), select(fours, four(4), four(0)));
        }
    }
}

/// Completes a generation of `LifeHistory`. `after` has been worked out as for Life. `planes` holds the
/// special cells and then the marked, and `near_wall` the cells that touch a wall.
#[inline(always)]
pub(super) fn record(before: &[u64], after: &mut [u64], planes: &mut [u64], near_wall: &[u64]) {
    let (special, marked) = planes.split_at_mut(before.len());
    let cells = before.iter().zip(after).zip(special.iter_mut().zip(&*marked)).zip(near_wall);
    for (((&before, after), (special, &marked)), &near_wall) in cells {
        let wall = !before & *special & marked;
        *after &= !(wall | before & near_wall);
        *special = select(marked, *special & (wall | *after), !*after & (before | *special));
    }
}

/// The cells of a word that touch a wall, given the words round it in each plane.
#[inline(always)]
pub(super) fn near_wall([alive, special, marked]: [Around; 3]) -> u64 {
    let wall = |row: usize, word: usize| !alive[row][word] & special[row][word] & marked[row][word];
    let column = |word| wall(0, word) | wall(1, word) | wall(2, word);
    let [left, own, right] = beside([column(0), column(1), column(2)]);
    left | own | right
}

/// Completes a generation of a rule with more than two states. `after` has been worked out as if
/// dying cells were dead. `ages` holds their planes one after another, each as long as the others.
#[inline(always)]
pub(super) fn age(rule: &Rule, before: &[u64], after: &mut [u64], ages: &mut [u64]) {
    const BLOCK: usize = 64;
    let length = before.len();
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
