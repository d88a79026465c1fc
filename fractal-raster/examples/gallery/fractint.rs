//! Entries of a Fractint parameter file.

use fractal_core::formats::fractint;
use fractal_raster::{FractintRenderer, Image};

use crate::page::{Gallery, Outcome, SIZE};

/// Draws an entry with these keys, in colours that run from night blue through white to amber.
fn saved(keys: &str) -> Outcome<Image> {
    let colors = "000228<13>8Ul<13>xzz<13>zc0<13>K24<39>8Ul<39>xzz<39>zc0<77>228";
    let entry = format!("a {{ reset=2004 inside=0 colors={colors} {keys} }}");
    let parameters = fractint::parameters(entry.as_bytes())?.remove(0).parsed?;
    let picture = parameters.picture(SIZE, None, [b""; 0]).parsed?;
    Ok(FractintRenderer::new(&picture).with_adaptive_supersampling(2).image()?)
}

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Fractint's saved pictures")?;
    picture!(gallery, "Popcorn", "type=popcornjul maxiter=250 center-mag=0/0/.45" => saved);
    picture!(gallery, "Halley's method", "type=halley params=6/1.6/.0001" => saved);
    picture!(gallery, "Escher's tiling by Julia sets", "type=escher_julia" => saved);
    picture!(gallery, "Filaments by distest", "type=mandel center-mag=-.1592/1.0335/28 maxiter=1000 distest=1/40 outside=29" => saved);
    picture!(gallery, "A saved deep zoom", "type=mandel center-mag=0/1/1e40/1/30 maxiter=500 logmap=104" => saved);
    Ok(())
}
