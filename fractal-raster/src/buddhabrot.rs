//! The Buddhabrot's renderer: it shares the samples among threads, and turns densities into colours.

use std::sync::Mutex;

use fractal_core::escape::{self, Formula};
use fractal_core::internal::buddhabrot::{Cell, Selection, Strata, Tracer};
use fractal_core::{Color, Error as Input, Palette, Rect, Simd, Viewport, internal};

use crate::output::{Render, renderer_outputs};
use crate::png_options::PngOptions;
use crate::progress::{Job, Progress};
use crate::threads::{self, lock};
use crate::{Result, palettes, pixels};

/// The samples that a cell gets in each pass, by choice.
const PASS_SAMPLES: usize = 64;
/// The samples of a cell's pilot run, by choice.
const PILOT_SAMPLES: usize = 16;
/// The samples that there are for each cell, by choice. The pilot runs then add a twelfth to them.
const SAMPLES_FOR_CELL: u64 = 256;
/// The most cells, by choice. They take 24 bytes each.
const MAX_CELLS: u64 = 1 << 19;
/// The cells of one task, by choice: a thread's buffers then fit its cache.
const TASK_CELLS: usize = 128;
/// The most pixels in all the threads' histograms together, by choice: 1 GiB.
const MAX_TOTAL_PIXELS: usize = 1 << 27;
/// The default quality, by choice.
const QUALITY: f64 = 12.0;
/// The height of a view that is not magnified. Derived: the diameter of the usual escape circle.
const WHOLE_HEIGHT: f64 = 4.0;
/// Tuned for looks: the most by which a view's magnification multiplies its samples.
const MAX_BOOST: f64 = 16.0;
/// The stage of the main run, which no pilot run has.
const MAIN_STAGE: u64 = u64::MAX;

/// The Buddhabrot of any formula: a picture of the places that its escaping orbits visit.
///
/// Points c are drawn at random from a region. If the orbit of one has the escape count n, each of
/// z₁ to zₙ₋₁ brightens its pixel. The [anti form](Self::with_anti) plots the orbits that never
/// escape, and the [Nebulabrot](Self::with_nebula) has a limit for each of red, green and blue.
///
/// The samples go mostly where their orbits reach the view, and are weighted to make up for it. So
/// a magnified view fills in, with the same expected picture. The same seed gives the same bytes,
/// with any number of threads and at any SIMD level.
///
/// ```
/// use fractal_core::{Point, Viewport, escape::Mandelbrot};
/// use fractal_raster::Buddhabrot;
///
/// let view = Viewport::new(Point::new(-0.4, 0.0), 3.2, (60, 60))?;
/// let buddhabrot = Buddhabrot::new(Mandelbrot, &view).with_limit(200).with_seed(7);
/// // The picture is symmetric about the real axis.
/// let densities = buddhabrot.densities()?;
/// let (upper, lower) = densities.split_at(30 * 60);
/// assert!((upper.iter().sum::<f64>() / lower.iter().sum::<f64>() - 1.0).abs() < 0.02);
/// assert_eq!(buddhabrot.image()?.size(), (60, 60));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
///
/// # Errors
/// Each output fails if a limit is past 10⁶, the samples are past 10¹³, the gamma is not above 0,
/// the region has no area, the view is past [`Image::MAX_PIXELS`](crate::Image::MAX_PIXELS), or the
/// work is cancelled.
#[doc(alias = "Nebulabrot", alias = "anti-Buddhabrot")]
#[derive(Clone, Debug)]
pub struct Buddhabrot<F> {
    formula: F,
    view: Viewport,
    selection: Selection,
    nebula: Option<[u32; 3]>,
    region: Option<Rect>,
    samples: u64,
    seed: u64,
    has_importance_sampling: bool,
    palette: Palette,
    gamma: f64,
    simd: Simd,
    png: PngOptions,
    progress: Progress,
}

impl<F: Formula + Sync> Buddhabrot<F> {
    /// Returns the renderer of `formula` in `view`, with a limit of 1,000, a quality of 12,
    /// seed 0 and the inferno palette.
    pub fn new(formula: F, view: &Viewport) -> Self {
        Self {
            formula,
            view: *view,
            selection: Selection { limit: 1000, min_count: 0, is_anti: false },
            nebula: None,
            region: None,
            samples: samples_for(QUALITY, view),
            seed: 0,
            has_importance_sampling: true,
            palette: palettes::inferno(),
            gamma: 1.0,
            simd: Simd::best(),
            png: PngOptions::default(),
            progress: Progress::default(),
        }
    }

