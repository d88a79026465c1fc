//! Progressive rendering: ever finer pictures of one scene.

use fractal_raster::Image;

use crate::progress::Progress;
use crate::renderer::check_buffer;
use crate::shot::Shot;
use crate::{Result, Scene};

/// The most pixels in the first sketch, however large the picture.
const COARSE_PIXELS: u64 = 16_384;
/// Each sketch has this many times the rows of the last, so all before it add an eighth to its cost.
const REFINEMENT: u32 = 3;

/// The pass that [`Passes`] has just drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pass {
    /// The pixels along the side of one sample. Above 1, the picture is a sketch.
    pub coarseness: f64,
    /// Whether the picture is finished.
    pub is_last: bool,
}

/// Draws a scene into a buffer in passes from coarse to fine, from [`Renderer::passes`](crate::Renderer::passes).
///
/// Stop between two passes, or cancel one by the renderer's progress callback. Scenes that were
/// derived from one another share the reference orbit of a deep zoom.
///
/// ```
/// let scene = fractal_scene::Scene::named("mandelbrot")?.with_size((200, 150))?;
/// let mut buffer = vec![0; 4 * 200 * 150];
/// let mut passes = scene.renderer().passes();
/// assert_eq!(passes.draw_next(&mut buffer)?.unwrap().coarseness, 3.0);
/// while passes.draw_next(&mut buffer)?.is_some() {}
/// assert_eq!(buffer, scene.image()?.rgba());
/// # Ok::<(), fractal_scene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Passes {
    scene: Scene,
    progress: Progress,
    /// The size of each pass that is to come, and whether it is a draft, the next one last.
    /// There is no plan before the first pass.
    plan: Option<Vec<((u32, u32), bool)>>,
    is_settled: bool,
}

impl Passes {
    pub(crate) fn new(scene: Scene, progress: Progress) -> Self {
        Self { scene, progress, plan: None, is_settled: false }
    }

    /// The scene, which is [settled](Scene::settled) from the second pass on, or in the only one.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Fills `buffer` with the next pass, at the scene's full size, or returns `None` after the last.
    ///
    /// # Errors
    /// As [`Renderer::write_rgba`](crate::Renderer::write_rgba). The buffer is then unchanged.
    pub fn draw_next(&mut self, buffer: &mut [u8]) -> Result<Option<Pass>> {
        let full = self.scene.size();
        check_buffer(buffer, full)?;
        let is_first = self.plan.is_none();
        let mut plan = match self.plan.clone() {
            Some(plan) => plan,
            None => self.first_plan()?,
        };
        let Some((size, is_draft)) = plan.pop() else { return Ok(None) };

        // The first sketch makes do with the last limit, so as not to wait for a survey.
        let may_guess = is_first && is_draft;
        if !self.is_settled && !may_guess {
            self.scene = self.scene.settle(&self.progress, Some(&self.scene.orbits))?;
            self.is_settled = true;
        }
        self.progress.report(0.0)?;
        let orbits = Some(&*self.scene.orbits);
        let shot = Shot { size, is_draft, orbits, ..self.scene.shot(&self.progress)? };
        enlarge(&self.scene.model()?.image(&shot)?, buffer, full);

        let coarseness = f64::from(full.1) / f64::from(size.1);
        let pass = Pass { coarseness, is_last: plan.is_empty() };
        self.plan = Some(plan);
        Ok(Some(pass))
    }

    fn first_plan(&mut self) -> Result<Vec<((u32, u32), bool)>> {
        self.scene = self.scene.framed(&self.progress)?;
        let full = self.scene.size();
        let mut plan = vec![(full, false)];
        if !self.scene.model()?.has_sketches() {
            return Ok(plan);
        }
        if self.scene.settings.given_number("quality").is_some_and(|samples| samples > 1.0) {
            plan.push((full, true));
        }
        let (mut columns, mut rows) = full;
        while rows > 1 && u64::from(columns) * u64::from(rows) > COARSE_PIXELS {
            rows = rows.div_ceil(REFINEMENT);
            // Rounding up makes the sketch cover the picture.
            columns = (u64::from(full.0) * u64::from(rows)).div_ceil(full.1.into()) as u32;
            plan.push(((columns, rows), true));
        }
        Ok(plan)
    }
}

/// Fills a picture of `size` with the nearest pixels of a sketch that has the same middle and height.
fn enlarge(sketch: &Image, buffer: &mut [u8], size: (u32, u32)) {
    if sketch.size() == size {
        return buffer.copy_from_slice(sketch.rgba());
    }
    let (columns, rows) = sketch.size();
    let scale = f64::from(rows) / f64::from(size.1);
    let source = |index: u32, whole: u32, own: u32| {
        let from_middle = f64::from(index) + 0.5 - f64::from(whole) / 2.0;
        ((from_middle * scale + f64::from(own) / 2.0) as usize).min(own as usize - 1)
    };
    let sources: Vec<usize> = (0..size.0).map(|column| source(column, size.0, columns)).collect();
    let (colors, _) = sketch.rgba().as_chunks::<4>();
    let (pixels, _) = buffer.as_chunks_mut::<4>();
    for (row, line) in (0..).zip(pixels.chunks_mut(size.0 as usize)) {
        let colors = &colors[source(row, size.1, rows) * columns as usize..];
        for (pixel, &column) in line.iter_mut().zip(&sources) {
            *pixel = colors[column];
        }
    }
}
