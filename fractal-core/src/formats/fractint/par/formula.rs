//! The formula text of a built-in type, given an entry's settings.

use alloc::format;
use alloc::string::String;

use super::coloring::{Coloring, Inside, Outside};
use super::settings::Settings;
use super::types::{BAILOUT_TESTS, BailoutTest, Start, Type};
use super::{distance, lyapunov};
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

/// The relation of the script's iteration limit to `maxiter`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Steps {
    /// The script needs this many more.
    Extra(u32),
    /// The script runs a loop within a loop.
    Nested,
}

impl Steps {
    pub(super) fn of(settings: &Settings) -> Self {
        match settings.kind.name {
            "lyapunov" => Self::Extra(lyapunov::transient_rounds(settings).saturating_add(1)),
            "frothybasin" => Self::Extra(1),
            "escher_julia" => Self::Nested,
            _ => Self::Extra(counts_from_zero(settings).into()),
        }
    }

    /// Returns the script's limit.
    pub(super) fn limit(self, maxiter: u32) -> u32 {
        match self {
            Self::Extra(steps) => maxiter.saturating_add(steps),
            Self::Nested => maxiter.saturating_add(1).min(u16::MAX.into()).pow(2),
        }
    }
}

/// Returns the colouring that applies. A few types pick their own colours, whatever the entry says.
pub(super) fn coloring(settings: &Settings) -> Coloring {
    let given = Coloring { outside: Outside::Given, ..Coloring::DEFAULT };
    match settings.kind.name {
        "lyapunov" => given,
        "frothybasin" => Coloring { inside: Inside::Index(0), ..given },
        "test" => Coloring { inside: settings.coloring.inside, ..Coloring::DEFAULT },
        // An old release's `distest` undoes the named values of `outside`.
        _ if settings.coloring.distest.is_some()
            && settings.release < distance::REVISED
            && !matches!(settings.coloring.outside, Outside::Index(_)) =>
        {
            Coloring { outside: Outside::Count, ..settings.coloring.clone() }
        }
        _ => settings.coloring.clone(),
    }
}

/// Returns the square of the escape radius.
pub(super) fn bailout(settings: &Settings) -> f64 {
    /// The release that lowered the default of `mandelfn` and `lambdafn`.
    const LOWERED: u32 = 1800;
    /// The default before that release. Fixed by Fractint.
    const BEFORE: f64 = 2500.0;
    let is_old = settings.kind.test == BailoutTest::OfFunction && settings.release < LOWERED;
    let own = settings.bailout_or(if is_old { BEFORE } else { settings.kind.bailout });
    coloring(settings).distest.map_or(own, |distest| distest.bailout(own))
}

/// Returns the formula of an entry's built-in type.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn definition(settings: &Settings) -> Result<Definition> {
    let mut code = frm::blank();
    code.give("Release", f64::from(settings.release).into());
    if settings.kind.name == "popcornjul" {
        code.slots = [Function::Sin, Function::Tan, Function::Sin, Function::Tan];
    }
    let is_lyapunov = settings.kind.is_lyapunov();
    frm::append(&mut code, &if is_lyapunov { lyapunov::text(settings)? } else { text(settings) })?;
    Ok(Definition { code, symmetry: String::new() })
}

fn text(settings: &Settings) -> String {
    let Type { start, origin, prelude, step, test, .. } = settings.kind;
    let start = match start {
        Start::Critical if counts_from_zero(settings) => "c = pixel, z = p1".into(),
        Start::Mandelbrot | Start::Critical => format!("c = pixel, z = {origin} + p1"),
        Start::Julia | Start::EarlyJulia => "c = p1, z = pixel".into(),
    };
    let step = match test {
        BailoutTest::Chosen => format!("{step}\nWithin"),
        BailoutTest::OfFunction => format!("if ({}), {step}\n1, endif", test_of_function(settings)),
        BailoutTest::Own => (*step).into(),
    };
    format!("{start}\n{prelude}: {}", step.replace("Within", settings.test))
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
