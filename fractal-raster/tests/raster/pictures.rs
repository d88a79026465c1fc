//! Colourings, supersampling and tiles.

use fractal_core::deep::Location;
use fractal_core::escape::{self, Mandelbrot, Multibrot, Newton, Trap};
use fractal_core::{Color, Complex, Palette, Point, Viewport};
use fractal_raster::{Basins, Coloring, Compression, DeepZoom, EscapeTime, Renderer, Source, Tile};

use crate::escape::{home, pixels};
use crate::support::{decode, on_threads, refused};

fn greys() -> Palette {
    Palette::new([Color::BLACK, Color::WHITE]).unwrap()
}

#[track_caller]
fn tiles_are_as_in_the_whole(renderer: Renderer<impl Source + Clone + Send>) {
    let whole = on_threads(1, || renderer.image().unwrap());
    for tile in Tile::grid(whole.size(), (77, 50)) {
        let mut bytes = Vec::new();
        renderer.clone().with_tile(tile).write_png(&mut bytes).unwrap();
        let (part, (left, top)) = (decode(&bytes), tile.corner);
        assert!(pixels(tile.size).all(|(x, y)| part.get(x, y) == whole.get(left + x, top + y)));
    }
}

#[test]
fn any_tile_is_bit_for_bit_as_in_the_whole() {
    let place = Location::new("0", "1", "1e320").unwrap();
    let trap = Trap::Point(Point::new(0.0, 1.0));
    for coloring in
        [Coloring::histogram(greys()), Coloring::distance(greys()), Coloring::trap(trap, greys())]
    {
        let plain =
            EscapeTime::new(Mandelbrot, &home().with_rotation(1.0).unwrap()).with_limit(200);
        tiles_are_as_in_the_whole(plain.with_coloring(coloring.clone()).with_supersampling(2));
        let script: escape::Script = "z^3 - 0.2 sin z + c".parse().unwrap();
        tiles_are_as_in_the_whole(
            EscapeTime::new(script, &home()).with_limit(60).with_coloring(coloring.clone()),
        );
        tiles_are_as_in_the_whole(DeepZoom::new(&place, (90, 60)).with_coloring(coloring));
    }
    tiles_are_as_in_the_whole(EscapeTime::new(Mandelbrot, &home()).with_adaptive_supersampling(3));
    tiles_are_as_in_the_whole(Basins::new(Newton::new([-1.0, 0.0, 0.0, 1.0]).unwrap(), &home()));
}

#[test]
fn distances_are_those_of_the_derivative() {
    let (view, distances) = (home(), EscapeTime::new(Mandelbrot, &home()).distances().unwrap());
    for (column, row) in pixels(view.size()) {
        let exact = escape::distance(view.point_at(column, row).into(), 1000)
            .map(|d| d / view.pixel_size());
        let found = distances.get(column, row);
        assert_eq!(exact.is_some(), found.is_some());
        assert!(
            exact.zip(found).is_none_or(|(a, b)| (a - b).abs() < 0.1 + 0.02 * a),
            "{exact:?} {found:?}"
        );
    }
}

#[test]
fn smooth_counts_have_no_seams_at_any_power_or_count() {
    let steps = |counts: Vec<Option<f64>>| {
        counts.windows(2).map(|w| w[0].unwrap() - w[1].unwrap()).collect::<Vec<_>>()
    };
    for power in [2, 3, 7] {
        let line = Viewport::new(Point::new(2.0, 0.0), 2.0, (2000, 1)).unwrap();
        let counts =
            EscapeTime::new(Multibrot::new(power).unwrap(), &line).smooth_counts().unwrap();
        assert!(steps(counts.values().collect()).iter().all(|step| (0.0..0.005).contains(step)));
    }
    // Just past the cusp, the count is about π/√ε. These twenty pixels span one step of it.
    let place = Location::new("0.25000000000009", "0", "4e21").unwrap().with_limit(11_000_000);
    let counts = DeepZoom::new(&place, (20, 1)).smooth_counts().unwrap();
    assert!((counts.get(0, 0).unwrap() - 10_471_975.0).abs() < 20.0);
    assert!(steps(counts.values().collect()).iter().all(|step| (0.02..0.12).contains(step)));
}

#[test]
fn histogram_colouring_spreads_the_palette_evenly() {
    let counts = EscapeTime::new(Mandelbrot, &home()).smooth_counts().unwrap();
    let image =
        counts.try_image(&Coloring::histogram(greys()).with_inside(Color::TRANSPARENT)).unwrap();
    let outside: Vec<u8> = image.rgba().chunks(4).filter(|p| p[3] > 0).map(|p| p[0]).collect();
    let dark = outside.iter().filter(|&&level| level < 64).count() as f64 / outside.len() as f64;
    assert!((dark - 0.25).abs() < 0.01);
}

