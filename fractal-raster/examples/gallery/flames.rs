//! Fractal flames.

use fractal_core::flame::Flame;
use fractal_raster::FlameRenderer;

use crate::page::{Gallery, Outcome, SIZE};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Fractal flames")?;
    for seed in [4, 7, 9, 10, 18, 19] {
        let call = format!("FlameRenderer::new(&Flame::random({seed})).image()?");
        gallery.picture(&format!("Random flame {seed}"), &call, || {
            Ok(FlameRenderer::new(&Flame::random(seed).with_size(SIZE)?).image()?)
        })?;
    }
    Ok(())
}
