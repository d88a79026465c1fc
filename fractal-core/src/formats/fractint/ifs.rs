//! The reader of `.ifs` files, and of tables of affine maps.
//!
//! An entry is read first as Fractint reads it, as a stream of numbers. If that fails, if the entry
//! gives no probabilities, or if the file has no blocks, the text is read as a table by [`Table`].
//! Either way gives [`Maps`], whose last column [`probabilities`] turns into weights.

use alloc::string::String;
use alloc::vec::Vec;

use super::blocks::{Block, MAX_LINE, Span, blocks, no_entries};
use super::cells::COEFFICIENTS_2D;
use super::probabilities;
use super::table::{COEFFICIENTS_3D, Maps, Table};
use crate::error::abridged;
use crate::formats::Entry;
use crate::ifs::{self, Ifs, Solid};
use crate::{Affine, Point, Rect, Result, text};

/// The iterated function system that an entry of an `.ifs` file describes.
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "IFS")]
pub enum Attractor {
    /// A system in the plane.
    Flat(Ifs),
    /// A system in space, from an entry that is marked `(3D)`.
    Solid(Solid),
}

impl Attractor {
    /// Returns the endless points of the chaos game. Those of a 3D system are projected to the
    /// plane.
    pub fn points(&self, seed: u64) -> Points {
        Points(match self {
            Self::Flat(system) => PointsKind::Flat(system.points(seed)),
            Self::Solid(system) => PointsKind::Solid(system.points(seed)),
        })
    }

    /// Returns a rectangle that holds the attractor's [`points`](Self::points).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Flat(system) => system.bounds(),
            Self::Solid(system) => system.bounds(),
        }
    }
}

/// The endless points of an [`Attractor`].
#[derive(Clone, Debug)]
pub struct Points(PointsKind);

#[derive(Clone, Debug)]
enum PointsKind {
    Flat(ifs::Points),
    Solid(ifs::Projected),
}

impl Iterator for Points {
    type Item = Point;

    #[inline]
    fn next(&mut self) -> Option<Point> {
        match &mut self.0 {
            PointsKind::Flat(points) => points.next(),
            PointsKind::Solid(points) => points.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Points {}

/// Reads the systems of an `.ifs` file, or the one nameless system of a table.
///
/// A table has a row `a b c d e f p` for each map, where x′ = ax + by + e and y′ = cx + dy + f. It
/// may have a title, labels, and headings, whose order is obeyed; or a column for each map; or the
/// scales and degrees `r s θ φ e f`. Spaces, tabs, commas, semicolons or bars separate its cells,
/// which may have quotes, decimal commas, fractions and percentages.
///
/// Probabilities that add up to about 1 are read as Fractint reads them: the last maps make up the
/// difference. Percentages and ratios are scaled. With no probabilities, each map is weighted by
/// its area, or equally in space.
///
/// ```
/// let table = "a;b;c;d;e;f\n0,5;0;0;0,5;0;0\n0,5;0;0;0,5;1;1";
/// let entry = fractal_core::formats::fractint::ifs(table.as_bytes())?.remove(0);
/// assert!((entry.parsed?.bounds().width() - 2.0).abs() < 1e-6);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the bytes are not text, are over 32 MiB, or hold no entry.
#[cfg_attr(not(debug_assertions), inline)]
pub fn ifs(bytes: &[u8]) -> Result<Vec<Entry<Attractor>>> {
    read_text(&text::decode(bytes)?)
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Vec<Entry<Attractor>>> {
    let blocks = blocks(text)?;
    if !blocks.is_empty() {
        return Ok(blocks.iter().map(|block| block.entry(read)).collect());
    }
    let table = Table::new(&whole_lines(text).collect::<Vec<_>>());
    let start = table.start().ok_or_else(no_entries)?;
    let block = Block { head: start.part(&start.text[..0]), body: Vec::new(), is_closed: true };
    Ok(alloc::vec![block.entry(|block, warnings| {
        let maps = table.maps(block.head, warnings)?;
        attractor(&maps, true, block.head, warnings)
    })])
}

/// Returns whether `text` has rows of numbers that could be maps, in braces or not.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    /// The number of lines that are examined. A limit by choice.
    const MAX_LINES: usize = 500;
    let is_all_numbers = |block: &Block<'_>| {
        let mut words = block.body.iter().flat_map(|span| words(span.text));
        words.clone().nth(COEFFICIENTS_2D).is_some()
            && words.all(|word| word.parse::<f64>().is_ok())
    };
    let lines = whole_lines(text).take(MAX_LINES).filter(|span| span.text.len() <= MAX_LINE);
    Table::new(&lines.collect::<Vec<_>>()).is_plausible()
        || blocks(text).is_ok_and(|blocks| blocks.iter().any(is_all_numbers))
}

/// Returns the lines with their semicolons, which in a table need not begin comments.
fn whole_lines(text: &str) -> impl Iterator<Item = Span<'_>> {
    text::lines(text).map(|line| Span { line, text: line.1 })
}

fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_whitespace() || c == ',' || c == '\'').filter(|word| !word.is_empty())
}

