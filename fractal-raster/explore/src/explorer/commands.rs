//! What the keys do.

use fractal_core::deep::Location;
use fractal_core::escape::Family;
use fractal_core::{Point, Rect};

use super::Explorer;
use crate::input::Command;
use crate::job::Task;
use crate::look::Look;
use crate::outcome::Outcome;
use crate::scene::{Scene, middle};

/// An arrow key moves by this share of the window's height.
const STEP: f64 = 0.125;
/// With fewer steps than this, no shape is left.
const MIN_LIMIT: u32 = 8;
/// A dive searches a view so many times smaller, round the pointer. The finder takes the largest
/// minibrot in its view, which in the whole window would be the one that is already shown.
const DIVE_FOCUS: f64 = 16.0;

impl Explorer {
    pub(super) fn obey(&mut self, command: Command) -> Outcome {
        self.shows_help = command == Command::Help && !self.shows_help;
        match command {
            Command::Zoom(notches) => self.zoom(notches, middle(self.size))?,
            Command::Step(way) => self.pan(-way * (STEP * f64::from(self.size.1)).ceil())?,
            Command::Family(turn) => self.choose_family(self.scene.neighbor(turn)?)?,
            Command::Power(n) => self.choose_family(self.scene.location.family().with_power(n)?)?,
            Command::Julia => self.toggle_julia()?,
            Command::Dive => self.dive()?,
            Command::Palette(turn) => self.recolor(|look| look.turn_palette(turn)),
            Command::Style => self.recolor(Look::turn_style),
            Command::Shading => self.recolor(Look::toggle_shading),
            Command::Limit(factor) => self.scale_limit(factor),
            Command::AutomaticLimit => self.toggle_automatic_limit()?,
            Command::Home => self.jump(self.scene.home()?),
            Command::Undo => self.undo()?,
            Command::Save => {
                self.ask(Task::Save, self.scene.clone());
                self.say("Saving...".into());
            }
            Command::Help => self.needs_painting = true,
            Command::Dismiss => self.dismiss(),
            Command::Quit => self.has_quit = true,
        }
        Ok(())
    }

    /// Goes to a place that the last picture cannot be moved to.
    pub(super) fn jump(&mut self, location: Location) {
        self.history.push(self.scene.clone());
        self.scene.location = location;
        self.restyle(self.scene.name());
    }

    pub(super) fn set_limit(&mut self, limit: u32) {
        self.scene.location = self.scene.location.clone().with_limit(limit);
    }

    /// Draws anew after a change to what the picture is of, which `note` describes.
    fn restyle(&mut self, note: String) {
        self.screen.outdate();
        self.redraw();
        self.say(note);
    }

    fn recolor(&mut self, change: impl FnOnce(&mut Look)) {
        change(&mut self.scene.look);
        self.restyle(self.scene.look.name());
    }

    fn undo(&mut self) -> Outcome {
        let before = self.history.pop().ok_or("There is no jump to undo")?;
        self.scene = Scene { look: self.scene.look.clone(), ..before };
        self.restyle(self.scene.name());
        Ok(())
    }

    fn choose_family(&mut self, family: Family) -> Outcome {
        self.require_family("Choosing a family or a power")?;
        self.jump(self.scene.home_in(family)?);
        Ok(())
    }

    fn toggle_julia(&mut self) -> Outcome {
        if self.scene.location.julia().is_none() {
            self.jump(self.scene.julia_at(self.aim(), self.size)?);
            return Ok(());
        }
        let family = self.scene.location.family();
        let mut places = self.history.iter().map(|scene| &scene.location);
        match places.rfind(|place| place.julia().is_none()) {
            Some(place) if place.family() == family => self.jump(place.clone()),
            _ => self.jump(self.scene.parameter_home(family)?),
        }
        Ok(())
    }

    fn dive(&mut self) -> Outcome {
        self.require_family("Diving")?;
        let centered = self.scene.centered_on(self.aim(), self.size)?;
        let location = centered.zoomed(DIVE_FOCUS, middle(self.size), self.size)?;
        self.ask(Task::Dive, Scene { location, ..self.scene.clone() });
        self.say("Seeking a minibrot...".into());
        Ok(())
    }

    fn dismiss(&mut self) {
        self.clear_words();
        if self.current.as_ref().is_some_and(|current| current.task == Task::Dive) {
            self.redraw();
        }
    }

    fn scale_limit(&mut self, factor: f64) {
        let limit = (f64::from(self.scene.location.limit()) * factor) as u32;
        self.set_limit(limit.clamp(MIN_LIMIT, Location::MAX_LIMIT));
        self.scene.is_limit_automatic = false;
        self.restyle(format!("Limit {}", self.scene.location.limit()));
    }

    fn toggle_automatic_limit(&mut self) -> Outcome {
        self.require_family("An automatic limit")?;
        self.scene.is_limit_automatic = !self.scene.is_limit_automatic;
        let state = if self.scene.is_limit_automatic { "on" } else { "off" };
        self.restyle(format!("Automatic limit {state}"));
        Ok(())
    }

    /// The pointer, or the middle of the window if the pointer is elsewhere.
    fn aim(&self) -> Point {
        let window = Rect::new(Point::ORIGIN, middle(self.size) * 2.0);
        if window.contains(self.pointer) { self.pointer } else { middle(self.size) }
    }

    fn require_family(&self, what: &str) -> Outcome {
        match self.scene.formula {
            Some(_) => Err(format!("{what} is for the built-in families, not --formula").into()),
            None => Ok(()),
        }
    }
}
