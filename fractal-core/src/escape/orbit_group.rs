//! Groups of orbits in SIMD registers, and the pools in memory where they wait between rounds.
//!
//! An [`OrbitGroup`] has three loops, from the fastest to the most general:
//!
//! | loop | tests for escape | needs |
//! |---|---|---|
//! | `step_unchecked` | never | that an escaped orbit stays outside |
//! | `step_counting` | at each step, and gives the count | that an escaped orbit stays outside |
//! | `step_testing` | at each step, and gives the count and the last \|z\|² | nothing |

use alloc::boxed::Box;
use fearless_simd::prelude::*;
use num_complex::Complex;

use super::kernel::{GROUP, Kernel};

/// The number of SIMD vectors whose steps are interleaved. Tuned: enough to hide a step's latency.
pub(super) const WAYS: usize = 4;
/// The most orbits in a pool. It is a limit by choice, which bounds a batch's working memory.
pub(super) const ROWS: usize = 8192;
/// The length of a pool's column.
///
/// Derived: there is room to store a whole group past the last row. A further cache line keeps the
/// columns from sharing cache sets.
const STRIDE: usize = ROWS + GROUP + 8;

/// A structure of `N` arrays, with a row for each orbit.
#[derive(Clone, Debug)]
pub(super) struct Pool<const N: usize>(Box<[[f64; STRIDE]; N]>);

impl<const N: usize> Default for Pool<N> {
    fn default() -> Self {
        let columns = alloc::vec![[0.0; STRIDE]; N].into_boxed_slice();
        Self(columns.try_into().expect("there are N columns"))
    }
}

impl<const N: usize> Pool<N> {
    #[inline(always)]
    pub(super) fn column(&self, column: usize, len: usize) -> &[f64] {
        &self.0[column][..len]
    }

    /// Loads a SIMD vector from `column`, beginning at `row`.
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S, column: usize, row: usize) -> S::f64s {
        S::f64s::from_slice(simd, &self.0[column][row..][..S::f64s::LEN])
    }

    /// Loads the two parts of a vector of complex numbers.
    #[inline(always)]
    pub(super) fn load_pair<S: Simd>(
        &self,
        simd: S,
        columns: [usize; 2],
        row: usize,
    ) -> [S::f64s; 2] {
        [self.load(simd, columns[0], row), self.load(simd, columns[1], row)]
    }

    /// Stores the lanes of `mask` contiguously from `row` on. The rest of a vector's width is
    /// overwritten.
    #[inline(always)]
    pub(super) fn compress_store<S: Simd>(
        &mut self,
        column: usize,
        row: usize,
        mask: S::mask64s,
        value: S::f64s,
    ) {
        value.compress(mask).store_slice(&mut self.0[column][row..][..S::f64s::LEN]);
    }

    #[inline(always)]
    pub(super) fn compress_store_pair<S: Simd>(
        &mut self,
        columns: [usize; 2],
        row: usize,
        mask: S::mask64s,
        values: [S::f64s; 2],
    ) {
        self.compress_store::<S>(columns[0], row, mask, values[0]);
        self.compress_store::<S>(columns[1], row, mask, values[1]);
    }
}

/// Returns the row number of each lane of a vector that is loaded from `row`.
#[inline(always)]
pub(super) fn rows_from<S: Simd>(simd: S, row: usize) -> S::f64s {
    const LANES: [f64; 8] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
    S::f64s::from_slice(simd, &LANES[..S::f64s::LEN]) + f64::from(row as i32)
}

/// A group of orbits in [`WAYS`] SIMD vectors.
#[derive(Clone, Copy)]
pub(super) struct OrbitGroup<S: Simd> {
    pub(super) z: [[S::f64s; 2]; WAYS],
    pub(super) c: [[S::f64s; 2]; WAYS],
    /// The lanes that hold an orbit which has not been seen to escape.
    pub(super) inside: [S::mask64s; WAYS],
    simd: S,
}

