//! Stored colourings and flames draw the same pictures.

use fractal_core::deep::Location;
use fractal_core::escape::{Newton, Trap};
use fractal_core::flame::Flame;
use fractal_core::formats::kfr;
use fractal_core::{Color, Palette, Point, Viewport};
use fractal_raster::{
    Basins, Coloring, ColoringMethod, DeepZoom, FlameRenderer, Light, Result, palettes,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_str, from_value, json, to_string};

use crate::support::refused;

fn again<T: Serialize + DeserializeOwned>(value: &T) -> T {
    from_str(&to_string(value).unwrap()).unwrap()
}

#[test]
fn every_colouring_draws_the_same_picture_again() -> Result<()> {
    let file = b"Re: 0\nIm: 0\nZoom: 1\nRatio: 360\nColors: 0,9,255,70,0,0,\nColorMethod: 7\nIterDiv: 0.01\nSlopes: 1";
    let place = Location::new("-0.5", "0", "1")?.with_limit(50);
    let palette = palettes::magma();
    for plain in [
        Coloring::banded(palette.clone()),
        Coloring::smooth(palette.clone()),
        Coloring::histogram(palette.clone()),
        Coloring::distance(palette.clone()),
        Coloring::trap(Trap::Cross(Point::new(0.1, 0.2)), palette.clone()),
        kfr::coloring(file)?.unwrap().into(),
        kfr::Coloring::new(&palette).into(),
    ] {
        let changed = plain.clone().with_inside(Color::TRANSPARENT).with_cycles(1.0 / 3.0);
        for coloring in [plain, changed.with_slopes(Light::new(0.1).with_strength(0.7))] {
            let draw = |coloring| DeepZoom::new(&place, (16, 12)).with_coloring(coloring).image();
            assert_eq!(again(&coloring), coloring);
            assert!(draw(again(&coloring))? == draw(coloring)?);
        }
    }
    Ok(())
}

#[test]
fn basins_and_flames_draw_the_same_pictures_again() -> Result<()> {
    let view = Viewport::new(Point::ORIGIN, 4.0, (16, 12))?;
    let draw = |(newton, coloring)| Basins::new(newton, &view).with_coloring(coloring).image();
    let basins = (Newton::new([0.7, 0.1, 0.0, 0.3])?, Coloring::basins(palettes::distinct(3)));
    assert!(draw(again(&basins))? == draw(basins)?);

    let palette = Palette::new([Color::rgba(200, 10, 70, 99), Color::WHITE])?;
    let flame = Flame::random(7).with_palette(&palette).with_size((24, 18))?.with_quality(5.0)?;
    assert!(FlameRenderer::new(&again(&flame)).image()? == FlameRenderer::new(&flame).image()?);
    Ok(())
}

#[test]
fn a_colouring_needs_only_its_method_and_is_validated() {
    let read = from_value::<Coloring>;
    assert_eq!(read(json!({"method": "Smooth"})).unwrap(), Coloring::default());
    let lit = read(json!({"method": "Distance", "cycles": 2, "light": {"strength": 0.5}})).unwrap();
    assert_eq!(
        (lit.method(), lit.cycles(), lit.inside()),
        (&ColoringMethod::Distance, 2.0, Color::BLACK)
    );
    assert_eq!(lit.light(), Some(Light::default().with_strength(0.5)));

    refused(read(json!({"method": "Smoth"})), "unknown variant `Smoth`");
    refused(read(json!({"method": "Smooth", "cycle": 2})), "unknown field `cycle`");
    refused(read(json!({"method": "Smooth", "palette": []})), "too few");
    refused(read(json!({"method": "Smooth", "light": {"strength": -1}})), "strength is -1");
    let both = json!({"method": {"Kfr": "Colors: 1,2,3,"}, "palette": Palette::default()});
    refused(read(both), "has its own");
    refused(to_string(&Coloring::default().with_cycles(f64::NAN)), "cycles is NaN");
    refused(to_string(&Light::new(f64::INFINITY)), "angle is inf");
}
