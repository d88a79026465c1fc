//! Random motifs.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use num_traits::{CheckedAdd, One, Zero};
use rand::Rng;

use super::{Lattice, checked};
use crate::{Error, Result, Seeded, error, random};

/// The most throws. A limit by choice, which bounds the time.
const MAX_THROWS: u32 = 1 << 24;

/// The column and row of a cell, from the centre, in half cells.
type Offset = (i32, i32);

/// The symmetry of a random motif, by which each of its cells is copied.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// No symmetry.
    #[default]
    None,
    /// A reflection from left to right.
    Bilateral,
    /// A rotation by a half turn.
    Inversion,
    /// Reflections from left to right and from top to bottom.
    Fourfold,
    /// Rotations by sixths of a turn, within a hexagon on a hexagonal grid. The size must be odd.
    Sixfold,
}

impl Symmetry {
    /// Returns a cell's orbit under the symmetry, in which a cell may be repeated.
    fn orbit(self, (x, y): Offset) -> Vec<Offset> {
        match self {
            Self::None => [(x, y)].into(),
            Self::Bilateral => [(x, y), (-x, y)].into(),
            Self::Inversion => [(x, y), (-x, -y)].into(),
            Self::Fourfold => [(x, y), (-x, y), (x, -y), (-x, -y)].into(),
            Self::Sixfold => {
                [(x, y), (y, y - x), (y - x, -x), (-x, -y), (-y, x - y), (x - y, x)].into()
            }
        }
    }

    /// Returns the cells that can be filled, sorted.
    #[cfg_attr(not(debug_assertions), inline)]
    fn board(self, size: u32) -> Result<Vec<Offset>> {
        if checked(size)? % 2 == 0 && self == Self::Sixfold {
            return Err(Error::invalid("the motif's size", size, "odd for sixfold symmetry"));
        }
        let side = (1 - size as i32..size as i32).step_by(2);
        let all = side.clone().flat_map(|x| side.clone().map(move |y| (x, y)));
        Ok(all.filter(|&(x, y)| self != Self::Sixfold || x.abs_diff(y) < size).collect())
    }

    /// Returns the least cell of each orbit.
    #[cfg_attr(not(debug_assertions), inline)]
    fn orbit_representatives(self, size: u32) -> Result<Vec<Offset>> {
        let mut board = self.board(size)?;
        board.retain(|&cell| self.orbit(cell).iter().all(|&copy| copy >= cell));
        Ok(board)
    }

    fn motif(self, size: u32, hits: impl IntoIterator<Item = Offset>) -> Result<Lattice> {
        let index = |offset: i32| (offset + size as i32 - 1) as u32 / 2;
        let hits: BTreeSet<Offset> = hits.into_iter().collect();
        let cells = hits.iter().flat_map(|&hit| self.orbit(hit)).map(|(x, y)| (index(x), index(y)));
        Ok(Lattice { is_hexagonal: self == Self::Sixfold, ..Lattice::new(size, cells)? })
    }
}

