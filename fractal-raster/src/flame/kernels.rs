//! Density estimation: the fewer hits a cell has, the more widely its light is spread.

use std::sync::OnceLock;

use fractal_core::flame::Flame;

/// Up to this many hits, each number has a kernel of its own. Past it, ever more share one.
const FEW: u16 = 100;
/// The index of the narrowest kernel is at most this, however slowly the radius shrinks.
const MAX_INDEX: u16 = 400;
/// At its radius, a kernel has fallen to e to this power: three standard deviations.
const FALL: f64 = -4.5;
/// Keeps a whole number of hits from rounding up into the next kernel.
const SLACK: f64 = 1e-9;
/// The cells that are added to in one go.
pub(super) const GROUP: usize = 4;

/// The four channels of a group of cells.
pub(super) type Group = [f32; 4 * GROUP];

/// A flame's kernels, widest first.
pub(super) struct Kernels {
    /// Each radius in cells, and its kernel once that is needed.
    all: Vec<(f64, OnceLock<Kernel>)>,
    /// The least hits of each kernel past the first few.
    crowds: Vec<f64>,
}

impl Kernels {
    /// `fineness` is the cells along a pixel's side.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(flame: &Flame, fineness: f64) -> Self {
        let curve = flame.estimator_curve();
        let widest = flame.estimator_radius() * fineness + 1.0;
        let narrowest = if widest > 1.0 { flame.estimator_minimum() * fineness + 1.0 } else { 1.0 };
        let hits = |index: u16| match index.checked_sub(FEW) {
            None => f64::from(index + 1),
            Some(beyond) => f64::from(FEW + 1) + libm::pow(beyond.into(), curve.recip()),
        };
        let radius = |index: u16| (widest / libm::pow(hits(index), curve)).max(narrowest);
        let last = (0..MAX_INDEX).find(|&index| radius(index) <= narrowest).unwrap_or(MAX_INDEX);
        Self {
            all: (0..=last).map(|index| (radius(index), OnceLock::new())).collect(),
            crowds: (FEW + 1..=last).map(|index| hits(index) - 1.0).collect(),
        }
    }

    /// The index of the kernel for a cell with so many hits around it.
    #[inline]
    pub(super) fn choose(&self, hits: f64) -> u16 {
        let index = match hits <= FEW.into() {
            true => (hits - SLACK) as u16,
            false => FEW + self.crowds.partition_point(|&crowd| crowd <= hits) as u16,
        };
        index.min(self.all.len() as u16 - 1)
    }

    #[inline(always)]
    pub(super) fn get(&self, index: u16) -> Option<&Kernel> {
        let (radius, kernel) = self.all.get(usize::from(index))?;
        Some(kernel.get_or_init(|| Kernel::new(*radius)))
    }

    /// No kernel spreads light over more cells than this, in any direction.
    pub(super) fn reach(&self) -> usize {
        self.all[0].0.ceil() as usize
    }
}

/// A Gaussian on a disc.
pub(super) struct Kernel {
    /// The cells from its middle to its edge.
    pub(super) reach: usize,
    /// For each row, the cells that it skips at the left, and then its weights.
    pub(super) rows: Vec<(usize, Vec<Group>)>,
}

impl Kernel {
    fn new(radius: f64) -> Self {
        let reach = radius.ceil() as i32 - 1;
        let weight = |x: i32, y: i32| match f64::from(x * x + y * y) / (radius * radius) {
            square @ ..=1.0 if x.abs() <= reach => libm::exp(FALL * square),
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
