//! The serde forms.

#![no_main]

use fractal_core::deep::Location;
use fractal_core::ifs::Ifs;
use fractal_core::substitution::{Curve, Figure, Motif};
use fractal_core::tree::Tree;
use fractal_core::{Circle, Palette, Quad, Segment, Stroke, Viewport};
use serde::Serialize;
use serde::de::DeserializeOwned;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

/// What the bytes stand for, if anything, having checked that it is stored as something that opens.
fn open<T: Serialize + DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let value: T = serde_json::from_slice(bytes).ok()?;
    serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap();
    Some(value)
}

fn run(bytes: &[u8]) {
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
