//! Films of a zoom, in which one large keyframe for each doubling serves all the frames near it.
//!
//! Rendering each frame would compute nearly the same orbits many times over. Instead, a frame is
//! resampled from the two keyframes that it lies between: the outer one covers it, and the inner,
//! sharper one fades in over its middle. A film with too few frames to gain by that renders each
//! directly.
//!
//! | file | holds |
//! |---|---|
//! | `path.rs` | the view at each depth |
//! | `keyframe.rs` | a keyframe and its filter |
//! | `blend.rs` | a frame from two keyframes |
//! | `linear.rs` | conversion to and from linear light |

mod blend;
mod keyframe;
mod linear;
mod path;

use std::fmt;
use std::ops::ControlFlow;
use std::path::Path;

use fractal_core::deep::{Location, Reference, Shallow};
use fractal_core::{Error as Input, Point};

use self::blend::Layer;
use self::keyframe::Keyframe;
use self::path::ZoomPath;
use super::deep::cancelling;
use super::{Coloring, DeepZoom};
use crate::png_options::{PngOptions, png_settings};
use crate::progress::Progress;
use crate::{Film, Image, Result, film, pixels};

/// The number of a keyframe's pixels along one of a frame's. Derived: the keyframe must still be
/// sharp a doubling later.
const OVERSAMPLING: f64 = 2.0;
/// The width of a keyframe's view over that of its frame. Tuned for looks: it leaves room for the
/// edge to fade.
const WIDTH: f64 = 1.04;
/// The most pixels in a frame. Derived: a keyframe has over four times as many, and must fit an
/// [`Image`].
const MOST_PIXELS: u64 = Image::MAX_PIXELS / 5;
/// The share of the way from its edge to its middle over which a new keyframe fades in. Tuned for
/// looks.
const FADE: f64 = 0.5;

/// Draws the frames of a zoom, at an even pace from the home view to a [`Location`]. Needs the `deep` feature.
///
/// It renders one picture of twice the size for each doubling, and blends each frame from the two
/// that it lies between. So frames are fastest in order, though each is the same in any order. The
/// location's limit, rotation and stretch hold throughout.
///
/// ```
/// use fractal_core::deep::Location;
/// use fractal_raster::{Film, ZoomFilm};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("zoom.gif");
/// let place = Location::new("-0.7436438870", "0.1318259042", "1e3")?.with_limit(500);
/// let mut zoom = ZoomFilm::new(&place, (64, 36), 100)?;
/// Film::new(zoom.frames()).save(&path, |frame| zoom.frame(frame))?;
/// assert_ne!(zoom.frame(0)?, zoom.frame(99)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "zoom video", alias = "keyframes")]
#[derive(Clone)]
pub struct ZoomFilm {
    path: ZoomPath,
    frames: u32,
    coloring: Coloring,
    samples: u32,
    png: PngOptions,
    progress: Progress,
    /// The reference orbit of the goal, which serves every view on the way.
    deepest: Option<Reference>,
    /// The keyframes of the last frame that was drawn.
    keyframes: Vec<Keyframe>,
}

