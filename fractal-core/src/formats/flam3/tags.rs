//! A lenient XML tokeniser. Flame editors leave `&`, `<` and quotes bare in values, put spaces in
//! names and none between attributes, and repeat attributes. XML parsers refuse all of that.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

/// The most attributes in a tag. A limit by choice.
const MAX_ATTRIBUTES: usize = 1000;

pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) value: Cow<'a, str>,
    /// Whether the attribute replaced an earlier one of its name that had another value.
    pub(super) is_conflicting: bool,
}

/// A syntax error: its message, and the text from there on.
pub(super) struct SyntaxError<'a> {
    pub(super) at: &'a str,
    pub(super) message: &'static str,
}

pub(super) struct Tag<'a> {
    /// The text from the tag's `<` on.
    pub(super) at: &'a str,
    pub(super) name: &'a str,
    /// The attributes that are in no namespace.
    pub(super) attributes: Vec<Attribute<'a>>,
    /// Whether the tag ends in `/>`.
    pub(super) is_empty: bool,
    pub(super) syntax_error: Option<SyntaxError<'a>>,
}

pub(super) enum Token<'a> {
    Open(Tag<'a>),
    Close(&'a str),
    Text(Cow<'a, str>),
    EntityDeclaration,
    /// A comment or a processing instruction.
    Comment,
}

/// The tokens in the rest of a text.
pub(super) struct Tokens<'a>(pub(super) &'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<Token<'a>> {
        let at = self.0;
        let first = at.chars().next()?;
        Some(if self.eat("<!--") {
            self.through("-->");
            Token::Comment
        } else if self.eat("<![CDATA[") {
            Token::Text(self.through("]]>").into())
        } else if self.eat("<!ENTITY") {
            Token::EntityDeclaration
        } else if self.eat("<?") {
            self.through("?>");
            Token::Comment
        } else if self.eat("</") {
            let name = self.until(|letter| "<>".contains(letter));
            self.eat(">");
            Token::Close(name.trim())
        } else if first == '<' && at[1..].starts_with(|c: char| c.is_alphabetic() || c == '_') {
            Token::Open(self.tag())
        } else {
            self.0 = &at[first.len_utf8()..];
            self.until(|letter| letter == '<');
            Token::Text(unescaped(&at[..at.len() - self.0.len()]))
        })
    }
}

impl<'a> Tokens<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.0.strip_prefix(prefix).map(|rest| self.0 = rest).is_some()
    }

    fn until(&mut self, is_end: fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(is_end).unwrap_or(self.0.len()));
        taken
    }

    fn through(&mut self, end: &str) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_once(end).unwrap_or((self.0, ""));
        taken
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn tag(&mut self) -> Tag<'a> {
        let at = self.0;
        self.eat("<");
        let name = self.until(|letter| letter.is_whitespace() || "</>".contains(letter));
        let mut tag = Tag { at, name, attributes: Vec::new(), is_empty: false, syntax_error: None };
        tag.syntax_error = self.attributes(&mut tag).err();
        tag
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn attributes(&mut self, tag: &mut Tag<'a>) -> Result<(), SyntaxError<'a>> {
        for _ in 0..=MAX_ATTRIBUTES {
            self.0 = self.0.trim_start();
            let at = self.0;
            let name = self.until(|letter| "=<>\"".contains(letter)).trim_end();
            if matches!(name, "" | "/") && self.eat(">") {
                tag.is_empty = name == "/";
                return Ok(());
            } else if name.is_empty() || !self.eat("=") {
                return Err(SyntaxError {
                    at,
                    message: "expected name=\"value\", or the tag's end",
                });
            }
            let value =
                self.value().ok_or(SyntaxError { at, message: "this value is never closed" })?;
            if name.contains(':') || name == "xmlns" {
                continue;
            }
            let earlier = tag.attributes.iter().position(|other| other.name == name);
            let earlier = earlier.map(|index| tag.attributes.remove(index));
            let is_conflicting =
                earlier.is_some_and(|old| old.is_conflicting || old.value != value);
            tag.attributes.push(Attribute { name, value, is_conflicting });
        }
        Err(SyntaxError {
            at: tag.at,
            message: "the number of attributes is past the limit of 1000",
        })
    }

    /// Reads an attribute's value. A quote ends it unless another follows before the next `=` or
    /// the tag's end.
    fn value(&mut self) -> Option<Cow<'a, str>> {
        self.0 = self.0.trim_start();
        let Some(quote) = self.0.chars().next().filter(|letter| "\"'".contains(*letter)) else {
            let word = self.until(|letter| letter.is_whitespace() || "</>".contains(letter));
            return Some(unescaped(word));
        };
        let inside = &self.0[1..];
        for (end, _) in inside.match_indices(quote) {
            let value = &inside[..end];
            let rest = &inside[end + 1..];
            if rest.chars().find(|&letter| letter == quote || "=>".contains(letter)) != Some(quote)
            {
                self.0 = rest;
                return Some(unescaped(value));
            } else if value.trim_end().ends_with('=') {
                // This quote opens the next value.
                return None;
            }
        }
        None
    }
}

/// Returns text with its character references replaced, and spaces for its tabs and line ends. A
/// bare `&` stays.
fn unescaped(text: &str) -> Cow<'_, str> {
    if !text.contains(['&', '\t', '\n']) {
        return text.into();
    }
    let spaced = text.replace(['\t', '\n'], " ");
    let mut parts = spaced.split('&');
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let known = part.split_once(';').and_then(|(name, rest)| Some((reference(name)?, rest)));
        let (letter, rest) = known.unwrap_or(('&', part));
        plain.push(letter);
        plain.push_str(rest);
    }
    plain.into()
}

fn reference(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |hex| (hex, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)
        }
    }
}
