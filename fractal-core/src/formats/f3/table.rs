//! The values of a TOML table, with errors that name their line and column.

use alloc::vec::Vec;
use core::fmt::Display;

use toml::de::{DeTable, DeValue};

use crate::deep::Location;
use crate::{Error, Result};

/// A table, which may be absent and whose keys are all optional.
#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    text: &'a str,
    entries: Option<&'a DeTable<'a>>,
}

impl<'a> Table<'a> {
    pub(super) fn new(text: &'a str, entries: &'a DeTable<'a>) -> Self {
        Self { text, entries: Some(entries) }
    }

    pub(super) fn has(self, key: &str) -> bool {
        self.entries.is_some_and(|entries| entries.get(key).is_some())
    }

    pub(super) fn table(self, key: &str) -> Result<Self> {
        Ok(Self { entries: self.get(key, "a table", DeValue::as_table)?, ..self })
    }

    /// Returns the list of tables at a key. A lone table counts as a list of one.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn tables(self, key: &str) -> Result<Vec<Self>> {
        let table = |value: &'a DeValue<'a>| Some(Self::new(self.text, value.as_table()?));
        let tables = self.get(key, "a list of tables", |value| match value {
            DeValue::Array(list) => list.iter().map(|item| table(item.get_ref())).collect(),
            _ => Some(Vec::from([table(value)?])),
        });
        Ok(tables?.unwrap_or_default())
    }

    pub(super) fn flag(self, key: &str) -> Result<bool> {
        Ok(self.get(key, "true or false", DeValue::as_bool)?.unwrap_or(false))
    }

    pub(super) fn string(self, key: &str) -> Result<Option<&'a str>> {
        self.get(key, "a string", DeValue::as_str)
    }

    pub(super) fn number(self, key: &str) -> Result<Option<f64>> {
        self.get(key, "a finite number", number)
    }

    pub(super) fn count(self, key: &str) -> Result<Option<f64>> {
        let is_count = |&number: &f64| number >= 0.0 && libm::floor(number) == number;
        self.get(key, "a whole number", |value| number(value).filter(is_count))
    }

    /// Returns a number of any length, which `check` must accept. Files usually write it as a
    /// string.
    pub(super) fn decimal(
        self,
        key: &str,
        check: fn(&str) -> Result<Location>,
    ) -> Result<Option<&'a str>> {
        let decimal = self.get(key, "a decimal", |value| value.as_str().or(digits(value)))?;
        decimal.map(check).transpose().map_err(|error| self.fault(key, error))?;
        Ok(decimal)
    }

    /// Returns an error that points at a key's value.
    pub(super) fn fault(self, key: &str, message: impl Display) -> Error {
        let value = self.entries.and_then(|entries| entries.get(key));
        fault(self.text, value.map_or(0, |value| value.span().start), message)
    }

    fn get<T>(
        self,
        key: &str,
        expected: &str,
        convert: impl Fn(&'a DeValue<'a>) -> Option<T>,
    ) -> Result<Option<T>> {
        let Some(value) = self.entries.and_then(|entries| entries.get(key)) else {
            return Ok(None);
        };
        let wrong = || self.fault(key, format_args!("{key} must be {expected}"));
        convert(value.get_ref()).ok_or_else(wrong).map(Some)
    }
}

/// Returns a number as it was written, if that is in base ten.
fn digits<'a>(value: &'a DeValue<'_>) -> Option<&'a str> {
    match value {
        DeValue::Integer(integer) if integer.radix() == 10 => Some(integer.as_str()),
        DeValue::Float(float) => Some(float.as_str()),
        _ => None,
    }
}

fn number(value: &DeValue<'_>) -> Option<f64> {
    digits(value)?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Returns an error that points at the byte `offset` of the text.
pub(super) fn fault(text: &str, offset: usize, message: impl Display) -> Error {
    let before = text.get(..offset).unwrap_or_default();
    let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
    Error::parse(before.matches('\n').count() + 1, column, message)
}
