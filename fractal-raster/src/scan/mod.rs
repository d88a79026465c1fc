//! Cleaning a scan or a micrograph, so that what is measured is the figure. Needs the `scan` feature.
//!
//! A [`Bitmap`] has one threshold for the whole picture. A border, uneven light or a few hot pixels
//! can take that threshold for themselves, and the paper is then measured as a solid. [`Cleaner`]
//! corrects such faults and reports each as a [`Note`]. Every step acts only on evidence of its
//! fault, so a clean picture keeps the mask that its `Bitmap` has.
//!
//! ```
//! use fractal_core::measure;
//! use fractal_raster::Bitmap;
//! use fractal_raster::scan::{Cleaner, Note};
//!
//! // A dark ring on grey paper, in a white border.
//! let bitmap = Bitmap::from_fn((300, 300), None, |x, y| {
//!     let is_ring = ((f64::from(x) - 150.0).hypot(f64::from(y) - 150.0) - 110.0).abs() < 1.0;
//!     let is_border = x.min(y) < 20 || x.max(y) >= 280;
//!     let tone = if is_border { 65_000 } else if is_ring { 15_000 } else { 35_000 };
//!     [tone, tone, tone, u16::MAX]
//! })?;
//! let scan = Cleaner::new().clean(&bitmap)?;
//! assert!(matches!(scan.notes(), [Note::Border(_)]));
//! assert!((measure::picture_dimension(scan.mask())?.dimension - 1.0).abs() < 0.03);
//! # Ok::<(), fractal_raster::Error>(())
//! ```
//!
//! # How it works
//! The steps run in the order of this table. Each works on a region, which is a list of horizontal
//! runs of pixels.
//!
//! | file | job |
//! |---|---|
//! | `sheet.rs` | shrinks the region to the sheet within any borders, and detects hard shadows |
//! | `exposure.rs` | replaces hot pixels, has `flat_field.rs` even out the light, and smooths noise |
//! | `tones.rs` | splits the corrected tones into ink and paper, by Otsu's threshold |
//! | `frame.rs` | removes a frame that is drawn round the figure |
//! | `strays.rs` | finds specks of noise, and marks that stand apart |
//!
//! `components.rs` and `hull.rs` give them connected components and convex hulls. Adaptive
//! thresholding would be simpler, but it hollows out solid figures and changes clean pictures too.

mod components;
mod exposure;
mod flat_field;
mod frame;
mod hull;
mod note;
mod sheet;
mod strays;
mod tones;
mod window;

use fractal_core::measure::Mask;

use self::components::{Components, Run};
use self::exposure::Exposure;
pub use self::note::Note;
use self::tones::Tones;
pub use self::window::Window;
use crate::{Bitmap, Ink, Result};

/// The most borders within one another, such as a margin round a lid round a mount. Tuned.
const MAX_BORDERS: usize = 3;

/// The settings for cleaning a scan.
#[derive(Clone, Debug)]
pub struct Cleaner {
    crop: Option<Window>,
    erased: Vec<Window>,
    repairs: bool,
    keeps_specks: bool,
}

impl Default for Cleaner {
    fn default() -> Self {
        Self::new()
    }
}

impl Cleaner {
    /// Returns the settings that look at the whole picture and correct every fault.
    pub fn new() -> Self {
        Self { crop: None, erased: Vec::new(), repairs: true, keeps_specks: false }
    }

    /// Looks only at the pixels in `window`. Notes still count from the whole picture's corner.
    #[must_use]
    pub fn with_crop(self, window: Window) -> Self {
        Self { crop: Some(window), ..self }
    }

    /// Leaves out the ink in `window`, as well as in the windows given before.
    #[must_use]
    pub fn with_erased(mut self, window: Window) -> Self {
        self.erased.push(window);
        self
    }

