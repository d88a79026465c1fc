//! A scene gives the pixels of the direct call, whole, in tiles or in passes.

use std::ops::ControlFlow;

use fractal_core::deep::Location;
use fractal_core::escape::Script;
use fractal_core::flame::Flame;
use fractal_core::{Color, Stroke, Surface, Viewport, koch};
use fractal_raster::{Canvas, Coloring, DeepZoom, EscapeTime, FlameRenderer, Tile, palettes};
use fractal_scene::{Error, Scene, subjects};

use crate::{SIZE, refused, share_differing, small};

#[test]
fn a_scene_has_the_pixels_of_the_direct_call() {
    let mut canvas =
        Canvas::new(&Viewport::fit(koch::curve().bounds(), SIZE).unwrap(), Color::WHITE).unwrap();
    canvas.stroke(koch::segments(3), Stroke::default()).unwrap();
    assert_eq!(small("koch", "depth=3 scale_lines=false").image().unwrap(), canvas.image());

    let place = Location::new("-0.1", "0.79", "40").unwrap().with_limit(2000);
    let direct =
        DeepZoom::new(&place, SIZE).with_coloring(Coloring::smooth(palettes::magma().mirrored()));
    let scene = small("mandelbrot", "center=-0.1,0.79 zoom=40 limit=2000 palette=magma");
    assert_eq!(scene.image().unwrap(), direct.image().unwrap());

    let direct = EscapeTime::fitted("z^3 + c".parse::<Script>().unwrap(), SIZE).unwrap();
    assert_eq!(small("formula", "formula=z^3+c").image().unwrap(), direct.image().unwrap());

    let direct = FlameRenderer::new(&Flame::random(9).with_size(SIZE).unwrap()).with_seed(9);
    assert_eq!(small("random-flame", "seed=9").image().unwrap(), direct.image().unwrap());
}

#[test]
fn a_tile_is_as_it_is_in_the_whole_or_says_why_not() {
    let mut refusals = Vec::new();
    for subject in subjects() {
        let scene = small(subject.name(), "");
        let tile = scene.renderer().with_tile(Tile { corner: (16, 20), size: (48, 9) }).image();
        let Ok(tile) = tile else {
            refused(tile, "no tiles");
            refusals.push(subject.name());
            continue;
        };
        let whole = scene.image().unwrap();
        let rows = whole.rgba().chunks(4 * 64).skip(20).take(9);
        let part: Vec<u8> = rows.flat_map(|row| &row[4 * 16..]).copied().collect();
        assert_eq!(share_differing(tile.rgba(), &part, 4), 0.0, "{}", subject.name());
    }
    let scattered =
        "fern chaos-game ifs ifs-3d buddhabrot anti-buddhabrot nebulabrot random-flame flame";
    assert_eq!(refusals.join(" "), scattered);
    refused(
        small("koch", "").renderer().with_tile(Tile { corner: (60, 0), size: (5, 5) }).image(),
        "inside the picture",
    );
}

#[test]
fn passes_grow_finer_and_end_with_the_picture() {
    for (name, changes, count) in
        [("julia", "quality=4", 3), ("mandelbrot", "center=0,1 zoom=1e30", 2), ("koch", "", 1)]
    {
        let scene = small(name, changes).with_size((200, 150)).unwrap();
        let mut buffer = vec![0; 4 * 200 * 150];
        let mut passes = scene.renderer().passes();
        let seen: Vec<_> = std::iter::from_fn(|| passes.draw_next(&mut buffer).unwrap()).collect();
        assert_eq!(seen.len(), count, "{name}");
        assert!(
            seen.is_sorted_by(|a, b| a.coarseness >= b.coarseness && !a.is_last)
                && seen[count - 1].is_last
        );
        assert_eq!(buffer, scene.image().unwrap().rgba(), "{name}");
    }
    refused(small("koch", "").renderer().passes().draw_next(&mut [0; 3]), "must be 12288");
}

#[test]
fn any_subject_can_be_cancelled_part_way() {
    for (name, changes) in [
        ("hilbert", "depth=8"),
        ("koch", "depth=14"),
        ("fern", "quality=100"),
        ("mandelbrot", ""),
        ("random-flame", ""),
    ] {
        let scene = small(name, changes).with_size((2000, 600)).unwrap();
        let stop = |share: f64| {
            if share > 0.0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };

        assert!(
            matches!(scene.renderer().with_progress(stop).image(), Err(Error::Cancelled)),
            "{name}"
        );
    }
}

#[test]
fn the_burning_ship_is_the_usual_way_up_however_it_is_named() {
    // Its hull lies along the bottom, and the flames rise towards −i.
    let named = small("burning-ship", "center=-0.5,-0.5 zoom=1.2");
    assert!(named.location().unwrap().is_flipped());
    let typed =
        Scene::formula("fold(z)^2 + c").unwrap().with_location(&named.location().unwrap()).unwrap();
    assert_eq!(Scene::formula("fold(z)^2 + c").unwrap().get("flip"), Some(true.into()));
    let typed = typed.with_size(SIZE).unwrap().image().unwrap();
    assert!(share_differing(typed.rgba(), named.image().unwrap().rgba(), 8) < 0.05);
    assert!(
        share_differing(
            typed.rgba(),
            named.with("flip", false).unwrap().image().unwrap().rgba(),
            8
        ) > 0.3
    );
}

#[test]
fn a_blank_picture_earns_a_warning_at_any_size() {
    for size in ["8x8", "1x300", "1200x900"] {
        let warnings = |changes: &str| {
            small("mandelbrot", changes)
                .with("size", size)
                .unwrap()
                .renderer()
                .write_png(Vec::new())
                .unwrap()
        };
        assert!(warnings("center=0,0 zoom=50")[0].contains("blank: no pixel escapes"), "{size}");
        assert_eq!(warnings("center=-0.5,0 zoom=1"), [""; 0], "{size}");
    }
}
