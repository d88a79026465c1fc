//! The curves.

use fractal_core::{Color, Stroke, koch, levy, sierpinski};

use crate::page::{Gallery, Outcome};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("Curves")?;
    let fine = |segment| (segment, Stroke::new(Color::INK, 0.8));
    shapes!(gallery, "Koch curve", koch::segments(5));
    shapes!(gallery, "Koch snowflake", koch::snowflake(5), |s| (s, Color::hex(0x4d8fd1)));
    shapes!(gallery, "Koch antisnowflake", koch::antisnowflake(5));
    shapes!(gallery, "Lévy C curve", levy::segments(14), fine);
    shapes!(gallery, "Sierpinski edges", sierpinski::edges(6));
    Ok(())
}
