use fractal_core::{Palette, Point, Viewport};

use crate::image::{self, Image};
use crate::{Result, memory};

/// The greatest count whose colour is worked out beforehand.
const TABLE: u32 = 4096;

/// A plot of how many points fall on each pixel.
///
/// ```
/// use fractal_core::{Viewport, ifs};
/// use fractal_raster::{Density, palettes};
///
/// let fern = ifs::fern();
/// let mut density = Density::new(&Viewport::fit(fern.bounds(), (60, 100))?)?;
/// density.add(fern.points(7).take(50_000))?;
/// assert_eq!(density.counts().iter().sum::<u32>(), 50_000);
/// assert_eq!(density.image(&palettes::viridis()).size(), (60, 100));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Density {
    view: Viewport,
    counts: Vec<u32>,
}

impl Density {
    /// An empty plot of `view`.
    ///
    /// # Errors
    /// If the view is past [`Image::MAX_PIXELS`].
    pub fn new(view: &Viewport) -> Result<Self> {
        Ok(Self { view: *view, counts: memory::filled(image::pixel_count(view.size())?, 0)? })
    }

    /// Counts the points that are in view. A count stops at `u32::MAX`.
    ///
    /// # Errors
    /// If the iterator is endless, or a point is not finite. Those before it are counted.
    pub fn add(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Result<()> {
        for point in crate::error::ending(points)?.map(Into::into) {
            let pixel = self.view.pixel_at(point);
            if let Some(index) = pixel.and_then(|(x, y)| image::index(self.view.size(), x, y)) {
                self.counts[index] = self.counts[index].saturating_add(1);
            } else if !point.is_finite() {
                return Err(fractal_core::Error::invalid("a point", point, "finite").into());
            }
        }
        Ok(())
    }

    /// The count of each pixel, in rows from the top.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The picture: empty pixels get the palette's first colour, and the rest go by the logarithm
    /// of their count. The fullest thousandth all get the last, so that no hot spot dims the rest.
    pub fn image(&self, palette: &Palette) -> Image {
        let mut filled: Vec<u32> = self.counts.iter().copied().filter(|&count| count > 0).collect();
        let rank = filled.len().saturating_sub(1 + filled.len() / 1000);
        let full = if filled.is_empty() { 1 } else { *filled.select_nth_unstable(rank).1 };
        let level = |count: u32| libm::log1p(count.into());
        let top = level(full);
        let color = |count: u32| <[u8; 4]>::from(palette.at(level(count) / top));
        // Most pixels have one of a few small counts.
        let common: Vec<[u8; 4]> = (0..=full.min(TABLE)).map(color).collect();
        let known = |count: u32| common.get(count.min(full) as usize).copied();
        let pixels = self.counts.iter().map(|&count| known(count).unwrap_or_else(|| color(count)));
        Image { size: self.view.size(), pixels: pixels.collect() }
    }
}
