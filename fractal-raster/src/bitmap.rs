//! Pictures as ink and paper, to be measured.

use std::fmt;

use fractal_core::{Point, Viewport};

use crate::{Image, Result, image, png_file};

/// Which pixels of a picture are the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// The darker ones.
    Dark,
    /// The lighter ones.
    Light,
    /// Those that are more opaque than not.
    Opaque,
}

/// A binary image.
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
#[derive(Clone, PartialEq, Eq)]
pub struct Bitmap {
    size: (u32, u32),
    inked: Vec<bool>,
    ink: Ink,
}

impl Bitmap {
    /// Reads a PNG of any colour type and bit depth. Dark is told from light by Otsu's threshold.
    ///
    /// With no `ink` given, the paper is what most of the border is: clear, light or dark. If the
    /// border is mixed, the paper is what most of the picture is. So a figure that fills its
    /// picture to the edge needs `ink` to be set.
    ///
    /// # Errors
    /// If the bytes are no PNG, or it is past [`Image::MAX_PIXELS`].
    pub fn from_png(bytes: &[u8], ink: Option<Ink>) -> Result<Self> {
        let (size, tones) = png_file::read(bytes, tone)?;
        Ok(Self::new(size, &tones, ink))
    }

    /// The same, from a picture in memory.
    pub fn from_image(image: &Image, ink: Option<Ink>) -> Self {
        let tones =
            image.pixels.iter().map(|pixel| tone(pixel.map(|level| u16::from(level) * 257)));
        Self::new(image.size, &tones.collect::<Vec<_>>(), ink)
    }

    fn new(size: (u32, u32), tones: &[Option<u16>], ink: Option<Ink>) -> Self {
        let threshold = otsu(tones.iter().flatten().copied());
        let is_inked = |ink, tone: Option<u16>| match ink {
            Ink::Dark => tone.is_some_and(|tone| tone <= threshold),
            Ink::Light => tone.is_some_and(|tone| tone > threshold),
            Ink::Opaque => tone.is_some(),
        };
        let ink = ink.unwrap_or_else(|| {
            let (rows, last) = (tones.chunks(size.0 as usize), size.0 as usize - 1);
            let sides = rows.flat_map(|row| [&row[0], &row[last]]);
            let border: Vec<_> =
                sides.chain(&tones[..last]).chain(&tones[tones.len() - last..]).copied().collect();
            let share = |ink, tones: &[Option<u16>]| {
                tones.iter().filter(|&&tone| is_inked(ink, tone)).count() as f64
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
        });
        Self { size, inked: tones.iter().map(|&tone| is_inked(ink, tone)).collect(), ink }
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// What was taken for ink.
    pub fn ink(&self) -> Ink {
        self.ink
    }

    /// Whether a pixel is ink. None outside the picture is.
    pub fn get(&self, column: u32, row: u32) -> bool {
        image::index(self.size, column, row).is_some_and(|index| self.inked[index])
    }

    /// The centres of the inked pixels, 1 apart, with the origin at the bottom left corner.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        let (columns, top) = (self.size.0 as usize, f64::from(self.size.1) - 0.5);
        let center =
            move |i: usize| Point::new((i % columns) as f64 + 0.5, top - (i / columns) as f64);
        (0..self.inked.len()).filter(|&index| self.inked[index]).map(center)
    }

    /// The view in which those points are the centres of their own pixels.
    ///
    /// # Errors
    /// If a side is past [`Viewport::MAX_SIDE`].
    pub fn viewport(&self) -> Result<Viewport> {
        let corner = Point::new(self.size.0.into(), self.size.1.into());
        Ok(Viewport::new(corner / 2.0, corner.x, self.size)?)
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bitmap")
            .field("size", &self.size)
            .field("ink", &self.ink)
            .finish_non_exhaustive()
    }
}

/// A pixel's lightness, unless it is mostly clear.
fn tone(pixel: [u16; 4]) -> Option<u16> {
    let [r, g, b, a] = pixel.map(u32::from);
    (a >= 1 << 15).then_some(((299 * r + 587 * g + 114 * b) / 1000) as u16)
}

/// The lightest of the dark tones, in the split that sets the two groups farthest apart.
fn otsu(tones: impl Iterator<Item = u16>) -> u16 {
    let mut counts = vec![0.0; 1 << 16];
    tones.for_each(|tone| counts[usize::from(tone)] += 1.0);
    let all =
        (0..=u16::MAX).zip(counts).map(|(tone, count)| (tone, count, f64::from(tone) * count));
    let (total, weight) =
        all.clone().fold((0.0, 0.0), |sums, one| (sums.0 + one.1, sums.1 + one.2));
    let (mut dark, mut dark_weight, mut best) = (0.0, 0.0, (0.0, u16::MAX / 2));
    for (tone, count, tone_weight) in all {
        (dark, dark_weight) = (dark + count, dark_weight + tone_weight);
        let gap: f64 = dark_weight / dark - (weight - dark_weight) / (total - dark);
        let spread = dark * (total - dark) * gap * gap;
        if spread > best.0 {
            best = (spread, tone);
        }
    }
    best.1
}
