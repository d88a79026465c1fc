//! The keys that turn, stretch and flip a file's view.

use alloc::format;
use alloc::string::String;
use core::ops::RangeInclusive;

use super::keys::Keys;
use crate::deep::{Location, Stretch};
use crate::{Point, Result};

/// The `Ratio` of an old file that has no stretch. Fixed by the format.
const EVEN_RATIO: f64 = 360.0;
/// The ratios that are taken to mean no stretch, since `Ratio` drifts as the program's window is
/// resized. A limit by choice: a factor of 2 either way.
const WINDOW_RATIOS: RangeInclusive<f64> = 180.0..=720.0;

/// Gives a location the file's rotation, stretch and flip.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(keys: Keys<'_>, location: Location) -> Result<Location> {
    let is_flipped = keys.number("ImagPointsUp")?.is_none_or(|up| up == 0.0);
    let mut location = location.with_flipped(is_flipped);
    let sense = sense(&location);

    if keys.is_old() {
        location = keys.apply("Rotate", location, |location, radians| {
            location.with_rotation(0.0 - sense * radians)
        })?;
        return keys.apply("Ratio", location, |location, ratio| {
            if WINDOW_RATIOS.contains(&ratio) {
                return Ok(location);
            }
            // Only the width was stretched, so the view's area changed as well.
            let factor = libm::sqrt(EVEN_RATIO / ratio);
            let stretch = Stretch { factor, angle: location.rotation() };
            location.with_stretch(stretch)?.zoomed(factor.recip(), Point::new(1.0, 1.0), (2, 2))
        });
    }

    location = keys.apply("RotateAngle", location, |location, degrees| {
        location.with_rotation(sense * radians(degrees))
    })?;
    location = keys.apply("StretchAmount", location, |location, amount| {
        location.with_stretch(Stretch { factor: libm::exp2(amount), angle: 0.0 })
    })?;
    let factor = location.stretch().factor;
    keys.apply("StretchAngle", location, |location, degrees| match factor == 1.0 {
        true => Ok(location),
        false => location.with_stretch(Stretch { factor, angle: sense * radians(degrees) }),
    })
}

/// Writes a location's rotation, stretch and flip as lines of a file.
pub(super) fn lines(location: &Location) -> String {
    let mut text = format!("ImagPointsUp: {}\r\n", u8::from(!location.is_flipped()));
    let Stretch { factor, angle } = location.stretch();
    if location.rotation() != 0.0 || factor != 1.0 {
        let degrees = |angle: f64| {
            let angle = 0.0 + sense(location) * angle;
            shortest(angle.to_degrees() % 360.0, radians, angle)
        };
        let amount = shortest(libm::log2(factor), libm::exp2, factor);
        text += &format!("RotateAngle: {}\r\n", degrees(location.rotation()));
        text += &format!("StretchAngle: {}\r\nStretchAmount: {amount}\r\n", degrees(angle));
    }
    text
}

/// Returns the sign of a file's angles, which are measured before its imaginary axis is turned up.
fn sense(location: &Location) -> f64 {
    if location.is_flipped() { 1.0 } else { -1.0 }
}

fn radians(degrees: f64) -> f64 {
    (degrees % 360.0).to_radians()
}

/// Returns the number near `guess` with the fewest digits that `read` turns back into exactly
/// `value`, or `guess` if there is none.
fn shortest(guess: f64, read: fn(f64) -> f64, value: f64) -> f64 {
    let rounded = (0..f64::DIGITS as usize).filter_map(|n| format!("{guess:.n$e}").parse().ok());
    let mut candidates = rounded.chain([guess, guess.next_up(), guess.next_down()]);
    candidates.find(|&number| read(number) == value).unwrap_or(guess)
}
