use alloc::vec::Vec;

use super::Color;
use crate::sync::Arc;
use crate::{Result, error};

/// A list of colours, read by index or as a gradient.
///
/// ```
/// use fractal_core::{Color, Palette};
///
/// let greys = Palette::new([Color::BLACK, Color::WHITE])?;
/// assert_eq!(greys.at(0.5), Color::rgb(128, 128, 128));
/// assert_eq!(greys.get(3), Color::WHITE);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "colormap", alias = "gradient")]
pub struct Palette {
    colors: Arc<[Color]>,
}

impl Palette {
    /// The palette of these colours, evenly spaced.
    ///
    /// # Errors
    /// If there are no colours.
    pub fn new(colors: impl IntoIterator<Item = Color>) -> Result<Self> {
        let colors: Arc<[Color]> = error::listed(colors)?.collect();
        error::at_least("colours in the palette", colors.len(), 1)?;
        Ok(Self { colors })
    }

    /// The gradient through colours at given places from 0 to 1, as 1,001 evenly spaced colours. Two
    /// stops at one place make a sharp step.
    ///
    /// ```
    /// use fractal_core::{Color, Palette};
    ///
    /// let late = Palette::from_stops([(0.6, Color::BLACK), (1.0, Color::rgb(200, 0, 0))])?;
    /// assert_eq!([0.3, 0.6, 0.7].map(|t| late.at(t).r), [0, 0, 50]);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are no stops, or a place is not from 0 to 1.
    pub fn from_stops(stops: impl IntoIterator<Item = (f64, Color)>) -> Result<Self> {
        /// The intervals between the colours. A choice: a stop at any whole thousandth is then
        /// exact.
        const STEPS: u32 = 1000;
        let mut stops: Vec<(f64, Color)> = error::listed(stops)?.collect();
        error::at_least("stops in the palette", stops.len(), 1)?;
        for &(place, _) in &stops {
            error::share("the place of a stop", place)?;
        }
        crate::sort::by(&mut stops, |a, b| a.0.total_cmp(&b.0));
        let color = |step| {
            let place = f64::from(step) / f64::from(STEPS);
            let next = stops.partition_point(|stop| stop.0 <= place);
            let (from, before) = stops[next.saturating_sub(1)];
            let (to, after) = stops[next.min(stops.len() - 1)];
            if from < to { before.lerp(after, (place - from) / (to - from)) } else { before }
        };
        Ok(Self { colors: (0..=STEPS).map(color).collect() })
    }

    /// The classic bands of escape time: entry n is (10n, 12n, 17n), each modulo 255.
    pub fn classic() -> Self {
        let band =
            |n: u32| Color::rgb((10 * n % 255) as u8, (12 * n % 255) as u8, (17 * n % 255) as u8);
        Self { colors: (0..255).map(band).collect() }
    }

    /// Returns the palette's colours.
    pub fn colors(&self) -> &[Color] {
        &self.colors
    }

    /// The colour at `index`, starting again after the last.
    #[inline]
    pub fn get(&self, index: usize) -> Color {
        self.colors[index % self.colors.len()]
    }

    /// Returns the colour at `t` of the gradient from the first colour at 0 to the last at 1.
    /// Beyond that range, the colour is that of the nearer end.
    #[doc(alias = "sample")]
    #[inline]
    pub fn at(&self, t: f64) -> Color {
        self.blend(if t > 0.0 { t.min(1.0) } else { 0.0 } * (self.colors.len() - 1) as f64)
    }

    /// Returns the colour at `t` of a gradient that runs through all the colours and back to the
    /// first with every unit of `t`.
    #[inline]
    pub fn cyclic(&self, t: f64) -> Color {
        self.blend((t - libm::floor(t)).max(0.0) * self.colors.len() as f64)
    }

    /// Returns the palette with its colours in reverse order.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { colors: self.colors.iter().rev().copied().collect() }
    }

    /// Returns the palette that runs through these colours and back, so that
    /// [`cyclic`](Self::cyclic) has no seam.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        let back = self.colors[1..].iter().rev().skip(1);
        Self { colors: self.colors.iter().chain(back).copied().collect() }
    }

    /// Interpolates between the two colours round a fractional index.
    #[inline]
    fn blend(&self, position: f64) -> Color {
        debug_assert!((0.0..=self.colors.len() as f64).contains(&position));
        let index = position as usize;
        self.get(index).lerp(self.get(index + 1), position - index as f64)
    }
}

/// The default palette is a loop from night blue through white and gold.
impl Default for Palette {
    fn default() -> Self {
        let stops =
            [0x071038, 0x14418f, 0x3f8fd2, 0xb5e2f0, 0xfdf8e4, 0xf9c74f, 0xe07a1f, 0x6b2420];
        Self { colors: stops.map(Color::hex).into() }
    }
}