    /// Sets the iteration limit. A higher one adds the long orbits, which draw the finest detail.
    #[must_use]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.selection.limit = limit;
        self
    }

    /// Leaves out the orbits that escape in fewer than `count` steps, which make a haze. This has
    /// no effect on the anti form.
    #[must_use]
    pub fn with_min_count(mut self, count: u32) -> Self {
        self.selection.min_count = count;
        self
    }

    /// Sets whether the orbits that reach the limit are plotted, in place of those that escape.
    #[must_use]
    pub fn with_anti(mut self, is_anti: bool) -> Self {
        self.selection.is_anti = is_anti;
        self
    }

    /// Makes the picture a Nebulabrot, whose red, green and blue are Buddhabrots with these limits.
    /// Its own limit and palette then have no part in the picture.
    #[must_use]
    pub fn with_nebula(self, limits: [u32; 3]) -> Self {
        Self { nebula: Some(limits), ..self }
    }

    /// Sets the region that c is drawn from. By default it is the square from −2 − 2i to 2 + 2i,
    /// grown to hold the formula's [`bounds`](escape::bounds).
    #[must_use]
    pub fn with_region(self, region: Rect) -> Self {
        Self { region: Some(region), ..self }
    }

    /// Sets the number of samples for each pixel. Fewer orbits reach a magnified view, so the number
    /// is multiplied by the zoom, 4 / the view's height, up to 16 times.
    ///
    /// # Errors
    /// If `quality` is not finite and above 0.
    pub fn with_quality(self, quality: f64) -> Result<Self> {
        if !(quality.is_finite() && quality > 0.0) {
            return Err(Input::invalid("the quality", quality, "finite and above 0").into());
        }
        Ok(Self { samples: samples_for(quality, &self.view), ..self })
    }

    /// Sets the number of samples, for each colour of a Nebulabrot. The number is rounded to whole
    /// passes over the region, and is at least 16,384.
    #[must_use]
    pub fn with_samples(self, samples: u64) -> Self {
        Self { samples, ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets whether samples go mostly where their orbits reach the view, as they do by default.
    /// Otherwise they are spread evenly, which gives the same picture with more noise.
    #[must_use]
    pub fn with_importance_sampling(self, is_on: bool) -> Self {
        Self { has_importance_sampling: is_on, ..self }
    }

    /// Sets the palette, whose first colour is that of a pixel that no orbit visits. The densest
    /// thousandth of the visited pixels all get its last colour.
    #[must_use]
    pub fn with_palette(self, palette: Palette) -> Self {
        Self { palette, ..self }
    }

    /// Sets the gamma, which is 1 by default. A greater one brings out faint parts.
    #[must_use]
    pub fn with_gamma(self, gamma: f64) -> Self {
        Self { gamma, ..self }
    }

    /// Sets the SIMD level, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    renderer_outputs!();

    /// Returns the mean number of visits to each pixel by the orbit of a random c, in rows from the
    /// top.
    ///
    /// # Errors
    /// If a setting is past a limit that the [renderer](Self) states, or the work is cancelled.
    pub fn densities(&self) -> Result<Vec<f64>> {
        self.checked_size()?;
        self.estimate(self.selection.limit, &self.progress.begin(self.samples.max(1)))
    }

    /// Estimates the densities for one limit, and advances `job` by the number of samples.
    fn estimate(&self, limit: u32, job: &Job<'_>) -> Result<Vec<f64>> {
        let region = self
            .region
            .unwrap_or_else(|| escape::bounds(&self.formula).union(&Rect::default().inflated(2.0)));
        let selection = Selection { limit, ..self.selection };
        let tracer = || Tracer::new(&self.formula, region, &self.view, selection, self.simd);
        let strata = self.strata(&tracer, job)?;

        let in_pass = (strata.cells().len() * PASS_SAMPLES) as u64;
        let passes = ((self.samples + in_pass / 2) / in_pass).max(1);
        let sums = self.accumulate(strata.cells(), passes, &tracer, job)?;
        let total_weight = Strata::TOTAL_WEIGHT as f64 * (passes * PASS_SAMPLES as u64) as f64;
        Ok(sums.into_iter().map(|sum| sum as f64 / total_weight).collect())
    }

    /// Refines the cells by pilot runs, until there are as many as suit the number of samples.
    fn strata<'a>(&'a self, tracer: &NewTracer<'a, '_, F>, job: &Job<'_>) -> Result<Strata> {
        let mut strata = Strata::uniform();
        if !self.has_importance_sampling {
            return Ok(strata);
        }
        let budget = (self.samples / SAMPLES_FOR_CELL).min(MAX_CELLS) as usize;
        for stage in 0.. {
            threads::share(strata.newest().chunks_mut(TASK_CELLS).enumerate(), |(task, cells)| {
                tracer().pilot::<PILOT_SAMPLES>(cells, [self.seed, stage, 0, task as u64]);
                job.advance(0)
            })?;
            if !strata.split(budget) {
                break;
            }
        }
        Ok(strata)
    }

    /// Returns the sum of the weights of each pixel's visits. Each thread has a histogram of its
    /// own, and integers have the same sum in any order.
    fn accumulate<'a>(
        &'a self,
        cells: &[Cell],
        passes: u64,
        tracer: &NewTracer<'a, '_, F>,
        job: &Job<'_>,
    ) -> Result<Vec<u64>> {
        let pixel_count = pixels::pixel_count(self.view.size())?;
        let chunks = || (0_u64..).zip(cells.chunks(TASK_CELLS));
        let task_count = passes * cells.len().div_ceil(TASK_CELLS) as u64;
        let tasks = (0..passes).flat_map(|pass| chunks().map(move |chunk| (pass, chunk)));
        let tasks = Mutex::new((0_u64..).zip(tasks));
        let next = || lock(&tasks).next();
        let samples_before = |task: u64| {
            (u128::from(self.samples.max(1)) * u128::from(task) / u128::from(task_count)) as u64
        };

        let workers = (MAX_TOTAL_PIXELS / pixel_count).clamp(1, rayon::current_num_threads());
        let total = Mutex::new(Vec::new());
        threads::share(0..workers, |_| {
            let mut sums = internal::zeroed(0_u64, pixel_count)?;
            let mut tracer = tracer();
            while let Some((task, (pass, (chunk, cells)))) = next() {
                let keys = [self.seed, MAIN_STAGE, pass, chunk];
                tracer.trace::<PASS_SAMPLES>(cells, keys, |cell, pixel| {
                    sums[pixel] = sums[pixel].saturating_add(cells[cell].weight());
                });
                job.advance(samples_before(task + 1) - samples_before(task))?;
            }
            let mut total = lock(&total);
            for (sum, &earlier) in sums.iter_mut().zip(&*total) {
                *sum = sum.saturating_add(earlier);
            }
            *total = sums;
            Ok(())
        })?;
        Ok(std::mem::take(&mut *lock(&total)))
    }

    /// Returns each pixel's brightness from 0 to 1, for one limit.
    fn levels(&self, limit: u32, job: &Job<'_>) -> Result<impl Iterator<Item = f64>> {
        let densities = self.estimate(limit, job)?;
        let full = saturation_density(&densities);
        let exponent = self.gamma.recip();
        Ok(densities.into_iter().map(move |density| libm::pow((density / full).min(1.0), exponent)))
    }
}

