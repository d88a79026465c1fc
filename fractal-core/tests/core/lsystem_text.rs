//! L-systems as books and other programs print them.

use fractal_core::lsystem::LSystem;
use fractal_core::{Point, formats};

use crate::support::{close, encodings, near, refused};

#[track_caller]
fn read(text: &str) -> (LSystem, Vec<String>) {
    let entry = formats::lsystem::read(text.as_bytes()).unwrap();
    let system = entry.parsed.unwrap_or_else(|error| panic!("{text}: {error}"));
    let again: LSystem = system.to_string().parse().unwrap();
    assert_eq!((&again, word(&again, 2)), (&system, word(&system, 2)));
    assert!(again.segments(2).unwrap().eq(system.segments(2).unwrap()));
    (system, entry.warnings)
}

/// The system in a text that earns no warning.
#[track_caller]
fn system(text: &str) -> LSystem {
    let (system, warnings) = read(text);
    assert_eq!(warnings, [""; 0], "{text}");
    system
}

#[track_caller]
fn warned(text: &str, words: &str) -> LSystem {
    let (system, warnings) = read(text);
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{text}: {warnings:?}");
    system
}

fn word(system: &LSystem, depth: u32) -> String {
    system.symbols(depth).unwrap().map(|symbol| symbol.to_string()).collect()
}

fn lines(system: &LSystem, depth: u32) -> usize {
    system.segments(depth).unwrap().count()
}

fn end(system: &LSystem, depth: u32) -> Point {
    system.segments(depth).unwrap().last().unwrap().end
}

#[test]
fn angles_have_many_names_and_units() {
    for angle in [
        "θ = 60",
        "d = 60°",
        "α=60°",
        "Θ: 60º",
        "ϕ = 60",
        "Turning angle: 60 degrees",
        "angle (deg) = 60",
        "δ = π/3",
        "angle: 2π/6 rad",
        "Angle increment 60",
        "angle → 60",
        "theta = 60,0",
    ] {
        let koch = system(&format!("Axiom F\nF --> F+F--F+F\n{angle}"));
        near(end(&koch, 3), (27.0, 0.0), 1e-9);
    }
    close(system("axiom: F\nangle: pi/3 rad").degrees(), 60.0, 1e-12);
    warned("axiom: F\nangle: pi/3", "in degrees");
    assert_eq!(word(&system("axiom: θ\nθ = 60"), 1), "60");
    warned("axiom: F\na = 60", "line 2: no word has a");
    let uneven = system("Axiom: +F-F\nLeft angle: 90\nRight angle: 180\nRandomize step (%): 0");
    assert_eq!(end(&uneven, 0), Point::ORIGIN);
    warned("axiom: F\nRandomize angle (%): 5", "not obeyed");
    refused("axiom: F\nWobble size: 5".parse::<LSystem>(), "line 2, column 1: Wobble size");
}

#[test]
fn rules_come_in_lists_and_under_headings() {
    let plant = system("axiom: X\nangle: 22\nX -> F[-X]+X\nF -> FF");
    for rules in [
        "variables : X F\nconstants : + − [ ]\nrules  : (X → F[−X]+X), (F → FF)",
        "Alphabet: X, F\nRules: (X ⟶ F[‐X]＋X) (F ⇒ FF)",
        "Rules: X=F[-X]+X;F=FF\nStep length (px): 8",
        "Production rules:\n  X ::= F[-X]+X,\n  F := FF",
        "Rule 1: X=F[-X]+X\nRule 2: F=FF",
        "rule1 = X -> F[-X]+X\nrule2 = F ==> FF",
        "p₁ : X ↦ F[–X]+X\np_2: F –> F\u{200b}F",
        "P: X → F[-X]+X, F → FF",
        "1. X → F[-X]+X\n2) F → FF",
        "X: F[-X]+X\nF: FF",
        "\"X\": \"F[-X]+X\",\n\"F\": \"FF\"",
    ] {
        assert_eq!(system(&format!("Premise: X\n{rules}\nangle  : 22°")), plant, "{rules}");
    }
    let titled =
        "Example 7: Fractal plant\nstart: X, angle: 22\nX=F[-X]+X\nF=FF\nHere, F means draw.";
    assert_eq!(warned(titled, "line 1: \"Example 7"), plant);
    assert_eq!(word(&system("axiom : 0\nrules : (1 → 11), (0 → 1[0]0)"), 2), "11[1[0]0]1[0]0");
    for bytes in encodings("# café\naxiom: X\nangle: 22\nX -> F[-X]+X\nF -> FF\n") {
        assert_eq!(formats::lsystem::read(&bytes).unwrap().parsed.as_ref(), Ok(&plant));
    }
}

#[test]
fn a_subscript_makes_one_symbol_where_it_has_a_rule() {
    for (l, r) in [
        ("Fl", "Fr"),
        ("F_l", "F_r"),
        ("F_{l}", "F_{r}"),
        ("Fₗ", "Fᵣ"),
        ("F1", "F2"),
        ("F₁", "F₂"),
        ("FL", "FR"),
        ("F l", "F r"),
        ("F<sub>l</sub>", "F<sub>r</sub>"),
        ("F_left", "F_right"),
        ("F1", "F12"),
    ] {
        for arrow in ["→", "="] {
            let rules = format!("{l} {arrow} {l}+{r}+\n{r} {arrow} −{l}−{r}");
            let dragon = system(&format!("n=8, δ=90°\nω: {l}\n{rules}"));
            // The dragon ends at (1 + i)⁸.
            assert_eq!((lines(&dragon, 8), end(&dragon, 8)), (256, Point::new(16.0, 0.0)), "{l}");
        }
    }
    assert_eq!(word(&system("axiom: Fl\nF -> FF"), 1), "FFl");
    assert_eq!(word(&system("axiom: Fl`FlFr\nFl -> G"), 1), "GFlFr");
    assert_eq!(word(&system("axiom: BA₁(2)\nB < A1(x) -> A_1(x+1)"), 1), "BA1(3)");
}

