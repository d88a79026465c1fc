//! Normalising a pasted formula: one spelling for each sign, and no comments or LaTeX layout.
//!
//! A source map leads from each byte back to the source, so that errors point at what was written.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// LaTeX's commands for signs, and those that only lay a formula out.
const COMMANDS: [(&str, &str); 13] = [
    ("left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle textstyle", " "),
    ("quad qquad , ; : ! ( ) [ ]", " "),
    ("cdot times ast", " *"),
    ("div", "/"),
    ("to mapsto gets rightarrow leftarrow coloneqq", "="),
    ("le leq", "<="),
    ("ge geq", ">="),
    ("lt", "<"),
    ("gt", ">"),
    ("vert lvert rvert", "|"),
    ("{ lbrace", "("),
    ("} rbrace", ")"),
    ("\\", ";"),
];
/// LaTeX's commands that choose the typeface of a word.
const TYPEFACES: &str = "operatorname mathrm mathit mathbf text textrm";
/// Ultra Fractal's symbols, which are written after a `#`.
const SYMBOLS: &str = "pixel z pi e";

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ₙₖ";
const SUBSCRIPTS_IN_ASCII: &str = "0123456789+-nk";

/// Whether letters and digits in other typefaces, such as 𝑧, ｚ and ₙ, are folded to ASCII.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Letters {
    Kept,
    Folded,
}

/// A formula's normalised text, with its source and the map between them.
#[derive(Debug)]
pub(super) struct NormalizedText<'a> {
    pub(super) source: &'a str,
    pub(super) text: String,
    /// For each byte of the text, the bytes of the source that it stands for.
    origins: Vec<Range<usize>>,
}

impl<'a> NormalizedText<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(source: &'a str, letters: Letters) -> Self {
        let mut normal = Self { source, text: String::new(), origins: Vec::new() };
        // For each open brace, whether it wraps a whole statement.
        let mut braces = Vec::new();
        let mut start = 0;
        while let Some(first) = source[start..].chars().next() {
            let rest = &source[start..];
            let (text, len) = match first {
                '#' if !normal.is_at_symbol(rest) => {
                    (String::new(), rest.find(['\r', '\n']).unwrap_or(rest.len()))
                }
                '#' => (" ".into(), 1),
                '$' if is_math_delimiter(source, start) => (" ".into(), 1),
                '\\' => command(rest),
                '_' if rest.starts_with("_{") => braced_subscript(rest),
                '{' => {
                    let wraps = normal.is_at_wrapper(rest);
                    braces.push(wraps);
                    (if wraps { " " } else { "{" }.into(), 1)
                }
                '}' => (if braces.pop() == Some(true) { ";" } else { "}" }.into(), 1),
                _ if letters == Letters::Folded && SUBSCRIPTS.contains(first) => {
                    unicode_subscript(rest)
                }
                _ => (normalize_char(first, letters), first.len_utf8()),
            };
            normal.text.push_str(&text);
            normal.origins.resize(normal.text.len(), start..start + len);
            start += len;
        }
        normal
    }

    /// Returns the range of the source that a slice of the normalised text stands for.
    pub(super) fn origin(&self, slice: &str) -> Range<usize> {
        let start = slice.as_ptr().addr() - self.text.as_ptr().addr();
        match &self.origins[start..start + slice.len()] {
            [] => self.source.len()..self.source.len(),
            [only] => only.clone(),
            [first, .., last] => first.start..last.end,
        }
    }

    /// Returns whether a `#` begins a symbol such as `#pixel`, where a comment would leave an
    /// operand missing.
    fn is_at_symbol(&self, rest: &str) -> bool {
        is_among(SYMBOLS, word(&rest[1..])) && "+-*/^(=".contains(self.last_sign())
    }

    /// Returns whether a `{` is the one that Wikipedia puts round each formula.
    fn is_at_wrapper(&self, rest: &str) -> bool {
        let has_style = ["{\\displaystyle", "{\\textstyle"].iter().any(|it| rest.starts_with(it));
        has_style && ";,\r\n".contains(self.last_sign())
    }

    /// Returns the last character so far that is not a space, or a newline if there is none.
    fn last_sign(&self) -> char {
        self.text.trim_end_matches([' ', '\t']).chars().next_back().unwrap_or('\n')
    }
}

/// Returns a name with its letters in ASCII, where they have such a form.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn folded(name: &str) -> String {
    NormalizedText::new(name, Letters::Folded).text.trim().into()
}

/// Returns whether `word` is in a list that has spaces between its words.
pub(super) fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Returns the ASCII letters with which a text begins.
fn word(text: &str) -> &str {
    &text[..text.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(text.len())]
}

