//! The settings of a flame that bear only on animation.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keyframe {
    pub(crate) time: f64,
    pub(crate) shutter: f64,
    /// Whether interpolation to the next key frame follows a Catmull-Rom spline through its
    /// neighbours too.
    pub(crate) is_smooth: bool,
    /// Whether affine maps are interpolated by angle and log length (flam3's `log`), and not
    /// coefficient by coefficient.
    pub(crate) is_polar: bool,
    pub(crate) palette_interpolation: PaletteInterpolation,
}

impl Keyframe {
    pub(crate) const DEFAULT: Self = Self {
        time: 0.0,
        shutter: 1.0,
        is_smooth: false,
        is_polar: true,
        palette_interpolation: PaletteInterpolation::HsvCircular,
    };
}

/// The way in which one palette becomes another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    not(any(feature = "flam3", feature = "serde")),
    expect(dead_code, reason = "only files give the others")
)]
pub(crate) enum PaletteInterpolation {
    /// Interpolation of hue, saturation and value, the shorter way round the hues.
    HsvCircular,
    /// Interpolation of hue, saturation and value, never through red.
    Hsv,
    /// Interpolation of red, green and blue.
    Rgb,
    /// A wipe: the second palette takes over, entry by entry.
    Sweep,
}

/// Key frame settings bear only on motion, and so not on whether two flames are equal.
impl PartialEq for Keyframe {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
