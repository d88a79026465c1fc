//! Recursive trees: symmetric or jittered, with any number of branches.
//!
//! Each branch ends in shorter ones, fanned out to either side. The usual tree has two, so there
//! are 2ᵈ⁺¹ − 1 branches at depth d. Its tips have dimension ln 2 / ln(1 / ratio).
//!
//! ```
//! use fractal_core::tree::{self, Tree};
//!
//! assert_eq!(tree::segments(12).len(), 8191);
//!
//! let bushy = Tree::new().with_ratio(0.66).figure()?;
//! let twigs = bushy.leveled().down_to(0.1)?.filter(|branch| branch.level == 3);
//! assert_eq!(twigs.count(), 8);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_4;

use crate::error::{self, or_panic};
use crate::substitution::{Figure, VARIANTS};
use crate::{Affine, Point, Result, Seeded, Segment};

super::figure_shorthand!(segments: Segment, copies: 2, all_levels: true);

/// Returns the default tree, which [`Tree::new`] describes.
pub fn figure() -> Figure<Segment> {
    or_panic(Tree::new().figure())
}

/// Returns a coral: a tree with three crowded, strongly jittered branches on each branch.
pub fn coral(seed: u64) -> Figure<Segment> {
    let trunk = Segment::new(Point::new(0.5, 0.0), Point::new(0.5, 0.2));
    let tree = Tree::new().with_trunk(trunk).with_branches(3).with_angle(0.6).with_ratio(0.7);
    or_panic(tree.with_jitter(0.7, seed).figure())
}

/// The settings of a tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tree {
    pub(crate) trunk: Segment,
    pub(crate) angle: f64,
    pub(crate) ratio: f64,
    pub(crate) branches: u32,
    pub(crate) jitter: f64,
    pub(crate) seed: u64,
}

impl Tree {
    /// The most branches on a branch. This is a limit by choice.
    pub const MAX_BRANCHES: u32 = 256;

    /// Returns the default settings: a trunk of 0.4 straight up from (0.5, 0), and two branches at
    /// ±45°, each 0.592 as long.
    pub const fn new() -> Self {
        let trunk = Segment::new(Point::new(0.5, 0.0), Point::new(0.5, 0.4));
        Self { trunk, angle: FRAC_PI_4, ratio: 0.592, branches: 2, jitter: 0.0, seed: 0 }
    }

    /// Sets the first branch.
    #[must_use]
    pub const fn with_trunk(self, trunk: Segment) -> Self {
        Self { trunk, ..self }
    }

    /// Sets the angle in radians from a branch to the outermost of its children, on either side.
    #[must_use]
    pub const fn with_angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Sets the length of a branch, as a share of the one that it grows on.
    #[must_use]
    pub const fn with_ratio(self, ratio: f64) -> Self {
        Self { ratio, ..self }
    }

    /// Sets how many branches grow on each. They are evenly spaced, from left to right.
    #[must_use]
    pub const fn with_branches(self, branches: u32) -> Self {
        Self { branches, ..self }
    }

    /// Varies each branch at random. At an `amount` of 1, the most, it turns by up to the tree's
    /// angle either way, and its ratio changes by up to two thirds of the room to 0 or to 1.
    #[must_use]
    pub const fn with_jitter(self, amount: f64, seed: u64) -> Self {
        Self { jitter: amount, seed, ..self }
    }

    /// Returns the trunk.
    #[inline]
    pub const fn trunk(&self) -> Segment {
        self.trunk
    }

    /// Returns the angle that [`with_angle`](Self::with_angle) sets, in radians.
    #[inline]
    pub const fn angle(&self) -> f64 {
        self.angle
    }

    /// Returns the length of a branch, as a fraction of its parent's.
    #[inline]
    pub const fn ratio(&self) -> f64 {
        self.ratio
    }

    /// Returns the number of branches on each branch.
    #[inline]
    pub const fn branches(&self) -> u32 {
        self.branches
    }

    /// Returns the amount of jitter, and its seed.
    #[inline]
    pub const fn jitter(&self) -> (f64, u64) {
        (self.jitter, self.seed)
    }

    /// Returns the tree as a figure that keeps all its levels.
    ///
    /// # Errors
    /// If the ratio is not between 0 and 1, the jitter is not from 0 to 1, the number of branches
    /// is 0 or past [`MAX_BRANCHES`](Self::MAX_BRANCHES), or a number is not finite.
    pub fn figure(&self) -> Result<Figure<Segment>> {
        let Self { trunk, angle, ratio, branches, jitter, seed } = *self;
        error::finite("the tree's angle", angle)?;
        error::ratio("the tree's ratio", ratio)?;
        error::share("the tree's jitter", jitter)?;
        error::at_least("branches", branches as usize, 1)?;
        error::at_most("the number of branches", branches, Self::MAX_BRANCHES)?;
        for end in [trunk.start, trunk.end] {
            end.checked("an end of the trunk")?;
        }

        let mut rng = Seeded::new(seed).with_stream(1);
        let mut branch = |i: u32| {
            let side = f64::from(branches - 1) - 2.0 * f64::from(i);
            let turn = side / f64::from(branches - 1).max(1.0) + jitter * rng.signed();
            let ratio = ratio + jitter * rng.signed() * ratio.min(1.0 - ratio) * 2.0 / 3.0;
            Affine::translate(1.0, 0.0) * Affine::rotate(turn * angle) * Affine::scale(ratio)
        };
        let variants = if jitter > 0.0 { VARIANTS } else { 1 };
        let variants = (0..variants).map(|_| (0..branches).map(&mut branch).collect::<Vec<_>>());
        Figure::random(Segment::UNIT, variants, seed)?
            .with_all_levels()
            .with_starts([Affine::onto(trunk)])
    }
}

impl Default for Tree {
    fn default() -> Self {
        Self::new()
    }
}
