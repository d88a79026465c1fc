//! Finding and numbering the roots of a function that is no polynomial.
//!
//! Such a function may have endless roots, as sin z has. Those near the origin are found by running
//! Newton's method from grids of points, and are listed. Any other is numbered by a hash of its
//! place, so that its colour depends on neither the view nor the order in which pixels are drawn.

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use super::script::newton_map::{Arrival, NewtonMap};
use crate::{Simd, math};

type C = Complex<f64>;
type Arrivals = fn(&NewtonMap, &[C], u32, Simd) -> Vec<Option<Arrival>>;

/// The half-widths of the grids from which roots are sought. They are a limit by choice.
const HALF_WIDTHS: [f64; 3] = [1.0, 8.0, 64.0];
/// The number of a grid's points from its middle to each side. It is a limit by choice.
const STEPS: i32 = 16;
/// The iteration limit of the search. Tuned: it is enough for a root of multiplicity 10.
const SEARCH_LIMIT: u32 = 200;
/// The distance within which two arrivals are at one root. Derived: an orbit stops within m − 1
/// steps' length of a root of multiplicity m, so this serves up to m = 50.
const SAME_ROOT: f64 = 1e-4;
/// The side of the cells that are hashed. Tuned: an edge seldom passes among one root's arrivals.
const CELL: f64 = 0.012_345_678_9;
/// The number of bits in the hash of a root that is not listed. It is a limit by choice.
const HASH_BITS: u32 = 16;

/// A function's text, and its Newton map.
#[derive(Clone, Debug)]
pub(super) struct Function {
    pub(super) text: String,
    pub(super) map: NewtonMap,
    /// [`NewtonMap::arrivals`], as a pointer so that only a program which parses text compiles it.
    pub(super) arrivals: Arrivals,
}

impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

/// Returns up to `most` roots with their multiplicities, from the origin outwards.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find_roots(map: &NewtonMap, most: usize) -> (Vec<C>, Vec<usize>) {
    // The grids are shifted off the axes, on which the orbits of many functions are trapped. Their
    // rows are staggered by the golden ratio, since the basins of a periodic function are stripes.
    let row = |y: i32| {
        let shift = f64::from(y) * 0.618 + 0.4;
        (-STEPS..STEPS)
            .map(move |x| C::new(f64::from(x) + shift - math::floor(shift), f64::from(y) + 0.3))
    };
    let grid = |half_width: f64| {
        (-STEPS..STEPS).flat_map(row).map(move |point| point * half_width / f64::from(STEPS))
    };
    let points: Vec<C> = HALF_WIDTHS.into_iter().flat_map(grid).collect();
    let mut arrivals: Vec<Arrival> =
        map.arrivals(&points, SEARCH_LIMIT, Simd::best()).into_iter().flatten().collect();
    arrivals.sort_by(|a, b| a.z.norm_sqr().total_cmp(&b.z.norm_sqr()));

    let (mut roots, mut multiplicities) = (Vec::new(), Vec::new());
    for Arrival { z, contraction, .. } in arrivals {
        if roots.len() < most && listed(&roots, z).is_none() {
            roots.push(Some(map.next(z)).filter(|&nearer| is_same(nearer, z)).unwrap_or(z));
            // Each step leaves 1 − 1/m of the way to a root of multiplicity m.
            let multiplicity = libm::round((1.0 - math::sqrt(contraction)).recip());
            multiplicities.push((multiplicity as usize).clamp(1, most));
        }
    }
    (roots, multiplicities)
}

/// Returns the index of the root at `z`, or a number past the end of `roots` if it is not listed.
#[inline]
pub(super) fn root_number(roots: &[C], z: C) -> usize {
    /// Derived: 2⁶⁴ over the golden ratio, as in Fibonacci hashing.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    listed(roots, z).unwrap_or_else(|| {
        let cells = [z.re, z.im].map(|part| math::floor(part / CELL + 0.5) as i64 as u64);
        let mix = |hash: u64, cell: u64| (hash.rotate_left(32) ^ cell).wrapping_mul(MULTIPLIER);
        roots.len() + (cells.into_iter().fold(0, mix) >> (u64::BITS - HASH_BITS)) as usize
    })
}

#[inline]
fn listed(roots: &[C], z: C) -> Option<usize> {
    roots.iter().position(|&root| is_same(root, z))
}

#[inline]
fn is_same(a: C, b: C) -> bool {
    (a - b).norm_sqr() < SAME_ROOT * SAME_ROOT
}
