//! Subscripts, which make symbols such as `Fl` and `F₁` out of one letter.

use core::fmt::{self, Write};

/// The delimiters that may stand before and after a subscript. The last pair is for none, as in
/// `Fl`.
const DELIMITERS: [(&str, &str); 5] =
    [("_{", "}"), ("_(", ")"), ("<sub>", "</sub>"), ("_", ""), ("", "")];
/// Unicode's subscript characters, in the order of their plain forms in `BASELINE`.
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
const BASELINE: &str = "0123456789aehijklmnoprstuvx";

/// Up to eight ASCII letters and digits, padded with zeros so that a symbol can be copied. The
/// length is a limit by choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Subscript([u8; 8]);

/// A letter with its subscript, which is usually empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name {
    pub(super) letter: char,
    pub(super) subscript: Subscript,
}

impl Name {
    /// Parses all of `text` as one letter and a subscript.
    pub(super) fn subscripted(text: &str) -> Option<Self> {
        let mut letters = text.trim().chars();
        let letter = letters.next().filter(|&letter| letter.is_alphabetic() && letter != 'ε')?;
        let rest = letters.as_str().trim_start();
        let inside =
            DELIMITERS.iter().find_map(|mark| rest.strip_prefix(mark.0)?.strip_suffix(mark.1))?;
        // Two plain letters are more often a slip than a name, unless they look like the book's.
        let is_marked = inside.len() < rest.len() || !inside.is_ascii();
        let is_number = inside.bytes().all(|byte| byte.is_ascii_digit());
        let is_usual = matches!(inside.as_bytes(), [b'a'..=b'z' | b'L' | b'R']);
        if inside.is_empty() || !(is_marked || is_number || (is_usual && letter.is_uppercase())) {
            return None;
        }
        let mut subscript = Subscript::default();
        for (index, letter) in inside.chars().map(to_baseline).enumerate() {
            *subscript.0.get_mut(index)? =
                letter.is_ascii_alphanumeric().then_some(letter as u8)?;
        }
        Some(Self { letter, subscript })
    }
}

impl Subscript {
    pub(super) fn is_empty(self) -> bool {
        self.0[0] == 0
    }

    fn letters(self) -> impl Iterator<Item = char> {
        self.0.into_iter().take_while(|&byte| byte != 0).map(char::from)
    }

    /// Returns the length in bytes of this subscript at the start of `text`, in any notation.
    pub(super) fn length_in(self, text: &str) -> Option<usize> {
        DELIMITERS.iter().find_map(|(before, after)| {
            let mut rest = text.strip_prefix(before)?.chars();
            let is_there =
                self.letters().all(|letter| rest.next().map(to_baseline) == Some(letter));
            let rest = rest.as_str().strip_prefix(after)?;
            is_there.then_some(text.len() - rest.len())
        })
    }
}

impl fmt::Display for Subscript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letters().try_for_each(|letter| f.write_char(letter))
    }
}

/// Returns the plain form of a subscript character. Any other character is unchanged.
pub(super) fn to_baseline(letter: char) -> char {
    SUBSCRIPTS
        .chars()
        .zip(BASELINE.chars())
        .find(|pair| pair.0 == letter)
        .map_or(letter, |pair| pair.1)
}
