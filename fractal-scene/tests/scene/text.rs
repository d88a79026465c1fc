//! The TOML form.

use fractal_scene::{Scene, Value, subjects};

use crate::{opened, refused, small};

#[test]
fn every_scene_states_each_setting_and_reads_back() {
    for subject in subjects() {
        let scene = Scene::named(subject.name()).unwrap();
        let text = scene.to_string();
        assert_eq!(text.parse::<Scene>().unwrap(), scene);
        for setting in scene.settings() {
            let is_in_formula = text.contains("\nformula = ") && setting.key() == "c";
            assert!(
                is_in_formula || text.contains(&format!("\n{} = ", setting.key())),
                "{setting:?}"
            );
            let same = scene.clone().with(setting.key(), setting.value().to_string()).unwrap();
            assert_eq!(same, scene, "{setting:?}");
        }
    }
}

#[test]
fn names_are_unique() {
    for subject in subjects() {
        assert_eq!(subjects().filter(|other| other.name() == subject.name()).count(), 1);
    }
}

#[test]
fn numbers_keep_all_their_digits_with_or_without_quotes() {
    let re = "-1.74972192968014090291156945292694457466098";
    let text =
        format!("[subject]\nname = 'mandelbrot'\n[view]\ncenter = [{re}, 0]\nzoom = '1e5000'");
    let scene: Scene = text.parse().unwrap();
    let again: Scene = scene.to_string().parse().unwrap();
    let location = again.location().unwrap();
    assert_eq!((location.re(), location.zoom()), (re, "1e5000"));

    let seeded = small("coral", "").with("seed", u64::MAX).unwrap();
    assert_eq!(
        seeded.to_string().parse::<Scene>().unwrap().get("seed"),
        Some(Value::Integer(u64::MAX))
    );
}

#[test]
fn any_text_reads_back() {
    for text in
        ["", "'", "a\n'", "\n\na", "\"\"\"\n\"", "a\\\nb", "\r\n\t\0\u{7f}", "'''\n", "é\u{feff}\n"]
    {
        let scene = small("lsystem", "").with("text", text).unwrap();
        assert_eq!(scene.to_string().parse::<Scene>().unwrap(), scene, "{text:?}");
    }
}

#[test]
fn a_file_that_windows_saved_is_the_same_scene() {
    let scene = small("plant-a", "");
    let text = format!("\u{feff}{}", scene.to_string().replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(opened(&text, "a.toml"), scene);
    assert_eq!(opened(utf16, "a.toml"), scene);
}

#[test]
fn faults_are_placed_and_the_nearest_name_is_suggested() {
    for (text, words) in [
        (
            "[subject]\nname = 'kock'",
            "line 2, column 8: there is no subject `kock`: did you mean `koch`?",
        ),
        ("[subject]\nnam = 'koch'", "did you mean `name`?"),
        (
            "[subject]\nname = 'koch'\n[view]\nzom = 2",
            "line 4, column 1: for koch, there is no key `zom`: did you mean `zoom`?",
        ),
        ("[subject]\nname = 'koch'\n[look]\ncolour = '#000'", "did you mean `color`?"),
        ("[subject]\nname = 'koch'\nzoom = 2", "`zoom` belongs in the table [view]"),
        ("zoom = 2\n[subject]\nname = 'koch'", "`zoom` belongs in the table [view]"),
        ("[subject]\nname = 'koch'\n[veiw]", "did you mean `view`?"),
        (
            "[subject]\nname = 'koch'\ndepth = -1",
            "depth is `-1`, but must be a number from 0 to 4096, or auto",
        ),
        ("[subject]\nname = 'julia'\n[look]\npalette = 'magna'", "did you mean `magma`?"),
        ("[subject]\nname = 'julia'\nc = [nan, 0]", "c is `nan,0`"),
        ("format = 99\n[future]", "format 99"),
        ("[subject\n", "line 1"),
        ("", "needs a [subject]"),
    ] {
        refused(text.parse::<Scene>(), words);
    }
}

#[test]
fn a_formulas_constants_are_settings_that_live_in_its_text() {
    let scene = Scene::formula("z^2 + k c; k = 1/2 - i  # k = 7").unwrap();
    assert_eq!(scene.get("k"), Some(["0.5", "-1"].into()));
    let changed = scene.with("k", 2).unwrap().with("c", [0.25, -1e-7]).unwrap();
    assert_eq!(changed.get("formula"), Some("z^2 + k c; k = 2  # k = 7\nc = 0.25 - 1e-7i".into()));
    assert_eq!(changed.get("c"), Some(["0.25", "-1e-7"].into()));
    assert!(changed.is_julia() && !changed.without_julia().unwrap().is_julia());
    let stored: Scene = "[subject]\nk = 3\nformula = 'z^2 + k c; k = 1'".parse().unwrap();
    assert_eq!(stored.get("formula"), Some("z^2 + k c; k = 3".into()));
}

#[cfg(feature = "serde")]
#[test]
fn the_serde_form_is_the_text() {
    let scene = small("julia", "zoom=3");
    let json = serde_json::to_value(&scene).unwrap();
    assert_eq!(json, scene.to_string());
    assert_eq!(serde_json::from_value::<Scene>(json).unwrap(), scene);
}

#[test]
fn a_scene_is_read_as_editors_and_web_pages_leave_it() {
    let scene = Scene::named("koch").unwrap().with("depth", "3").unwrap();
    let text = scene.to_string();
    for changed in [
        text.replace('\n', "\r"),
        text.replace('\n', "\r\r\n"),
        text.replace(" = ", "\u{a0}=\u{a0}"),
        format!("```toml\n{text}```\n"),
    ] {
        let source = fractal_scene::Source::from_bytes(changed.as_bytes(), "a.toml").unwrap();
        assert_eq!(source.scene(None).unwrap().scene, scene, "{changed:?}");
    }
}
