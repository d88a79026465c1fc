//! Image filters: one step of an automaton whose cells are colours, each seeing its block of nine.
//!
//! ```
//! use fractal_core::Color;
//! use fractal_raster::{Image, filters};
//!
//! let speck = Image::from_fn((5, 5), |x, y| if (x, y) == (2, 2) { Color::WHITE } else { Color::BLACK })?;
//! assert_eq!(filters::median(&speck), Image::new((5, 5), Color::BLACK)?);
//! assert_eq!(filters::erode(&filters::dilate(&speck)), speck);
//! # Ok::<(), fractal_raster::Error>(())
//! ```

use fractal_core::Color;
use fractal_core::automaton::{Automaton, Edges};

use crate::{Image, light};

/// Replaces each pixel by what `rule` makes of its 3 by 3 block, which is in rows from the top.
/// Beyond the picture's edge, the nearest pixel repeats.
pub fn apply(image: &Image, rule: impl Fn([Color; 9]) -> Color) -> Image {
    let color = |column, row| image.get(column, row).unwrap_or(Color::TRANSPARENT);
    let mut cells =
        Automaton::new(image.size, Edges::Clamped, color).expect("their limits are the same");
    cells.step(|around| {
        rule(std::array::from_fn(|i| *around.get(i as i32 % 3 - 1, i as i32 / 3 - 1)))
    });
    Image { pixels: cells.cells().iter().map(|&color| color.into()).collect(), ..*image }
}

/// Blurs an image with the binomial weights 1, 2, 1 along each axis, in linear light.
pub fn blur(image: &Image) -> Image {
    apply(image, |block| {
        light::mean([0, 1, 1, 2, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7, 7, 8].map(|i| block[i]))
    })
}

/// Takes the median of each channel over each 3 by 3 block, which removes specks and keeps edges.
pub fn median(image: &Image) -> Image {
    rank_filter(image, 4)
}

/// Takes the minimum of each channel over each 3 by 3 block, so that light parts shrink.
pub fn erode(image: &Image) -> Image {
    rank_filter(image, 0)
}

/// Takes the maximum of each channel over each 3 by 3 block, so that light parts grow.
pub fn dilate(image: &Image) -> Image {
    rank_filter(image, 8)
}

fn rank_filter(image: &Image, rank: usize) -> Image {
    apply(image, |block| {
        let level = |channel: usize| {
            *block.map(|color| <[u8; 4]>::from(color)[channel]).select_nth_unstable(rank).1
        };
        std::array::from_fn(level).into()
    })
}
