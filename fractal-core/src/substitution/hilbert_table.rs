//! Single lookups on the plane's Hilbert curve, by a state machine that takes four levels a step.
//!
//! Each base-4 digit of an index picks a quadrant, from the largest down. The state is the symmetry
//! that orients the curve in the current square: one bit swaps x and y, and one mirrors both. The
//! two commute, so states compose by exclusive or.
//!
//! A depth is padded with leading zeros to whole steps. Each zero digit stays in the first quadrant
//! and swaps the axes, so an odd depth starts swapped to cancel that.

/// The levels in one step. Tuned: the two tables then take 4 KB.
const LEVELS: u32 = 4;
/// The low bits of a table's position or entry, which hold a step's digits, or its bits of x and
/// then of y. The state is above them.
const DATA: u16 = 0xff;
const SWAP: u16 = 0x100;
const MIRROR: u16 = 0x200;
/// The entries in a table. Derived: one for each state and each value of the data.
const ENTRIES: usize = 4 << (2 * LEVELS);

/// The next state and the cell's bits, by the state and the digits.
static CELLS: [u16; ENTRIES] = table(false);
/// The next state and the digits, by the state and the cell's bits.
static INDICES: [u16; ENTRIES] = table(true);

const fn table(is_inverse: bool) -> [u16; ENTRIES] {
    let mut table = [0; ENTRIES];
    let mut position = 0;
    while position < ENTRIES as u16 {
        let (start, digits) = (position & !DATA, position & DATA);
        let (end, cell) = descend(start, digits);
        let (from, to) = if is_inverse { (cell, digits) } else { (digits, cell) };
        table[(start | from) as usize] = end | to;
        position += 1;
    }
    table
}

/// Follows one step's digits from `state`, and returns the state and the cell's bits.
const fn descend(mut state: u16, digits: u16) -> (u16, u16) {
    /// For each digit, its quadrant's x and y, and the symmetry of the curve there.
    const QUADRANTS: [(u16, u16, u16); 4] =
        [(0, 0, SWAP), (0, 1, 0), (1, 1, 0), (1, 0, SWAP | MIRROR)];
    let mut cell = 0;
    let mut level = LEVELS;
    while level > 0 {
        level -= 1;
        let (x, y, symmetry) = QUADRANTS[(digits >> (2 * level) & 3) as usize];
        let (x, y) = if state & SWAP == 0 { (x, y) } else { (y, x) };
        let (x, y) = if state & MIRROR == 0 { (x, y) } else { (1 - x, 1 - y) };
        cell |= (x << LEVELS | y) << level;
        state ^= symmetry;
    }
    (state, cell)
}

/// Returns the cell that comes `index`-th at `depth`.
#[inline]
pub(crate) fn cell(depth: u32, index: u64) -> [u32; 2] {
    debug_assert!(depth <= u32::BITS && u128::from(index) >> (2 * depth) == 0);
    let mut state = first_state(depth);
    let (mut x, mut y) = (0, 0);
    for step in (0..depth.div_ceil(LEVELS)).rev() {
        let digits = (index >> (2 * LEVELS * step)) as u8;
        let entry = u32::from(CELLS[state | usize::from(digits)]);
        x = x << LEVELS | entry >> LEVELS & 0xf;
        y = y << LEVELS | entry & 0xf;
        state = entry as usize & usize::from(SWAP | MIRROR);
    }
    [x, y]
}

/// Returns the index of a cell at `depth`.
#[inline]
pub(crate) fn index(depth: u32, [x, y]: [u32; 2]) -> u64 {
    debug_assert!(depth <= u32::BITS && u64::from(x | y) >> depth == 0);
    let mut state = first_state(depth);
    let mut index = 0;
    for step in (0..depth.div_ceil(LEVELS)).rev() {
        let bits = (x >> (LEVELS * step) & 0xf) << LEVELS | y >> (LEVELS * step) & 0xf;
        let entry = INDICES[state | bits as usize];
        index = index << (2 * LEVELS) | u64::from(entry & DATA);
        state = usize::from(entry & (SWAP | MIRROR));
    }
    index
}

#[inline]
fn first_state(depth: u32) -> usize {
    (depth % 2) as usize * usize::from(SWAP)
}
