//! Reading run-length encoding.

use alloc::string::String;
use alloc::vec::Vec;

use super::header::{check_stray_rule, coordinate, generation, rule_comment, set_rule};
use super::line::Line;
use crate::life::{Content, Grid, Pattern, Rule, Run};
use crate::{Error, Result, memory, text};

/// The states that one letter, from `A` to `X`, can give. A prefix adds multiples of this. Fixed by
/// the format.
const LETTERS: u32 = 24;

pub(super) fn is_header(line: &str) -> bool {
    let is_assigned = |rest: &str| rest.trim_start().starts_with('=');
    ["x", "y", "rule"].iter().any(|key| text::after(line.trim(), key).is_some_and(is_assigned))
}

/// Returns the value of `key` in a header. The value runs up to the next key, since a rule may hold
/// commas.
pub(super) fn field<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let before_key = |part: &'a str| part.trim_end().trim_end_matches(char::is_alphabetic);
    // Two signs together pad a MAP rule.
    let is_alone = |&(at, _): &(usize, &str)| {
        !header[..at].ends_with('=') && !header[at + 1..].starts_with('=')
    };
    let ends = header.match_indices('=').filter(is_alone).map(|(at, _)| at).chain([header.len()]);
    let mut start = 0;
    let mut parts =
        ends.map(|end| &header[core::mem::replace(&mut start, end + 1)..end]).peekable();
    parts.find(|part| part[before_key(part).len()..].trim_end().eq_ignore_ascii_case(key))?;
    let value = parts.next()?;
    let value = if parts.peek().is_some() { before_key(value) } else { value };
    Some(value.trim().trim_end_matches([',', ';']).trim_end())
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    let mut lines = lines.peekable();
    let mut pattern = Pattern::of(Content::Runs(Vec::new()));
    let mut position = None;
    let mut size = (0, 0);
    let mut stray = None;
    let is_above = |line: &Line<'_>| {
        line.1.trim().is_empty() || line.1.trim().starts_with('#') || is_header(line.1)
    };
    while let Some(line) = lines.next_if(is_above) {
        if let Some(fields) = text::after(line.1.trim(), "#CXRLE") {
            if let Some(pair) = field(fields, "Pos") {
                let (x, y) = pair.split_once(',').unwrap_or((pair, &pair[pair.len()..]));
                position = Some((coordinate(line, x)?, coordinate(line, first_word(y))?));
            }
            if let Some(count) = field(fields, "Gen") {
                pattern.generation = generation(line, first_word(count), warnings);
            }
        } else if let Some(rule) = own_rule(line) {
            set_rule(&mut pattern, line, rule, warnings)?;
        } else if let Some(rule) = rule_comment(line.1).filter(|rule| rule.contains('/')) {
            stray = Some((line, rule));
        } else if is_header(line.1) {
            // The size is only a hint, so a bad one is no error.
            let side = |key| field(line.1, key)?.parse().ok();
            size = (side("x").unwrap_or(size.0), side("y").unwrap_or(size.1));
            if let Some(rule) = field(line.1, "rule") {
                set_rule(&mut pattern, line, rule, warnings)?;
            } else if let Some(rule) = unnamed_rule(line.1) {
                return Err(text::fault(line, rule, "expected `rule =`"));
            }
        }
    }
    let corner = position.unwrap_or_else(|| corner(pattern.grid, size));
    let mut body = Decoder::new(pattern.rule.states(), corner, b'p');
    for line in lines {
        if let Some(rule) = own_rule(line) {
            set_rule(&mut pattern, line, rule, warnings)?;
            body.states = pattern.rule.states();
        } else if !line.1.trim_start().starts_with('#') && body.read(line, line.1)? {
            break;
        }
    }
    if let Some((line, rule)) = stray {
        check_stray_rule(line, rule, pattern.rule, warnings);
    }
    Ok(Pattern { content: Content::Runs(body.finish()?), ..pattern })
}

fn first_word(text: &str) -> &str {
    text.split_whitespace().next().unwrap_or(text)
}

/// Returns what looks like a rule in a header that has no `rule =`, and must not be ignored as an
/// unknown field.
fn unnamed_rule(header: &str) -> Option<&str> {
    let is_rule = |word: &&str| {
        word.contains('/') || text::after(word, "rule").is_some() || word.parse::<Rule>().is_ok()
    };
    header.split([',', ' ', '=']).find(is_rule)
}

/// Returns the rule of a `#r` line. In RLE, a capital `#R` is an old way to give a position.
fn own_rule(line: Line<'_>) -> Option<&str> {
    rule_comment(line.1).filter(|_| line.1.trim().starts_with("#r"))
}

