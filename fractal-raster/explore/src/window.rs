//! The window itself: events in, pixels out.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use fractal_core::Point;
use minifb::{InputCallback, Key, MouseButton, MouseMode, WindowOptions};

use crate::explorer::Explorer;
use crate::input::{Command, Input};
use crate::outcome::Outcome;

/// What minifb reports for one notch of the wheel. On X11 it counts both a press and a release.
const NOTCH: f64 = match () {
    () if cfg!(windows) => 12.0,
    () if cfg!(target_os = "macos") => 1.0,
    () => 2.0,
};
/// It does not say when the window is uncovered, so even a still picture is sent this often.
const REFRESH: Duration = Duration::from_millis(250);

pub(crate) struct Window {
    window: minifb::Window,
    commands: Receiver<Command>,
    title: String,
    pixels: Vec<u32>,
    last_sent: Instant,
}

impl Window {
    pub(crate) fn open((columns, rows): (u32, u32)) -> Outcome<Self> {
        let options = WindowOptions { resize: true, ..WindowOptions::default() };
        let mut window = minifb::Window::new("explore", columns as usize, rows as usize, options)
            .map_err(|cause| {
            format!(
                "there is no display to open a window on ({cause}).\n\
                     On Linux it needs X11 or XWayland, and DISPLAY set. \
                     The render example draws to a file without one."
            )
        })?;
        // The main loop sets the pace, so that a new picture is shown without delay.
        window.set_target_fps(0);
        let (sender, commands) = mpsc::channel();
        window.set_input_callback(Box::new(Keyboard(sender)));
        let last_sent = Instant::now();
        Ok(Self { window, commands, title: String::new(), pixels: Vec::new(), last_sent })
    }

    pub(crate) fn is_open(&self) -> bool {
        self.window.is_open()
    }

    /// What happened up to the last [`show`](Self::show).
    pub(crate) fn inputs(&self) -> Vec<Input> {
        let (columns, rows) = self.window.get_size();
        let mut inputs = vec![Input::Resize((columns as u32, rows as u32))];
        if let Some((x, y)) = self.window.get_mouse_pos(MouseMode::Pass) {
            let at = Point::new(x.into(), y.into());
            let is_pressed = self.window.get_mouse_down(MouseButton::Left);
            inputs.push(Input::Pointer { at, is_pressed });
        }
        if let Some((_, turn)) = self.window.get_scroll_wheel() {
            inputs.push(Input::Wheel(f64::from(turn) / NOTCH));
        }
        inputs.extend(self.commands.try_iter().map(Input::Command));
        inputs
    }

    /// Shows what has changed, and collects the events.
    pub(crate) fn show(&mut self, explorer: &mut Explorer) -> Outcome {
        let title = explorer.title();
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        if explorer.needs_painting() {
            explorer.paint(&mut self.pixels);
        } else if self.last_sent.elapsed() < REFRESH {
            self.window.update();
            return Ok(());
        }
        self.last_sent = Instant::now();
        let (columns, rows) = explorer.size();
        Ok(self.window.update_with_buffer(&self.pixels, columns as usize, rows as usize)?)
    }
}

/// A callback misses no key, however briefly it is pressed.
struct Keyboard(Sender<Command>);

impl InputCallback for Keyboard {
    fn add_char(&mut self, code: u32) {
        if let Some(command) = char::from_u32(code).and_then(Command::typed) {
            let _ = self.0.send(command);
        }
    }

    fn set_key_state(&mut self, key: Key, is_pressed: bool) {
        let command = match key {
            Key::Left => Command::Step(Point::new(-1.0, 0.0)),
            Key::Right => Command::Step(Point::new(1.0, 0.0)),
            Key::Up => Command::Step(Point::new(0.0, -1.0)),
            Key::Down => Command::Step(Point::new(0.0, 1.0)),
            Key::Escape => Command::Dismiss,
            _ => return,
        };
        if is_pressed {
            let _ = self.0.send(command);
        }
    }
}
