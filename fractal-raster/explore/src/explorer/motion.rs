//! Moves that the last picture can follow at once: panning, zooming and resizing.

use fractal_core::deep::Location;
use fractal_core::{Affine, Point};

use super::Explorer;
use crate::outcome::Outcome;
use crate::passes::{self, SAMPLES};

/// Two notches of the wheel double the zoom.
const NOTCHES_TO_DOUBLE: f64 = 2.0;

impl Explorer {
    pub(super) fn point(&mut self, at: Point, is_pressed: bool) -> Outcome {
        let by = at - std::mem::replace(&mut self.pointer, at);
        let was_dragging = std::mem::replace(&mut self.is_dragging, is_pressed);
        if was_dragging && by != Point::ORIGIN { self.pan(by) } else { Ok(()) }
    }

    pub(super) fn pan(&mut self, by: Point) -> Outcome {
        self.glide(self.scene.location.panned(by, self.size)?, Affine::translate(by.x, by.y));
        Ok(())
    }

    pub(super) fn zoom(&mut self, notches: f64, about: Point) -> Outcome {
        if notches == 0.0 {
            return Ok(());
        }
        let factor = (notches / NOTCHES_TO_DOUBLE).exp2();
        let location = self.scene.location.zoomed(factor, about, self.size)?;
        if self.scene.formula.is_some() && factor > 1.0 && !fits_f64(&location, self.size) {
            return Err(
                "This is as deep as f64 goes, and a formula from text has no more digits. \
                        The built-in families go deeper."
                    .into(),
            );
        }
        self.glide(location, Affine::scale_about(factor, about));
        Ok(())
    }

    pub(super) fn resize(&mut self, size: (u32, u32)) {
        // A window that is put away may have no pixels.
        if size != self.size && size.0 > 0 && size.1 > 0 {
            self.screen.follow(passes::resizing(self.size, size));
            self.size = size;
            self.redraw();
        }
    }

    fn glide(&mut self, location: Location, motion: Affine) {
        self.scene.location = location;
        self.screen.follow(motion);
        self.clear_words();
        self.redraw();
    }
}

fn fits_f64(location: &Location, size: (u32, u32)) -> bool {
    location.to_viewport(size).and_then(|view| view.check_resolution(SAMPLES)).is_ok()
}
