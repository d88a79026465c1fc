//! Golly's macrocell format, which lists the nodes of a quadtree.

use alloc::string::String;
use alloc::vec::Vec;

use super::header::{generation, number, rule_comment, set_rule};
use super::line::Line;
use crate::life::{Content, Macrocell, Pattern};
use crate::{Result, error, text};

/// The most nodes in a file. A limit by choice.
const MAX_NODES: usize = 1 << 25;

pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    warnings: &mut Vec<String>,
) -> Result<Pattern> {
    let mut nodes = Vec::new();
    let mut pattern = Pattern::of(Content::Runs(Vec::new()));
    for line in lines {
        let words = line.1.trim();
        match words.as_bytes() {
            _ if rule_comment(words).is_some() => {
                set_rule(&mut pattern, line, &words[2..], warnings)?
            }
            [b'#', b'G' | b'g', b' ' | b'\t', ..] => {
                pattern.generation = generation(line, &words[2..], warnings)
            }
            [] | [b'#', ..] => {}
            [b'0'..=b'9', ..] => nodes.push(quadrants(line, &nodes)?),
            _ => nodes.push(bits(line, words)?),
        }
        error::at_most("the number of squares", nodes.len(), MAX_NODES)?;
    }
    Ok(Pattern { content: Content::Nodes(nodes), ..pattern })
}

fn bits(line: Line<'_>, leaf: &str) -> Result<Macrocell> {
    let mut rows = [0; 8];
    let mut x = 0;
    let mut y = 0;
    for (index, letter) in leaf.char_indices() {
        match letter {
            '$' => (x, y) = (0, y + 1),
            '.' | '*' if x.max(y) < 8 => {
                (rows[y], x) = (rows[y] | u8::from(letter == '*') << x, x + 1)
            }
            _ => {
                return Err(text::fault(
                    line,
                    &leaf[index..],
                    "a leaf is eight rows of eight . or *",
                ));
            }
        }
    }
    Ok(Macrocell::Bits(rows))
}

#[cfg_attr(not(debug_assertions), inline)]
fn quadrants(line: Line<'_>, earlier: &[Macrocell]) -> Result<Macrocell> {
    let mut words = line.1.split_whitespace();
    let [Some(level), Some(a), Some(b), Some(c), Some(d), None] = [(); 6].map(|()| words.next())
    else {
        return Err(text::fault(line, line.1, "expected a level and four quarters"));
    };
    let level: u8 = number(line, level, "a level")?;
    if level == 1 {
        let [a, b, c, d] = [a, b, c, d].map(|state| number(line, state, "a state"));
        return Ok(Macrocell::States([a?, b?, c?, d?]));
    } else if level == 0 {
        return Err(text::fault(line, line.1, "a level must be at least 1"));
    }
    let [a, b, c, d] = [a, b, c, d].map(|word| {
        let part: u32 = number(line, word, "a square's number")?;
        let found =
            part.checked_sub(1).map(|index| earlier.get(index as usize).map(Macrocell::level));
        match found {
            None => Ok(part),
            Some(Some(below)) if below + 1 == u32::from(level) => Ok(part),
            _ => Err(text::fault(
                line,
                word,
                format_args!("no earlier square {part} has level {}", level - 1),
            )),
        }
    });
    Ok(Macrocell::Quadrants(level, [a?, b?, c?, d?]))
}
