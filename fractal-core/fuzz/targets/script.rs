//! Formulas in infix notation.

#![no_main]

use fractal_core::escape::{Batch, Formula, Script};
use fractal_core::{Complex, internal};

libfuzzer_sys::fuzz_target!(|text: &str| run(text));

fn run(text: &str) {
    const LIMIT: u32 = 30;
    let Ok(script) = text.parse::<Script>() else { return };
    for script in [script.clone(), script.clone().with_julia(Complex::I).unwrap_or(script.clone())]
    {
        assert_eq!(script.to_string().parse(), Ok(script));
    }
    let point = Complex::new(-0.3, 0.6);
    let mut batch = Batch::new(LIMIT);
    let count = batch.counts(&script, [point]).next().unwrap();
    // The plain loop has one number for each step, and one for the start.
    assert_eq!(script.orbit(point, LIMIT).count() as u32, count.map_or(LIMIT, |count| count + 1));
    internal::distance_estimates(&mut batch, &script, [point]).count();
}
