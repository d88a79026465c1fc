use std::path::Path;
use std::time::Duration;

use fractal_raster::DeepZoom;

use super::*;
use crate::workers::Workers;

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// The reports up to the first that ends a job.
fn until_an_end(workers: &Workers) -> Vec<Report> {
    let mut all = Vec::new();
    while !all.iter().any(|r: &Report| matches!(r.news, News::Finished | News::Failed(_))) {
        let reports = workers.reports(PATIENCE);
        assert!(!reports.is_empty());
        all.extend(reports);
    }
    all
}

#[test]
fn the_window_ends_with_the_picture_that_the_library_draws() {
    let mut explorer = explorer_at(Location::new("0", "1", "1e40").unwrap().with_limit(500));
    let job = only_job(&mut explorer);
    let renderer =
        DeepZoom::new(&job.scene.location, SIZE).with_coloring(job.scene.look.coloring());
    let image = renderer.with_adaptive_supersampling(3).image().unwrap();
    reports(job).into_iter().for_each(|report| explorer.receive(report));

    let colors = image.rgba().chunks(4).map(|c| u32::from_be_bytes([0, c[0], c[1], c[2]]));
    assert!(colors.eq(shown(&mut explorer).concat()));
    assert_eq!(explorer.title(), "Mandelbrot | zoom 1.00e40 | limit 500 | done");
}

#[test]
fn new_input_cancels_old_work() {
    let mut explorer = explorer();
    let mut long = only_job(&mut explorer);
    long.size = (8192, 8192);
    let workers = Workers::new(Path::new("unused"));
    workers.start(long);
    assert!(!workers.reports(PATIENCE).is_empty());

    press(&mut explorer, "+");
    let short = only_job(&mut explorer);
    workers.start(short.clone());
    let last = until_an_end(&workers).pop().unwrap();
    assert!(last.job == short.id && matches!(last.news, News::Finished));
    workers.finish();
}

#[test]
fn a_drawing_that_fails_says_why() {
    let mut explorer = explorer_at(Location::new("0", "0", "1").unwrap().with_limit(u32::MAX));
    let workers = Workers::new(Path::new("unused"));
    workers.start(only_job(&mut explorer));
    until_an_end(&workers).into_iter().for_each(|report| explorer.receive(report));
    assert!(explorer.note().unwrap().contains("4294967295"));
}
