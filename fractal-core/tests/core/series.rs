//! Brownian motion, spectral terrain, and the estimates for time series and measures.

use fractal_core::measure::{self, Embedding};
use fractal_core::mountain::Terrain;
use fractal_core::{Point, brownian};

use crate::support::{close, refused};

fn mean(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().sum::<f64>() / values.count() as f64
}

/// The least-squares slope of a log-log plot.
fn slope(points: impl Iterator<Item = (usize, f64)> + Clone) -> f64 {
    let points = points.map(|(scale, value)| ((scale as f64).ln(), value.ln()));
    let center = mean(points.clone().map(|point| point.0));
    mean(points.clone().map(|(x, y)| (x - center) * y))
        / mean(points.map(|(x, _)| (x - center).powi(2)))
}

#[test]
fn noise_has_its_covariance() {
    for hurst in [0.1, 0.5, 0.9] {
        let runs: Vec<Vec<f64>> =
            (0..20_000).map(|seed| brownian::noise(7, hurst, seed).unwrap()).collect();
        for (first, second) in [(0, 0), (6, 6), (0, 1), (3, 5), (0, 6)] {
            let power = |offset: f64| ((second - first) as f64 + offset).abs().powf(2.0 * hurst);
            let expected = (power(1.0) - 2.0 * power(0.0) + power(-1.0)) / 2.0;
            close(mean(runs.iter().map(|run| run[first] * run[second])), expected, 0.035);
        }
        // Its fourth moment is that of a normal distribution.
        close(mean(runs.iter().map(|run| run[2].powi(4))), 3.0, 0.25);
    }
    let steps = brownian::noise(3, 0.3, 9).unwrap();
    assert_eq!(brownian::motion(3, 0.3, 9).unwrap(), [0.0, steps[0], steps[0] + steps[1]]);
    assert!(brownian::motion(0, 0.3, 9).unwrap().is_empty());
    refused(brownian::noise(9, 1.0, 0), "Hurst exponent is 1");
}

#[test]
fn the_graph_dimension_is_close_and_its_interval_honest() {
    let mut held = 0;
    for (index, hurst) in (0_u64..).zip([0.1, 0.3, 0.5, 0.7, 0.9]) {
        let estimate = |seed: u64| {
            measure::graph_dimension(
                &brownian::motion(4096, hurst, 9000 + 100 * index + seed).unwrap(),
            )
            .unwrap()
        };
        let estimates: Vec<_> = (0..80).map(estimate).collect();
        let error =
            mean(estimates.iter().map(|found| (found.dimension + hurst - 2.0).powi(2))).sqrt();
        assert!(error < 0.015, "{error} at {hurst}");
        assert!(estimates.iter().all(|found| found.is_straight));
        held += estimates.iter().filter(|found| found.interval().contains(&(2.0 - hurst))).count();
    }
    assert!((360..=392).contains(&held), "{held} of 400");
}

#[test]
fn units_offset_sign_and_drift_change_nothing() {
    let walk = brownian::motion(1000, 0.4, 1).unwrap();
    let expected = measure::graph_dimension(&walk).unwrap().dimension;
    for (unit, offset, drift) in
        [(1e-300, 0.0, 0.0), (-1e300, 0.0, 0.0), (1.0, 1e9, 0.0), (1.0, 0.0, 50.0)]
    {
        let changed: Vec<f64> =
            (0..).zip(&walk).map(|(time, x)| unit * x + offset + drift * f64::from(time)).collect();
        close(measure::graph_dimension(&changed).unwrap().dimension, expected, 1e-4);
    }
}

#[test]
fn smooth_and_white_series_are_at_the_ends_and_a_mixture_is_not_straight() {
    let white = brownian::noise(4096, 0.5, 1).unwrap();
    let walk = brownian::motion(4096, 0.7, 2).unwrap();
    let of = |sample: &dyn Fn(usize) -> f64| {
        measure::graph_dimension(&(0..4096).map(sample).collect::<Vec<_>>()).unwrap()
    };
    close(of(&|time| 0.1 * time as f64).dimension, 1.0, 0.0);
    close(of(&|time| (time as f64 / 99.0).sin()).dimension, 1.0, 0.01);
    close(of(&|time| white[time]).dimension, 2.0, 0.01);
    assert!(!of(&|time| walk[time] + white[time]).is_straight);
}

