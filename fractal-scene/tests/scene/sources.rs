//! Other programs' files as scenes.

use std::path::Path;

use fractal_core::escape::Script;
use fractal_core::formats::{self, Document};
use fractal_core::{Color, Complex};
use fractal_raster::{DeepZoom, EscapeTime, FlameRenderer};
use fractal_scene::{Error, Scene, Source};

use crate::{SIZE, opened, refused};

/// The scene after it has been stored and read again, at the tests' size.
fn stored(scene: Scene) -> Scene {
    scene.to_string().parse::<Scene>().unwrap().with_size(SIZE).unwrap()
}

#[test]
fn each_releases_zooms_flames_and_formulas_keep_their_pictures() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folders = [
        "fractal-core/tests/stored/1",
        "fractal-core/tests/stored/2",
        "fractal-raster/tests/stored/2",
    ];
    let kinds =
        folders.into_iter().flat_map(|folder| root.join(folder).read_dir().unwrap().flatten());
    let mut compared = 0;
    for file in kinds.filter_map(|kind| kind.path().read_dir().ok()).flatten().flatten() {
        let path = file.path();
        if !path.is_file() {
            continue;
        }
        let scene = || stored(Scene::open(&path).unwrap());
        let direct =
            match formats::identify(&std::fs::read(&path).unwrap(), &path.to_string_lossy()) {
                Ok(Document::Location(entry)) => {
                    let location = entry.parsed.clone().unwrap();
                    assert_eq!(scene().location().unwrap(), location, "{path:?}");
                    let Some(coloring) = entry.coloring() else { continue };
                    DeepZoom::new(&location, SIZE).with_coloring(coloring.clone().into()).image()
                }
                Ok(Document::Flames(entries)) => {
                    FlameRenderer::new(&entries[0].parsed.clone().unwrap().with_size(SIZE).unwrap())
                        .image()
                }
                Ok(Document::FormulaLocation(entry)) => {
                    let place = entry.parsed.unwrap();
                    let view = place.location().to_viewport(SIZE).unwrap();
                    EscapeTime::new(place.script().clone(), &view)
                        .with_limit(place.location().limit())
                        .image()
                }
                _ => continue,
            };
        let scene = scene();
        let scene = if scene.get("cycles").is_some() && scene.get("formula").is_some() {
            scene.with("cycles", 1).unwrap()
        } else {
            scene
        };
        assert!(scene.image().unwrap() == direct.unwrap(), "{path:?}");
        compared += 1;
    }
    assert!(compared >= 10, "{compared}");
}

#[test]
fn the_explorers_formula_is_drawn_as_that_formula() {
    let scene = opened(
        "Formula: z^3 + c\nJulia Re: -0.5\nJulia Im: 0.25\nRe: 0\nIm: 0\nZoom: 1\nIterations: 90\n",
        "a.txt",
    );
    let script = "z^3 + c".parse::<Script>().unwrap().with_julia(Complex::new(-0.5, 0.25)).unwrap();
    let scene = stored(scene);
    let direct = EscapeTime::new(script, &scene.viewport().unwrap()).with_limit(90);
    assert_eq!(scene.image().unwrap(), direct.image().unwrap());
}

