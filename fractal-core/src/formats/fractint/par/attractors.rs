//! Finite attractors, at which an orbit ends as it does when it escapes.
//!
//! The magnet types always have one at 1. A Julia set has another if the orbit of one of its type's
//! seeds settles into a short cycle. Fractint seeks that for the magnets, and under `finattract`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use super::settings::Settings;
use crate::escape::Script;
use crate::escape::script::Task;
use crate::escape::script::code::Code;
use crate::escape::script::frm_source::FrmSource;
use crate::formats::fractint::frm;
use crate::{Result, Simd};

/// The square of the distance at which an attractor catches an orbit. Fixed by Fractint.
const REACH: f64 = 1.0 / 32768.0;
/// The longest cycle that is sought. Fixed by Fractint.
const MAX_PERIOD: u32 = 10;
/// The fewest steps in which a seed's orbit settles. Fixed by Fractint.
const MIN_SETTLING: u32 = 500;
/// The most such steps. A limit by choice, since this work cannot be cancelled.
const MAX_SETTLING: u32 = 1 << 16;

/// Returns a point of each attractor of an entry, whose formula is `code`. A cycle must close to
/// within half of `spacing`, the distance between pixels.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find(settings: &Settings, code: &Code, spacing: f64) -> Result<Vec<Complex<f64>>> {
    let mut attractors = Vec::new();
    if settings.kind.is_magnet() {
        attractors.push(Complex::ONE);
    } else if !settings.seeks_attractors {
        return Ok(attractors);
    }
    let settling = settings.limit.clamp(MIN_SETTLING, MAX_SETTLING) - 1;
    let tolerance = if settings.coloring.checks_periodicity { spacing / 2.0 } else { spacing };
    for seed in settings.kind.seeds {
        let mut code = code.clone();
        code.give("Tolerance", tolerance.into());
        frm::prepend(&mut code, &format!("pixel = {seed}:"))?;
        let watch = format!(
            "Stays = Last, Step = Step + 1, Gap = abs(z - Mark)
            if (Step <= {settling}), Mark = z
            elseif (Stays && Gap < Tolerance && imag(Gap) < Tolerance)
                Closed = 1, Stays = 0
            endif, Stays"
        );
        frm::append(&mut code, &watch)?;
        code.watched = [code.variable("Closed")].into();
        let outcomes = Script::from_fractint(FrmSource::new(code, "", Vec::new()))?.follow(Task {
            points: &[Complex::ZERO],
            view: None,
            limit: settling + MAX_PERIOD + 1,
            simd: Simd::NONE,
            skips_cycles: false,
        });
        let closed = outcomes.iter().filter(|(_, end)| end[2] != 0.0);
        attractors.extend(closed.map(|(_, end)| Complex::new(end[0], end[1])));
    }
    Ok(attractors)
}

/// Appends the statements that end an orbit near an attractor, and then set `Caught`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn append_test(code: &mut Code, attractors: &[Complex<f64>]) -> Result<()> {
    if attractors.is_empty() {
        return Ok(());
    }
    let mut tests = String::new();
    for (index, &point) in attractors.iter().enumerate() {
        code.give(&format!("Attractor{index}"), point);
        tests += &format!(" || (|z - Attractor{index}| < {REACH})");
    }
    frm::append(code, &format!("Stays = Last, Caught = Stays && (0{tests}), Stays && Caught == 0"))
}
