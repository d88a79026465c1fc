//! The log of `--timings`.

use std::time::Instant;

use crate::job::{Job, JobId, News, Report, Task};

/// Prints how long after its input each picture of a drawing was handed to the display.
#[derive(Debug)]
pub(crate) struct Timings {
    is_wanted: bool,
    drawing: Option<Drawing>,
    /// What the window is about to show.
    unshown: Vec<String>,
}

#[derive(Debug)]
struct Drawing {
    job: JobId,
    start: Instant,
    zoom_exponent: f64,
}

impl Timings {
    pub(crate) fn new(is_wanted: bool) -> Self {
        Self { is_wanted, drawing: None, unshown: Vec::new() }
    }

    pub(crate) fn started(&mut self, job: &Job) {
        if self.is_wanted && job.task == Task::Draw {
            let zoom_exponent = job.scene.location.zoom_exponent();
            self.drawing = Some(Drawing { job: job.id, start: Instant::now(), zoom_exponent });
            self.unshown.push("moved".into());
        }
    }

    pub(crate) fn received(&mut self, report: &Report) {
        if let (Some(drawing), News::Picture { pass, .. }) = (&self.drawing, &report.news)
            && drawing.job == report.job
        {
            self.unshown.push(format!("{} {}x{}", pass.name(), pass.size.0, pass.size.1));
        }
    }

    pub(crate) fn shown(&mut self) {
        let Some(Drawing { job, start, zoom_exponent }) = self.drawing else { return };
        for what in self.unshown.drain(..) {
            let milliseconds = start.elapsed().as_millis();
            println!("view {job} at 10^{zoom_exponent:.1}: {milliseconds} ms, {what}");
        }
    }
}
