//! The probability of a stochastic rule, in the places where other notations put it.

use super::scanner::Scanner;
use crate::numeral;

/// A rule's probability, and where it was written.
#[derive(Clone, Copy)]
pub(super) struct Probability<'a> {
    pub(super) value: f64,
    pub(super) at: Scanner<'a>,
}

impl<'a> Probability<'a> {
    /// Parses all of `at` as a probability. A bare integer is none: it may be a letter or a
    /// subscript.
    fn new(at: Scanner<'a>) -> Option<Self> {
        let inside = at.rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let is_fraction = at.rest.contains(['.', ',', '/', '%']) && !at.rest.ends_with('.');
        let number = inside.or(is_fraction.then_some(at.rest))?;
        Some(Self { value: numeral::value(number.trim_start_matches(['p', '=', ' ']))?, at })
    }

    /// Takes a probability from the start of `text`.
    pub(super) fn leading(text: &mut Scanner<'a>) -> Option<Self> {
        let length = match text.peek()? {
            '(' => text.rest.find(')')? + 1,
            _ => text.rest.find(|letter| !is_numeric(letter))?,
        };
        let probability = Self::new(text.part(&text.rest[..length]))?;
        text.take(length);
        Some(probability)
    }

    /// Takes a probability from the end of `text`, if something stands before it.
    pub(super) fn trailing(text: &mut Scanner<'a>) -> Option<Self> {
        let whole = text.rest.trim_end();
        let start = match whole.ends_with(')') {
            true => whole.rfind('(')?,
            false => whole.trim_end_matches([' ', '%']).trim_end_matches(is_numeric).len(),
        };
        let probability = Self::new(text.part(&whole[start..])).filter(|_| start > 0)?;
        *text = text.part(&whole[..start]);
        Some(probability)
    }

    /// Takes a probability from before the arrow: `F (0.5) ->`, `F -50%->` or `0.5: F ->`.
    pub(super) fn in_head(head: &mut Scanner<'a>) -> Option<Self> {
        let mut rest = *head;
        let probability = Self::trailing(&mut rest).or_else(|| Self::leading(&mut rest))?;
        let is_first = probability.at.rest.as_ptr() == head.rest.as_ptr();
        if is_first {
            rest.eat(":");
        } else if probability.at.rest.ends_with('%') {
            rest = rest.part(rest.rest.trim_end_matches(':'));
        }
        // In a condition or a context, the number has a meaning already.
        let is_bare = !probability.at.rest.starts_with('(');
        if (!is_first && rest.rest.contains(':')) || (is_bare && rest.rest.contains(['<', '>'])) {
            return None;
        }
        let without_dashes = rest.rest.trim_end_matches('-');
        *head = if without_dashes.is_empty() { rest } else { rest.part(without_dashes) };
        Some(probability)
    }
}

fn is_numeric(letter: char) -> bool {
    letter.is_ascii_digit() || ".,/%".contains(letter)
}
