//! What the window shows: its title and its pixels.

use fractal_core::Color;

use super::{Current, Explorer};
use crate::explore::counter::Counter;
use crate::explore::job::Task;
use crate::explore::{input, orbit, text};

impl Explorer {
    pub(in crate::explore) fn title(&self) -> String {
        let zoom = format!("zoom {}", scientific(self.zoom_exponent()));
        let parts = [Some(self.scene.title()), Some(zoom), self.counted(), Some(self.progress())];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" | ")
    }

    pub(in crate::explore) fn zoom_exponent(&self) -> f64 {
        let is_given = self.scene.get("zoom").is_some_and(|zoom| zoom.as_number().is_some());
        if is_given || self.is_ready() { self.scene.zoom_exponent() } else { 0.0 }
    }

    /// The message that is shown on the picture.
    pub(in crate::explore) fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    pub(in crate::explore) fn needs_painting(&self) -> bool {
        self.needs_painting
    }

    /// Whether a drawing or a dive is under way, so that the title's progress may have changed.
    pub(in crate::explore) fn is_working(&self) -> bool {
        self.current.is_some()
    }

    /// Gives the window's pixels, each 0x00RRGGBB.
    pub(in crate::explore) fn paint(&mut self, pixels: &mut Vec<u32>) {
        let (columns, rows) = self.size();
        pixels.resize(columns as usize * rows as usize, 0);
        self.screen.paint(pixels, columns, self.background());
        if let Some(place) = self.hover().filter(|_| self.draws_orbit()) {
            orbit::draw(&self.scene.orbit(place), pixels, columns);
        }
        let help = if self.shows_help { input::help() } else { Vec::new() };
        let lines: Vec<String> = self.note().map(String::from).into_iter().chain(help).collect();
        text::write(&lines, pixels, columns);
        self.needs_painting = false;
    }

    /// Whether the subject has orbits in this view.
    pub(super) fn has_orbits(&self) -> bool {
        self.is_ready() && !self.scene.orbit(self.middle()).is_empty()
    }

    pub(super) fn draws_orbit(&self) -> bool {
        self.shows_orbit && self.has_orbits()
    }

    /// The colour of what a move uncovers, until there is a picture of it.
    fn background(&self) -> u32 {
        let color = self.scene.get("background").and_then(|text| text.as_text()?.parse().ok());
        let Color { r, g, b, .. } = color.unwrap_or(Color::BLACK);
        u32::from_be_bytes([0, r, g, b])
    }

    /// The limit, the depth or the generations, in words.
    fn counted(&self) -> Option<String> {
        let counter = Counter::of(&self.scene)?;
        let key = counter.key();
        Some(match (counter.given(), self.count) {
            (Some(_), _) => format!("{key} {}", counter.value()),
            (None, Some(count)) if key == "limit" => format!("{key} {count} (automatic)"),
            (None, _) => format!("{key} automatic"),
        })
    }

    fn progress(&self) -> String {
        let Some(Current { task, pass, percent, .. }) = self.current else { return "done".into() };
        let Some(percent) = percent else { return "starting".into() };
        let stage = match pass {
            _ if task == Task::Dive => "seeking a minibrot",
            Some(pass) if pass.coarseness <= 1.0 => "smoothing",
            _ => "drawing",
        };
        format!("{stage} {percent}%")
    }
}

/// Ten to the power `exponent`, which may be far past `f64`, to three digits.
fn scientific(exponent: f64) -> String {
    // From here on, three digits would round up to 10.0.
    let whole = (exponent - 0.9995_f64.log10()).floor();
    format!("{:.2}e{whole}", 10_f64.powf(exponent - whole))
}
