//! Flames that move.

use std::f64::consts::TAU;

use fractal_core::flame::{Flame, Motion, Orbits, Transform, Variation};
use fractal_core::formats::flam3;
use fractal_core::{Affine, Color, Palette, Point, Seeded};

use crate::support::refused;

fn linear(affine: Affine) -> Transform {
    Transform::new(affine).with_variation(Variation::new("linear", 1.0).unwrap())
}

fn read(text: &str) -> Vec<Flame> {
    flam3::read(text.as_bytes()).unwrap().into_iter().map(|entry| entry.parsed.unwrap()).collect()
}

/// The most by which two maps differ at the corners of the unit square.
fn gap(a: Affine, b: Affine) -> f64 {
    let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)].map(Point::from);
    corners.iter().map(|&corner| (a * corner - b * corner).length()).fold(0.0, f64::max)
}

#[test]
fn a_loop_turns_the_transforms_that_may_turn() {
    let map = Affine::new(0.5, 0.1, -0.2, 0.4, 0.3, 0.7);
    let flame = Flame::new([linear(map), linear(map).with_turning(false)]).unwrap();
    let motion = Motion::looping(&flame);
    let quarter = motion.at(motion.time_of(15.0, 60)).unwrap();
    let turned = Affine::new(0.2, -0.4, 0.5, 0.1, 0.3, 0.7);
    assert!(gap(quarter.transforms()[0].affine(), turned) < 1e-12);
    assert_eq!(quarter.transforms()[1].affine(), map);
    assert_eq!(motion.at(motion.time_of(60.0, 60)).unwrap(), flame);
    assert_eq!(motion.at(-0.75).unwrap(), quarter);
}

#[test]
fn a_tour_never_jumps() {
    const FRAMES: u32 = 3000;
    let motion = Motion::tour([3, 4, 7].map(Flame::random)).unwrap();
    let at = |frame: u32| motion.at(motion.time_of((frame % FRAMES).into(), FRAMES)).unwrap();
    for frame in 0..FRAMES {
        let (now, next) = (at(frame), at(frame + 1));
        for (before, after) in now.transforms().iter().zip(next.transforms()) {
            assert!(gap(before.affine(), after.affine()) < 0.1, "{frame}");
            assert!((before.weight() - after.weight()).abs() < 0.05, "{frame}");
        }
        // A transform comes and goes with no weight.
        let shared = now.transforms().len().min(next.transforms().len());
        let spare = now.transforms()[shared..].iter().chain(&next.transforms()[shared..]);
        assert!(spare.map(Transform::weight).sum::<f64>() < 1e-3, "{frame}");
    }
}

#[test]
fn a_morph_turns_maps_and_fades_in_new_transforms() {
    let key = |transforms: Vec<Transform>, color, time| {
        let palette = Palette::new([color]).unwrap();
        Flame::new(transforms).unwrap().with_palette(&palette).with_time(time).unwrap()
    };
    let first = key(vec![linear(Affine::scale(0.1))], Color::rgb(255, 0, 0), 10.0);
    let turned = linear(Affine::rotate(TAU / 4.0) * Affine::scale(0.4));
    let added = linear(Affine::scale(0.25)).with_weight(3.0);
    let second = key(vec![turned, added], Color::rgb(0, 255, 0), 20.0);
    let motion = Motion::new([first.clone(), second.clone()]).unwrap();

    let middle = motion.at(motion.time_of(2.0, 5)).unwrap();
    let halfway = Affine::rotate(TAU / 8.0) * Affine::scale(0.2);
    assert!(gap(middle.transforms()[0].affine(), halfway) < 1e-12);
    assert_eq!(middle.transforms()[1].weight(), 1.5);
    assert_eq!(middle.points(0).next().unwrap().1, Color::rgb(255, 255, 0));
    assert_eq!(
        (motion.at(0.0).unwrap(), motion.at(20.0).unwrap()),
        (first.clone(), second.clone())
    );

    refused(Motion::key_frames([second, first]), "later than the last");
    refused(Motion::new([]), "flames");
    refused(motion.at(f64::NAN), "the time");
}

