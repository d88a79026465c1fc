use super::{Point, Rect, Shape};
use crate::{Error, Result, error};

/// A window on the plane, and the grid of square pixels that shows it.
///
/// Columns count from the left and rows from the top. A pixel is sampled at its centre.
///
/// ```
/// use fractal_core::{Point, Viewport};
///
/// let view = Viewport::new(Point::ORIGIN, 4.0, (4, 2))?;
/// assert_eq!(view.point_at(0, 0), Point::new(-1.5, 0.5));
/// assert_eq!(view.to_pixels(Point::ORIGIN), Point::new(2.0, 1.0));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "View", alias = "window")]
pub struct Viewport {
    center: Point,
    width: f64,
    size: (u32, u32),
    rotation: f64,
    /// The side of a pixel.
    pixel: f64,
    /// The unit vector that points to the right of the picture.
    right: Point,
}

impl Viewport {
    /// The most pixels along either side of a view. A limit by choice.
    pub const MAX_SIDE: u32 = 1 << 20;
    /// The margin that a fitted view leaves on every side, as a fraction of its shorter side. A
    /// choice.
    const MARGIN: f64 = 0.05;

    /// The view round `center` that is `width` wide and has `size` columns and rows.
    ///
    /// # Errors
    /// If a number is not finite, `width` is not from 1e-290 to 1e290, or a side is 0 or past
    /// [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn new(center: Point, width: f64, size: (u32, u32)) -> Result<Self> {
        Self::check_size(size)?;
        error::positive("the view's width", width)?;
        let in_range = (1e-290..=1e290).contains(&width);
        let expected = "from 1e-290 to 1e290: use DeepZoom for a finer view";
        Ok(Self {
            center: center.checked("the view's centre")?,
            width: error::require("the view's width", width, in_range, expected)?,
            size,
            rotation: 0.0,
            pixel: width / f64::from(size.0),
            right: Point::new(1.0, 0.0),
        })
    }

    /// The view of `size` pixels that shows all of `bounds`, with a margin.
    ///
    /// # Errors
    /// As [`new`](Self::new). Bounds that are a point or a line are fine.
    pub fn fit(bounds: Rect, size: (u32, u32)) -> Result<Self> {
        Self::fit_within(bounds, size, Self::MARGIN * f64::from(size.0.min(size.1)))
    }

    /// The view of `size` pixels that shows all of `bounds`, with a margin of `margin` pixels.
    pub(crate) fn fit_within(bounds: Rect, size: (u32, u32), margin: f64) -> Result<Self> {
        Self::check_size(size)?;
        let bounds = Rect::new(bounds.min.checked("a corner")?, bounds.max.checked("a corner")?);
        let (columns, rows) = (f64::from(size.0), f64::from(size.1));
        let margins = 2.0 * margin;
        let leaves_room = (0.0..columns.min(rows)).contains(&margins);
        error::require(
            "the margin",
            margin,
            leaves_room,
            "at least 0, and less than half the shorter side",
        )?;
        let pixel = (bounds.width() / (columns - margins)).max(bounds.height() / (rows - margins));
        let width = if pixel > 0.0 { pixel * columns } else { 1.0 };
        Self::new(bounds.center(), width, size)
    }

    /// The view that shows all the shapes, in a picture of their own proportions whose longer side
    /// has `side` pixels. No shapes give a view of the unit square.
    ///
    /// # Errors
    /// As [`new`](Self::new) and [`Rect::around`].
    pub fn around(shapes: impl IntoIterator<Item: Shape>, side: u32) -> Result<Self> {
        let bounds = Rect::around(shapes)?.unwrap_or(Rect::UNIT);
        Self::fit(bounds, Self::proportions(bounds, side))
    }

    /// Returns the size with the proportions of `bounds` whose longer side is `side`. By choice,
    /// the shorter side is at least a fifth of that.
    pub(crate) fn proportions(bounds: Rect, side: u32) -> (u32, u32) {
        let pixels = |length: f64| {
            let share = if bounds.extent() > 0.0 { length / bounds.extent() } else { 1.0 };
            libm::ceil(f64::from(side) * share.clamp(0.2, 1.0)) as u32
        };
        (pixels(bounds.width()), pixels(bounds.height()))
    }

    /// Turns the window anticlockwise about its centre by `angle` radians, so that the picture
    /// turns clockwise.
    ///
    /// # Errors
    /// If `angle` is not finite.
    pub fn with_rotation(self, angle: f64) -> Result<Self> {
        let rotation = error::finite("the view's rotation", angle)?;
        Ok(Self { rotation, right: Point::polar(1.0, rotation), ..self })
    }

    /// Returns the view after its picture is dragged right and down by `by` pixels.
    ///
    /// # Errors
    /// If `by` or the new centre is not finite.
    #[inline]
    #[doc(alias = "drag", alias = "scroll")]
    pub fn panned(&self, by: Point) -> Result<Self> {
        let center = self.center - self.vector_to_plane(by.checked("the pan")?);
        Ok(Self { center: center.checked("the view's centre")?, ..*self })
    }

    /// Returns the view that magnifies `factor` times as much, and has the same point at the place
    /// `about`. That place is in pixels from the top left corner, as a mouse's is.
    ///
    /// ```
    /// use fractal_core::{Point, Viewport};
    ///
    /// let view = Viewport::new(Point::ORIGIN, 4.0, (400, 400))?;
    /// let closer = view.zoomed(2.0, Point::new(400.0, 0.0))?;
    /// assert_eq!((closer.center(), closer.width()), (Point::new(1.0, 1.0), 2.0));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `factor` is not above 0 or `about` is not finite; or as [`new`](Self::new).
    #[inline]
    pub fn zoomed(&self, factor: f64, about: Point) -> Result<Self> {
        let factor = error::positive("the zoom's factor", factor)?;
        let offset =
            self.vector_to_plane(about.checked("the place to zoom about")? - self.middle());
        let center = self.center + (offset - offset / factor);
        let upright = Self::new(center, self.width / factor, self.size)?;
        Ok(Self { rotation: self.rotation, right: self.right, ..upright })
    }

    /// The point in the middle of the picture.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The distance from the picture's left edge to its right.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// The distance from the picture's top edge to its bottom.
    pub fn height(&self) -> f64 {
        self.pixel * f64::from(self.size.1)
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// The angle by which the window is turned, in radians.
    pub fn rotation(&self) -> f64 {
        self.rotation
    }

    /// The side of a pixel, in the plane's units.
    pub fn pixel_size(&self) -> f64 {
        self.pixel
    }

    /// The smallest axis-aligned rectangle that holds the window.
    pub fn bounds(&self) -> Rect {
        let [a, b, c, d] = self.pixel_bounds().corners().map(|corner| self.to_plane(corner));
        Rect::new(a, c).union(&Rect::new(b, d))
    }

    /// The picture's own rectangle, in pixels.
    pub fn pixel_bounds(&self) -> Rect {
        Rect::new(Point::ORIGIN, self.middle() * 2.0)
    }

    /// The point at the centre of a pixel.
    #[inline]
    pub fn point_at(&self, column: u32, row: u32) -> Point {
        self.to_plane(Point::new(f64::from(column) + 0.5, f64::from(row) + 0.5))
    }

    /// The column and row of the pixel that shows `point`, if one does.
    #[inline]
    pub fn pixel_at(&self, point: Point) -> Option<(u32, u32)> {
        let Point { x, y } = self.to_pixels(point);
        let inside = |at: f64, side: u32| at >= 0.0 && at < f64::from(side);
        (inside(x, self.size.0) && inside(y, self.size.1)).then_some((x as u32, y as u32))
    }

    /// Maps `point` into the picture, in pixels right of and below its top left corner.
    #[doc(alias = "world_to_screen")]
    #[inline]
    pub fn to_pixels(&self, point: Point) -> Point {
        // Taking the centre off first loses no digits, however deep the zoom.
        self.vector_to_pixels(point - self.center) + self.middle()
    }

    /// Maps a position in pixels to the plane, as the inverse of [`to_pixels`](Self::to_pixels).
    #[doc(alias = "screen_to_world")]
    #[inline]
    pub fn to_plane(&self, pixels: Point) -> Point {
        self.center + self.vector_to_plane(pixels - self.middle())
    }

    /// Checks that `f64` tells apart `samples` evenly spaced points across each pixel.
    ///
    /// # Errors
    /// [`Error::TooFine`] if the samples are too close for `f64`.
    pub fn check_resolution(&self, samples: u32) -> Result<()> {
        let least = self.resolution() * f64::from(samples);
        if self.pixel >= least { Ok(()) } else { Err(Error::TooFine { pixel: self.pixel, least }) }
    }

    /// Returns the least distance that `f64` resolves near the view's centre: two to four units in
    /// the last place.
    pub(crate) fn resolution(&self) -> f64 {
        2.0 * f64::EPSILON * self.center.magnitude()
    }

    #[inline]
    pub(crate) fn vector_to_pixels(&self, vector: Point) -> Point {
        Point::new(vector.dot(self.right), vector.cross(self.right)) / self.pixel
    }

    #[inline]
    fn vector_to_plane(&self, pixels: Point) -> Point {
        let Point { x, y } = pixels * self.pixel;
        let Point { x: cos, y: sin } = self.right;
        Point::new(x * cos + y * sin, x * sin - y * cos)
    }

    pub(crate) fn check_size(size: (u32, u32)) -> Result<()> {
        for (name, side) in [("the width in pixels", size.0), ("the height in pixels", size.1)] {
            if error::at_most(name, side, Self::MAX_SIDE)? == 0 {
                return Err(Error::invalid(name, side, "at least 1"));
            }
        }
        Ok(())
    }

    #[inline]
    fn middle(&self) -> Point {
        Point::new(f64::from(self.size.0), f64::from(self.size.1)) * 0.5
    }
}
