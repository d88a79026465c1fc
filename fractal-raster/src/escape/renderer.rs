use std::io::Write;

use fractal_core::escape::{Average, Trap};
use fractal_core::internal;
use fractal_core::{Point, Simd};

use super::picture::{Picture, Sampling};
use super::sample_fn::{self, STEPS_PER_PIXEL, SampleFn};
use super::scheduler::{RUN, Scheduler};
use super::source::sealed::{Measure, Settings, Value};
use super::{Coloring, Field, Source, Tile};
use crate::output::{Render, renderer_outputs};
use crate::png_options::PngOptions;
use crate::progress::Progress;
use crate::{Result, pixels};

/// The most steps in a run of samples. Tuned: shorter runs at high limits keep the threads even,
/// and make cancelling prompt.
const RUN_STEPS: usize = 1 << 28;
/// The fewest samples in a run. Derived: one pixel has 16² at the most supersampling.
const SHORTEST_RUN: usize = 256;

/// The settings and outputs that all escape-time pictures share.
///
/// The type has four aliases: [`EscapeTime`](super::EscapeTime), [`Basins`](super::Basins),
/// [`FractintRenderer`](super::FractintRenderer) and `DeepZoom`.
/// No result depends on the number of threads or on the SIMD instructions. A PNG is written a band
/// at a time, so it may be larger than memory.
///
/// # Errors
/// Each output fails if a setting is out of range, the view is finer than its numbers resolve, or
/// the work is cancelled. Those held in memory also fail past
/// [`Image::MAX_PIXELS`](crate::Image::MAX_PIXELS).
#[derive(Clone, Debug)]
pub struct Renderer<S> {
    pub(super) source: S,
    pub(super) limit: u32,
    coloring: Coloring,
    sampling: Sampling,
    pub(super) png: PngOptions,
    tile: Option<Tile>,
    simd: Simd,
    pub(super) progress: Progress,
}

impl<S: Source> Renderer<S> {
    /// The most samples along a pixel's side. This is a limit by choice.
    pub const MAX_SUPERSAMPLING: u32 = 16;

    pub(super) fn of(source: S, limit: u32) -> Self {
        Self {
            source,
            limit,
            coloring: Coloring::default(),
            sampling: Sampling::CENTER,
            png: PngOptions::default(),
            tile: None,
            simd: Simd::best(),
            progress: Progress::default(),
        }
    }

    /// Sets the number of steps after which an orbit counts as never escaping.
    #[doc(alias = "iterations", alias = "max_iter")]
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
    #[doc(alias = "antialiasing")]
    #[must_use]
    pub fn with_supersampling(self, samples: u32) -> Self {
        Self { sampling: Sampling { samples, is_adaptive: false }, ..self }
    }

    /// Supersamples only the pixels that stand out from a neighbour. The result looks like that of
    /// [`with_supersampling`](Self::with_supersampling), and takes a fraction of the time where
    /// much of a picture is smooth. It can miss a filament that no pixel's centre comes near.
    #[must_use]
    pub fn with_adaptive_supersampling(self, samples: u32) -> Self {
        Self { sampling: Sampling { samples, is_adaptive: true }, ..self }
    }

    /// Renders only `tile`, bit for bit as it is in the whole picture.
    #[must_use]
    pub fn with_tile(self, tile: Tile) -> Self {
        Self { tile: Some(tile), ..self }
    }

    /// Uses the instruction set `simd` in place of the best.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    renderer_outputs!();

    /// Returns the escape count at the centre of each pixel, which is exactly that of the plain
    /// loop.
    pub fn counts(&self) -> Result<Field<u32>> {
        self.field(Measure::Count)
    }

    /// Returns the smooth count at the centre of each pixel.
    pub fn smooth_counts(&self) -> Result<Field<f64>> {
        self.field(Measure::Smooth)
    }

    /// Returns an estimate D, in pixels, of how far each pixel's centre is from the set. The true
    /// distance is between D/4 and D.
    ///
    /// D is 2|z| ln|z| / |z′|. A script is differentiated for that. For any other formula, D is
    /// found from the gradient of the smooth count over 1/64 of a pixel.
    #[doc(alias = "distance estimation")]
    pub fn distances(&self) -> Result<Field<f64>> {
        self.field(Measure::Distance)
    }

