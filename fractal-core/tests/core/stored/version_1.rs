//! Format version 1, which the first release wrote.

use fractal_core::escape::{Batch, Formula, Mandelbrot};
use fractal_core::lattice::Lattice;
use fractal_core::lsystem::{Action, LSystem, Mark};
use fractal_core::{Complex, Point, ifs};

use crate::support::close;

/// The text of a file of format version 1.
macro_rules! stored {
    ($name:literal) => {
        include_str!(concat!("../../stored/1/", $name))
    };
}

#[test]
fn the_fern_keeps_its_bits() {
    let bits = |index| {
        let point = ifs::fern().points(7).nth(index).unwrap();
        [point.x.to_bits(), point.y.to_bits()]
    };
    assert_eq!(bits(0), [0x3f93_d1bc_5e49_9d76, 0x4000_171e_9274_0571]);
    assert_eq!(bits(99_999), [0, 0x3ff9_6c4a_4cfb_2296]);
}

#[test]
fn smooth_counts_keep_their_values() {
    let bailout = Mandelbrot.smooth_bailout();
    #[expect(deprecated, reason = "programs of this release call it")]
    let mut batch = Batch::new(1000).with_bailout(bailout);
    for (point, expected) in [
        (Complex::new(1.0, 1.0), 5.665_161_891_755),
        (Complex::new(-0.75, 0.1), 36.812_176_383_737),
        (Complex::new(0.26, 0.0), 33.379_277_161_543),
        (Complex::new(-0.75, 0.01), 318.722_305_925_843),
    ] {
        let escape = batch.escapes(&Mandelbrot, [point]).next().unwrap().unwrap();
        close(escape.smooth(Mandelbrot.power(), bailout), expected, 1e-9);
    }
}

fn square_lattice() -> Lattice {
    Lattice::new(3, [(0, 0), (1, 0), (1, 1), (0, 2)]).unwrap()
}

fn hexagonal_lattice() -> Lattice {
    square_lattice().with_hexagonal(true)
}

#[test]
fn lattice_text_opens() {
    assert_eq!(stored!("lattice/square.txt").parse(), Ok(square_lattice()));
    assert_eq!(stored!("lattice/hexagonal.txt").parse(), Ok(hexagonal_lattice()));
    assert_eq!(stored!("lattice/spaces.txt").parse(), Ok(square_lattice()));
    assert_eq!(stored!("lattice/commas.txt").parse(), Ok(square_lattice()));
}

/// A system with every setting, every kind of rule and every letter that must be escaped.
fn rewriting_system() -> LSystem {
    let rules = [
        "A(x,y) : x > 1 & y != 0 -> F(x)[+A(x/R,-y)]",
        "B < C(x) > [D]E : x >= 0 -> C(max(x,R)^2)",
        "D -> DE : 3",
        "D -> +D : 0.5",
        "X ->",
        "`# -> ```;`:`(`)`<`>`*`/`,`ε`−`–`→` `#",
    ];
    let mut system = LSystem::new("A(4,1)B-C(1)[D]EX`#").unwrap().with_constant("R", 2.0).unwrap();
    for rule in rules {
        system = system.with_rule(rule).unwrap();
    }
    system.with_degrees(22.5).unwrap().with_depth(2).unwrap().with_seed(u64::MAX).with_ignored("+-")
}

/// A system that gives every action to a letter other than its usual one.
fn rebound_system() -> LSystem {
    let letters = [
        (Action::Draw, "AB"),
        (Action::Move, "m"),
        (Action::Left, "l"),
        (Action::Right, "r"),
        (Action::Reverse, "u"),
        (Action::Mirror, "i"),
        (Action::Scale, "s"),
        (Action::Width, "w"),
        (Action::NextColor, "n"),
        (Action::Color, "c"),
        (Action::Open, "o"),
        (Action::Corner, "p"),
        (Action::Close, "q"),
        (Action::Draw2, "D"),
        (Action::Move2, "M"),
        (Action::Left2, "\\"),
        (Action::Right2, "/"),
    ];
    let mut system = LSystem::new("F+AlBrm[uA]ilis(2)wc(5)nA\\D`/MDopmplmpq").unwrap();
    for (action, letters) in letters {
        system = system.with_letters(action, letters);
    }
    system
}

