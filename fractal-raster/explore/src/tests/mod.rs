//! The explorer, driven with no window.

use std::ops::ControlFlow;
use std::sync::{Arc, mpsc};

use fractal_core::Point;
use fractal_core::deep::Location;

use crate::artist::{self, Artist, Listener};
use crate::explorer::Explorer;
use crate::input::{Command, Input};
use crate::job::{Job, News, Report, Task};
use crate::scene::Scene;

mod files;
mod keys;
mod moves;
mod work;

/// Large enough to have a coarse picture.
const SIZE: (u32, u32) = (192, 96);

/// An explorer at a view in which a pixel is 1/32 wide, and the origin is at (96, 48).
fn explorer() -> Explorer {
    explorer_at(Location::new("0", "0", "1.3333333333333333").unwrap().with_limit(50))
}

fn explorer_at(location: Location) -> Explorer {
    let mut explorer = Explorer::new(Scene::at(location), SIZE);
    explorer.handle(Input::Command(Command::Dismiss));
    explorer
}

fn press(explorer: &mut Explorer, keys: &str) {
    for key in keys.chars() {
        explorer.handle(Input::Command(Command::typed(key).unwrap()));
    }
}

fn point(explorer: &mut Explorer, x: f64, y: f64, is_pressed: bool) {
    explorer.handle(Input::Pointer { at: Point::new(x, y), is_pressed });
}

fn only_job(explorer: &mut Explorer) -> Job {
    let [job] = explorer.take_jobs().try_into().unwrap();
    job
}

/// The place that it wants drawn after these keys.
fn place_after(explorer: &mut Explorer, keys: &str) -> Location {
    press(explorer, keys);
    only_job(explorer).scene.location
}

/// Does a job on this thread.
fn reports(job: Job) -> Vec<Report> {
    let (sender, reports) = mpsc::channel();
    let listener: Listener = Arc::new(move |news| {
        sender.send(Report { job: job.id, news }).unwrap();
        ControlFlow::Continue(())
    });
    match job.task {
        Task::Dive => artist::dive(&job.scene.location, &listener).unwrap(),
        _ => Artist::default().draw(job.scene, job.size, &listener).unwrap(),
    }
    reports.try_iter().collect()
}

fn finish(explorer: &mut Explorer) {
    for report in reports(only_job(explorer)) {
        explorer.receive(report);
    }
}

fn is_picture(report: &Report) -> bool {
    matches!(report.news, News::Picture { .. })
}

/// The window's pixels, by row and column.
fn shown(explorer: &mut Explorer) -> Vec<Vec<u32>> {
    let mut pixels = Vec::new();
    explorer.paint(&mut pixels);
    pixels.chunks(explorer.size().0 as usize).map(Vec::from).collect()
}

#[track_caller]
fn assert_near((re, im): (&str, &str), x: f64, y: f64) {
    let found = Point::new(re.parse().unwrap(), im.parse().unwrap());
    assert!(found.distance(Point::new(x, y)) < 1e-9, "{found} is not ({x}, {y})");
}

fn center(location: &Location) -> (&str, &str) {
    (location.re(), location.im())
}
