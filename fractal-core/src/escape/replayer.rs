//! The driver of a [`Replay`]: it sorts orbits by length, and picks the formula's way to step them.

use alloc::vec::Vec;
use core::cmp::Reverse;
use num_complex::Complex;

use super::replay::{LANES, Replay, running_lanes};
use super::{Batch, Formula, Hook};

/// The number of lengths that the counting sort tells apart, by choice. Few orbits are longer, and
/// those are sorted by comparison.
const BUCKETS: usize = 256;

/// The points zₙ of the orbits that are running side by side.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    /// The index n. It is 1 when new orbits have taken the lanes.
    pub(super) n: u32,
    /// The index of each lane's orbit, among the points that were given.
    pub(super) orbits: &'a [u32],
    pub(super) xs: &'a [f64],
    pub(super) ys: &'a [f64],
    /// The number of lanes that go on. The orbits in the others end with this step.
    pub(super) continuing: usize,
}

/// The buffers in which orbits are sorted for a replay.
#[derive(Clone, Debug, Default)]
pub(super) struct Replayer {
    /// The indices of the orbits that have any steps, from the longest down.
    order: Vec<u32>,
    points: Vec<Complex<f64>>,
    steps: Vec<u32>,
}

impl Replayer {
    /// Shows `visit` the given number of `steps` of each point's orbit, with the settings of `batch`.
    pub(super) fn run(
        &mut self,
        formula: &(impl Formula + ?Sized),
        batch: &Batch,
        (points, steps): (&[Complex<f64>], &[u32]),
        mut visit: impl FnMut(Step<'_>),
    ) {
        self.sort(points, steps);
        let mut group = usize::MAX;
        let mut n = 0;
        let visit = &mut |first: usize, xs: &[f64], ys: &[f64]| {
            n = if core::mem::replace(&mut group, first) == first { n + 1 } else { 1 };
            let mut continuing = xs.len();
            while continuing > 0 && self.steps[first + continuing - 1] == n {
                continuing -= 1;
            }
            visit(Step { n, orbits: &self.order[first..][..xs.len()], xs, ys, continuing });
        };
        let Batch { limit, simd, ref view, .. } = *batch;
        let view = view.as_ref();
        let replay = Replay { points: &self.points, steps: &self.steps, view, limit, simd, visit };

        let mut is_done = false;
        let reborrowed = Replay { visit: &mut *replay.visit, ..replay };
        formula.internal_hook(Hook::Replay { replay: reborrowed, is_done: &mut is_done });
        if !is_done {
            run_by_steps(replay, formula);
        }
    }

    /// Lists the orbits that have any steps from the longest down, by a counting sort.
    #[cfg_attr(not(debug_assertions), inline)]
    fn sort(&mut self, points: &[Complex<f64>], steps: &[u32]) {
        let bucket = |steps: u32| BUCKETS - 1 - (steps as usize).min(BUCKETS - 1);
        let mut ends = [0_u32; BUCKETS];
        for &steps in steps {
            ends[bucket(steps)] += 1;
        }
        // Each entry becomes its bucket's start, and moves on to its end as the bucket fills.
        let mut total = 0;
        for end in &mut ends {
            total += core::mem::replace(end, total);
        }
        self.order.resize(steps.len(), 0);
        for (index, &steps) in (0..).zip(steps) {
            let end = &mut ends[bucket(steps)];
            self.order[*end as usize] = index;
            *end += 1;
        }
        let longest = &mut self.order[..ends[0] as usize];
        longest.sort_unstable_by_key(|&index| Reverse(steps[index as usize]));
        self.order.truncate(ends[bucket(1)] as usize);

        self.points.clear();
        self.points.extend(self.order.iter().map(|&index| points[index as usize]));
        self.steps.clear();
        self.steps.extend(self.order.iter().map(|&index| steps[index as usize]));
    }
}

/// Replays the orbits by the formula's `step`, in a loop that the compiler vectorises.
fn run_by_steps(replay: Replay<'_>, formula: &(impl Formula + ?Sized)) {
    let groups = replay.points.chunks(LANES).zip(replay.steps.chunks(LANES));
    for (group, (points, steps)) in groups.enumerate() {
        let [mut x, mut y, mut re, mut im] = [[0.0; LANES]; 4];
        for (lane, &point) in points.iter().enumerate() {
            Complex { re: x[lane], im: y[lane] } = formula.start(point);
            Complex { re: re[lane], im: im[lane] } = point;
        }
        for len in running_lanes(steps) {
            replay.simd.run(
                #[inline(always)]
                || {
                    for lane in 0..len.min(LANES) {
                        let z = Complex::new(x[lane], y[lane]);
                        let next = formula.step(z, Complex::new(re[lane], im[lane]));
                        (x[lane], y[lane]) = (next.re, next.im);
                    }
                },
            );
            (replay.visit)(group * LANES, &x[..len], &y[..len]);
        }
    }
}
