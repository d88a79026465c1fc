//! The `.kfr` files of Kalles Fraktaler. Needs the `deep` feature.
//!
//! ```
//! use fractal_core::formats::kfr;
//!
//! let place = kfr::read(b"Re: -1.75\r\nIm: 0\r\nZoom: 1.00e050\r\nIterations: 9000\r\n")?;
//! assert_eq!((place.zoom_exponent(), place.limit(), place.is_flipped()), (50.0, 9000, true));
//! assert_eq!(kfr::read(kfr::write(&place)?.as_bytes())?, place);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use alloc::format;
use alloc::string::String;

use crate::deep::Location;
use crate::error::abridged;
use crate::{Error, Result, text};

/// The keys that change the fractal or the view, each with the one value that we draw.
const FIXED: [(&str, f64, &str); 12] = [
    ("FractalType", 0.0, "a formula other than Mandelbrot's"),
    ("Power", 2.0, "a power other than 2"),
    ("UseHybridFormula", 0.0, "a hybrid formula"),
    ("SeedR", 0.0, "a seed"),
    ("SeedI", 0.0, "a seed"),
    ("FactorAR", 1.0, "a factor"),
    ("FactorAI", 0.0, "a factor"),
    ("RotateAngle", 0.0, "a rotation"),
    ("Rotate", 0.0, "a rotation"),
    ("StretchAmount", 0.0, "a stretch"),
    ("Ratio", 360.0, "a stretch"),
    ("ExponentialMap", 0.0, "the exponential map"),
];

/// The location in a file. Its colouring is passed over.
///
/// # Errors
/// If `Re`, `Im` or `Zoom` is missing, a number is malformed or past a limit, or the file asks for
/// another formula, a rotation or a stretch.
#[cfg_attr(not(debug_assertions), inline)]
pub fn read(bytes: &[u8]) -> Result<Location> {
    let text = text::decode(bytes)?;
    let field = |key: &str| {
        let value = |line: (usize, _)| {
            Some((
                line,
                text::after(str::trim_start(line.1), key)?.trim_start().strip_prefix(':')?.trim(),
            ))
        };
        text::lines(&text).find_map(value)
    };
    let number = |key: &str| {
        let Some((line, value)) = field(key) else { return Ok(None) };
        let fault = || {
            text::fault(
                line,
                value,
                format_args!("{key} is {:?}, which is no number", abridged(value)),
            )
        };
        value.replace(',', ".").parse::<f64>().map(Some).map_err(|_| fault())
    };
    for (key, usual, what) in FIXED {
        if let Some(value) = number(key)?.filter(|&value| value != usual) {
            return Err(Error::unsupported(format_args!("{key}: {value:?} ({what})")));
        }
    }
    let [re, im, zoom] = ["Re", "Im", "Zoom"].map(|key| {
        let (line, value) =
            field(key).ok_or_else(|| Error::parse(1, 1, format_args!("there is no {key}")))?;
        // Each is tried alone, so that a fault gets its own line.
        let [re, im, zoom] =
            ["Re", "Im", "Zoom"].map(|other| if other == key { value } else { "1" });
        Location::new(re, im, zoom).map(|_| value).map_err(|error| text::fault(line, value, error))
    });
    let location =
        Location::new(re?, im?, zoom?)?.with_flipped(number("ImagPointsUp")? != Some(1.0));
    let Some((line, limit)) = field("Iterations") else { return Ok(location) };
    let fault = format_args!("Iterations must be a whole number, at most {}", Location::MAX_LIMIT);
    let found = limit.parse().ok().filter(|&limit| limit <= Location::MAX_LIMIT);
    Ok(location.with_limit(found.ok_or_else(|| text::fault(line, limit, fault))?))
}

/// A location as a file.
///
/// # Errors
/// If it is rotated, or its limit is past [`Location::MAX_LIMIT`].
pub fn write(location: &Location) -> Result<String> {
    if location.rotation() != 0.0 {
        return Err(Error::unsupported("a rotation in a .kfr file"));
    }
    let (re, im, zoom, limit) =
        (location.re(), location.im(), location.zoom(), location.checked_limit()?);
    let up = u8::from(!location.is_flipped());
    let place = format!("Re: {re}\r\nIm: {im}\r\nZoom: {zoom}\r\nIterations: {limit}\r\n");
    Ok(format!("{place}FractalType: 0\r\nPower: 2\r\nImagPointsUp: {up}\r\n"))
}
