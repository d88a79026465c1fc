//! `.frm` files.

mod leftovers;
mod letters;
mod parser;

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use self::letters::Letters;
use super::blocks::{self, Block};
use crate::escape::Script;
use crate::escape::script::code::{Code, Dialect, Term};
use crate::formats::Entry;
use crate::{Error, Result, error, text};

/// The release whose behaviour holds where a file names none.
pub(super) const LATEST: u32 = 2004;
pub(super) const PARAMETERS: [&str; 5] = ["p1", "p2", "p3", "p4", "p5"];
/// What stands before the name of a formula in a parameter file.
const PREFIX: &str = "frm:";
/// Fractint looks at no more of a name.
const NAME_LENGTH: usize = 18;
/// The most operations in all of a file's formulas. It bounds the memory, and is over 20,000 usual ones.
const MAX_OPERATIONS: usize = 1 << 22;

/// `rand` is a chaotic map of the unit square, which each pixel enters at a place of its own.
const FIRST_RANDOM: &str =
    "Salt = pixel + scrnpix*(.7548776662, .569840291), Salt = Salt - floor(Salt)";
const NEXT_RANDOM: &str =
    "rand = (rand + Salt + 1)*(97.131, 41.717), rand = rand*rand, rand = rand - floor(rand)";

/// The formulas of a `.frm` file, and those that a `.par` file holds as `frm:name`.
///
/// They have Fractint's meanings, so `|z|` is x² + y², and an orbit escapes when the last statement
/// is false. [`Script::with_parameter`] sets `p1` to `p5`, and [`Script::with_function`] `fn1` to `fn4`.
///
/// ```
/// use fractal_core::{Complex, escape::Batch, formats::fractint};
///
/// let entries = fractint::formulas(b"Any { z = 0: z = fn1(z) + pixel, |z| <= p1 }")?;
/// let script = entries[0].parsed.clone()?.with_function(1, "sqr")?.with_parameter("p1", 4.0)?;
/// assert!(Batch::new(99).counts(&script, [Complex::ONE, Complex::I]).eq([Some(3), None]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// Every pixel starts afresh, so a formula that may read what the one before left behind earns a
/// warning. So does `rand`, whose numbers are the same in every run, and are not Fractint's.
///
/// # Errors
/// If the bytes are not text, or hold no entry. An entry is refused if it is malformed, has over 1,000
/// variables, or is past one of the limits of [`Script`].
#[cfg_attr(not(debug_assertions), inline)]
pub fn formulas(bytes: &[u8]) -> Result<Vec<Entry<Script>>> {
    read_text(&text::decode(bytes)?)
}

/// Whether an entry uses the words that nearly every formula does.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    let is_formula = |block: &Block<'_>| {
        let has =
            |word| block.body.iter().any(|span| span.text.to_ascii_lowercase().contains(word));
        // In our form of L-systems, a brace in a rule opens a polygon.
        let has_name = !block.name().contains(['>', '→', '=', '#']) && !block.name().ends_with(':');
        has_name && has("=") && (has("pixel") || has(":") && has("|z|"))
    };
    formula_blocks(text).is_ok_and(|blocks| blocks.iter().any(is_formula))
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Vec<Entry<Script>>> {
    let mut operations = 0;
    let mut entries = Vec::new();
    for block in formula_blocks(text)? {
        let mut entry = block.entry(|block, warnings| {
            error::at_most("the number of operations in the file", operations, MAX_OPERATIONS)?;
            let script = Script::from_fractint(code(block, warnings)?);
            operations += script.as_ref().map_or(Script::MAX_OPERATIONS, Script::operations);
            script
        });
        entry.name = name(&block).into();
        entries.push(entry);
    }
    if entries.is_empty() { Err(blocks::no_entries()) } else { Ok(entries) }
}

#[cfg_attr(not(debug_assertions), inline)]
fn formula_blocks(text: &str) -> Result<Vec<Block<'_>>> {
    let mut blocks = blocks::all_blocks(text)?;
    blocks.retain(|block| block.is_entry() || is_embedded(block));
    Ok(blocks)
}

