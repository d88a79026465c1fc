use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use fractal_core::escape::{Julia, Mandelbrot, Newton, Script, Trap};
use fractal_core::{Color, Complex, Palette, Point, Viewport};
use fractal_raster::{Basins, Coloring, Error, EscapeTime, Image, Light, Tile};

use super::assert_same_in_parts;
use crate::escape::pixels;
use crate::support::refused;

const GREY: u8 = 128;

fn greys() -> Palette {
    Palette::new([Color::rgb(GREY, GREY, GREY)]).unwrap()
}

fn view(size: (u32, u32)) -> Viewport {
    Viewport::new(Point::new(-0.6, 0.3), 2.0, size).unwrap()
}

fn shaded(size: (u32, u32)) -> EscapeTime<Mandelbrot> {
    let coloring = Coloring::default().with_slopes(Light::default());
    EscapeTime::new(Mandelbrot, &view(size)).with_limit(100).with_coloring(coloring)
}

/// The hill round the unit disc, which is the Julia set of z².
fn hill(coloring: Coloring, side: u32) -> Image {
    let view = Viewport::new(Point::ORIGIN, 3.0, (side, side)).unwrap();
    EscapeTime::new(Julia::new(Complex::ZERO), &view).with_coloring(coloring).image().unwrap()
}

#[test]
fn the_side_that_faces_the_light_is_bright_and_the_other_dark() {
    let (right, top, left, bottom) = ((58, 30), (30, 2), (2, 30), (30, 58));
    for plain in
        [Coloring::smooth(greys()), Coloring::histogram(greys()), Coloring::distance(greys())]
    {
        for (angle, near, far, aside) in
            [(0.0, right, left, top), (FRAC_PI_2, top, bottom, left), (PI, left, right, bottom)]
        {
            let image = hill(plain.clone().with_slopes(Light::new(angle)), 61);
            let level = |(column, row)| image.get(column, row).unwrap().r;
            assert!(level(near) > GREY + 15 && level(far) < GREY - 30, "{plain:?} at {angle}");
            assert_eq!((level(aside), image.get(30, 30)), (GREY, Some(Color::BLACK)));
        }
    }
}

#[test]
fn the_shading_is_alike_at_any_size() {
    let [small, large] =
        [50, 150].map(|side| hill(Coloring::smooth(greys()).with_slopes(Light::default()), side));
    let is_clear = |&(column, row): &(u32, u32)| {
        (f64::from(column) - 24.5).hypot(f64::from(row) - 24.5) > 19.0
    };
    for (column, row) in pixels(small.size()).filter(is_clear) {
        let (coarse, fine) = (small.get(column, row), large.get(3 * column + 1, 3 * row + 1));
        assert!(coarse.unwrap().r.abs_diff(fine.unwrap().r) <= 3, "{column}, {row}");
    }
}

#[cfg(feature = "deep")]
#[test]
fn the_shading_is_alike_at_any_depth() {
    // Round i the set repeats, turned by a whole turn, at every (4√2)⁸ = 2²⁰ times the zoom.
    let [shallow, deep] = [60, 1000].map(|doublings| {
        let zoom = format!("{:e}", 2_f64.powi(doublings));
        let place = fractal_core::deep::Location::new("0", "1", &zoom).unwrap().with_limit(2000);
        let coloring = Coloring::smooth(greys()).with_slopes(Light::default());
        fractal_raster::DeepZoom::new(&place, (32, 24)).with_coloring(coloring).image().unwrap()
    });
    let levels = || shallow.rgba().iter().zip(deep.rgba());
    assert!(levels().all(|(shallow, deep)| shallow.abs_diff(*deep) <= 1));
    assert!(levels().any(|(&level, _)| level < GREY / 2));
}