/// Returns the normal form of the LaTeX command with which a text begins, and the command's length.
fn command(text: &str) -> (String, usize) {
    let name = match word(&text[1..]) {
        "" => text.get(1..2).unwrap_or_default(),
        name => name,
    };
    let len = 1 + name.len();
    if is_among(TYPEFACES, name)
        && let Some(inside) = text[len..].trim_start_matches(' ').strip_prefix('{')
        && let Some(after) = inside[word(inside).len()..].trim_start_matches(' ').strip_prefix('}')
    {
        return (alloc::format!(" {} ", word(inside)), text.len() - after.len());
    }
    match COMMANDS.iter().find(|(names, _)| is_among(names, name)) {
        Some(&(_, sign)) => (sign.into(), len),
        None if name == " " => (" ".into(), len),
        None if word(name).is_empty() => ("\\".into(), 1),
        // A command ends with its letters, as in `\sqrt2`, unless it has a subscript.
        None if text[len..].starts_with('_') => (text[..len].into(), len),
        None => (alloc::format!("{} ", &text[..len]), len),
    }
}

/// Returns the normal form of the `_{…}` with which a text begins, and its length.
#[cfg_attr(not(debug_assertions), inline)]
fn braced_subscript(text: &str) -> (String, usize) {
    let is_in_index = |letter: char| letter.is_alphanumeric() || "+-− ".contains(letter);
    let inside = &text[2..];
    match inside.split_at(inside.find(|letter| !is_in_index(letter)).unwrap_or(inside.len())) {
        (index, after) if after.starts_with('}') => {
            let letters = index.chars().filter(|&letter| letter != ' ');
            let normal: String =
                letters.map(|letter| normalize_char(letter, Letters::Folded)).collect();
            (subscript(&normal), index.len() + 3)
        }
        _ => ("_".into(), 1),
    }
}

/// Returns the normal form of the Unicode subscripts with which a text begins, and their length.
#[cfg_attr(not(debug_assertions), inline)]
fn unicode_subscript(text: &str) -> (String, usize) {
    let len = text.find(|letter| !SUBSCRIPTS.contains(letter)).unwrap_or(text.len());
    let in_ascii = |letter| {
        let mut pairs = SUBSCRIPTS.chars().zip(SUBSCRIPTS_IN_ASCII.chars());
        pairs.find(|pair| pair.0 == letter).map(|pair| pair.1)
    };
    (subscript(&text[..len].chars().filter_map(in_ascii).collect::<String>()), len)
}

/// Returns the normal form of a subscript: `_n`, or `_{n+1}` where braces are needed.
fn subscript(index: &str) -> String {
    match index.contains(['+', '-']) {
        true => alloc::format!("_{{{index}}} "),
        false => alloc::format!("_{index} "),
    }
}

/// Returns the normal form of one character.
fn normalize_char(letter: char, letters: Letters) -> String {
    if letters == Letters::Kept && letter.is_alphanumeric() {
        return letter.into();
    }
    // Unicode repeats an alphabet for each typeface, from `first` on.
    let repeated = |first: char, alphabet: &[u8]| {
        char::from(alphabet[(letter as usize - first as usize) % alphabet.len()])
    };
    let normal = match letter {
        // Spaces of no width, and marks of direction.
        '\u{200b}'..='\u{200f}' | '\u{2060}' => return String::new(),
        // The byte order mark, and MathML's function application and invisible times.
        '\u{feff}' | '\u{2061}' | '\u{2062}' => ' ',
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' | '✕' => '*',
        '÷' | '∕' | '⁄' => '/',
        '∣' => '|',
        'ˆ' => '^',
        'ⁿ' => return "^n ".into(),
        'ℜ' => return " re ".into(),
        'ℑ' => return " im ".into(),
        'ℎ' => 'h',
        'ⅇ' | 'ℯ' => 'e',
        'ⅈ' => 'i',
        '𝜋' | '𝛑' => 'π',
        '！'..='～' => char::from(b'!' + (letter as u32 - '！' as u32) as u8),
        '𝐀'..='𝚣' => repeated('𝐀', b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"),
        '𝟎'..='𝟿' => repeated('𝟎', b"0123456789"),
        other => other,
    };
    normal.into()
}

/// Returns whether the `$` at a byte opens or closes LaTeX's mathematics: it is one of a pair on
/// its line, and stands at an end of a statement. Any other is a mistake, and is left to be
/// refused.
#[cfg_attr(not(debug_assertions), inline)]
fn is_math_delimiter(source: &str, at: usize) -> bool {
    let before = source[..at].rsplit(['\r', '\n']).next().unwrap_or_default();
    let after = source[at + 1..].split(['\r', '\n']).next().unwrap_or_default();
    let is_paired = !(before.matches('$').count() + after.matches('$').count()).is_multiple_of(2);
    let is_filler = |letter: char| letter == '$' || letter.is_whitespace();
    let opens =
        matches!(before.trim_end_matches(is_filler).chars().next_back(), None | Some(';' | ','));
    let closes = matches!(
        after.trim_start_matches(is_filler).chars().next(),
        None | Some(';' | ',' | '.' | '#')
    );
    is_paired && (opens || closes)
}