#[test]
fn files_keep_what_bears_on_motion() {
    let flames = read(
        "<flame time='7' temporal_filter_width='0.5' interpolation_type='linear'>
         <xform weight='1' linear='1' animate='0'/><xform weight='1' linear='1' symmetry='1'/>
         <xform weight='1' linear='1' color_speed='0'/></flame>",
    );
    for flame in [&flames[0], &read(&flam3::write(&flames))[0]] {
        let turning: Vec<bool> = flame.transforms().iter().map(Transform::is_turning).collect();
        assert_eq!((flame.time(), flame.shutter(), turning), (7.0, 0.5, vec![false, false, true]));
    }
}

#[test]
fn ngon_folds_negative_sides_as_flam3_does() {
    let (sides, power, corners, circle) = (-3.0, 1.2, 1.0, 1.5);
    let parameters = [("sides", sides), ("power", power), ("corners", corners), ("circle", circle)];
    let ngon =
        parameters.iter().fold(Variation::new("ngon", 1.0).unwrap(), |ngon, &(name, value)| {
            ngon.with_parameter(name, value).unwrap()
        });
    for angle in [0.3, 1.5, 2.9, -0.8, -2.4] {
        let point = Point::polar(0.7, angle);
        let constant = Affine::new(0.0, 0.0, 0.0, 0.0, point.x, point.y);
        let flame = Flame::new([Transform::new(constant).with_variation(ngon.clone())]).unwrap();
        let side = TAU / sides;
        let along = angle - side * (angle / side).floor();
        let off = if along > side / 2.0 { along - side } else { along };
        let factor = (corners * (1.0 / off.cos() - 1.0) + circle) / 0.7_f64.powf(power);
        assert!((flame.points(0).next().unwrap().0 - point * factor).length() < 1e-6, "{angle}");
    }
}

#[test]
fn orbits_do_not_stick_where_all_transforms_keep_an_axis() {
    let flames = read(
        "<flame><xform weight='3' disc='1' coefs='1 0 0 1 0 0'/>
         <xform weight='1' linear='1' coefs='0.45 0 0 0.45 0 0'/>
         <xform weight='1' bubble='0.25' coefs='0.02 0.8 0 1 0 0'/></flame>",
    );
    let late = flames[0].points(1).skip(2_000_000).take(10_000);
    assert!(late.filter(|(point, _)| point.x.abs() > 1e-3).count() > 2000);
}

#[test]
fn orbits_in_bulk_choose_by_weight_and_freely() {
    // The x of a point is its last choice, plus a tenth of the one before, and so on.
    let digit = |digit: u8, weight| {
        linear(Affine::new(0.1, 0.0, 0.0, 0.0, digit.into(), 0.0)).with_weight(weight)
    };
    let weights = [0.001, 0.299, 0.7];
    let flame = Flame::new((0..).zip(weights).map(|(index, weight)| digit(index, weight))).unwrap();
    let mut orbits = Orbits::new(&flame, Seeded::new(5)).in_bulk();
    let mut pairs = [[0.0; 3]; 3];
    let steps = 4000;
    for _ in 0..steps {
        for x in orbits.step().x {
            let digits = (10.0 * x + 0.01) as usize;
            pairs[digits / 10][digits % 10] += 1.0 / (steps * Orbits::COUNT) as f64;
        }
    }
    for (last, shares) in weights.iter().zip(pairs) {
        for (earlier, share) in weights.iter().zip(shares) {
            let expected: f64 = last * earlier;
            assert!((share - expected).abs() < 0.01 * expected.sqrt(), "{share} for {expected}");
        }
    }
}

#[test]
fn a_spline_lends_parameters_as_flam3_genome_does() {
    let key = |time: u32, variation: &str| {
        format!(
            "<flame time='{time}' interpolation='smooth'><xform weight='1' {variation}/></flame>"
        )
    };
    let julian = "julian='1' julian_power='6'";
    let keys = [key(0, julian), key(10, julian), key(20, "linear='1'"), key(30, "linear='1'")];
    let between = Motion::new(read(&keys.concat())).unwrap().at(14.0).unwrap();
    let mixed = between.transforms()[0].variations().iter().find(|own| own.name() == "julian");
    let (_, power) = mixed.unwrap().parameters().find(|(name, _)| *name == "power").unwrap();
    assert!((power - 6.24).abs() < 1e-12);
}
