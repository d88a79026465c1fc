//! L-systems and recursion.

use fractal_core::lsystem::{self, LSystem, Mark};
use fractal_core::recursion::{Melody, Note, trace};
use fractal_core::{
    Affine, Anchor, Circle, Color, Label, Palette, Point, Quad, Rect, Stroke, Surface, Transform,
    Viewport,
};
use fractal_raster::{Canvas, Image};

use crate::page::{Gallery, Outcome, PAPER, SIZE};

pub(crate) fn draw(gallery: &mut Gallery) -> Outcome {
    gallery.section("L-systems and recursion")?;
    let green = |segment| (segment, Stroke::new(Color::hex(0x2c6e35), 1.0));
    shapes!(gallery, "Bush", lsystem::bush().segments(6)?, green);
    for (index, (plant, letter)) in lsystem::plants().iter().zip('a'..).enumerate() {
        let depth = plant.depth().unwrap_or(5);
        let call = format!("lsystem::plants()[{index}].segments({depth})?");
        let title = format!("Bracketed plant {letter}");
        gallery.shapes(&title, &call, None, || Ok(plant.segments(depth)?.map(green)))?;
    }
    shapes!(gallery, "Stochastic plant", lsystem::stochastic_plant(3).segments(6)?, green);
    let wood = Palette::new([0x4a3424, 0x4fa63f].map(Color::hex))?;
    let painted = |mark: Mark| mark.painted(&wood, 1.3);
    shapes!(gallery, "Parametric plant", lsystem::parametric_plant().marks(24)?, painted);
    shapes!(gallery, "Penrose tiling", lsystem::penrose().segments(5)?);
    shapes!(
        gallery,
        "Islands and lakes",
        LSystem::new("F+F+F+F")?
            .with_rule("F -> F+f-FF+F+FF+Ff+FF-f+FF-F-FF-Ff-FFF")?
            .with_rule("f -> ffffff")?
            .segments(2)?
    );
    picture!(
        gallery,
        "Calls of Fibonacci",
        trace(8, |f, n: u32| Ok(if n < 2 { 1 } else { f.call(n - 1)? + f.call(n - 2)? }))? => call_tree
    );
    let bar = |note: Note| {
        let corner = Point::new(note.start, f64::from(note.pitch));
        let color = Color::INK.lerp(Color::hex(0xe0453a), f64::from(note.pitch + 15) / 36.0);
        (Quad::from(Rect::new(corner, corner + Point::new(note.duration, 0.9))), color)
    };
    shapes!(
        gallery,
        "Nested melody",
        Melody::new([(0, 16.0), (7, 8.0), (5, 8.0), (-5, 16.0), (0, 16.0)])?.notes(3)?,
        bar
    );
    Ok(())
}

fn call_tree(trace: fractal_core::recursion::Trace<u32, u32>) -> Outcome<Image> {
    let taller = Affine::new(1.0, 0.0, 0.0, 3.2, 0.0, 0.0);
    let lines: Vec<_> = trace.segments().iter().map(|line| line.transformed(&taller)).collect();
    let view = Viewport::fit(Rect::around(&lines)?.unwrap_or_default(), SIZE)?;
    let mut canvas = Canvas::new(&view, PAPER)?;
    canvas.draw(lines)?;
    canvas.draw(trace.calls().iter().map(|call| {
        let size = f64::from(*call.argument);
        let color = Color::hex(0x2f8a3a).lerp(Color::hex(0xa8243b), size / 8.0);
        (Circle::new(taller * call.position, 0.42 + 0.03 * size), color)
    }))?;
    let calls = trace.calls();
    let arguments = calls
        .iter()
        .map(|call| Label::new(call.argument.to_string(), taller * call.position).with_size(10.0));
    canvas.label(arguments, Stroke::new(Color::WHITE, 1.4))?;
    let values = calls.iter().filter(|call| *call.argument > 2).map(|call| {
        let value = Label::new(format!("= {}", call.value), taller * call.position);
        value.with_size(10.0).with_anchor(Anchor::BottomLeft).with_offset((17.0, 6.0))
    });
    canvas.label(values, Stroke::default())?;
    Ok(canvas.image())
}
