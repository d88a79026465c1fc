use crate::Palette;
use crate::sync::Arc;

/// A flame's 256 colours: the red, green, blue and count that a hit adds, each from 0 to 255.
#[derive(Clone, PartialEq)]
pub(crate) struct ColorMap(pub(crate) Arc<[[f64; 4]; 256]>);

impl ColorMap {
    /// The steps into which the colour coordinate is quantised. Tuned: 16 for each palette entry,
    /// for blending between entries.
    pub(super) const STEPS: usize = 4096;

    pub(super) fn new(palette: &Palette) -> Self {
        Self(Arc::new(core::array::from_fn(|index| {
            let [r, g, b, a] = <[u8; 4]>::from(palette.at(index as f64 / 255.0)).map(f64::from);
            [r * a / 255.0, g * a / 255.0, b * a / 255.0, a]
        })))
    }

    /// Returns the red, green, blue and count that a hit adds, for each step of the colour
    /// coordinate. Like flam3, it drops the fraction of each level.
    pub(super) fn table(&self, is_blended: bool, visibility: f64) -> [[u8; 4]; Self::STEPS] {
        const EACH: usize = ColorMap::STEPS / 256;
        let color = |step: usize| {
            let (low, high) = (self.0[step / EACH], self.0[(step / EACH + 1).min(255)]);
            let share = if is_blended { ((step % EACH) as f64 + 0.5) / EACH as f64 } else { 0.0 };
            [0, 1, 2, 3].map(|channel| {
                (visibility * (low[channel] + share * (high[channel] - low[channel]))) as u8
            })
        };
        core::array::from_fn(color)
    }
}

impl core::fmt::Debug for ColorMap {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "[{:?}, ..]", self.0[0])
    }
}
