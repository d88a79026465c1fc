//! Binarising a picture into ink and paper, so that it can be measured.

use std::fmt;

use fractal_core::internal;
use fractal_core::measure::Mask;
use fractal_core::{Point, Viewport};

use crate::{Image, Result, pixels, png_file};

/// The choice of which pixels of a picture are the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// The pixels whose lightness is up to the threshold.
    Dark,
    /// The pixels whose lightness is above the threshold.
    Light,
    /// The pixels that are more opaque than not.
    Opaque,
}

impl Ink {
    /// Returns whether a pixel is ink, given its tone and the lightest tone that is dark.
    #[inline]
    pub(crate) fn covers(self, tone: Option<u16>, threshold: u16) -> bool {
        match self {
            Self::Dark => tone.is_some_and(|tone| tone <= threshold),
            Self::Light => tone.is_some_and(|tone| tone > threshold),
            Self::Opaque => tone.is_some(),
        }
    }
}

/// The least factor by which the border's colour is thinner than the other, at their thickest
/// parts, if it is ink after all. Tuned.
const MIN_THICKNESS_RATIO: f64 = 4.0;
/// The fewest holes of the other colour that the border's colour surrounds, if it is ink after all.
/// Tuned.
const MIN_HOLES: usize = 8;

/// A picture, with a choice of what is ink and what is paper.
///
/// One threshold serves the whole picture. For a scan with a border, uneven light or hot pixels,
/// pass the bitmap to `scan::Cleaner`, which the `scan` feature adds.
///
/// ```
/// use fractal_core::{Color, Point};
/// use fractal_raster::{Bitmap, Image, Ink};
///
/// let star = Image::from_fn((3, 3), |x, y| if (x, y) == (1, 1) { Color::WHITE } else { Color::BLACK })?;
/// let bitmap = Bitmap::from_image(&star, None);
/// assert_eq!(bitmap.ink(), Ink::Light);
/// assert!(bitmap.points().eq([Point::new(1.5, 1.5)]));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[derive(Clone)]
pub struct Bitmap {
    size: (u32, u32),
    /// The lightness of each pixel that is not clear.
    tones: Vec<Option<u16>>,
    /// The lightest tone that is dark.
    threshold: u16,
    ink: Ink,
    is_ink_given: bool,
    #[cfg_attr(not(feature = "scan"), expect(dead_code, reason = "only cleaning asks for it"))]
    is_threshold_given: bool,
}

