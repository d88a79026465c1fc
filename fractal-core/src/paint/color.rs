use core::fmt;
use core::str::FromStr;

use crate::Error;

/// An sRGB colour with an opacity, which is not premultiplied.
///
/// ```
/// use fractal_core::Color;
///
/// assert_eq!("#ff8000".parse(), Ok(Color::rgb(255, 128, 0)));
/// assert_eq!(Color::hex(0xff8000).with_alpha(64).to_string(), "#ff800040");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "Colour", alias = "Rgba")]
pub struct Color {
    /// The red level.
    pub r: u8,
    /// The green level.
    pub g: u8,
    /// The blue level.
    pub b: u8,
    /// The opacity, or alpha: 255 hides what is behind.
    pub a: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// No colour at all.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);
    /// The dark blue in which shapes are drawn by default.
    pub const INK: Self = Self::hex(0x1b3a6b);

    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self::rgba(r, g, b, 255)
    }

    /// A colour with an opacity.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, r, g, b] = rgb.to_be_bytes();
        Self::rgb(r, g, b)
    }

    /// Returns this colour with the opacity `a`.
    #[must_use]
    pub const fn with_alpha(self, a: u8) -> Self {
        Self { a, ..self }
    }

    /// Returns the colour a fraction `t` of the way to `other`. As in CSS, the mix is premultiplied
    /// by opacity, so fading to a transparent colour does not tint.
    #[inline]
    #[doc(alias = "mix", alias = "blend")]
    #[must_use]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        let mix = |a: u8, b: u8, t: f64| f64::from(a) + (f64::from(b) - f64::from(a)) * t;
        let alpha = mix(self.a, other.a, t);
        let share =
            if self.a != other.a && alpha > 0.0 { t * f64::from(other.a) / alpha } else { t };
        let level = |a: u8, b: u8| (mix(a, b, share) + 0.5) as u8;
        Self::rgba(
            level(self.r, other.r),
            level(self.g, other.g),
            level(self.b, other.b),
            (alpha + 0.5) as u8,
        )
    }
}

impl From<[u8; 4]> for Color {
    #[inline]
    fn from([r, g, b, a]: [u8; 4]) -> Self {
        Self { r, g, b, a }
    }
}

impl From<Color> for [u8; 4] {
    #[inline]
    fn from(color: Color) -> Self {
        [color.r, color.g, color.b, color.a]
    }
}

/// Writes `#rrggbb`, or `#rrggbbaa` for a colour that is not opaque.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a == 255 { Ok(()) } else { write!(f, "{:02x}", self.a) }
    }
}

/// Reads `#rgb`, `#rrggbb` or `#rrggbbaa`, with or without the `#`.
impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
        match (digits.len(), number) {
            (3, Some(n)) => Ok(Self::hex(((n & 0xf00) << 8 | (n & 0xf0) << 4 | n & 0xf) * 17)),
            (6, Some(n)) => Ok(Self::hex(n)),
            (8, Some(n)) => Ok(n.to_be_bytes().into()),
            _ => Err(Error::invalid("a colour", text, "written as #rgb, #rrggbb or #rrggbbaa")),
        }
    }
}
