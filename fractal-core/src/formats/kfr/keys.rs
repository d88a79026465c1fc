//! The text of a file, as keys and values.

use crate::error::abridged;
use crate::{Result, text};

/// Lines of `Key: value`. The first of a key counts.
#[derive(Clone, Copy)]
pub(super) struct Keys<'a>(pub(super) &'a str);

pub(super) struct Field<'a> {
    pub(super) line: (usize, &'a str),
    pub(super) value: &'a str,
}

impl<'a> Keys<'a> {
    /// A key with no value is as good as absent.
    pub(super) fn field(self, key: &str) -> Option<Field<'a>> {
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

    /// Whether a key is there, with anything but this number.
    pub(super) fn differs(self, key: &str, usual: f64) -> bool {
        self.number(key) != Ok(Some(usual)) && self.field(key).is_some()
    }
}
