use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;

use fractal_core::escape::Trap;
use fractal_core::{Point, Simd};

use super::source::sealed::{Measure, Value};
use super::work::Work;
use super::{Coloring, Field, Source, Tile};
use crate::image::{self, Image};
use crate::progress::Progress;
use crate::{Result, file, png_file};

/// The pixels in a band of a streamed picture.
const BAND: u32 = 1 << 21;

/// The settings and outputs that all escape-time pictures share.
///
/// It goes by three names: [`EscapeTime`](super::EscapeTime), [`Basins`](super::Basins) and
/// `DeepZoom`. No result depends on the number of threads or on the vector instructions.
///
/// # Errors
/// Each output fails if a setting is out of range, the view is finer than its numbers resolve, or
/// the work is cancelled. Those held in memory also fail past [`Image::MAX_PIXELS`].
#[derive(Clone, Debug)]
pub struct Renderer<S> {
    pub(super) source: S,
    pub(super) limit: u32,
    pub(super) coloring: Coloring,
    samples: u32,
    tile: Option<Tile>,
    pub(super) simd: Simd,
    pub(super) progress: Progress,
}

impl<S: Source> Renderer<S> {
    /// The most samples along a pixel's side.
    pub const MAX_SUPERSAMPLING: u32 = 16;

    pub(super) fn of(source: S, limit: u32) -> Self {
        let (coloring, progress) = Default::default();
        Self { source, limit, coloring, samples: 1, tile: None, simd: Simd::best(), progress }
    }

    /// Sets the number of steps after which an orbit counts as never escaping.
    #[must_use]
    pub fn with_limit(self, limit: u32) -> Self {
        Self { limit, ..self }
    }

    /// Sets the colouring of pictures.
    #[must_use]
    pub fn with_coloring(self, coloring: Coloring) -> Self {
        Self { coloring, ..self }
    }

    /// Makes each pixel of a picture the mean, in linear light, of `samples` squared points.
    #[must_use]
    pub fn with_supersampling(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// Renders just this part, bit for bit as it is in the whole.
    #[must_use]
    pub fn with_tile(self, tile: Tile) -> Self {
        Self { tile: Some(tile), ..self }
    }

    /// Uses these instructions in place of the best.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Calls `progress` now and then with the share that is done. `Break` cancels the work.
    #[must_use]
    pub fn with_progress(
        self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Progress::new(progress), ..self }
    }

    /// The count at the centre of each pixel: exactly that of the plain loop.
    pub fn counts(&self) -> Result<Field<u32>> {
        self.field(Measure::Count)
    }

    /// The smooth count at the centre of each pixel.
    pub fn smooth_counts(&self) -> Result<Field<f64>> {
        self.field(Measure::Smooth)
    }

    /// An estimate D, in pixels, of how far each pixel's centre is from the set. The true distance
    /// is between D/4 and D.
    ///
    /// It is 2|z| ln|z| / |z′|, found from the slope of the smooth count over 1/64 of a pixel, so it
    /// works for any formula.
    pub fn distances(&self) -> Result<Field<f64>> {
        self.field(Measure::Distance)
    }

    /// How near the orbit of each pixel's centre comes to a trap, whether it escapes or not.
    pub fn nearest(&self, trap: Trap) -> Result<Field<f64>> {
        self.field(Measure::Trap(trap))
    }

    /// The coloured picture.
    pub fn image(&self) -> Result<Image> {
        image::pixel_count(self.tile()?.size)?;
        let work = self.begin(self.coloring.measure(), self.samples)?;
        Ok(Image { size: work.tile.size, pixels: work.pixels(work.tile, &work.painter()?)? })
    }

    /// Writes the picture as a PNG, a band at a time, so that it may be larger than memory.
    pub fn write_png(&self, writer: impl Write) -> Result<()> {
        let work = self.begin(self.coloring.measure(), self.samples)?;
        let (Tile { corner, size }, painter) = (work.tile, work.painter()?);
        let bands = Tile::grid(size, (size.0, BAND / size.0)).map(|band| {
            work.pixels(Tile { corner: (corner.0, corner.1 + band.corner.1), ..band }, &painter)
        });
        let content = png_file::Content { is_opaque: self.coloring.is_opaque(), is_grainy: false };
        png_file::write(writer, size, content, bands)
    }

    /// Saves the picture as [`write_png`](Self::write_png) writes it. If that fails or is
    /// cancelled, a file that was there is unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::save(path.as_ref(), "png", |writer| self.write_png(writer))
    }

    pub(super) fn field<V: Value>(&self, measure: Measure) -> Result<Field<V>> {
        let mut values = vec![V::default(); image::pixel_count(self.tile()?.size)?];
        let work = self.begin(measure, 1)?;
        work.share(work.tile, &mut values, |scratch, places, values| {
            work.sample(scratch, places, values);
        })?;
        Ok(Field { size: work.tile.size, values })
    }

    fn tile(&self) -> Result<Tile> {
        let size = self.source.size();
        fractal_core::Viewport::new(Point::ORIGIN, 1.0, size)?;
        self.tile.unwrap_or(Tile { corner: (0, 0), size }).check_within(size)
    }

    fn begin(&self, measure: Measure, samples: u32) -> Result<Work<'_, S>> {
        if !(1..=Self::MAX_SUPERSAMPLING).contains(&samples) {
            return Err(
                fractal_core::Error::invalid("the supersampling", samples, "from 1 to 16").into()
            );
        }
        self.coloring.check()?;
        Work::new(self, measure, samples, self.tile()?)
    }
}