#[cfg_attr(not(debug_assertions), inline)]
fn read(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<Attractor> {
    let counts = block.body.iter().map(|span| words(span.text).count());
    let has_no_probabilities =
        counts.filter(|&count| count > 0).all(|count| count == COEFFICIENTS_2D);
    let maps = match stream(block) {
        Ok(maps) if !has_no_probabilities => maps,
        stream => {
            // What Fractint refuses may be a table in braces.
            let mut notes = Vec::new();
            let table = Table::new(&block.body).maps(block.head, &mut notes);
            table.inspect(|_| warnings.append(&mut notes)).or(stream)?
        }
    };
    attractor(&maps, false, block.head, warnings)
}

/// Reads the maps as Fractint does: as a stream of numbers, in which line breaks mean nothing.
#[cfg_attr(not(debug_assertions), inline)]
fn stream(block: &Block<'_>) -> Result<Maps> {
    let is_3d = |text: &str| text.to_ascii_lowercase().contains("(3d)");
    // What follows the `{` is a remark, unless it is all numbers.
    let remark = block.body.first().filter(|span| {
        span.line.0 == block.head.line.0
            && words(span.text).next().is_some_and(|w| w.parse::<f64>().is_err())
    });
    let is_solid = is_3d(block.head.text) || remark.is_some_and(|span| is_3d(span.text));
    let mut numbers = Vec::new();
    for span in &block.body[usize::from(remark.is_some())..] {
        for word in words(span.text) {
            let fault = || span.part(word).error(format_args!("{} is no number", abridged(word)));
            numbers.push(word.parse().ok().filter(|n: &f64| n.is_finite()).ok_or_else(fault)?);
        }
    }
    let width = if is_solid { COEFFICIENTS_3D } else { COEFFICIENTS_2D } + 1;
    // Fractint ignores numbers on the line of the `{`. They are dropped here too, if the rest make
    // whole maps without them and not with them.
    if let [first, _, ..] = block.body[..]
        && first.line.0 == block.head.line.0
        && remark.is_none()
        && numbers.len() % width == words(first.text).count()
    {
        numbers.drain(..numbers.len() % width);
    }
    if numbers.is_empty() || numbers.len() % width != 0 {
        let count = numbers.len();
        return Err(block
            .head
            .error(format_args!("it has {count} numbers, but a map takes {width}")));
    }
    Ok(Maps { numbers, width })
}

/// Builds the system of `maps`, with their weights.
#[cfg_attr(not(debug_assertions), inline)]
fn attractor(
    maps: &Maps,
    is_table: bool,
    head: Span<'_>,
    warnings: &mut Vec<String>,
) -> Result<Attractor> {
    let rows = maps.numbers.chunks(maps.width);
    let size = if maps.width >= COEFFICIENTS_3D { COEFFICIENTS_3D } else { COEFFICIENTS_2D };
    let given: Vec<f64> = rows.clone().filter_map(|row| row.get(size).copied()).collect();
    let weights = given.iter().any(|&probability| probability != 0.0).then(|| {
        let (weights, warning) = probabilities::weights(&given, is_table);
        warnings.extend(warning.map(|warning| head.warning(warning)));
        weights
    });
    if weights.is_none() && !given.is_empty() {
        warnings.push(head.warning("the chances are all 0, so they were left out"));
    }
    if size == COEFFICIENTS_3D {
        let map = |n: &[f64]| [0, 1, 2].map(|i| [n[3 * i], n[3 * i + 1], n[3 * i + 2], n[9 + i]]);
        let weights = weights.unwrap_or_else(|| alloc::vec![1.0; rows.len()]);
        return Ok(Attractor::Solid(Solid::new(rows.map(map).zip(weights))?));
    }
    let maps = rows.map(|n| Affine::new(n[0], n[1], n[2], n[3], n[4], n[5]));
    Ok(Attractor::Flat(match weights {
        Some(weights) => Ifs::new(maps.zip(weights))?,
        None => Ifs::by_area(maps)?,
    }))
}
