use fractal_core::{Color, Palette, Point, Viewport, internal};

use crate::output::{Render, outputs};
use crate::png_options::PngOptions;
use crate::{Image, Result, pixels};

/// The greatest count whose colour is looked up in a table. A choice.
const MAX_TABULATED: u32 = 4096;
/// The most points whose colours are summed at a pixel. Derived: 2²⁴ levels of up to 255 fit in a
/// `u32`.
const MAX_MIXED: u32 = 1 << 24;

/// A two-dimensional histogram of how many points fall on each pixel.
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
#[doc(alias = "histogram", alias = "heatmap")]
pub struct Density {
    view: Viewport,
    counts: Vec<u32>,
    /// The sums of the red, green and blue of each pixel's labelled points, and their number. The
    /// list is empty until there are any.
    mixes: Vec<[u32; 4]>,
    gamma: f64,
    background: Option<Color>,
    palette: Option<Palette>,
    png: PngOptions,
}

impl Density {
    /// An empty plot of `view`.
    ///
    /// # Errors
    /// If the view is past [`Image::MAX_PIXELS`].
    pub fn new(view: &Viewport) -> Result<Self> {
        let counts = internal::zeroed(0, pixels::pixel_count(view.size())?)?;
        Ok(Self {
            view: *view,
            counts,
            mixes: Vec::new(),
            gamma: 1.0,
            background: None,
            palette: None,
            png: PngOptions::default(),
        })
    }

    /// Sets the gamma of the plot's pictures, which is 1 by default. A greater one brings out faint
    /// parts.
    ///
    /// # Errors
    /// If `gamma` is not finite and above 0.
    pub fn with_gamma(self, gamma: f64) -> Result<Self> {
        if !(gamma.is_finite() && gamma > 0.0) {
            return Err(
                fractal_core::Error::invalid("the gamma", gamma, "finite and above 0").into()
            );
        }
        Ok(Self { gamma, ..self })
    }

    /// Sets the colour of empty pixels, which may be transparent.
    #[must_use]
    pub fn with_background(self, background: Color) -> Self {
        Self { background: Some(background), ..self }
    }

    /// Sets the palette with which [`save`](Self::save), [`write_png`](Self::write_png) and
    /// [`write_rgba`](Self::write_rgba) give the [`image`](Self::image). Without a palette they give
    /// the [`labeled_image`](Self::labeled_image), which shows plain points as dark ink on white.
    #[must_use]
    pub fn with_palette(self, palette: Palette) -> Self {
        Self { palette: Some(palette), ..self }
    }

    /// Counts the points that are in view. A count stops at `u32::MAX`.
    ///
    /// # Errors
    /// If the iterator is endless, or a point is not finite. The points before that one are
    /// counted.
    pub fn add(&mut self, points: impl IntoIterator<Item: Into<Point>>) -> Result<()> {
        for point in internal::ending(points)?.map(Into::into) {
            self.count(point)?;
        }
        Ok(())
    }

    /// Counts points that come with the index of the map that placed them, as `labeled` gives them.
    /// Each has the palette's colour of that index in the [`labeled_image`](Self::labeled_image).
    ///
    /// # Errors
    /// As [`add`](Self::add).
    pub fn add_labeled(
        &mut self,
        points: impl IntoIterator<Item = (Point, usize)>,
        palette: &Palette,
    ) -> Result<()> {
        let points = internal::ending(points)?;
        if self.mixes.is_empty() {
            self.mixes = internal::zeroed([0; 4], self.counts.len())?;
        }
        for (point, label) in points {
            if let Some(index) =
                self.count(point)?.filter(|&index| self.mixes[index][3] < MAX_MIXED)
            {
                let parts = <[u8; 4]>::from(palette.get(label).with_alpha(1));
                self.mixes[index]
                    .iter_mut()
                    .zip(parts)
                    .for_each(|(sum, part)| *sum += u32::from(part));
            }
        }
        Ok(())
    }

    /// Adds the counts and colours of another plot, as if its points had been added here. So each
    /// thread can fill a plot of its own. The other's settings are ignored.
    ///
    /// # Errors
    /// If the plots have different views. This one is then unchanged.
    #[inline]
    pub fn merge(&mut self, other: &Self) -> Result<()> {
        self.check_view(&other.view)?;
        if self.mixes.is_empty() {
            self.mixes = internal::zeroed([0; 4], other.mixes.len())?;
        }
        for (count, &added) in self.counts.iter_mut().zip(&other.counts) {
            *count = count.saturating_add(added);
        }
        for (mix, &added) in self.mixes.iter_mut().zip(&other.mixes) {
            *mix = merged_mix(*mix, added);
        }
        Ok(())
    }

    /// Checks that `other` is this plot's view, and names the first thing in which it is not.
    #[inline]
    fn check_view(&self, other: &Viewport) -> Result<()> {
        let own = &self.view;
        let size = |view: &Viewport| format!("{}x{}", view.size().0, view.size().1);
        let (name, found) = if other.size() != own.size() {
            ("the merged density's size", [other, own].map(size))
        } else if other.center() != own.center() {
            ("the merged density's centre", [other, own].map(|view| view.center().to_string()))
        } else if other.width() != own.width() {
            ("the merged density's width", [other, own].map(|view| view.width().to_string()))
        } else if other.rotation() != own.rotation() {
            ("the merged density's rotation", [other, own].map(|view| view.rotation().to_string()))
        } else {
            return Ok(());
        };
        Err(fractal_core::Error::invalid(name, found.join(" beside "), "the same in both").into())
    }

