//! The state between the window and the workers. It has no window, thread or clock of its own.

use fractal_core::Point;

use crate::input::{self, Input};
use crate::job::{Job, JobId, News, Report, Stage, Task};
use crate::scene::{Scene, middle};
use crate::screen::Screen;
use crate::text;

mod commands;
mod motion;

#[derive(Debug)]
pub(crate) struct Explorer {
    scene: Scene,
    /// The scenes from which it jumped.
    history: Vec<Scene>,
    size: (u32, u32),
    pointer: Point,
    is_dragging: bool,

    screen: Screen,
    note: Option<String>,
    shows_help: bool,
    needs_painting: bool,

    /// The jobs that the workers have yet to get.
    jobs: Vec<Job>,
    last_id: JobId,
    /// The newest drawing or dive. What older ones have to say is out of date.
    current: Option<Current>,
    has_quit: bool,
}

#[derive(Debug)]
struct Current {
    id: JobId,
    task: Task,
    stage: Option<Stage>,
    percent: u8,
}

impl Explorer {
    pub(crate) fn new(scene: Scene, size: (u32, u32)) -> Self {
        let mut explorer = Self {
            scene,
            history: Vec::new(),
            size,
            pointer: middle(size),
            is_dragging: false,
            screen: Screen::default(),
            note: None,
            shows_help: true,
            needs_painting: true,
            jobs: Vec::new(),
            last_id: 0,
            current: None,
            has_quit: false,
        };
        explorer.redraw();
        explorer
    }

    /// What cannot be done changes nothing, and the window says why.
    pub(crate) fn handle(&mut self, input: Input) {
        let outcome = match input {
            Input::Pointer { at, is_pressed } => self.point(at, is_pressed),
            Input::Wheel(notches) => self.zoom(notches, self.pointer),
            Input::Resize(size) => return self.resize(size),
            Input::Command(command) => self.obey(command),
        };
        if let Err(error) = outcome {
            self.say(error.to_string());
        }
    }

    pub(crate) fn take_jobs(&mut self) -> Vec<Job> {
        std::mem::take(&mut self.jobs)
    }

    pub(crate) fn receive(&mut self, Report { job, news }: Report) {
        let current = self.current.as_mut().filter(|current| current.id == job);
        match (news, current) {
            (News::Picture { pass, image }, _) => {
                self.screen.add(job, pass, image);
                self.needs_painting = true;
            }
            (News::Saved(words), _) => self.say(words),
            (_, None) => {}
            (News::Progress { stage, percent }, Some(current)) => {
                (current.stage, current.percent) = (Some(stage), percent);
            }
            (News::Limit(limit), _) => self.set_limit(limit),
            (News::Finished, _) => self.current = None,
            (News::Minibrot { location, period }, _) => {
                self.jump(*location);
                self.say(format!("A minibrot of period {period}"));
            }
            (News::Failed(why), Some(current)) => {
                match current.task {
                    // It cancelled a drawing, which may not have been finished.
                    Task::Dive => self.redraw(),
                    _ => self.current = None,
                }
                self.say(why);
            }
        }
    }

    pub(crate) fn title(&self) -> String {
        let Scene { location, is_limit_automatic, .. } = &self.scene;
        let automatic = if *is_limit_automatic { " (automatic)" } else { "" };
        let progress = match self.current {
            Some(Current { stage: Some(stage), percent, .. }) => {
                format!("{} {percent}%", stage.name())
            }
            Some(_) => "starting".into(),
            None => "done".into(),
        };
        let name = self.scene.name();
        let zoom = scientific(location.zoom_exponent());
        format!("{name} | zoom {zoom} | limit {}{automatic} | {progress}", location.limit())
    }

    /// The message that is shown on the picture.
    pub(crate) fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    pub(crate) fn needs_painting(&self) -> bool {
        self.needs_painting
    }

    /// Gives the window's pixels, each 0x00RRGGBB.
    pub(crate) fn paint(&mut self, pixels: &mut Vec<u32>) {
        let (columns, rows) = self.size;
        pixels.resize(columns as usize * rows as usize, 0);
        self.screen.paint(pixels, columns);
        let help = if self.shows_help { input::help() } else { Vec::new() };
        let lines: Vec<String> = self.note().map(String::from).into_iter().chain(help).collect();
        text::write(&lines, pixels, columns);
        self.needs_painting = false;
    }

    pub(crate) fn size(&self) -> (u32, u32) {
        self.size
    }

    pub(crate) fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Shows a message until the view next changes.
    fn say(&mut self, note: String) {
        self.note = Some(note);
        self.needs_painting = true;
    }

    fn clear_words(&mut self) {
        self.note = None;
        self.shows_help = false;
        self.needs_painting = true;
    }

    fn redraw(&mut self) {
        let id = self.ask(Task::Draw, self.scene.clone());
        self.screen.expect(id);
        self.needs_painting = true;
    }

    fn ask(&mut self, task: Task, scene: Scene) -> JobId {
        self.last_id += 1;
        let id = self.last_id;
        if task != Task::Save {
            self.jobs.retain(|job| job.task == Task::Save);
            self.current = Some(Current { id, task, stage: None, percent: 0 });
        }
        self.jobs.push(Job { id, task, scene, size: self.size });
        id
    }
}

/// Ten to this power, which may be far past `f64`, to three digits.
fn scientific(exponent: f64) -> String {
    // From here on, three digits would round up to 10.0.
    let whole = (exponent - 0.9995_f64.log10()).floor();
    format!("{:.2}e{whole}", 10_f64.powf(exponent - whole))
}