impl Bitmap {
    /// Reads a PNG of any colour type and bit depth. Dark is told from light by Otsu's threshold.
    ///
    /// With no `ink` given, the paper is what most of the border is: clear, light or dark. If the
    /// border is mixed, the paper is what most of the picture is. But a colour that is thin
    /// everywhere, round many holes of the other, is ink even if it reaches the edge.
    ///
    /// # Errors
    /// If the bytes are no PNG, or it is past [`Image::MAX_PIXELS`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn from_png(bytes: &[u8], ink: Option<Ink>) -> Result<Self> {
        let (size, tones) = png_file::read(bytes, tone)?;
        Ok(Self::new(size, tones, ink))
    }

    /// Makes a bitmap from a picture in memory, choosing the threshold and the ink as
    /// [`from_png`](Self::from_png) does.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn from_image(image: &Image, ink: Option<Ink>) -> Self {
        let tones =
            image.pixels.iter().map(|pixel| tone(pixel.map(|level| u16::from(level) * 257)));
        Self::new(image.size, tones.collect(), ink)
    }

    /// Makes a bitmap from the 16-bit red, green, blue and alpha that `pixel` gives by column and
    /// row. The threshold and the ink are chosen as in [`from_png`](Self::from_png).
    ///
    /// # Errors
    /// As [`Image::new`].
    pub fn from_fn(
        size: (u32, u32),
        ink: Option<Ink>,
        mut pixel: impl FnMut(u32, u32) -> [u16; 4],
    ) -> Result<Self> {
        let mut tones = internal::with_capacity(pixels::pixel_count(size)?)?;
        for row in 0..size.1 {
            tones.extend((0..size.0).map(|column| tone(pixel(column, row))));
        }
        Ok(Self::new(size, tones, ink))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn new(size: (u32, u32), tones: Vec<Option<u16>>, ink: Option<Ink>) -> Self {
        let mut counts = vec![0.0; 1 << 16];
        tones.iter().flatten().for_each(|&tone| counts[usize::from(tone)] += 1.0);
        let is_ink_given = ink.is_some();
        let ink = ink.unwrap_or(Ink::Dark);
        Self { size, tones, threshold: otsu(&counts), ink, is_ink_given, is_threshold_given: false }
            .with_ink_chosen()
    }

    /// Sets the lightness, from 0 to 1, up to which a pixel is dark.
    ///
    /// # Errors
    /// If `threshold` is not from 0 to 1.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_threshold(self, threshold: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&threshold) {
            return Err(
                fractal_core::Error::invalid("the threshold", threshold, "from 0 to 1").into()
            );
        }
        let threshold = (threshold * f64::from(u16::MAX)).round() as u16;
        Ok(Self { threshold, is_threshold_given: true, ..self }.with_ink_chosen())
    }

    /// Chooses the ink for the current threshold, unless the ink was given.
    #[cfg_attr(not(debug_assertions), inline)]
    fn with_ink_chosen(self) -> Self {
        if self.is_ink_given {
            return self;
        }
        let ink = self.ink_unlike_the_border();
        let other = match ink {
            Ink::Dark => Ink::Light,
            Ink::Light => Ink::Dark,
            Ink::Opaque => return Self { ink, ..self },
        };
        let are_holes = self.mask_of(ink).is_ok_and(|holes| {
            let is_thinner =
                |figure: Mask| MIN_THICKNESS_RATIO * holes.widest_gap() <= figure.widest_gap();
            self.mask_of(other).is_ok_and(is_thinner) && holes.pieces() >= MIN_HOLES
        });
        Self { ink: if are_holes { other } else { ink }, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn ink_unlike_the_border(&self) -> Ink {
        let tones = &self.tones[..];
        let last = self.size.0 as usize - 1;
        let sides = tones.chunks(last + 1).flat_map(|row| [&row[0], &row[last]]);
        let border: Vec<_> =
            sides.chain(&tones[..last]).chain(&tones[tones.len() - last..]).copied().collect();
        let share = |ink, tones: &[Option<u16>]| {
            tones.iter().filter(|&&tone| self.is_inked(ink, tone)).count() as f64
                / tones.len() as f64
        };
        let is_paper_dark = match share(Ink::Dark, &border) {
            0.25..0.75 => share(Ink::Dark, tones) > 0.5,
            dark => dark > 0.5,
        };
        match share(Ink::Opaque, &border) {
            ..0.75 => Ink::Opaque,
            _ if is_paper_dark && share(Ink::Light, tones) > 0.0 => Ink::Light,
            _ if is_paper_dark => Ink::Opaque,
            _ => Ink::Dark,
        }
    }

    #[inline]
    fn is_inked(&self, ink: Ink, tone: Option<u16>) -> bool {
        ink.covers(tone, self.threshold)
    }

    /// Returns the lightness, from 0 to 1, up to which a pixel is dark.
    #[doc(alias("otsu"))]
    pub fn threshold(&self) -> f64 {
        f64::from(self.threshold) / f64::from(u16::MAX)
    }

    /// Returns the mask of the ink, for
    /// [`picture_dimension`](fractal_core::measure::picture_dimension).
    ///
    /// # Errors
    /// If a side is past [`Mask::MAX_SIDE`].
    #[doc(alias("binarize"))]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn mask(&self) -> Result<Mask> {
        self.mask_of(self.ink)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn mask_of(&self, ink: Ink) -> Result<Mask> {
        let tone = |column: u32, row: u32| {
            self.tones[row as usize * self.size.0 as usize + column as usize]
        };
        Ok(Mask::from_fn(self.size, |column, row| self.is_inked(ink, tone(column, row)))?)
    }

    /// Returns the number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Returns which pixels were taken for ink.
    pub fn ink(&self) -> Ink {
        self.ink
    }

    /// Returns whether a pixel is ink. No pixel outside the picture is ink.
    pub fn get(&self, column: u32, row: u32) -> bool {
        pixels::index(self.size, column, row)
            .is_some_and(|index| self.is_inked(self.ink, self.tones[index]))
    }

    /// Returns the centres of the inked pixels, 1 apart, with the origin at the bottom left corner.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        let columns = self.size.0 as usize;
        let top = f64::from(self.size.1) - 0.5;
        let center =
            move |i: usize| Point::new((i % columns) as f64 + 0.5, top - (i / columns) as f64);
        (0..self.tones.len())
            .filter(|&index| self.is_inked(self.ink, self.tones[index]))
            .map(center)
    }

    /// Returns the view in which the bitmap's [`points`](Self::points) are the centres of their own
    /// pixels.
    ///
    /// # Errors
    /// If a side is past [`Viewport::MAX_SIDE`].
    pub fn viewport(&self) -> Result<Viewport> {
        let corner = Point::new(self.size.0.into(), self.size.1.into());
        Ok(Viewport::new(corner / 2.0, corner.x, self.size)?)
    }
}

