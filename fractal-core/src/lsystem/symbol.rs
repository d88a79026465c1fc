//! The symbols of a derived word.

use core::fmt;

use super::subscript::Subscript;

/// A letter of a word with its parameters, also called a module. It prints as `F`, `Fl` or
/// `F(1,0.5)`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "Module")]
pub struct Symbol {
    pub(super) letter: char,
    pub(super) subscript: Subscript,
    /// The symbol's index in its system's alphabet, where each count of parameters makes another
    /// entry.
    pub(super) kind: u16,
    pub(super) count: u8,
    pub(super) values: [f64; Self::MAX_PARAMETERS],
}

impl Symbol {
    /// The most parameters that a symbol has. This is a limit by choice.
    pub const MAX_PARAMETERS: usize = 6;

    /// Returns the symbol's letter, without any subscript.
    pub fn letter(&self) -> char {
        self.letter
    }

    /// Returns the symbol's parameters.
    #[inline]
    pub fn parameters(&self) -> &[f64] {
        &self.values[..usize::from(self.count)]
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.letter, self.subscript)?;
        list(f, self.parameters())
    }
}

/// Writes `(a,b)`, or nothing for no items.
pub(super) fn list(f: &mut fmt::Formatter<'_>, items: &[impl fmt::Display]) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}{item}", if index == 0 { '(' } else { ',' })?;
    }
    f.write_str(if items.is_empty() { "" } else { ")" })
}
