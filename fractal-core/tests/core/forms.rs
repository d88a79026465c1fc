//! The serde forms of formulas, flames, styles, cameras and the smaller descriptions.

use std::fmt::Debug;

use fractal_core::escape::{Julia, Mandelbrot, Multibrot, Newton, Script, Trap};
use fractal_core::flame::{Flame, Motion, Transform, Variation};
use fractal_core::formats::{flam3, fractint, kfr};
use fractal_core::ifs::Solid;
use fractal_core::recursion::{self, Graph, Melody, Network};
use fractal_core::space::{Camera, Point3};
use fractal_core::weierstrass::Weierstrass;
use fractal_core::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_str, from_value, json, to_string, to_value};

use crate::support::refused;

/// Returns what a value is read back as, having checked that it is equal and is stored alike.
#[track_caller]
fn again<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> T {
    let text = to_string(value).unwrap();
    let read: T = from_str(&text).unwrap();
    assert_eq!((&read, to_string(&read).unwrap()), (value, text));
    read
}

/// Asserts that a form is read as `value`, which also survives being stored.
#[track_caller]
fn means<T: Serialize + DeserializeOwned + PartialEq + Debug>(form: Value, value: T) {
    assert_eq!(from_value::<T>(form).unwrap(), again(&value));
}

#[track_caller]
fn is_refused<T: DeserializeOwned + Debug>(form: Value, words: &str) {
    refused(from_value::<T>(form), words);
}

#[test]
fn formulas_keep_their_meaning() -> Result<()> {
    let c = Complex::new(-0.8, 0.156);
    means(json!(null), Mandelbrot);
    means(json!({"power": 5}), Multibrot::new(5)?);
    means(json!({"c": {"re": -0.8, "im": 0.156}}), Julia::new(c));
    means(json!({"c": {"re": 1}, "power": 3}), Julia::new(Complex::ONE).with_power(3)?);
    means(json!({"Cross": {"x": 1, "y": 2}}), Trap::Cross(Point::new(1.0, 2.0)));
    means(json!({"Point": {"x": 0, "y": 0}}), Trap::Point(Point::ORIGIN));
    again(&Trap::Circle(Circle::new(Point::ORIGIN, 0.1)));

    means(
        json!({"text": "z^2 + c; c = -0.8 + 0.156i"}),
        "z^2 + c".parse::<Script>()?.with_julia(c)?,
    );
    let formula = fractint::formulas(b"f { z = fn1(z) + pixel, |z| < 4 }")?.remove(0).parsed?;
    let text = "f { ;@set fn1=ident\n z = fn1(z) + pixel, |z| < 4 }";
    means(json!({"text": text, "dialect": "Fractint"}), formula.with_function(1, "ident")?);

    let numbers = json!([{"re": -1}, {"re": 0}, {"re": 0}, {"re": 3}]);
    means(json!({"polynomial": {"Coefficients": numbers}}), Newton::new([-1.0, 0.0, 0.0, 3.0])?);
    means(json!({"polynomial": {"Roots": numbers}}), Newton::from_roots([-1.0, 0.0, 0.0, 3.0])?);
    assert_eq!(again(&Newton::new([c, c * c, c])?).coefficients(), Some(&[c, c * c, c][..]));
    Ok(())
}

#[test]
fn bad_formulas_are_refused() {
    is_refused::<Multibrot>(json!({"power": 1}), "the power is 1");
    is_refused::<Julia>(json!({"c": {"re": 1e200}}), "|c| is 1e200");
    is_refused::<Julia>(json!({"c": {"re": 0}, "pwer": 3}), "unknown field `pwer`");
    is_refused::<Script>(json!({"text": "z^2 + k"}), "column 7");
    is_refused::<Script>(json!({"text": "z", "dialect": "Fractint"}), "no entry");
    is_refused::<Script>(
        json!({"text": "a {z} b {z}", "dialect": "Fractint"}),
        "formulas in a script",
    );
    is_refused::<Newton>(json!({"polynomial": {"Roots": []}}), "too few roots");
    is_refused::<Trap>(json!({"Line": {}}), "unknown variant `Line`");
    is_refused::<kfr::Coloring>(json!("IterDiv: 1"), "Colors is missing");
    is_refused::<kfr::Coloring>(json!("Colors: 1,2,3,\nIterDiv: -1"), "IterDiv is -1");
}

