//! Reading run-length encoding.

use alloc::vec::Vec;

use super::Line;
use super::header::{coordinate, number, rule_comment, set_rule};
use crate::life::{Content, Grid, Pattern, Run};
use crate::{Error, Result, text};

pub(super) fn is_header(line: &str) -> bool {
    text::after(line, "x").is_some_and(|rest| rest.trim_start().starts_with('='))
}

pub(super) fn read<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Pattern> {
    let mut lines = lines.peekable();
    let (mut pattern, mut position, mut size) =
        (Pattern::of(Content::Runs(Vec::new())), None, (0, 0));
    let is_above = |line: &Line<'_>| line.1.trim().is_empty() || line.1.trim().starts_with('#');
    while let Some(line) = lines.next_if(is_above) {
        if let Some(fields) = text::after(line.1.trim(), "#CXRLE") {
            for field in fields.split_whitespace() {
                if let Some(pair) = text::after(field, "Pos=") {
                    let (x, y) = pair.split_once(',').unwrap_or((pair, &pair[pair.len()..]));
                    position = Some((coordinate(line, x)?, coordinate(line, y)?));
                } else if let Some(generation) = text::after(field, "Gen=") {
                    pattern.generation = number(line, generation, "the generation")?;
                }
            }
        } else if let Some(rule) = own_rule(line) {
            set_rule(&mut pattern, line, rule)?;
        }
    }
    if let Some(line) = lines.next_if(|line| is_header(line.1.trim())) {
        let mut fields = line.1.splitn(3, ',').filter(|field| !field.trim().is_empty());
        let mut value = |name: &str| {
            let Some(field) = fields.next() else { return Ok(None) };
            let pair =
                field.split_once('=').filter(|pair| pair.0.trim().eq_ignore_ascii_case(name));
            let fault = || text::fault(line, field, format_args!("expected `{name} =`"));
            pair.map(|pair| Some(pair.1)).ok_or_else(fault)
        };
        let mut side =
            |name| value(name)?.map_or(Ok(0), |side| number::<u64>(line, side, "a size"));
        size = (side("x")?, side("y")?);
        value("rule")?.map_or(Ok(()), |rule| set_rule(&mut pattern, line, rule))?;
    }
    let corner = position.unwrap_or_else(|| corner(pattern.grid, size));
    let mut body =
        Body { states: pattern.rule.states(), left: corner.0, at: corner, ..Body::default() };
    for line in lines {
        if let Some(rule) = own_rule(line) {
            set_rule(&mut pattern, line, rule)?;
            body.states = pattern.rule.states();
        } else if !line.1.trim_start().starts_with('#') && body.read(line)? {
            break;
        }
    }
    if let Some(line) = body.unfinished {
        return Err(Error::parse(line, 1, "the pattern ends in the middle of an item"));
    }
    Ok(Pattern { content: Content::Runs(body.runs), ..pattern })
}

/// In this format, `#R` is an old way to give a position.
fn own_rule(line: Line<'_>) -> Option<&str> {
    rule_comment(line.1).filter(|_| line.1.trim().starts_with("#r"))
}

/// Where a pattern goes that does not say: on a bounded grid, in the middle, as Golly puts it.
fn corner(grid: Grid, (columns, rows): (u64, u64)) -> (i64, i64) {
    let (Grid::Bounded(wide, high) | Grid::Torus(wide, high)) = grid else { return (0, 0) };
    let fits = (1..=wide.into()).contains(&columns) && (1..=high.into()).contains(&rows);
    if fits { Grid::Bounded(columns as u32, rows as u32) } else { grid }.window().min
}

#[derive(Default)]
struct Body {
    states: u32,
    left: i64,
    at: (i64, i64),
    runs: Vec<Run>,
    cells: u64,
    /// The count and the first letter of the item in hand, and the line on which it was left.
    count: Option<i64>,
    prefix: u32,
    unfinished: Option<usize>,
}

impl Body {
    /// Reads a line, and tells whether the pattern ends in it.
    fn read(&mut self, line: Line<'_>) -> Result<bool> {
        let items = line.1.trim();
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
                (b'b' | b'.' | b'$', 0) => 0,
                (b'o', 0) => 1,
                (b'A'..=b'X', prefix) => 24 * prefix + u32::from(byte - b'A' + 1),
                (b'p'..=b'y', 0) if self.states > 25 => {
                    self.prefix = u32::from(byte - b'o');
                    continue;
                }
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
            let (count, (x, y)) = (self.count.take().unwrap_or(1), self.at);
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
            Run { x, y, length: count as u32, state: state as u8 }.join(&mut self.runs);
        }
        self.unfinished = (self.count.is_some() || self.prefix > 0).then_some(line.0);
        Ok(false)
    }
}