/// A function that makes a tracer for one thread.
type NewTracer<'a, 'b, F> = dyn Fn() -> Tracer<'a, F> + Sync + 'b;

impl<F: Formula + Sync> Render for Buddhabrot<F> {
    fn checked_size(&self) -> Result<(u32, u32)> {
        /// The greatest limit, by choice: a task cannot be cancelled, and would take too long.
        const MAX_LIMIT: u32 = 1_000_000;
        /// The most samples, by choice. They would take days.
        const MAX_SAMPLES: u64 = 10_000_000_000_000;

        self.formula.check()?;
        let limit = self.nebula.into_iter().flatten().fold(self.selection.limit, u32::max);
        if limit > MAX_LIMIT {
            return Err(Input::too_large("a Buddhabrot's limit", limit, MAX_LIMIT).into());
        }
        if self.samples > MAX_SAMPLES {
            return Err(Input::too_large("the number of samples", self.samples, "1e13").into());
        }
        if !(self.gamma.is_finite() && self.gamma > 0.0) {
            return Err(Input::invalid("the gamma", self.gamma, "finite and above 0").into());
        }
        let area = self.region.map_or(1.0, |region| region.width() * region.height());
        if !(area.is_finite() && area > 0.0) {
            return Err(Input::invalid("the region's area", area, "finite and above 0").into());
        }
        pixels::pixel_count(self.view.size())?;
        Ok(self.view.size())
    }

    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()> {
        let Some(limits) = self.nebula else {
            let job = self.progress.begin(self.samples.max(1));
            for (pixel, level) in pixels.iter_mut().zip(self.levels(self.selection.limit, &job)?) {
                *pixel = self.palette.at(level).into();
            }
            return Ok(());
        };
        let job = self.progress.begin(3 * self.samples.max(1));
        pixels.fill(Color::BLACK.into());
        for (channel, limit) in limits.into_iter().enumerate() {
            for (pixel, level) in pixels.iter_mut().zip(self.levels(limit, &job)?) {
                pixel[channel] = (255.0 * level).round() as u8;
            }
        }
        Ok(())
    }
}

/// Returns the number of samples that gives a view this quality.
#[inline]
fn samples_for(quality: f64, view: &Viewport) -> u64 {
    let (columns, rows) = view.size();
    let boost = (WHOLE_HEIGHT / view.height()).clamp(1.0, MAX_BOOST);
    (quality * boost * f64::from(columns) * f64::from(rows)) as u64
}

/// Returns the 99.9th percentile of the densities above 0, at which colours saturate. The
/// percentile is a choice.
#[inline]
fn saturation_density(densities: &[f64]) -> f64 {
    let mut visited: Vec<f64> =
        densities.iter().copied().filter(|&density| density > 0.0).collect();
    let rank = visited.len().saturating_sub(1 + visited.len() / 1000);
    if visited.is_empty() { 1.0 } else { *visited.select_nth_unstable_by(rank, f64::total_cmp).1 }
}
