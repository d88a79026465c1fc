//! The renderer of fractal flames, which follows flam3's log-density display.
//!
//! | step | file | what it does |
//! |---|---|---|
//! | 1 | `exposure.rs` | splits the samples into tasks, each at its own time if there is motion blur |
//! | 2 | `histogram.rs`, `layout.rs` | plays the chaos game, and sums the colour and count n of each cell |
//! | 3 | `density.rs` | log-density scaling: multiplies each cell by k₁·ln(1 + k₂·n) / n |
//! | 4 | `density.rs`, `kernels.rs` | density estimation: blurs each cell by a Gaussian of radius R / hᶜ |
//! | 5 | `density.rs` | the spatial filter, from supersampled cells to pixels |
//! | 6 | `tone.rs` | tone mapping: gamma, vibrancy, highlights and the background |
//!
//! Here k₁ is in proportion to the brightness, and k₂ makes k₂·n the fraction of all samples in a unit
//! of the plane's area, so that neither the quality nor the size changes the exposure. R is the
//! estimator's radius, c is its curve, and h is the number of hits within about a pixel. With several
//! passes, steps 1 to 5 are repeated and their light is averaged.
//!
//! A flame's density spans many orders of magnitude, so a linear scale would show only its brightest
//! parts. The logarithm brings out the sparse parts, and their noise too. A fixed blur would lose the
//! detail of the dense parts, so the blur's radius depends on the hits.
//!
//! The picture does not depend on the threads. The histogram holds integers, whose sum is the same in
//! any order, and each band of pixels gathers its own light in a fixed order.

mod density;
mod exposure;
mod histogram;
mod kernels;
mod layout;
mod tone;

use fractal_core::flame::{Flame, Motion};
use fractal_core::internal::{self, WithAdvice};
use fractal_core::{Error as Input, Simd};

use self::density::Density;
use self::exposure::{Blur, Exposure};
use self::histogram::Histogram;
use self::layout::Layout;
use self::tone::ToneMap;
use crate::output::{Render, renderer_outputs};
use crate::png_options::PngOptions;
use crate::progress::Progress;
use crate::{Result, film, pixels, threads};

/// A renderer that draws a [`Flame`] as flam3 does, on all threads and with SIMD. Needs the `flam3`
/// feature.
///
/// The same seed gives the same bytes, with any number of threads and at any SIMD level.
///
/// ```
/// use fractal_core::flame::Flame;
/// use fractal_raster::FlameRenderer;
///
/// let flame = Flame::random(7).with_size((80, 60))?.with_quality(20.0)?;
/// let image = FlameRenderer::new(&flame).with_seed(1).image()?;
/// assert!(image.size() == (80, 60) && image.rgba().chunks(4).any(|pixel| pixel[0] > 100));
/// # Ok::<(), fractal_raster::Error>(())
/// ```
///
/// # Errors
/// Each output fails if the flame is past [`MAX_CELLS`](Self::MAX_CELLS),
/// [`MAX_SAMPLES`](Self::MAX_SAMPLES) or [`MAX_SPREAD`](Self::MAX_SPREAD), or the work is cancelled.
#[doc(alias = "flam3")]
#[derive(Clone, Debug)]
pub struct FlameRenderer {
    exposure: Exposure,
    is_transparent: bool,
    simd: Simd,
    png: PngOptions,
    progress: Progress,
}

impl FlameRenderer {
    /// The most cells in the histogram, which are the pixels times the supersampling squared, with
    /// a margin. Each takes 18 bytes, and each pixel 20 more. A limit by choice.
    pub const MAX_CELLS: u64 = layout::MAX_CELLS;
    /// The most samples: the pixels times the quality, times 4 for each step of zoom. A limit by
    /// choice.
    pub const MAX_SAMPLES: f64 = 1e13;
    /// The largest radius of density estimation, times the supersampling. A limit by choice.
    pub const MAX_SPREAD: f64 = layout::MAX_SPREAD;

    /// Returns the renderer of `flame`, at its own size and quality, with seed 0.
    pub fn new(flame: &Flame) -> Self {
        Self {
            exposure: Exposure { flame: flame.clone(), blur: None, seed: 0 },
            is_transparent: false,
            simd: Simd::best(),
            png: PngOptions::default(),
            progress: Progress::default(),
        }
    }