impl ZoomFilm {
    /// Returns the film of `frames` frames, each of `size` columns and rows, whose last shows
    /// `location`.
    ///
    /// # Errors
    /// If a side is 0, or a frame has over a fifth of [`Image::MAX_PIXELS`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(location: &Location, size: (u32, u32), frames: u32) -> Result<Self> {
        if pixels::pixel_count(size)? as u64 > MOST_PIXELS {
            let found = format_args!("{}x{}", size.0, size.1);
            return Err(Input::too_large(
                "a zoom film's size",
                found,
                format_args!("{MOST_PIXELS} pixels"),
            )
            .into());
        }
        Ok(Self {
            path: ZoomPath::new(location, size)?,
            frames,
            coloring: Coloring::default(),
            samples: 1,
            png: PngOptions::default(),
            progress: Progress::default(),
            deepest: None,
            keyframes: Vec::new(),
        })
    }

    /// Sets the colouring.
    ///
    /// # Errors
    /// If the colouring is fitted to each picture, as by histogram. That would pulse, and show seams.
    pub fn with_coloring(self, coloring: Coloring) -> Result<Self> {
        if coloring.needs_survey() {
            let expected = "the same in every view, as the smooth colouring is";
            return Err(
                Input::invalid("a film's colouring", "fitted to each view", expected).into()
            );
        }
        Ok(Self { coloring, keyframes: Vec::new(), ..self })
    }

    /// Takes `samples` squared times as many points, as [`DeepZoom::with_supersampling`] does.
    #[must_use]
    pub fn with_supersampling(self, samples: u32) -> Self {
        Self { samples, keyframes: Vec::new(), ..self }
    }

    png_settings!(png);

    /// Calls `progress` now and then with the share that is done: of one frame in
    /// [`frame`](Self::frame), and of the whole film in [`save`](Self::save). `Break` cancels the
    /// work, and the frame can be asked for again.
    #[must_use]
    pub fn with_progress(
        self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Progress::new(progress), ..self }
    }

    /// Returns the number of frames.
    pub fn frames(&self) -> u32 {
        self.frames
    }

    /// Returns the view that a frame shows. Frames are counted from 0.
    ///
    /// # Errors
    /// If the film has no such frame.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn location(&self, frame: u32) -> Result<Location> {
        self.path.view(self.share(frame)? * self.path.doublings, self.path.size, 1.0)
    }

    /// Draws a frame. Frames are counted from 0. The image keeps the film's compression and dpi.
    ///
    /// # Errors
    /// If the film has no such frame, or as [`DeepZoom::image`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn frame(&mut self, frame: u32) -> Result<Image> {
        self.draw(frame, &self.progress.clone())
    }

    /// Saves the whole film at 30 frames a second, in the form that the name asks for. A [`Film`]
    /// that calls [`frame`](Self::frame) has more settings, and takes any writer.
    ///
    /// # Errors
    /// As [`frame`](Self::frame) and [`Film::save`].
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let mut film = Film::new(self.frames);
        film.png = self.png;
        film.save(path, |frame| self.draw(frame, &self.progress.part(frame, self.frames)))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn draw(&mut self, frame: u32, progress: &Progress) -> Result<Image> {
        let ZoomPath { size, doublings, .. } = self.path;
        let spans = doublings.ceil().max(1.0);
        let frames_per_keyframe = (OVERSAMPLING * WIDTH) * (OVERSAMPLING * WIDTH);
        if f64::from(self.frames) <= frames_per_keyframe * (spans + 1.0) {
            return self.picture(&self.location(frame)?, size, progress);
        }
        let share = self.share(frame)?;
        let span = (share * spans).floor().min(spans - 1.0);
        self.load_keyframes(
            [span, span + 1.0].map(|keyframe| keyframe / spans * doublings),
            progress,
        )?;

        let depth = share * doublings;
        let goal = Point::new(size.0.into(), size.1.into()) / 2.0 + self.path.offset(depth);
        let layer = |index: usize, opacity: &dyn Fn(f64) -> f64| {
            let keyframe = &self.keyframes[index];
            Layer::new(
                keyframe,
                size,
                goal,
                OVERSAMPLING * libm::exp2(keyframe.depth - depth),
                opacity,
            )
        };
        // The inner keyframe goes from invisible to all that is seen, so nothing jumps when the
        // keyframes change.
        let arrived = share * spans - span;
        let fade = 1.0 - (1.0 - FADE * (1.0 - arrived)) / WIDTH;
        let fading = |reach: f64| arrived.sqrt() * smoothstep((1.0 - reach) / fade);
        let image = blend::frame(size, &layer(0, &|_| 1.0), &layer(1, &fading))?;
        progress.begin(1).advance(1)?;
        Ok(Image { png: self.png, ..image })
    }

    /// Returns how far along the path a frame is, from 0 to 1.
    fn share(&self, frame: u32) -> Result<f64> {
        film::check_frame(frame, self.frames)?;
        match self.frames {
            1 => Ok(1.0),
            frames => Ok(f64::from(frame) / f64::from(frames - 1)),
        }
    }

    /// Makes the keyframes those at `depths`, rendering any that is not already held.
    #[cfg_attr(not(debug_assertions), inline)]
    fn load_keyframes(&mut self, depths: [f64; 2], progress: &Progress) -> Result<()> {
        let mut kept = std::mem::take(&mut self.keyframes);
        kept.retain(|keyframe| depths.contains(&keyframe.depth));
        let missing = (depths.len() - kept.len()) as u32;
        let mut rendered = 0;
        for depth in depths {
            let keyframe = match kept.iter().position(|keyframe| keyframe.depth == depth) {
                Some(index) => kept.swap_remove(index),
                None => {
                    let part = progress.part(rendered, missing);
                    rendered += 1;
                    self.keyframe(depth, &part)?
                }
            };
            self.keyframes.push(keyframe);
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn keyframe(&mut self, depth: f64, progress: &Progress) -> Result<Keyframe> {
        let side = |side: u32| (OVERSAMPLING * WIDTH * f64::from(side)).ceil() as u32;
        let size = (side(self.path.size.0), side(self.path.size.1));
        let image = self.picture(&self.path.view(depth, size, OVERSAMPLING)?, size, progress)?;
        Keyframe::new(&image, depth, self.path.offset(depth) * OVERSAMPLING)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn picture(&mut self, view: &Location, size: (u32, u32), progress: &Progress) -> Result<Image> {
        let mut renderer = DeepZoom::new(view, size);
        if Shallow::new(view, size)?.is_none() {
            let deepest = match &mut self.deepest {
                Some(deepest) => deepest,
                none => {
                    let job = progress.begin(1);
                    let poll = || job.advance(0);
                    none.insert(Reference::with_progress(&self.path.goal, size, cancelling(&poll))?)
                }
            };
            renderer = renderer.with_orbit_of(deepest);
        }
        renderer.png = self.png;
        renderer.progress = progress.clone();
        renderer.with_coloring(self.coloring.clone()).with_supersampling(self.samples).image()
    }
}

/// Rises smoothly from 0 at 0 to 1 at 1.
fn smoothstep(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

impl fmt::Debug for ZoomFilm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, frames, .. } = self;
        let mut fields = f.debug_struct("ZoomFilm");
        fields.field("path", path).field("frames", frames).finish_non_exhaustive()
    }
}
