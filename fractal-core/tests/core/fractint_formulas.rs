//! Fractint's `.frm` and `.par` files.

use fractal_core::escape::{Formula, Script};
use fractal_core::formats::fractint::{self, Parameters, Picture};
use fractal_core::formats::{self, Document, Entry};
use fractal_core::{Color, Complex, Palette, Point, Simd};

use crate::support::refused;

const NO_FILES: [&[u8]; 0] = [];

fn formula(body: &str) -> Entry<Script> {
    fractint::formulas(format!("f {{{body}}}").as_bytes()).unwrap().remove(0)
}

fn saved(text: &str) -> Entry<Parameters> {
    fractint::parameters(text.as_bytes()).unwrap().remove(0)
}

/// A picture of 5 by 4 pixels, which by default are at the whole points from −2 + 2i to 2 − i.
fn picture(keys: &str, formula: &str) -> Entry<Picture> {
    let defaults = "reset=2004 type=formula formulaname=f corners=-2/2/-1/2";
    let text = format!("a {{ {defaults} {keys} }}\nfrm:f {{ {formula} }}");
    saved(&text).parsed.unwrap().picture((5, 4), None, NO_FILES)
}

fn index_at(picture: &Picture, column: u32, row: u32) -> u8 {
    picture.indices(&[Point::new(f64::from(column) + 0.5, f64::from(row) + 0.5)], Simd::best())[0]
}

#[test]
fn expressions_have_fractints_meanings() {
    for (statements, re, im) in [
        ("z = |(3,4)|", 25.0, 0.0),
        ("a = 3, z = -a^2", 9.0, 0.0),
        ("z = 2^3^2", 64.0, 0.0),
        ("a = 2, z = a^-2/a", 0.125, 0.0),
        ("z = 1||0&&0", 0.0, 0.0),
        ("z = |1|<0||||2|| == 16", 1.0, 0.0),
        ("z = (1,9) < (2,0)", 1.0, 0.0),
        ("A b = 1\\\n 2, z = aB + 1e-2", 12.01, 0.0),
        ("z = a = flip(1,-2)", -2.0, 1.0),
        ("z = 0.5, 0.25", 0.5, 0.25),
        ("z = sqrt(-4)", 0.0, 2.0),
        ("a = 4, z = sqrt(-a)", 0.0, -2.0),
        ("a = sqr(1,2), z = lastsqr + imag(a)", 9.0, 0.0),
        (
            "if (0), z = 1, else if (1), if (0), z = 2, else, z = 3, endif, else, z = 4, endif",
            3.0,
            0.0,
        ),
    ] {
        let script = formula(&format!("{statements}: 0")).parsed.unwrap();
        assert_eq!(script.start(Complex::ZERO), Complex::new(re, im), "{statements}");
    }
}

#[test]
fn a_bad_formula_has_its_place_and_cause() {
    refused(formula("z = 1:\n  z = foo(z)").parsed, "line 2, column 7: there is no function `foo`");
    refused(formula("z = (1 +\n 2").parsed, "line 2, column 3: expected an operator or `)`");
    refused(formula("if (z): endif").parsed, "column 4: this `if` has no `endif`");
    refused(formula("else").parsed, "this `else` has no `if`");
    refused(formula("sin = 1").parsed, "`sin` is a function");
    refused(formula("a: b: c").parsed, "only one `:`");
    refused(formula("z = é").parsed, "column 8: expected a number");
    refused(formula(&"(".repeat(Script::MAX_NESTING + 1)).parsed, "the depth of nesting");
    refused(formula(&"z = z\n".repeat(Script::MAX_BYTES / 4)).parsed, "size in bytes");
    refused(formula("z").parsed.unwrap().with_function(5, "sin"), "1 to 4");
    refused(formula("z").parsed.unwrap().with_function(1, "sine"), "sine");
}

#[test]
fn leftovers_and_random_numbers_earn_warnings() {
    assert!(formula("z = z*z + pixel, |z| < 4").warnings[0].contains("previous pixel, as z"));
    assert!(formula("if (p1), a = 1, endif: a").warnings[0].contains("as a"));
    assert!(
        formula("if (p1), a = 1, else, a = 2, endif: pixel = pixel + a + b").warnings.is_empty()
    );
    let random = picture("", "z = srand(1): rand < .9 && imag(rand) >= 0");
    assert!(random.warnings[0].contains("fixed seed"));
    let places: Vec<_> = (0..999).map(|x| Point::new(f64::from(x) / 200.0, 0.5)).collect();
    let counts = random.parsed.unwrap().indices(&places, Simd::best());
    let mean = counts.iter().map(|&count| f64::from(count)).sum::<f64>() / 999.0;
    assert!((9.0..11.0).contains(&mean), "{mean}");
}