#[track_caller]
fn system(text: &str) -> LSystem {
    text.parse().unwrap()
}

fn word(system: &LSystem, depth: u32) -> String {
    system.symbols(depth).unwrap().map(|symbol| symbol.to_string()).collect()
}

/// Each mark in words.
fn drawing(system: &LSystem, depth: u32) -> Vec<String> {
    // Adding 0 turns −0 into 0.
    let place = |point: &Point| format!("{},{}", point.x + 0.0, point.y + 0.0);
    let describe = |mark| match mark {
        Mark::Line { segment, color, width, .. } => {
            let (start, end) = (place(&segment.start), place(&segment.end));
            format!("line {start} {end} colour {color} width {width}")
        }
        Mark::Polygon { vertices, color, .. } => {
            let corners: Vec<String> = vertices.iter().map(place).collect();
            format!("polygon {} colour {color}", corners.join(" "))
        }
        other => format!("{other:?}"),
    };
    system.marks(depth).unwrap().map(describe).collect()
}

// Systems are equal if they print the same, even if the text has come to mean something else. So
// these tests also hold what each system grows or draws.

#[test]
fn a_printed_system_keeps_its_rules_and_settings() {
    let opened = system(stored!("lsystem/printed-rules.lsys"));
    assert_eq!(opened, rewriting_system());
    assert_eq!((opened.degrees(), opened.depth(), opened.seed()), (22.5, Some(2), u64::MAX));
    assert_eq!(
        word(&opened, 2),
        "F(4)[+F(2)[+A(1,1)]]B-C(16)[DEE]E`;:()<>*/,ε−–→ `;:()<>*/,ε−–→ #"
    );
}

#[test]
fn a_printed_system_keeps_its_actions() {
    let opened = system(stored!("lsystem/printed-actions.lsys"));
    assert_eq!(opened, rebound_system());
    let expected = [
        "line 0,0 1,0 colour 0 width 1",
        "line 1,0 1,1 colour 0 width 1",
        "line 2,1 1,1 colour 0 width 1",
        "line 2,1 2,-1 colour 6 width 0.7",
        "line 2,-1 2,1 colour 6 width 0.7",
        "line 4,1 6,1 colour 6 width 0.7",
        "polygon 6,1 6,-1 8,-1 colour 6",
    ];
    assert_eq!(drawing(&opened, 0), expected);
}

#[test]
fn the_usual_letters_keep_their_actions() {
    let expected = [
        "line 0,0 1,0 colour 0 width 1",
        "line 1,0 1,1 colour 0 width 1",
        "line 3,1 2,1 colour 0 width 1",
        "line 3,1 3,0 colour 0 width 1",
        "line 3,0 3,-2 colour 0 width 1",
        "line 3,-2 4,-2 colour 1 width 0.7",
        "line 4,-2 5,-2 colour 5 width 3",
        "polygon 4,-2 5,-2 5,-3 colour 5",
        "polygon 5,-3 5,-4 6,-4 colour 5",
    ];
    assert_eq!(drawing(&system(stored!("lsystem/turtle.lsys")), 0), expected);
}

#[test]
fn comments_stay_comments() {
    let opened = system(stored!("lsystem/comments.lsys"));
    assert_eq!(opened, system("axiom: F\nangle: 60\nF -> F+X\nX -> F-Y\nY -> FF"));
    assert_eq!(word(&opened, 3), "F+X+F-Y+F+X-FF");
}

#[test]
fn the_books_notation_keeps_its_meaning() {
    let opened = system(stored!("lsystem/book.lsys"));
    assert_eq!((opened.degrees(), opened.depth(), opened.seed()), (25.7, Some(3), 0));
    assert_eq!(word(&opened, 3), "F(4)[-F(2)[-]]B(5,8)");
}

#[test]
fn every_spelling_keeps_its_meaning() {
    let opened = system(stored!("lsystem/spellings.lsys"));
    assert_eq!((opened.degrees(), opened.depth(), opened.seed()), (45.0, Some(1), 7));
    assert_eq!(word(&opened, 1), "ABCD;(##");
    assert_eq!(opened.segments(1).unwrap().count(), 3);
}