#[cfg(feature = "scan")]
impl Bitmap {
    pub(crate) fn tones(&self) -> &[Option<u16>] {
        &self.tones
    }

    pub(crate) fn given_ink(&self) -> Option<Ink> {
        self.is_ink_given.then_some(self.ink)
    }

    pub(crate) fn given_threshold(&self) -> Option<u16> {
        self.is_threshold_given.then_some(self.threshold)
    }

    /// Returns the ink that would be chosen for these tones at this threshold.
    pub(crate) fn ink_of(size: (u32, u32), tones: Vec<Option<u16>>, threshold: u16) -> Ink {
        let ink = Ink::Dark;
        Self { size, tones, threshold, ink, is_ink_given: false, is_threshold_given: true }
            .with_ink_chosen()
            .ink
    }
}

/// Two bitmaps are equal if they have the same size, and the same ink at the same pixels.
impl PartialEq for Bitmap {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.ink == other.ink && self.points().eq(other.points())
    }
}

impl Eq for Bitmap {}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bitmap")
            .field("size", &self.size)
            .field("ink", &self.ink)
            .finish_non_exhaustive()
    }
}

/// Returns a pixel's luma, by the weights of Rec. 601, unless the pixel is mostly clear.
fn tone(pixel: [u16; 4]) -> Option<u16> {
    let [r, g, b, a] = pixel.map(u32::from);
    (a >= 1 << 15).then_some(((299 * r + 587 * g + 114 * b) / 1000) as u16)
}

/// Returns Otsu's threshold: the lightest dark tone of the split with the greatest variance between
/// its two groups. `counts` has the number of pixels of each tone.
pub(crate) fn otsu(counts: &[f64]) -> u16 {
    let total: f64 = counts.iter().sum();
    let tone_sum: f64 =
        (0..=u16::MAX).zip(counts).map(|(tone, count)| f64::from(tone) * count).sum();
    let mut dark = 0.0;
    let mut dark_sum = 0.0;
    let mut best_variance = 0.0;
    // The first and the last of the tones that split them equally well.
    let mut best = [u16::MAX / 2; 2];
    for (tone, &count) in (0..=u16::MAX).zip(counts) {
        dark += count;
        dark_sum += f64::from(tone) * count;
        let gap: f64 = dark_sum / dark - (tone_sum - dark_sum) / (total - dark);
        let variance = dark * (total - dark) * gap * gap;
        if variance > best_variance {
            best_variance = variance;
            best = [tone; 2];
        } else if variance == best_variance && count == 0.0 && best[1] + 1 == tone {
            best[1] = tone;
        }
    }
    best[0].midpoint(best[1])
}
