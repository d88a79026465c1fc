//! Finds minibrots, the small copies of a set, by Newton's method for their nuclei.
//!
//! A *nucleus* of period n is a c for which the orbit of 0 returns to 0 after n steps: zₙ(c) = 0.
//! With J for the derivative of zₙ by c, the search has four stages.
//!
//! 1. **Period detection.** A disc of c round a seed maps to about the disc zₙ + J·δc. Each n at
//!    which that holds 0 is a candidate period. This is the ball method, to first order.
//! 2. **Newton's method.** c ← c − J⁻¹zₙ is repeated, with the precision raised as digits are won.
//! 3. **Size estimate.** The derivatives along the cycle give the copy's size and skew.
//! 4. **Rejecting bulbs.** The centre of a bulb solves the same equation, and is told by its size.
//!
//! Trying only the view's centre and its first period would often end at a bulb or outside the
//! view, so the search tries many seeds and several periods for each. It iterates in arbitrary
//! precision, without perturbation.
//!
//! | file | holds |
//! |---|---|
//! | `search.rs` | the seeds, and stages 1, 2 and 4 |
//! | `critical_orbit.rs` | zₙ and J for one c, with the Newton step, the size and the skew |
//! | `big_float.rs` | the numbers in which J is kept |

mod big_float;
mod critical_orbit;
mod search;

use core::f64::consts::LOG10_2;
use core::ops::ControlFlow;

use self::critical_orbit::CriticalOrbit;
use self::search::{NUCLEUS_BITS, Search};
use super::Location;
use super::decimal::Decimal;
use crate::{Error, Result};

/// The iteration limit of a minibrot's picture, in periods. Tuned for looks: its edge is then as
/// sharp as that of the whole set at this limit.
const PERIODS: u32 = 500;
/// The height of a minibrot's picture over that of the circle that it lies in. Tuned for looks.
const MARGIN: f64 = 1.2;
/// The greatest factor of a [`Stretch`](super::Stretch). Derived from what a location accepts.
const MAX_STRETCH: f64 = 1e6;

/// A small copy of the Mandelbrot set, or its like in another [`Family`](crate::escape::Family).
///
/// At its centre the orbit of 0 comes back to 0, after as many steps as its period. To go deep,
/// find one, pan until it is out of view, zoom in, and find the next.
///
/// ```
/// use fractal_core::deep::{Location, Minibrot};
///
/// let minibrot = Minibrot::nearest(&Location::new("-1.77", "0.01", "50")?)?;
/// assert_eq!(minibrot.period(), 3);
/// assert!(minibrot.location().re().starts_with("-1.7548776662466927"));
/// assert!((10_f64.powf(minibrot.size_exponent()) - 0.019).abs() < 1e-4);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias = "nucleus", alias = "island", alias = "midget")]
#[derive(Clone, Debug, PartialEq)]
pub struct Minibrot {
    period: u32,
    size_exponent: f64,
    location: Location,
}

impl Minibrot {
    /// Finds a minibrot in the disc that fills the view's height: as a rule the one of least period,
    /// which is the largest. If it finds none there, it looks up to 256 times as far.
    ///
    /// The period is at most the location's limit. The whole set counts, with period 1, but the
    /// bulbs on a set's edge do not. The search costs about as much as ten reference orbits of one
    /// period.
    ///
    /// # Errors
    /// If none is found, the location is in a Julia set, its limit is past [`Location::MAX_LIMIT`],
    /// or the minibrot is past the deepest zoom.
    #[doc(alias = "find_period", alias = "Newton-Raphson zoom")]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn nearest(location: &Location) -> Result<Self> {
        Self::nearest_with_progress(location, |_| ControlFlow::Continue(()))
    }

    /// Finds a minibrot as [`nearest`](Self::nearest) does, and reports to `progress` many times a
    /// second. The report is the share of the centre's digits that are known, from 0 to 1, and it
    /// never falls.
    ///
    /// # Errors
    /// As [`nearest`](Self::nearest), or [`Error::Cancelled`] if `progress` breaks.
    pub fn nearest_with_progress(
        location: &Location,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        if location.julia().is_some() {
            return Err(Error::unsupported("finding a minibrot in a Julia set"));
        }
        let Some(orbit) = Search::new(location, &mut progress)?.run()? else {
            return Err(Error::invalid(
                "the view",
                format_args!("far from any minibrot of period up to {}", location.limit()),
                "near one: move closer to the edge of the set, or raise the iteration limit",
            ));
        };
        Self::framed(&orbit, location)
    }

    /// Returns the minibrot whose nucleus has this orbit, framed in a window like that of `view`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn framed(orbit: &CriticalOrbit, view: &Location) -> Result<Self> {
        let size_exponent = orbit.size() * LOG10_2;
        let decimals = ((NUCLEUS_BITS + orbit.skew()) * LOG10_2 - size_exponent) as usize;
        let bits = orbit.precision.orbit;
        let center = orbit.c.to_fixed(bits);

        // A whole set lies within this radius of 0.
        let radius = libm::exp2(1.0 / f64::from(view.family().power() - 1));
        let zoom_exponent = libm::log10(2.0 / (MARGIN * radius)) - size_exponent;
        let whole = libm::floor(zoom_exponent);
        let zoom = alloc::format!("{:.3}e{whole}", libm::exp10(zoom_exponent - whole));

        let limit = orbit.steps.saturating_mul(PERIODS).min(Location::MAX_LIMIT);
        let mut location = view.clone().with_zoom(&zoom)?.with_limit(limit);
        location.center =
            [center.x, center.y].map(|part| Decimal::from_fixed(&part, bits, decimals));
        let location = location.with_stretch(orbit.unskewing(MAX_STRETCH))?;
        Ok(Self { period: orbit.steps, size_exponent, location })
    }

    /// Returns the period: the least number of steps after which the centre's orbit is back at 0.
    pub fn period(&self) -> u32 {
        self.period
    }

    /// Returns the base-10 logarithm of the minibrot's size, where the whole set has size 1. The
    /// size of a skewed minibrot is that of a copy with the same area.
    pub fn size_exponent(&self) -> f64 {
        self.size_exponent
    }

    /// Returns the view that frames the minibrot, with a limit that suits its period and the
    /// stretch that undoes its skew. The centre is right to about 10⁻¹⁹ of its size. The family,
    /// the rotation and the flip are those of the view that was searched.
    pub fn location(&self) -> &Location {
        &self.location
    }
}
