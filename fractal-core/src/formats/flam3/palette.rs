//! The five ways in which a flame gives its colours.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::element::Element;
use super::tree;
use crate::Result;
use crate::flame::ColorMap;
use crate::paint::hsv::{from_hsv, to_hsv};
use crate::sync::Arc;

/// A colour's red, green, blue and alpha, each from 0 to 255.
type Rgba = [f64; 4];

/// The numbered palettes of a `flam3-palettes.xml`.
pub(super) struct Library(BTreeMap<i64, Vec<Rgba>>);

impl Library {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(text: &str) -> Result<Self> {
        let read = |palette: Element<'_>| {
            Ok((palette.number("number")?.unwrap_or(-1.0) as i64, data(palette)?))
        };
        let mut palettes = BTreeMap::new();
        tree::each(text, &["palette"], &mut |tree| {
            let (number, colors) = tree.parse(read)?;
            palettes.insert(number, colors);
            Ok(())
        })?;
        Ok(Self(palettes))
    }
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(flame: Element<'_>, library: Option<&Library>) -> Result<Option<ColorMap>> {
    // The hue, saturation and value of a numbered palette, turned round the colour wheel.
    let numbered = |element: Element<'_>, index: &str, hue: &str| {
        let number = element.number(index)?.unwrap_or(0.0);
        let turn = element.number(hue)?.unwrap_or(0.0);
        let fault =
            |why| element.fault(index, format_args!("palette {number} {why} flam3-palettes.xml"));
        let library = library.ok_or_else(|| fault("needs your own copy of flam3's"))?;
        let colors = library.0.get(&(number as i64)).ok_or_else(|| fault("is not in"))?;
        Ok(colors
            .iter()
            .map(|&color| to_hsv(color))
            .map(|[h, s, v]| [h + 6.0 * turn, s, v])
            .collect::<Vec<_>>())
    };
    let mut known = BTreeMap::new();
    for (tag, child) in flame.children() {
        match tag {
            "color" => known.extend([color(child)?]),
            "colors" => known.extend((0..256).zip(data(child)?)),
            "palette" if child.text("index0").is_some() => {
                let blend = child.number("blend")?.unwrap_or(0.5);
                let pairs = numbered(child, "index0", "hue0")?
                    .into_iter()
                    .zip(numbered(child, "index1", "hue1")?);
                let mixed = |(a, b): ([f64; 3], [f64; 3])| {
                    let [a, b] = [a, b].map(|[h, s, v]| [h - 6.0 * libm::floor(h / 6.0), s, v]);
                    let turn = b[0] - a[0] - 6.0 * libm::round((b[0] - a[0]) / 6.0);
                    from_hsv([
                        a[0] + blend * turn,
                        a[1] + blend * (b[1] - a[1]),
                        a[2] + blend * (b[2] - a[2]),
                    ])
                };
                known.extend((0..256).zip(pairs.map(mixed)));
            }
            "palette" => {
                let text = child.content();
                let width = if child.text("format") == Some("RGBA") { 4 } else { 3 };
                let level = |c: &[f64]| [c[0], c[1], c[2], c.get(3).copied().unwrap_or(255.0)];
                known.extend((0..256).zip(hex(child, text, width)?.chunks(width).map(level)));
            }
            _ => {}
        }
    }
    if flame.number("palette")?.is_some_and(|number| number >= 0.0) {
        known =
            (0..256).zip(numbered(flame, "palette", "hue")?.into_iter().map(from_hsv)).collect();
    }
    Ok(filled(&known))
}

/// Returns the 256 colours, interpolated between the `known` ones and round the end.
#[cfg_attr(not(debug_assertions), inline)]
fn filled(known: &BTreeMap<i32, Rgba>) -> Option<ColorMap> {
    let (first, last) = (known.first_key_value()?, known.last_key_value()?);
    Some(ColorMap(Arc::new(core::array::from_fn(|index| {
        let index = index as i32;
        let (from, low) =
            known.range(..=index).next_back().map_or((last.0 - 256, last.1), |(at, c)| (*at, c));
        let (to, high) =
            known.range(index + 1..).next().map_or((first.0 + 256, first.1), |(at, c)| (*at, c));
        let share = f64::from(index - from) / f64::from(to - from);
        [0, 1, 2, 3].map(|channel| low[channel] + share * (high[channel] - low[channel]))
    }))))
}

#[cfg_attr(not(debug_assertions), inline)]
fn color(element: Element<'_>) -> Result<(i32, Rgba)> {
    let index = element.number("index")?.filter(|index| (0.0..256.0).contains(index));
    let index =
        index.ok_or_else(|| element.fault("index", "a colour needs an index from 0 to 255"))?;
    let plain = element.numbers("rgb")?.map(|[r, g, b]| [r, g, b, 255.0]);
    let [r, g, b, a] = plain
        .or(element.numbers("rgba")?)
        .ok_or_else(|| element.fault("", "a colour needs rgb"))?;
    let a = element.number("a")?.unwrap_or(a).clamp(0.0, 255.0);
    let [r, g, b] = [r, g, b].map(|level| (level * (a / 255.0)).clamp(0.0, 255.0));
    Ok((index as i32, [r, g, b, a]))
}

/// Reads the colours of a `data` attribute, each as `00RRGGBB`.
#[cfg_attr(not(debug_assertions), inline)]
fn data(element: Element<'_>) -> Result<Vec<Rgba>> {
    let levels = hex(element, element.text("data").unwrap_or_default(), 4)?;
    Ok(levels.chunks(4).map(|c| [c[1], c[2], c[3], 255.0]).collect())
}

/// Decodes the hexadecimal bytes of colours that are `width` bytes each.
#[cfg_attr(not(debug_assertions), inline)]
fn hex(element: Element<'_>, text: &str, width: usize) -> Result<Vec<f64>> {
    let digits: Option<Vec<u32>> =
        text.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_digit(16)).collect();
    let digits = digits.filter(|digits| digits.len() % (2 * width) == 0);
    let digits = digits.ok_or_else(|| {
        element.fault("data", format_args!("each colour must be {} hex digits", 2 * width))
    })?;
    Ok(digits.chunks(2).map(|pair| f64::from(16 * pair[0] + pair[1])).collect())
}
