//! The reader of `.map` files.

use crate::{Color, Error, Palette, Result, text};

/// Reads the 256 colours of a `.map` file, at their full 8 bits.
///
/// As in Fractint, a line that lacks a number keeps that of the line before, even a blank line, and
/// a short file is filled out with grey.
///
/// # Errors
/// If the bytes are not text, or no line has three numbers.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias("map", "colormap"))]
pub fn palette(bytes: &[u8]) -> Result<Palette> {
    colors(&text::decode(bytes)?)
}

/// Returns whether each of the first lines begins with three channel values, and no fourth number.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    /// The number of lines that are examined. A limit by choice, below the size of any useful
    /// palette.
    const LINES: usize = 8;
    let is_color = |line: &str| {
        let words = line.split([' ', '\t', ',']).filter(|word| !word.is_empty());
        let numbers = words.take_while(|word| word.parse::<f64>().is_ok());
        numbers.clone().count() == 3 && numbers.clone().all(|word| word.parse::<u8>().is_ok())
    };
    let mut lines =
        text::lines(text).filter(|(_, line)| !line.trim().is_empty()).take(LINES).peekable();
    lines.peek().is_some() && lines.all(|(_, line)| is_color(line))
}

/// Reads a palette from decoded text. The 256 entries and the grey are fixed by Fractint.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn colors(text: &str) -> Result<Palette> {
    let mut colors = [Color::rgb(160, 160, 160); 256];
    let mut levels = [0; 3];
    let mut any = false;
    for (color, (_, mut line)) in colors.iter_mut().zip(text::lines(text)) {
        for (channel, level) in levels.iter_mut().enumerate() {
            line = line.trim_start_matches([' ', '\t', ',']);
            let digits = line.bytes().take_while(u8::is_ascii_digit);
            let append = |number: u8, digit| number.wrapping_mul(10).wrapping_add(digit);
            let Some(number) = digits.map(|digit| digit - b'0').reduce(append) else { break };
            line = line.trim_start_matches(|c: char| c.is_ascii_digit());
            *level = number;
            any |= channel == 2;
        }
        *color = Color::rgb(levels[0], levels[1], levels[2]);
    }
    if any { Palette::new(colors) } else { Err(Error::parse(1, 1, "no line has three numbers")) }
}
