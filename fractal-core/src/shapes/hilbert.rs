//! The Hilbert curve, which fills a square and keeps near cells near in its order.
//!
//! Each cell becomes four, visited in a U that is turned to meet its neighbours. At depth d the
//! curve joins the centres of 4ᵈ cells by 4ᵈ − 1 segments. The dimension is 2.
//!
//! [`index`] and [`cell`] convert between a cell and its place on the curve, in 2 to 16 dimensions.
//!
//! ```
//! use fractal_core::hilbert;
//!
//! assert!(hilbert::segments(4).all(|s| s.length() == 1.0 / 16.0));
//! assert_eq!(hilbert::tour().cell(4, 255)?, (15, 0));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use super::skilling;
use crate::substitution::{Curve, Subcell, Tour, hilbert_table};
use crate::{Error, Result, error};

super::curve_shorthands!(starts: 1, pieces: 4);

const SUBCELLS: [Subcell; 4] = [
    Subcell { cell: [0, 0], swap: true, mirror: [false, false] },
    Subcell { cell: [0, 1], swap: false, mirror: [false, false] },
    Subcell { cell: [1, 1], swap: false, mirror: [false, false] },
    Subcell { cell: [1, 0], swap: true, mirror: [true, true] },
];

/// Returns the Hilbert curve's order of cells, which converts between an index and its cell.
pub const fn tour() -> Tour {
    Tour { side: 2, subcells: &SUBCELLS, closed: None }
}

/// Returns the Hilbert curve in the unit square, from its bottom left to its bottom right.
pub fn curve() -> Curve {
    tour().curve()
}

/// The most dimensions that [`index`] and [`cell`] take. A limit by choice, at which a coordinate
/// still has 8 bits.
pub const MAX_DIMENSIONS: usize = 16;

/// Returns the index of `cell` on the Hilbert curve that fills a grid of 2 to 16 dimensions.
///
/// The grid has 2^`depth` cells a side, and the cell is an array or a slice of coordinates. Cells
/// whose indices are near are near in space, so the index is a key for spatial sorting. In two
/// dimensions the order is that of [`tour`], and in more it is that of Skilling's algorithm.
///
/// ```
/// use fractal_core::hilbert;
///
/// let index = hilbert::index(10, [5, 900, 77])?;
/// assert_eq!(hilbert::cell(10, index)?, [5, 900, 77]);
///
/// let next: [u32; 3] = hilbert::cell(10, index + 1)?;
/// assert_eq!(next[0].abs_diff(5) + next[1].abs_diff(900) + next[2].abs_diff(77), 1);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If there are not 2 to 16 coordinates, or the cell is outside the grid; or if `depth` is past 32,
/// or past 128 divided by the number of dimensions.
#[doc(alias = "encode", alias = "xy2h", alias = "spatial_sort")]
#[inline]
pub fn index(depth: u32, cell: impl AsRef<[u32]>) -> Result<u128> {
    let cell = cell.as_ref();
    check_grid(cell.len(), depth)?;
    let all_bits = cell.iter().fold(0, |bits, coordinate| bits | coordinate);
    if u64::from(all_bits) >> depth != 0 {
        let greatest = cell.iter().max().unwrap_or(&0);
        return Err(Error::too_large("a cell's coordinate", greatest, (1_u64 << depth) - 1));
    }
    if let &[x, y] = cell {
        return Ok(hilbert_table::index(depth, [x, y]).into());
    }
    let scratch = &mut [0; MAX_DIMENSIONS][..cell.len()];
    scratch.copy_from_slice(cell);
    Ok(skilling::index(depth, scratch))
}

/// Returns the cell that comes `index`-th on the Hilbert curve in `N` dimensions, as the inverse of
/// [`index`].
///
/// # Errors
/// If `N` or `depth` is out of range, as for [`index`], or the index is past the last cell.
#[doc(alias = "decode", alias = "h2xy")]
#[inline]
pub fn cell<const N: usize>(depth: u32, index: u128) -> Result<[u32; N]> {
    let mut cell = [0; N];
    write_cell(depth, index, &mut cell)?;
    Ok(cell)
}

/// Writes the cell that comes `index`-th on the Hilbert curve, where the number of dimensions is
/// known only at run time. That number is the length of `cell`.
///
/// # Errors
/// As [`cell`].
#[inline]
pub fn write_cell(depth: u32, index: u128, mut cell: impl AsMut<[u32]>) -> Result<()> {
    let cell = cell.as_mut();
    check_grid(cell.len(), depth)?;
    let last = u128::MAX.unbounded_shr(u128::BITS - depth * cell.len() as u32);
    error::at_most("the cell's index", index, last)?;
    match cell {
        [x, y] => [*x, *y] = hilbert_table::cell(depth, index as u64),
        _ => skilling::write_cell(depth, index, cell),
    }
    Ok(())
}

/// Checks that a grid's coordinates fit `u32`, and its indices `u128`.
#[inline(always)]
fn check_grid(dimensions: usize, depth: u32) -> Result<()> {
    if !(2..=MAX_DIMENSIONS).contains(&dimensions) {
        return Err(Error::invalid("the number of dimensions", dimensions, "from 2 to 16"));
    }
    let deepest = u32::BITS.min(u128::BITS / dimensions as u32);
    if depth > deepest {
        let advice = "a coordinate has 32 bits, and all of them share an index of 128";
        return Err(Error::too_large("the depth", depth, deepest).with_advice(advice));
    }
    Ok(())
}
