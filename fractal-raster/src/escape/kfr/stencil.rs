//! The gradient of the smooth counts, by finite differences.

use std::f64::consts::{LOG2_E, SQRT_2};

use fractal_core::internal::kfr::Stencil;

/// The smooth counts of three rows of three samples, from the top left.
pub(in crate::escape) type Block = [[f64; 3]; 3];

/// Returns the block with a count everywhere. A sample inside the set gets the `limit`, and a NaN,
/// which is past the picture's edge, is extrapolated from the opposite side.
#[inline]
pub(super) fn completed(block: &Block, limit: f64) -> Block {
    let count = |row: usize, column: usize| {
        let count = block[row][column];
        Some(if count == f64::INFINITY { limit } else { count }).filter(|count| !count.is_nan())
    };
    let middle = block[1][1];
    [0, 1, 2].map(|row| {
        [0, 1, 2].map(|column| {
            let reflected = || Some(2.0 * middle - count(2 - row, 2 - column)?);
            count(row, column).or_else(reflected).unwrap_or(middle)
        })
    })
}

/// Returns the size of the gradient per sample, in the stencil's own units. Most stencils give 2√2
/// times the true gradient.
#[inline]
pub(super) fn gradient(stencil: Stencil, block: &Block, power: f64) -> f64 {
    let [[nw, north, ne], [west, middle, east], [sw, south, se]] = *block;
    let squares = |differences: &[f64]| differences.iter().map(|d| d * d).sum::<f64>();
    let sides = [north, west, east, south];
    let corners = [nw, ne, sw, se];
    let rise = |count: f64| count - middle;
    let square_gradient = match stencil {
        Stencil::Traditional => {
            let straight = rise(west).abs() + rise(north).abs();
            let slanting = rise(nw).abs() + rise(sw).abs();
            // The program's √2 has just these digits.
            return 1414.0 / 1000.0 * (straight + slanting / SQRT_2);
        }
        // The reciprocal of the distance |z| ln|z| / |z′| is the gradient times ln P.
        Stencil::Analytic => {
            let steepest = |a: f64, b: f64| (rise(a).abs() + rise(b).abs()) / 2.0;
            let gradient = libm::sqrt(squares(&[steepest(west, east), steepest(north, south)]));
            return gradient * libm::log(power);
        }
        Stencil::Forward => (squares(&sides.map(rise)) + squares(&corners.map(rise)) / 2.0) / 4.0,
        Stencil::Central => {
            squares(&[east - west, south - north]) / 8.0 + squares(&[se - nw, sw - ne]) / 16.0
        }
        // The plane that fits four samples best has the gradients of their diagonals.
        Stencil::Diagonal | Stencil::FittedSquare => squares(&[rise(nw), west - north]) / 2.0,
        Stencil::FittedBlock => {
            let across = (ne - nw) + (east - west) + (se - sw);
            let down = (sw - nw) + (south - north) + (se - ne);
            squares(&[across, down]) / 36.0
        }
        // As the potential is harmonic, the count's Laplacian is its square gradient times ln 2.
        Stencil::Laplacian => {
            let total = |counts: [f64; 4]| counts.map(rise).iter().sum::<f64>();
            ((4.0 * total(sides) + total(corners)) / 6.0).abs() * LOG2_E
        }
    };
    2.0 * SQRT_2 * libm::sqrt(square_gradient)
}
