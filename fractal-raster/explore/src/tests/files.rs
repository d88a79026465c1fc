use std::fs;

use fractal_raster::Image;

use super::*;
use crate::workers::Workers;
use crate::{options, save};

#[test]
fn a_save_outlives_new_input_and_opens_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = explorer_at(Location::new("0", "1", "1e40").unwrap().with_limit(500));
    press(&mut explorer, "s+q");
    let workers = Workers::new(folder.path());
    explorer.take_jobs().into_iter().for_each(|job| workers.start(job));
    workers.finish();

    let picture = Image::from_png(&fs::read(folder.path().join("explore-001.png")).unwrap());
    assert_eq!(picture.unwrap().size(), SIZE);
    let place = options::open(&folder.path().join("explore-001.kfr")).unwrap().location;
    assert_near(center(&place), 0.0, 1.0);
    assert_eq!((place.zoom_exponent().round(), place.limit()), (40.0, 500));
}

#[test]
fn a_save_takes_no_name_that_is_in_use() {
    let folder = tempfile::tempdir().unwrap();
    let others = ["explore-001.png", "explore-002.kfr"].map(|name| folder.path().join(name));
    others.iter().for_each(|path| fs::write(path, "mine").unwrap());
    for name in ["explore-003.png", "explore-004.png"] {
        let saved = save::save(Scene::default(), (8, 8), folder.path()).unwrap();
        assert_eq!(saved.picture, folder.path().join(name));
    }
    assert!(others.iter().all(|path| fs::read(path).unwrap() == b"mine"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 6);
}

#[test]
fn a_formula_is_saved_with_its_text() {
    let folder = tempfile::tempdir().unwrap();
    let saved = save::save(Scene::of_formula("z^3 + c").unwrap(), (8, 8), folder.path()).unwrap();
    assert_eq!(saved.place, folder.path().join("explore-001.txt"));
    assert!(fs::read_to_string(saved.place).unwrap().starts_with("Formula: z^3 + c\n"));
}

#[test]
fn a_saved_file_opens_in_its_own_colours_until_a_key_leaves_them() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = explorer();
    press(&mut first, "pp");
    let scene = only_job(&mut first).scene;
    let coloring = scene.look.coloring();
    let saved = save::save(scene, (8, 8), folder.path()).unwrap();

    let mut second = Explorer::new(options::open(&saved.place).unwrap(), SIZE);
    for (keys, is_own) in [("", true), ("p", false), ("cccc", true)] {
        press(&mut second, keys);
        assert_eq!(only_job(&mut second).scene.look.coloring() == coloring, is_own, "{keys}");
    }
}

#[test]
fn a_file_of_another_kind_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plant.txt");
    fs::write(&path, "axiom: F\nF -> F+F").unwrap();
    assert!(options::open(&path).unwrap_err().to_string().contains("not a place"));
}
