//! PDF, as poppler draws it, against the pixels of the same drawing.
//!
//! The comparisons need `pdftoppm`, which `.ci/run` installs. Without it they say so, and are skipped.

use std::fs;
use std::io::ErrorKind;
use std::process::Command;

use fractal_core::{
    Circle, Color, Label, Point, Rect, Segment, Stroke, Surface, Viewport, dragon, koch, sierpinski,
};
use fractal_raster::{Canvas, Image};
use fractal_scene::{Scene, Source};
use fractal_svg::{Paper, Pdf};

const SIZE: (u32, u32) = (160, 120);
/// Poppler snaps edges to its pixels, so it draws this many along each side of one of ours.
const SAMPLES: u32 = 8;

/// Returns the page as poppler draws it, unless poppler is missing.
fn rendered(pdf: &[u8], dpi: u32) -> Option<Image> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("page.pdf"), pdf).unwrap();
    let arguments = ["-png", "-singlefile", "-r", &dpi.to_string(), "page.pdf", "page"];
    let output = match Command::new("pdftoppm").args(arguments).current_dir(&folder).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            eprintln!("pdftoppm is missing, so this comparison is skipped");
            return None;
        }
        output => output.unwrap(),
    };
    // Poppler mends a faulty file, and only says so.
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    Some(Image::from_png(&fs::read(folder.path().join("page.png")).unwrap()).unwrap())
}

/// Asserts that a PDF at 72 dpi looks like `expected`, on average and to within `most` levels.
#[track_caller]
fn assert_alike(name: &str, pdf: &[u8], expected: &Image, most: f64) {
    let Some(page) = rendered(pdf, 72 * SAMPLES) else { return };
    assert_eq!(page.size(), (SIZE.0 * SAMPLES, SIZE.1 * SAMPLES));
    let levels = |color: Color| [color.r, color.g, color.b].map(f64::from);
    let mut errors = Vec::new();
    for (x, y) in (0..SIZE.1).flat_map(|y| (0..SIZE.0).map(move |x| (x, y))) {
        let mut error = levels(expected.get(x, y).unwrap());
        for sample in 0..SAMPLES * SAMPLES {
            let color = page.get(x * SAMPLES + sample % SAMPLES, y * SAMPLES + sample / SAMPLES);
            for (error, level) in error.iter_mut().zip(levels(color.unwrap())) {
                *error -= level / f64::from(SAMPLES * SAMPLES);
            }
        }
        errors.extend(error.map(f64::abs));
    }
    let mean = errors.iter().sum::<f64>() / errors.len() as f64;
    let worst = errors.iter().copied().fold(0.0, f64::max);
    assert!(mean < 0.5 && worst < most, "{name}: off by {mean} levels, and at worst by {worst}");
}

fn view() -> Viewport {
    Viewport::new(Point::new(0.5, 0.3), 1.6, SIZE).unwrap()
}

fn draw<S: Surface>(surface: &mut S, name: &str) -> Result<(), S::Error> {
    let red = Color::hex(0xd1342f);
    let disc = |x: f64, radius: f64| Circle::new(Point::new(x, 0.3), radius);
    match name {
        "curve" => surface.stroke(koch::segments(2), Stroke::new(red, 5.0)),
        "fills" => surface.fill(sierpinski::triangles(2), red.with_alpha(100)),
        "holes" => surface.fill_even_odd([disc(0.5, 0.5), disc(0.6, 0.2)], red),
        "circles" => surface
            .stroke([disc(0.2, 0.01), disc(0.8, 0.2), disc(-20.0, 20.0)], Stroke::new(red, 9.0)),
        "union" => {
            surface.draw([(disc(0.4, 0.3), red), (disc(0.0, 0.1), red)])?;
            surface.fill_even_odd([Rect::UNIT], Color::INK.with_alpha(60))
        }
        "dots" => surface.stroke(koch::points(1), Stroke::new(red, 12.0)),
        "label" => {
            surface.label([Label::new("Lévy", (0.5, 0.3)).with_size(40.0)], Stroke::new(red, 4.0))
        }
        // A line that is retraced over several paths is still one coat.
        "coat" => {
            let there = Segment::new(Point::ORIGIN, Point::new(1.0, 0.5));
            surface.stroke(std::iter::repeat_n(there, 9000), Stroke::new(red.with_alpha(90), 8.0))
        }
        _ => surface.stroke(dragon::segments(4), Stroke::new(red.with_alpha(128), 6.0)),
    }
}

#[test]
fn each_kind_of_paint_looks_as_it_does_on_a_canvas() {
    let background = Color::hex(0xf0e8d0);
    for name in ["curve", "fills", "holes", "circles", "union", "dots", "label", "coat", "dragon"] {
        let mut canvas = Canvas::new(&view(), background).unwrap();
        draw(&mut canvas, name).unwrap();
        let mut pdf = Pdf::new(Vec::new(), &view()).unwrap().with_dpi(72.0).unwrap();
        draw(&mut pdf, name).unwrap();
        assert_alike(
            name,
            &pdf.with_background(background).finish().unwrap(),
            &canvas.image(),
            24.0,
        );
    }
}

