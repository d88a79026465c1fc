use super::decimal::Decimal;
use crate::{Error, Result, error};

/// A place in the Mandelbrot set: a centre, a zoom and an iteration limit. The view is 4 / zoom high.
#[derive(Clone, Debug, PartialEq)]
pub struct Location {
    pub(super) center: [Decimal; 2],
    pub(super) zoom: Decimal,
    limit: u32,
    rotation: f64,
    is_flipped: bool,
}

impl Location {
    /// The most characters in a number, and the largest exponent.
    pub const MAX_DIGITS: usize = 200_000;
    /// The power of ten of the deepest zoom.
    pub const MAX_ZOOM_EXPONENT: u32 = 100_000;
    /// The greatest limit. The reference orbit takes 31 bytes for each step, and twice that at −2.
    pub const MAX_LIMIT: u32 = 100_000_000;

    /// The place with this real part, imaginary part and zoom, and a limit of 10,000.
    ///
    /// # Errors
    /// If a number is malformed or past a limit, the centre is past 1e6, or the zoom is under 1e-6.
    pub fn new(re: &str, im: &str, zoom: &str) -> Result<Self> {
        let part = |name, text| Decimal::parse(name, text)?.within(name, 6);
        let center = [part("the real part", re)?, part("the imaginary part", im)?];
        Ok(Self { center, zoom: checked(zoom)?, limit: 10_000, rotation: 0.0, is_flipped: false })
    }

    /// Sets the zoom.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_zoom(self, zoom: &str) -> Result<Self> {
        Ok(Self { zoom: checked(zoom)?, ..self })
    }

    /// Sets the zoom to 10 to this power, as for the frames of a film.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_zoom_exponent(self, exponent: f64) -> Result<Self> {
        let whole = libm::floor(error::finite("the zoom's exponent", exponent)?);
        self.with_zoom(&alloc::format!("{}e{whole}", libm::exp10(exponent - whole)))
    }

    /// Sets the number of steps after which an orbit counts as never escaping. Work on a location
    /// fails at once if that is past [`MAX_LIMIT`](Self::MAX_LIMIT).
    #[must_use]
    pub fn with_limit(self, limit: u32) -> Self {
        Self { limit, ..self }
    }

    /// Turns the window anticlockwise in the complex plane, as a [`Viewport`](crate::Viewport) does.
    ///
    /// # Errors
    /// If `angle` is not finite.
    pub fn with_rotation(self, angle: f64) -> Result<Self> {
        Ok(Self { rotation: error::finite("the rotation", angle)?, ..self })
    }

    /// Sets whether the imaginary axis points down, as it does in most `.kfr` files.
    #[must_use]
    pub fn with_flipped(self, is_flipped: bool) -> Self {
        Self { is_flipped, ..self }
    }

    /// The real part of its centre, as it was written.
    pub fn re(&self) -> &str {
        &self.center[0].text
    }

    /// The imaginary part.
    pub fn im(&self) -> &str {
        &self.center[1].text
    }

    /// The zoom, as it was written.
    pub fn zoom(&self) -> &str {
        &self.zoom.text
    }

    /// The power of ten that the zoom is.
    pub fn zoom_exponent(&self) -> f64 {
        self.zoom.log10()
    }

    /// The iteration limit.
    pub fn limit(&self) -> u32 {
        self.limit
    }

    /// The angle by which the window is turned.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// Whether the imaginary axis points down.
    pub fn is_flipped(&self) -> bool {
        self.is_flipped
    }

    pub(crate) fn checked_limit(&self) -> Result<u32> {
        error::at_most("the iteration limit", self.limit, Self::MAX_LIMIT)
    }
}

fn checked(text: &str) -> Result<Decimal> {
    let zoom = Decimal::parse("the zoom", text)?.within("the zoom", Location::MAX_ZOOM_EXPONENT)?;
    match zoom.is_positive() && zoom.log10() >= -6.0 {
        true => Ok(zoom),
        false => Err(Error::invalid("the zoom", text, "above 0, and at least 1e-6")),
    }
}
