//! The formula text of a built-in type, given an entry's settings.

use alloc::format;
use alloc::string::String;

use super::coloring::Inside;
use super::lyapunov;
use super::settings::Settings;
use super::types::{BAILOUT_TESTS, BailoutTest, Start, Type};
use crate::Result;
use crate::escape::script::code::Function;
use crate::formats::fractint::frm::{self, Definition};

/// Returns whether the first step has the number 0.
pub(super) fn counts_from_zero(settings: &Settings) -> bool {
    match settings.kind.start {
        Start::Critical => {
            matches!(settings.coloring.inside, Inside::Bof60 | Inside::Bof61)
        }
        start => start == Start::EarlyJulia,
    }
}

/// Returns the number of iterations that the script needs beyond `maxiter`.
pub(super) fn extra_steps(settings: &Settings) -> u32 {
    match settings.kind.is_lyapunov() {
        true => lyapunov::transient_rounds(settings) + 1,
        false => counts_from_zero(settings).into(),
    }
}

/// Returns the square of the escape radius.
pub(super) fn bailout(settings: &Settings) -> f64 {
    /// The release that lowered the default of `mandelfn` and `lambdafn`.
    const LOWERED: u32 = 1800;
    /// The default before that release. Fixed by Fractint.
    const BEFORE: f64 = 2500.0;
    let is_old = settings.kind.test == BailoutTest::OfFunction && settings.release < LOWERED;
    settings.bailout_or(if is_old { BEFORE } else { settings.kind.bailout })
}

/// Returns the formula of an entry's built-in type.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn definition(settings: &Settings) -> Result<Definition> {
    let mut code = frm::blank();
    code.give("Bailout", bailout(settings).into());
    let is_lyapunov = settings.kind.is_lyapunov();
    frm::append(&mut code, &if is_lyapunov { lyapunov::text(settings)? } else { text(settings) })?;
    Ok(Definition { code, symmetry: String::new() })
}

fn text(settings: &Settings) -> String {
    let Type { start, prelude, step, test, .. } = settings.kind;
    let start = match start {
        Start::Critical if counts_from_zero(settings) => "c = pixel, z = p1",
        Start::Mandelbrot | Start::Critical => "c = pixel, z = pixel + p1",
        Start::Julia | Start::EarlyJulia => "c = p1, z = pixel",
    };
    let step = match test {
        BailoutTest::Chosen => format!("{step}\n{}", settings.test),
        BailoutTest::OfFunction => format!("if ({}), {step}\n1, endif", test_of_function(settings)),
        BailoutTest::Own => (*step).into(),
    };
    format!("{start}\n{prelude}: {step}")
}

/// Returns the bailout test that suits `fn1`, since each function grows in its own directions. The
/// bounds are fixed by Fractint.
fn test_of_function(settings: &Settings) -> &'static str {
    const LAST_WITH_WIDE_EXP: u32 = 2002;
    let [_, (_, of_real), (_, of_imaginary), (_, of_both), ..] = BAILOUT_TESTS;
    match settings.functions[0].unwrap_or(Function::Sin) {
        Function::Sin | Function::ConjugateCos => of_imaginary,
        Function::Cos if settings.kind.start == Start::Julia => of_imaginary,
        Function::Sinh | Function::Cosh => of_real,
        Function::Exp if settings.release <= LAST_WITH_WIDE_EXP => {
            "z < Bailout || cos(imag(z)) < 0 && abs(z) < 640 && abs(imag(z)) < 1e8"
        }
        Function::Exp => "z < Bailout || cos(imag(z)) < 0 && abs(z) < 8 && abs(imag(z)) < 1000",
        _ => of_both,
    }
}
