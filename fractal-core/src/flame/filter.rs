use alloc::vec::Vec;
use core::f64::consts::PI;

/// The shape of the spatial filter, which turns the cells of a flame's histogram into pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "they go by their usual names")]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Filter {
    #[default]
    Gaussian,
    Hermite,
    Box,
    Triangle,
    Bell,
    BSpline,
    Lanczos3,
    Lanczos2,
    Mitchell,
    Blackman,
    CatRom,
    Hamming,
    Hanning,
    Quadratic,
}

impl Filter {
    /// Each shape, with the radius of its support. Fixed by flam3, whose pictures are matched.
    pub(crate) const ALL: [(Self, f64); 14] = [
        (Self::Gaussian, 1.5),
        (Self::Hermite, 1.0),
        (Self::Box, 0.5),
        (Self::Triangle, 1.0),
        (Self::Bell, 1.5),
        (Self::BSpline, 2.0),
        (Self::Lanczos3, 3.0),
        (Self::Lanczos2, 2.0),
        (Self::Mitchell, 2.0),
        (Self::Blackman, 1.0),
        (Self::CatRom, 2.0),
        (Self::Hamming, 1.0),
        (Self::Hanning, 1.0),
        (Self::Quadratic, 1.5),
    ];

    /// Returns the weights along one axis, for a `radius` in pixels that are each `cells` wide. The
    /// weights add up to 1, and are centred on the pixel. If the filter misses all cells, it is a
    /// plain mean.
    pub(super) fn taps(self, radius: f64, cells: u32) -> Vec<f64> {
        let support = Self::ALL[self as usize].1;
        let width = 2.0 * support * f64::from(cells) * radius;
        // The count has the parity of `cells`, so that the taps are centred on the pixel.
        let least_count = width as u32 + 1;
        let count = least_count + (least_count + cells) % 2;
        let width = if width > 0.0 { width } else { count.into() };
        let tap =
            |i: u32| self.at((support * (f64::from(2 * i + 1) - f64::from(count)) / width).abs());
        let total: f64 = (0..count).map(tap).sum();
        (0..count)
            .map(|i| if total.abs() > 1e-200 { tap(i) / total } else { 1.0 / f64::from(count) })
            .collect()
    }

    /// Returns the filter's value at the distance `t`, up to a constant factor.
    fn at(self, t: f64) -> f64 {
        let sinc = |t: f64| if t == 0.0 { 1.0 } else { libm::sin(PI * t) / (PI * t) };
        let cos = |turns: f64| libm::cos(turns * PI * t);
        let cube = |t: f64| t.max(0.0) * t * t;
        // The family of Mitchell and Netravali.
        let cubic = |b: f64, c: f64| match t {
            ..1.0 => {
                (6.0 - 2.0 * b)
                    + t * t * (12.0 * b + 6.0 * c - 18.0)
                    + cube(t) * (12.0 - 9.0 * b - 6.0 * c)
            }
            ..2.0 => (2.0 - t) * (2.0 - t) * (2.0 * b + 6.0 * c - t * (b + 6.0 * c)),
            _ => 0.0,
        };
        let lanczos =
            |lobes: f64| if t < lobes { sinc(t) * sinc(t / lobes) * sinc(t / lobes) } else { 0.0 };
        match self {
            Self::Gaussian => libm::exp(-2.0 * t * t),
            Self::Hermite => cubic(0.0, 0.0),
            Self::Box => f64::from(t <= 0.5),
            Self::Triangle => (1.0 - t).max(0.0),
            Self::Bell | Self::Quadratic if t < 0.5 => 0.75 - t * t,
            Self::Bell | Self::Quadratic => 0.5 * (1.5 - t).max(0.0) * (1.5 - t),
            Self::BSpline => cubic(1.0, 0.0),
            Self::Lanczos3 => lanczos(3.0),
            Self::Lanczos2 => lanczos(2.0),
            Self::Mitchell => cubic(1.0 / 3.0, 1.0 / 3.0),
            Self::Blackman => sinc(t) * (0.42 + 0.5 * cos(1.0) + 0.08 * cos(2.0)),
            Self::CatRom => cubic(0.0, 0.5),
            Self::Hamming => sinc(t) * (0.54 + 0.46 * cos(1.0)),
            Self::Hanning => sinc(t) * (0.5 + 0.5 * cos(1.0)),
        }
    }
}