    /// Counts a point, and gives the index of its pixel.
    #[inline]
    fn count(&mut self, point: Point) -> Result<Option<usize>> {
        let pixel = self.view.pixel_at(point);
        let index = pixel.and_then(|(x, y)| pixels::index(self.view.size(), x, y));
        if let Some(index) = index {
            self.counts[index] = self.counts[index].saturating_add(1);
        } else if !point.is_finite() {
            return Err(fractal_core::Error::invalid("a point", point, "finite").into());
        }
        Ok(index)
    }

    /// The count of each pixel, in rows from the top.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// Returns a picture that colours each pixel by the logarithm of its count. Empty pixels get
    /// the background, or else the palette's first colour. The fullest thousandth all get the last
    /// colour, so that no hot spot dims the rest.
    pub fn image(&self, palette: &Palette) -> Image {
        let full = self.saturation_count();
        let color = |count: u32| {
            let background = self.background.filter(|_| count == 0);
            <[u8; 4]>::from(background.unwrap_or_else(|| palette.at(self.level(count, full))))
        };
        // Most pixels have one of a few small counts.
        let common: Vec<[u8; 4]> = (0..=full.min(MAX_TABULATED)).map(color).collect();
        let known = |count: u32| common.get(count.min(full) as usize).copied();
        let pixels = self.counts.iter().map(|&count| known(count).unwrap_or_else(|| color(count)));
        Image { size: self.view.size(), pixels: pixels.collect(), png: self.png }
    }

    /// Returns a picture in which each pixel has the mean colour of its
    /// [labelled](Self::add_labeled) points, or else [`Color::INK`]. The colour fades with the
    /// count into the background, which is white by default.
    ///
    /// ```
    /// use fractal_core::{Color, Palette, Point, Viewport};
    /// use fractal_raster::Density;
    ///
    /// let palette = Palette::new([Color::rgb(200, 0, 0), Color::rgb(0, 0, 100)])?;
    /// let mut density = Density::new(&Viewport::new(Point::ORIGIN, 1.0, (1, 1))?)?;
    /// density.add_labeled([(Point::ORIGIN, 0), (Point::ORIGIN, 1)], &palette)?;
    /// assert_eq!(density.labeled_image().get(0, 0), Some(Color::rgb(100, 0, 50)));
    /// # Ok::<(), fractal_raster::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn labeled_image(&self) -> Image {
        let full = self.saturation_count();
        let background = self.background.unwrap_or(Color::WHITE);
        let color = |(index, &count): (usize, &u32)| {
            let mean = |&[red, green, blue, points]: &[u32; 4]| {
                let level =
                    |sum: u32| Some(sum.saturating_add(points / 2).checked_div(points)? as u8);
                Some(Color::rgb(level(red)?, level(green)?, level(blue)?))
            };
            let ink = self.mixes.get(index).and_then(mean).unwrap_or(Color::INK);
            <[u8; 4]>::from(if count == 0 {
                background
            } else {
                background.lerp(ink, self.level(count, full))
            })
        };
        Image {
            size: self.view.size(),
            pixels: self.counts.iter().enumerate().map(color).collect(),
            png: self.png,
        }
    }

    outputs!(png);

    /// Returns the 99.9th percentile of the counts above 0, at which colours saturate. The
    /// percentile is a choice.
    fn saturation_count(&self) -> u32 {
        let mut filled: Vec<u32> = self.counts.iter().copied().filter(|&count| count > 0).collect();
        let rank = filled.len().saturating_sub(1 + filled.len() / 1000);
        if filled.is_empty() { 1 } else { *filled.select_nth_unstable(rank).1 }
    }

    /// Returns the brightness of a count from 0 to 1: (ln(1 + count) / ln(1 + full)) to the power
    /// 1/γ.
    fn level(&self, count: u32, full: u32) -> f64 {
        let share = libm::log1p(count.min(full).into()) / libm::log1p(full.into());
        libm::pow(share, self.gamma.recip())
    }
}

impl Render for Density {
    fn checked_size(&self) -> Result<(u32, u32)> {
        Ok(self.view.size())
    }

    #[inline]
    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()> {
        let image = match &self.palette {
            Some(palette) => self.image(palette),
            None => self.labeled_image(),
        };
        pixels.copy_from_slice(&image.pixels);
        Ok(())
    }
}

/// Adds two pixels' sums of colours. Past [`MAX_MIXED`] points they are scaled down to that many,
/// which keeps their mean.
#[inline]
fn merged_mix(first: [u32; 4], second: [u32; 4]) -> [u32; 4] {
    let sums: [u64; 4] = std::array::from_fn(|i| u64::from(first[i]) + u64::from(second[i]));
    let most = u64::from(MAX_MIXED);
    let points = sums[3];
    sums.map(|sum| if points <= most { sum } else { sum * most / points } as u32)
}
