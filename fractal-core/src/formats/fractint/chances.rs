//! What the last column of an IFS means.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How far rounding may take the total of the chances from 1, or from 100 in proportion.
const ROUNDING: f64 = 0.02;
/// From this total on, half of all that was given would go unused, so the numbers are ratios.
const LEAST_TOTAL_OF_RATIOS: f64 = 2.0;
/// The same for a table, which was not tuned by eye in Fractint: how far its total may be from 1.
const TABLE_SLACK: f64 = 0.1;

/// The weights that the `given` numbers stand for, and a warning if that is in doubt.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn weights(given: &[f64], is_table: bool) -> (Vec<f64>, Option<String>) {
    let total: f64 = given.iter().sum();
    let fractints = as_fractint(given);
    if (total - 1.0).abs() <= ROUNDING {
        return (fractints, None);
    }
    let is_one_dot = fractints.iter().filter(|&&chance| chance > 0.0).count() == 1;
    let is_far = total >= LEAST_TOTAL_OF_RATIOS || (is_table && (total - 1.0).abs() > TABLE_SLACK);
    let warning = format!("the chances add up to {total:.3}, not 1");
    if !(is_far || is_one_dot) || given.iter().any(|&chance| chance < 0.0) {
        return (fractints, Some(warning));
    }
    let are_percentages = (total / 100.0 - 1.0).abs() <= ROUNDING;
    let shares = given.iter().map(|chance| chance / total).collect();
    (shares, (!are_percentages).then(|| warning + ", so they were taken as ratios"))
}

/// Fractint takes the first map whose running total reaches a random number, or else the last.
#[cfg_attr(not(debug_assertions), inline)]
fn as_fractint(given: &[f64]) -> Vec<f64> {
    let mut total = 0.0;
    let mut reached = 0.0_f64;
    let chances = given.iter().enumerate().map(|(index, weight)| {
        let before = reached;
        total += weight;
        reached = if index + 1 == given.len() { 1.0 } else { reached.max(total).min(1.0) };
        reached - before
    });
    chances.collect()
}