#[test]
fn the_outer_pixels_lie_on_the_corners() {
    for (keys, column, row, point) in [
        ("", 0, 0, "(-2,2)"),
        ("", 4, 3, "(2,-1)"),
        ("corners=0/8/0/3/4/0", 0, 3, "(4,0)"),
        ("center-mag=1/0/.5/1.01", 0, 0, "(-1.6666667,2)"),
        ("center-mag=0/0/.5/-2/90", 0, 0, "(2,-1.3333333)"),
        ("center-mag=0/0/.5/2/0/45", 0, 0, "(.6666667,2)"),
        ("invert=2/0/0", 0, 0, "(-.5,.5)"),
    ] {
        let test = format!("|pixel - {point}| < 1e-9 && |scrnpix - ({column},{row})| == 0");
        let picture = picture(&format!("inside=7 {keys}"), &test).parsed.unwrap();
        assert_eq!(index_at(&picture, column, row), 7, "{keys}");
    }
    let test = "|center - (1,2)| + |magxmag - (3,-2)| + |rotskew - (30,10)| + ismand < 1e-9";
    let picture = picture("inside=7 ismand=n center-mag=1/2/3/-2/30/10", test).parsed.unwrap();
    assert_eq!(index_at(&picture, 0, 0), 7);
}

#[test]
fn colourings_follow_their_rules() {
    let escapes = "z = 0: z = z + (.3,-.4), cabs(z) < 4.9";
    let stays = "z = (1.25,.5): z = z - .25\n 1";
    for (keys, formula, index) in [
        ("", escapes, 10),
        ("outside=real", "z = 0: z = z + (.35,-.4), z < 3.4", 20),
        ("outside=mult", escapes, 1),
        ("reset=1960 type=formula formulaname=f outside=mult", escapes, 0),
        ("outside=atan", escapes, 75),
        ("outside=tdis", escapes, 4),
        ("outside=fmod proximity=.3", escapes, 213),
        ("outside=33 logmap=yes", escapes, 33),
        ("decomp=8", escapes, 7),
        ("biomorph=5", escapes, 5),
        ("potential=200/100/0", escapes, 196),
        ("logmap=old", escapes, 118),
        ("logmap=5", escapes, 5),
        ("ranges=3/-2/20/150", escapes, 2),
        ("maxiter=300 inside=maxiter", stays, 45),
        ("maxiter=10 inside=zmag", stays, 7),
        ("inside=bof60", stays, 37),
        ("inside=bof61", stays, 6),
        ("inside=epsiloncross", stays, 2),
        ("inside=period", "z = 1: z = z*(0,1), 1", 4),
    ] {
        assert_eq!(index_at(&picture(keys, formula).parsed.unwrap(), 0, 0), index, "{keys}");
    }
}

#[test]
fn built_in_types_count_as_fractint_does() {
    // The pixel is at 1.
    for (keys, index) in [
        ("type=mandel", 1),
        ("type=mandel bailout=26", 3),
        ("type=mandel bailoutest=imag inside=9 maxiter=5", 9),
        ("type=julia params=1 bailout=26", 2),
        ("type=manzpower params=0/0/3 bailout=80", 2),
        ("type=lambdafn function=sqr params=2", 3),
        ("type=complexnewton", 1),
        // With both rates at 2.5, the slope is ½.
        ("type=lyapunov params=0/.4 corners=2.2/2.6/2.4/2.7", 128),
    ] {
        assert_eq!(index_at(&picture(keys, "0").parsed.unwrap(), 3, 2), index, "{keys}");
    }
}

#[test]
fn a_false_symmetry_is_named_and_can_be_asked_for() {
    let entry = picture("symmetry=yaxis inside=7", "pixel < 0");
    assert!(entry.warnings[0].contains("lacks the symmetry"));
    let plain = entry.parsed.unwrap();
    assert_eq!([index_at(&plain, 4, 0), index_at(&plain.with_symmetry(true), 4, 0)], [1, 7]);
    assert!(picture("symmetry=yaxis", "|pixel| < 2.1").warnings.is_empty());
}

