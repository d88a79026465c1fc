//! The `[[formula]]` tables of a file.

use super::table::Table;
use crate::error::abridged;
use crate::escape::{Family, Fold};
use crate::{Error, Result};

/// Returns the family that the `[[formula]]` tables describe, which must all agree.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn family(root: Table<'_>) -> Result<Family> {
    let mut steps = root.tables("formula")?.into_iter().map(|table| step(table).map(canonical));
    let first = steps.next().unwrap_or(Ok(Family::MANDELBROT))?;
    for other in steps {
        if other? != first {
            return Err(Error::unsupported("a hybrid formula (its [[formula]] tables differ)"));
        }
    }
    Ok(first)
}

#[cfg_attr(not(debug_assertions), inline)]
fn step(table: Table<'_>) -> Result<Family> {
    if let Some(opcodes) = table.string("opcodes")?.filter(|opcodes| !opcodes.trim().is_empty()) {
        let what = alloc::format!("the formula with opcodes \"{}\"", abridged(opcodes));
        return of_opcodes(opcodes).ok_or_else(|| Error::unsupported(what));
    }
    let fold = |abs, neg| {
        let fold = if table.flag(abs)? { Fold::Abs } else { Fold::Keep };
        Result::Ok(if table.flag(neg)? { negated(fold) } else { fold })
    };
    let folds = [fold("abs_x", "neg_x")?, fold("abs_y", "neg_y")?];
    let power = table.count("power")?.unwrap_or(2.0);
    let family = Family::MANDELBROT.with_folds_before(folds).with_power(power as u32);
    family.map_err(|error| table.fault("power", error))
}

/// Returns the family that `opcodes` make, if they are folds, a power, folds, and `add`.
fn of_opcodes(opcodes: &str) -> Option<Family> {
    let mut before = [Fold::Keep; 2];
    let mut after = [Fold::Keep; 2];
    let mut power = 1_u32;
    let mut stored = None;
    for opcode in opcodes.trim_end().strip_suffix("add")?.split_whitespace() {
        let is_unfolded = after == [Fold::Keep; 2];
        let folds = if power == 1 && stored.is_none() { &mut before } else { &mut after };
        match opcode {
            "absx" => folds[0] = Fold::Abs,
            "absy" => folds[1] = Fold::Abs,
            "negx" => folds[0] = negated(folds[0]),
            "negy" => folds[1] = negated(folds[1]),
            "store" if is_unfolded => stored = Some(power),
            "sqr" if is_unfolded => power = power.checked_mul(2)?,
            "mul" if is_unfolded => power = power.checked_add(stored?)?,
            _ => return None,
        }
    }
    Family::MANDELBROT.with_folds_before(before).with_folds_after(after).with_power(power).ok()
}

fn negated(fold: Fold) -> Fold {
    match fold {
        Fold::Keep => Fold::Negate,
        Fold::Negate => Fold::Keep,
        Fold::Abs => Fold::NegativeAbs,
        Fold::NegativeAbs => Fold::Abs,
    }
}

/// Rewrites a family's folds as the named families spell them. An even power loses the sign of z,
/// so negating both parts before it changes nothing.
fn canonical(family: Family) -> Family {
    let folds = family.folds_before();
    match family.power().is_multiple_of(2) && folds[0].is_negating() {
        true => family.with_folds_before(folds.map(negated)),
        false => family,
    }
}
