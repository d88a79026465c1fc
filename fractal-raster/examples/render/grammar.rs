//! L-systems.

use fractal_core::formats::Entry;
use fractal_core::lsystem::{LSystem, Mark};
use fractal_core::{Color, Palette, Rect, Viewport};

use crate::options::{Options, Outcome};
use crate::output::{self, Bar, MAX_SHAPES};
use crate::space;

/// A plant whose text gives no heading is stood up, unless it stands already by turning first.
pub(crate) fn text(options: &Options, entry: Entry<LSystem>) -> Outcome {
    let Some(mut system) = options.only(entry)? else { return Ok(()) };
    /// By this depth, nearly any system has drawn its first line.
    const SPROUTED: u32 = 3;
    let first_line = system.segments(SPROUTED).ok().and_then(|mut lines| lines.next());
    let stands =
        first_line.is_some_and(|line| line.start.x == line.end.x && line.start.y < line.end.y);
    if system.has_branches() && system.heading_degrees().is_none() && !stands {
        system = system.with_heading_degrees(90.0)?;
    }
    let is_3d = system.is_3d();
    draw(options, system, is_3d)
}

pub(crate) fn fractint(options: &Options, entries: Vec<Entry<LSystem>>) -> Outcome {
    options.choose(entries)?.map_or(Ok(()), |system| draw(options, system, false))
}

fn draw(options: &Options, mut system: LSystem, is_3d: bool) -> Outcome {
    let (_, kind) = output::target(options, &["png", "svg", "obj", "stl"])?;
    if let Some(seed) = options.seed {
        system = system.with_seed(seed);
    }
    if kind == "obj" || kind == "stl" {
        return space::mesh(options, &system);
    } else if is_3d {
        return space::picture(options, &system);
    }
    options.heed("a flat L-system", &["depth", "seed", "palette"]);
    let depth = match options.depth.or(system.depth()) {
        Some(depth) => depth,
        None => deepest_legible(&system, options.detail())?,
    };
    let mut marks = system.marks(depth)?;
    let mut count = 0;
    let mut is_colored = false;
    if marks.size_hint().0 > MAX_SHAPES {
        return Err(output::too_deep(depth));
    }
    let counted = marks.by_ref().take(MAX_SHAPES + 1).inspect(|mark| {
        count += 1;
        is_colored |= !matches!(mark, Mark::Line { color: 0, .. });
    });
    let bounds = Rect::around(Bar::new("measuring").over(MAX_SHAPES as f64, counted));
    if count > MAX_SHAPES || marks.has_stalled() {
        return Err(output::too_deep(depth));
    }
    let bounds = bounds?.ok_or_else(|| draws_nothing(depth))?;
    let (background, palette) = colors(options, is_colored)?;
    let marks = system.marks(depth)?.map(|mark| mark.painted(&palette, 1.25));
    let view = Viewport::fit(bounds, options.size())?;
    output::shapes(options, &view, background, Bar::new("drawing").over(count as f64, marks))
}

pub(crate) fn draws_nothing(depth: u32) -> String {
    format!("it draws nothing at depth {depth}: a line such as `draw: AB` says which letters do")
}

/// The background, and the colours by their numbers. Colour 0 of a .map file is the background's.
pub(crate) fn colors(options: &Options, is_colored: bool) -> Outcome<(Color, Palette)> {
    Ok(match options.palette()? {
        Some(palette) if is_colored => (palette.get(0), palette),
        Some(palette) => (palette.get(0), Palette::new([farthest(&palette)])?),
        None => (Color::WHITE, inks()?),
    })
}

/// The greatest depth at which lines are still a few pixels long, and are not too many.
fn deepest_legible(system: &LSystem, size: (u32, u32)) -> Outcome<u32> {
    let most = (size.0 as usize * size.1 as usize / 60).clamp(1000, 1 << 20);
    let mut best = None;
    for depth in 0..=32 {
        let Ok(mut marks) = system.marks(depth) else { break };
        let drawn: Vec<Mark> = marks.by_ref().take(most + 1).collect();
        if marks.has_stalled() {
            break;
        }
        let Some(bounds) = Rect::around(&drawn)? else { continue };
        let pixel = Viewport::fit(bounds, size)?.pixel_size();
        let is_speck = |mark: &&Mark| matches!(mark, Mark::Line { segment, .. } if segment.length() < 2.0 * pixel);
        let specks = drawn.iter().filter(is_speck).count();
        if best.is_some() && (drawn.len() > most || (specks > most / 4 && specks > drawn.len() / 2))
        {
            break;
        }
        best = Some(depth);
    }
    Ok(best.unwrap_or(0))
}

/// Sixteen inks for white paper, in the hues of Fractint's first sixteen colours but for green at 1.
fn inks() -> fractal_core::Result<Palette> {
    let dark = [0x1b3a6b, 0x3f9b3a, 0x1d6b34, 0x14808a, 0xa8243b, 0x862a8f, 0x8a5a1f, 0x7a7f87];
    let bright = [0x44484f, 0x2f6fde, 0x4caf3f, 0x1fa9c2, 0xe0453a, 0xcc4bc2, 0xdb9d00, 0x1b3a6b];
    Palette::new(dark.into_iter().chain(bright).map(Color::hex))
}

/// The colour that stands out most against the first.
fn farthest(palette: &Palette) -> Color {
    let light = |c: &Color| 3 * u32::from(c.r) + 6 * u32::from(c.g) + u32::from(c.b);
    let colors = palette.colors().iter().copied();
    colors.max_by_key(|color| light(color).abs_diff(light(&palette.get(0)))).unwrap_or(Color::INK)
}
