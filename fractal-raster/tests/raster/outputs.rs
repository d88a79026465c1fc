//! The ways out that all renderers share. A new renderer adds a line to `same_ways_out!`.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Mutex};

use fractal_core::deep::Location;
use fractal_core::escape::{Mandelbrot, Newton};
use fractal_core::flame::Flame;
use fractal_core::formats::fractint;
use fractal_core::{Color, Command, Paint, Palette, Point, Stroke, Surface, Triangle, Viewport};
use fractal_core::{ifs, koch};
use fractal_raster::{Basins, Buddhabrot, Canvas, DeepZoom, Density, EscapeTime, FlameRenderer};
use fractal_raster::{Compression, Error, Film, FractintRenderer, Image, ZoomFilm};
use fractal_raster::{filters, palettes};

use crate::support::{decode, refused};

const SIZE: (u32, u32) = (96, 64);

fn view() -> Viewport {
    Viewport::new(Point::new(0.5, 0.2), 3.0, SIZE).unwrap()
}

/// The pixels in a metre that a PNG states, as the png crate reads them.
fn resolution(file: &[u8]) -> Option<u32> {
    let reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let dimensions = reader.info().pixel_dims?;
    assert_eq!((dimensions.xppu, dimensions.unit), (dimensions.yppu, png::Unit::Meter));
    Some(dimensions.xppu)
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> fractal_raster::Result<()>) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    bytes
}

