//! The serde forms.

#![no_main]

use fractal_core::deep::Location;
use fractal_core::escape::{Family, Formula, Julia, Multibrot, Newton, Script, Trap};
use fractal_core::flame::{Flame, Motion, Transform};
use fractal_core::formats::kfr;
use fractal_core::ifs::{Ifs, Solid};
use fractal_core::recursion::{Melody, Network};
use fractal_core::space::Camera;
use fractal_core::substitution::{Curve, Figure, Motif};
use fractal_core::tree::Tree;
use fractal_core::weierstrass::Weierstrass;
use fractal_core::{Circle, Complex, Label, Palette, Point, Quad, Rect, Segment, Stroke, Style};
use fractal_core::{Viewport, life, tetrahedron};
use fractal_raster::{Coloring, EscapeTime, Light};
use serde::Serialize;
use serde::de::DeserializeOwned;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

/// What the bytes stand for, if anything, having checked that it is stored as something that opens.
fn open<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let value: T = serde_json::from_slice(bytes).ok()?;
    serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap();
    Some(value)
}

/// What the bytes stand for, if anything, having checked that it is stored as something equal.
fn open_exactly<T: Serialize + DeserializeOwned + PartialEq>(bytes: &[u8]) -> Option<T> {
    let value: T = serde_json::from_slice(bytes).ok()?;
    assert!(serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap() == value);
    Some(value)
}

fn run(bytes: &[u8]) {
    let view = Viewport::new(Point::ORIGIN, 4.0, (4, 3)).unwrap();
    let point = Complex::new(-0.3, 0.6);
    open_exactly::<Style>(bytes).map(|style| style.viewport([Rect::UNIT]).unwrap());
    open_exactly::<Label>(bytes).map(|label| label.segments(&view).unwrap());
    open_exactly::<Camera>(bytes).map(|camera| camera.project(tetrahedron::triangles(0)).unwrap());
    open_exactly::<Script>(bytes)
        .map(|script| (script.parameters().len(), script.orbit(point, 9).count()));
    open_exactly::<Julia>(bytes).map(|julia| julia.orbit(point, 9).count());
    open_exactly::<Multibrot>(bytes).map(|set| set.orbit(point, 9).count());
    open_exactly::<Family>(bytes).map(|family| family.orbit(point, 9).count());
    open_exactly::<Newton>(bytes).map(|newton| newton.basin(point, 9));
    open_exactly::<Trap>(bytes).map(|trap| trap.distance(point.into()));
    open_exactly::<Light>(bytes);
    open_exactly::<kfr::Coloring>(bytes);
    open_exactly::<Coloring>(bytes).map(|coloring| {
        EscapeTime::new(Julia::new(point), &view).with_limit(9).with_coloring(coloring).image()
    });
    open_exactly::<Transform>(bytes);
    open_exactly::<Flame>(bytes).map(|flame| flame.points(1).nth(10));
    open::<Motion>(bytes).map(|motion| motion.at(1.5));
    open_exactly::<Solid>(bytes).map(|solid| solid.points(1).nth(100));
    open_exactly::<Weierstrass>(bytes).map(|function| function.at(0.3));
    open_exactly::<Melody>(bytes).map(|melody| melody.notes(1).map(Iterator::last));
    open_exactly::<Network>(bytes);
    open_exactly::<life::Rule>(bytes);
    // A macrocell file may have too many cells to be written as RLE.
    drop(serde_json::from_slice::<life::Pattern>(bytes));

    open::<Viewport>(bytes).map(|view| view.bounds());
    open::<Stroke>(bytes);
    open::<Palette>(bytes).map(|palette| palette.cyclic(0.3));
    open::<Location>(bytes).map(|place| place.zoom_exponent());
    open::<Ifs>(bytes).map(|system| system.points(1).nth(100));
    open::<Tree>(bytes).map(|tree| tree.figure().unwrap().pieces(1).map(Iterator::last));
    open::<Motif>(bytes).map(|motif| motif.curve().segments(2).map(Iterator::last));
    open::<Curve>(bytes).map(|curve| (curve.dimension(), curve.segments(2).map(Iterator::last)));
    open::<Figure<Segment>>(bytes).map(|figure| figure.pieces(2).map(Iterator::last));
    open::<Figure<Quad>>(bytes).map(|figure| figure.pieces(2).map(Iterator::last));
    open::<Figure<Circle>>(bytes).map(|figure| figure.pieces(2).map(Iterator::last));
}