#[cfg_attr(not(debug_assertions), inline)]
fn is_embedded(block: &Block<'_>) -> bool {
    text::after(block.name(), PREFIX).is_some()
}

#[cfg_attr(not(debug_assertions), inline)]
fn name<'a>(block: &'a Block<'_>) -> &'a str {
    text::after(block.name(), PREFIX).unwrap_or(block.name())
}

/// The kinds of file in which a formula is sought.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    Formulas,
    Parameters,
}

/// A formula as it was read, with the word in brackets after its name.
pub(super) struct Definition {
    pub(super) code: Code,
    pub(super) symmetry: String,
}

/// The first formula of this name in a file's text.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find(text: &str, holder: Holder, wanted: &str) -> Option<Entry<Definition>> {
    let key = |name: &str| name.chars().take(NAME_LENGTH).collect::<String>().to_ascii_lowercase();
    let wanted = key(wanted);
    let is_wanted = |block: &&Block<'_>| {
        (holder == Holder::Formulas || is_embedded(block)) && key(name(block)) == wanted
    };
    let blocks = formula_blocks(text).ok()?;
    let mut named = blocks.iter().filter(is_wanted);
    let block = named.clone().find(|block| block.is_closed).or_else(|| named.next())?;
    Some(block.entry(|block, warnings| {
        let inside = block.head.text.split(['(', ')']).nth(1).unwrap_or_default();
        Ok(Definition {
            code: code(block, warnings)?,
            symmetry: inside.trim().to_ascii_lowercase(),
        })
    }))
}

/// A formula with no statements yet, and with what Fractint predefines in its default view.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn blank() -> Code {
    let mut code = Code::new(Dialect::Fractint(LATEST));
    for name in PARAMETERS.into_iter().chain(["center", "rotskew"]) {
        code.give(name, Complex::ZERO);
    }
    code.give("magxmag", Complex::new(2.0 / 3.0, 1.0));
    code.give("ismand", Complex::ONE);
    code.give("pi", core::f64::consts::PI.into());
    code.give("e", core::f64::consts::E.into());
    code
}

#[cfg_attr(not(debug_assertions), inline)]
fn code(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<Code> {
    let bytes = block.body.iter().map(|span| span.text.len()).sum();
    error::at_most("the formula's size in bytes", bytes, Script::MAX_BYTES)?;
    let mut code = blank();
    (code.start, code.step) = parser::parse(&mut code, Letters::of_file(block))?;
    if code.start.is_empty() && code.step.is_empty() {
        return Err(Error::parse(block.head.line.0, 1, "the formula has no statements"));
    }
    if code.find("rand").is_some() {
        warnings.push(block.head.note("rand gives numbers from a fixed seed, and not Fractint's"));
        prepend(
            &mut code,
            &alloc::format!("{FIRST_RANDOM}, rand = 0, {NEXT_RANDOM}: {NEXT_RANDOM}"),
        )?;
    }
    if let Some(name) = leftovers::first(&code) {
        warnings.push(block.head.note(format_args!(
            "the formula may depend on the previous pixel, as {} can be read before it is set; \
             here each pixel starts afresh",
            error::abridged(name)
        )));
    }
    Ok(code)
}

/// Puts `start: step` before the code's own statements.
///
/// A file's names are read in lower case, so one with a capital in `text` is ours alone. `Last` is the
/// value of the statement before.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn prepend(code: &mut Code, text: &str) -> Result<()> {
    let (start, step): (Vec<Term>, Vec<Term>) = parser::parse(code, Letters::of_own(text))?;
    code.start = [&start[..], &code.start].concat();
    code.step = [&step[..], &code.step].concat();
    Ok(())
}

/// The same, after them.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn append(code: &mut Code, text: &str) -> Result<()> {
    let (start, step) = parser::parse(code, Letters::of_own(text))?;
    code.start.extend(start);
    code.step.extend(step);
    Ok(())
}