    /// Returns the renderer of `frame`, counted from 0, in a film that shows `motion` in `frames`
    /// frames. What moves while the [shutter](Flame::with_shutter) is open is blurred.
    ///
    /// # Errors
    /// If the film has no such frame, or [`Motion::at`] fails at its time.
    #[inline]
    pub fn frame(motion: &Motion, frame: u32, frames: u32) -> Result<Self> {
        film::check_frame(frame, frames)?;
        let time = |later: f64| motion.time_of(f64::from(frame) + later, frames);
        let flame = motion.at(time(0.0))?;
        let half = flame.shutter() / 2.0;
        let mut renderer = Self::new(&flame);
        renderer.exposure.blur = (half > 0.0).then(|| Blur {
            motion: motion.clone(),
            start: time(-half),
            end: time(half),
        });
        Ok(renderer)
    }

    /// Sets the seed.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.exposure.seed = seed;
        self
    }

    /// Sets whether the background is left out, so that thin parts are see-through. Otherwise the
    /// background has the opacity that [`Flame::with_background`] gave it.
    #[must_use]
    pub fn with_transparency(self, is_transparent: bool) -> Self {
        Self { is_transparent, ..self }
    }

    /// Sets the SIMD level, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    renderer_outputs!();

    /// Returns the red, green, blue and log density of each pixel, before tone mapping.
    #[cfg_attr(not(debug_assertions), inline)]
    fn light(&self) -> Result<Vec<[f32; 4]>> {
        let Self { exposure, simd, .. } = self;
        let flame = &exposure.flame;
        let layout = Layout::new(flame)?;
        let pixels = pixels::pixel_count(flame.size())?;
        let samples = flame.quality() * libm::exp2(2.0 * flame.zoom()) * pixels as f64;
        if samples > Self::MAX_SAMPLES {
            return Err(Input::too_large(
                "the number of samples",
                format_args!("{samples:.1e}"),
                "1e13",
            )
            .with_advice("lower the quality, the zoom or the size")
            .into());
        }
        let passes = flame.passes();
        let samples = (samples / f64::from(passes)).ceil() as u64;
        // The cost of filtering a pixel, in samples. Tuned: it bears only on the progress that is
        // reported.
        const PIXEL_COST: u64 = 8;
        let job = self.progress.begin(u64::from(passes) * (samples + PIXEL_COST * pixels as u64));
        let mut light = internal::filled([0.0; 4], pixels)?;
        for pass in 0..passes {
            let histogram = Histogram::gather(exposure, &layout, samples, pass, *simd, &job)?;
            let density = Density::new(flame, &layout, histogram)?;
            let columns = flame.size().0 as usize;
            threads::share(
                light.chunks_mut(Density::BAND * columns).enumerate(),
                |(band, light)| {
                    density.add_band(band * Density::BAND, light, *simd, &job)?;
                    job.advance(PIXEL_COST * light.len() as u64)
                },
            )?;
        }
        Ok(light)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn tone(&self, light: &[[f32; 4]], pixels: &mut [[u8; 4]]) -> Result<()> {
        let tone = ToneMap::new(&self.exposure.flame, self.is_transparent);
        let band = Density::BAND * self.exposure.flame.size().0 as usize;
        threads::share(pixels.chunks_mut(band).zip(light.chunks(band)), |(pixels, light)| {
            for (pixel, &light) in pixels.iter_mut().zip(light) {
                *pixel = tone.pixel(light);
            }
            Ok(())
        })
    }
}

impl Render for FlameRenderer {
    #[cfg_attr(not(debug_assertions), inline)]
    fn checked_size(&self) -> Result<(u32, u32)> {
        let flame = &self.exposure.flame;
        // The histogram's limit is stricter than the image's, and its error says what to lower.
        Layout::new(flame)?;
        Ok(flame.size())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn render(&self, pixels: &mut [[u8; 4]]) -> Result<()> {
        self.tone(&self.light()?, pixels)
    }
}
