//! L-systems: words, the text form and the turtle.

use fractal_core::lsystem::{self, Action, LSystem, Mark};
use fractal_core::{Point, Segment, koch};
use proptest::prelude::*;

use crate::support::{close, near, refused, unbroken};

fn system(text: &str) -> LSystem {
    let system: LSystem = text.parse().unwrap();
    assert_eq!(system.to_string().parse().as_ref(), Ok(&system));
    system
}

fn word(text: &str, depth: u32) -> String {
    system(text).symbols(depth).unwrap().map(|symbol| symbol.to_string()).collect()
}

fn end(text: &str) -> Point {
    system(text).segments(0).unwrap().last().unwrap().end
}

#[test]
fn words_are_rewritten_in_parallel() {
    let bush = "FF-[-F+F]FF-[-F+F]-[-FF-[-F+F]+FF-[-F+F]]";
    assert_eq!(word("axiom: F\nF -> FF-[-F+F]", 2), bush);
    assert_eq!(word(&lsystem::algae().to_string(), 4), "ABAABABA");
    assert_eq!(word("axiom: AB\nA ->\nB -> ε", 1), "");
}

#[test]
fn parameters_follow_the_book() {
    let text = "ω : B(2)A(4,4)
        p1 : A(x,y) : y <= 3 → A(x*2, x+y)
        p2 : A(x,y) : y > 3 → B(x)A(x/y, 0)
        p3 : B(x) : x < 1 → C
        p4 : B(x) : x >= 1 → B(x−1)";
    assert_eq!(word(text, 1), "B(1)B(4)A(1,0)");
    assert_eq!(word(text, 4), "CB(1)A(8,7)");
    let sums = "axiom: A(-2^2, 2^3^2, 1+2*3-4, 7%4, max(R, 1), !(1<2 & 2<1))\n#define R sqrt(16)";
    assert_eq!(word(sums, 0), "A(-4,512,3,3,4,1)");
}

#[test]
fn contexts_see_along_branches() {
    assert_eq!(word("axiom: ABC ABD\nA < B > C -> X", 1), "AXCABD");
    let tree = "axiom: ABC[DE][SG[HI[JK]L]MNO]\nBC < S > G[H]M -> x";
    assert_eq!(word(tree, 1), "ABC[DE][xG[HI[JK]L]MNO]");
    assert_eq!(word("axiom: b[+a]a[-a]a\n#ignore: +-\nb < a -> b", 1), "b[+b]b[-a]a");
    assert_eq!(word("axiom: a[+a]a[-a]b\n#ignore: +-\na > b -> b", 1), "a[+a]b[-a]b");
    assert_eq!(word("axiom: baa\nb -> a\na -> c\nb < a > * -> b", 1), "abc");
    assert_eq!(
        word("axiom: A(1)B(2)C(3)D(4)\nA(a)B(b) < C(c) > D(d) : d>a -> X(a,b,c,d)", 1),
        "A(1)B(2)X(1,2,3,4)D(4)"
    );
    refused(system("axiom: AA\nA -> AA\nB < A -> A").symbols(30), "limit of 2097152");
}

#[test]
fn choices_follow_weights_and_depend_on_place_alone() {
    let text = "axiom: S\nS -> SSX\nX -> (1) a\nX -> b : 2\nX -> c : 5";
    let chosen = word(text, 15);
    for (letter, share) in [('a', 0.125), ('b', 0.25), ('c', 0.625)] {
        close(chosen.matches(letter).count() as f64 / 16383.0, share, 0.015);
    }
    // A rule with a context makes it go a generation at a time, and not depth first.
    assert_eq!(word(&format!("{text}\nq < q -> q"), 15), chosen);
    assert_ne!(word(&format!("{text}\nseed: 1"), 15), chosen);
}

#[test]
fn text_is_taken_as_people_type_it() {
    let plain = system("axiom: F\nangle: 25.7\nF -> F[+F]");
    for text in [
        "\u{feff}AXIOM = F\r\nAngle = 25,7\r\n\r\nF --> F [ + F ]\r\n",
        "# a weed\nω: F // start\nδ=25.7°\nF → F[+F] ; grows",
        "/* two\nlines */ start F; angle 257/10; F=>F[+F]",
        "F=F[+F]\raxiom:F\rangle:25.7",
    ] {
        assert_eq!(system(text), plain, "{text}");
    }
    assert_eq!(system("n=5, δ=20°\nω: F"), system("Angle 20 Degrees, n=5, w: F"));
    assert_eq!(word("axiom: W\nW=F–F", 1), "F-F");
    assert_eq!(word("axiom: -+n`#\n- -> +\n+->-\nn => 5", 1), "+-5#");
}

#[test]
fn mistakes_have_their_line_and_column() {
    for (text, message) in [
        ("axiom: F\nF -> F[+F", "line 2, column 7: this [ is never closed"),
        ("axiom: F]", "line 1, column 9: this ] closes"),
        ("axiom: F\nangel: 5", "line 2, column 1: angel is no keyword"),
        ("ω: F\nδ: 2 5", "line 2, column 6"),
        ("axiom: F\nA(x) -> A(y)", "line 2, column 11: y is not defined"),
        ("axiom: F(1/0)", "must be finite"),
        ("axiom: F\nF -> A\nF -> B", "line 3, column 1: F has a rule already"),
        ("axiom: F\nAB -> A", "exactly one letter"),
        ("axiom: F\nF -> A A => B", "a second arrow"),
        ("axiom: X\nX=F+Y, F-X", "line 2, column 6"),
        ("axiom: F angle 60", "column 10: put the angle"),
        ("axiom: F\nF -> A ; A -> B", "a rule or a comment?"),
        ("axiom: F\nF -> A : -1", "a weight is -1"),
        ("axiom: F(1,2,3,4,5,6,7)", "limit of 6"),
        ("F -> FF", "no axiom"),
        ("axiom: F /* open", "column 10: this comment"),
        (&format!("axiom: F({}1)", "(".repeat(9999)), "limit of 32"),
    ] {
        refused(text.parse::<LSystem>(), message);
    }
    refused(lsystem::koch().segments(5000), "limit of 4096");
}

