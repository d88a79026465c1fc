//! The kernels of density estimation: the fewer hits a cell has, the more widely its light is
//! spread.

use std::sync::OnceLock;

use fractal_core::flame::Flame;

/// The number of hits up to which each count has a kernel of its own. Past it, ever more counts
/// share one. Fixed by flam3, whose pictures are matched.
const EXACT_COUNTS: u16 = 100;
/// The greatest index of a kernel, however slowly the radius shrinks. A limit by choice.
const MAX_INDEX: u16 = 400;
/// The exponent of the Gaussian at a kernel's radius. Derived: −3²/2, for three standard
/// deviations.
const EDGE_EXPONENT: f64 = -4.5;
/// The amount that keeps a whole number of hits from rounding up into the next kernel. Tuned: well
/// above rounding error, and well below one hit.
const EPSILON: f64 = 1e-9;
/// The cells that are added to in one go. Derived: their sixteen `f32`s fill the widest SIMD
/// register.
pub(super) const GROUP: usize = 4;

/// The four channels of a group of cells.
pub(super) type Group = [f32; 4 * GROUP];

/// A flame's kernels, widest first.
pub(super) struct Kernels {
    /// Each radius in cells, and its kernel once that is needed.
    all: Vec<(f64, OnceLock<Kernel>)>,
    /// The least hits of each kernel past index `EXACT_COUNTS`.
    thresholds: Vec<f64>,
}

impl Kernels {
    /// Returns the kernels of a flame that has `supersampling` cells along a pixel's side.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &Flame, supersampling: f64) -> Self {
        let curve = flame.estimator_curve();
        let widest = flame.estimator_radius() * supersampling + 1.0;
        let narrowest =
            if widest > 1.0 { flame.estimator_minimum() * supersampling + 1.0 } else { 1.0 };
        let hits = |index: u16| match index.checked_sub(EXACT_COUNTS) {
            None => f64::from(index + 1),
            Some(beyond) => f64::from(EXACT_COUNTS + 1) + libm::pow(beyond.into(), curve.recip()),
        };
        let radius = |index: u16| (widest / libm::pow(hits(index), curve)).max(narrowest);
        let last = (0..MAX_INDEX).find(|&index| radius(index) <= narrowest).unwrap_or(MAX_INDEX);
        Self {
            all: (0..=last).map(|index| (radius(index), OnceLock::new())).collect(),
            thresholds: (EXACT_COUNTS + 1..=last).map(|index| hits(index) - 1.0).collect(),
        }
    }

    /// Returns the index of the kernel for a cell with this number of `hits` around it.
    #[inline]
    pub(super) fn choose(&self, hits: f64) -> u16 {
        let index = match hits <= EXACT_COUNTS.into() {
            true => (hits - EPSILON) as u16,
            false => {
                EXACT_COUNTS
                    + self.thresholds.partition_point(|&threshold| threshold <= hits) as u16
            }
        };
        index.min(self.all.len() as u16 - 1)
    }

    #[inline(always)]
    pub(super) fn get(&self, index: u16) -> Option<&Kernel> {
        let (radius, kernel) = self.all.get(usize::from(index))?;
        Some(kernel.get_or_init(|| Kernel::new(*radius)))
    }

    /// Returns a bound on the cells over which any kernel spreads light, in any direction.
    pub(super) fn reach(&self) -> usize {
        self.all[0].0.ceil() as usize
    }
}

/// A Gaussian on a disc.
pub(super) struct Kernel {
    /// The cells from the kernel's centre to its edge.
    pub(super) reach: usize,
    /// For each row, the number of cells that are skipped at the left, and then the weights.
    pub(super) rows: Vec<(usize, Vec<Group>)>,
}

impl Kernel {
    fn new(radius: f64) -> Self {
        let reach = radius.ceil() as i32 - 1;
        let weight = |x: i32, y: i32| match f64::from(x * x + y * y) / (radius * radius) {
            square @ ..=1.0 if x.abs() <= reach => libm::exp(EDGE_EXPONENT * square),
            _ => 0.0,
        };
        let span = || -reach..=reach;
        let total: f64 = span().flat_map(|y| span().map(move |x| weight(x, y))).sum();
        let row = |y: i32| {
            let half = (0..=reach).rfind(|&x| weight(x, y) > 0.0).unwrap_or(0);
            let group =
                |x: i32| std::array::from_fn(|i| (weight(x + i as i32 / 4, y) / total) as f32);
            ((reach - half) as usize, (-half..=half).step_by(GROUP).map(group).collect())
        };
        Self { reach: reach as usize, rows: span().map(row).collect() }
    }
}
