//! Hue, saturation and value, for colours whose red, green, blue and opacity run from 0 to 255.

/// The hues in a whole turn. Derived: one lies between each primary colour and the next secondary.
pub(crate) const HUES: f64 = 6.0;

/// Converts a colour to hue, saturation and value. The hue is in sixths of a turn.
#[inline]
pub(crate) fn to_hsv([r, g, b, _]: [f64; 4]) -> [f64; 3] {
    let value = r.max(g).max(b);
    let range = r.max(g).max(b) - r.min(g).min(b);
    let (base, lean) = if r == value {
        (0.0, g - b)
    } else if g == value {
        (2.0, b - r)
    } else {
        (4.0, r - g)
    };
    if range > 0.0 { [base + lean / range, range / value, value] } else { [0.0, 0.0, value] }
}

/// Converts a hue, a saturation and a value to an opaque colour.
#[inline]
pub(crate) fn from_hsv([hue, saturation, value]: [f64; 3]) -> [f64; 4] {
    let channel = |phase: f64| {
        let k = phase + hue - HUES * libm::floor((phase + hue) / HUES);
        let level = value * (1.0 - saturation * k.min(4.0 - k).clamp(0.0, 1.0));
        if level > 0.0 { level.min(255.0) } else { 0.0 }
    };
    [channel(5.0), channel(3.0), channel(1.0), 255.0]
}
