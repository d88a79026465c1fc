//! The renderer of fractal flames: a histogram, its log density, two blurs and a tone map.

mod density;
mod exposure;
mod histogram;
mod kernels;
mod layout;
mod tone;

use std::ops::ControlFlow;
use std::path::Path;

use fractal_core::flame::{Flame, Motion};
use fractal_core::internal::{self, WithAdvice};
use fractal_core::{Color, Error as Input, Simd};

use self::density::Density;
use self::exposure::{Blur, Exposure};
use self::histogram::Histogram;
use self::layout::Layout;
use self::tone::Tone;
use crate::progress::Progress;
use crate::{Image, Result, file, film, pixels, threads};

/// Draws a [`Flame`] as flam3 does, on all threads and in vector lanes. Needs the `flam3` feature.
///
/// The same seed gives the same bytes, with any threads and any vector instructions.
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
#[derive(Clone, Debug)]
pub struct FlameRenderer {
    exposure: Exposure,
    is_transparent: bool,
    simd: Simd,
    progress: Progress,
}

impl FlameRenderer {
    /// The most cells in the histogram, which are the pixels times the supersampling squared, with a
    /// margin. Each takes 18 bytes, and each pixel 20 more.
    pub const MAX_CELLS: u64 = layout::MAX_CELLS;
    /// The most samples: the pixels times the quality, times 4 for each step of zoom.
    pub const MAX_SAMPLES: f64 = 1e13;
    /// The largest radius of density estimation, times the supersampling.
    pub const MAX_SPREAD: f64 = layout::MAX_SPREAD;

    /// The renderer of `flame`, at its own size and quality, with seed 0.
    pub fn new(flame: &Flame) -> Self {
        Self {
            exposure: Exposure { flame: flame.clone(), blur: None, seed: 0 },
            is_transparent: false,
            simd: Simd::best(),
            progress: Progress::default(),
        }
    }

    /// The renderer of a frame, counted from 0, in a film of `motion` that has so many. What moves while
    /// the [shutter](Flame::with_shutter) is open is blurred.
    ///
    /// # Errors
    /// If the film has no such frame, or as [`Motion::at`].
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

    /// Sets whether the background is left out, so that thin parts are see-through. Otherwise it
    /// has the opacity that [`Flame::with_background`] gave it.
    #[must_use]
    pub fn with_transparency(self, is_transparent: bool) -> Self {
        Self { is_transparent, ..self }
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

    /// The picture.
    ///
    /// # Errors
    /// If one of the limits above is passed, or the work is cancelled.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn image(&self) -> Result<Image> {
        let light = self.light()?;
        let mut image = Image::new(self.exposure.flame.size(), Color::TRANSPARENT)?;
        self.tone(&light, &mut image.pixels)?;
        Ok(image)
    }

    /// Puts the picture in a buffer of your own: four bytes for each pixel, as [`Image::rgba`].
    ///
    /// # Errors
    /// As [`image`](Self::image); or if the buffer is of another size.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn write_rgba(&self, buffer: &mut [u8]) -> Result<()> {
        let pixels = pixels::pixels_in(self.exposure.flame.size(), buffer)?;
        self.tone(&self.light()?, pixels)
    }

    /// The light that each pixel gets.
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
        // Toning a pixel takes about as long as this many samples.
        const TONING: u64 = 8;
        let job = self.progress.begin(u64::from(passes) * (samples + TONING * pixels as u64));
        let mut light = internal::filled([0.0; 4], pixels)?;
        for pass in 0..passes {
            let histogram = Histogram::gather(exposure, &layout, samples, pass, *simd, &job)?;
            let density = Density::new(flame, &layout, histogram)?;
            let columns = flame.size().0 as usize;
            threads::share(
                light.chunks_mut(Density::BAND * columns).enumerate(),
                |(band, light)| {
                    density.add_band(band * Density::BAND, light, *simd, &job)?;
                    job.advance(TONING * light.len() as u64)
                },
            )?;
        }
        Ok(light)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn tone(&self, light: &[[f32; 4]], pixels: &mut [[u8; 4]]) -> Result<()> {
        let tone = Tone::new(&self.exposure.flame, self.is_transparent);
        let band = Density::BAND * self.exposure.flame.size().0 as usize;
        threads::share(pixels.chunks_mut(band).zip(light.chunks(band)), |(pixels, light)| {
            for (pixel, &light) in pixels.iter_mut().zip(light) {
                *pixel = tone.pixel(light);
            }
            Ok(())
        })
    }

    /// Saves the picture as a PNG.
    ///
    /// # Errors
    /// As [`image`](Self::image); or if the file cannot be written. One that was there is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        file::save(path.as_ref(), "png", |writer| self.image()?.write_png(writer))
    }
}
