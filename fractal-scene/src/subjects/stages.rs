//! The measures of a subject at the whole depths on either side of its own.
//!
//! A growing figure's frame and pens are interpolated between these. Measuring the figure itself
//! would make them jump, since a sprout of no size already counts as a mark.

use fractal_core::Rect;

use crate::Result;

/// A depth, and what was measured at that depth rounded down and up.
pub(super) struct Stages<T> {
    pub(super) depth: f64,
    /// The measures at the depth rounded down, unless it is whole or nothing is drawn there.
    earlier: Option<T>,
    /// The measures at the depth rounded up, or rounded down if only that draws anything.
    pub(super) later: T,
}

impl<T> Stages<T> {
    /// Measures the whole depths round `depth`. `measure` gives `None` where nothing is drawn, and
    /// so does this if nothing is drawn at either.
    pub(super) fn new(
        depth: f64,
        measure: impl Fn(u32) -> Result<Option<T>>,
    ) -> Result<Option<Self>> {
        let later = measure(depth.ceil() as u32)?;
        let mut earlier = if depth.fract() > 0.0 { measure(depth as u32)? } else { None };
        Ok(later.or_else(|| earlier.take()).map(|later| Self { depth, earlier, later }))
    }

    /// Returns whether a test holds at either whole depth.
    pub(super) fn any(&self, test: impl Fn(&T) -> bool) -> bool {
        self.earlier.iter().chain([&self.later]).any(test)
    }

    /// Returns a measure at the depth itself, by linear interpolation.
    pub(super) fn number(&self, measure: impl Fn(&T) -> f64) -> f64 {
        let later = measure(&self.later);
        let Some(earlier) = self.earlier.as_ref().map(measure) else { return later };
        earlier + (later - earlier) * self.depth.fract()
    }

    /// Returns the bounds at the depth itself. They hold every point that moves in a straight line
    /// from the earlier bounds to the later.
    pub(super) fn bounds(&self, bounds: impl Fn(&T) -> Rect) -> Rect {
        let later = bounds(&self.later);
        let Some(earlier) = self.earlier.as_ref().map(bounds) else { return later };
        let fraction = self.depth.fract();
        Rect::new(earlier.min.lerp(later.min, fraction), earlier.max.lerp(later.max, fraction))
    }
}