impl Lattice {
    /// Returns the motif that is made by filling a random cell `throws` times. A cell that is hit
    /// twice counts once.
    ///
    /// # Errors
    /// If the size is under 2, past [`MAX_SIZE`](Self::MAX_SIZE) or even for sixfold symmetry, or
    /// `throws` is 0 or over 2²⁴.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn random(size: u32, throws: u32, symmetry: Symmetry, seed: u64) -> Result<Self> {
        let board = symmetry.board(size)?;
        let mut rng = Seeded::new(seed);
        let throws = 0..error::at_most("the number of throws", throws, MAX_THROWS)?;
        symmetry.motif(size, throws.map(|_| board[random::below(rng.next_u64(), board.len())]))
    }

    /// Returns the motif that a random walk of `throws` cells fills, from the centre by
    /// neighbouring cells.
    ///
    /// # Errors
    /// If [`random`](Self::random) would refuse the size or `throws`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn walk(size: u32, throws: u32, symmetry: Symmetry, seed: u64) -> Result<Self> {
        const STEPS: [Offset; 6] = [(2, 0), (0, 2), (-2, 0), (0, -2), (2, 2), (-2, -2)];
        let board = symmetry.board(size)?;
        let mut rng = Seeded::new(seed);
        let ways = if symmetry == Symmetry::Sixfold { 6 } else { 4 };
        let step = |&(x, y): &Offset| {
            let tries = core::iter::repeat_with(|| STEPS[random::below(rng.next_u64(), ways)]);
            tries.map(|step| (x + step.0, y + step.1)).find(|to| board.binary_search(to).is_ok())
        };
        let middle = 1 - size as i32 % 2;
        let throws = error::at_most("the number of throws", throws, MAX_THROWS)?;
        symmetry
            .motif(size, core::iter::successors(Some((middle, middle)), step).take(throws as usize))
    }

    /// Returns a random motif whose dimension is as near to `dimension` as a short search finds.
    ///
    /// # Errors
    /// If [`random`](Self::random) would refuse the size, or the dimension is not from 0 to 2.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn near(dimension: f64, size: u32, symmetry: Symmetry, seed: u64) -> Result<Self> {
        error::require(
            "the dimension",
            dimension,
            (0.0..=2.0).contains(&dimension),
            "from 0 to 2",
        )?;
        let weighed = |cell| (cell, BTreeSet::from_iter(symmetry.orbit(cell)).len() as f64);
        let mut free: Vec<_> =
            symmetry.orbit_representatives(size)?.into_iter().map(weighed).collect();
        let wanted = libm::pow(size.into(), dimension);
        let mismatch = |filled: f64| (filled / wanted).max(wanted / filled);
        let mut best = (f64::INFINITY, Vec::new());
        let mut rng = Seeded::new(seed);
        // A greedy search with restarts. Its budget is a limit by choice, and seeded motifs depend
        // on it.
        for _ in 0..(100_000 / free.len()).clamp(1, 200) {
            rng.shuffle(&mut free);
            let mut filled = 0.0;
            let mut hits = Vec::new();
            for &(cell, orbit) in &free {
                if mismatch(filled + orbit) < mismatch(filled) {
                    filled += orbit;
                    hits.push(cell);
                }
            }
            if mismatch(filled) < best.0 {
                best = (mismatch(filled), hits);
            }
        }
        symmetry.motif(size, best.1)
    }

    /// Returns the exact number of motifs that at most `throws` throws can give. `T` may be a big
    /// integer.
    ///
    /// ```
    /// use fractal_core::lattice::{Lattice, Symmetry};
    ///
    /// let count: u128 = Lattice::patterns(9, 32, Symmetry::None)?;
    /// assert_eq!(count, 90_413_330_713_840_037_483_625);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`random`](Self::random) would refuse the size, the number overflows `T`, or cells times
    /// throws is past 2²⁴.
    pub fn patterns<T: Zero + One + CheckedAdd>(
        size: u32,
        throws: u32,
        symmetry: Symmetry,
    ) -> Result<T> {
        let cells = symmetry.orbit_representatives(size)?.len();
        let most = cells.min(throws as usize);
        error::at_most(
            "the number of cells times the number of throws",
            cells as u64 * most as u64,
            1 << 24,
        )?;
        let overflow = || {
            Error::past_limit("the number of patterns", core::any::type_name::<T>())
                .with_advice("count them in a wider type")
        };
        // A row of Pascal's triangle, as far as it is needed.
        let mut ways: Vec<T> =
            (0..=most).map(|n| if n == 0 { T::one() } else { T::zero() }).collect();
        for n in (0..cells).flat_map(|_| (1..=most).rev()) {
            ways[n] = ways[n].checked_add(&ways[n - 1]).ok_or_else(overflow)?;
        }
        ways[1..].iter().try_fold(T::zero(), |sum, ways| sum.checked_add(ways)).ok_or_else(overflow)
    }
}