#[test]
fn what_could_not_be_read_is_not_stored() {
    refused(to_string(&Julia::new(f64::NAN.into())), "Julia set's c");
    refused(to_string(&Trap::Point(Point::new(f64::NAN, 0.0))), "finite");
    refused(to_string(&Style::default().with_margin(f64::NAN)), "margin");
    refused(to_string(&Label::new("", Point::ORIGIN).with_size(0.0)), "size");
    refused(to_string(&Transform::new(Affine::IDENTITY).with_weight(-1.0)), "weight");
    let longest = format!("z+0.{}", "0".repeat(Script::MAX_BYTES - 4)).parse::<Script>().unwrap();
    again(&longest);
    refused(to_string(&longest.with_escape("9").unwrap()), "size in bytes");
}

#[test]
fn styles_labels_and_cameras_keep_their_meaning() -> Result<()> {
    means(json!({}), Style::default());
    let style = Style::default().with_size((64, 48)).with_margin(3.0);
    means(json!({"size": [64, 48], "margin": 3}), style);
    again(&style.with_background(Color::TRANSPARENT).with_pen(Stroke::new(Color::WHITE, 2.0)));
    is_refused::<Style>(json!({"size": [64, 48], "margin": 24}), "margin");
    is_refused::<Style>(json!({"size": [0, 48]}), "0");

    let label = Label::new("a", (1.0, 2.0));
    means(json!({"text": "a", "place": {"x": 1, "y": 2}}), label.clone());
    again(&label.with_anchor(Anchor::Top).with_size(9.0).with_angle(1.0).with_offset((3.0, 4.0)));
    again(&[Paint::Fill(Color::INK), Stroke::default().into()]);

    let [x, y] = [Point3::X, Point3::Y].map(|axis| to_value(axis).unwrap());
    means(json!({"direction": x, "up": y}), Camera::new(Point3::X, Point3::Y)?);
    for step in 0..100 {
        let camera = Camera::orbiting(f64::from(step), 0.1 * f64::from(step))?;
        again(
            &camera
                .with_perspective(3.0)?
                .with_back_faces(step % 2 == 0)
                .with_shading(step % 3 == 0),
        );
    }
    is_refused::<Camera>(json!({"direction": x, "up": x}), "not along it");
    is_refused::<Camera>(json!({"direction": x, "up": y, "perspective": 1}), "above 1");
    Ok(())
}

#[test]
fn the_smaller_descriptions_keep_their_meaning() -> Result<()> {
    means(json!(30), elementary::Rule::new(30));
    means(json!("B3/S23"), life::Rule::LIFE);
    let blinker = life::Pattern::new([(0, 0), (1, 0), (2, 0)])?;
    means(json!("#CXRLE Pos=0,0\nx = 3, y = 1\n3o!"), blinker.clone());
    again(&blinker.with_rule(life::Rule::BRIANS_BRAIN).with_grid(life::Grid::Torus(9, 9)));
    means(json!({"amplitude_ratio": 0.5, "frequency_ratio": 3}), Weierstrass::new(0.5, 3.0)?);
    let theme = json!([{"pitch": 0, "duration": 0.1}, {"pitch": 7, "duration": 0.7}]);
    means(json!({"theme": theme}), Melody::new([(0, 0.1), (7, 0.7)])?);

    let map = [[0.5, 0.0, 0.0, 1.0], [0.0, 0.5, 0.0, 0.0], [0.0, 0.0, 0.5, 0.0]];
    let solid = Solid::new([(map, 3.0)])?;
    means(json!({"maps": [{"map": map, "weight": 3}]}), solid.clone());
    again(&solid.with_rotation([0.1, 0.2, 0.3])?);

    let arcs = json!([{"from": "begin", "crossing": {"Words": "a b"}, "to": "end"}]);
    let graph = Graph::new("g").with_words("begin", "a b", "end");
    means(json!({"graphs": [{"name": "g", "arcs": arcs}]}), Network::new([graph])?);
    again(&Network::new(recursion::noun_graphs())?);

    is_refused::<life::Rule>(json!("B9"), "9");
    is_refused::<Weierstrass>(json!({"amplitude_ratio": 0.5, "frequency_ratio": 1}), "a times b");
    is_refused::<Melody>(json!({"theme": []}), "too few notes");
    is_refused::<Solid>(json!({"maps": []}), "too few maps");
    is_refused::<Network>(json!({"graphs": [{"name": "g", "arcs": []}]}), "can finish");
    Ok(())
}