#[test]
fn the_turtle_does_each_action() {
    near(end("angle: 70\naxiom: +F"), (0.342020, 0.939693), 1e-6);
    assert_eq!(end("axiom: F[+F]f-F(2)|@F~+@(4)F"), Point::new(4.0, -1.5));
    let built = LSystem::new("ABF").unwrap().with_letters(Action::Draw, "AB");
    assert_eq!(built.segments(0).unwrap().count(), 2);

    let marks: Vec<Mark> = system("axiom: ['!(3)F]{f+f}{.f.+ff.}").marks(0).unwrap().collect();
    let corners = |all: [(f64, f64); 3]| all.map(Point::from).into();
    let expected = [
        Mark::Line { segment: Segment::UNIT, color: 1, width: 3.0 },
        Mark::Polygon { vertices: corners([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0)]), color: 0 },
        Mark::Polygon { vertices: corners([(1.0, 1.0), (1.0, 2.0), (-1.0, 2.0)]), color: 0 },
    ];
    assert_eq!(marks, expected);
}

#[test]
fn koch_does_not_drift() {
    let segments = |depth| lsystem::koch().segments(depth).unwrap();
    near(segments(12).last().unwrap().end, (531_441.0, 0.0), 1e-6);
    unbroken(segments(7));
    for (ours, theirs) in segments(6).zip(koch::segments(6)) {
        near(ours.end / 729.0, theirs.end, 1e-12);
    }
}

#[test]
fn lengths_need_no_word_and_nothing_hangs() {
    let doubling = system("axiom: F\nF -> FF");
    assert_eq!(doubling.count(64), Ok(1 << 64));
    refused(doubling.count(128), "the word's length");
    assert_eq!(doubling.segments(64).unwrap().next(), Some(Segment::UNIT));

    let lines = |text, depth| system(text).segments(depth).unwrap().collect::<Vec<_>>();
    assert_eq!(lines("axiom: XF\nX -> X+X-", 999), [Segment::UNIT]);
    assert_eq!(lines("axiom: XF\nX -> XX : 1\nX -> XXX : 1", 999), [Segment::UNIT]);
    assert_eq!(lines("axiom: fF\nf -> ff", 40)[0].start.x, 2_f64.powi(40));
    assert_eq!(lines("axiom: A\nA -> F\nF -> A", 4095), [Segment::UNIT]);
    let mut idle = system("axiom: X(1)F\nX(a) -> X(a)+X(a)").segments(99).unwrap();
    assert!(idle.next().unwrap().end.x.is_nan() && idle.next().is_none() && idle.has_stalled());
}

#[test]
fn penrose_has_unit_edges_in_ten_directions() {
    let edges: Vec<_> = lsystem::penrose().segments(4).unwrap().map(|s| s.end - s.start).collect();
    assert!(edges.len() > 300);
    for edge in edges {
        close(edge.length(), 1.0, 1e-12);
        close((5.0 * edge.y.atan2(edge.x)).sin(), 0.0, 1e-11);
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(200))]

    /// The plain way: rewrite a string, and walk it with sines and cosines.
    #[test]
    fn shortcuts_agree_with_a_plain_turtle(
        f in "[FXf+~@|-]{0,4}(\\[[FX+~-]{0,3}\\])?[FX+-]{0,2}",
        x in "[FXf+~'-]{0,6}",
        depth in 0..6_u32,
    ) {
        let system = system(&format!("axiom: FX\nangle: 37\nF -> {f}\nX -> {x}"));
        let grow = |word: String, _| {
            word.chars().map(|c| match c { 'F' => f.clone(), 'X' => x.clone(), _ => c.into() }).collect()
        };
        let word = (0..depth).fold("FX".to_string(), grow);
        prop_assert_eq!(system.count(depth), Ok(word.len() as u128));
        let (mut state, mut saved) = ((Point::ORIGIN, 0.0_f64, 1.0, 37.0), Vec::new());
        let (mut segments, mut marks) = (system.segments(depth)?, system.marks(depth)?);
        for letter in word.chars() {
            let (at, heading, step, turn) = &mut state;
            match letter {
                'F' | 'f' => *at += Point::polar(*step, heading.to_radians()),
                '+' => *heading += *turn,
                '-' => *heading -= *turn,
                '|' => *heading += 180.0,
                '~' => *turn = -*turn,
                '@' => *step /= 2.0,
                '[' => saved.push(state),
                ']' => state = saved.pop().unwrap(),
                _ => {}
            }
            if letter == 'F' {
                near(segments.next().unwrap().end, state.0, 1e-8);
                let Some(Mark::Line { segment, .. }) = marks.next() else { panic!("no line") };
                near(segment.end, state.0, 1e-8);
            }
        }
        prop_assert!(segments.next().is_none() && marks.next().is_none());
    }
}
