//! Correcting for quantisation: readings that were rounded about as coarsely as they move.
//!
//! Rounding adds white noise of a known variance, but only at lags over which the series moves by
//! about a quantum or more. So the fit starts at such a lag, and takes that variance out.

use alloc::format;

use super::gapped;
use super::steps::{StepStatistics, mean, second_differences};
use super::verdict::{NEGLIGIBLE_CHANGE, Screened, WALK_DIMENSION, differ, is_noise, is_walk};
use crate::measure::Estimate;
use crate::{Error, Result};

/// The least mean square of second differences, in squared quanta, at which the errors of rounding
/// are independent. Rounding itself accounts for 0.5. Tuned.
const INDEPENDENT_ERRORS: f64 = 1.2;
/// The mean square of second differences, in squared quanta, at which rounding hardly shows. Tuned.
const FAINT_ROUNDING: f64 = 6.0;
/// The fewest steps that a fit above the rounding may have. Tuned.
const MIN_STEPS: usize = 64;

/// The greatest share of zero steps that is expected of a walk on a lattice. Tuned.
const MAX_LATTICE_TIES: f64 = 0.45;
/// An estimate with a standard error below this can tell a walk from a rounded series. Tuned.
const MAX_DECISIVE_ERROR: f64 = 0.035;

/// Replaces the estimate with one that is corrected for rounding, or warns, if the rounding
/// matters.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn allow_for(screened: &mut Screened) -> Result<()> {
    let samples = screened.record.samples();
    let StepStatistics { quantum: Some(quantum), ties, .. } = StepStatistics::of(samples) else {
        return Ok(());
    };
    let shown = format!("{quantum:.2e}").parse().unwrap_or(quantum);
    let found = format!("the values are rounded to steps of {shown:?}");
    let plain = &screened.estimate;
    let fit = |least: f64, allowed: f64| {
        gapped::estimate(samples, stride(samples, quantum, least)?, allowed).ok()
    };

    // Counts and walks on a lattice are exact, though they look rounded.
    let may_be_lattice = is_walk(plain) && ties < MAX_LATTICE_TIES;

    let Some(corrected) = fit(INDEPENDENT_ERRORS, quantum) else {
        // Noise and smooth curves read the same at every scale, rounded or not.
        if is_noise(plain) {
            screened.warnings.push(format!("{found}, which would hide any finer signal"));
        } else if plain.dimension > 1.0 + NEGLIGIBLE_CHANGE && !may_be_lattice {
            let cause = format!("{found}, and the rounding is too coarse for so short a series");
            return Err(Error::Misleading { cause });
        }
        return Ok(());
    };
    let bias = plain.dimension - corrected.dimension;
    if bias.abs() <= NEGLIGIBLE_CHANGE || (is_noise(plain) && is_noise(&corrected)) {
        return Ok(());
    }
    // An exact walk reads the same at lags where rounding would not show.
    let coarse = fit(FAINT_ROUNDING, 0.0);
    let confirms = |coarse: &Estimate| {
        coarse.standard_error < MAX_DECISIVE_ERROR
            && (coarse.dimension - WALK_DIMENSION).abs() < 2.0 * MAX_DECISIVE_ERROR
    };
    if is_walk(plain) && coarse.as_ref().is_some_and(confirms) {
        return Ok(());
    }
    if may_be_lattice && coarse.as_ref().is_none_or(is_walk) {
        if differ(plain, &corrected) {
            screened.warnings.push(format!(
                "the values move in steps of {shown:?}: if that is from rounding, \
                 the dimension is nearer {:.2}",
                corrected.dimension
            ));
        }
        return Ok(());
    }
    screened.notes.push(format!("{found}, and the fit allows for the rounding"));
    screened.rounding_bias = Some(bias);
    screened.estimate = corrected;
    Ok(())
}

/// Returns about the least lag at which second differences have a mean square of `least` squared
/// quanta.
#[inline]
fn stride(samples: &[f64], quantum: f64, least: f64) -> Option<usize> {
    let square = |value: f64| (value / quantum) * (value / quantum);
    core::iter::successors(Some(1), |lag| Some(lag + 1 + lag / 4))
        .take_while(|&lag| lag == 1 || lag * MIN_STEPS <= samples.len())
        .find(|&lag| mean(second_differences(samples, lag).map(square)) >= least)
}
