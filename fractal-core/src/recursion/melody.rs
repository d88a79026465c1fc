//! A theme that is restated inside each of its own notes.

use alloc::vec::Vec;
use core::ops::Range;

use crate::given::Given;
use crate::indexed::indexed_iterator;
use crate::sync::Arc;
use crate::{Error, Outline, Point, Rect, Result, Shape, error};

/// A note. As a shape, it is its bar in a piano roll.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// Semitones above the key note.
    pub pitch: i32,
    /// The time at which the note begins, in beats.
    pub start: f64,
    /// The time for which the note lasts, in beats.
    pub duration: f64,
}

impl Shape for Note {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        let corner = Point::new(self.start, f64::from(self.pitch) - 0.5);
        Rect::new(corner, corner + Point::new(self.duration, 1.0)).outline(visit)
    }
}

/// A theme, which each level plays again within each note, moved up by that note's pitch.
///
/// Every depth lasts as long as the theme. Depth 0 is the key note alone, and depth 1 the theme.
///
/// ```
/// use fractal_core::recursion::Melody;
///
/// let melody = Melody::new([(0, 2.0), (7, 1.0), (4, 1.0)])?;
/// assert!(melody.notes(2)?.map(|note| note.pitch).eq([0, 7, 4, 7, 14, 11, 4, 11, 8]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Melody {
    /// The theme's notes, with times as shares of the whole.
    theme: Arc<[Note]>,
    beats: f64,
    given: Given<Arc<[(i16, f64)]>>,
}

impl Melody {
    /// Returns the melody of a theme, given as pitches and durations.
    ///
    /// # Errors
    /// If there are under two notes, or a duration is not above 0.
    pub fn new(theme: impl IntoIterator<Item = (i16, f64)>) -> Result<Self> {
        let mut notes = Vec::new();
        let mut beats = 0.0;
        let given: Arc<[(i16, f64)]> = error::listed(theme)?.collect();
        for &(pitch, duration) in given.iter() {
            notes.push(Note { pitch: pitch.into(), start: beats, duration });
            beats += error::positive("a duration", duration)?;
        }
        error::at_least("notes", notes.len(), 2)?;
        error::finite("the theme's duration", beats)?;
        let share = |n: Note| Note { start: n.start / beats, duration: n.duration / beats, ..n };
        Ok(Self { theme: notes.into_iter().map(share).collect(), beats, given: Given(given) })
    }

    /// Returns the pitch and the duration of each of the theme's notes.
    #[inline]
    pub fn theme(&self) -> &[(i16, f64)] {
        &self.given.0
    }

    /// Returns the melody's notes at `depth`, in order.
    ///
    /// # Errors
    /// If the number of notes does not fit `usize`.
    pub fn notes(&self, depth: u32) -> Result<Notes> {
        let limit = usize::MAX.ilog(self.theme.len());
        let count = self.theme.len().checked_pow(depth);
        let count = count.ok_or_else(|| Error::too_large("the depth", depth, limit))?;
        Ok(Notes { melody: self.clone(), depth, range: 0..count })
    }
}

/// The notes of a [`Melody`]. Each costs O(depth).
#[derive(Clone, Debug)]
pub struct Notes {
    melody: Melody,
    depth: u32,
    range: Range<usize>,
}

impl Notes {
    fn item(&mut self, mut index: usize) -> Note {
        let Melody { theme, beats, .. } = &self.melody;
        let mut note = Note { pitch: 0, start: 0.0, duration: 1.0 };
        for _ in 0..self.depth {
            let Note { pitch, start, duration } = theme[index % theme.len()];
            index /= theme.len();
            note.pitch += pitch;
            (note.start, note.duration) = (start + duration * note.start, duration * note.duration);
        }
        Note { start: note.start * beats, duration: note.duration * beats, ..note }
    }
}

indexed_iterator!([] Notes => Note);
