//! The `key=value` words of an entry.

use alloc::string::String;
use alloc::vec::Vec;

use crate::formats::fractint::blocks::{Block, Span};
use crate::{Error, Result, error};

/// Far more than any entry has keys.
const MAX_WORDS: usize = 1000;

pub(super) struct Word<'a> {
    /// Where it begins.
    pub(super) span: Span<'a>,
    /// It is in lower case, but for the value of `colors`.
    text: String,
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn words<'a>(block: &Block<'a>) -> Result<Vec<Word<'a>>> {
    let mut words: Vec<Word<'a>> = Vec::new();
    let mut goes_on = false;
    for span in &block.body {
        let line = span.text.strip_suffix('\\').unwrap_or(span.text);
        for part in line.split_whitespace() {
            match words.last_mut().filter(|_| core::mem::take(&mut goes_on)) {
                Some(word) => word.text.push_str(part),
                None => words.push(Word { span: span.part(part), text: part.into() }),
            }
        }
        goes_on = line.len() < span.text.len() && !line.ends_with(char::is_whitespace);
        error::at_most("the number of keys", words.len(), MAX_WORDS)?;
    }
    for word in &mut words {
        let is_colors = word.key().eq_ignore_ascii_case("colors") && !word.value().starts_with('@');
        let folded = if is_colors { word.key().len() } else { word.text.len() };
        word.text[..folded].make_ascii_lowercase();
    }
    Ok(words)
}

impl Word<'_> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn key(&self) -> &str {
        self.text.split_once('=').map_or(&self.text, |(key, _)| key)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn value(&self) -> &str {
        self.text.split_once('=').map_or("", |(_, value)| value)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn expected(&self, what: &str) -> Error {
        self.span.fault(format_args!("{} must be {what}", self.quoted()))
    }

    /// How a message names it.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn quoted(&self) -> String {
        alloc::format!("`{}`", error::abridged(&self.text))
    }

    /// The items of its list, of which an empty one is 0.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn numbers(&self) -> Result<Vec<f64>> {
        let number = |item: &str| match item {
            // This asks for a file with more bits as well, and is the same picture.
            "" | "16bit" => Ok(0.0),
            _ => item.parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
                let key = self.key();
                let item = error::abridged(item);
                self.span.fault(format_args!("{key} has `{item}`, which is not a finite number"))
            }),
        };
        self.value().split('/').map(number).collect()
    }

    /// The first of them, with 0 for those that are missing.
    pub(super) fn first<const N: usize>(&self) -> Result<[f64; N]> {
        let numbers = self.numbers()?;
        Ok(core::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0)))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn whole(&self) -> Result<i64> {
        Ok(i64::from(self.first::<1>()?[0] as i32))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn is_yes(&self) -> bool {
        self.value().starts_with(['y', '1'])
    }

    /// Its value as the name of a file. The folders were those of the author's machine.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn file(&self, extension: &str) -> String {
        let path = self.value().trim_start_matches('@');
        let name = error::abridged(path.rsplit(['/', '\\', ':']).next().unwrap_or(path));
        if name.contains('.') { name } else { name + extension }
    }
}
