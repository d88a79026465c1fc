//! The figures that are made of separate pieces.

use fractal_core::substitution::Leveled;
use fractal_core::tree::{self, Tree};
use fractal_core::{Color, Point, Quad, Rect, Segment, Stroke};
use fractal_core::{cantor, carpet, circles, h_tree, pythagoras, sierpinski, vicsek};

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
    shapes!(gallery, "Sierpiński triangle", sierpinski::triangles(7));
    shapes!(gallery, "Tree", tree::figure().leveled().pieces(11)?, tapered(BARK, LEAF, 11));
    shapes!(
        gallery,
        "Tree to a least length",
        Tree::new().with_angle(0.5).with_ratio(0.7).figure()?.leveled().down_to(0.007)?,
        tapered(BARK, LEAF, 11)
    );
    let jittered = Tree::new().with_angle(0.45).with_ratio(0.74);
    shapes!(
        gallery,
        "Tree with jitter",
        jittered.with_jitter(0.6, 5).figure()?.leveled().pieces(11)?,
        tapered(BARK, LEAF, 11)
    );
    let rose = Color::hex(0xa8243b);
    let shell = Color::hex(0xff9a76);
    shapes!(gallery, "Coral", tree::coral(2).leveled().pieces(7)?, tapered(rose, shell, 8));
    let leafy =
        |square: Leveled<Quad>| (square.piece, BARK.lerp(LEAF, f64::from(square.level) / 11.0));
    shapes!(gallery, "Pythagoras tree", pythagoras::leaning(0.65)?.leveled().pieces(11)?, leafy);
    shapes!(
        gallery,
        "H-tree",
        h_tree::figure().leveled().pieces(9)?,
        tapered(Color::INK, Color::hex(0x4d8fd1), 12)
    );
    let bar = |level: u32, s: Segment| {
        let top = -0.1 * f64::from(level);
        Rect::new(Point::new(s.start.x, top), Point::new(s.end.x, top - 0.06))
    };
    shapes!(
        gallery,
        "Cantor set",
        cantor::figure().with_all_levels().leveled().pieces(5)?,
        move |s| bar(s.level, s.piece)
    );
    shapes!(gallery, "Cantor dust", cantor::dust().pieces(3)?);
    shapes!(gallery, "Sierpiński carpet", carpet::squares(5));
    shapes!(gallery, "Vicsek fractal", vicsek::squares(4));
    shapes!(gallery, "Nested circles", circles::figure().down_to(0.01)?);
    shapes!(gallery, "Circles in circles", circles::nested(3, 0.4641)?.pieces(5)?);
    Ok(())
}
