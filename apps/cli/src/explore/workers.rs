//! The threads that do jobs, so that the window never waits.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use fractal_scene::Error;

use super::job::{Job, News, Report, Task};
use super::relay::Relay;
use super::save::Destination;
use super::work::{self, Listener};
use crate::console::{note, say};

/// A first picture gets this long before new input cancels it. Otherwise a steady drag would cancel
/// every one, and uncover only black.
const GRACE: Duration = Duration::from_millis(40);

/// The explorer's two worker threads, of which one starts drawings and dives, and the other saves.
/// The library shares out their pixels.
#[derive(Debug)]
pub(super) struct Workers {
    /// The id of the one drawing or dive that is still wanted.
    newest: Arc<AtomicU64>,
    to_drawer: Sender<Job>,
    to_saver: Sender<Job>,
    saver: JoinHandle<()>,
    reports: Receiver<Report>,
}

impl Workers {
    pub(super) fn new(destination: Destination) -> Self {
        let newest = Arc::new(AtomicU64::new(0));
        let (reporter, reports) = mpsc::channel();
        let (to_drawer, drawings) = mpsc::channel();
        let (to_saver, saves) = mpsc::channel();
        thread::spawn({
            let newest = Arc::clone(&newest);
            let reporter = reporter.clone();
            move || draw_all(&drawings, &newest, &reporter)
        });
        let saver = thread::spawn(move || save_all(&saves, &destination, &reporter));
        Self { newest, to_drawer, to_saver, saver, reports }
    }

    /// A drawing or a dive cancels those before it.
    pub(super) fn start(&self, job: Job) {
        let worker = match job.task {
            Task::Save => &self.to_saver,
            Task::Draw | Task::Dive => {
                self.newest.store(job.id, Relaxed);
                &self.to_drawer
            }
        };
        worker.send(job).expect("the workers run until they are finished");
    }

    /// The reports so far. If there are none, waits for one as long as `patience`.
    pub(super) fn reports(&self, patience: Duration) -> Vec<Report> {
        self.reports.recv_timeout(patience).into_iter().chain(self.reports.try_iter()).collect()
    }

    /// Cancels the drawing, and waits until all that was to be saved is.
    pub(super) fn finish(self) {
        self.newest.store(u64::MAX, Relaxed);
        drop(self.to_saver);
        self.saver.join().expect("saving does not panic");
    }
}

fn draw_all(jobs: &Receiver<Job>, newest: &Arc<AtomicU64>, reporter: &Sender<Report>) {
    let mut relay = Relay::default();
    for job in jobs {
        relay.wait();
        if job.id >= newest.load(Relaxed) {
            let listener = listener(&job, Arc::clone(newest), reporter.clone());
            relay.start(move || perform(job, &listener));
        }
    }
}

fn perform(job: Job, listener: &Listener) {
    let outcome = match job.task {
        Task::Dive => work::dive(&job.scene, listener),
        _ => work::draw(job.scene, listener),
    };
    match outcome {
        Ok(()) | Err(Error::Cancelled) => {}
        Err(error) => drop(listener(News::Failed(error.to_string()))),
    }
}

/// Passes on a job's news, and cancels it once there is a newer.
fn listener(job: &Job, newest: Arc<AtomicU64>, reporter: Sender<Report>) -> Listener {
    let id = job.id;
    let start = Instant::now();
    Arc::new(move |news| {
        // A picture ends the work at once, since it is what the grace was for.
        let has_grace = !matches!(news, News::Picture(_)) && start.elapsed() < GRACE;
        let is_heard = reporter.send(Report { job: id, news }).is_ok();
        match is_heard && (has_grace || newest.load(Relaxed) == id) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    })
}

fn save_all(jobs: &Receiver<Job>, destination: &Destination, reporter: &Sender<Report>) {
    for job in jobs {
        let outcome = destination.save(job.scene);
        let words = match &outcome {
            Ok(saved) => format!("Saved {} and {}", saved.picture.display(), saved.text.display()),
            Err(error) => format!("Cannot save in {}: {error}", destination.folder().display()),
        };
        // The window may have closed by now.
        match outcome {
            Ok(_) => say(&words),
            Err(_) => note(&words),
        }
        let _ = reporter.send(Report { job: job.id, news: News::Saved(words) });
    }
}
