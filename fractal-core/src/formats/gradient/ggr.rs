//! GIMP's gradients: a row of segments, each of which blends two colours by its own curve.

use alloc::string::String;
use alloc::vec::Vec;
use core::f64::consts::PI;

use super::rounded;
use crate::formats::Entry;
use crate::paint::hsv::{HUES, from_hsv, to_hsv};
use crate::{Color, Error, Palette, Result, math, text};

/// The first line of every file. Fixed by the format.
const MAGIC: &str = "GIMP Gradient";
/// The number of colours at which a gradient is sampled, by choice. It is odd, so that one lies in
/// the middle.
const COLORS: u32 = 1025;
/// The least distance of a midpoint from its segment's ends, as a share of the segment. It is a
/// margin by choice, which keeps the curves finite.
const LEAST_SHARE: f64 = 1e-10;

/// Reads a `.ggr` file, with all its curves and its blending in RGB or HSV, as 1,025 colours.
///
/// # Errors
/// If the bytes are not text, or are no such gradient. The error names the line.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias("GIMP"))]
pub fn ggr(bytes: &[u8]) -> Result<Entry<Palette>> {
    read_text(&text::decode(bytes)?)
}

#[inline]
pub(crate) fn resembles(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').trim_start().starts_with(MAGIC)
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Entry<Palette>> {
    if !resembles(text) {
        return Err(Error::parse(1, 1, "expected `GIMP Gradient`"));
    }
    let mut lines =
        text::lines(text).filter(|(_, line)| !line.trim().is_empty()).skip(1).peekable();
    let name = lines.peek().and_then(|(_, line)| text::after(line.trim(), "Name:")).map(str::trim);
    if name.is_some() {
        lines.next();
    }
    let (number, line) = lines.next().unwrap_or((2, ""));
    let count = line.trim().parse::<usize>().ok().filter(|&count| count > 0);
    let count = count.ok_or_else(|| Error::parse(number, 1, "expected the number of segments"))?;

    let mut warnings = Vec::new();
    let mut segments = Vec::new();
    for line in lines.take(count) {
        segments.push(Segment::read(line, segments.last(), &mut warnings)?);
    }
    if segments.len() < count {
        let message = alloc::format!("the file has {} of its {count} segments", segments.len());
        return Err(Error::parse(number, 1, message));
    }

    let color = |index: u32| {
        let position = f64::from(index) / f64::from(COLORS - 1);
        let before = segments.partition_point(|segment| segment.right < position);
        segments[before.min(count - 1)].color_at(position)
    };
    let palette = Palette::new((0..COLORS).map(color).collect::<Vec<_>>());
    Ok(Entry::new(name.unwrap_or_default().into(), 1, palette, warnings))
}

struct Segment {
    left: f64,
    /// The position at which the two colours are mixed evenly.
    middle: f64,
    right: f64,
    /// The red, green, blue and opacity at the left end and at the right, each from 0 to 255.
    colors: [[f64; 4]; 2],
    curve: Curve,
    space: ColorSpace,
}

/// The blending function, in the order of the format's codes.
#[derive(Clone, Copy)]
enum Curve {
    Linear,
    Power,
    Sine,
    SphereRising,
    SphereFalling,
    Step,
}

/// The space in which colours are blended, in the order of the format's codes.
#[derive(Clone, Copy)]
enum ColorSpace {
    Rgb,
    RisingHue,
    FallingHue,
}

impl Segment {
    /// Reads a line of three positions, two colours and up to four codes.
    #[cfg_attr(not(debug_assertions), inline)]
    fn read(
        line: (usize, &str),
        before: Option<&Self>,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        use {ColorSpace::*, Curve::*};
        let words: Vec<&str> = line.1.split_whitespace().collect();
        let mut numbers = Vec::new();
        for &word in &words {
            // Old versions wrote the decimal comma of the user's language.
            let number = word.replace(',', ".").parse::<f64>().ok().filter(|it| it.is_finite());
            numbers.push(number.ok_or_else(|| text::fault(line, word, "expected a number"))?);
        }
        let [left, middle, right, r0, g0, b0, a0, r1, g1, b1, a1, ref codes @ ..] = numbers[..]
        else {
            return Err(Error::parse(line.0, 1, "expected three positions and two colours"));
        };
        if right < left || before.is_some_and(|before| right < before.right) {
            return Err(text::fault(line, words[2], "the segments must run from left to right"));
        }
        // A code that is left out is 0.
        let code = |index: usize, count: u8, message: &str| match codes.get(index) {
            None => Ok(0),
            Some(&code) => (0..count).position(|known| f64::from(known) == code).ok_or_else(|| {
                text::fault(line, words[words.len() - codes.len() + index], message)
            }),
        };
        let curve = code(0, 6, "expected a blending function from 0 to 5")?;
        let space = code(1, 3, "expected a colouring type from 0 to 2")?;
        if codes.iter().skip(2).any(|&code| code != 0.0) && warnings.is_empty() {
            let note = "GIMP's foreground or background colour is replaced by the stored one";
            warnings.push(alloc::format!("line {}: {note}", line.0));
        }
        let levels = |shares: [f64; 4]| shares.map(|share| 255.0 * share.clamp(0.0, 1.0));
        Ok(Self {
            left,
            middle,
            right,
            colors: [levels([r0, g0, b0, a0]), levels([r1, g1, b1, a1])],
            curve: [Linear, Power, Sine, SphereRising, SphereFalling, Step][curve],
            space: [Rgb, RisingHue, FallingHue][space],
        })
    }

    /// Returns the right colour's share of the mix at a position.
    #[cfg_attr(not(debug_assertions), inline)]
    fn share_at(&self, position: f64) -> f64 {
        let width = self.right - self.left;
        let within = |position: f64| if width > 0.0 { (position - self.left) / width } else { 0.5 };
        let t = within(position).clamp(0.0, 1.0);
        let middle = within(self.middle).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        let linear = match t <= middle {
            true => 0.5 * t / middle,
            false => 1.0 - 0.5 * (1.0 - t) / (1.0 - middle),
        };
        match self.curve {
            Curve::Linear => linear,
            Curve::Power => libm::pow(t, -1.0 / libm::log2(middle)),
            Curve::Sine => (1.0 - libm::cos(PI * linear)) / 2.0,
            Curve::SphereRising => math::sqrt(linear * (2.0 - linear)),
            Curve::SphereFalling => 1.0 - math::sqrt(1.0 - linear * linear),
            Curve::Step => f64::from(t >= middle),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn color_at(&self, position: f64) -> Color {
        let share = self.share_at(position);
        let mix = |from: f64, to: f64| from + share * (to - from);
        let [left, right] = self.colors;
        let [from, to] = self.colors.map(to_hsv);
        // Between equal hues, the way leads once round the wheel.
        let rise = to[0] - from[0] - HUES * math::floor((to[0] - from[0]) / HUES);
        let turn = match self.space {
            ColorSpace::Rgb => return rounded([0, 1, 2, 3].map(|at| mix(left[at], right[at]))),
            ColorSpace::RisingHue if rise > 0.0 => rise,
            ColorSpace::RisingHue => HUES,
            ColorSpace::FallingHue => rise - HUES,
        };
        let hsv = [from[0] + share * turn, mix(from[1], to[1]), mix(from[2], to[2])];
        let [r, g, b, _] = from_hsv(hsv);
        rounded([r, g, b, mix(left[3], right[3])])
    }
}