fn pdf_of(scene: &Scene) -> Vec<u8> {
    let mut bytes = Vec::new();
    scene.renderer().write_pdf(&mut bytes).unwrap();
    bytes
}

#[test]
fn a_scene_looks_as_its_png_does() {
    for (name, depth) in [("koch", 3), ("sierpinski", 3), ("hilbert", 3), ("menger", 1)] {
        let scene = Scene::named(name).unwrap().with_size(SIZE).unwrap();
        let scene = scene.with("depth", depth).unwrap().with("dpi", 72).unwrap();
        // These lines are a pixel wide, and so feel the snapping more.
        assert_alike(name, &pdf_of(&scene), &scene.image().unwrap(), 80.0);
    }
}

#[test]
fn faces_have_no_seams() {
    let mut pdf = Pdf::new(Vec::new(), &view()).unwrap();
    let corners = (0..=7).map(|corner| Point::polar(3.0, f64::from(corner % 7) * 0.9));
    let faces = Segment::joining(corners).zip(0..).map(|(side, blue)| {
        let face = fractal_core::Triangle::new(Point::new(0.5, 0.3), side.start, side.end);
        (face, Color::rgb(0, 0, blue))
    });
    pdf.draw(faces).unwrap();
    let Some(page) = rendered(&pdf.finish().unwrap(), 96) else { return };
    let lightest = page.rgba().chunks(4).map(|pixel| pixel[0]).max().unwrap();
    // A seam lets a quarter of the white page through, which is 64 levels.
    assert!(lightest < 40, "{lightest}");
}

#[test]
fn a_unit_has_its_true_length_on_paper_and_nothing_is_in_the_margins() {
    let paper = Paper::new(127.0, 101.6);
    let view = paper.viewport(Point::new(0.5, 0.5), 50.0).unwrap();
    let mut pdf = Pdf::new(Vec::new(), &view).unwrap().with_paper(paper).unwrap();
    let bar = Rect::new(Point::new(0.25, 0.0), Point::new(9.0, 1.0));
    pdf.fill([bar], Color::BLACK).unwrap();
    // A pixel of this rendering is 0.2 mm.
    let Some(page) = rendered(&pdf.finish().unwrap(), 127) else { return };
    assert_eq!(page.size(), (635, 508));
    let all = (0..508).flat_map(|y| (0..635).map(move |x| (x, y)));
    let inked = all.filter(|&(x, y)| page.get(x, y).unwrap().r < 128);
    let found = Rect::around(inked.map(|(x, y)| Point::new(x.into(), y.into()) * 0.2));
    let Rect { min, max } = found.unwrap().unwrap();
    assert!(min.distance(Point::new(51.0, 25.8)) < 0.5, "{min}");
    assert!(max.distance(Point::new(117.0, 75.8)) < 0.5, "{max}");
}

#[test]
fn a_page_states_its_size_in_units_that_viewers_take() {
    let text = |millimetres: f64| {
        let pdf = Pdf::new(Vec::new(), &view()).unwrap().with_printed_width(millimetres).unwrap();
        String::from_utf8_lossy(&pdf.finish().unwrap()).into_owned()
    };
    assert!(text(101.6).contains("/MediaBox [0 0 288 216]") && !text(101.6).contains("UserUnit"));
    assert!(text(7620.0).contains("[0 0 10800 8100]") && text(7620.0).contains("/UserUnit 2"));
}

#[test]
fn a_pdf_holds_its_scene_and_is_drawn_again_the_same() {
    let scene =
        Scene::named("levy").unwrap().with("depth", 5).unwrap().with("paper", "a5").unwrap();
    let bytes = pdf_of(&scene);
    let opened = |bytes: &[u8]| Source::from_bytes(bytes, "a.pdf")?.scene(None);
    assert_eq!(pdf_of(&opened(&bytes).unwrap().scene), bytes);
    assert!(opened(&bytes[..200]).unwrap_err().to_string().contains("cut short"));

    let mut bare = Vec::new();
    scene.renderer().with_embedded_scene(false).write_pdf(&mut bare).unwrap();
    assert!(opened(&bare).unwrap_err().to_string().contains("this PDF holds no scene"));
    let refusal = Scene::named("julia").unwrap().renderer().write_pdf(Vec::new()).unwrap_err();
    assert!(refusal.to_string().contains("cannot be a PDF"));
}

#[test]
fn a_save_that_fails_or_is_unfinished_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.pdf");
    fractal_svg::save_pdf(&path, koch::segments(1)).unwrap();
    let old = fs::read(&path).unwrap();
    assert!(fractal_svg::save_pdf(&path, [Point::new(f64::NAN, 0.0)]).is_err());
    let unfinished =
        fractal_svg::save_with(&path, |file| draw(&mut Pdf::new(file, &view())?, "curve"));
    assert!(unfinished.unwrap_err().to_string().contains("call `finish`"));
    assert!(old.starts_with(b"%PDF-") && fs::read(&path).unwrap() == old);

    let misnamed = fractal_svg::save_pdf(path.with_extension("svg"), koch::segments(1));
    assert!(misnamed.unwrap_err().to_string().contains("must be pdf"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
