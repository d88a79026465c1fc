//! The long work of a job: all the calls that draw and search.

use std::ops::ControlFlow;
use std::sync::Arc;

use fractal_core::deep::{Location, Minibrot, Reference, Shallow};
use fractal_raster::{DeepZoom, EscapeTime, Image, Renderer, Result, Source};

use crate::job::{News, Stage};
use crate::passes::Pass;
use crate::scene::Scene;

/// Hears how work is going, and answers whether it is still wanted.
pub(crate) type Listener = Arc<dyn Fn(News) -> ControlFlow<()> + Send + Sync>;

/// Draws one scene after another.
#[derive(Debug, Default)]
pub(crate) struct Artist {
    /// The last reference orbit. Deep down it is slow to work out, and it serves places nearby.
    reference: Option<Reference>,
}

impl Artist {
    /// Tells the listener of ever finer pictures.
    pub(crate) fn draw(&mut self, mut scene: Scene, size: (u32, u32), to: &Listener) -> Result<()> {
        for (index, pass) in Pass::all(size).into_iter().enumerate() {
            // The first picture makes do with the last limit, so as not to wait for a survey.
            if index == 1 && scene.is_limit_automatic {
                self.choose_limit(&mut scene, size, to)?;
            }
            let image = self.image(&scene, pass, to)?;
            if to(News::Picture { pass, image }).is_break() {
                return Err(fractal_raster::Error::Cancelled);
            }
        }
        let _ = to(News::Finished);
        Ok(())
    }

    pub(crate) fn choose_limit(
        &mut self,
        scene: &mut Scene,
        size: (u32, u32),
        to: &Listener,
    ) -> Result<()> {
        let reference = self.reference(&scene.location, size, to)?;
        let reference = reference.with_automatic_limit(progress(Stage::Survey, to))?;
        scene.location = reference.location().clone();
        self.reference = Some(reference);
        let _ = to(News::Limit(scene.location.limit()));
        Ok(())
    }

    pub(crate) fn image(&mut self, scene: &Scene, pass: Pass, to: &Listener) -> Result<Image> {
        let Scene { location, formula, .. } = scene;
        match formula {
            Some(formula) => {
                let view = location.to_viewport(pass.size)?;
                let renderer = EscapeTime::new(formula.script(location)?, &view);
                render(renderer.with_limit(location.limit()), scene, pass, to)
            }
            None if Shallow::new(location, pass.size)?.is_some() => {
                render(DeepZoom::new(location, pass.size), scene, pass, to)
            }
            None => {
                let reference = self.reference(location, pass.size, to)?;
                render(DeepZoom::from_reference(&reference), scene, pass, to)
            }
        }
    }

    fn reference(
        &mut self,
        place: &Location,
        size: (u32, u32),
        to: &Listener,
    ) -> Result<Reference> {
        let progress = progress(Stage::Orbit, to);
        let reference = match &self.reference {
            Some(last) => last.moved(place, size, progress)?,
            None => Reference::with_progress(place, size, progress)?,
        };
        self.reference = Some(reference.clone());
        Ok(reference)
    }
}

/// Tells the listener of the minibrot that is nearest to the centre.
pub(crate) fn dive(location: &Location, to: &Listener) -> Result<()> {
    let minibrot = Minibrot::nearest_with_progress(location, progress(Stage::Search, to))?;
    let location = Box::new(minibrot.location().clone());
    let _ = to(News::Minibrot { location, period: minibrot.period() });
    Ok(())
}

fn render(
    renderer: Renderer<impl Source>,
    scene: &Scene,
    pass: Pass,
    to: &Listener,
) -> Result<Image> {
    let renderer = match pass.samples {
        1 => renderer,
        samples => renderer.with_adaptive_supersampling(samples),
    };
    renderer
        .with_coloring(scene.look.coloring())
        .with_progress(progress(Stage::Pixels(pass), to))
        .image()
}

/// The callback that all the library's long work takes.
fn progress(stage: Stage, to: &Listener) -> impl Fn(f64) -> ControlFlow<()> + use<> {
    let to = Arc::clone(to);
    move |share| to(News::Progress { stage, percent: (100.0 * share) as u8 })
}
