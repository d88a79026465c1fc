//! Opening, changing and saving a sketch.

use fractal_playground::{Sketch, catalogue, scene_text};
use serde_json::{Value, json};

use crate::{description, open, pixels, setting, shift};

const SIZE: (u32, u32) = (48, 32);

fn set(sketch: &mut Sketch, key: &str, value: &str) -> Result<(), String> {
    sketch.apply(&json!({ "kind": "set", "key": key, "value": value }).to_string())
}

/// Opens a text with the changes of another sketch, as a new worker does.
fn reopened(text: &str, from: &Sketch) -> Sketch {
    let mut sketch = open(text, "", SIZE);
    sketch.restore(&description(from)["changes"].to_string(), SIZE.0, SIZE.1).unwrap();
    sketch
}

#[test]
fn every_kind_of_text_is_drawn_and_moves_with_the_view() {
    let flame = "<flame size='48 32' scale='12' rotate='40' quality='200' estimator_radius='0'>
        <xform weight='1' blur='0.5' coefs='1 0 0 1 0 0'/><color index='0' rgb='255 255 255'/></flame>";
    let series: String = (0..300).map(|time| format!("{}\n", time * time % 37 + time)).collect();
    for (text, name, kind) in [
        ("axiom: F\nangle: 60\nF -> F+F--F+F", "", "an L-system"),
        ("axiom: F\nangle: 90\ndepth: 2\nF -> F&F+F^F", "", "an L-system"),
        ("z^2 + c sin c", "", "a formula"),
        ("Re: -0.5\nIm: 0\nZoom: 1\nIterations: 100\nColors: 0,0,99,255,255,255,", "", "a zoom"),
        ("1 1 1\n1 0 1\n1 1 1", "", "a lattice"),
        ("x = 3, y = 3\nbo$2bo$3o!", "", "a Life"),
        ("Gasket {\n.5 0 0 .5 0 0 .3\n.5 0 0 .5 1 0 .3\n.5 0 0 .5 0 1 .4\n}", "a.ifs", "an IFS"),
        ("Set { z = 0: z = z*z + pixel, |z| < 4 }", "a.frm", "a Fractint formula"),
        ("Set { reset type=mandel }", "a.par", "a Fractint picture"),
        ("0 0 0\n255 0 0\n0 0 255", "a.map", "a palette"),
        (flame, "", "a flame"),
        (&series, "a.csv", "A series"),
    ] {
        let mut sketch = open(text, name, SIZE);
        let about = description(&sketch);
        assert!(about["heading"].as_str().unwrap().starts_with(kind), "{about}");
        let offers_svg = about["formats"].as_array().unwrap().contains(&json!("svg"));
        assert_eq!(sketch.file("svg", "").is_ok(), offers_svg, "{kind}");
        let before = pixels(&sketch).unwrap();
        shift(&mut sketch, 1.0, 0.25, 0.125).unwrap();
        let after = pixels(&sketch).unwrap();
        // That is 8 pixels right and 4 down.
        let gap = |shift: usize| -> u32 {
            let kept = (0..4 * 48 * 28).filter(|at| at % (4 * 48) < 4 * 40);
            kept.map(|at| u32::from(before[at].abs_diff(after[at + shift]))).sum()
        };
        assert!(4 * gap(4 * (48 * 4 + 8)) < gap(0), "{kind}");
    }
}

#[test]
fn only_a_family_s_formula_zooms_without_end() {
    for (text, is_deep) in [
        ("z^2 + c", true),
        ("c + z*z*z", true),
        ("fold(z)^2 + c", true),
        ("conj(z)^4 + c; c = 0.3 - 0.5i", true),
        ("z^2 + c; escape = 10", false),
        ("z^2 + c; start = 0.001", false),
        ("z^2 + 1.000001 c", false),
    ] {
        let mut sketch = open(text, "", SIZE);
        set(&mut sketch, "center", "1.5,1.5").unwrap();
        set(&mut sketch, "zoom", "1e30").unwrap();
        let drawn = pixels(&sketch);
        assert_eq!(drawn.is_ok(), is_deep, "{text}: {:?}", drawn.err());
    }
}

#[test]
fn faults_are_named_and_leave_other_entries() {
    assert!(pixels(&open("z^2 +\n", "", SIZE)).unwrap_err().starts_with("line 1"));
    let text = b"Bad {\nangle 4\n}\nGood {\nangle 4\naxiom F\nF=FF\n}";
    let chosen = |entry| Sketch::new(text, "a.l", "[]", entry);
    assert_eq!(description(&chosen(None))["entry"], 1);
    assert_eq!(description(&chosen(Some(0)))["entries"], json!(["Bad", "Good"]));
    assert!(pixels(&chosen(Some(0))).is_err());

    let mut sketch = chosen(None);
    set(&mut sketch, "depth", "60").unwrap();
    assert!(pixels(&sketch).unwrap_err().contains("depth 60"));
    assert_eq!(setting(&sketch, "depth"), "60", "the control stays within reach");
    let damaged = json!({ "kind": "format-2-link", "view": "0 0" }).to_string();
    assert!(sketch.apply(&damaged).unwrap_err().contains("damaged"));
}

#[test]
fn a_refused_action_changes_nothing() {
    let mut sketch = open("1 1\n1 0", "", SIZE);
    shift(&mut sketch, 1.0, 0.25, 0.0).unwrap();
    let before = description(&sketch);
    assert!(shift(&mut sketch, 1e30, 0.0, 0.0).unwrap_err().contains("f64"));
    assert!(set(&mut sketch, "depth", "many").unwrap_err().contains("many"));
    assert_eq!(description(&sketch), before);
}