#[test]
fn weights_stay_relative_and_a_seed_keeps_its_choices() {
    let opened = system(stored!("lsystem/weights.lsys"));
    assert_eq!(word(&opened, 1), "xxxaxxxaxaaxxxaxyyybyyyyyyybyyby");
}

#[test]
fn contexts_keep_their_reach_and_rules_their_order() {
    let opened = system(stored!("lsystem/contexts.lsys"));
    assert_eq!(word(&opened, 1), "v+x[-y]zE(1)G(123)H(1)K");
}

#[test]
fn expressions_keep_their_values() {
    use std::f64::consts::{E, LN_2, PI};

    let expected: [(char, &[f64]); 7] = [
        ('a', &[9.0, 5.0, 14.0, 3.5, 1.0, 49.0]),
        ('p', &[15.0, -4.0, 512.0, 4.0, PI]),
        ('c', &[0.0, 1.0, 1.0, 0.0, 1.0, 0.0]),
        ('l', &[0.0, 1.0, 0.0]),
        ('t', &[0.5, 0.5, 1.0, 45.0]),
        ('e', &[3.0, E * E, LN_2, 5.0]),
        ('r', &[3.0, 4.0, 2.0, 7.0]),
    ];
    let mut symbols = system(stored!("lsystem/expressions.lsys")).symbols(1).unwrap();
    for (letter, values) in expected {
        let symbol = symbols.next().unwrap();
        assert_eq!((symbol.letter(), symbol.parameters().len()), (letter, values.len()));
        for (&found, &value) in symbol.parameters().iter().zip(values) {
            close(found, value, 1e-14);
        }
    }
    assert_eq!(symbols.next(), None);
}

#[test]
fn a_letter_with_a_rule_stays_a_variable() {
    let opened = system(stored!("lsystem/variables.lsys"));
    assert_eq!(word(&opened, 1), "F&F%F>Fl");
    assert_eq!(opened.count(1), Ok(8));
    let steps = [0, 1, 2, 3].map(|x| format!("line {x},0 {},0 colour 0 width 1", x + 1));
    assert_eq!(drawing(&opened, 1), steps);
}

#[cfg(feature = "serde")]
mod serde_forms {
    use std::fmt::Debug;

    use fractal_core::ifs::Ifs;
    use fractal_core::substitution::{Figure, Leveled, Motif};
    use fractal_core::tree::Tree;
    use fractal_core::{Affine, Circle, Color, Palette, Point, Quad, Rect, Segment, Stroke};
    use fractal_core::{Triangle, Viewport, moore};
    use serde::de::DeserializeOwned;

    use super::{hexagonal_lattice, rewriting_system};

    const CORNERS: [Point; 4] =
        [Point::new(-1.5, 0.1), Point::new(2.0, 0.25), Point::new(3.0, 4.5), Point::new(-0.5, 5.0)];
    const SEGMENT: Segment = Segment::new(CORNERS[0], CORNERS[1]);
    const COLOR: Color = Color::rgba(10, 20, 30, 40);
    const MAPS: [Affine; 2] = [
        Affine::new(0.5, -0.1, 0.2, 0.4, 1.0, 2.0),
        Affine::new(-0.3, 0.25, 0.15, 0.6, -3.0, 0.75),
    ];

    #[track_caller]
    fn opens<T: DeserializeOwned + PartialEq + Debug>(json: &str, expected: T) {
        assert_eq!(serde_json::from_str::<T>(json).unwrap(), expected);
    }

    fn motif() -> Motif {
        let points = [(0.0, 0.0), (0.25, 0.125), (0.5, -0.25), (1.0, 0.0)];
        Motif::new(points).unwrap().with_flipped([0, 2]).unwrap().with_reversed([1]).unwrap()
    }

    fn palette() -> Palette {
        Palette::new([COLOR, Color::rgb(250, 128, 1)]).unwrap()
    }

