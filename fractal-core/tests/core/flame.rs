//! Flames: their variations, their orbits and their files.

use fractal_core::flame::{Filter, Flame, Orbits, Transform, Variation};
use fractal_core::formats::flam3;
use fractal_core::{Affine, Color, Palette, Point, Seeded, Simd};

use crate::support::{close, encodings, near, refused};

fn only(name: &str, affine: Affine) -> Transform {
    Transform::new(affine).with_variation(Variation::new(name, 1.0).unwrap())
}

fn to(x: f64, y: f64) -> Transform {
    only("linear", Affine::new(0.0, 0.0, 0.0, 0.0, x, y))
}

fn tuned(name: &str) -> Transform {
    let variation = Variation::new(name, 0.8).unwrap();
    let values =
        variation.parameters().map(|pair| pair.0).zip([2.3, 0.6, 1.4, -0.3, 0.9, 0.2, 1.1, 0.5]);
    let variation = values.fold(variation.clone(), |variation, (name, value)| {
        variation.with_parameter(name, value).unwrap()
    });
    let linear = Variation::new("linear", f64::from(name == "pre_blur")).unwrap();
    Transform::new(Affine::new(0.7, -0.4, 0.3, 0.8, 0.45, -0.63))
        .with_variation(linear)
        .with_variation(variation)
}

/// Each line holds two means over the images of a 5 × 5 grid, as measured from flam3 3.1.1.
#[test]
fn each_variation_has_flam3s_values() {
    let lines: Vec<Vec<&str>> =
        include_str!("variations.txt").lines().map(|line| line.split(' ').collect()).collect();
    assert!(lines.iter().map(|line| line[0]).eq(Variation::names().take(99)));
    for line in lines {
        let (mut sums, mut is_random) = ([0.0; 2], false);
        for i in 0..25 {
            let start = to(f64::from(i / 5 - 2) / 2.0, f64::from(i % 5 - 2) / 2.0);
            let flame = Flame::new([start]).unwrap().with_final_transform(tuned(line[0])).unwrap();
            let points: Vec<Point> = flame.points(i as u64).take(2048).map(|pair| pair.0).collect();
            is_random |= points.iter().any(|&point| point != points[0]);
            for point in points {
                sums[0] += (point.x + 2.0 * point.y + 0.3 * f64::from(i)).sin() / 25.0 / 2048.0;
                sums[1] +=
                    1.0 / (1.0 + point.distance(Point::new(0.3, 0.2)).powi(2)) / 25.0 / 2048.0;
            }
        }
        for (sum, expected) in sums.into_iter().zip(&line[1..]) {
            let miss = (sum - expected.parse::<f64>().unwrap()).abs();
            assert!(
                miss < if is_random { 0.01 } else { 1e-7 },
                "{}: {sum} is not {expected}",
                line[0]
            );
        }
    }
    let image = |name| {
        Flame::new([to(2.0, 2.0)])
            .unwrap()
            .with_final_transform(only(name, Affine::IDENTITY))
            .unwrap()
            .points(0)
            .next()
            .unwrap()
            .0
    };
    near(image("hemisphere"), (2.0 / 3.0, 2.0 / 3.0), 1e-15);
    assert_eq!(image("flatten"), Point::ORIGIN);
}

#[test]
fn every_vector_level_gives_the_same_bits() {
    let flame = Flame::new(Variation::names().map(tuned)).unwrap();
    let bits = |simd| {
        let mut orbits = Orbits::new(&flame, Seeded::new(1)).with_simd(simd);
        (0..40).flat_map(|_| orbits.step().x.to_vec()).map(f64::to_bits).collect::<Vec<_>>()
    };
    assert!(Simd::available().into_iter().all(|simd| bits(simd) == bits(Simd::NONE)));
}

#[test]
fn weights_xaos_colour_and_opacity_act_as_stated() {
    let share = |flame: &Flame| {
        flame.points(1).take(100_000).filter(|pair| pair.0.x == 1.0).count() as f64 / 1e5
    };
    close(share(&Flame::new([to(0.0, 0.0), to(1.0, 0.0).with_weight(3.0)]).unwrap()), 0.75, 0.01);
    // The second never follows itself.
    close(
        share(&Flame::new([to(0.0, 0.0), to(1.0, 0.0).with_xaos(&[1.0, 0.0])]).unwrap()),
        1.0 / 3.0,
        0.01,
    );
    close(
        share(
            &Flame::new([to(0.0, 0.0)])
                .unwrap()
                .with_final_transform(to(1.0, 0.0).with_opacity(0.2))
                .unwrap(),
        ),
        0.2,
        0.01,
    );
    let turned = Flame::new([to(1.0, 0.0)]).unwrap().with_symmetry(2).unwrap();
    close(share(&turned), 2.0 / 3.0, 0.01);

    let palette = Palette::new([Color::BLACK, Color::WHITE]).unwrap();
    let faint = Flame::new([to(0.0, 0.0).with_color(1.0).with_opacity(0.5)])
        .unwrap()
        .with_palette(&palette);
    assert_eq!(faint.points(0).next().unwrap().1, Color::WHITE.with_alpha(25));
}

