//! A formula in Fractint's language, with its text and the settings that were changed since.
//!
//! The language has no statement that sets a parameter from outside, or that names `fn1`, so changed
//! settings are printed in a comment. `formats/fractint/frm/` reads that comment back.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use num_complex::Complex;

use super::code::{Code, Function};
use super::listing::decimal;
use crate::{Error, Result};

/// The start of the comment that holds a formula's settings, on the line of its name.
pub(crate) const SETTINGS_MARK: &str = ";@set ";

/// A parsed Fractint formula, and what is needed to print it.
#[derive(Clone)]
pub(crate) struct FrmSource {
    pub(super) code: Code,
    /// The text before the `{`, which is the name and any symmetry.
    head: String,
    /// The lines between the braces, without comments.
    lines: Vec<String>,
    /// The text of each changed setting's value, by its name.
    changes: BTreeMap<String, String>,
}

impl FrmSource {
    #[inline]
    pub(crate) fn new(code: Code, head: &str, lines: Vec<String>) -> Self {
        Self { code, head: head.into(), lines, changes: BTreeMap::new() }
    }

    /// Sets one of the variables that are given from outside, to a finite value.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn set_parameter(&mut self, name: &str, value: Complex<f64>) -> Result<()> {
        let given = self.code.given.iter_mut().find(|(given, _)| given == name);
        let missing = || Error::invalid("the parameter", name, "one of p1 to p5, or ismand");
        given.ok_or_else(missing)?.1 = value;
        self.changes.insert(name.into(), format!("({},{})", decimal(value.re), decimal(value.im)));
        Ok(())
    }

    /// Sets one of `fn1` to `fn4`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn set_function(&mut self, number: usize, name: &str) -> Result<()> {
        let slot = self.code.slots.get_mut(number.wrapping_sub(1));
        let slot =
            slot.ok_or_else(|| Error::invalid("the function's number", number, "from 1 to 4"))?;
        let lowered = name.to_ascii_lowercase();
        *slot = Function::in_fractint(&lowered).ok_or_else(|| {
            Error::invalid("the function", name, "one of Fractint's, such as cosxx")
        })?;
        self.changes.insert(format!("fn{number}"), lowered);
        Ok(())
    }
}

/// Compares the statements and settings of two formulas, and not their names or spelling.
impl PartialEq for FrmSource {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code
    }
}

impl fmt::Display for FrmSource {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {{", self.head)?;
        for (index, (name, value)) in self.changes.iter().enumerate() {
            write!(f, " {}{name}={value}", if index == 0 { SETTINGS_MARK } else { "" })?;
        }
        self.lines.iter().try_for_each(|line| write!(f, "\n  {line}"))?;
        f.write_str("\n}")
    }
}
