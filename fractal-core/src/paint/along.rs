//! Colouring a curve along its length.

use core::iter::FusedIterator;

use super::{Palette, Stroke};
use crate::{Outline, Result, Segment, error};

impl Palette {
    /// Gives each segment of a curve a pen that is `width` pixels wide, from the first colour at the
    /// curve's start to the last at its end. The segments are walked twice, first for their length.
    ///
    /// ```
    /// use fractal_core::{Color, Palette, koch};
    ///
    /// let greys = Palette::new([Color::BLACK, Color::rgb(80, 80, 80)])?;
    /// let pens = greys.along(koch::segments(1), 2.0)?.map(|(_, pen)| pen.color().r);
    /// assert!(pens.eq([10, 30, 50, 70]));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a coordinate is not finite, or the iterator is endless.
    pub fn along<I>(
        &self,
        segments: impl IntoIterator<IntoIter = I>,
        width: f64,
    ) -> Result<Along<I>>
    where
        I: Iterator<Item = Segment> + Clone,
    {
        let segments = error::ending(segments)?;
        let mut length = 0.0;
        for segment in segments.clone() {
            Outline::Segment(segment).checked()?;
            length += segment.length();
        }
        Ok(Along { segments, palette: self.clone(), width, length, travelled: 0.0 })
    }
}

/// The segments of a curve with their pens, from [`Palette::along`].
#[derive(Clone, Debug)]
pub struct Along<I> {
    segments: I,
    palette: Palette,
    width: f64,
    length: f64,
    travelled: f64,
}

impl<I: Iterator<Item = Segment>> Iterator for Along<I> {
    type Item = (Segment, Stroke);

    #[inline]
    fn next(&mut self) -> Option<(Segment, Stroke)> {
        let segment = self.segments.next()?;
        let middle = self.travelled + segment.length() / 2.0;
        self.travelled += segment.length();
        Some((segment, Stroke::new(self.palette.at(middle / self.length), self.width)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.segments.size_hint()
    }
}

impl<I: ExactSizeIterator<Item = Segment>> ExactSizeIterator for Along<I> {}
impl<I: FusedIterator<Item = Segment>> FusedIterator for Along<I> {}