    /// Sets whether borders, frames, hot pixels, uneven light and noise are looked for.
    #[must_use]
    pub fn with_repairs(self, repairs: bool) -> Self {
        Self { repairs, ..self }
    }

    /// Sets whether specks are kept as part of the figure.
    #[must_use]
    pub fn with_specks(self, keeps_specks: bool) -> Self {
        Self { keeps_specks, ..self }
    }

    /// Finds the figure in `bitmap`. An ink or a threshold that the bitmap was given is obeyed, and
    /// under a given threshold no tone is changed.
    ///
    /// # Errors
    /// If a window is empty or reaches outside the picture, or a side is past [`Mask::MAX_SIDE`].
    pub fn clean(&self, bitmap: &Bitmap) -> Result<Scan> {
        let size = bitmap.size();
        Mask::from_fn((size.0.max(size.1), 1), |_, _| false)?;
        self.crop.iter().chain(&self.erased).try_for_each(|window| window.check(size))?;
        let crop = self.crop.unwrap_or(Window { left: 0, top: 0, width: size.0, height: size.1 });
        let Window { left, top, width, height } = crop;
        let window: Vec<Run> =
            (top..top + height).map(|row| Run { row, start: left, end: left + width }).collect();
        let mut region = window.clone();
        let tones = Tones { size, values: bitmap.tones().to_vec() };
        let mut notes = Vec::new();

        let mut sheet_ink = None;
        let repairs = self.repairs && bitmap.given_ink() != Some(Ink::Opaque);
        for _ in (0..MAX_BORDERS).filter(|_| repairs) {
            let Some(sheet) = sheet::find(&tones, &region, bitmap.given_ink()) else { break };
            region = sheet.region;
            sheet_ink = Some(sheet.ink);
        }
        notes.extend(sheet_ink.map(|_| Note::Border(components::bounds(&region))));

        let corrects_tones = repairs && bitmap.given_threshold().is_none();
        let mut exposure = Exposure::uncorrected(&tones, &region);
        let threshold_of =
            |exposure: &Exposure<'_>| bitmap.given_threshold().unwrap_or(exposure.split.threshold);
        let choose_ink = |exposure: &Exposure<'_>| {
            let tones = components::pixels(&region).map(|(x, y)| exposure.tones.get(x, y));
            let chosen =
                || Bitmap::ink_of((width, height), tones.collect(), threshold_of(exposure));
            bitmap.given_ink().or(sheet_ink).unwrap_or_else(chosen)
        };
        let mut ink = choose_ink(&exposure);
        // A figure that is cut out of a clear ground may have any tones.
        let has_clear_ground = ink == Ink::Opaque && tones.values.contains(&None);
        let corrects_tones = corrects_tones && !has_clear_ground;
        if corrects_tones {
            exposure = Exposure::corrected(&tones, &region);
            if !exposure.notes.is_empty() {
                ink = choose_ink(&exposure);
            }
        }
        let threshold = threshold_of(&exposure);
        let is_inked = |column, row| {
            ink.covers(exposure.tones.get(column, row), threshold)
                && !self.erased.iter().any(|window| window.contains(column, row))
        };
        notes.extend(&exposure.notes);

