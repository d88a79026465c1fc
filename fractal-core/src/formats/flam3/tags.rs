//! The tags of XML, as editors write them. They leave `&`, `<` and quotes bare in values, put spaces
//! in names and none between attributes, and repeat attributes. XML parsers refuse all of that.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

const MAX_ATTRIBUTES: usize = 1000;

pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) value: Cow<'a, str>,
    /// Whether it replaced an earlier one of its name that had another value.
    pub(super) is_disputed: bool,
}

/// What is wrong, and the text from there on.
pub(super) struct Damage<'a> {
    pub(super) at: &'a str,
    pub(super) message: &'static str,
}

pub(super) struct Tag<'a> {
    /// The text from its `<` on.
    pub(super) at: &'a str,
    pub(super) name: &'a str,
    /// Those in no namespace.
    pub(super) attributes: Vec<Attribute<'a>>,
    /// Whether it ends in `/>`.
    pub(super) is_empty: bool,
    pub(super) damage: Option<Damage<'a>>,
}

pub(super) enum Token<'a> {
    Open(Tag<'a>),
    Close(&'a str),
    Text(Cow<'a, str>),
    EntityDeclaration,
    /// A comment, or anything else that says nothing.
    Remark,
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
            Token::Remark
        } else if self.eat("<![CDATA[") {
            Token::Text(self.through("]]>").into())
        } else if self.eat("<!ENTITY") {
            Token::EntityDeclaration
        } else if self.eat("<?") {
            self.through("?>");
            Token::Remark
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
        let mut tag = Tag { at, name, attributes: Vec::new(), is_empty: false, damage: None };
        tag.damage = self.attributes(&mut tag).err();
        tag
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn attributes(&mut self, tag: &mut Tag<'a>) -> Result<(), Damage<'a>> {
        for _ in 0..=MAX_ATTRIBUTES {
            self.0 = self.0.trim_start();
            let at = self.0;
            let name = self.until(|letter| "=<>\"".contains(letter)).trim_end();
            if matches!(name, "" | "/") && self.eat(">") {
                tag.is_empty = name == "/";
                return Ok(());
            } else if name.is_empty() || !self.eat("=") {
                return Err(Damage { at, message: "expected name=\"value\", or the tag's end" });
            }
            let value = self.value().ok_or(Damage { at, message: "this value is never closed" })?;
            if name.contains(':') || name == "xmlns" {
                continue;
            }
            let earlier = tag.attributes.iter().position(|other| other.name == name);
            let earlier = earlier.map(|index| tag.attributes.remove(index));
            let is_disputed = earlier.is_some_and(|old| old.is_disputed || old.value != value);
            tag.attributes.push(Attribute { name, value, is_disputed });
        }
        Err(Damage { at: tag.at, message: "the number of attributes is past the limit of 1000" })
    }

    /// A quote ends a value unless another follows it before the next `=` or the tag's end.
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

/// Text with its references replaced, and spaces for its tabs and line ends. A bare `&` stays.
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
