//! Golly's MAP rules: a bit for each arrangement of a cell and its neighbours, in base 64.

use alloc::string::String;
use alloc::vec::Vec;

use super::{CENTER, Config, ConfigSet, FULL, Neighborhood, Rule};
use crate::{Error, Result};

/// The digits of base 64. Fixed by the notation.
const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
/// The bits in a digit. Derived: 2⁶ = 64.
const DIGIT_BITS: usize = 6;

/// Returns the configurations that have only a neighbourhood's cells, in the order of their bits in
/// the text.
fn configs(neighborhood: Neighborhood) -> Vec<Config> {
    (0..=FULL).filter(|config| config & !(neighborhood.cells() | CENTER) == 0).collect()
}

/// Reads the rule that follows `MAP`, and the number of states if that is given.
pub(super) fn read(text: &str) -> Result<(Rule, Option<&str>)> {
    // A slash is a digit too, so only the length tells where the table ends.
    let fits = |neighborhood| {
        let (table, rest) =
            text.split_at_checked(configs(neighborhood).len().div_ceil(DIGIT_BITS))?;
        let rest = rest.trim_start_matches('=');
        let states = rest.strip_prefix('/').filter(|states| states.len() <= 3);
        (rest.is_empty() || states.is_some()).then_some((neighborhood, table, states))
    };
    let found = [Neighborhood::Moore, Neighborhood::Hexagonal, Neighborhood::VonNeumann]
        .into_iter()
        .find_map(fits);
    let misfit =
        || Error::invalid("the length of a MAP rule", text.chars().count(), "86, 22 or 6 letters");
    let (neighborhood, table, states) = found.ok_or_else(misfit)?;
    let value = |letter| {
        DIGITS
            .find(letter)
            .ok_or_else(|| super::at_fault(letter, "a base 64 digit: a letter, a digit, + or /"))
    };
    let values: Vec<usize> = table.chars().map(value).collect::<Result<_>>()?;
    let configs = configs(neighborhood);
    let transitions = ConfigSet::from_fn(&|config| {
        let bit =
            configs.partition_point(|&other| other < config & (neighborhood.cells() | CENTER));
        values[bit / DIGIT_BITS] >> (DIGIT_BITS - 1 - bit % DIGIT_BITS) & 1 == 1
    });
    Ok((Rule { transitions, neighborhood, ..Rule::LIFE }, states))
}

pub(super) fn write(rule: &Rule) -> String {
    let digit = |configs: &[Config]| {
        let bits = configs
            .iter()
            .fold(0, |bits, &config| bits << 1 | usize::from(rule.transitions.contains(config)));
        char::from(DIGITS.as_bytes()[bits << (DIGIT_BITS - configs.len())])
    };
    "MAP".chars().chain(configs(rule.neighborhood).chunks(DIGIT_BITS).map(digit)).collect()
}
