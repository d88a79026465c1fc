//! Compositing faces that meet within a pixel, without the seam that is known as a conflation
//! artefact.
//!
//! If two faces each cover half of a pixel, source-over compositing leaves a quarter of the
//! background showing. So a pixel remembers how much of it is still uncovered, and the next face
//! covers that part first.

use std::ops::Range;

use fractal_core::Color;
use fractal_core::internal;

use crate::Result;

/// The coverage, out of 255, that the rounding of several faces can leave or take. A choice.
const SLACK: u8 = 6;

/// The state of each pixel that a face has partly covered. It is the colour that the face left, the
/// colour that was there before, and how much of that still shows, out of 255.
#[derive(Clone)]
pub(super) struct Seams(Vec<([u8; 4], [u8; 4], u8)>);

impl Seams {
    pub(super) fn new(pixels: usize) -> Result<Self> {
        Ok(Self(internal::filled(([0; 4], [0; 4], 0), pixels)?))
    }

    /// Forgets every face.
    pub(super) fn clear(&mut self) {
        self.0.fill(([0; 4], [0; 4], 0));
    }

    /// Paints a run of pixels that an opaque face covers by `level` 255ths.
    #[inline]
    pub(super) fn blend_run(
        &mut self,
        image: &mut [[u8; 4]],
        run: Range<usize>,
        color: Color,
        level: u8,
    ) {
        if level == u8::MAX {
            image[run.clone()].fill(color.into());
            return self.0[run].iter_mut().for_each(|(.., uncovered)| *uncovered = 0);
        }
        for (pixel, (shown, under, uncovered)) in
            image[run.clone()].iter_mut().zip(&mut self.0[run])
        {
            // Something else may have been drawn here since.
            if *uncovered == 0 || shown != pixel {
                *under = *pixel;
                *uncovered = u8::MAX;
            }
            let [old, background, face] = [*pixel, *under, color.into()].map(premultiplied);
            let [share, uncovered_share] =
                [level, *uncovered].map(|level| f32::from(level) / 255.0);
            let blended = if level.saturating_add(SLACK) < *uncovered || *uncovered == u8::MAX {
                *uncovered -= level;
                std::array::from_fn(|i| old[i] + share * (face[i] - background[i]))
            } else {
                // The face closes the gap, and the rest of it lies on the earlier faces.
                let earlier: [f32; 4] = std::array::from_fn(|i| {
                    (old[i] - uncovered_share * background[i]) / (1.0 - uncovered_share)
                });
                *under = straight(earlier);
                *uncovered =
                    if level > uncovered.saturating_add(SLACK) { u8::MAX - level } else { 0 };
                std::array::from_fn(|i| earlier[i] + share * (face[i] - earlier[i]))
            };
            *pixel = straight(blended);
            *shown = *pixel;
        }
    }
}

#[inline]
fn premultiplied(pixel: [u8; 4]) -> [f32; 4] {
    let [red, green, blue, alpha] = pixel.map(f32::from);
    [red * alpha / 255.0, green * alpha / 255.0, blue * alpha / 255.0, alpha]
}

#[inline]
fn straight([red, green, blue, alpha]: [f32; 4]) -> [u8; 4] {
    let gain = 255.0 / alpha.clamp(0.5, 255.0);
    [red * gain, green * gain, blue * gain, alpha].map(|level| (level + 0.5) as u8)
}
