use fractal_core::Simd;

use super::Coloring;
use super::painter::{Painter, PictureInfo, Rows};
use super::scheduler::RUN;
use super::source::sealed::{Measure, Value};
use fractal_core::internal;

use crate::{Image, pixels};
use crate::{Result, threads};

/// The rough number of values by which histogram colouring is fitted, at most. A limit by choice.
const SURVEY: usize = 1 << 20;

/// A measurement for each pixel, which can be coloured again and again without iterating.
///
/// ```
/// use fractal_core::{Color, Palette, Point, Viewport, escape::Mandelbrot};
/// use fractal_raster::{Coloring, EscapeTime};
///
/// let view = Viewport::new(Point::ORIGIN, 4.4, (44, 40))?;
/// let counts = EscapeTime::new(Mandelbrot, &view).with_limit(100).counts()?;
/// let image = counts.try_image(&Coloring::banded(Palette::classic()))?;
/// assert_eq!(image.get(0, 0), Some(Color::rgb(10, 12, 17)));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Field<V> {
    pub(super) size: (u32, u32),
    pub(super) values: Vec<V>,
    pub(super) measure: Measure,
}

impl<V: Value> Field<V> {
    /// Returns the number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Returns the value at a pixel, or `None` if its orbit never escaped or there is no such
    /// pixel.
    pub fn get(&self, column: u32, row: u32) -> Option<V> {
        let index = pixels::index(self.size, column, row)?;
        Some(self.values[index]).filter(|value| !value.is_inside())
    }

    /// Returns all the values, in rows from the top.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Option<V>> + Clone {
        self.values.iter().map(|&value| (!value.is_inside()).then_some(value))
    }

    /// Colours the values. The colouring should be of their kind, such as one by distance for
    /// distances. [`try_image`](Self::try_image) checks that.
    #[deprecated(note = "use `try_image`, which refuses a colouring of the wrong kind")]
    pub fn image(&self, coloring: &Coloring) -> Image {
        self.painted(coloring, vec![[0; 4]; self.values.len()])
    }

    /// Colours the values, after checking that the colouring suits them.
    ///
    /// # Errors
    /// If the colouring is for another kind of values, or its settings are not finite. A `.kfr` file's own
    /// colouring is refused too, since it has its own escape radius: give that to the renderer.
    pub fn try_image(&self, coloring: &Coloring) -> Result<Image> {
        coloring.check()?;
        coloring.check_suits(self.measure)?;
        Ok(self.painted(coloring, internal::zeroed([0; 4], self.values.len())?))
    }

    fn painted(&self, coloring: &Coloring, mut pixels: Vec<[u8; 4]>) -> Image {
        let mut survey = Vec::new();
        if coloring.needs_survey() {
            let step = self.values.len().div_ceil(SURVEY) | 1;
            survey.extend(self.values.iter().step_by(step).map(|value| value.to_real()));
        }
        // A field keeps neither its limit nor its formula, which only a file's colouring asks for.
        let info = PictureInfo { size: self.size, limit: f64::NAN, power: 2.0 };
        let painter = Painter::new(coloring, info, survey, Simd::best());
        let painted = match coloring.needs_neighbors() {
            true => self.paint_rows(&painter, &mut pixels),
            false => self.paint_runs(&painter, &mut pixels),
        };
        painted.expect("painting cannot fail");
        Image::from_pixels(self.size, pixels)
    }

    fn paint_runs(&self, painter: &Painter<'_>, pixels: &mut [[u8; 4]]) -> Result<()> {
        threads::share(pixels.chunks_mut(RUN).zip(self.values.chunks(RUN)), |(pixels, values)| {
            let mut reals: Vec<f64> = values.iter().map(|value| value.to_real()).collect();
            painter.paint(&mut reals, pixels);
            Ok(())
        })
    }

    fn paint_rows(&self, painter: &Painter<'_>, pixels: &mut [[u8; 4]]) -> Result<()> {
        let columns = self.size.0 as usize;
        let bordered = |row: Option<usize>| {
            let mut reals = vec![f64::NAN; columns + 2];
            let values = row.and_then(|row| self.values.chunks(columns).nth(row));
            for (real, value) in reals[1..].iter_mut().zip(values.unwrap_or_default()) {
                *real = value.to_real();
            }
            reals
        };
        threads::share(pixels.chunks_mut(columns).enumerate(), |(row, pixels)| {
            let near = [row.checked_sub(1), Some(row), Some(row + 1)].map(bordered);
            let rows = Rows { values: near.each_ref().map(Vec::as_slice), samples: 1 };
            painter.paint_with_neighbors(rows, &mut Vec::new(), pixels);
            Ok(())
        })
    }
}
