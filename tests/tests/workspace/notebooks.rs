//! What each kind of picture prints for an evcxr notebook.

use std::env;
use std::process::Command;

use base64::prelude::{BASE64_STANDARD, Engine};
use fractal_core::escape::Mandelbrot;
use fractal_core::flame::Flame;
use fractal_core::{Color, Palette, Surface, Viewport, koch};
use fractal_raster::{Canvas, Density, EscapeTime, FlameRenderer, Image};
use fractal_scene::Scene;
use fractal_svg::{Paper, Plotter, Svg};

/// The variable that tells the test that it is the notebook's process.
const IN_NOTEBOOK: &str = "FRACTAL_TEST_IN_NOTEBOOK";

/// Returns the content of each block of `mime_type` in a process's output.
fn blocks<'a>(output: &'a str, mime_type: &str) -> Vec<&'a str> {
    let begin = format!("\nEVCXR_BEGIN_CONTENT {mime_type}\n");
    let rests = output.split(&begin).skip(1);
    rests.map(|rest| rest.split_once("\nEVCXR_END_CONTENT").unwrap().0).collect()
}

/// A test cannot read its own output, so this one runs itself again as a child process.
#[test]
fn pictures_are_printed_as_evcxr_reads_them() {
    let view = Viewport::fit(koch::curve().bounds(), (60, 20)).unwrap();
    let speckled = |side| Image::from_fn((side, 3), |x, y| Color::rgba(x as u8, 9, 250, y as u8));
    // These files end with each kind of padding.
    let images: Vec<Image> = (1..12).map(|side| speckled(side).unwrap()).collect();
    let mut canvas = Canvas::new(&view, Color::WHITE).unwrap();
    canvas.draw(koch::segments(2)).unwrap();
    let mut density = Density::new(&view).unwrap().with_palette(Palette::default());
    density.add(koch::points(4)).unwrap();
    let escape = EscapeTime::new(Mandelbrot, &view);
    let flame = FlameRenderer::new(&Flame::random(4).with_size((24, 16)).unwrap());
    let scene = Scene::named("fern").unwrap().with_size((30, 40)).unwrap();
    let mut svg = Svg::new(Vec::new(), &view).unwrap();
    // This is more than the writer buffers.
    svg.draw(koch::segments(7)).unwrap();
    let svg = svg.with_title("Koch");
    let mut plotter = Plotter::new(Vec::new(), &view, Paper::A4).unwrap();
    plotter.draw(koch::segments(2)).unwrap();

    if env::var_os(IN_NOTEBOOK).is_some() {
        println!();
        images.iter().for_each(Image::evcxr_display);
        canvas.evcxr_display();
        density.evcxr_display();
        escape.evcxr_display();
        flame.evcxr_display();
        scene.evcxr_display();
        svg.evcxr_display();
        plotter.evcxr_display();
        svg.with_background(Color::BLACK).evcxr_display();
        escape.with_supersampling(1000).evcxr_display();
        return;
    }
    let arguments = ["pictures_are_printed_as_evcxr_reads_them", "--nocapture"];
    let mut child = Command::new(env::current_exe().unwrap());
    let output = child.args(arguments).env(IN_NOTEBOOK, "1").output().unwrap();
    let [printed, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.success(), "{errors}");

    let pngs = blocks(&printed, "image/png");
    assert!((0..3).all(|signs| pngs.iter().any(|text| text.matches('=').count() == signs)));
    let decoded = pngs.iter().map(|text| Image::from_png(&BASE64_STANDARD.decode(text).unwrap()));
    let rendered = [escape.image().unwrap(), flame.image().unwrap(), scene.image().unwrap()];
    let expected =
        [&images[..], &[canvas.image(), density.image(&Palette::default())], &rendered].concat();
    assert_eq!(decoded.map(Result::unwrap).collect::<Vec<_>>(), expected);

    let documents = [svg.finish(), plotter.finish()].map(|bytes| String::from_utf8(bytes.unwrap()));
    let documents = documents.each_ref().map(|text| text.as_ref().unwrap().trim_end());
    assert_eq!(blocks(&printed, "image/svg+xml"), documents);
    assert!(
        errors.contains("background is set after drawing") && errors.contains("1000"),
        "{errors}"
    );
}