#[test]
fn runaway_orbits_start_again_unseen() {
    let flame = Flame::new([
        only("linear", Affine::scale(1e200)),
        only("log", Affine::scale(0.0)),
        to(1.0, 1.0),
    ])
    .unwrap();
    let points: Vec<_> = flame.points(0).take(9999).collect();
    assert!(points.iter().all(
        |&(point, color)| point == Point::new(1.0, 1.0) || (color.a == 0 && point.is_finite())
    ));
    refused(Flame::new([]), "too few transforms");
    refused(Flame::new([to(0.0, 0.0).with_weight(0.0)]), "largest weight is 0");
    refused(Flame::new([to(0.0, 0.0).with_xaos(&[0.0])]), "xaos");
    refused(Flame::new([to(f64::NAN, 0.0)]), "NaN");
    refused(Variation::new("crackle", 1.0), "crackle");
}

#[test]
fn what_is_written_reads_back() {
    let all = Flame::new(Variation::names().map(tuned))
        .unwrap()
        .with_final_transform(to(1.0, 2.0).with_post(Affine::FLIP_Y))
        .unwrap();
    let flames = [
        all.with_name("<a & \"b\">\n").with_filter_shape(Filter::CatRom).with_blending(true),
        Flame::random(3),
    ];
    let entries = flam3::read(flam3::write(&flames).as_bytes()).unwrap();
    assert!(entries.iter().all(|entry| entry.warnings.is_empty()));
    assert!(entries.into_iter().map(|entry| entry.parsed.unwrap()).eq(flames));
}

#[test]
fn each_flame_is_read_by_itself_in_any_encoding() {
    let text = "<?xml version='1.0'?><!-- <flame> café -->\n<flame name='a'><xform weight='1' coefs='1 2 3 4 5 6' symmetry='1'\n\
                var1='2' Re_A='3' zcone='0' crackle='0.5'/></flame>\n<flame name='b'>\n<xform weight='x'/></flame>\n\
                <flame><xform weight='1'>\n<flame name='d'><xform weight='1'/></flame>";
    for bytes in encodings(text) {
        let entries = flam3::read(&bytes).unwrap();
        let transform = entries[0].parsed.as_ref().unwrap().transforms()[0].clone();
        let expected =
            only("spherical", Affine::new(1.0, 3.0, 2.0, 4.0, 5.0, 6.0)).with_color_speed(0.0);
        assert_eq!((transform, entries[0].warnings.len()), (expected, 2));
        assert!(entries[0].warnings[0].contains("crackle"));
        refused(entries[1].parsed.clone(), "line 5, column 8: weight has \"x\"");
        refused(entries[2].parsed.clone(), "broken XML");
        assert!(entries[3].parsed.is_ok() && entries[3].line == 7);
    }
}

#[test]
fn every_form_of_palette_gives_its_colours() {
    let library =
        format!("<palettes><palette number='7' data='{}'/></palettes>", "00ff0000".repeat(256));
    let green = Color::rgb(0, 255, 0);
    for (attributes, child, color) in [
        (
            "",
            "<color index='0' rgb='0 0 0'/><color index='128' rgb='0 254 0'/>",
            Color::rgb(0, 127, 0),
        ),
        ("", "<color index='9' rgba='0 255 0 51'/>", green.with_alpha(51)),
        ("", "<palette count='2' format='RGB'>\n 00FF00 00ff00\n</palette>", green),
        ("", "<colors count='1' data='0000ff00'/>", green),
        ("palette='7' hue='0.5'", "<colors data='0000ff00'/>", Color::rgb(0, 255, 255)),
        (
            "",
            "<palette index0='7' hue0='0' index1='7' hue1='0.25' blend='0.5'/>",
            Color::rgb(255, 191, 0),
        ),
    ] {
        let text = format!(
            "<flame {attributes}><xform weight='1' color='0.25' color_speed='1'/>{child}</flame>"
        );
        let flame = flam3::read_with_palettes(text.as_bytes(), library.as_bytes())
            .unwrap()
            .remove(0)
            .parsed;
        assert_eq!(flame.unwrap().points(0).next().unwrap().1, color, "{text}");
    }
}

#[test]
fn bad_files_name_the_cause() {
    let flame = |attributes: &str, child: &str| {
        format!("<flame {attributes}><xform weight='1'/>{child}</flame>")
    };
    for (text, message) in [
        (flame("palette='7'", ""), "flam3-palettes.xml"),
        (flame("size='9e9 1'", ""), "width in pixels"),
        (flame("supersample='99'", ""), "limit of 16"),
        (flame("quality='1e9'", ""), "quality is"),
        (flame("", &"<a>".repeat(99_999)), "nesting"),
        (flame("", "<symmetry kind='2000000000'/>"), "symmetry"),
        (format!("<!DOCTYPE a [<!ENTITY a 'b'>]>{}", flame("", "")), "entities"),
        (flame("", "<symmetry kind='999'/>").repeat(99), "pairs of transforms"),
        ("<flame/>".into(), "too few transforms"),
        ("<flames/>".into(), "no <flame>"),
    ] {
        refused(
            flam3::read(text.as_bytes()).and_then(|mut entries| entries.remove(0).parsed),
            message,
        );
    }
}
