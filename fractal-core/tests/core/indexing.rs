//! Hilbert indices and cells.

use fractal_core::hilbert;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::refused;

fn cell(dimensions: usize, depth: u32, index: u128) -> Vec<u32> {
    let mut cell = vec![u32::MAX; dimensions];
    hilbert::write_cell(depth, index, &mut cell).unwrap();
    cell
}

/// Builds a cell of the plane's curve from the smallest square up, one digit at a time.
fn plain_cell(depth: u32, index: u64) -> [u32; 2] {
    (0..depth).fold([0, 0], |[x, y], level| {
        let side = 1 << level;
        match index >> (2 * level) & 3 {
            0 => [y, x],
            1 => [x, y + side],
            2 => [x + side, y + side],
            _ => [side + (side - 1 - y), side - 1 - x],
        }
    })
}

#[test]
fn the_plane_has_the_order_of_the_drawn_curve() {
    let tour = hilbert::tour();
    for depth in 0..=7 {
        for (index, (x, y)) in (0..).zip(tour.cells(depth).unwrap()) {
            assert_eq!(hilbert::cell(depth, index.into()), Ok([x, y]));
            assert_eq!(hilbert::index(depth, [x, y]), Ok(index.into()));
            assert_eq!(
                (tour.cell(depth, index), tour.index(depth, (x, y))),
                (Ok((x, y)), Ok(index))
            );
        }
    }
}

#[test]
fn the_plane_agrees_with_a_plain_loop_at_every_depth() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let tour = hilbert::tour();
    for depth in 1..=32 {
        let last = u64::MAX >> (64 - 2 * depth);
        for index in (0..200).map(|_| rng.random_range(0..=last)).chain([0, last]) {
            let expected = plain_cell(depth, index);
            assert_eq!(hilbert::cell(depth, index.into()), Ok(expected));
            assert_eq!(hilbert::index(depth, expected), Ok(index.into()));
            let offered = (depth <= tour.max_depth()).then_some((expected.into(), index));
            assert_eq!(
                tour.cell(depth, index).ok().zip(tour.index(depth, expected.into()).ok()),
                offered
            );
        }
    }
}

/// These three properties make a Hilbert curve. Small grids are checked whole.
#[test]
fn every_grid_is_toured_by_neighbours_and_subcube_by_subcube() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for dimensions in 2..=hilbert::MAX_DIMENSIONS {
        for depth in 1..=32.min(128 / dimensions as u32) {
            let last = u128::MAX >> (128 - depth * dimensions as u32);
            let mut indices: Vec<u128> = (0..last.min(4096)).chain([last - 1]).collect();
            // The step after a run of ones crosses between subcubes.
            let ones = (0..depth * dimensions as u32).map(|bits| (1 << bits) - 1);
            indices.extend(ones.map(|ones: u128| (rng.random_range(0..last) | ones).min(last - 1)));
            for index in indices {
                let [here, next] = [index, index + 1].map(|index| cell(dimensions, depth, index));
                assert_eq!(hilbert::index(depth, &next), Ok(index + 1));
                assert_eq!(here.iter().zip(&next).map(|(a, &b)| a.abs_diff(b)).sum::<u32>(), 1);
                let parent: Vec<u32> = here.iter().map(|coordinate| coordinate / 2).collect();
                assert_eq!(cell(dimensions, depth - 1, index >> dimensions), parent);
            }
        }
    }
}

#[test]
fn what_is_outside_a_grid_is_refused() {
    refused(hilbert::index(4, [1]), "dimensions is 1, but must be from 2 to 16");
    refused(hilbert::cell::<17>(4, 0), "dimensions is 17");
    refused(hilbert::write_cell(4, 0, []), "dimensions is 0");
    refused(hilbert::index(33, [0, 0]), "depth is 33, past the limit of 32");
    refused(hilbert::cell::<16>(9, 0), "depth is 9, past the limit of 8");
    refused(hilbert::cell::<3>(u32::MAX, 0), "past the limit of 32");
    refused(hilbert::index(4, [3, 16, 7]), "coordinate is 16, past the limit of 15");
    refused(hilbert::cell::<3>(2, 64), "index is 64, past the limit of 63");
    refused(hilbert::cell::<2>(0, 1), "index is 1, past the limit of 0");
    refused(hilbert::tour().cell(2, 16), "index is 16, past the limit of 15");
    refused(hilbert::tour().index(2, (0, 4)), "coordinate is 4, past the limit of 3");
}
