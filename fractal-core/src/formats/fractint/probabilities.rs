//! The interpretation of an IFS's last column, which may hold probabilities, percentages or ratios.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The relative error that rounding may leave in a total of 1 or 100. A threshold by choice.
const TOLERANCE: f64 = 0.02;
/// The total from which the numbers are read as ratios. A threshold by choice: from here on,
/// Fractint's reading would ignore at least half of the total.
const MIN_RATIO_TOTAL: f64 = 2.0;
/// The distance from 1 past which a table's total is normalised. A threshold by choice. It is
/// stricter than for an `.ifs` entry, whose author may have tuned it by eye in Fractint.
const TABLE_TOLERANCE: f64 = 0.1;

/// Returns the weights that the `given` numbers stand for, and a warning if the reading is in
/// doubt.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn weights(given: &[f64], is_table: bool) -> (Vec<f64>, Option<String>) {
    let total: f64 = given.iter().sum();
    let fractints = as_fractint(given);
    if (total - 1.0).abs() <= TOLERANCE {
        return (fractints, None);
    }
    let has_one_map = fractints.iter().filter(|&&probability| probability > 0.0).count() == 1;
    let is_far = total >= MIN_RATIO_TOTAL || (is_table && (total - 1.0).abs() > TABLE_TOLERANCE);
    let warning = format!("the chances add up to {total:.3}, not 1");
    if !(is_far || has_one_map) || given.iter().any(|&probability| probability < 0.0) {
        return (fractints, Some(warning));
    }
    let are_percentages = (total / 100.0 - 1.0).abs() <= TOLERANCE;
    let shares = given.iter().map(|probability| probability / total).collect();
    (shares, (!are_percentages).then(|| warning + ", so they were taken as ratios"))
}

/// Returns the probabilities that Fractint gives the maps. It takes the first map whose cumulative
/// sum reaches a uniform random number, or else the last map.
#[cfg_attr(not(debug_assertions), inline)]
fn as_fractint(given: &[f64]) -> Vec<f64> {
    let mut total = 0.0;
    let mut reached = 0.0_f64;
    let probabilities = given.iter().enumerate().map(|(index, weight)| {
        let before = reached;
        total += weight;
        reached = if index + 1 == given.len() { 1.0 } else { reached.max(total).min(1.0) };
        reached - before
    });
    probabilities.collect()
}