impl<S: Simd> OrbitGroup<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, c: Complex<f64>) -> Self {
        let zero = S::f64s::splat(simd, 0.0);
        let c = [S::f64s::splat(simd, c.re), S::f64s::splat(simd, c.im)];
        Self { z: [[zero; 2]; WAYS], c: [c; WAYS], inside: [zero.simd_lt(zero); WAYS], simd }
    }

    #[inline(always)]
    pub(super) fn norm(&self, way: usize) -> S::f64s {
        let [x, y] = self.z[way];
        x * x + y * y
    }

    /// Returns a 2 that the optimiser cannot see, so that it does not turn a product by 2 into a
    /// sum.
    #[inline(always)]
    fn two(&self) -> S::f64s {
        S::f64s::splat(self.simd, core::hint::black_box(2.0))
    }

    #[inline(always)]
    fn step(&mut self, kernel: impl Kernel, way: usize, two: Option<S::f64s>) {
        self.z[way] = kernel.step(
            self.z[way],
            self.c[way],
            two,
            #[inline(always)]
            |v| v.abs(),
        );
    }

    /// Takes `steps` steps in the first `N` vectors, with no tests.
    #[inline(always)]
    pub(super) fn step_unchecked<const N: usize>(&mut self, kernel: impl Kernel, steps: u32) {
        // A step is three products, three sums and a doubling. Doubling by a sum and by a product
        // in turn keeps the adders and the multipliers equally busy.
        let two = self.two();
        for _ in 0..steps {
            for way in 0..N {
                self.step(kernel, way, (way % 2 == 1).then_some(two));
            }
        }
    }

    /// Takes up to `steps` steps, rounded up to a multiple of four, and returns each lane's count.
    ///
    /// This loop takes half the time of [`step_testing`](Self::step_testing), but it gives 0 for
    /// |z|², and is right only for orbits that cannot come back.
    #[inline(always)]
    pub(super) fn step_counting(
        &mut self,
        kernel: impl Kernel,
        steps: u32,
        bailout: f64,
    ) -> [[S::f64s; 2]; WAYS] {
        let two = self.two();
        let mut passed = S::f64s::splat(self.simd, 0.0);
        let mut ends = [[passed; 2]; WAYS];
        let occupied = self.inside;
        for _ in 0..steps.div_ceil(4) {
            let [a, b, c, d] = self.inside;
            if !(a | b | c | d).any_true() {
                break;
            }
            for _ in 0..4 {
                passed += 1.0;
                for (way, end) in ends.iter_mut().enumerate() {
                    self.inside[way] = self.norm(way).simd_le(bailout);
                    end[0] = self.inside[way].select(passed, end[0]);
                    self.step(kernel, way, Some(two));
                }
            }
            for (inside, occupied) in self.inside.iter_mut().zip(occupied) {
                *inside &= occupied;
            }
        }
        ends
    }

    /// Takes up to `steps` steps, each after a test for escape. Returns the number of tests that
    /// each lane passed, and its |z|² at its last test.
    #[inline(always)]
    pub(super) fn step_testing(
        &mut self,
        kernel: impl Kernel,
        steps: u32,
        bailout: f64,
    ) -> [[S::f64s; 2]; WAYS] {
        let mut ends = [[S::f64s::splat(self.simd, 0.0); 2]; WAYS];
        // Only the widest vectors come with enough registers for all the ways at once.
        if S::f64s::LEN >= 8 {
            self.test_ways::<0, WAYS>(kernel, steps, bailout, &mut ends);
        } else {
            self.test_ways::<0, 2>(kernel, steps, bailout, &mut ends);
            self.test_ways::<2, WAYS>(kernel, steps, bailout, &mut ends);
        }
        ends
    }

    /// Does the work of [`step_testing`](Self::step_testing) for the vectors `FIRST..END`.
    #[inline(always)]
    fn test_ways<const FIRST: usize, const END: usize>(
        &mut self,
        kernel: impl Kernel,
        steps: u32,
        bailout: f64,
        ends: &mut [[S::f64s; 2]; WAYS],
    ) {
        let zero = S::f64s::splat(self.simd, 0.0);
        let one = S::f64s::splat(self.simd, 1.0);
        for _ in 0..steps {
            let mut any = self.inside[FIRST];
            for (way, [passed, last_norm]) in (FIRST..END).zip(&mut ends[FIRST..END]) {
                let norm = self.norm(way);
                *last_norm = self.inside[way].select(norm, *last_norm);
                self.inside[way] &= norm.simd_le(bailout);
                *passed += self.inside[way].select(one, zero);
                any = if way == FIRST { self.inside[way] } else { any | self.inside[way] };
                self.step(kernel, way, None);
            }
            if !any.any_true() {
                break;
            }
        }
    }
}