#[test]
fn a_saved_picture_of_fractint_holds_its_formula_and_palette_and_no_path() {
    let folder = tempfile::tempdir().unwrap();
    let par = "Other { reset type=mandel }\nHalf { reset=2004 type=formula formulafile=mine.frm formulaname=left map=two }";
    for (name, text) in [
        ("a.par", par),
        ("TWO.MAP", "0 0 0\n252 0 0\n0 252 0"),
        ("a.frm", "Left { n = 0: n = n + 1, n < 9 }"),
        (
            "mine.frm",
            "Right { z = pixel: z = z*z, |z| < 4 } Left { n = 0: n = n + 1, n < 2 && pixel < 0 }",
        ),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let source = Source::open(folder.path().join("a.par")).unwrap();
    let scene = source.scene(Some(source.find("half").unwrap())).unwrap().scene;
    let folder_name = folder.path().file_name().unwrap().to_str().unwrap().to_string();
    drop(folder);

    let text = scene.to_string();
    assert!(![&folder_name, "Other", "Right"].iter().any(|word| text.contains(word)), "{text}");
    let picture = stored(scene).image().unwrap();
    assert_eq!(
        [picture.get(5, 5), picture.get(60, 5)],
        [Some(Color::rgb(0, 255, 0)), Some(Color::rgb(255, 0, 0))]
    );
    refused(source.find("Halt"), "did you mean `Half`?");
}

#[test]
fn a_par_files_own_formula_goes_with_its_entry() {
    let par = "Twice { reset=2004 type=formula formulaname=Twice }\nfrm:Twice { n = 0: n = n + 1, n < 2 }";
    // Colour 2 of a VGA card is green.
    assert_eq!(
        stored(opened(par, "a.par")).image().unwrap().get(9, 9),
        Some(Color::rgb(0, 170, 0))
    );
}

#[test]
fn a_numbered_palette_is_asked_for_and_then_held() {
    let flame = "<flame size='16 12' scale='6' palette='7'><xform weight='1' blur='1' coefs='1 0 0 1 0 0'/></flame>";
    let source = Source::from_bytes(flame.as_bytes(), "").unwrap();
    assert!(matches!(source.scene(None), Err(Error::NumberedPalette(_))));
    let palettes =
        format!("<palettes><palette number='7' data='{}'/></palettes>", "00ff0000".repeat(256));
    let scene = source.with_flam3_palettes(palettes.as_bytes()).unwrap().scene(None).unwrap().scene;
    let middle = stored(scene).image().unwrap().get(32, 24).unwrap();
    assert!(middle.r > 50 && middle.g == 0);
}

#[test]
fn each_kind_of_text_is_a_subject_of_the_table() {
    for (text, name) in [
        ("axiom: F\nF -> F+F", "lsystem"),
        ("axiom: F&F", "lsystem-3d"),
        ("1 1 1\n1 0 1\n1 1 1", "lattice"),
        ("x = 3, y = 1\n3o!", "life"),
        ("z^3 + c", "formula"),
        ("Re: 0\nIm: 1\nZoom: 9", "mandelbrot"),
        ("Set { z = 0: z = z*z + pixel, |z| < 4 }", "fractint-formula"),
        ("Two {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 1 .5\n}", "ifs"),
    ] {
        let scene = stored(opened(text, ""));
        assert_eq!(scene.subject().name(), name);
        assert_eq!(scene.image().unwrap().size(), SIZE);
    }
    refused(Source::from_bytes(b"z^^2", ""), "column 3");
}

#[test]
fn a_saved_ifs_or_lsystem_is_drawn_by_its_own_engine() {
    let par = "Tiles { reset type=ifs ifs=half corners=0/4/0/3 params=1 colors=000z000z0 }
        Bend { reset type=lsystem lfile=mine lname=Bend params=3 }
        ifs:half {\n .5 0 0 .5 0 0 .5\n .5 0 0 .5 2 1.5 .5 }";
    let source = Source::from_bytes(par.as_bytes(), "a.par").unwrap();
    refused(source.scene(Some(1)), "the definition bend, of mine.l, is missing");

    // The attractor is the view's diagonal, with a colour for each half.
    let diagonal = stored(source.scene(Some(0)).unwrap().scene).image().unwrap();
    let [low, high, off] = [(14, 37), (50, 10), (10, 10)].map(|(x, y)| diagonal.get(x, y).unwrap());
    assert!(low.r > 99 && low.g == 0 && high.g > 99 && high.r == 0, "{low:?} {high:?}");
    assert_eq!(off, Color::BLACK);

    let source = source.with_file("MINE.L", b"Bend {\nangle 4\naxiom f\nf=f+f\n}".to_vec());
    let text = stored(source.scene(Some(1)).unwrap().scene).to_string();
    assert!(text.contains("f=f+f") && text.contains("depth = 3"), "{text}");
}