#[test]
fn palettes_are_read_or_named() {
    let colors = picture("colors=000<1>z\\\n  A`", "0").parsed.unwrap().palette().clone();
    let expected = [Color::rgb(130, 20, 77), Color::rgb(255, 40, 150), Color::rgb(162, 162, 162)];
    assert_eq!(colors.colors()[1..4], expected);
    let named = saved(r"a { colors=@C:\Maps\Sea.MAP }").parsed.unwrap();
    assert_eq!(named.palette_file(), Some("sea.map"));
    assert!(named.picture((4, 3), None, NO_FILES).warnings[0].contains("sea.map is missing"));
    let supplied = named.with_palette(&Palette::new([Color::WHITE]).unwrap());
    assert_eq!(
        supplied.picture((4, 3), None, NO_FILES).parsed.unwrap().palette().get(9),
        Color::WHITE
    );
}

#[test]
fn a_formula_is_sought_in_order() {
    let entry = "a { type=formula formulafile=Mine.frm formulaname=F }";
    let lasting = |steps: u8| format!("f {{ n = 0: n = n + 1, n < {steps} }}");
    let [alone, with_own] = [entry.into(), format!("{entry}\nfrm:{}", lasting(3))]
        .map(|text: String| saved(&text).parsed.unwrap());
    let found = |saved: &Parameters, named: Option<&[u8]>| {
        index_at(&saved.picture((4, 3), named, [lasting(4)]).parsed.unwrap(), 0, 0)
    };
    assert_eq!(found(&with_own, Some(lasting(2).as_bytes())), 2);
    assert_eq!([found(&with_own, Some(b"g { 0 }")), found(&alone, None)], [3, 4]);
    refused(alone.picture((4, 3), None, NO_FILES).parsed, "the formula f, of mine.frm, is missing");
    refused(alone.picture((4, 3), None, ["f { ) }"]).parsed, "in the formula f, line 1, column 5");
}

#[test]
fn what_is_not_drawn_is_named() {
    refused(saved("a { type=plasma }").parsed, "the type `plasma` is not supported");
    refused(saved("a {\n center-mag=0/-1.#IND/1 }").parsed, "line 2, column 2: center-mag has");
    refused(saved("a { colors=00 }").parsed, "three letters");
    refused(picture("center-mag=1/1/1e20", "0").parsed, "finer than");
    refused(picture("corners=1/1/1/1", "0").parsed, "the view's width");
    let entry = saved("a { reset 3d=yes inside=startrail cyclerange=0/255 passes=t }");
    assert_eq!(
        entry.warnings,
        ["line 1: not supported, and left out: `3d=yes`, `inside=startrail`"]
    );
    assert!(saved("a { colors=000 }").warnings[0].contains("names no type"));
}

#[test]
fn both_kinds_are_known_by_their_content() {
    let kind = |text: &str| formats::identify(text.as_bytes(), "").unwrap();
    assert!(matches!(kind("M {\n z = 0:\n z = z*z + pixel\n |z| < 4 }"), Document::Formulas(_)));
    assert!(matches!(
        kind("a { reset type=mandel }\nfrm:M { z = pixel }"),
        Document::Parameters(_)
    ));
}

#[test]
fn a_key_earns_a_warning_only_where_it_would_show() {
    let warnings = |keys: &str| saved(&format!("a {{ reset=2004 {keys} }}")).warnings;
    for (key, idle_with, acting_with) in [
        ("fillcolor=3", "passes=1", "passes=t"),
        ("fillcolor=3", "", "passes=b"),
        ("rseed=7", "type=mandel", "type=lyapunov params=1/1"),
        ("initorbit=0.1/0", "type=julia", "type=mandel"),
        ("rotation=60/30/0", "3d=no", "3d=yes"),
        ("orbitinterval=2", "passes=g", "passes=o"),
        ("nobof=y", "inside=0", "inside=bof60"),
        ("passes=o", "passes=1", ""),
        ("inside=startrail", "reset=2004", ""),
    ] {
        assert_eq!(warnings(&format!("{key} {idle_with}")), [""; 0], "{key}");
        assert!(warnings(&format!("{key} {acting_with}"))[0].contains(key), "{key}");
    }
    assert_eq!(warnings("mathtolerance=0.05/0.05 lfile=a.l askvideo=no"), [""; 0]);

    let names_the_seed = |formula| {
        picture("rseed=7", formula).warnings.iter().any(|warning| warning.contains("rseed"))
    };
    assert_eq!(["z = rand", "z = pixel"].map(names_the_seed), [true, false]);
}
