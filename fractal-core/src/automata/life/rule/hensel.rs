//! Hensel's notation for isotropic non-totalistic rules: a letter for each arrangement of
//! neighbours, up to rotation and reflection.

use super::{Config, Neighborhood};

/// An arrangement for each letter, for one neighbour to four. The arrangements of five to seven are
/// the complements of those of three to one. Fixed by the notation.
#[rustfmt::skip]
const ARRANGEMENTS: [&[(char, Config)]; 5] = [
    &[],
    &[('c', 0b100_000_000), ('e', 0b010_000_000)],
    &[
        ('a', 0b110_000_000), ('c', 0b101_000_000), ('e', 0b010_100_000),
        ('i', 0b000_101_000), ('k', 0b100_001_000), ('n', 0b100_000_001),
    ],
    &[
        ('a', 0b110_100_000), ('c', 0b101_000_100), ('e', 0b010_101_000), ('i', 0b111_000_000),
        ('j', 0b011_100_000), ('k', 0b010_001_100), ('n', 0b101_100_000), ('q', 0b011_000_100),
        ('r', 0b100_101_000), ('y', 0b100_001_100),
    ],
    &[
        ('a', 0b111_100_000), ('c', 0b101_000_101), ('e', 0b010_101_010), ('i', 0b101_101_000),
        ('j', 0b010_101_100), ('k', 0b110_001_100), ('n', 0b111_000_100), ('q', 0b011_001_100),
        ('r', 0b110_101_000), ('t', 0b100_101_100), ('w', 0b011_100_100), ('y', 0b101_001_100),
        ('z', 0b001_101_100),
    ],
];

/// Yields the letters for `count` neighbours in alphabetical order, each with one of its
/// arrangements.
pub(super) fn letters(count: u32) -> impl Iterator<Item = (char, Config)> + Clone {
    let emptied = if count > 4 { Neighborhood::Moore.cells() } else { 0 };
    ARRANGEMENTS[count.min(8 - count) as usize]
        .iter()
        .map(move |&(letter, config)| (letter, config ^ emptied))
}

/// Returns the letter of an arrangement of live `neighbors`, unless none or all are alive.
pub(super) fn letter(neighbors: Config) -> Option<char> {
    let moved = |config: Config, source: fn(u16, u16) -> u16| {
        (0..9).fold(0, |moved, bit| moved | (config >> source(bit / 3, bit % 3) & 1) << bit)
    };
    let mut image = neighbors;
    // Mirroring about a diagonal and about an axis in turn gives all eight images.
    (0..8).find_map(|step| {
        image = moved(
            image,
            if step % 2 == 0 {
                |row, column| 3 * column + row
            } else {
                |row, column| 3 * row + 2 - column
            },
        );
        letters(neighbors.count_ones())
            .find(|&(_, config)| config == image)
            .map(|(letter, _)| letter)
    })
}
