//! The interpreter's inner loops, which run each instruction of a program on many lanes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::op::{self, MAX_ARITY, Op, with_results};
use super::program::Program;
use crate::Simd;
use crate::escape::scheduler;
use crate::math::{self, elementary, select};

/// The number of orbits that a register holds.
///
/// Derived: one for each bit of a `u128` mask. That also makes an instruction's dispatch cheap
/// beside its work.
pub(super) const LANES: usize = u128::BITS as usize;
/// The multiple to which the number of lanes is rounded up, so that loops need no scalar tail. It
/// is chosen as a multiple of every SIMD width.
const BLOCK: usize = 16;

/// A number for each lane.
pub(super) type Column = scheduler::Column<LANES>;

/// A program, with a column of lanes for each of its registers.
pub(super) struct RegisterFile {
    pub(super) program: Program,
    /// The registers. Each is boxed, so that two can change places without a copy.
    #[expect(clippy::vec_box, reason = "swapping two boxes copies no lanes")]
    pub(super) columns: Vec<Box<Column>>,
}

impl RegisterFile {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(program: Program) -> Self {
        debug_assert!(program.is_ordered());
        let mut columns = alloc::vec![Box::new(Column::ZEROS); program.arguments.len()];
        columns.extend(program.constants.iter().map(|&constant| Box::new(Column::splat(constant))));
        columns.resize(columns.len() + program.instructions.len(), Box::new(Column::ZEROS));
        Self { program, columns }
    }

    /// Runs the program on at least the first `len` lanes.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn run(&mut self, simd: Simd, len: usize) {
        debug_assert!(len <= LANES);
        let first = self.columns.len() - self.program.instructions.len();
        let Self { program, columns } = self;
        simd.run(
            #[inline(always)]
            || {
                let len = len.div_ceil(BLOCK).min(LANES / BLOCK) * BLOCK;
                for (register, instruction) in (first..).zip(&program.instructions) {
                    let (earlier, later) = columns.split_at_mut(register);
                    execute(instruction.op, &instruction.operands, earlier, later, len);
                }
            },
        );
    }
}

/// Runs one instruction on `len` lanes. Its operands are among the `earlier` registers, and its
/// result goes in the first of the `later` ones.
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
                // A cosine was computed with its sine.
                _ => {}
            }
        };
    }
    with_results!(execute, a[lane], b[lane], c[lane], d[lane], e[lane]);
}

/// Computes the sine and cosine of each angle, however large.
#[inline(always)]
fn sin_cos(angles: &[f64], sines: &mut [f64; LANES], cosines: &mut [f64; LANES]) {
    let mut has_large = false;
    for (lane, &angle) in angles.iter().enumerate() {
        (sines[lane], cosines[lane]) = elementary::sin_cos(angle);
        has_large |= angle.abs() > elementary::MAX_ANGLE;
    }
    if has_large {
        redo_large_angles(angles, sines, cosines);
    }
}

/// Recomputes, with `libm`, the lanes whose angles are too large for the fast range reduction.
#[cold]
fn redo_large_angles(angles: &[f64], sines: &mut [f64; LANES], cosines: &mut [f64; LANES]) {
    for (lane, &angle) in angles.iter().enumerate() {
        if angle.abs() > elementary::MAX_ANGLE {
            (sines[lane], cosines[lane]) = op::sin_cos(angle);
        }
    }
}
