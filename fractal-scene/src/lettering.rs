//! Labels that suit their picture: its scale, the colour behind them, and a plotter's pen.

use fractal_core::{Color, Label, Stroke, Surface};
use fractal_svg::Paper;

use crate::Result;
use crate::sheet::Sheet;
use crate::shot::Shot;

/// The width of the pen, as a share of a capital's height. A choice.
const WEIGHT: f64 = 0.13;
/// The least ratio of contrast between text and its ground. Fixed by WCAG's level AA.
const LEAST_CONTRAST: f64 = 4.5;
/// The least height of a plotted capital, in widths of the pen. Tuned: an e is then still open.
const LEAST_PENS: f64 = 6.0;
/// The most that a label grows to suit a pen. Tuned: the diagrams have that much room.
const MOST_GROWTH: f64 = 1.3;

/// Writes a label whose capitals are `height` high in the plane, so that it zooms with its figure.
///
/// In a plot, a label grows if the pen would blot it, and is left out if it has no room to.
pub(crate) fn write(
    sheet: &mut Sheet<'_>,
    shot: &Shot<'_>,
    label: Label,
    height: f64,
    color: Color,
) -> Result<()> {
    let size = height / sheet.viewport().pixel_size();
    let least = match shot.settings.paper() {
        Some(_) => LEAST_PENS * shot.settings.number("pen") / Paper::PIXEL,
        None => 0.0,
    };
    if least > MOST_GROWTH * size {
        sheet.has_lost_labels = true;
        return Ok(());
    }
    let size = size.max(least).min(Stroke::MAX_WIDTH);
    sheet.label([label.with_size(size)], Stroke::new(color, WEIGHT * size))
}

/// Returns `color`, made as much lighter or darker as it must be to be read on `ground`. What lies
/// behind a clear ground is not known, so there it stays as it is.
pub(crate) fn legible(color: Color, ground: Color) -> Color {
    const STEPS: u32 = 10;
    if ground.a == 0 {
        return color;
    }
    let extreme = black_or_white(ground);
    (0..STEPS)
        .map(|step| color.lerp(extreme, f64::from(step) / f64::from(STEPS)))
        .find(|&shade| contrast(shade, ground) >= LEAST_CONTRAST)
        .unwrap_or(extreme)
}

/// Returns whichever of black and white stands out more on `ground`.
pub(crate) fn black_or_white(ground: Color) -> Color {
    let is_light = contrast(Color::BLACK, ground) > contrast(Color::WHITE, ground);
    if is_light { Color::BLACK } else { Color::WHITE }
}

/// Returns WCAG's ratio of contrast, which is from 1 to 21.
fn contrast(first: Color, second: Color) -> f64 {
    let [first, second] = [first, second].map(|color| luminance(color) + 0.05);
    first.max(second) / first.min(second)
}

/// Returns the relative luminance of an sRGB colour.
fn luminance(color: Color) -> f64 {
    let [red, green, blue] =
        [color.r, color.g, color.b].map(|level| match f64::from(level) / 255.0 {
            dark @ ..=0.04045 => dark / 12.92,
            level => libm::pow((level + 0.055) / 1.055, 2.4),
        });
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}
