//! Fractint's palettes, which have 6 bits a channel. All the constants here are fixed by Fractint
//! or by the VGA card.

use alloc::vec::Vec;

use super::argument::Argument;
use crate::{Color, Palette, Result, error};

const COLORS: usize = 256;
/// The colour of each entry that is not given.
const GREY: Levels = [40; 3];
/// The base-64 digits in which `colors=` writes a channel.
const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz";

/// Red, green and blue, from 0 to 63.
type Levels = [u8; 3];

/// Decodes the value of `colors=`. A colour is three digits, and `<n>` interpolates n colours
/// between two.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(argument: &Argument<'_>) -> Result<Palette> {
    let malformed =
        || argument.expected("colours of three letters, with a count such as <5> between two");
    let mut colors: Vec<Levels> = Vec::new();
    let mut rest = argument.value();
    while !rest.is_empty() && colors.len() < COLORS {
        let mut between = 0_u8;
        if let Some((count, after)) = rest.strip_prefix('<').and_then(|rest| rest.split_once('>')) {
            between = count.parse().map_err(|_| malformed())?;
            rest = after;
        }
        let level =
            |at| Some(DIGITS.iter().position(|d| Some(d) == rest.as_bytes().get(at))? as u8);
        let [Some(red), Some(green), Some(blue)] = [0, 1, 2].map(level) else {
            return Err(malformed());
        };
        let to = [red, green, blue];
        let from = colors.last().copied().unwrap_or(to);
        let steps = u32::from(between) + 1;
        for step in 1..=steps {
            colors.push([0, 1, 2].map(|channel| {
                let sum = step * u32::from(to[channel]) + (steps - step) * u32::from(from[channel]);
                ((sum + steps / 2) / steps) as u8
            }));
        }
        rest = &rest[to.len()..];
    }
    Ok(palette(&|index| colors.get(index).copied().unwrap_or(GREY)))
}

/// Returns the first 256 colours of a palette, reduced to 6 bits a channel.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn quantize(colors: &Palette) -> Palette {
    palette(&|index| {
        let Color { r, g, b, .. } = colors.get(index);
        [r >> 2, g >> 2, b >> 2]
    })
}

/// Returns the default VGA palette: 16 text colours, 16 greys, nine rings of 24 hues, and black.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn vga() -> Palette {
    const BROWN: usize = 6;
    const GREYS: [u8; 16] = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];
    const HUES: usize = 24;
    const RINGS: [[u8; 5]; 9] = [
        [0, 16, 31, 47, 63],
        [31, 39, 47, 55, 63],
        [45, 49, 54, 58, 63],
        [0, 7, 14, 21, 28],
        [14, 17, 21, 24, 28],
        [20, 22, 24, 26, 28],
        [0, 4, 8, 12, 16],
        [8, 10, 12, 14, 16],
        [11, 12, 13, 15, 16],
    ];
    palette(&|index| match index {
        BROWN => [42, 21, 0],
        ..16 => [2, 1, 0].map(|bit| (42 * (index >> bit & 1) + 21 * (index >> 3)) as u8),
        16..32 => [GREYS[index - 16]; 3],
        _ => RINGS.get((index - 32) / HUES).map_or([0; 3], |ring| {
            // Each level rises for 4 hues, stays for 8 and falls for 4, a third of a turn after the last.
            let hues = [0, 16, 8].map(|lead| (index - 32 + lead) % HUES);
            hues.map(|hue| ring[hue.min(16_usize.saturating_sub(hue)).min(4)])
        }),
    })
}

#[cfg_attr(not(debug_assertions), inline)]
fn palette(levels: &dyn Fn(usize) -> Levels) -> Palette {
    let color = |index| {
        let [red, green, blue] = levels(index).map(|level| level << 2 | level >> 4);
        Color::rgb(red, green, blue)
    };
    error::or_panic(Palette::new(core::array::from_fn::<_, COLORS, _>(color)))
}