#[test]
fn the_published_methods_are_those_of_plain_loops() {
    let x = brownian::motion(301, 0.6, 4).unwrap();
    let length = |lag: usize| {
        let from = |first: usize| {
            mean((first + lag..301).step_by(lag).map(|at| (x[at] - x[at - lag]).abs()))
        };
        (lag, mean((0..lag).map(from)) * 300.0 / (lag * lag) as f64)
    };
    let higuchi = measure::higuchi_dimension(&x, 8).unwrap();
    close(higuchi.dimension, -slope((1..=8).map(length)), 1e-12);
    close(higuchi.samples[2].value, length(3).1, 1e-9);

    let profile: Vec<f64> = (1..=301).map(|end| x[..end].iter().sum()).collect();
    let fluctuation = |window: usize| {
        let times = (0..window).map(|time| time as f64 - (window - 1) as f64 / 2.0);
        let variance = |part: &[f64]| {
            let level = mean(part.iter().copied());
            let trend = mean(times.clone().zip(part).map(|(t, y)| t * y))
                / mean(times.clone().map(|t| t * t));
            mean(times.clone().zip(part).map(|(t, y)| (y - level - trend * t).powi(2)))
        };
        (window, mean(profile.chunks_exact(window).map(variance)).sqrt())
    };
    let expected = slope([4, 5, 6, 8, 9, 11, 14, 17, 20, 24, 29].into_iter().map(fluctuation));
    close(measure::detrended_fluctuation(&x).unwrap().exponent, expected, 1e-9);
}

#[test]
fn one_coordinate_of_henons_map_gives_its_dimension() {
    let step = |p: &Point| Some(Point::new(1.0 - 1.4 * p.x * p.x + p.y, 0.3 * p.x));
    let xs: Vec<f64> = std::iter::successors(Some(Point::ORIGIN), step)
        .skip(100)
        .take(5000)
        .map(|p| p.x)
        .collect();
    for dimension in [2, 4] {
        let embedding = Embedding::suited_to(&xs, dimension).unwrap();
        assert_eq!(embedding.delay(), 1);
        close(embedding.correlation_dimension(&xs).unwrap().dimension, 1.21, 0.05);
    }
    let white = brownian::noise(3000, 0.5, 1).unwrap();
    close(Embedding::new(3, 1).unwrap().correlation_dimension(&white).unwrap().dimension, 3.0, 0.1);
    refused(Embedding::new(3, 5000).unwrap().correlation_dimension(&white), "too few vectors");
}

#[test]
fn a_bad_series_says_what_is_wrong() {
    let mut gappy = vec![1.0; 99];
    gappy[7] = f64::NAN;
    for (samples, words) in [
        (vec![0.0, 1.0], "too few samples"),
        (vec![2.5; 99], "constant"),
        (gappy, "NaN at index 7"),
    ] {
        refused(measure::graph_dimension(&samples), words);
        refused(measure::higuchi_dimension(&samples, 10), words);
        refused(measure::detrended_fluctuation(&samples), words);
        refused(Embedding::suited_to(&samples, 2), words);
    }
}

#[test]
fn the_binomial_measure_has_its_generalised_dimensions() {
    let orders = [0.0, 0.5, 1.0, 2.0, 3.0, 5.0];
    for left in [0.2_f64, 0.35, 0.6] {
        let right = 1.0 - left;
        let exact = |q: f64| {
            if q == 1.0 {
                -left * left.log2() - right * right.log2()
            } else {
                (left.powf(q) + right.powf(q)).log2() / (1.0 - q)
            }
        };
        let weight = |index: u32| (right / left).powi(index.count_ones() as i32);
        let line = (0..1 << 14).map(|index| (Point::polar(index.into(), 2.0), weight(index)));
        for (found, q) in measure::generalized_dimensions(line, &orders).unwrap().iter().zip(orders)
        {
            close(found.dimension, exact(q), 0.03);
        }
    }
    refused(measure::generalized_dimensions([(Point::ORIGIN, -1.0)], &orders), "weight is -1");
}

#[test]
fn spectral_terrain_has_its_roughness_and_no_creases() {
    // The mean curvature across the lines of a coarse grid, over that across all lines.
    let creasing = |make: fn(u32, f64, u64) -> fractal_core::Result<Terrain>| {
        let terrains = [1, 2, 3].map(|seed| make(8, 0.5, seed).unwrap());
        let rows = terrains.iter().flat_map(|terrain| terrain.heights().chunks(257));
        let bend = |stride: usize| {
            mean(
                rows.clone()
                    .flat_map(move |row| row.windows(3).skip(stride - 1).step_by(stride))
                    .map(|h| (h[0] - 2.0 * h[1] + h[2]).abs()),
            )
        };
        bend(32) / bend(1)
    };
    assert!(creasing(Terrain::new) > 1.2);
    close(creasing(Terrain::spectral), 1.0, 0.04);

    let terrain = Terrain::spectral(9, 0.5_f64.powf(0.6), 5).unwrap();
    let rows = terrain.heights().chunks(513);
    assert!(rows.clone().all(|row| row[0] == row[512]));
    let bend = |lag: usize| {
        mean(
            rows.clone()
                .flat_map(|row| row.windows(2 * lag + 1))
                .map(|h| (h[0] - 2.0 * h[lag] + h[2 * lag]).powi(2)),
        )
    };
    close(slope([8, 16, 32].into_iter().map(|lag| (lag, bend(lag).sqrt()))), 0.6, 0.06);
    assert_eq!(Terrain::spectral(0, 0.5, 1).unwrap().heights(), [0.0; 4]);
}
