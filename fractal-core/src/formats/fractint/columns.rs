//! What the columns of an IFS table stand for.

use alloc::vec::Vec;

use super::cells::Cell;
use crate::math;

/// The names of each number of a map, in Fractint's order.
const MATRIX: &[&str] = &[
    "a a11 m11 xx",
    "b a12 m12 xy",
    "c a21 m21 yx",
    "d a22 m22 yy",
    "e tx dx b1 t1 x0",
    "f ty dy b2 t2 y0",
];
/// Scales along x and y, the turns of those axes in degrees, and a shift.
const POLAR: &[&str] = &["r", "s", "θ theta", "φ ϕ ψ phi psi", "e h", "f k"];
const SOLID: &[&str] = &["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"];
const CHANCE: &str = "p pi pr prob probability probabilities chance weight percent";

/// Where each number of a map stands among a table's headings.
pub(super) struct Columns {
    /// The places of the map's numbers, and then that of its chance if it has one.
    pub(super) places: Vec<usize>,
    pub(super) headings: usize,
    is_polar: bool,
}

impl Columns {
    /// The columns that these headings name, if they name a whole map.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(headings: &[Cell<'_>]) -> Option<Self> {
        // The last is taken, since a column of labels may be headed `f` or `i`.
        let place = |names: &str| headings.iter().rposition(|cell| is_among(cell.text, names));
        [SOLID, POLAR, MATRIX].into_iter().find_map(|names| {
            let mut places = names.iter().map(|names| place(names)).collect::<Option<Vec<_>>>()?;
            places.extend(place(CHANCE));
            Some(Self { places, headings: headings.len(), is_polar: names == POLAR })
        })
    }

    /// A map's numbers in Fractint's order, from those of the named columns as they stand.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn arrange(&self, numbers: &[f64]) -> Vec<f64> {
        let rank = |place: &usize| self.places.iter().filter(|&other| other < place).count();
        let mut map: Vec<f64> = self.places.iter().map(|place| numbers[rank(place)]).collect();
        if let (true, &[r, s, theta, phi, ..]) = (self.is_polar, &map[..]) {
            let (sin_theta, cos_theta) = math::sin_cos(theta.to_radians());
            let (sin_phi, cos_phi) = math::sin_cos(phi.to_radians());
            map[..4].copy_from_slice(&[r * cos_theta, -s * sin_phi, r * sin_theta, s * cos_phi]);
        }
        map
    }
}

/// Whether a heading is one of `names`, perhaps with the index of its map, as in `a_i`.
#[cfg_attr(not(debug_assertions), inline)]
fn is_among(heading: &str, names: &str) -> bool {
    let heading = heading.trim_matches(['$', '*', ':', '.', '#', '=']);
    let bare = ["_i", "ᵢ", "_n", "_k"].iter().find_map(|index| heading.strip_suffix(index));
    names.split(' ').any(|name| name.eq_ignore_ascii_case(bare.unwrap_or(heading)))
}
