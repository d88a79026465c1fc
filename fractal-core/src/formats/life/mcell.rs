//! The files of Mirek's Cellebration, for the games Life and Generations.

use alloc::string::String;
use alloc::vec::Vec;

use super::header::{number, set_rule};
use super::line::{Line, warn};
use super::rle::Decoder;
use crate::error::abridged;
use crate::life::{Content, Grid, Pattern, Run};
use crate::{Error, Result, text};

pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    let fields = |key: &'static str| {
        lines.clone().filter_map(move |line| {
            let rest = text::after(line.1.trim(), key)?;
            rest.starts_with(char::is_whitespace).then_some((line, rest.trim()))
        })
    };
    let field = |key| fields(key).next();
    let is_run = |game: &str| ["Life", "Generations"].iter().any(|g| g.eq_ignore_ascii_case(game));
    if let (None, Some((_, game))) = (field("#GOLLY"), field("#GAME"))
        && !is_run(game)
    {
        return Err(Error::unsupported(format_args!("the MCell game {}", abridged(game))));
    }
    let mut pattern = Pattern::of(Content::Runs(Vec::new()));
    if let Some((line, rule)) = field("#GOLLY").or_else(|| field("#RULE")) {
        set_rule(&mut pattern, line, rule, warnings)?;
    }
    if let Some((line, board)) = field("#BOARD") {
        let fault = || text::fault(line, board, "expected a size such as 80x60");
        let (columns, rows) = board.split_once(['x', 'X']).ok_or_else(fault)?;
        let wraps = field("#WRAP").is_some_and(|(_, wrap)| wrap != "0");
        let make = if wraps { Grid::Torus } else { Grid::Bounded };
        pattern.grid = make(number(line, columns, "a width")?, number(line, rows, "a height")?);
    }
    if let Some((line, _)) = fields("#DIV").find(|(_, settings)| settings.contains("act=1")) {
        warn(warnings, line, "the diversities (#DIV) were left out");
    }
    let mut body = Decoder::new(pattern.rule.states(), (0, 0), b'a');
    for (line, items) in fields("#L") {
        body.read(line, items)?;
    }
    let mut runs = body.finish()?;
    center(&mut runs, pattern.grid);
    Ok(Pattern { content: Content::Runs(runs), ..pattern })
}

/// Moves cells to the middle of a bounded grid, as Golly does: an odd cell of margin goes first.
fn center(runs: &mut [Run], grid: Grid) {
    let (Grid::Bounded(columns, rows) | Grid::Torus(columns, rows)) = grid else { return };
    let (Some(first), Some(last)) = (runs.first(), runs.last()) else { return };
    let left = runs.iter().map(|run| run.x).min().unwrap_or(0);
    let right = runs.iter().map(|run| run.x + i64::from(run.length)).max().unwrap_or(0);
    let corner = (-i64::from(columns / 2), -i64::from(rows / 2));
    let across = corner.0 + (i64::from(columns) - (right - left) + 1) / 2 - left;
    let down = corner.1 + (i64::from(rows) - (last.y + 1 - first.y) + 1) / 2 - first.y;
    for run in runs {
        run.x += across;
        run.y += down;
    }
}