#[test]
fn chances_stand_before_or_after_the_arrow() {
    let weighted = system("axiom: F\nF -> F[+F]F : 0.25\nF -> F[-F] : 0.75");
    for form in [
        "F (@) → $",
        "F(@) = $",
        "F @ -> $",
        "F -@-> $",
        "F --(@)--> $",
        "@: F -> $",
        "(@) F -> $",
        "F -> (@) $",
        "F -> @ $",
        "F -> $ (@)",
        "F -> $ @",
        "F=$:@",
        "p1: F (@) → $",
    ] {
        for chances in [["0.25", ".75"], ["25%", "75%"], ["1/4", "3/4"], ["0,25", "0,75"]] {
            let rule = |chance, word| form.replace('@', chance).replace('$', word);
            let rules = [rule(chances[0], "F[+F]F"), rule(chances[1], "F[-F]")].join("\n");
            assert_eq!(system(&format!("axiom: F\n{rules}")), weighted, "{rules}");
        }
    }
    assert_eq!(word(&system("axiom: A\nA -> F (0.5)"), 1), "F(0.5)");
    assert_eq!(lines(&warned("axiom: AAAA\nA=F+F-:0.3", "`A -> A : 0.7`"), 1), 8);
    warned("axiom: F\nF : 0.5 -> FF", "always true");
}

#[test]
fn what_does_nothing_is_named() {
    assert_eq!(word(&warned("axiom: X\nX -> F[+X]#F[-X]!FX", "backtick"), 1), "F[+X]");
    warned("axiom: A\nA -> F[+A] // [-A]FA", "line 2: the comment");
    warned("axiom: A\nA → FB ; B → A", "looks like symbols");
    system("axiom: A # Fig. 1.24\nA -> F[+A] // grows to the left [sic]\nF -> FF ; 2");
    warned("axiom: FFA\nA -> ![$FA]", "line 2: $ does nothing: it levels the turtle in space");
    warned("axiom: F>F", "length factor");
    warned("axiom: F+F—F", "long dash");
    assert_eq!(word(&system("axiom: &\n& -> F&"), 2), "FF&");
}

#[test]
fn a_cut_drops_the_rest_of_its_branch() {
    assert_eq!(lines(&system("axiom: F[+F%FFFF]F"), 1), 3);
    assert_eq!(lines(&system("axiom: F[A[F]F]FAF\nA -> FB[F]\nB -> F%F"), 2), 6);
    assert_eq!(lines(&system("axiom: F%F\n% -> F%"), 2), 4);
    assert_eq!(lines(&system("axiom: F%F\ncut:\n% -> %"), 0), 2);
}

#[test]
fn a_length_factor_scales_the_step() {
    assert_eq!(end(&system("axiom = F>F[>F]<<F\nlength factor = 0.25"), 0).x, 5.25);
    assert_eq!(end(&system("Premise: A\nStep Size Scale: 50%\nRule 1: A=F\"A"), 4).x, 1.875);
    assert_eq!(end(&system("axiom: F>F\nlength factor: 0.5\n`> -> `>"), 1).x, 2.0);
}

#[test]
fn a_heading_turns_the_whole_picture() {
    let rules = "axiom: F\nangle: 60\nF -> F+F--F+F";
    for heading in ["heading: 90", "Start angle = 90°", "direction: up", "α = 90", "α₀ = π/2"]
    {
        let koch = system(&format!("{rules}\n{heading}"));
        assert_eq!(koch, system(rules).with_heading_degrees(90.0).unwrap());
        near(end(&koch, 6), (0.0, 729.0), 1e-9);
    }
    let plant = system("n=5, δ=22.5°\nω: X\np1: X → F[-X]F[+X]-X\np2: F → FF");
    assert_eq!((plant.heading_degrees(), plant.has_branches()), (None, true));
    assert!(!system(rules).has_branches());
    refused(plant.with_heading_degrees(f64::NAN), "the heading");
}

#[test]
fn rewritten_letters_draw_where_nothing_else_would() {
    let text = "start: A\nA → B−A−B\nB → A+B+A\nangle: 60°";
    let arrowhead = warned(text, "nothing else draws");
    assert_eq!(lines(&arrowhead, 4), 81);
    near(end(&arrowhead, 4), (16.0, 0.0), 1e-9);
    assert_eq!(lines(&warned("axiom: f\nf -> f+f--f+f", "so f does"), 2), 16);
    assert_eq!(lines(&system(&format!("{text}\ndraw:")), 4), 0);
}

#[test]
fn the_book_s_captions_have_a_bare_axiom() {
    assert_eq!(word(&system("n=4, δ=90°\nF-F-F-F\nF → FF+F"), 0), "F-F-F-F");
    assert_eq!(lines(&system("n=4, δ=60°\nFl\nFl → Fl+Fr\nFr → Fl-Fr"), 3), 8);
}

#[test]
fn a_remark_after_the_axiom_is_no_part_of_it() {
    for remark in ["{starting character string}", "(initiator)"] {
        assert_eq!(word(&warned(&format!("start : F {remark}\nF → FfF"), "remark"), 1), "FfF");
    }
    assert_eq!(end(&system("#define length 3\naxiom: F (length)"), 0), Point::new(3.0, 0.0));
}