    #[test]
    fn geometry_opens() {
        let [a, b, c, d] = CORNERS;
        opens(stored!("serde/point.json"), a);
        opens(stored!("serde/segment.json"), SEGMENT);
        opens(stored!("serde/triangle.json"), Triangle::new(a, b, c));
        opens(stored!("serde/quad.json"), Quad::new(a, b, c, d));
        opens(stored!("serde/rect.json"), Rect::new(a, c));
        opens(stored!("serde/circle.json"), Circle::new(a, 2.5));
        opens(stored!("serde/affine.json"), MAPS[0]);
        opens(stored!("serde/leveled.json"), Leveled { piece: SEGMENT, level: 3 });
        let view = Viewport::new(a, 1e-3, (640, 360)).unwrap().with_rotation(0.5).unwrap();
        opens(stored!("serde/viewport.json"), view);
    }

    #[test]
    fn paint_opens() {
        opens(stored!("serde/color.json"), COLOR);
        opens(stored!("serde/stroke.json"), Stroke::new(COLOR, 2.5));
        opens(stored!("serde/palette.json"), palette());
    }

    #[test]
    fn substitutions_open() {
        opens(stored!("serde/motif.json"), motif().with_jitter(0.05, 9).unwrap());
        opens(stored!("serde/curve-of-edges.json"), motif().along(CORNERS).unwrap());
        opens(stored!("serde/curve-of-cells.json"), moore::curve());

        let random = Figure::random(SEGMENT, [MAPS, [MAPS[1], MAPS[0]]], 11).unwrap();
        opens(stored!("serde/figure.json"), random.with_starts(MAPS).unwrap().with_all_levels());

        let tree = Tree::new().with_trunk(SEGMENT).with_angle(0.3).with_ratio(0.55);
        opens(stored!("serde/tree.json"), tree.with_branches(3).with_jitter(0.1, 5));
    }

    #[test]
    fn systems_open() {
        opens(stored!("serde/ifs.json"), Ifs::new([(MAPS[0], 3.0), (MAPS[1], 0.5)]).unwrap());
        opens(stored!("serde/lsystem.json"), rewriting_system());
        opens(stored!("serde/lattice.json"), hexagonal_lattice());
    }

    #[cfg(feature = "deep")]
    #[test]
    fn a_location_opens() {
        let place = super::kfr_files::location().with_flipped(true).with_rotation(0.5).unwrap();
        opens(stored!("serde/location.json"), place);
    }

    #[test]
    fn bare_lists_and_texts_stay_bare() {
        assert!(serde_json::to_string(&palette()).unwrap().starts_with('['));
        assert!(serde_json::to_string(&rewriting_system()).unwrap().starts_with('"'));
        assert!(serde_json::to_string(&hexagonal_lattice()).unwrap().starts_with('"'));
    }
}

#[cfg(feature = "deep")]
mod kfr_files {
    use fractal_core::deep::Location;
    use fractal_core::formats::kfr;

    pub(super) fn location() -> Location {
        let re = "-0.743643887037158704752191506114774";
        Location::new(re, "1.25e-400", "2.5e420").unwrap().with_limit(123_456)
    }

    #[test]
    fn a_location_opens_either_way_up() {
        assert_eq!(kfr::read(stored!("kfr/upright.kfr").as_bytes()), Ok(location()));
        let flipped = location().with_flipped(true);
        assert_eq!(kfr::read(stored!("kfr/flipped.kfr").as_bytes()), Ok(flipped));
    }
}

#[cfg(feature = "life")]
mod life_files {
    use fractal_core::formats::life::read;
    use fractal_core::life::{Cell, Grid, Pattern, Rule, Universe};

    fn glider() -> Pattern {
        Pattern::new([(-2, -1), (-1, 0), (-3, 1), (-2, 1), (-1, 1)]).unwrap()
    }

    /// Long enough for its lines to wrap, and with empty rows.
    fn high_life() -> Pattern {
        let cells = (0..60).map(|index| (3 * index - 1000, 5 + index / 50 * 4));
        Pattern::new(cells).unwrap().with_rule(Rule::new([3, 6], [2, 3]).unwrap())
    }

    /// States past 24 take two letters.
    fn generations() -> Pattern {
        let cells = [(0, 0, 1), (1, 0, 2), (2, 0, 2), (4, 0, 24), (0, 2, 25), (3, 2, 199)];
        let rule = Rule::new([2], [3, 4, 5]).unwrap().with_states(200).unwrap();
        Pattern::new(cells.map(|(x, y, state)| Cell { x, y, state })).unwrap().with_rule(rule)
    }

