//! The attributes of a `<flame>` that bear only on motion. A still needs none, so none is ever an error.

use alloc::format;
use alloc::string::String;

use super::element::Element;
use crate::flame::{Fade, Key};

const FADES: [(&str, Fade); 4] = [
    ("hsv_circular", Fade::NearestHue),
    ("hsv", Fade::Hue),
    ("rgb", Fade::Rgb),
    ("sweep", Fade::Sweep),
];

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(flame: Element<'_>) -> Key {
    let number = |name| flame.number(name).ok().flatten().filter(|number| number.is_finite());
    let is_sharp = number("temporal_samples").is_some_and(|samples| samples <= 1.0);
    let shutter = number("temporal_filter_width").unwrap_or(Key::DEFAULT.shutter).abs();
    let fade = FADES.iter().find(|(name, _)| flame.text("palette_interpolation") == Some(name));
    let kind = flame.text("interpolation_type").or(flame.text("interpolation_space"));
    Key {
        time: number("time").unwrap_or(Key::DEFAULT.time),
        shutter: if is_sharp { 0.0 } else { shutter },
        is_smooth: flame.text("interpolation") == Some("smooth"),
        is_polar: !matches!(kind, Some("linear" | "old" | "older")),
        fade: fade.map_or(Key::DEFAULT.fade, |&(_, fade)| fade),
    }
}

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn write(Key { time, shutter, is_smooth, is_polar, fade }: Key) -> String {
    let path = if is_smooth { "smooth" } else { "linear" };
    let kind = if is_polar { "log" } else { "linear" };
    let fade = FADES.iter().find(|known| known.1 == fade).map_or("", |known| known.0);
    format!(
        " time=\"{time}\" temporal_filter_width=\"{shutter}\" interpolation=\"{path}\" \
         interpolation_type=\"{kind}\" palette_interpolation=\"{fade}\""
    )
}
