//! Turning pictures into GIF frames, in which what stands still does not flicker.
//!
//! Each frame has a palette of its own, so quantising each alone would change the colours of pixels
//! that have not moved. Such pixels therefore keep the colour that is on the screen. Either that
//! colour stays in the palette, or the pixel is made transparent over the frame before.

use gif::{DisposalMethod, Frame};

use super::quantize::{self, Histogram, MAX_COLORS, Pixel, TRANSPARENT};

/// The GIF's logical screen, as a viewer shows it.
pub(super) struct Screen {
    columns: u16,
    rows: u16,
    /// The last picture, as it was given.
    given: Vec<Pixel>,
    /// The last picture, as it is shown after quantisation.
    shown: Vec<Pixel>,
}

impl Screen {
    pub(super) fn new(columns: u16, rows: u16) -> Self {
        Self { columns, rows, given: Vec::new(), shown: Vec::new() }
    }

    /// Returns the frame that shows `pixels`, and the disposal method for the frame before it.
    pub(super) fn show(&mut self, mut pixels: Vec<Pixel>) -> (Frame<'static>, DisposalMethod) {
        for pixel in &mut pixels {
            *pixel =
                if pixel[3] < 128 { TRANSPARENT } else { [pixel[0], pixel[1], pixel[2], u8::MAX] };
        }
        let is_still = |at: usize| self.given.get(at) == Some(&pixels[at]);
        let places = || 0..pixels.len();
        let mut wanted: Vec<Pixel> =
            places().map(|at| if is_still(at) { self.shown[at] } else { pixels[at] }).collect();
        let still = Histogram::of(places().filter(|&at| is_still(at)).map(|at| wanted[at]));
        let changed = Histogram::of(places().filter(|&at| !is_still(at)).map(|at| wanted[at]));
        let has_holes = pixels.contains(&TRANSPARENT);
        // Unless a pixel turns clear, the last frame can show through, which leaves all colours for the changes.
        let clears = self
            .shown
            .iter()
            .zip(&pixels)
            .any(|(&shown, &pixel)| shown != TRANSPARENT && pixel == TRANSPARENT);
        let shows_through = !clears && !still.is_empty() && !still.fits_with(&changed);
        let kept = if shows_through {
            places().filter(|&at| is_still(at)).for_each(|at| wanted[at] = TRANSPARENT);
            Histogram::of([TRANSPARENT])
        } else {
            still
        };
        // A later frame that clears must repeat the colours that stay, so some room is left for its own.
        // An opaque frame leaves one place, in case it needs a transparent index.
        let spared = match has_holes {
            true => MAX_COLORS.saturating_sub(kept.len()) / 4,
            false => usize::from(!shows_through),
        };
        let palette = quantize::palette(&kept, &changed, MAX_COLORS - spared);

        let indices = quantize::indices(&wanted, &palette);
        self.shown.resize(pixels.len(), TRANSPARENT);
        for (shown, &index) in self.shown.iter_mut().zip(&indices) {
            let color = palette[usize::from(index)];
            if color != TRANSPARENT || clears {
                *shown = color;
            }
        }
        self.given = pixels;

        let frame = Frame {
            width: self.columns,
            height: self.rows,
            buffer: indices.into(),
            palette: Some(palette.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect()),
            transparent: palette
                .iter()
                .position(|&color| color == TRANSPARENT)
                .map(|index| index as u8),
            dispose: DisposalMethod::Background,
            ..Frame::default()
        };
        (frame, if clears { DisposalMethod::Background } else { DisposalMethod::Keep })
    }
}
