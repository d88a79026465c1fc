//! The keys that say which set a file shows.

use alloc::format;
use alloc::string::String;

use super::keys::{Field, Keys};
use crate::deep::Location;
use crate::error::abridged;
use crate::escape::{Family, Fold};
use crate::{Error, Result, text};

/// Keys that ask for what we cannot draw, unless they are 0. `FactorAR` and `FactorAI` are not here,
/// since they act only on other formulas.
const REFUSALS: [(&str, &str); 4] = [
    ("UseHybridFormula", "a hybrid formula"),
    ("SeedR", "a seed"),
    ("SeedI", "a seed"),
    ("ExponentialMap", "the exponential map"),
];

/// Our own keys for the c of a Julia set, which the format lacks.
const JULIA: [&str; 2] = ["JuliaRe", "JuliaIm"];
/// Our own key for folds that no named family has.
const FOLDS: &str = "Folds";
const FOLD_NAMES: [(&str, Fold); 4] =
    [("x", Fold::Keep), ("-x", Fold::Negate), ("|x|", Fold::Abs), ("-|x|", Fold::NegativeAbs)];

/// Version 2.15.5, as files write it, before which the cubic Tricorn had a minus sign. Fixed by the
/// format.
const UNSIGNED_TRICORN_VERSION: f64 = 2_150_500.0;

/// Gives a location the file's family, and its Julia set if it has one.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(keys: Keys<'_>, location: Location) -> Result<Location> {
    for (key, what) in REFUSALS {
        if let Some(value) = keys.number(key)?.filter(|&value| value != 0.0) {
            return Err(refusal(key, value, what));
        }
    }
    keys.with_julia(JULIA, location.with_family(family(keys)?))
}

#[cfg_attr(not(debug_assertions), inline)]
fn family(keys: Keys<'_>) -> Result<Family> {
    let number = keys.number("FractalType")?.unwrap_or(0.0);
    let named = (0_u8..).zip(Family::NAMED).find(|(index, _)| f64::from(*index) == number);
    let Some((_, (_, named))) = named else {
        return Err(refusal("FractalType", number, "a formula other than 0 to 9"));
    };
    // Kalles Fraktaler raises a lower power to 2.
    let power = keys.number("Power")?.unwrap_or(0.0).max(2.0);
    let family = named.with_power(power as u32).ok().filter(|_| libm::floor(power) == power);
    let family = family.ok_or_else(|| refusal("Power", power, "a power other than 2 to 10"))?;

    if let Some(field) = keys.field(FOLDS) {
        return folded(family, &field);
    }
    let is_before_2_15_5 = match keys.version() {
        Some(version) => version < UNSIGNED_TRICORN_VERSION,
        None => keys.is_surely_old() || keys.field("RotateAngle").is_some(),
    };
    Ok(match family {
        Family::BUFFALO if keys.is_surely_old() => {
            family.with_folds_after([Fold::Abs, Fold::NegativeAbs])
        }
        _ if is_cubic_tricorn(family) && is_before_2_15_5 => {
            family.with_folds_after([Fold::Negate; 2])
        }
        _ => family,
    })
}

/// Gives a family the folds in a field: those of the real and the imaginary part before the power,
/// and then those after it.
fn folded(family: Family, &Field { line, value }: &Field<'_>) -> Result<Family> {
    let mut folds = value.split(',').map(|name| {
        FOLD_NAMES.iter().find(|(known, _)| *known == name.trim()).map(|&(_, fold)| fold)
    });
    match core::array::from_fn(|_| folds.next()) {
        [Some(Some(a)), Some(Some(b)), Some(Some(c)), Some(Some(d)), None] => {
            Ok(family.with_folds_before([a, b]).with_folds_after([c, d]))
        }
        _ => {
            let found = abridged(value);
            let message = format_args!("{FOLDS} is {found}, not four of x, -x, |x| and -|x|");
            Err(text::fault(line, value, message))
        }
    }
}

fn is_cubic_tricorn(family: Family) -> bool {
    Family::TRICORN.with_power(3) == Ok(family)
}

fn refusal(key: &str, value: f64, what: &str) -> Error {
    Error::unsupported(format_args!("{key}: {value} ({what})"))
}

/// Writes a location's family and Julia set as lines of a file.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn lines(location: &Location) -> String {
    let family = location.family();
    let power = family.power();
    let number = Family::NAMED.iter().position(|(_, named)| named.with_power(power) == Ok(family));
    let mut text = format!("FractalType: {}\r\nPower: {power}\r\n", number.unwrap_or(0));
    if is_cubic_tricorn(family) {
        text += &format!("Version: {UNSIGNED_TRICORN_VERSION}\r\n");
    }
    if number.is_none() {
        let name = |fold: Fold| FOLD_NAMES[fold as usize].0;
        let names = [family.folds_before().map(name), family.folds_after().map(name)];
        text += &format!("{FOLDS}: {}\r\n", names.as_flattened().join(","));
    }
    if let Some((re, im)) = location.julia() {
        text += &format!("{}: {re}\r\n{}: {im}\r\n", JULIA[0], JULIA[1]);
    }
    text
}
