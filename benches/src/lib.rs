//! What the benchmarks share: the textbook baselines, the standard views and a pool of one thread.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};

pub mod textbook;

/// A group of benchmarks that are compared with each other, each given about a second.
pub fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(150)).measurement_time(Duration::from_secs(1));
    group
}

/// A pool of so many threads.
pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads can be started")
}

/// Runs the programs of the READMEs and the manual. They are here because this crate has both back ends, and is never
/// packaged away from them.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../fractal-core/README.md")]
#[doc = include_str!("../../fractal-raster/README.md")]
#[doc = include_str!("../../fractal-svg/README.md")]
#[doc = include_str!("../../docs/drawing.md")]
#[doc = include_str!("../../docs/films.md")]
#[doc = include_str!("../../docs/space.md")]
#[doc = include_str!("../../docs/deep-zoom.md")]
#[doc = include_str!("../../docs/formulas.md")]
#[doc = include_str!("../../docs/architecture.md")]
struct Readme;
