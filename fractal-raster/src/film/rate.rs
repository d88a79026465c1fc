use fractal_core::Error as CoreError;

use crate::Result;

/// The greatest denominator of a rate. Derived: it is enough for television's 30,000 frames in
/// 1,001 seconds.
const MAX_SECONDS: u16 = 1001;

/// A frame rate as files store it: the fraction `frames / seconds`.
#[derive(Clone, Copy)]
pub(super) struct Rate {
    pub(super) frames: u16,
    pub(super) seconds: u16,
}

impl Rate {
    /// Returns the fraction that is nearest to `frames_per_second`, in its lowest terms.
    pub(super) fn new(frames_per_second: f64) -> Result<Self> {
        if !(0.01..=1000.0).contains(&frames_per_second) {
            let expected = "from 0.01 to 1000 frames a second";
            return Err(CoreError::invalid("the frame rate", frames_per_second, expected).into());
        }
        let over = |seconds: u16| {
            let frames = (frames_per_second * f64::from(seconds)).round() as u16;
            Self { frames, seconds }
        };
        let error = |rate: Self| {
            (f64::from(rate.frames) / f64::from(rate.seconds) - frames_per_second).abs()
        };
        let nearer = |best, next| if error(next) < error(best) { next } else { best };
        Ok((2..=MAX_SECONDS).map(over).fold(over(1), nearer))
    }
}
