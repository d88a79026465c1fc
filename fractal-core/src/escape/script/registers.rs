//! Running a routine on many lanes, an instruction at a time.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::op::{self, MAX_ARITY, Op, with_results};
use super::routine::Routine;
use crate::Simd;
use crate::escape::scheduler;
use crate::math::{self, elementary, select};

/// Enough to make the cost of an instruction small beside its work, and one for each bit of a mask.
pub(super) const LANES: usize = u128::BITS as usize;
/// Lanes are worked on in multiples of this, so that loops need no tail.
const BLOCK: usize = 16;

/// A number for each lane.
pub(super) type Column = scheduler::Column<LANES>;

pub(super) struct Registers {
    pub(super) routine: Routine,
    /// Each is boxed, so that two can change places at no cost.
    #[expect(clippy::vec_box, reason = "that is the point")]
    pub(super) columns: Vec<Box<Column>>,
}

impl Registers {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(routine: Routine) -> Self {
        let mut columns = alloc::vec![Box::new(Column::ZEROS); routine.given.len()];
        columns.extend(routine.constants.iter().map(|&constant| Box::new(Column::splat(constant))));
        columns.resize(columns.len() + routine.instructions.len(), Box::new(Column::ZEROS));
        Self { routine, columns }
    }

    /// Works out at least the first `len` lanes.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(&mut self, simd: Simd, len: usize) {
        let first = self.columns.len() - self.routine.instructions.len();
        let Self { routine, columns } = self;
        simd.run(
            #[inline(always)]
            || {
                let len = len.div_ceil(BLOCK).min(LANES / BLOCK) * BLOCK;
                for (register, instruction) in (first..).zip(&routine.instructions) {
                    let (earlier, later) = columns.split_at_mut(register);
                    execute(instruction.op, &instruction.operands, earlier, later, len);
                }
            },
        );
    }
}

#[inline(always)]
fn execute(
    op: Op,
    operands: &[u32; MAX_ARITY],
    earlier: &[Box<Column>],
    later: &mut [Box<Column>],
    len: usize,
) {
    let mut lane = 0;
    let operand = |index: usize| &earlier[operands[index] as usize].0;
    let a = operand(0);
    let b = operand(1);
    let c = operand(2);
    let d = operand(3);
    let e = operand(4);
    macro_rules! execute {
        ($($op:ident => $result:expr,)*) => {
            match (op, later) {
                $((Op::$op, [results, ..]) => {
                    let results = &mut results.0;
                    while lane < len {
                        results[lane] = $result;
                        lane += 1;
                    }
                })*
                (Op::Sin, [sines, cosines, ..]) => sin_cos(&a[..len], &mut sines.0, &mut cosines.0),
                (Op::Sinh, [sines, cosines, ..]) => {
                    let sines = &mut sines.0;
                    let cosines = &mut cosines.0;
                    while lane < len {
                        (sines[lane], cosines[lane]) = elementary::sinh_cosh(a[lane]);
                        lane += 1;
                    }
                }
                // A cosine came with its sine.
                _ => {}
            }
        };
    }
    with_results!(execute, a[lane], b[lane], c[lane], d[lane], e[lane]);
}

#[inline(always)]
fn sin_cos(angles: &[f64], sines: &mut [f64; LANES], cosines: &mut [f64; LANES]) {
    let mut has_large = false;
    for (lane, &angle) in angles.iter().enumerate() {
        (sines[lane], cosines[lane]) = elementary::sin_cos(angle);
        has_large |= angle.abs() > elementary::MAX_ANGLE;
    }
    if has_large {
        mend_large(angles, sines, cosines);
    }
}

#[cold]
fn mend_large(angles: &[f64], sines: &mut [f64; LANES], cosines: &mut [f64; LANES]) {
    for (lane, &angle) in angles.iter().enumerate() {
        if angle.abs() > elementary::MAX_ANGLE {
            (sines[lane], cosines[lane]) = op::sin_cos(angle);
        }
    }
}
