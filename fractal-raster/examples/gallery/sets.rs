//! The figures that are made of separate pieces.

use fractal_core::substitution::Leveled;
use fractal_core::tree::{self, Tree};
use fractal_core::{Color, Segment, Stroke, sierpinski};

use crate::page::{Gallery, Outcome};

const BARK: Color = Color::hex(0x4a3424);
const LEAF: Color = Color::hex(0x3f9b3a);

/// A branch's pen: thinner at each level, and nearer the colour of the tips.
fn tapered(
    from: Color,
    to: Color,
    depth: u32,
) -> impl Fn(Leveled<Segment>) -> (Segment, Stroke) + Clone {
    move |Leveled { piece, level }| {
        let age = f64::from(level) / f64::from(depth);
        (piece, Stroke::new(from.lerp(to, age), 14.0 * 0.06_f64.powf(age)))
    }
}

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Sets and trees")?;
    shapes!(gallery, "Sierpinski triangle", sierpinski::triangles(7));
    shapes!(gallery, "Tree", tree::figure().leveled().pieces(11)?, tapered(BARK, LEAF, 11));
    shapes!(
        gallery,
        "Tree to a least length",
        Tree::new().with_angle(0.5).with_ratio(0.7).figure()?.leveled().down_to(0.007)?,
        tapered(BARK, LEAF, 11)
    );
    Ok(())
}
