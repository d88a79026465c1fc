//! The threads that do jobs, so that the window never waits.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use fractal_raster::Error;

use crate::artist::{self, Artist, Listener};
use crate::job::{Job, News, Report, Task};
use crate::save;

/// A first picture gets this long before new input cancels it. Otherwise a steady drag would cancel
/// every one, and uncover only black.
const GRACE: Duration = Duration::from_millis(40);

/// One thread draws and dives, and another saves. The library shares out their pixels.
#[derive(Debug)]
pub(crate) struct Workers {
    /// The id of the one drawing or dive that is still wanted.
    newest: Arc<AtomicU64>,
    to_artist: Sender<Job>,
    to_saver: Sender<Job>,
    saver: JoinHandle<()>,
    reports: Receiver<Report>,
}

impl Workers {
    /// Pictures will be saved in `folder`.
    pub(crate) fn new(folder: &Path) -> Self {
        let newest = Arc::new(AtomicU64::new(0));
        let (reporter, reports) = mpsc::channel();
        let (to_artist, drawings) = mpsc::channel();
        let (to_saver, saves) = mpsc::channel();
        thread::spawn({
            let newest = Arc::clone(&newest);
            let reporter = reporter.clone();
            move || draw_all(&drawings, &newest, &reporter)
        });
        let folder = PathBuf::from(folder);
        let saver = thread::spawn(move || save_all(&saves, &folder, &reporter));
        Self { newest, to_artist, to_saver, saver, reports }
    }

    /// A drawing or a dive cancels those before it.
    pub(crate) fn start(&self, job: Job) {
        let worker = match job.task {
            Task::Save => &self.to_saver,
            Task::Draw | Task::Dive => {
                self.newest.store(job.id, Relaxed);
                &self.to_artist
            }
        };
        worker.send(job).expect("the workers run until they are finished");
    }

    /// The reports so far. If there are none, it waits this long for one.
    pub(crate) fn reports(&self, patience: Duration) -> Vec<Report> {
        self.reports.recv_timeout(patience).into_iter().chain(self.reports.try_iter()).collect()
    }

    /// Cancels the drawing, and waits until all that was to be saved is.
    pub(crate) fn finish(self) {
        self.newest.store(u64::MAX, Relaxed);
        drop(self.to_saver);
        self.saver.join().expect("saving does not panic");
    }
}

fn draw_all(jobs: &Receiver<Job>, newest: &Arc<AtomicU64>, reporter: &Sender<Report>) {
    let mut artist = Artist::default();
    for job in jobs.iter().filter(|job| job.id >= newest.load(Relaxed)) {
        let listener = listener(&job, Arc::clone(newest), reporter.clone());
        let outcome = match job.task {
            Task::Dive => artist::dive(&job.scene.location, &listener),
            _ => artist.draw(job.scene, job.size, &listener),
        };
        match outcome {
            Ok(()) | Err(Error::Cancelled) => {}
            Err(error) => drop(listener(News::Failed(error.to_string()))),
        }
    }
}

/// Passes on a job's news, and cancels it once there is a newer.
fn listener(job: &Job, newest: Arc<AtomicU64>, reporter: Sender<Report>) -> Listener {
    let id = job.id;
    let start = Instant::now();
    Arc::new(move |news| {
        // A picture ends the work at once, since it is what the grace was for.
        let has_grace = !matches!(news, News::Picture { .. }) && start.elapsed() < GRACE;
        let is_heard = reporter.send(Report { job: id, news }).is_ok();
        match is_heard && (has_grace || newest.load(Relaxed) == id) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    })
}

fn save_all(jobs: &Receiver<Job>, folder: &Path, reporter: &Sender<Report>) {
    for job in jobs {
        let words = match save::save(job.scene, job.size, folder) {
            Ok(saved) => format!("Saved {} and {}", saved.picture.display(), saved.place.display()),
            Err(error) => format!("Cannot save in {}: {error}", folder.display()),
        };
        // The window may have closed by now.
        println!("{words}");
        let _ = reporter.send(Report { job: job.id, news: News::Saved(words) });
    }
}
