//! `.ifs` files.

use alloc::string::String;
use alloc::vec::Vec;

use super::blocks::{Block, blocks, no_entries, spans};
use crate::error::abridged;
use crate::formats::Entry;
use crate::ifs::{self, Ifs, Solid};
use crate::{Affine, Point, Rect, Result, text};

/// What an entry of an `.ifs` file describes.
#[derive(Clone, Debug, PartialEq)]
pub enum Attractor {
    /// A system in the plane.
    Flat(Ifs),
    /// A system in space, from an entry that is marked `(3D)`.
    Solid(Solid),
}

impl Attractor {
    /// Its endless points, as they are seen.
    pub fn points(&self, seed: u64) -> Points {
        Points(match self {
            Self::Flat(system) => Either::Flat(system.points(seed)),
            Self::Solid(system) => Either::Solid(system.points(seed)),
        })
    }

    /// The rectangle that holds them.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Flat(system) => system.bounds(),
            Self::Solid(system) => system.bounds(),
        }
    }
}

/// The endless points of an [`Attractor`].
#[derive(Clone, Debug)]
pub struct Points(Either);

#[derive(Clone, Debug)]
enum Either {
    Flat(ifs::Points),
    Solid(ifs::Projected),
}

impl Iterator for Points {
    type Item = Point;

    #[inline]
    fn next(&mut self) -> Option<Point> {
        match &mut self.0 {
            Either::Flat(points) => points.next(),
            Either::Solid(points) => points.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Points {}

/// The systems of an `.ifs` file. Bare rows of numbers, as version 13 wrote, are one nameless entry.
///
/// The weights are the chances that Fractint gives: if they do not add up to 1, the last maps make
/// up the difference.
///
/// # Errors
/// If the bytes are not text, are over 32 MiB, or hold no entry.
#[cfg_attr(not(debug_assertions), inline)]
pub fn ifs(bytes: &[u8]) -> Result<Vec<Entry<Attractor>>> {
    let text = text::decode(bytes)?;
    let mut blocks = blocks(&text)?;
    if blocks.is_empty() {
        let body: Vec<_> = spans(&text).filter(|span| !span.text.trim().is_empty()).collect();
        let first = body.first().filter(|row| words(row.text).all(|w| w.parse::<f64>().is_ok()));
        let first = *first.ok_or_else(no_entries)?;
        let head = first.part(if words(first.text).count() == 13 { "(3d)" } else { "" });
        blocks.push(Block { head, body, is_closed: true });
    }
    Ok(blocks.iter().map(|block| block.entry(read)).collect())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ',' || c == '\'').filter(|word| !word.is_empty())
}

#[cfg_attr(not(debug_assertions), inline)]
fn read(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<Attractor> {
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
            let fault = || span.part(word).fault(format_args!("{} is no number", abridged(word)));
            numbers.push(word.parse().ok().filter(|n: &f64| n.is_finite()).ok_or_else(fault)?);
        }
    }
    let width = if is_solid { 13 } else { 7 };
    // Fractint passes over numbers after the `{`, but a whole entry on one line means them.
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
            .fault(format_args!("it has {count} numbers, but a map takes {width}")));
    }
    let given: Vec<f64> = numbers.chunks(width).map(|row| row[width - 1]).collect();
    let total: f64 = given.iter().sum();
    if (total - 1.0).abs() > 0.02 {
        warnings.push(block.head.note(format_args!("the chances add up to {total:.3}, not 1")));
    }
    let rows = numbers.chunks(width).zip(chances(&given));
    Ok(if is_solid {
        let map = |n: &[f64]| [0, 1, 2].map(|i| [n[3 * i], n[3 * i + 1], n[3 * i + 2], n[9 + i]]);
        Attractor::Solid(Solid::new(rows.map(|(n, chance)| (map(n), chance)))?)
    } else {
        let map = |n: &[f64]| Affine::new(n[0], n[1], n[2], n[3], n[4], n[5]);
        Attractor::Flat(Ifs::new(rows.map(|(n, chance)| (map(n), chance)))?)
    })
}

/// Fractint takes the first map whose running total reaches a random number, or else the last.
fn chances(given: &[f64]) -> impl Iterator<Item = f64> {
    let (mut total, mut reached) = (0.0, 0.0_f64);
    given.iter().enumerate().map(move |(index, weight)| {
        let before = reached;
        total += weight;
        reached = if index + 1 == given.len() { 1.0 } else { reached.max(total).min(1.0) };
        reached - before
    })
}
