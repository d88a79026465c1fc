//! The formula that an entry's type and settings stand for.

use alloc::format;
use alloc::string::String;

use super::coloring::Inside;
use super::keys::Settings;
use super::lyapunov;
use super::types::{Start, TESTS, Test, Type};
use crate::Result;
use crate::escape::script::code::Function;
use crate::formats::fractint::frm::{self, Definition};

/// Whether the first step has the number 0.
pub(super) fn counts_from_zero(settings: &Settings) -> bool {
    match settings.kind.start {
        Start::Critical => {
            matches!(settings.coloring.inside, Inside::Nearest | Inside::NearestStep)
        }
        start => start == Start::EarlyJulia,
    }
}

/// How far an orbit's limit lies past `maxiter`.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn extra_steps(settings: &Settings) -> u32 {
    match settings.kind.is_lyapunov() {
        true => lyapunov::unmeasured_rounds(settings) + 1,
        false => counts_from_zero(settings).into(),
    }
}

/// The square of the escape radius.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn bailout(settings: &Settings) -> f64 {
    const LOWERED: u32 = 1800;
    const BEFORE: f64 = 2500.0;
    let is_old = settings.kind.test == Test::OfFunction && settings.release < LOWERED;
    settings.bailout_or(if is_old { BEFORE } else { settings.kind.bailout })
}

/// The formula of an entry's built-in type.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn definition(settings: &Settings) -> Result<Definition> {
    let mut code = frm::blank();
    code.give("Bailout", bailout(settings).into());
    let is_lyapunov = settings.kind.is_lyapunov();
    frm::append(&mut code, &if is_lyapunov { lyapunov::text(settings)? } else { text(settings) })?;
    Ok(Definition { code, symmetry: String::new() })
}

#[cfg_attr(not(debug_assertions), inline)]
fn text(settings: &Settings) -> String {
    let Type { start, prelude, step, test, .. } = settings.kind;
    let start = match start {
        Start::Critical if counts_from_zero(settings) => "c = pixel, z = p1",
        Start::Mandelbrot | Start::Critical => "c = pixel, z = pixel + p1",
        Start::Julia | Start::EarlyJulia => "c = p1, z = pixel",
    };
    let step = match test {
        Test::Chosen => format!("{step}\n{}", settings.test),
        Test::OfFunction => format!("if ({}), {step}\n1, endif", test_of_function(settings)),
        Test::Own => (*step).into(),
    };
    format!("{start}\n{prelude}: {step}")
}

/// Each function grows in its own directions.
fn test_of_function(settings: &Settings) -> &'static str {
    const LAST_WITH_WIDE_EXP: u32 = 2002;
    let [_, (_, of_real), (_, of_imaginary), (_, of_both), ..] = TESTS;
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
