//! Writing run-length encoding.

use alloc::format;
use alloc::string::String;

use crate::Result;
use crate::life::{Grid, Pattern};

/// The longest line of the body. Fixed by the format.
const WIDTH: usize = 70;

/// Writes a pattern as RLE, with its rule, grid, position and generation, as Golly reads them.
///
/// # Errors
/// If the pattern has over [`Pattern::MAX_CELLS`] cells, or a cell that does not suit its rule or
/// grid.
#[cfg_attr(not(debug_assertions), inline)]
pub fn write(pattern: &Pattern) -> Result<String> {
    let runs = pattern.runs()?;
    let left = runs.iter().map(|run| run.x).min().unwrap_or(0);
    let right = runs.iter().map(|run| run.x + i64::from(run.length)).max().unwrap_or(0);
    let (top, bottom) = runs.first().zip(runs.last()).map_or((0, 0), |(a, b)| (a.y, b.y + 1));
    let grid = match pattern.grid {
        Grid::Plane => String::new(),
        Grid::Bounded(columns, rows) => format!(":P{columns},{rows}"),
        Grid::Torus(columns, rows) => format!(":T{columns},{rows}"),
    };
    let mut text = format!("#CXRLE Pos={left},{top}");
    if pattern.generation > 0 {
        text += &format!(" Gen={}", pattern.generation);
    }
    let (columns, rows) = (right.abs_diff(left), bottom.abs_diff(top));
    text += &format!("\nx = {columns}, y = {rows}, rule = {}{grid}\n", pattern.rule);

    let mut start = text.len();
    let mut item = |mut count: u64, symbol: &str| {
        while count > 0 {
            let part = count.min(1 << 62);
            let item = if part == 1 { symbol.into() } else { format!("{part}{symbol}") };
            if text.len() + item.len() > start + WIDTH {
                text.push('\n');
                start = text.len();
            }
            text += &item;
            count -= part;
        }
    };
    let mut at = (left, top);
    let is_binary = pattern.rule.states() == 2;
    for run in runs.iter() {
        item(run.y.abs_diff(at.1), "$");
        item(
            run.x.abs_diff(if run.y == at.1 { at.0 } else { left }),
            if is_binary { "b" } else { "." },
        );
        let (high, low) = ((run.state - 1) / 24, (run.state - 1) % 24);
        let letters =
            [b'o' + high, b'A' + low].map(char::from).into_iter().skip(usize::from(high == 0));
        item(run.length.into(), &if is_binary { "o".into() } else { letters.collect::<String>() });
        at = (run.x + i64::from(run.length), run.y);
    }
    item(1, "!");
    Ok(text + "\n")
}
