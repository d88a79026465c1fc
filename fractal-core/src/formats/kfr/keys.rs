//! The text of a file, as keys and values.

use alloc::string::String;

use crate::deep::Location;
use crate::error::abridged;
use crate::{Error, Result, text};

/// Version 2.15.1, as files write it. Fixed by the format.
const FIRST_NEW_VERSION: f64 = 2_150_100.0;

/// A text of `Key: value` lines. If a key is repeated, its first line counts.
#[derive(Clone, Copy)]
pub(crate) struct Keys<'a>(pub(crate) &'a str);

/// A key's value, with its numbered line for error messages.
pub(crate) struct Field<'a> {
    pub(super) line: (usize, &'a str),
    pub(super) value: &'a str,
}

impl<'a> Keys<'a> {
    /// Returns the field of a key. A key with no value counts as absent.
    pub(crate) fn field(self, key: &str) -> Option<Field<'a>> {
        let field = |line: (usize, &'a str)| {
            let value = text::after(line.1.trim_start(), key)?.trim_start().strip_prefix(':')?;
            Some(Field { line, value: value.trim() })
        };
        text::lines(self.0).find_map(field).filter(|field| !field.value.is_empty())
    }

    pub(super) fn number(self, key: &str) -> Result<Option<f64>> {
        let Some(Field { line, value }) = self.field(key) else { return Ok(None) };
        let number = value.replace(',', ".").parse().ok().filter(|number: &f64| !number.is_nan());
        let message = format_args!("{key} is {:?}, which is no number", abridged(value));
        number.map(Some).ok_or_else(|| text::fault(line, value, message))
    }

    /// Returns a required number of any length. `check` tries it alone, so that an error names its
    /// line.
    pub(super) fn decimal(self, key: &str, check: fn(&str) -> Result<Location>) -> Result<String> {
        let missing = || Error::parse(1, 1, format_args!("there is no {key}"));
        let Field { line, value } = self.field(key).ok_or_else(missing)?;
        // In a zoom with no exponent, a comma may set off thousands.
        let is_ambiguous = key == "Zoom" && !value.contains(['e', 'E']);
        let number = if is_ambiguous { value.into() } else { value.replacen(',', ".", 1) };
        check(&number).map_err(|error| text::fault(line, value, error))?;
        Ok(number)
    }

    /// Puts a location in a Julia set, if either key for the parts of its constant is there.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn with_julia(self, keys: [&str; 2], location: Location) -> Result<Location> {
        if keys.iter().all(|key| self.field(key).is_none()) {
            return Ok(location);
        }
        let [re, im] = keys.map(|key| self.decimal(key, |part| Location::new(part, "0", "1")));
        location.with_julia(&re?, &im?)
    }

    /// Changes a location by a key's number, if the key is there. An error names that key's line.
    pub(super) fn apply(
        self,
        key: &str,
        location: Location,
        change: impl FnOnce(Location, f64) -> Result<Location>,
    ) -> Result<Location> {
        let (Some(Field { line, value }), Some(number)) = (self.field(key), self.number(key)?)
        else {
            return Ok(location);
        };
        change(location, number).map_err(|error| text::fault(line, value, error))
    }

    pub(super) fn version(self) -> Option<f64> {
        self.number("Version").ok().flatten()
    }

    /// Returns whether nothing shows the file to be from 2.15.1 or later.
    pub(super) fn is_old(self) -> bool {
        let has_new_keys =
            ["RotateAngle", "StretchAmount"].iter().any(|key| self.field(key).is_some());
        !has_new_keys && self.version().is_none_or(|version| version < FIRST_NEW_VERSION)
    }

    /// Returns whether a version before 2.15.1 wrote the file. A file that no version wrote is
    /// taken to be meant for the latest.
    pub(super) fn is_surely_old(self) -> bool {
        self.is_old() && ["Rotate", "Ratio"].iter().any(|key| self.field(key).is_some())
    }

    /// Returns whether a key is there with any value but `usual`.
    pub(super) fn differs(self, key: &str, usual: f64) -> bool {
        self.number(key) != Ok(Some(usual)) && self.field(key).is_some()
    }
}
