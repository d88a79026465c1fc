//! Films of a zoom, against pictures of each frame's own view.

use fractal_core::deep::Location;
use fractal_core::escape::Family;
use fractal_core::{Color, Palette};
use fractal_raster::{Coloring, DeepZoom, Image, ZoomFilm};

use crate::support::{on_threads, refused};

const SIZE: (u32, u32) = (64, 36);

/// The mean difference of two pictures' levels.
fn difference(a: &Image, b: &Image) -> f64 {
    let gaps = a.rgba().iter().zip(b.rgba()).map(|(a, b)| f64::from(a.abs_diff(*b)));
    gaps.sum::<f64>() / a.rgba().len() as f64
}

fn place(zoom: &str) -> Location {
    Location::new("0", "1", zoom).unwrap().with_limit(300)
}

#[test]
fn each_frame_shows_its_view_from_home_to_the_location() {
    let coloring = Coloring::default().with_cycles(4.0);
    let turned = place("50").with_rotation(1.0).unwrap().with_flipped(true);
    for (goal, frames) in [(place("1e16"), 400), (turned, 90), (place("1e30"), 7)] {
        let film = ZoomFilm::new(&goal, SIZE, frames).unwrap();
        let mut film = film.with_coloring(coloring.clone()).unwrap().with_supersampling(2);
        assert_eq!(film.location(frames - 1).unwrap(), goal);
        let (first, home) = (film.location(0).unwrap(), Location::home(Family::MANDELBROT));
        assert!((first.zoom_exponent() - home.zoom_exponent()).abs() < 1e-9);
        let gap = |a: &str, b: &str| a.parse::<f64>().unwrap() - b.parse::<f64>().unwrap();
        assert!(gap(first.re(), home.re()).hypot(gap(first.im(), home.im())) < 0.01);
        for frame in [0, 1, 3, 5, frames / 2, frames - 2, frames - 1] {
            let own = DeepZoom::new(&film.location(frame).unwrap(), SIZE);
            let own = own.with_coloring(coloring.clone()).with_supersampling(4).image().unwrap();
            let found = difference(&film.frame(frame).unwrap(), &own);
            assert!(found < 3.0, "frame {frame} of {frames} is {found} off");
        }
    }
}

#[test]
fn no_frame_jumps_and_none_depends_on_the_order() {
    let mut film = ZoomFilm::new(&place("12"), SIZE, 241).unwrap();
    let frames: Vec<Image> = (0..241).map(|frame| film.frame(frame).unwrap()).collect();
    let changes: Vec<f64> = frames.windows(2).map(|pair| difference(&pair[0], &pair[1])).collect();
    for (frame, near) in changes.windows(3).enumerate() {
        assert!((2.0 * near[1] / (near[0] + near[2]) - 1.0).abs() < 0.2, "{frame}: {near:?}");
    }
    for frame in [130, 7, 240] {
        assert_eq!(on_threads(3, || film.frame(frame).unwrap()), frames[frame as usize]);
    }
}

#[test]
fn even_colours_stay_exact() {
    for color in [Color::rgb(1, 128, 255), Color::rgba(200, 100, 50, 128), Color::TRANSPARENT] {
        let coloring = Coloring::banded(Palette::new([color]).unwrap()).with_inside(color);
        let film = ZoomFilm::new(&place("2"), (9, 16), 100).unwrap().with_coloring(coloring);
        assert_eq!(film.unwrap().frame(40).unwrap(), Image::new((9, 16), color).unwrap());
    }
}

#[test]
fn odd_films_work_and_wrong_ones_are_refused() {
    let wide = ZoomFilm::new(&place("0.01"), (1, 1), 100).unwrap().frame(50).unwrap();
    assert_eq!(wide.size(), (1, 1));
    let mut single = ZoomFilm::new(&place("1e5"), SIZE, 1).unwrap();
    assert_eq!(single.frame(0).unwrap(), DeepZoom::new(&place("1e5"), SIZE).image().unwrap());
    refused(single.frame(1), "the frame");
    refused(single.with_coloring(Coloring::histogram(Palette::default())), "colouring");
    refused(ZoomFilm::new(&place("1"), (0, 9), 9), "size");
    refused(ZoomFilm::new(&place("1"), (8192, 8192), 9), "8192x8192");
}
