//! The Weierstrass function, which is continuous everywhere and differentiable nowhere.
//!
//! W(x) = Σ aⁿ cos(bⁿπx), for 0 < a < 1 and ab > 1. Its graph has dimension 2 + ln a / ln b.
//!
//! ```
//! use fractal_core::weierstrass::Weierstrass;
//!
//! let w = Weierstrass::new(0.5, 3.0)?;
//! assert!((w.at(0.0) - 2.0).abs() < 1e-14 && (w.at(1.0) + 2.0).abs() < 1e-14);
//! assert_eq!(w.graph(-1.0..=1.0, 1000)?.len(), 1000);
//! # Ok::<(), fractal_core::Error>(())
//! ```

use core::f64::consts::PI;
use core::ops::{Range, RangeInclusive};

use crate::indexed::indexed_iterator;
use crate::{Point, Result, Segment, error};

/// The Weierstrass function for one amplitude ratio a and frequency ratio b.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weierstrass {
    a: f64,
    b: f64,
}

impl Weierstrass {
    /// Returns the function in which each term has `a` times the amplitude and `b` times the
    /// frequency of the last.
    ///
    /// # Errors
    /// Unless 0 < a ≤ 0.999 and 1 < ab, with b at most 10⁹.
    pub fn new(a: f64, b: f64) -> Result<Self> {
        error::at_most("the amplitude ratio a", error::ratio("the amplitude ratio a", a)?, 0.999)?;
        error::at_most("the frequency ratio b", error::finite("the frequency ratio b", b)?, 1e9)?;
        error::require("a times b", a * b, a * b > 1.0, "above 1")?;
        Ok(Self { a, b })
    }

    /// Returns a, the ratio of the amplitudes of successive terms.
    #[inline]
    pub const fn amplitude_ratio(&self) -> f64 {
        self.a
    }

    /// Returns b, the ratio of the frequencies of successive terms.
    #[inline]
    pub const fn frequency_ratio(&self) -> f64 {
        self.b
    }

    /// Returns W(x), summed until the terms are below rounding. It is NaN if `x` is not finite.
    ///
    /// For an integer b every phase is exact. For any other, the terms that are finer than `f64`
    /// resolves at `x` have their true amplitude, but not their true phase.
    pub fn at(&self, x: f64) -> f64 {
        let Self { a, b } = *self;
        let integer_b = (b == libm::trunc(b)).then_some(b as u128);
        let mut sum = 0.0;
        let mut amplitude = 1.0;
        let mut phase = x.abs();
        // The phase in fixed point with 127 bits of fraction, which wraps at 2 just as the cosine
        // does.
        let mut exact: Option<u128> = None;
        while amplitude > f64::EPSILON / 4.0 {
            // Derived: above 1e-20, which is over 2⁻⁶⁷, all 53 bits of the phase fit that fraction.
            if exact.is_none() && integer_b.is_some() && phase > 1e-20 && phase.is_finite() {
                exact = Some(libm::scalbn(libm::fmod(phase, 2.0), 127) as u128);
            }
            let turn =
                exact.map_or_else(|| libm::fmod(phase, 2.0), |p| libm::scalbn(p as f64, -127));
            sum += amplitude * libm::cos(PI * turn);
            exact = exact.zip(integer_b).map(|(phase, b)| phase.wrapping_mul(b));
            // Derived: b is at most 1e9, so a phase under 1e290 cannot overflow.
            phase = if phase < 1e290 { phase * b } else { libm::sqrt(phase) };
            amplitude *= a;
        }
        sum
    }

    /// Returns the dimension of the function's graph.
    pub fn dimension(&self) -> f64 {
        2.0 + libm::log(self.a) / libm::log(self.b)
    }

    /// Returns the function's graph over `span`, as `count` joined segments of equal width.
    ///
    /// # Errors
    /// If an end of `span` is not finite.
    pub fn graph(&self, span: RangeInclusive<f64>, count: usize) -> Result<Graph> {
        let (from, to) = span.into_inner();
        error::finite("the width of the graph", to - from)?;
        Ok(Graph { range: 0..count, function: *self, from, to, count, last_end: None })
    }
}

/// The segments of a Weierstrass function's graph. A step costs one value of the function.
#[derive(Clone, Debug)]
pub struct Graph {
    range: Range<usize>,
    function: Weierstrass,
    from: f64,
    to: f64,
    count: usize,
    /// The index and the point at which the last segment ended.
    last_end: Option<(usize, Point)>,
}

impl Graph {
    fn point(&self, index: usize) -> Point {
        let t = index as f64 / self.count as f64;
        let x = self.from * (1.0 - t) + self.to * t;
        Point::new(x, self.function.at(x))
    }

    fn item(&mut self, index: usize) -> Segment {
        let known = self.last_end.filter(|last_end| last_end.0 == index);
        let start = known.map_or_else(|| self.point(index), |last_end| last_end.1);
        let end = self.point(index + 1);
        self.last_end = Some((index + 1, end));
        Segment::new(start, end)
    }
}

indexed_iterator!([] Graph => Segment);