#[test]
fn an_edit_overrules_only_the_change_that_it_touches() {
    let text = "z^2 + k c + m\nk = 1\nm = 0";
    let mut sketch = open(text, "", SIZE);
    for (key, value) in [("k", "2,0"), ("m", "0.25,0"), ("palette", "magma")] {
        set(&mut sketch, key, value).unwrap();
    }
    shift(&mut sketch, 3.0, 0.1, 0.0).unwrap();
    assert_eq!(pixels(&reopened(text, &sketch)), pixels(&sketch));

    let new_text = text.replace("k = 1", "k = 3");
    let edited = reopened(&new_text, &sketch);
    assert_eq!(setting(&edited, "k"), setting(&open(&new_text, "", SIZE), "k"));
    for key in ["m", "palette", "center", "zoom"] {
        assert_eq!(setting(&edited, key), setting(&sketch, key));
    }
}

#[test]
fn the_burning_ship_is_the_usual_way_up_however_it_is_reached() {
    let named = |name| open(&scene_text(name, SIZE.0, SIZE.1).unwrap(), "", SIZE);
    let mut chosen = named("mandelbrot");
    assert_eq!(setting(&chosen, "flip"), "false");
    set(&mut chosen, "family", "burning-ship").unwrap();
    let mut fitted = open("fold(z)^2 + c", "", SIZE);
    set(&mut fitted, "flip", "false").unwrap();
    fitted.apply(r#"{ "kind": "fit" }"#).unwrap();
    for sketch in [chosen, fitted, named("burning-ship"), open("fold(z)^2 + c", "", SIZE)] {
        assert_eq!(setting(&sketch, "flip"), "true");
    }
}

#[test]
fn every_name_opens_and_takes_back_what_its_controls_show() {
    let catalogue: Value = serde_json::from_str(&catalogue()).unwrap();
    let subjects = catalogue["subjects"].as_array().unwrap();
    assert_eq!(subjects.len(), fractal_scene::subjects().count());
    for subject in subjects {
        let text = scene_text(subject["name"].as_str().unwrap(), SIZE.0, SIZE.1).unwrap();
        let mut sketch = open(&text, "", SIZE);
        for control in description(&sketch)["controls"].as_array().unwrap() {
            let [key, value] = ["key", "value"].map(|field| control[field].as_str().unwrap());
            set(&mut sketch, key, value).unwrap();
        }
        assert_eq!(description(&sketch)["toml"], text);
    }
}

#[test]
fn a_saved_file_opens_as_the_same_picture() {
    let mut sketch = open("axiom: F\nangle: 60\nF -> F+F--F+F", "", SIZE);
    set(&mut sketch, "color", "#aa0000").unwrap();
    shift(&mut sketch, 2.0, 0.1, 0.0).unwrap();
    for format in ["png", "svg", "toml"] {
        let file = sketch.file(format, "96x64").unwrap();
        let mut again = Sketch::new(&file, &format!("saved.{format}"), "[]", None);
        again.restore("[]", SIZE.0, SIZE.1).unwrap();
        assert_eq!(description(&again)["storedSize"], "96x64");
        assert_eq!(pixels(&again), pixels(&sketch), "{format}");
    }
}

#[test]
fn a_par_file_takes_its_colours_from_a_map_that_came_with_it() {
    let text = b"Set { reset type=mandel colors=@red.map }";
    let map = json!([["red.map", "255 0 0\n".repeat(256)]]).to_string();
    let mut sketch = Sketch::new(text, "a.par", &map, None);
    sketch.restore("[]", 32, 24).unwrap();
    assert_eq!(pixels(&sketch).unwrap()[1..3], [0, 0]);
    assert!(pixels(&sketch).unwrap()[0] > 250);
}

#[test]
fn a_formula_s_warning_is_shown_once() {
    let sketch = open("z^2 + c; bailout = 100", "", (16, 12));
    let warnings = description(&sketch)["warnings"].to_string();
    assert_eq!(warnings.matches("`bailout` is never used").count(), 1);
}

#[test]
fn a_series_with_a_code_for_a_gap_is_shown_with_the_cause_and_no_figure() {
    let mut walk = fractal_core::brownian::motion(500, 0.7, 1).unwrap();
    walk[99] = -9999.0;
    let table: String = walk.iter().map(|level| format!("{level}\n")).collect();
    let about = description(&open(&table, "river.csv", SIZE));
    assert_eq!(about["heading"], "A series, with no one dimension");
    assert!(about.to_string().contains("-9999 at row 100"), "{about}");
}

#[test]
fn a_fault_in_the_source_has_a_position() {
    let position = |text: &str, name: &str| open(text, name, (32, 24)).fault_position();
    assert_eq!(position("z^3 + k c\nk = 1 + $", ""), [2, 9]);
    assert_eq!(position("z + <img/src=x/onerror=alert>", "")[0], 1);
    assert_eq!(position("dust {\n1 2 three\n}", "dust.ifs"), [2, 5]);
    let stored = scene_text("koch", 32, 24).unwrap();
    assert_eq!(
        position(&format!("{}\n$", stored.trim_end()), "")[0],
        stored.trim_end().lines().count() + 1
    );
    assert!(position("z^2 + c", "").is_empty());
}
