//! The reader of `.frm` files, which is a second front end to the script compiler.
//!
//! A formula is `name(symmetry) { start : step }`. The start runs once for each pixel, and the step
//! repeats until its last statement is false. It is parsed to the same postfix [`Code`] as our own
//! scripts, so both run on one SIMD evaluator and Fractint needs no interpreter of its own.
//!
//! | file | job |
//! |---|---|
//! | `lexer.rs` | removes blanks, and reads names and numbers |
//! | `parser.rs` | turns statements into postfix terms |
//! | `source.rs` | keeps the text for printing, and reads the settings that printing adds |
//! | `uninitialized.rs` | finds reads of the previous pixel's values, for a warning |
//!
//! `rand`, and the views and colourings of `.par` files, are more formula text, which [`prepend`]
//! and [`append`] splice around a formula's own statements.

mod lexer;
mod parser;
mod source;
mod uninitialized;

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use self::lexer::Lexer;
use super::blocks::{self, Block};
use crate::escape::Script;
use crate::escape::script::code::{Code, Dialect, PARAMETERS, Term};
use crate::formats::Entry;
use crate::{Error, Result, error, text};

/// The Fractint release whose behaviour holds where a file names none. It is 20.04, as `reset=`
/// writes it.
pub(super) const LATEST_RELEASE: u32 = 2004;
/// The prefix of a formula's name in a parameter file.
const PREFIX: &str = "frm:";
/// The number of significant characters in a formula's name. Fixed by Fractint.
const NAME_LENGTH: usize = 18;
/// The most operations in all of a file's formulas. A limit by choice, which bounds the memory and
/// allows over 20,000 typical formulas.
const MAX_OPERATIONS: usize = 1 << 22;

/// The statements that seed `rand` from the pixel's position. The multipliers are arbitrary.
const FIRST_RANDOM: &str =
    "Salt = pixel + scrnpix*(.7548776662, .569840291), Salt = Salt - floor(Salt)";
/// The statements that advance `rand`, by a chaotic map of the unit square. The multipliers are
/// arbitrary.
const NEXT_RANDOM: &str =
    "rand = (rand + Salt + 1)*(97.131, 41.717), rand = rand*rand, rand = rand - floor(rand)";

/// Reads the formulas of a `.frm` file, and those that a `.par` file holds as `frm:name`.
///
/// The formulas have Fractint's meanings, so `|z|` is x² + y², and an orbit escapes when the last
/// statement is false. [`Script::with_parameter`] sets `p1` to `p5`, and [`Script::with_function`]
/// `fn1` to `fn4`.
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
/// A comment such as `;@set p1=(4,0) fn1=sqr`, on the line of a formula's name, makes those settings
/// too. That is how a [`Script`] prints them.
///
/// Variables are reset for every pixel, so a formula that may read the previous pixel's values gets
/// a warning. So does `rand`, whose numbers are the same in every run, and are not Fractint's.
///
/// # Errors
/// If the bytes are not text, or hold no entry. An entry is refused if it is malformed, has over 1,000
/// variables, or is past one of the limits of [`Script`].
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "frm")]
pub fn formulas(bytes: &[u8]) -> Result<Vec<Entry<Script>>> {
    read_text(&text::decode(bytes)?)
}

/// Returns whether an entry uses the words that nearly every formula does.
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
            let script = Script::from_fractint(source::read(block, code(block, warnings)?)?);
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

fn is_embedded(block: &Block<'_>) -> bool {
    text::after(block.name(), PREFIX).is_some()
}

fn name<'a>(block: &'a Block<'_>) -> &'a str {
    text::after(block.name(), PREFIX).unwrap_or(block.name())
}

/// The kinds of file in which a formula is sought.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FileKind {
    Formulas,
    Parameters,
}

/// A parsed formula, with the symmetry that is claimed in brackets after its name.
pub(super) struct Definition {
    pub(super) code: Code,
    pub(super) symmetry: String,
}

/// Parses the first formula named `wanted` in a file's text. A block that is closed is preferred.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn find(text: &str, kind: FileKind, wanted: &str) -> Option<Entry<Definition>> {
    let key = |name: &str| name.chars().take(NAME_LENGTH).collect::<String>().to_ascii_lowercase();
    let wanted = key(wanted);
    let is_wanted = |block: &&Block<'_>| {
        (kind == FileKind::Formulas || is_embedded(block)) && key(name(block)) == wanted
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

/// Returns a formula with no statements, and with the variables that Fractint predefines in its
/// default view.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn blank() -> Code {
    let mut code = Code::new(Dialect::Fractint(LATEST_RELEASE));
    for name in PARAMETERS.into_iter().chain(["center", "rotskew"]) {
        code.give(name, Complex::ZERO);
    }
    code.give("magxmag", Complex::new(2.0 / 3.0, 1.0));
    code.give("ismand", Complex::ONE);
    code.give("pi", core::f64::consts::PI.into());
    code.give("e", core::f64::consts::E.into());
    code
}

/// Parses a block's formula, and adds the statements that `rand` needs.
#[cfg_attr(not(debug_assertions), inline)]
fn code(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<Code> {
    let bytes = block.body.iter().map(|span| span.text.len()).sum();
    error::at_most("the formula's size in bytes", bytes, Script::MAX_BYTES)?;
    let mut code = blank();
    (code.start, code.step) = parser::parse(&mut code, Lexer::of_file(block))?;
    if code.start.is_empty() && code.step.is_empty() {
        return Err(Error::parse(block.head.line.0, 1, "the formula has no statements"));
    }
    if code.find("rand").is_some() {
        warnings
            .push(block.head.warning("rand gives numbers from a fixed seed, and not Fractint's"));
        prepend(
            &mut code,
            &alloc::format!("{FIRST_RANDOM}, rand = 0, {NEXT_RANDOM}: {NEXT_RANDOM}"),
        )?;
    }
    if let Some(name) = uninitialized::first_stale_read(&code) {
        warnings.push(block.head.warning(format_args!(
            "the formula may depend on the previous pixel, as {} can be read before it is set; \
             here each pixel starts afresh",
            error::abridged(name)
        )));
    }
    Ok(code)
}

/// Parses `text` as `start: step`, and puts each part before the code's own statements.
///
/// A file's names are read in lower case, so a name with a capital in `text` cannot clash with
/// them. `Last` is the value of the previous statement.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn prepend(code: &mut Code, text: &str) -> Result<()> {
    let (start, step): (Vec<Term>, Vec<Term>) = parser::parse(code, Lexer::of_generated(text))?;
    code.start = [&start[..], &code.start].concat();
    code.step = [&step[..], &code.step].concat();
    Ok(())
}

/// Parses `text` as [`prepend`] does, and puts each part after the code's own statements.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn append(code: &mut Code, text: &str) -> Result<()> {
    let (start, step) = parser::parse(code, Lexer::of_generated(text))?;
    code.start.extend(start);
    code.step.extend(step);
    Ok(())
}