/// Returns the top left cell of a pattern that gives no position. On a bounded grid the pattern is
/// centred, as in Golly.
fn corner(grid: Grid, (columns, rows): (u64, u64)) -> (i64, i64) {
    let (Grid::Bounded(wide, high) | Grid::Torus(wide, high)) = grid else { return (0, 0) };
    let fits = |length: u64, side: u32| length > 0 && (side == 0 || length <= side.into());
    let (columns, rows) = if fits(columns, wide) && fits(rows, high) {
        (columns, rows)
    } else {
        (wide.into(), high.into())
    };
    let start = |length: u64| -((length.min(u32::MAX.into()) / 2) as i64);
    (start(columns), start(rows))
}

/// The decoder of the run-length items, which is fed a line at a time.
#[derive(Default)]
pub(super) struct Decoder {
    states: u32,
    /// The first of the ten letters that may begin a state of two letters.
    first_prefix: u8,
    left: i64,
    at: (i64, i64),
    runs: Vec<Run>,
    cells: u64,
    /// The count of the item that is being read.
    count: Option<i64>,
    /// The number of that item's prefix letter, from 1, or 0 if it has none.
    prefix: u32,
    /// The line that ended in the middle of an item, if the last one did.
    unfinished: Option<usize>,
}

impl Decoder {
    pub(super) fn new(states: u32, corner: (i64, i64), first_prefix: u8) -> Self {
        Self { states, first_prefix, left: corner.0, at: corner, ..Self::default() }
    }

    pub(super) fn finish(self) -> Result<Vec<Run>> {
        match self.unfinished {
            Some(line) => Err(Error::parse(line, 1, "the pattern ends in the middle of an item")),
            None => Ok(self.runs),
        }
    }

    /// Returns whether the first of `items` begins a state of two letters, which a line end may
    /// cut.
    fn is_prefix(&self, items: &[u8]) -> bool {
        let goes_on = items.get(1).map_or(self.states > LETTERS + 1, u8::is_ascii_uppercase);
        (self.first_prefix..self.first_prefix + 10).contains(&items[0]) && goes_on
    }

    /// Reads the items of a line, and returns whether the pattern ends in them.
    pub(super) fn read(&mut self, line: Line<'_>, items: &str) -> Result<bool> {
        let items = items.trim();
        for (index, byte) in items.bytes().enumerate() {
            let fault =
                |message: &dyn core::fmt::Display| text::fault(line, &items[index..], message);
            let state = match (byte, self.prefix) {
                (b'0'..=b'9', 0) => {
                    let count = self
                        .count
                        .unwrap_or(0)
                        .saturating_mul(10)
                        .saturating_add((byte - b'0').into());
                    if count > 1 << 62 {
                        return Err(fault(&"a run count is past the limit of 2^62"));
                    }
                    self.count = Some(count);
                    continue;
                }
                (b'a'..=b'y', 0) if self.is_prefix(&items.as_bytes()[index..]) => {
                    self.prefix = u32::from(byte - self.first_prefix + 1);
                    continue;
                }
                (b'b' | b'.' | b'$', 0) => 0,
                // Old collections mark some live cells with other letters, mostly `x` and `y`.
                (b'o'..=b'y', 0) => 1,
                (b'A'..=b'X', prefix) => LETTERS * prefix + u32::from(byte - b'A' + 1),
                (b'!', 0) => {
                    self.unfinished = None;
                    return Ok(true);
                }
                (b' ' | b'\t', 0) if self.count.is_none() => continue,
                _ => {
                    let letter = items[index..].chars().next().unwrap_or_default();
                    return Err(fault(&format_args!("{letter:?} has no meaning here")));
                }
            };
            let count = self.count.take().unwrap_or(1);
            let (x, y) = self.at;
            self.at = if byte == b'$' {
                (self.left, y.saturating_add(count))
            } else {
                (x.saturating_add(count), y)
            };
            self.prefix = 0;
            self.cells += if state > 0 { count as u64 } else { 0 };
            if count == 0 {
                return Err(fault(&"a run count is 0"));
            } else if state >= self.states {
                return Err(fault(&Error::too_large("a cell's state", state, self.states - 1)));
            } else if self.at.0.max(self.at.1) > 1 << 62 {
                return Err(fault(&"a coordinate is past the limit of 2^62"));
            } else if self.cells > Pattern::MAX_CELLS as u64 {
                return Err(fault(&Error::too_large(
                    "the number of cells",
                    self.cells,
                    Pattern::MAX_CELLS,
                )));
            }
            memory::reserve(&mut self.runs, 1)?;
            Run { x, y, length: count as u32, state: state as u8 }.append_to(&mut self.runs);
        }
        self.unfinished = (self.count.is_some() || self.prefix > 0).then_some(line.0);
        Ok(false)
    }
}
