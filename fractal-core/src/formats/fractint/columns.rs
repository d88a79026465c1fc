//! The matching of an IFS table's headings to the coefficients of a map.

use alloc::vec::Vec;

use super::cells::Cell;
use crate::math;

/// The accepted headings for each coefficient of a 2D map, in Fractint's order.
const MATRIX_2D: &[&str] = &[
    "a a11 m11 xx",
    "b a12 m12 xy",
    "c a21 m21 yx",
    "d a22 m22 yy",
    "e tx dx b1 t1 x0",
    "f ty dy b2 t2 y0",
];
/// The headings of the polar form: the scales along x and y, the rotations of those axes in
/// degrees, and the translation.
const POLAR: &[&str] = &["r", "s", "θ theta", "φ ϕ ψ phi psi", "e h", "f k"];
/// The headings of a 3D map: the matrix row by row, and then the translation.
const MATRIX_3D: &[&str] = &["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];
const PROBABILITY: &str = "p pi pr prob probability probabilities chance weight percent";

/// The position of each coefficient among a table's headings.
pub(super) struct Columns {
    /// The column of each coefficient, and then that of the probability if there is one.
    pub(super) positions: Vec<usize>,
    /// The number of headings, including those that name no coefficient.
    pub(super) headings: usize,
    is_polar: bool,
}

impl Columns {
    /// Returns the columns that `headings` name, if they name a whole map.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(headings: &[Cell<'_>]) -> Option<Self> {
        // The last is taken, since a column of labels may be headed `f` or `i`.
        let position = |names: &str| headings.iter().rposition(|cell| is_among(cell.text, names));
        [MATRIX_3D, POLAR, MATRIX_2D].into_iter().find_map(|names| {
            let mut positions =
                names.iter().map(|names| position(names)).collect::<Option<Vec<_>>>()?;
            positions.extend(position(PROBABILITY));
            Some(Self { positions, headings: headings.len(), is_polar: names == POLAR })
        })
    }

    /// Returns a map's coefficients in Fractint's order, given the `numbers` of the named columns
    /// from left to right.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn arrange(&self, numbers: &[f64]) -> Vec<f64> {
        let rank =
            |position: &usize| self.positions.iter().filter(|&other| other < position).count();
        let mut map: Vec<f64> =
            self.positions.iter().map(|position| numbers[rank(position)]).collect();
        if let (true, &[r, s, theta, phi, ..]) = (self.is_polar, &map[..]) {
            let (sin_theta, cos_theta) = math::sin_cos(theta.to_radians());
            let (sin_phi, cos_phi) = math::sin_cos(phi.to_radians());
            map[..4].copy_from_slice(&[r * cos_theta, -s * sin_phi, r * sin_theta, s * cos_phi]);
        }
        map
    }
}

/// Returns whether `heading` is one of `names`, perhaps with a subscript, as in `a_i`.
#[cfg_attr(not(debug_assertions), inline)]
fn is_among(heading: &str, names: &str) -> bool {
    let heading = heading.trim_matches(['$', '*', ':', '.', '#', '=']);
    let bare = ["_i", "ᵢ", "_n", "_k"].iter().find_map(|index| heading.strip_suffix(index));
    names.split(' ').any(|name| name.eq_ignore_ascii_case(bare.unwrap_or(heading)))
}
