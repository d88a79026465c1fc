use super::*;

#[test]
fn a_figure_keeps_the_point_under_the_pointer() {
    for name in ["koch", "fern", "menger", "life", "random-flame"] {
        let mut explorer = explorer_of(named(name));
        finish(&mut explorer);
        let pointer = Point::new(120.0, 30.0);
        point(&mut explorer, pointer.x, pointer.y, false);
        explorer.handle(Input::Wheel(4.0));

        let before = named(name).viewport().unwrap();
        let after = only_job(&mut explorer).scene.viewport().unwrap();
        assert!(after.to_pixels(before.to_plane(pointer)).distance(pointer) < 1e-6, "{name}");
        assert!((before.width() / after.width() - 4.0).abs() < 1e-9, "{name}");
    }
}

#[test]
fn a_move_waits_for_a_worker_to_prepare_the_subject() {
    let mut explorer = explorer_of(named("life").with("zoom", 1).unwrap());
    let first = only_job(&mut explorer);
    press(&mut explorer, "+");
    assert!(explorer.take_jobs().is_empty());
    reports(first).into_iter().for_each(|report| explorer.receive(report));
    assert_eq!(setting(&only_job(&mut explorer).scene, "zoom"), "2");
}

#[test]
fn a_figure_that_fits_by_its_width_stays_as_large_in_a_taller_window() {
    let mut explorer = explorer_of(named("koch").with_size((96, 120)).unwrap());
    finish(&mut explorer);
    let before = shown(&mut explorer);
    explorer.handle(Input::Resize((96, 140)));
    assert!(shown(&mut explorer)[10..130] == before);
}

#[test]
fn the_brackets_step_a_depth_and_double_generations() {
    let mut menger = explorer_of(named("menger").with("depth", 2).unwrap());
    assert_eq!(setting(&scene_after(&mut menger, "]"), "depth"), "3");
    assert_eq!(setting(&scene_after(&mut menger, "[[[[["), "depth"), "0");

    for (key, expected) in [("]", "3"), ("[", "2")] {
        let mut koch = explorer_of(named("koch").with("depth", 2.5).unwrap());
        assert!(koch.title().contains("| depth 2.5 |"));
        assert_eq!(setting(&scene_after(&mut koch, key), "depth"), expected);
    }

    let mut life = explorer_of(named("life").with("generations", 0).unwrap());
    assert_eq!(setting(&scene_after(&mut life, "]]]]["), "generations"), "4");
    assert!(life.title().contains("| generations 4 |"));
}

#[test]
fn a_figure_that_is_refined_to_the_view_is_stepped_from_its_first_level() {
    let mut explorer = explorer_of(named("koch"));
    assert_eq!(setting(&scene_after(&mut explorer, "]]"), "depth"), "2");
    assert_eq!(setting(&scene_after(&mut explorer, "a"), "depth"), "auto");
}

#[test]
fn the_palettes_lead_back_to_the_subjects_own() {
    let mut explorer = explorer_of(named("random-flame"));
    assert_eq!(setting(&scene_after(&mut explorer, "p"), "palette"), "night");
    assert_eq!(scene_after(&mut explorer, "P"), named("random-flame"));
}

#[test]
fn a_key_that_does_not_suit_the_subject_says_so() {
    for (name, keys) in [("koch", "f3jmclo"), ("random-flame", "]a"), ("life", "a")] {
        let mut explorer = explorer_of(named(name));
        finish(&mut explorer);
        for key in keys.chars() {
            explorer.handle(Input::Command(Command::Dismiss));
            press(&mut explorer, &key.to_string());
            assert!(explorer.take_jobs().is_empty(), "{name} {key}");
            assert!(explorer.note().unwrap().contains(name), "{name} {key}");
        }
    }
}