/// A progress callback that cancels from the share `stop` on, and a way to take what it has heard.
fn listener(
    stop: f64,
) -> (impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static, impl Fn() -> Vec<f64>) {
    let shares = Arc::new(Mutex::new(Vec::new()));
    let heard = shares.clone();
    let callback = move |share| {
        shares.lock().unwrap().push(share);
        if share >= stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    (callback, move || std::mem::take(&mut *heard.lock().unwrap()))
}

#[track_caller]
fn assert_rises_to_one(shares: &[f64]) {
    assert!(shares.is_sorted() && shares[0] >= 0.0 && shares.last() == Some(&1.0), "{shares:?}");
}

/// Checks the outputs of `$subject`, whose picture `$image` gives.
macro_rules! check_outputs {
    ($subject:expr, |$name:ident| $image:expr) => {{
        let $name = $subject;
        let (subject, image) = ($name.clone(), $image);
        assert!(image.rgba().chunks(4).any(|pixel| *pixel != image.rgba()[..4]), "it is blank");

        let mut buffer = vec![7; image.rgba().len()];
        subject.write_rgba(&mut buffer).unwrap();
        assert_eq!(buffer, image.rgba());
        refused(subject.write_rgba(&mut buffer[4..]), "four for each pixel");

        let fast = written(|file| subject.write_png(file));
        assert_eq!((decode(&fast), resolution(&fast)), (image.clone(), None));
        assert!(matches!(subject.write_png(&mut [0; 40][..]), Err(Error::Write(_))));

        let $name = subject.clone().with_compression(Compression::Small).with_dpi(254.0).unwrap();
        let small = written(|file| $name.write_png(file));
        assert_eq!((decode(&small), resolution(&small)), (image.clone(), Some(10_000)));
        assert!(small.len() < fast.len());
        assert_eq!(written(|file| $image.write_png(file)), small);

        let folder = tempfile::tempdir().unwrap();
        $name.save(folder.path().join("a.png")).unwrap();
        assert_eq!(std::fs::read(folder.path().join("a.png")).unwrap(), small);
        refused($name.save(folder.path().join("a.svg")), "svg");
        refused($name.save(folder.path().join("none/a.png")), "cannot save");

        let plain = $name.with_dpi(None).unwrap().with_compression(Compression::Fast);
        assert_eq!(written(|file| plain.write_png(file)), fast);
        refused(subject.with_dpi(0.0), "the dpi is 0");
    }};
}

/// Makes a test for each renderer, and the list of the types that they cover.
macro_rules! same_ways_out {
    ($($test:ident: $kind:literal = $renderer:expr;)+) => {
        const RENDERERS: &[&str] = &[$($kind),+];
        $(
            #[test]
            fn $test() {
                let renderer = $renderer;
                check_outputs!(renderer.clone(), |renderer| renderer.image().unwrap());

                let (callback, heard) = listener(f64::INFINITY);
                let watched = renderer.clone().with_progress(callback);
                assert_eq!(watched.image().unwrap(), renderer.image().unwrap());
                assert_rises_to_one(&heard());
                watched.write_png(std::io::sink()).unwrap();
                assert_rises_to_one(&heard());

                let folder = tempfile::tempdir().unwrap();
                let saved = renderer.with_progress(listener(0.0).0).save(folder.path().join("a.png"));
                assert!(matches!(saved, Err(Error::Cancelled)));
                assert_eq!(folder.path().read_dir().unwrap().count(), 0);
            }
        )+
    };
}

same_ways_out! {
    of_a_buddhabrot: "Buddhabrot" = Buddhabrot::new(Mandelbrot, &view()).with_limit(20).with_samples(1);
    of_escape_time: "Renderer" = EscapeTime::new(Mandelbrot, &view()).with_limit(50);
    of_basins: "Renderer" = Basins::new(Newton::new([-1.0, 0.0, 0.0, 1.0]).unwrap(), &view());
    of_a_deep_zoom: "Renderer" = DeepZoom::new(&place("1e20"), SIZE);
    of_a_fractint_picture: "Renderer" = fractint_renderer();
    of_a_flame: "FlameRenderer" = FlameRenderer::new(&flame());
}

fn place(zoom: &str) -> Location {
    Location::new("0", "1", zoom).unwrap().with_limit(300)
}

fn flame() -> Flame {
    Flame::random(7).with_size(SIZE).unwrap().with_quality(3.0).unwrap()
}

fn fractint_renderer() -> FractintRenderer {
    let entry = fractint::parameters(b"Set { reset type=mandel }").unwrap().remove(0);
    FractintRenderer::new(&entry.parsed.unwrap().picture(SIZE, None, [b""; 0]).parsed.unwrap())
}

fn drawn(mut canvas: Canvas) -> Canvas {
    canvas.stroke(koch::snowflake(3), Stroke::default()).unwrap();
    canvas
}

fn blank(background: Color) -> Canvas {
    Canvas::new(&view(), background).unwrap()
}

#[test]
fn of_a_canvas() {
    check_outputs!(drawn(blank(Color::WHITE)), |canvas| canvas.image());
}

#[test]
fn of_a_density() {
    let mut density = Density::new(&view()).unwrap();
    density.add(ifs::fern().points(7).take(20_000)).unwrap();
    check_outputs!(density.clone(), |density| density.labeled_image());
    let magma = palettes::magma();
    check_outputs!(density.with_palette(magma.clone()), |density| density.image(&magma));
}

/// The text of every file under `folder`.
fn sources(folder: &Path) -> String {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let text = |path: &Path| match path.is_dir() {
        true => sources(path),
        false => std::fs::read_to_string(path).unwrap(),
    };
    paths.map(|path| text(&path)).collect()
}

#[test]
fn no_renderer_is_untested_or_has_ways_out_of_its_own() {
    let source = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    for after in source.split(" Render for ").skip(1) {
        let name = after.split(['<', ' ']).next().unwrap();
        assert!(RENDERERS.contains(&name) || ["Canvas", "Density"].contains(&name), "{name}");
    }
    // One of each is in `output.rs`, and `Image` has the others.
    let definitions = |name: &str| source.matches(&format!("pub fn {name}(&self")).count();
    assert_eq!(["save", "write_png", "write_rgba"].map(definitions), [2, 2, 1], "use `output.rs`");
}

#[test]
fn an_image_states_its_dpi_and_is_equal_without_it() {
    let image = drawn(blank(Color::WHITE)).image();
    // An inch is 0.0254 metres.
    for (dpi, expected) in [(1.0, 39), (72.0, 2835), (300.0, 11_811), (5e7, 1_968_503_937)] {
        let print = image.clone().with_dpi(dpi).unwrap();
        assert_eq!(print, image);
        let small = written(|file| print.write_png_compressed(file, Compression::Small));
        let blurred = written(|file| filters::blur(&print).write_png(file));
        let drawn_over = written(|file| Canvas::over(&view(), print)?.write_png(file));
        assert_eq!([small, blurred, drawn_over].map(|file| resolution(&file)), [Some(expected); 3]);
    }
    for dpi in [0.99, -300.0, 6e7, f64::NAN, f64::INFINITY] {
        refused(image.clone().with_dpi(dpi), "must be from 1 to 5e7");
    }
}

#[test]
fn a_zoom_film_saves_its_frames_with_its_own_settings() {
    let folder = tempfile::tempdir().unwrap();
    // The first film renders each frame, and the second blends keyframes.
    for frames in [3, 24] {
        let (callback, heard) = listener(f64::INFINITY);
        let mut plain = ZoomFilm::new(&place("2"), (32, 18), frames).unwrap();
        let mut film = plain.clone().with_dpi(254.0).unwrap().with_progress(callback);
        film.save(folder.path().join("%d.png")).unwrap();
        let shares = heard();
        assert_rises_to_one(&shares);
        for frame in 0..frames {
            let file = std::fs::read(folder.path().join(format!("{frame}.png"))).unwrap();
            assert_eq!(decode(&file), plain.frame(frame).unwrap());
            assert_eq!(resolution(&file), Some(10_000));
            assert!(shares.contains(&(f64::from(frame + 1) / f64::from(frames))));
        }
        assert_eq!(resolution(&written(|file| film.frame(1)?.write_png(file))), Some(10_000));
    }
    let path = folder.path().join("animated.png");
    Film::new(2).with_dpi(254.0).unwrap().save(&path, |_| Image::new(SIZE, Color::WHITE)).unwrap();
    assert_eq!(resolution(&std::fs::read(path).unwrap()), Some(10_000));
}

#[test]
fn a_zoom_film_reports_on_each_frame_and_goes_on_after_a_cancel() {
    let plain = ZoomFilm::new(&place("1e20"), SIZE, 1000).unwrap();
    let (callback, heard) = listener(f64::INFINITY);
    let mut film = plain.clone().with_progress(callback);
    let expected = film.frame(998).unwrap();
    let shares = heard();
    assert_rises_to_one(&shares);
    assert!(shares.contains(&0.5), "the first of two keyframes is half of the work");
    film.frame(999).unwrap();
    assert_eq!(heard(), [1.0], "the keyframes are kept");

    for stop in [0.0, 0.6] {
        let (callback, heard) = listener(stop);
        let mut film = plain.clone().with_progress(callback);
        assert!(matches!(film.frame(998), Err(Error::Cancelled)));
        assert_eq!(heard().iter().filter(|&&share| share >= stop).count(), 1);
        assert_eq!(film.with_progress(listener(2.0).0).frame(998).unwrap(), expected);
    }
}

/// Two faces that share a slanted edge, so that the canvas remembers their seam.
fn faces() -> [(Triangle, Color); 2] {
    let [a, b, c, d] = [(0.0, 0.0), (1.0, 0.1), (0.9, 0.8), (-0.2, 0.7)].map(Point::from);
    [(Triangle::new(a, b, c), Color::BLACK), (Triangle::new(a, c, d), Color::rgb(200, 0, 0))]
}

/// A canvas with faces on it, and with a coat that is begun and not yet painted.
fn in_use() -> Canvas {
    let mut canvas = blank(Color::WHITE);
    canvas.draw(faces()).unwrap();
    let line = [Command::Move(Point::new(2.0, 2.0)), Command::Line(Point::new(20.0, 9.0))];
    canvas.paint_part(&line, Paint::Stroke(Stroke::default())).unwrap();
    canvas
}

#[test]
fn a_cloned_canvas_goes_on_as_the_original_would() {
    let original = in_use();
    let before = original.image();
    assert_eq!(drawn(original.clone()).image(), drawn(in_use()).image());
    assert_eq!(original.image(), before);
}

#[test]
fn a_cleared_canvas_is_as_a_new_one() {
    for background in [Color::WHITE, Color::TRANSPARENT, Color::rgba(9, 80, 200, 100)] {
        let mut used = in_use().with_dpi(254.0).unwrap();
        used.clear(background);
        assert_eq!(used.image(), Image::new(SIZE, background).unwrap());
        assert_eq!(resolution(&written(|file| used.write_png(file))), Some(10_000));
        let [used, new] = [used, blank(background)].map(|mut canvas| {
            canvas.draw(faces()).unwrap();
            drawn(canvas).image()
        });
        assert_eq!(used, new);
    }
}

#[test]
fn merged_densities_are_as_one_with_all_the_points() {
    let (fern, palette) = (ifs::fern(), palettes::distinct(4));
    let add = |density: &mut Density, seed: u64| match seed {
        1 | 3 => density.add_labeled(fern.points(seed).labeled().take(9000), &palette).unwrap(),
        _ => density.add(fern.points(seed).take(9000)).unwrap(),
    };
    let empty = Density::new(&Viewport::fit(fern.bounds(), SIZE).unwrap()).unwrap();
    let (mut whole, mut merged) = (empty.clone(), empty.clone());
    for seed in 0..4 {
        let mut part = empty.clone().with_gamma(3.0).unwrap();
        add(&mut part, seed);
        add(&mut whole, seed);
        merged.merge(&part).unwrap();
        assert_eq!(merged, whole);
    }
    assert_eq!(merged.counts().iter().sum::<u32>(), 36_000);
}

#[test]
fn a_merge_saturates_its_counts_and_keeps_its_colours() {
    let palette = Palette::new([Color::rgb(255, 0, 100), Color::rgb(255, 200, 0)]).unwrap();
    let mut density = Density::new(&Viewport::new(Point::ORIGIN, 1.0, (1, 1)).unwrap()).unwrap();
    density.add_labeled([(Point::ORIGIN, 0), (Point::ORIGIN, 1)], &palette).unwrap();
    for _ in 0..40 {
        density.merge(&density.clone()).unwrap();
    }
    assert_eq!(density.counts(), [u32::MAX]);
    assert_eq!(density.labeled_image().get(0, 0), Some(Color::rgb(255, 100, 50)));
}

#[test]
fn densities_of_different_views_are_not_merged() {
    let mut density = Density::new(&view()).unwrap();
    let other = |center, width, size| Viewport::new(center, width, size).unwrap();
    for (view, words) in [
        (other(view().center(), 3.0, (64, 96)), "size is 64x96 beside 96x64"),
        (other(view().center(), 2.0, SIZE), "width is 2 beside 3"),
        (other(Point::ORIGIN, 3.0, SIZE), "centre"),
        (view().with_rotation(1.0).unwrap(), "rotation is 1 beside 0"),
    ] {
        refused(density.merge(&Density::new(&view).unwrap()), words);
    }
}
