//! Tables from spreadsheets.

#![no_main]

use fractal_core::{formats::csv, measure};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(samples) = csv::column(bytes, None).and_then(|entry| entry.parsed) {
        assert!(samples.iter().all(|sample| sample.is_finite()));
        if let Ok(estimate) = measure::graph_dimension(&samples) {
            assert!((1.0..=2.0).contains(&estimate.dimension));
        }
    }
});
