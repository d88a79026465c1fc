//! The long work of a job: the calls that draw and search.

use std::ops::ControlFlow;
use std::sync::Arc;

use fractal_core::deep::Minibrot;
use fractal_scene::{Error, Result, Scene};

use super::job::{News, Picture};

/// Hears how work is going, and answers whether it is still wanted.
pub(super) type Listener = Arc<dyn Fn(News) -> ControlFlow<()> + Send + Sync>;

/// Tells the listener of ever finer pictures, until the last is drawn or no more are wanted.
pub(super) fn draw(scene: Scene, to: &Listener) -> Result<()> {
    let (columns, rows) = scene.size();
    let renderer = scene.antialiased().previewed().renderer();
    let mut passes = renderer.with_progress(progress(to)).passes();
    loop {
        let mut rgba = vec![0; 4 * columns as usize * rows as usize];
        let Some(pass) = passes.draw_next(&mut rgba)? else { return Ok(()) };
        let picture = Picture { pass, scene: passes.scene().clone(), rgba };
        if to(News::Picture(picture)).is_break() {
            return Err(Error::Cancelled);
        }
    }
}

/// Tells the listener of the minibrot that is nearest to the centre of a family's scene.
pub(super) fn dive(scene: &Scene, to: &Listener) -> Result<()> {
    let no_location = || Error::Unsuited { why: "this scene has no location to dive from".into() };
    let location = scene.location().ok_or_else(no_location)?;
    let minibrot = Minibrot::nearest_with_progress(&location, progress(to))?;
    let location = Box::new(minibrot.location().clone());
    let _ = to(News::Minibrot { location, period: minibrot.period() });
    Ok(())
}

/// The callback that all the library's long work takes.
fn progress(to: &Listener) -> impl Fn(f64) -> ControlFlow<()> + use<> {
    let to = Arc::clone(to);
    move |share| to(News::Progress((100.0 * share) as u8))
}
