use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;

use fractal_core::{Point, Simd};
use rayon::prelude::*;

use super::coloring::Painter;
use super::source::sealed::{Measure, Value};
use super::{Coloring, Field, Source, Tile};
use crate::image::{self, Image};
use crate::progress::{Job, Progress};
use crate::{Result, file, light, png_file};

/// The most samples that a thread takes at a time. Their orbits fit in its cache.
const RUN: usize = 8192;
/// The pixels in a band of a streamed picture.
const BAND: u32 = 1 << 21;
/// The side of the grid of samples by which histogram colouring is fitted.
const SURVEY: u32 = 128;

/// The settings and outputs that all escape-time pictures share.
///
/// Make one with [`EscapeTime::new`](super::EscapeTime). No result depends on the number of threads
/// or on the vector instructions.
///
/// # Errors
/// Each output fails if a setting is out of range, the view is finer than its numbers resolve, or
/// the work is cancelled. Those held in memory also fail past [`Image::MAX_PIXELS`].
#[derive(Clone, Debug)]
pub struct Renderer<S> {
    source: S,
    coloring: Coloring,
    samples: u32,
    tile: Option<Tile>,
    simd: Simd,
    progress: Progress,
}

impl<S: Source> Renderer<S> {
    /// The most samples along a pixel's side.
    pub const MAX_SUPERSAMPLING: u32 = 16;

    pub(super) fn of(source: S) -> Self {
        let (coloring, progress) = Default::default();
        Self { source, coloring, samples: 1, tile: None, simd: Simd::best(), progress }
    }

    /// Sets the number of steps after which an orbit counts as never escaping.
    #[must_use]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.source.set_limit(limit);
        self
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
        png_file::write(writer, size, self.coloring.is_opaque(), bands)
    }

    /// Saves the picture as [`write_png`](Self::write_png) writes it. If that fails or is
    /// cancelled, a file that was there is unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::save(path.as_ref(), "png", |writer| self.write_png(writer))
    }

    fn field<V: Value>(&self, measure: Measure) -> Result<Field<V>> {
        let mut values = vec![V::default(); image::pixel_count(self.tile()?.size)?];
        let work = self.begin(measure, 1)?;
        work.share(work.tile, &mut values, |scratch, places, values| {
            self.source.sample(&work.shared, scratch, measure, places, values);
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
        let tile = self.tile()?;
        let job = self.progress.begin(tile.pixels());
        let shared = self.source.prepare(samples, &|| job.advance(0))?;
        Ok(Work { renderer: self, shared, measure, samples, tile, job })
    }
}

/// A picture in the making.
struct Work<'a, S: Source> {
    renderer: &'a Renderer<S>,
    shared: S::Shared,
    measure: Measure,
    samples: u32,
    tile: Tile,
    job: Job<'a>,
}

impl<S: Source> Work<'_, S> {
    /// Shorter runs at high limits keep the threads even, and a cancel prompt.
    fn run_length(&self) -> usize {
        ((1 << 28) / self.renderer.source.limit().max(1) as usize).clamp(256, RUN)
    }

    fn scratch(&self) -> S::Scratch {
        self.renderer.source.scratch(self.measure, self.renderer.simd)
    }

    /// Shares out runs of a tile's pixels. `fill` gets the places of a run's samples, and its output.
    fn share<T: Send>(
        &self,
        tile: Tile,
        output: &mut [T],
        fill: impl Fn(&mut S::Scratch, &[Point], &mut [T]) + Sync,
    ) -> Result<()> {
        let pixels = self.run_length() / (self.samples * self.samples) as usize;
        output.chunks_mut(pixels).enumerate().par_bridge().try_for_each_init(
            || (self.scratch(), Vec::new()),
            |(scratch, places), (run, output)| {
                places.clear();
                tile.places(run * pixels..run * pixels + output.len(), self.samples, places);
                fill(scratch, places, output);
                self.job.advance(output.len() as u64)
            },
        )
    }

    fn measure(&self, scratch: &mut S::Scratch, places: &[Point]) -> Vec<f64> {
        let mut values = vec![0.0; places.len()];
        self.renderer.source.sample(&self.shared, scratch, self.measure, places, &mut values);
        values
    }

    /// The survey covers the whole picture, so that every tile and band is coloured alike.
    fn painter(&self) -> Result<Painter<'_>> {
        let (columns, rows) = self.renderer.source.size();
        let mut places = Vec::new();
        if self.renderer.coloring.needs_survey() {
            let spread = |side: u32| {
                let count = side.min(SURVEY);
                (0..count).map(move |i| (f64::from(i) + 0.5) * f64::from(side) / f64::from(count))
            };
            places
                .extend(spread(rows).flat_map(|y| spread(columns).map(move |x| Point::new(x, y))));
        }
        let survey = places
            .par_chunks(self.run_length())
            .map(|places| self.job.advance(0).map(|()| self.measure(&mut self.scratch(), places)));
        Ok(self
            .renderer
            .coloring
            .painter(survey.collect::<Result<Vec<_>>>()?.into_iter().flatten()))
    }

    fn pixels(&self, tile: Tile, painter: &Painter<'_>) -> Result<Vec<[u8; 4]>> {
        let mut pixels = vec![[0; 4]; image::pixel_count(tile.size)?];
        self.share(tile, &mut pixels, |scratch, places, pixels| {
            let values = self.measure(scratch, places);
            let samples = values.chunks((self.samples * self.samples) as usize);
            for (pixel, samples) in pixels.iter_mut().zip(samples) {
                *pixel = match samples {
                    [only] => painter.color(*only).into(),
                    _ => light::mean(samples.iter().map(|&value| painter.color(value))).into(),
                };
            }
        })?;
        Ok(pixels)
    }
}
