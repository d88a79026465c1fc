//! Scenes between two depths.

use fractal_core::{Color, Stroke, Surface, Viewport, koch};
use fractal_raster::Canvas;
use fractal_scene::{Animation, Scene};

use crate::{SIZE, refused, share_differing, small};

#[test]
fn a_curve_is_drawn_between_two_depths() {
    let view = Viewport::fit(koch::curve().bounds(), SIZE).unwrap();
    let mut canvas = Canvas::new(&view, Color::WHITE).unwrap();
    canvas.stroke(koch::curve().growing_segments(1.5).unwrap(), Stroke::default()).unwrap();
    assert_eq!(small("koch", "depth=1.5 scale_lines=false").image().unwrap(), canvas.image());
}

#[test]
fn a_picture_does_not_jump_at_a_whole_depth() {
    let names = ["snowflake", "hilbert", "island", "plant-a", "plant-f", "bush-3d", "ternary-tree"];
    for name in names {
        let at = |depth: f64| {
            let scene = small(name, "").with_size((200, 150)).unwrap();
            scene.with("depth", depth).unwrap().image().unwrap()
        };
        let change = |depth| share_differing(at(depth).rgba(), at(3.0).rgba(), 48);
        for (near, far) in [(3.0 - 1e-6, 2.5), (3.0 + 1e-6, 3.5)] {
            assert!(change(near) < change(far) / 10.0, "{name}: {} {}", change(near), change(far));
        }
    }
}

#[test]
fn a_film_passes_through_the_depths_between() {
    for name in ["koch", "plant-a"] {
        let mut film =
            Animation::between(&small(name, "depth=1"), &small(name, "depth=2"), 5).unwrap();
        assert_eq!(film.frame(1).unwrap(), small(name, "depth=1.25").image().unwrap());
        assert_ne!(film.frame(1).unwrap(), film.frame(0).unwrap());
    }
}

#[test]
fn a_depth_is_stored_as_it_was_given() {
    for name in ["koch", "plant-a", "bush-3d"] {
        for depth in ["3", "2.5"] {
            let scene = small(name, &format!("depth={depth}")).settled().unwrap();
            let text = scene.to_string();
            assert!(text.contains(&format!("\ndepth = {depth} ")), "{text}");
            assert_eq!(text.parse::<Scene>().unwrap(), scene);
        }
    }
}

#[test]
fn a_plant_grows_from_nothing_and_a_solid_takes_only_whole_depths() {
    assert!(small("plant-f", "depth=0.5").image().is_ok());
    refused(small("lsystem", "text=axiom:A depth=0.5").image(), "draws nothing at depth 0.5");
    refused(small("koch", "depth=20.5").image(), "depth 20.5 is too much");
    refused(small("menger", "").with("depth", 1.5), "a whole number");
}