#[test]
fn flames_keep_all_that_a_file_or_a_motion_gives_them() -> Result<()> {
    let file = br#"<flame name="all" size="64 48" center="0.1 0.2" rotate="30" time="2" passes="2"
        supersample="2" filter_shape="mitchell" palette_mode="linear" background="0.1 0.2 0.3"
        background_opacity="0.5" interpolation="smooth" interpolation_type="linear"
        palette_interpolation="sweep" temporal_filter_width="0.5" post_symmetry_type="Y_AXIS">
        <xform weight="1" julian="1" julian_power="5" pre_blur="0.1" animate="0" chaos="1 2"/>
        <xform weight="2" linear="1" coefs="0.5 0 0 0.5 1 0" post="1 0 0 1 0.1 0" opacity="0.5"/>
        <finalxform spherical="1"/>
        <color index="0" rgba="10 20 30 77"/><color index="100" rgb="200 100 0"/></flame>"#;
    let first = flam3::read(file)?.remove(0).parsed?;
    let second = Flame::random(7).with_time(3.0)?;
    // Equality leaves out what bears only on motion, but a file states it.
    assert_eq!(flam3::write([&again(&first)]), flam3::write([&first]));
    for motion in
        [Motion::tour([first.clone(), second.clone()])?, Motion::key_frames([first, second])?]
    {
        let read: Motion = from_str(&to_string(&motion).unwrap()).unwrap();
        for time in [0.3, 1.4, 2.5, 3.7] {
            assert_eq!(read.at(time)?, again(&motion.at(time)?));
        }
    }
    Ok(())
}

#[test]
fn a_flame_needs_only_its_transforms_and_is_validated() -> Result<()> {
    let julian = json!({"name": "julian", "weight": 1, "parameters": {"power": 5}});
    let with =
        |key: &str, value: Value| json!({"transforms": [{"variations": [julian]}], key: value});
    let variation = Variation::new("julian", 1.0)?.with_parameter("power", 5.0)?;
    let flame = Flame::new([Transform::new(Affine::IDENTITY).with_variation(variation)])?;
    means(with("settings", json!({"gamma": 3})), flame.with_gamma(3.0)?);
    let symmetry = |order: u32| json!({"Rotational": {"center": {"x": 0, "y": 0}, "order": order}});
    assert_eq!(
        again(&from_value::<Flame>(with("post_symmetry", symmetry(5))).unwrap()).copies(),
        5
    );

    for (key, value, words) in [
        ("transforms", json!([]), "too few transforms"),
        ("transforms", json!([{"weight": -1}]), "weight is -1"),
        ("transforms", json!([{"variations": [julian, julian]}]), "only once"),
        ("transforms", json!([{"variations": [{"name": "crackle", "weight": 1}]}]), "crackle"),
        ("settings", json!({"gamma": 0}), "gamma is 0"),
        ("settings", json!({"gama": 1}), "unknown field `gama`"),
        ("supersampling", json!(17), "17"),
        ("post_symmetry", symmetry(0), "too few copies"),
        ("post_symmetry", symmetry(1001), "1001"),
        ("background_opacity", json!(2), "from 0 to 1"),
        ("keyframe", json!({"shutter": -1}), "shutter"),
        ("colors", json!([[0, 0, 0, 255]]), "colours is 1"),
        ("colors", json!([[0, 0, 300, 255]]), "from 0 to 255"),
    ] {
        is_refused::<Flame>(with(key, value), words);
    }
    is_refused::<Motion>(json!({"flames": [], "tour": true}), "too few flames");
    Ok(())
}
