//! Slopes from the differences between neighbouring counts.

use core::f64::consts::{LOG2_E, SQRT_2};

/// The smooth counts of three rows of three samples, from the top left.
pub(super) type Block = [[f64; 3]; 3];

/// The block with a count everywhere. The inside's is the `limit`, and where a count is NaN, the
/// slope from the other side goes on.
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

/// The order is that of the files' numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stencil {
    Traditional,
    Forward,
    Central,
    Diagonal,
    FittedSquare,
    FittedBlock,
    Laplacian,
    Analytic,
}

impl Stencil {
    /// The slope for each sample, in the stencil's own units: most give 2√2 times the gradient.
    #[inline]
    pub(super) fn slope(self, block: &Block, power: f64) -> f64 {
        let [[nw, north, ne], [west, middle, east], [sw, south, se]] = *block;
        let squares = |differences: &[f64]| differences.iter().map(|d| d * d).sum::<f64>();
        let sides = [north, west, east, south];
        let corners = [nw, ne, sw, se];
        let rise = |count: f64| count - middle;
        let square_gradient = match self {
            Self::Traditional => {
                let straight = rise(west).abs() + rise(north).abs();
                let slanting = rise(nw).abs() + rise(sw).abs();
                // The program's √2 has just these digits.
                return 1414.0 / 1000.0 * (straight + slanting / SQRT_2);
            }
            // The reciprocal of the distance |z| ln|z| / |z′| is the gradient times ln P.
            Self::Analytic => {
                let steepest = |a: f64, b: f64| (rise(a).abs() + rise(b).abs()) / 2.0;
                let gradient = libm::sqrt(squares(&[steepest(west, east), steepest(north, south)]));
                return gradient * libm::log(power);
            }
            Self::Forward => (squares(&sides.map(rise)) + squares(&corners.map(rise)) / 2.0) / 4.0,
            Self::Central => {
                squares(&[east - west, south - north]) / 8.0 + squares(&[se - nw, sw - ne]) / 16.0
            }
            // The plane that fits four samples best has the slopes of their diagonals.
            Self::Diagonal | Self::FittedSquare => squares(&[rise(nw), west - north]) / 2.0,
            Self::FittedBlock => {
                let across = (ne - nw) + (east - west) + (se - sw);
                let down = (sw - nw) + (south - north) + (se - ne);
                squares(&[across, down]) / 36.0
            }
            // As the potential is harmonic, the count's Laplacian is its square gradient times ln 2.
            Self::Laplacian => {
                let total = |counts: [f64; 4]| counts.map(rise).iter().sum::<f64>();
                ((4.0 * total(sides) + total(corners)) / 6.0).abs() * LOG2_E
            }
        };
        2.0 * SQRT_2 * libm::sqrt(square_gradient)
    }
}