#[test]
fn every_kind_of_picture_is_the_same_in_parts() {
    let (view, light) = (view((29, 21)), Light::default());
    let trap = Coloring::trap(Trap::Point(Point::ORIGIN), Palette::default());
    for plain in
        [Coloring::histogram(Palette::default()), Coloring::banded(Palette::classic()), trap]
    {
        assert_same_in_parts(&shaded(view.size()).with_coloring(plain.with_slopes(light)));
    }
    let script: Script = "z^3 + c".parse().unwrap();
    let coloring = Coloring::distance(Palette::default()).with_slopes(light);
    assert_same_in_parts(&EscapeTime::new(script, &view).with_limit(50).with_coloring(coloring));
    let newton = Newton::new([-1.0, 0.0, 0.0, 1.0]).unwrap();
    let coloring = Coloring::basins(Palette::default()).with_slopes(light);
    assert_same_in_parts(&Basins::new(newton, &view).with_coloring(coloring));
}

#[test]
fn a_picture_of_many_grids_has_no_seams() {
    // At 16 samples, a grid is 256 pixels wide and 16 high.
    let renderer = shaded((260, 18)).with_limit(12).with_supersampling(16);
    let (whole, tile) = (renderer.image().unwrap(), Tile { corner: (252, 14), size: (8, 4) });
    let part = renderer.with_tile(tile).image().unwrap();
    assert!(pixels(tile.size).all(|(x, y)| part.get(x, y) == whole.get(252 + x, 14 + y)));
}

#[test]
fn with_no_strength_it_is_the_plain_picture() {
    let unlit = Coloring::default().with_slopes(Light::default().with_strength(0.0));
    for size in [(40, 30), (1, 1), (1, 9), (9, 1)] {
        let renderer = shaded(size);
        for renderer in
            [renderer.clone().with_supersampling(3), renderer.with_adaptive_supersampling(2)]
        {
            let [plain, unlit] = [Coloring::default(), unlit.clone()]
                .map(|coloring| renderer.clone().with_coloring(coloring).image().unwrap());
            assert!(plain == unlit);
        }
    }
}

#[test]
fn an_adaptive_pixel_is_the_plain_one_or_the_supersampled_one() {
    let renderer = shaded((120, 90));
    let [plain, fine, adaptive] = [
        renderer.clone(),
        renderer.clone().with_supersampling(3),
        renderer.with_adaptive_supersampling(3),
    ]
    .map(|renderer| renderer.image().unwrap());
    let is_from = |image: &Image, (x, y)| adaptive.get(x, y) == image.get(x, y);
    assert!(pixels((120, 90)).all(|at| is_from(&plain, at) || is_from(&fine, at)));
    assert!(adaptive != plain && adaptive != fine);
}

#[test]
fn a_field_is_shaded_as_its_picture_is() {
    let renderer = shaded((60, 40));
    let coloring = Coloring::default().with_slopes(Light::default());
    let recolored = renderer.smooth_counts().unwrap().try_image(&coloring).unwrap();
    assert!(recolored == renderer.image().unwrap());
}

#[test]
fn slopes_take_no_more_steps() {
    let steps = |coloring| {
        let steps = AtomicUsize::new(0);
        let step = |z: Complex<f64>, c| {
            steps.fetch_add(1, Relaxed);
            z * z + c
        };
        let renderer = EscapeTime::new(step, &view((64, 48))).with_limit(30);
        renderer.with_coloring(coloring).image().unwrap();
        steps.into_inner()
    };
    let plain = steps(Coloring::default());
    assert!(steps(Coloring::default().with_slopes(Light::default())) <= plain + plain / 10);
}

#[test]
fn progress_ends_at_one_and_can_cancel() {
    for renderer in [shaded((200, 90)), shaded((200, 90)).with_adaptive_supersampling(2)] {
        let last = Arc::new(Mutex::new(0.0));
        let seen = Arc::clone(&last);
        let watched = renderer.clone().with_progress(move |share| {
            *seen.lock().unwrap() = share;
            ControlFlow::Continue(())
        });
        watched.image().unwrap();
        assert_eq!(*last.lock().unwrap(), 1.0);
        let cancelled = renderer.with_progress(|_| ControlFlow::Break(())).image();
        assert!(matches!(cancelled, Err(Error::Cancelled)));
    }
}

#[test]
fn a_light_that_makes_no_sense_is_refused() {
    let image =
        |light| shaded((4, 4)).with_coloring(Coloring::default().with_slopes(light)).image();
    refused(image(Light::new(f64::NAN)), "the light's angle");
    refused(image(Light::default().with_strength(-1.0)), "the light's strength");
}
