use alloc::string::String;
use alloc::vec::Vec;

/// A line, with its number.
pub(super) type Line<'a> = (usize, &'a str);

/// Adds a warning about a line, unless a damaged file has already given more than anyone reads.
pub(super) fn warn(warnings: &mut Vec<String>, line: Line<'_>, message: impl core::fmt::Display) {
    /// The most warnings for a file. A limit by choice.
    const MAX_WARNINGS: usize = 20;
    if warnings.len() < MAX_WARNINGS {
        warnings.push(alloc::format!("line {}: {message}", line.0));
    }
}
