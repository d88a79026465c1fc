//! One generation of 64 cells at once, with a bit for each. Loops over these words vectorise.

use super::Rule;

/// Decides cells from the count of their block of nine, themselves included. That is given as the
/// low and the high bits of the counts of its three columns.
pub(super) trait Logic: Copy {
    fn next(&self, low: [u64; 3], high: [u64; 3], alive: u64) -> u64;
}

/// The low and the high bits of the sum of three bits.
#[inline(always)]
pub(super) fn add([a, b, c]: [u64; 3]) -> (u64, u64) {
    (a ^ b ^ c, select(a ^ b, c, a))
}

#[inline(always)]
fn select(choice: u64, yes: u64, no: u64) -> u64 {
    no ^ (choice & (yes ^ no))
}

/// B3/S23, which takes a third of the work of any rule.
#[derive(Clone, Copy)]
pub(super) struct Conway;

impl Logic for Conway {
    #[inline(always)]
    fn next(&self, low: [u64; 3], high: [u64; 3], alive: u64) -> u64 {
        let ((ones, carry), (twos, fours)) = (add(low), add(high));
        let odd = carry ^ twos;
        // The count is 3, or it is 4 and the cell is one of them.
        select(ones, odd & !fours, alive & !odd & (carry ^ fours))
    }
}

/// Any rule: for each count, all ones or all zeros for a dead cell and for a live one.
#[derive(Clone, Copy)]
pub(super) struct Table([[u64; 2]; 10]);

impl Table {
    pub(super) fn new(rule: &Rule) -> Self {
        let mask = |set: u16, count: usize| u64::from(set >> count & 1).wrapping_neg();
        Self(core::array::from_fn(|count| {
            [mask(rule.birth, count), mask(rule.survival << 1, count)]
        }))
    }
}

impl Logic for Table {
    #[inline(always)]
    fn next(&self, low: [u64; 3], high: [u64; 3], alive: u64) -> u64 {
        let ((ones, carry), (twos, fours)) = (add(low), add(high));
        let (twos, carry) = (twos ^ carry, twos & carry);
        let one = |count: usize| select(alive, self.0[count][1], self.0[count][0]);
        let two = |count: usize| select(ones, one(count + 1), one(count));
        let four = |count: usize| select(twos, two(count + 2), two(count));
        select(fours & carry, two(8), select(fours ^ carry, four(4), four(0)))
    }
}

/// Runs `$work` with the rule's logic as `$logic`, in the widest vectors.
macro_rules! with_logic {
    ($rule:expr, $simd:expr, |$logic:ident| $work:expr) => {{
        use $crate::life::{Rule, kernel};
        if ($rule.birth, $rule.survival) == (Rule::LIFE.birth, Rule::LIFE.survival) {
            let $logic = kernel::Conway;
            $simd.run(
                #[inline(always)]
                || $work,
            )
        } else {
            let $logic = kernel::Table::new(&$rule);
            $simd.run(
                #[inline(always)]
                || $work,
            )
        }
    }};
}

pub(super) use with_logic;

/// A state's bits: whether it is alive, and above that, how long it has been dying.
#[inline]
pub(super) fn bits(state: u8) -> u16 {
    if state < 2 { state.into() } else { u16::from(state - 1) << 1 }
}

/// The state of which `bit` gives each plane.
pub(super) fn state(planes: usize, bit: impl Fn(usize) -> bool) -> u8 {
    let bits = (0..planes).fold(0_u16, |bits, plane| bits | u16::from(bit(plane)) << plane);
    if bits < 2 { bits as u8 } else { (bits >> 1) as u8 + 1 }
}

/// Completes a generation of a rule with more than two states. `after` has been worked out as if
/// dying cells were dead. `ages` holds their planes one after another, each as long as the others.
#[inline(always)]
pub(super) fn age(rule: &Rule, before: &[u64], after: &mut [u64], ages: &mut [u64]) {
    const BLOCK: usize = 64;
    let (length, oldest) = (before.len(), rule.states() - 2);
    for (start, (before, after)) in
        (0..).step_by(BLOCK).zip(before.chunks(BLOCK).zip(after.chunks_mut(BLOCK)))
    {
        let (mut carries, mut stays) = ([0; BLOCK], [0; BLOCK]);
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