#[test]
fn a_users_formula_is_supersampled_in_linear_light() {
    let half_plane = |_, c: Complex<f64>| Complex::new(if c.re > 0.0 { 9.0 } else { 0.0 }, 0.0);
    let renderer = EscapeTime::new(half_plane, &Viewport::new(Point::ORIGIN, 1.0, (1, 1)).unwrap());
    let image =
        renderer.clone().with_coloring(Coloring::banded(greys())).with_supersampling(4).image();
    assert_eq!(image.unwrap().get(0, 0), Some(Color::rgb(188, 188, 188)));
    refused(renderer.with_coloring(Coloring::basins(greys())).image(), "by basins");
}

#[test]
fn a_deep_zoom_can_be_cancelled_in_its_reference_orbit() {
    let place = Location::new("-1.4011551", "0", "1e5000").unwrap().with_limit(Location::MAX_LIMIT);
    let renderer =
        DeepZoom::new(&place, (9, 9)).with_progress(|_| std::ops::ControlFlow::Break(()));
    assert!(matches!(renderer.counts(), Err(fractal_raster::Error::Cancelled)));
}

#[test]
fn colours_are_within_a_level_of_the_palette() {
    let renderer = EscapeTime::new(Mandelbrot, &home());
    let (smooth, distances) = (renderer.smooth_counts().unwrap(), renderer.distances().unwrap());
    let fading = Palette::new([Color::TRANSPARENT, Color::hex(0xffd000)]).unwrap();
    for palette in [Palette::default(), Palette::classic(), fading] {
        let colored = |coloring: Coloring| {
            renderer.clone().with_coloring(coloring.with_cycles(3.0)).image().unwrap()
        };
        let by_count = colored(Coloring::smooth(palette.clone()));
        let by_distance = colored(Coloring::distance(palette.clone()));
        for (x, y) in pixels(home().size()) {
            let count = smooth
                .get(x, y)
                .map(|n| palette.cyclic(3.0 * (n.max(0.0).powf(0.25) - 1.3) * 0.85));
            let distance = distances.get(x, y).map(|d| palette.at(1.0 - 2.0 / (2.0 + 3.0 * d)));
            for (image, expected) in [(&by_count, count), (&by_distance, distance)] {
                assert!(contrast(image.get(x, y).unwrap(), expected.unwrap_or(Color::BLACK)) <= 1);
            }
        }
    }
}

pub(crate) fn contrast(a: Color, b: Color) -> u8 {
    let channels = <[u8; 4]>::from(a).into_iter().zip(<[u8; 4]>::from(b));
    channels.map(|(a, b)| a.abs_diff(b)).max().unwrap()
}

#[test]
fn adaptive_supersampling_looks_like_the_even_kind() {
    let renderer = EscapeTime::new(Mandelbrot, &home());
    let even = renderer.clone().with_supersampling(3).image().unwrap();
    let unlike = |renderer: EscapeTime<Mandelbrot>| {
        let image = renderer.image().unwrap();
        let differs =
            |&(x, y): &(u32, u32)| contrast(image.get(x, y).unwrap(), even.get(x, y).unwrap()) > 2;
        pixels(home().size()).filter(differs).count()
    };
    assert!(unlike(renderer.clone()) > 1000);
    assert!(unlike(renderer.with_adaptive_supersampling(3)) < 20);
}

#[test]
fn buffers_and_both_compressions_hold_the_same_picture() {
    let view = Viewport::new(Point::new(-0.5, 0.0), 3.5, (700, 400)).unwrap();
    let renderer = EscapeTime::new(Mandelbrot, &view).with_limit(50);
    let image = renderer.image().unwrap();
    let mut buffer = vec![7; 4 * 700 * 400];
    renderer.write_rgba(&mut buffer).unwrap();
    assert!(buffer == image.rgba());
    refused(renderer.write_rgba(&mut buffer[4..]), "1119996 for 700x400 pixels");

    let [fast, small] = [Compression::Fast, Compression::Small].map(|compression| {
        let mut bytes = Vec::new();
        let renderer = renderer.clone().with_compression(compression);
        on_threads(1, || renderer.write_png(&mut bytes).unwrap());
        assert_eq!(decode(&bytes), image);
        bytes.len()
    });
    assert!(small < fast);
}
