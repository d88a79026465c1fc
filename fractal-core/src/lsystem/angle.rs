//! The values of settings that are angles.

use alloc::string::String;
use alloc::vec::Vec;

use super::LSystem;
use super::expression::Expression;
use super::scanner::Scanner;
use crate::{Result, error, numeral, text};

/// Reads an angle, or a word such as `up`.
pub(super) fn heading(
    system: &LSystem,
    value: &mut Scanner<'_>,
    warnings: &mut Vec<String>,
) -> Result<f64> {
    const QUARTERS: [&str; 4] =
        ["right east", "up north upward upwards", "left west", "down south"];
    let is_named = |names: &&str| names.split(' ').any(|n| n.eq_ignore_ascii_case(value.rest));
    let Some(quarters) = QUARTERS.iter().position(is_named) else {
        return degrees(system, value, warnings);
    };
    value.take(value.rest.len());
    Ok(90.0 * quarters as f64)
}

/// Reads an angle with any unit, and returns it in degrees.
pub(super) fn degrees(
    system: &LSystem,
    value: &mut Scanner<'_>,
    warnings: &mut Vec<String>,
) -> Result<f64> {
    const RADIANS: [&str; 2] = ["radians", "rad"];
    const DEGREES: [&str; 8] = ["°", "◦", "º", "˚", "∘", "degrees", "degree", "deg"];
    let start = *value;
    let length = value.rest.find(|c: char| !c.is_ascii_digit() && !"-,".contains(c));
    let plain = &value.rest[..length.unwrap_or(value.rest.len())];
    let mut degrees = if let Some(degrees) = multiple_of_pi(value) {
        unit(value, &RADIANS);
        degrees
    } else if let Some(degrees) = numeral::value(plain).filter(|_| plain.contains(',')) {
        value.take(plain.len());
        degrees
    } else {
        Expression::parse(value, system.scope(&[]))?.value(&[])
    };
    if unit(value, &RADIANS) {
        degrees = degrees.to_degrees();
    } else if !unit(value, &DEGREES) && start.rest.contains("pi") && !start.rest.contains("180") {
        warnings
            .push(start.warning("angles are in degrees: write `rad` after one that is in radians"));
    }
    error::finite("the angle", degrees).map_err(|error| start.error(error))
}

/// Takes an angle such as `2π/5`, and returns it in degrees.
fn multiple_of_pi(value: &mut Scanner<'_>) -> Option<f64> {
    let (times, rest) = value.rest.split_once('π')?;
    let times = match times.trim_end_matches([' ', '*']) {
        "" => 1.0,
        "-" => -1.0,
        number => numeral::value(number)?,
    };
    let mut rest = value.part(rest);
    let is_digit = |letter: char| letter.is_ascii_digit() || letter == '.';
    let parts = if rest.eat("/") { numeral::value(rest.take_while(is_digit))? } else { 1.0 };
    *value = rest;
    Some(180.0 * times / parts)
}

/// Moves past one of these spellings of a unit, if it comes next.
fn unit(value: &mut Scanner<'_>, spellings: &[&str]) -> bool {
    let found = spellings.iter().find(|unit| text::after(value.rest, unit).is_some());
    found.map(|unit| value.take(unit.len())).is_some()
}
