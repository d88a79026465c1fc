//! Ultra Fractal's gradients: control points on a ring, in blocks of `key=value` words.
//!
//! ```text
//! Name {
//! gradient:
//!   title="Any text" smooth=yes index=0 color=255 index=200 color=16711680
//! opacity:
//!   smooth=no index=0 opacity=255
//! }
//! ```
//!
//! A colour is red + 256·green + 65536·blue. The indices already include the `rotation`.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::rounded;
use crate::formats::Entry;
use crate::{Error, Palette, Result, error, text};

/// The number of indices round the ring. Fixed by the format.
const RING: i64 = 400;
/// The most gradients in a file. A limit by choice.
const MAX_ENTRIES: usize = 20_000;

/// Reads the gradients of a `.ugr` file, each as a loop of 400 colours.
///
/// A smooth gradient passes through its control points by a monotone cubic spline, which may differ
/// a little from Ultra Fractal's between them.
///
/// # Errors
/// If the bytes are not text, or hold no gradient or over 20,000.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias("Ultra Fractal", "Apophysis"))]
pub fn ugr(bytes: &[u8]) -> Result<Vec<Entry<Palette>>> {
    read_text(&text::decode(bytes)?)
}

/// Returns whether the first block opens with a gradient.
#[inline]
pub(crate) fn resembles(text: &str) -> bool {
    let block = text.split_once('{');
    let settings = block.and_then(|(_, rest)| text::after(rest.trim_start(), "gradient:"));
    settings.is_some_and(|settings| settings.contains("index="))
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Vec<Entry<Palette>>> {
    let mut entries = Vec::new();
    let mut open: Option<Block> = None;
    let mut is_quoted = false;
    for line in text::lines(text) {
        let mut rest = line.1;
        // A title may hold any sign, so a line with a quote opens no block.
        if let Some((name, after)) = rest.split_once('{')
            && !is_quoted
            && !name.contains(['"', ';'])
        {
            entries.extend(open.replace(Block::new(name.trim(), line.0)).map(Block::entry));
            error::at_most("the number of gradients", entries.len() + 1, MAX_ENTRIES)?;
            rest = after;
        }
        for (index, part) in rest.split('"').enumerate() {
            is_quoted ^= index > 0;
            if is_quoted {
                continue;
            }
            let (words, comment) = part.split_at(part.find(';').unwrap_or(part.len()));
            let (words, end) = words.split_at(words.find('}').unwrap_or(words.len()));
            if let Some(block) = &mut open {
                words.split_whitespace().for_each(|word| block.read(line, word));
            }
            entries.extend(open.take_if(|_| !end.is_empty()).map(Block::entry));
            if !comment.is_empty() {
                break;
            }
        }
        // Quoted text goes on to the next line only after a backslash.
        is_quoted &= line.1.trim_end().ends_with('\\');
    }
    entries.extend(open.map(Block::entry));
    if entries.is_empty() {
        return Err(Error::parse(1, 1, "expected a gradient, as `Name { gradient: … }`"));
    }
    Ok(entries)
}

/// The control points of the colour or of the opacity, by their index.
#[derive(Default)]
struct Curve {
    points: BTreeMap<i64, u32>,
    is_smooth: bool,
}

/// A gradient that is being read.
struct Block {
    name: String,
    line: usize,
    colors: Curve,
    opacities: Curve,
    is_in_opacity: bool,
    /// The index of the next control point.
    index: i64,
    fault: Option<Error>,
}

impl Block {
    #[inline]
    fn new(name: &str, line: usize) -> Self {
        Self {
            name: name.into(),
            line,
            colors: Curve::default(),
            opacities: Curve::default(),
            is_in_opacity: false,
            index: 0,
            fault: None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn read(&mut self, line: (usize, &str), word: &str) {
        let (key, value) = word.split_at(word.find('=').map_or(word.len(), |at| at + 1));
        let mut number = || {
            value.parse::<i64>().unwrap_or_else(|_| {
                self.fault
                    .get_or_insert_with(|| text::fault(line, value, "expected a whole number"));
                0
            })
        };
        match &*key.to_ascii_lowercase() {
            "gradient:" => self.is_in_opacity = false,
            "opacity:" | "alpha:" => self.is_in_opacity = true,
            "index=" => self.index = number().rem_euclid(RING),
            "color=" => _ = self.colors.points.insert(self.index, number() as u32),
            "opacity=" | "alpha=" => {
                self.opacities.points.insert(self.index, number().clamp(0, 255) as u32);
            }
            "smooth=" => {
                let curve = if self.is_in_opacity { &mut self.opacities } else { &mut self.colors };
                curve.is_smooth = value.eq_ignore_ascii_case("yes");
            }
            _ => {}
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn entry(mut self) -> Entry<Palette> {
        if self.opacities.points.is_empty() {
            self.opacities.points.insert(0, 255);
        }
        let parsed = match self.fault {
            Some(fault) => Err(fault),
            None if self.colors.points.is_empty() => {
                Err(Error::parse(self.line, 1, "the gradient has no colours"))
            }
            None => {
                let [r, g, b] = [0, 1, 2].map(|byte| self.colors.levels(byte));
                let a = self.opacities.levels(0);
                let color = |at: usize| rounded([r[at], g[at], b[at], a[at]]);
                Palette::new((0..RING as usize).map(color).collect::<Vec<_>>())
            }
        };
        Entry::new(self.name, self.line, parsed, Vec::new())
    }
}

impl Curve {
    /// Interpolates one byte of the control points' values, at each index of the ring.
    #[cfg_attr(not(debug_assertions), inline)]
    fn levels(&self, byte: usize) -> Vec<f64> {
        let points: Vec<(i64, u32)> = self.points.iter().map(|(&at, &value)| (at, value)).collect();
        let count = points.len() as i64;
        // The control points repeat with each turn of the ring.
        let point = |n: i64| {
            let (index, value) = points[n.rem_euclid(count) as usize];
            (index + RING * n.div_euclid(count), f64::from(value.to_le_bytes()[byte]))
        };
        let secant = |n: i64| (point(n + 1).1 - point(n).1) / (point(n + 1).0 - point(n).0) as f64;
        // The harmonic mean of the secants keeps a cubic Hermite spline monotone.
        let tangent = |n: i64| {
            let (before, after) = (secant(n - 1), secant(n));
            if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
        };
        let mut levels = alloc::vec![0.0; RING as usize];
        for n in 0..count {
            let ((start, level), (end, _)) = (point(n), point(n + 1));
            let slope = secant(n);
            let bends = [tangent(n) - slope, tangent(n + 1) - slope];
            for index in start..end {
                let run = (index - start) as f64;
                let t = run / (end - start) as f64;
                let bend = (1.0 - t) * ((1.0 - t) * bends[0] - t * bends[1]);
                let slope = if self.is_smooth { slope + bend } else { slope };
                levels[(index % RING) as usize] = level + run * slope;
            }
        }
        levels
    }
}
