//! Sharing a picture's samples among threads.

use fractal_core::Point;
use rayon::prelude::*;

use super::coloring::Painter;
use super::source::sealed::{Measure, Settings, Value};
use super::{Renderer, Source, Tile};
use crate::progress::Job;
use crate::{Result, image, light};

/// The most samples that a thread takes at a time. Their orbits fit in its cache.
const RUN: usize = 8192;
/// The side of the grid of samples by which histogram colouring is fitted.
const SURVEY: u32 = 128;
/// A slope is taken over a pixel divided by this.
const SLOPE: u32 = 64;

/// A picture in the making.
pub(super) struct Work<'a, S: Source> {
    renderer: &'a Renderer<S>,
    shared: S::Shared,
    settings: Settings,
    wants_distances: bool,
    samples: u32,
    pub(super) tile: Tile,
    job: Job<'a>,
}

impl<'a, S: Source> Work<'a, S> {
    pub(super) fn new(
        renderer: &'a Renderer<S>,
        measure: Measure,
        samples: u32,
        tile: Tile,
    ) -> Result<Self> {
        let wants_distances = measure == Measure::Distance;
        let (measure, fineness) =
            if wants_distances { (Measure::Smooth, SLOPE) } else { (measure, samples) };
        let settings = Settings { measure, limit: renderer.limit, simd: renderer.simd, fineness };
        let job = renderer.progress.begin(tile.pixels());
        let shared = renderer.source.prepare(settings, &|| job.advance(0))?;
        Ok(Self { renderer, shared, settings, wants_distances, samples, tile, job })
    }

    /// Shorter runs at high limits keep the threads even, and a cancel prompt.
    fn run_length(&self) -> usize {
        ((1 << 28) / (self.settings.limit / S::STEPS_AT_ONCE).max(1) as usize).clamp(256, RUN)
    }

    fn scratch(&self) -> S::Scratch {
        self.renderer.source.scratch(self.settings)
    }

    /// Shares out runs of a tile's pixels. `fill` gets the places of a run's samples, and its output.
    pub(super) fn share<T: Send>(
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

    pub(super) fn sample<V: Value>(
        &self,
        scratch: &mut S::Scratch,
        places: &[Point],
        values: &mut [V],
    ) {
        let source = &self.renderer.source;
        if !self.wants_distances {
            return source.sample(&self.shared, scratch, self.settings, places, values);
        }
        let step = f64::from(SLOPE).recip();
        let beside =
            |&place: &Point| [place, place + Point::new(step, 0.0), place + Point::new(0.0, step)];
        let (places, mut counts) =
            (places.iter().flat_map(beside).collect::<Vec<_>>(), vec![0.0; 3 * values.len()]);
        source.sample(&self.shared, scratch, self.settings, &places, &mut counts);
        let scale = 2.0 * step / libm::log(source.power());
        let distance = |&[here, right, down]: &[f64; 3]| {
            (!here.is_inside())
                .then(|| (scale / libm::hypot(right - here, down - here)).min(f64::MAX))
        };
        V::fill_reals(values, counts.as_chunks().0.iter().map(distance));
    }

    fn measure(&self, scratch: &mut S::Scratch, places: &[Point]) -> Vec<f64> {
        let mut values = vec![0.0; places.len()];
        self.sample(scratch, places, &mut values);
        values
    }

    /// The survey covers the whole picture, so that every tile and band is coloured alike.
    pub(super) fn painter(&self) -> Result<Painter<'_>> {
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

    pub(super) fn pixels(&self, tile: Tile, painter: &Painter<'_>) -> Result<Vec<[u8; 4]>> {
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
