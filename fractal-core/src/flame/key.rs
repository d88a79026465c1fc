//! What a flame says of its part in a motion.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    pub(crate) time: f64,
    pub(crate) shutter: f64,
    /// Whether the way to the next key is a spline through its neighbours too.
    pub(crate) is_smooth: bool,
    /// Whether maps turn and stretch on that way, in place of moving each number straight.
    pub(crate) is_polar: bool,
    pub(crate) fade: Fade,
}

impl Key {
    pub(crate) const DEFAULT: Self =
        Self { time: 0.0, shutter: 1.0, is_smooth: false, is_polar: true, fade: Fade::NearestHue };
}

/// How one palette becomes another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "flam3"), expect(dead_code, reason = "only files give the others"))]
pub(crate) enum Fade {
    /// By hue, saturation and value, the shorter way round.
    NearestHue,
    /// The same, but never through red.
    Hue,
    Rgb,
    /// The second takes over, entry by entry.
    Sweep,
}

/// A key bears only on motion, and so not on whether two flames are equal.
impl PartialEq for Key {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