    fn later_glider() -> Pattern {
        let mut universe = Universe::new(&glider()).unwrap();
        universe.advance(40).unwrap();
        universe.pattern().unwrap()
    }

    #[track_caller]
    fn opened(text: &str) -> Pattern {
        read(text.as_bytes()).unwrap()
    }

    #[test]
    fn a_pattern_keeps_its_cells_and_its_rule() {
        assert_eq!(opened(stored!("life/high-life.rle")), high_life());
        assert_eq!(opened(stored!("life/generations.rle")), generations());
    }

    #[test]
    fn a_pattern_keeps_its_grid() {
        assert_eq!(opened(stored!("life/torus.rle")), glider().with_grid(Grid::Torus(9, 6)));
        assert_eq!(opened(stored!("life/bounded.rle")), glider().with_grid(Grid::Bounded(8, 5)));
    }

    #[test]
    fn a_pattern_keeps_its_generation() {
        let pattern = opened(stored!("life/later.rle"));
        assert_eq!(pattern.generation(), 40);
        assert_eq!(pattern, later_glider());
    }
}

#[cfg(feature = "flam3")]
mod flame_files {
    use fractal_core::flame::{Filter, Flame, Transform, Variation};
    use fractal_core::formats::flam3;
    use fractal_core::{Affine, Color, Palette, Point, Result};

    /// A flame in which nothing has its default.
    fn flame() -> Result<Flame> {
        let julian = Variation::new("julian", 0.75)?
            .with_parameter("power", 5.0)?
            .with_parameter("dist", -1.5)?;
        let first = Transform::new(Affine::new(0.5, -0.1, 0.2, 0.4, 1.0, 2.0))
            .with_variation(julian)
            .with_variation(Variation::new("linear", 0.25)?)
            .with_post(Affine::new(0.9, 0.1, -0.2, 0.8, 0.3, -0.4))
            .with_weight(3.0)
            .with_color(0.2)
            .with_color_speed(0.7)
            .with_opacity(0.6)
            .with_xaos(&[0.5, 2.0]);
        let second = Transform::new(Affine::scale(0.5))
            .with_variation(Variation::new("pre_blur", 0.1)?)
            .with_variation(Variation::new("hemisphere", 1.5)?);
        let last = Transform::new(Affine::translate(0.1, 0.2))
            .with_variation(Variation::new("spherical", 1.25)?)
            .with_color(0.9)
            .with_color_speed(0.1)
            .with_opacity(0.8);
        // A translucent colour may come back with another last bit, but this one is exact.
        let translucent = Color::rgba(0, 255, 0, 51);
        let opaque = (0..255).map(|level| Color::rgb(255 - level, level / 2, level));
        Flame::new([first, second])?
            .with_final_transform(last)?
            .with_name("<Fern> & \"flamme\" é")
            .with_palette(&Palette::new(opaque.chain([translucent]))?)
            .with_blending(true)
            .with_background(Color::rgb(10, 20, 30))
            .with_filter_shape(Filter::Mitchell)
            .with_size((64, 48))?
            .with_center(Point::new(0.25, -0.5))?
            .with_supersampling(2)?
            .with_passes(3)?
            .with_scale(12.5)?
            .with_zoom(0.5)?
            .with_rotation_degrees(30.0)?
            .with_quality(7.0)?
            .with_filter_radius(0.8)?
            .with_brightness(6.0)?
            .with_gamma(2.2)?
            .with_gamma_threshold(0.05)?
            .with_vibrancy(0.9)?
            .with_highlight_power(1.5)?
            .with_estimator_radius(5.0)?
            .with_estimator_minimum(1.0)?
            .with_estimator_curve(0.6)
    }

    #[test]
    fn a_flame_opens_without_a_warning() {
        let entries = flam3::read(stored!("flame/everything.flam3").as_bytes()).unwrap();
        let [entry] = &entries[..] else { panic!("there are {} entries", entries.len()) };
        assert_eq!(entry.name, "<Fern> & \"flamme\" é");
        assert!(entry.warnings.is_empty(), "{:?}", entry.warnings);
        assert_eq!(entry.parsed, Ok(flame().unwrap()));
    }
}
