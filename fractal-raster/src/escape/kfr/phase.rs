//! A sample's *phase*: a number from 0 to 1 that moves its colour along the table.
//!
//! A sampler gives one `f64` for each place, so the phase rides in the lowest bits of the smooth
//! count. That changes the count by a share of 2⁻³⁶ at most, which no colour shows.

use crate::escape::sample_fn::SampleFn;

/// The bits of a count that hold its phase, by choice.
const MASK: u64 = 0xffff;

/// Returns a sampler of `counts` that carry the `phases` of the same places.
pub(in crate::escape) fn attached<'a>(
    mut counts: SampleFn<'a>,
    mut phases: SampleFn<'a>,
) -> SampleFn<'a> {
    let mut found = Vec::new();
    Box::new(move |places, values| {
        counts(places, values);
        found.resize(places.len(), 0.0);
        phases(places, &mut found);
        for (count, phase) in values.iter_mut().zip(&found).filter(|(count, _)| count.is_finite()) {
            let bits = (phase.clamp(0.0, 1.0) * MASK as f64).round() as u64;
            *count = f64::from_bits(count.to_bits() & !MASK | bits);
        }
    })
}

/// Returns the phase that a count carries.
#[inline]
pub(super) fn of(count: f64) -> f64 {
    (count.to_bits() & MASK) as f64 / MASK as f64
}
