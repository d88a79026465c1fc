//! A typed formula's warnings and constants.

use fractal_scene::{Animation, Scene, Source};

#[test]
fn a_formula_s_warning_comes_once_from_a_source_a_picture_and_a_film() {
    let text = "z^2 + c; bailout = 100";
    let scene = Scene::formula(text).unwrap().with_size((16, 12)).unwrap();
    let expected = scene.warnings();
    assert!(matches!(&expected[..], [only] if only.contains("`escape = …`")));

    let explored = format!("Formula: {text}\nRe: 0\nIm: 0\nZoom: 1\n");
    for (file, name) in [(text, ""), (&scene.to_string(), "a.toml"), (&explored, "a.txt")] {
        let opened = Source::from_bytes(file.as_bytes(), name).unwrap().scene(None).unwrap();
        assert_eq!(opened.warnings, expected, "{name}");
        assert!(opened.file_warnings().is_empty());
    }
    assert_eq!(scene.renderer().write_png(Vec::new()).unwrap(), expected);
    let nearer = scene.clone().with("zoom", 5).unwrap();
    assert_eq!(Animation::between(&scene, &nearer, 2).unwrap().warnings(), expected);
}

#[test]
fn constants_are_found_and_set_as_the_parser_reads_them() {
    for (text, value, changed) in [
        ("z^2 + k c, k = 1e−3 + 2j", ["0.001", "2"], "z^2 + k c, k = 3"),
        ("k ← \\frac{1}{4}\rz^2 + k\\;c", ["0.25", "0"], "k = 3\rz^2 + k\\;c"),
        ("𝑧² + 𝑘𝑐； 𝑘 ＝ complex(1, 2)", ["1", "2"], "𝑧² + 𝑘𝑐； k = 3"),
        (r"{\displaystyle z^2+kc,\;k=\mathrm{i}}", ["0", "1"], r"{\displaystyle z^2+kc,\;k = 3}"),
    ] {
        let scene = Scene::formula(text).unwrap();
        assert_eq!(scene.get("k"), Some(value.into()), "{text}");
        let scene = scene.with("k", 3).unwrap();
        assert_eq!(scene.get("formula"), Some(changed.into()));
        assert!(scene.with("c", [0.1, 0.2]).unwrap().is_julia(), "{text}");
    }
    // This e is a parameter, so k is no constant.
    assert_eq!(Scene::formula("z^2 + k; e = c; k = 2e").unwrap().get("k"), None);
}

#[test]
fn the_named_scripts_are_their_typed_formulas() {
    let magnet = "((z^2 + c - 1)/(2z + c - 2))^2; escape = 100; converge = |z - 1| < 1e-4";
    let nova = "z - (z^3 - 1)/(3z^2) + c; converge = 1e-5";
    for (name, changes, text) in [
        ("phoenix", "", "z^2 + c - 0.5zprev; c = 0.5667; escape = 4".to_string()),
        ("phoenix", "c=none p=0.25,0", "z^2 + c + 0.25zprev; escape = 4".into()),
        ("nova", "", format!("{nova}; start = 1")),
        ("nova", "c=-0.4,0", format!("{nova}; c = -0.4")),
        ("magnet", "", magnet.into()),
        ("magnet", "c=1.5,1", format!("{magnet}; c = 1.5 + i")),
    ] {
        let view = "center=0,0 zoom=1 turn=0";
        let named = crate::small(name, &format!("{view} {changes}"));
        let typed = crate::small("formula", view).with("formula", &*text).unwrap();
        let image = named.image().unwrap();
        assert!(image == typed.image().unwrap() && crate::share_inked(&image) > 0.1, "{text}");
        assert_eq!(named.is_julia(), typed.is_julia());
    }
}

#[test]
fn a_faint_memory_is_not_taken_for_the_mandelbrot_set() {
    let zoomed = |text| Scene::formula(text).unwrap().zoomed(1e20, (1.0, 1.0).into());
    assert!(zoomed("z^2 + c").is_ok());
    crate::refused(zoomed("z^2 + c + 1e-9 zprev"), "zoom");
}

#[test]
fn orbits_that_never_end_give_a_blank_picture_and_its_warning() {
    let typed = crate::small("formula", "limit=50").with("formula", "z + c + 99; converge = 0.1");
    let rootless = crate::small("newton", "limit=50").with("function", "exp z");
    for scene in [typed, rootless] {
        let warnings = scene.unwrap().renderer().write_png(Vec::new()).unwrap();
        assert!(
            matches!(&warnings[..], [only] if only.contains("within the limit")),
            "{warnings:?}"
        );
    }
}

#[test]
fn newton_takes_a_function_in_place_of_coefficients() {
    let typed = crate::small("newton", "function=z^3-2z+2").image().unwrap();
    assert!(typed == crate::small("newton", "coefficients=2,-2,0,1").image().unwrap());
    let sine = crate::small("newton", "function=sin(z)");
    let stored: Scene = sine.to_string().parse().unwrap();
    assert!(stored.image().unwrap() == sine.image().unwrap());
    assert!(crate::share_inked(&sine.image().unwrap()) > 0.5);
}