    /// Returns how near the orbit of each pixel's centre comes to a trap, whether it escapes or
    /// not.
    #[doc(alias = "orbit trap")]
    pub fn nearest(&self, trap: Trap) -> Result<Field<f64>> {
        self.field(Measure::Trap(trap))
    }

    /// Returns an average from 0 to 1 over the orbit of each pixel's centre that escapes.
    pub fn averages(&self, average: Average) -> Result<Field<f64>> {
        self.field(Measure::Average(average))
    }

    pub(super) fn field<V: Value>(&self, measure: Measure) -> Result<Field<V>> {
        let size = self.tile()?.size;
        let mut values = internal::zeroed(V::default(), pixels::pixel_count(size)?)?;
        self.schedule(measure, None, 1, &mut |scheduler| scheduler.measure(&mut values))?;
        Ok(Field { size, values, measure })
    }

    fn tile(&self) -> Result<Tile> {
        let size = self.source.size();
        fractal_core::Viewport::new(Point::ORIGIN, 1.0, size)?;
        self.tile.unwrap_or(Tile { corner: (0, 0), size }).check_within(size)
    }

    fn picture(&self, finish: &mut dyn FnMut(&Picture<'_, '_>) -> Result<()>) -> Result<()> {
        self.schedule(
            self.coloring.measure(),
            Some(&self.coloring),
            self.sampling.samples,
            &mut |scheduler| finish(&Picture::new(scheduler, &self.coloring, self.sampling)?),
        )
    }

    /// Checks the settings, does what all pixels share, and hands the rest to `finish`.
    fn schedule(
        &self,
        measure: Measure,
        coloring: Option<&Coloring>,
        samples: u32,
        finish: &mut dyn FnMut(&Scheduler<'_>) -> Result<()>,
    ) -> Result<()> {
        if !(1..=Self::MAX_SUPERSAMPLING).contains(&samples) {
            return Err(
                fractal_core::Error::invalid("the supersampling", samples, "from 1 to 16").into()
            );
        }
        self.coloring.check()?;
        let Self { ref source, limit, simd, .. } = *self;
        let tile = self.tile()?;
        let takes_differences = measure == Measure::Distance && !source.has_derivatives();
        let settings = match takes_differences {
            true => {
                Settings { measure: Measure::Smooth, limit, simd, subdivisions: STEPS_PER_PIXEL }
            }
            false => Settings { measure, limit, simd, subdivisions: samples },
        };
        let job = &self.progress.begin(tile.pixels());
        let shared = &source.prepare(settings, &|| job.advance(0))?;
        let sample_with = |settings: Settings| -> SampleFn<'_> {
            let mut scratch = source.scratch(settings);
            Box::new(move |places, values| {
                source.sample(shared, &mut scratch, settings, places, values);
            })
        };
        let sampler = &|| -> SampleFn<'_> {
            let sample = sample_with(settings);
            let sample = if takes_differences {
                sample_fn::distances(sample, source.power())
            } else {
                sample
            };
            #[cfg(feature = "deep")]
            let sample = match coloring.is_some_and(Coloring::needs_phase) {
                true => super::kfr::phase::attached(
                    sample,
                    sample_with(Settings {
                        measure: Measure::Average(Average::TriangleInequality),
                        ..settings
                    }),
                ),
                false => sample,
            };
            let Some((interior, _)) = coloring.and_then(Coloring::interior) else { return sample };
            let scratch = source.scratch(settings);
            let inside: SampleFn<'_> = Box::new(move |places, values| {
                source.sample_interior(shared, &scratch, interior, places, values);
            });
            sample_fn::with_interior(sample, inside)
        };
        let steps = (limit / S::steps_at_once(shared)).max(1) as usize;
        let run_length = (RUN_STEPS / steps).clamp(SHORTEST_RUN, RUN);
        finish(&Scheduler {
            size: source.size(),
            tile,
            limit,
            power: source.power(),
            run_length,
            simd,
            job,
            sampler,
            idle: Vec::new().into(),
        })
    }
}

impl<S: Source> Render for Renderer<S> {
    fn checked_size(&self) -> Result<(u32, u32)> {
        Ok(self.tile()?.size)
    }

    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()> {
        self.picture(&mut |picture| picture.fill(pixels))
    }

    fn encode(&self, writer: &mut dyn Write, png: PngOptions) -> Result<()> {
        self.picture(&mut |picture| picture.write_png(writer, png))
    }
}
