//! Fractint's files.

use fractal_core::formats::fractint::{self, Attractor};
use fractal_core::lsystem::{LSystem, Mark};
use fractal_core::{Color, Point, ifs};

use crate::support::{close, encodings, near, refused};

fn entry(body: &str) -> LSystem {
    let entries = fractint::lsystems(format!("name {{\n{body}\n}}").as_bytes()).unwrap();
    let system = entries[0].parsed.clone().unwrap();
    assert_eq!(system.to_string().parse().as_ref(), Ok(&system));
    system
}

fn ends(body: &str, depth: u32) -> Vec<(f64, f64)> {
    entry(body).segments(depth).unwrap().map(|segment| segment.end.into()).collect()
}

#[test]
fn the_turtle_is_fractints() {
    let worked = [(1.0, 0.0), (1.0, 1.0), (1.0, 2.0), (3.0, 2.0)];
    assert_eq!(ends("angle 4\naxiom f+f\\90d@2!+f", 0), worked);
    assert_eq!(ends("Angle=4\nAxiom=@iq4Gm/90D", 0), [(1.0, -0.5)]);
    near(ends("angle 5\naxiom !|f", 0)[0].into(), Point::polar(1.0, -144_f64.to_radians()), 1e-15);
    // The digits of a number are never rewritten, nor joined by others.
    assert_eq!(ends("angle 4\naxiom @2xf\nx=5\n2=f", 1), [(2.0, 0.0)]);
    let marks = entry("angle 4\naxiom f<2fc300f>45f").marks(0).unwrap();
    let color = |mark| if let Mark::Line { color, .. } = mark { color } else { 0 };
    assert_eq!(marks.map(color).collect::<Vec<_>>(), [15, 17, 44, 255]);
}

#[test]
fn damage_with_one_meaning_is_mended() {
    let koch = entry("angle 6\naxiom f\nf=f+f--f+f");
    for body in [
        "angle = 6.5\naxiom g\naxiom = F\nF F+F-\nf = -F+F",
        "angle 6 axiom f f=f+f--f+f",
        "angle 6 {\naxiom f\nf=f+f-\n-f+f",
        "angle 6\naxiom f\nf = f + f -- f + f",
        "angle 6\naxiom f\nf=f+f--f+f]ff",
    ] {
        assert_eq!(entry(body), koch, "{body}");
    }
    assert_eq!(entry("angle 4\naxiom [f"), entry("angle 4\naxiom [f]"));
    assert_eq!(ends("angle 4\naxiom cf\nc=g f= ", 1), []);
    assert_eq!(ends("angle 4\naxiom c\nc=fc", 2).len(), 2);
}

#[test]
fn a_damaged_entry_spoils_no_other_in_any_encoding() {
    let text = "; café {\n{ prose }\nopen {\n angle 4\nK&D(x) { ; by me\n angle 4\n axiom f}\n\
                comment { no }\nlsys:x { }\nbad {\n angle 4\n axiom f\n wholly prose\n}\nlate\n{axiom f\n}";
    for bytes in encodings(text) {
        let entries = fractint::lsystems(&bytes).unwrap();
        let summary: Vec<_> =
            entries.iter().map(|e| (&*e.name, e.line, e.parsed.is_ok())).collect();
        assert_eq!(
            summary,
            [("open", 3, false), ("K&D", 5, true), ("bad", 10, false), ("late", 15, true)]
        );
        refused(entries[0].parsed.clone(), "line 3, column 1: this entry has no closing }");
        refused(entries[2].parsed.clone(), "line 13, column 2: wholly");
    }
    refused(fractint::lsystems(b""), "no entry");
    refused(fractint::lsystems(b"\x1f\x8b\x08"), "gzip");
}

#[test]
fn a_name_may_begin_with_a_bracket() {
    for name in ["(bush", "[bush]", "(bush)", "bush(2)"] {
        let file = format!("{name} {{\n angle 16\n axiom f%f\n f=ff-[-f+f]+[+f-f]\n}}");
        let [entry] = &fractint::lsystems(file.as_bytes()).unwrap()[..] else { panic!("{name}") };
        assert_eq!(entry.name, "bush");
        // Fractint has no cut symbol.
        assert_eq!(entry.parsed.clone().unwrap().segments(2).unwrap().count(), 2 * 36);
    }
}

fn weights(text: &str) -> Vec<f64> {
    match fractint::ifs(text.as_bytes()).unwrap().remove(0).parsed.unwrap() {
        Attractor::Flat(system) => system.weights().into(),
        Attractor::Solid(_) => panic!("it is flat"),
    }
}

#[test]
fn chances_are_not_normalised() {
    let file = |[a, b, c]: [f64; 3]| {
        format!("x {{ remark\n.5,0,0,.5,0,0,{a}\n.5 0 0 .5 1 0 {b} .5 0 0 .5 0 1 {c}\n}}")
    };
    assert_eq!(weights(&file([0.25, 0.25, 0.25])), [0.25, 0.25, 0.5]);
    assert_eq!(weights(&file([0.75, 0.5, 0.5])), [0.75, 0.25, 0.0]);
    assert_eq!(weights(&file([-0.25, 0.75, 0.5])), [0.0, 0.5, 0.5]);
}

#[test]
fn systems_are_read_flat_solid_and_bare() {
    let rows = "0 0 0 .16 0 0 .01\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07\n.85 .04 -.04 .85 0 1.6 .85\n";
    for bytes in encodings(rows) {
        let bounds = fractint::ifs(&bytes).unwrap().remove(0).parsed.unwrap().bounds();
        near(bounds.max, ifs::fern().bounds().max, 1e-6);
    }
    let solid = fractint::ifs(b"dot (3D) {\n0 .5 0  0 0 0  0 0 0  1 2 3  1\n}").unwrap().remove(0);
    let Ok(Attractor::Solid(solid)) = solid.parsed else { panic!("it is solid") };
    let seen = |angles| solid.clone().with_rotation(angles).unwrap().points(0).next().unwrap();
    let quarter = 90_f64.to_radians();
    assert_eq!(seen([0.0; 3]), Point::new(2.0, 2.0));
    assert_eq!(seen([0.0, quarter, 0.0]), Point::new(3.0, 2.0));
    close(seen([quarter, 0.0, 0.0]).y, -3.0, 0.0);
    let fault = |text: &str| fractint::ifs(text.as_bytes()).unwrap().remove(0).parsed;
    refused(fault("x {\n1 2 3\n}"), "3 numbers, but a map takes 7");
    refused(fault("\nx {\n2 0 0 2 1 1 1\n}"), "line 2, column 1: the system diverges");
    refused(fault("x (3d) {\n2 0 0 0 2 0 0 0 2 1 1 1 1\n}"), "diverges");
}

#[test]
fn palettes_repeat_wrap_and_pad() {
    for bytes in encodings("1 2 3 café\n\n257 9\n") {
        let palette = fractint::palette(&bytes).unwrap();
        let expected = [(1, 2, 3), (1, 2, 3), (1, 9, 3), (160, 160, 160)];
        assert_eq!(palette.colors()[..4], expected.map(|(r, g, b)| Color::rgb(r, g, b)));
        assert_eq!(palette.colors().len(), 256);
    }
    refused(fractint::palette(b"hello"), "three numbers");
}
