//! Text, as lines that any surface can draw.

use alloc::string::String;
use alloc::vec::Vec;

use super::font::{CAP_HEIGHT, lay_out};
use crate::{Affine, Point, Result, Segment, Transform, Viewport, error};

/// The distance from one baseline to the next, in heights of a capital. A choice.
const LINE_SPACING: f64 = 1.7;

/// The point of a label's text that stands at its place. The text reaches from the top of its
/// capitals to its last baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each name says it all")]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Anchor {
    TopLeft,
    Top,
    TopRight,
    Left,
    #[default]
    Center,
    Right,
    BottomLeft,
    Bottom,
    BottomRight,
}

impl Anchor {
    /// Returns how far across and down the text the anchor is, each from 0 to 1.
    fn fractions(self) -> Point {
        let index = self as u8;
        Point::new(f64::from(index % 3), f64::from(index / 3)) / 2.0
    }
}

/// Text at a place in the plane, for [`Surface::label`](crate::Surface::label). Like a pen, it is
/// measured in pixels, and does not grow or turn with the view.
///
/// The font is a single stroke. It has ASCII, Latin-1, Latin Extended-A, modern Greek, raised and
/// lowered digits, and common signs such as `− ≈ ≠ ≤ ∞ √ ∂ ∫ ∈ ℝ → … €`. Any letter takes the common
/// combining accents. Any other character shows as a box. A line feed begins a new line.
///
/// ```
/// use fractal_core::{Anchor, Label, Point, Rect, Viewport};
///
/// let view = Viewport::new(Point::ORIGIN, 100.0, (100, 100))?;
/// let label = Label::new("H", (5.0, 0.0)).with_size(20.0).with_anchor(Anchor::BottomLeft);
/// let bounds = Rect::around(label.segments(&view)?)?.unwrap();
/// assert_eq!((bounds.min, bounds.height()), (Point::new(5.0, 0.0), 20.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "Text")]
pub struct Label {
    text: String,
    place: Point,
    anchor: Anchor,
    size: f64,
    angle: f64,
    offset: Point,
}

impl Label {
    /// The most bytes of text in a label. A limit by choice.
    pub const MAX_BYTES: usize = 1 << 16;
    /// The greatest size of a label, in pixels. A limit by choice.
    pub const MAX_SIZE: f64 = 1e6;

    /// A horizontal label, centred on `place`, whose capitals are 12 pixels high.
    pub fn new(text: impl Into<String>, place: impl Into<Point>) -> Self {
        Self {
            text: text.into(),
            place: place.into(),
            anchor: Anchor::Center,
            size: 12.0,
            angle: 0.0,
            offset: Point::ORIGIN,
        }
    }

    /// Sets the point of the text that stands at its place.
    #[must_use]
    pub fn with_anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// Sets the height of a capital, in pixels. A pen about a tenth as wide suits it.
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    /// Turns the label anticlockwise about its anchor, by `angle` radians.
    #[must_use]
    pub fn with_angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// Moves the label by `offset` pixels to the right and up, to keep it clear of what it names.
    #[must_use]
    pub fn with_offset(self, offset: impl Into<Point>) -> Self {
        Self { offset: offset.into(), ..self }
    }

    /// Returns the label's text.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the point of the plane at which the label stands.
    #[inline]
    pub const fn place(&self) -> Point {
        self.place
    }

    /// Returns the point of the text that stands at its place.
    #[inline]
    pub const fn anchor(&self) -> Anchor {
        self.anchor
    }

    /// Returns the height of a capital, in pixels.
    #[inline]
    pub const fn size(&self) -> f64 {
        self.size
    }

    /// Returns the angle by which the label is turned anticlockwise, in radians.
    #[inline]
    pub const fn angle(&self) -> f64 {
        self.angle
    }

    /// Returns the pixels by which the label is moved to the right and up.
    #[inline]
    pub const fn offset(&self) -> Point {
        self.offset
    }

    /// Returns the width of the label's longest line, in pixels.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn width(&self) -> f64 {
        let widths = self.text.lines().map(|line| lay_out(line, &mut Vec::new()));
        widths.fold(0.0, f64::max) * self.size / CAP_HEIGHT
    }

    /// Returns the label's strokes as segments in the plane, at the size and angle that suit
    /// `view`.
    ///
    /// # Errors
    /// If a number is not finite, the size is not above 0, or a limit is passed.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn segments(&self, view: &Viewport) -> Result<Vec<Segment>> {
        self.check()?;
        let Self { place, offset, .. } = *self;
        let to_plane = Affine::translate(place.x, place.y)
            * Affine::rotate(view.rotation())
            * Affine::scale(view.pixel_size())
            * Affine::translate(offset.x, offset.y)
            * Affine::rotate(self.angle)
            * Affine::scale(self.size / CAP_HEIGHT);

        let fractions = self.anchor.fractions();
        let later_lines = self.text.lines().count().saturating_sub(1) as f64;
        let height = CAP_HEIGHT * (1.0 + LINE_SPACING * later_lines);
        let mut baseline = fractions.y * height - CAP_HEIGHT;
        let mut segments = Vec::new();
        for line in self.text.lines() {
            let first = segments.len();
            let width = lay_out(line, &mut segments);
            let map = to_plane * Affine::translate(-fractions.x * width, baseline);
            segments[first..].iter_mut().for_each(|segment| *segment = segment.transformed(&map));
            baseline -= LINE_SPACING * CAP_HEIGHT;
        }
        Ok(segments)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn check(&self) -> Result<()> {
        error::at_most("a label's length in bytes", self.text.len(), Self::MAX_BYTES)?;
        error::positive("a label's size", self.size)?;
        error::at_most("a label's size", self.size, Self::MAX_SIZE)?;
        self.place.checked("a label's place")?;
        self.offset.checked("a label's offset")?;
        error::finite("a label's angle", self.angle).map(drop)
    }
}