        let mut inked = Components::of(&region, is_inked);
        if corrects_tones {
            notes.extend(threshold_warning(
                &exposure,
                &region,
                &inked,
                bitmap.given_ink().is_some(),
            ));
        }
        if self.repairs
            && let Some(inside) = frame::inside(&inked, is_inked)
        {
            notes.push(Note::Frame(components::bounds(&inside)));
            inked = Components::of(&inside, is_inked);
        }
        let mask = self.without_specks(size, &inked, &region, &mut notes)?;
        if sheet_ink.is_some() && strays::reaches_edge(&region, |x, y| mask.get(x, y)) {
            let surround = Components::of(&window, |x, y| !hull::contains(&region, x, y));
            let is_shaded = sheet::is_shaded(&tones, &window, &surround);
            notes.push(if is_shaded { Note::Shadow } else { Note::MeetsBorder });
        }
        let without_strays = without_strays(&mask, &mut notes)?;
        Ok(Scan { mask, without_strays, ink, threshold, notes })
    }

    fn without_specks(
        &self,
        size: (u32, u32),
        inked: &Components,
        region: &[Run],
        notes: &mut Vec<Note>,
    ) -> Result<Mask> {
        let whole = mask_of(size, inked.runs(), &[])?;
        if self.keeps_specks {
            return Ok(whole);
        }
        let mut mask = whole.despeckled();
        if self.repairs
            && mask == whole
            && let Some(noise) = strays::noise_specks(inked, region)
        {
            mask = mask_of(size, inked.runs(), &noise)?.despeckled();
        }
        let specks = whole.count() - mask.count();
        notes.extend((specks > 0).then_some(Note::Specks(specks)));
        Ok(mask)
    }
}

/// Returns the note that speaks against the split into ink and paper, if there is one.
fn threshold_warning(
    exposure: &Exposure<'_>,
    region: &[Run],
    ink: &Components,
    is_ink_given: bool,
) -> Option<Note> {
    if exposure.is_noise(region) {
        Some(Note::Noise)
    } else if !is_ink_given && sheet::is_shaded(&exposure.tones, region, ink) {
        Some(Note::Shadow)
    } else {
        (exposure.split.contrast > 0.0 && !exposure.split.is_distinct()).then_some(Note::Indistinct)
    }
}

/// Returns the mask without the ink that stands apart, if there is such ink, and notes it.
fn without_strays(mask: &Mask, notes: &mut Vec<Note>) -> Result<Option<Mask>> {
    let rows = components::all_rows(mask.size());
    let inked = Components::of(&rows, |column, row| mask.get(column, row));
    let groups = strays::isolated_groups(&inked);
    let Some(largest) = groups.first() else { return Ok(None) };
    let rest = mask_of(mask.size(), inked.runs(), &groups.concat())?;
    let figure =
        components::bounds(Components::of(&rows, |column, row| rest.get(column, row)).runs());
    notes.push(Note::Stray { largest: components::bounds(largest), figure });
    Ok(Some(rest))
}

/// Returns the mask of the runs that are `inked` and not `erased`.
fn mask_of(size: (u32, u32), inked: &[Run], erased: &[Run]) -> Result<Mask> {
    let index = |column: u32, row: u32| row as usize * size.0 as usize + column as usize;
    let mut pixels = vec![false; index(0, size.1)];
    for (runs, is_ink) in [(inked, true), (erased, false)] {
        for run in runs {
            pixels[index(run.start, run.row)..index(run.end, run.row)].fill(is_ink);
        }
    }
    Ok(Mask::from_fn(size, |column, row| pixels[index(column, row)])?)
}

/// The figure that a [`Cleaner`] found, with what was done to find it.
#[derive(Clone, Debug)]
pub struct Scan {
    mask: Mask,
    without_strays: Option<Mask>,
    ink: Ink,
    threshold: u16,
    notes: Vec<Note>,
}

impl Scan {
    /// Returns the figure's ink, in a mask of the whole picture's size.
    pub fn mask(&self) -> &Mask {
        &self.mask
    }

    /// Returns the mask without the ink of a [`Note::Stray`], if there is such a note.
    pub fn without_strays(&self) -> Option<&Mask> {
        self.without_strays.as_ref()
    }

    /// Returns what was taken for ink.
    pub fn ink(&self) -> Ink {
        self.ink
    }

    /// Returns the lightness, from 0 to 1, up to which a pixel is dark once the tones are
    /// corrected.
    pub fn threshold(&self) -> f64 {
        f64::from(self.threshold) / f64::from(u16::MAX)
    }

    /// Returns what was done and what is doubtful. See [`Note::is_fatal`] before quoting a
    /// dimension.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }
}
