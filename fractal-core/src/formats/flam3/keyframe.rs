//! The attributes of a `<flame>` that bear only on animation. A still picture needs none, so none
//! is ever an error.

use alloc::format;
use alloc::string::String;

use super::element::Element;
use crate::flame::{Keyframe, PaletteInterpolation};

const PALETTE_INTERPOLATIONS: [(&str, PaletteInterpolation); 4] = [
    ("hsv_circular", PaletteInterpolation::HsvCircular),
    ("hsv", PaletteInterpolation::Hsv),
    ("rgb", PaletteInterpolation::Rgb),
    ("sweep", PaletteInterpolation::Sweep),
];

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(flame: Element<'_>) -> Keyframe {
    let number = |name| flame.number(name).ok().flatten().filter(|number| number.is_finite());
    let is_sharp = number("temporal_samples").is_some_and(|samples| samples <= 1.0);
    let shutter = number("temporal_filter_width").unwrap_or(Keyframe::DEFAULT.shutter).abs();
    let palette_interpolation = PALETTE_INTERPOLATIONS
        .iter()
        .find(|(name, _)| flame.text("palette_interpolation") == Some(name));
    let kind = flame.text("interpolation_type").or(flame.text("interpolation_space"));
    Keyframe {
        time: number("time").unwrap_or(Keyframe::DEFAULT.time),
        shutter: if is_sharp { 0.0 } else { shutter },
        is_smooth: flame.text("interpolation") == Some("smooth"),
        is_polar: !matches!(kind, Some("linear" | "old" | "older")),
        palette_interpolation: palette_interpolation
            .map_or(Keyframe::DEFAULT.palette_interpolation, |&(_, palette_interpolation)| {
                palette_interpolation
            }),
    }
}

pub(super) fn write(
    Keyframe { time, shutter, is_smooth, is_polar, palette_interpolation }: Keyframe,
) -> String {
    let path = if is_smooth { "smooth" } else { "linear" };
    let kind = if is_polar { "log" } else { "linear" };
    let palette_interpolation = PALETTE_INTERPOLATIONS
        .iter()
        .find(|known| known.1 == palette_interpolation)
        .map_or("", |known| known.0);
    format!(
        " time=\"{time}\" temporal_filter_width=\"{shutter}\" interpolation=\"{path}\" \
         interpolation_type=\"{kind}\" palette_interpolation=\"{palette_interpolation}\""
    )
}
