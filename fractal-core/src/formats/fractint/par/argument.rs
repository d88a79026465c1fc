//! The `key=value` arguments of an entry.

use alloc::string::String;
use alloc::vec::Vec;

use crate::formats::fractint::blocks::{Block, Span};
use crate::{Error, Result, error};

/// The most arguments in an entry. A limit by choice, far above the number of keys.
const MAX_ARGUMENTS: usize = 1000;

/// A `key=value` argument, or a bare key.
pub(super) struct Argument<'a> {
    /// The argument's position in the file.
    pub(super) span: Span<'a>,
    /// The argument's text. It is in lower case, but for an encoded palette.
    text: String,
}

/// Splits a block into its arguments. A `\` at the end of a line continues an argument on the next.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn split<'a>(block: &Block<'a>) -> Result<Vec<Argument<'a>>> {
    let mut arguments: Vec<Argument<'a>> = Vec::new();
    let mut is_continued = false;
    for span in &block.body {
        let line = span.text.strip_suffix('\\').unwrap_or(span.text);
        for part in line.split_whitespace() {
            match arguments.last_mut().filter(|_| core::mem::take(&mut is_continued)) {
                Some(argument) => argument.text.push_str(part),
                None => arguments.push(Argument { span: span.part(part), text: part.into() }),
            }
        }
        is_continued = line.len() < span.text.len() && !line.ends_with(char::is_whitespace);
        error::at_most("the number of keys", arguments.len(), MAX_ARGUMENTS)?;
    }
    for argument in &mut arguments {
        let is_colors =
            argument.key().eq_ignore_ascii_case("colors") && !argument.value().starts_with('@');
        let folded = if is_colors { argument.key().len() } else { argument.text.len() };
        argument.text[..folded].make_ascii_lowercase();
    }
    Ok(arguments)
}

impl Argument<'_> {
    pub(super) fn key(&self) -> &str {
        self.text.split_once('=').map_or(&self.text, |(key, _)| key)
    }

    pub(super) fn value(&self) -> &str {
        self.text.split_once('=').map_or("", |(_, value)| value)
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        self.span.error(format_args!("{} must be {what}", self.quoted()))
    }

    /// Returns the argument as a message quotes it.
    pub(super) fn quoted(&self) -> String {
        alloc::format!("`{}`", error::abridged(&self.text))
    }

    /// Parses the value as numbers that are separated by `/`. An empty item is 0.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn numbers(&self) -> Result<Vec<f64>> {
        self.value().split('/').map(|item| self.number(item)).collect()
    }

    /// Parses one item of the value.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn number(&self, item: &str) -> Result<f64> {
        match item {
            // `16bit` asks for a deeper file as well, and does not change the picture.
            "" | "16bit" => Ok(0.0),
            _ => item.parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
                let key = self.key();
                let item = error::abridged(item);
                self.span.error(format_args!("{key} has `{item}`, which is not a finite number"))
            }),
        }
    }

    /// Returns the first `N` of the [`numbers`](Self::numbers), with 0 for those that are missing.
    pub(super) fn first<const N: usize>(&self) -> Result<[f64; N]> {
        let numbers = self.numbers()?;
        Ok(core::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0)))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn integer(&self) -> Result<i64> {
        Ok(i64::from(self.first::<1>()?[0] as i32))
    }

    pub(super) fn is_yes(&self) -> bool {
        self.value().starts_with(['y', '1'])
    }

    /// Returns the value as a file name, with `extension` if it has none. Its folders are dropped,
    /// since they were those of the author's machine.
    pub(super) fn file(&self, extension: &str) -> String {
        let path = self.value().trim_start_matches('@');
        let name = error::abridged(path.rsplit(['/', '\\', ':']).next().unwrap_or(path));
        if name.contains('.') { name } else { name + extension }
    }
}
