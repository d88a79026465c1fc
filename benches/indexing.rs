//! Single lookups of a Hilbert index or cell, at random places.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput, criterion_group, criterion_main};
use fractal_benches::group;
use fractal_core::hilbert::{cell, index};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The lookups in one iteration. A choice: too many for a branch predictor to learn.
const LOOKUPS: usize = 1 << 14;

/// Times `lookup` on each of `inputs`. Criterion gives the time of one as a throughput.
fn time<I, O>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    inputs: &[I],
    lookup: impl Fn(&I) -> O,
) {
    group.throughput(Throughput::Elements(inputs.len() as u64));
    group.bench_function(name, |b| {
        b.iter(|| inputs.iter().for_each(|input| drop(black_box(lookup(input)))))
    });
}

fn grid<const N: usize>(criterion: &mut Criterion, depth: u32) {
    let group = &mut group(criterion, &format!("hilbert {N}D, depth {depth}"));
    let depth = black_box(depth);
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let indices: Vec<u128> =
        (0..LOOKUPS).map(|_| rng.random::<u128>() >> (128 - N as u32 * depth)).collect();
    let cells: Vec<[u32; N]> = indices.iter().map(|&at| cell(depth, at).unwrap()).collect();
    time(group, "index", &cells, |at| index(depth, at).unwrap());
    time(group, "cell", &indices, |&at| cell::<N>(depth, at).unwrap());
    #[cfg(feature = "peers")]
    peers(group, depth, &cells, &indices);
}

/// Times the other crate that serves this many dimensions, once it has given the same order.
#[cfg(feature = "peers")]
fn peers<const N: usize>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    depth: u32,
    cells: &[[u32; N]],
    indices: &[u128],
) {
    use hilbert::fast_hilbert::{hilbert_axes, hilbert_index};

    if N == 2 {
        let encode = |at: &[u32; N]| fast_hilbert::xy2h(at[0], at[1], depth as u8);
        assert!(cells.iter().map(encode).eq(indices.iter().map(|&at| at as u64)));
        time(group, "index, fast_hilbert", cells, encode);
        time(group, "cell, fast_hilbert", indices, |&at| {
            fast_hilbert::h2xy::<u32>(at as u64, depth as u8)
        });
    } else {
        let encode = |at: &[u32; N]| hilbert_index(at, depth as usize, None);
        let theirs: Vec<_> = cells.iter().map(encode).collect();
        assert!(theirs.iter().zip(indices).all(|(big, &at)| *big == at.into()));
        time(group, "index, hilbert", cells, encode);
        time(group, "cell, hilbert", &theirs, |at| hilbert_axes(at, depth as usize, N));
    }
}

fn grids(criterion: &mut Criterion) {
    grid::<2>(criterion, 16);
    grid::<2>(criterion, 32);
    grid::<3>(criterion, 21);
    grid::<8>(criterion, 16);
    grid::<16>(criterion, 8);
}

criterion_group!(benches, grids);
criterion_main!(benches);
