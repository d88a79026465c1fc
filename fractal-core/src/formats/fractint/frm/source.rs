//! A formula's text, which is kept for printing, and the comment in which printing states settings.

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use crate::escape::script::code::Code;
use crate::escape::script::frm_source::{FrmSource, SETTINGS_MARK};
use crate::formats::fractint::blocks::Block;
use crate::{Error, Point, Result};

/// Returns the `code` of a block with its text, and with any settings that its comment states.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(block: &Block<'_>, code: Code) -> Result<FrmSource> {
    let mut source = FrmSource::new(code, block.head.text, lines(block));
    let line = block.head.line.1;
    let settings = line.find(';').and_then(|at| line[at..].strip_prefix(SETTINGS_MARK));
    for setting in settings.unwrap_or_default().split_whitespace() {
        apply(&mut source, setting).map_err(|error| block.head.part(setting).error(error))?;
    }
    Ok(source)
}

/// Returns the lines of a block's body, with each continued line joined to the next.
#[cfg_attr(not(debug_assertions), inline)]
fn lines(block: &Block<'_>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut joined_line = None;
    for span in block.body.iter().filter(|span| !span.text.is_empty()) {
        let text = span.text.replace('\\', "");
        match lines.last_mut().filter(|_| joined_line == Some(span.line.0)) {
            Some(line) => line.push_str(&text),
            None => lines.push(text),
        }
        joined_line = span.text.ends_with('\\').then_some(span.line.0 + 1);
    }
    lines
}

/// Makes one setting, such as `p1=(4,0)` or `fn1=sqr`.
#[cfg_attr(not(debug_assertions), inline)]
fn apply(source: &mut FrmSource, setting: &str) -> Result<()> {
    let malformed =
        || Error::invalid("a setting", setting, "written as p1=(4,0) or fn1=sqr, with no spaces");
    let (name, value) = setting.split_once('=').ok_or_else(malformed)?;
    if let Some(number) = name.strip_prefix("fn") {
        return source.set_function(number.parse().map_err(|_| malformed())?, value);
    }
    let pair = || {
        let (re, im) = value.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
        Some(Point::new(re.parse().ok()?, im.parse().ok()?))
    };
    source.set_parameter(name, Complex::from(pair().ok_or_else(malformed)?.checked("a parameter")?))
}
