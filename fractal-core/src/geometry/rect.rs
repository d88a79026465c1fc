use super::Point;

/// An axis-aligned rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[doc(alias = "Aabb", alias = "BoundingBox")]
pub struct Rect {
    /// The corner with the least x and y.
    pub min: Point,
    /// The corner with the greatest x and y.
    pub max: Point,
}

impl Rect {
    /// The unit square, from (0, 0) to (1, 1).
    pub const UNIT: Self = Self::new(Point::ORIGIN, Point::new(1.0, 1.0));

    /// The rectangle with these opposite corners, in either order.
    #[inline]
    pub const fn new(a: Point, b: Point) -> Self {
        // Unlike `min` and `max`, this keeps a NaN, for a later check to find.
        let (left, right) = if a.x <= b.x { (a.x, b.x) } else { (b.x, a.x) };
        let (bottom, top) = if a.y <= b.y { (a.y, b.y) } else { (b.y, a.y) };
        Self { min: Point::new(left, bottom), max: Point::new(right, top) }
    }

    /// The smallest rectangle that holds some points, which are known to be finite.
    pub(crate) fn of(points: &[Point]) -> Option<Self> {
        points.iter().map(|&point| Self::new(point, point)).reduce(|a, b| a.union(&b))
    }

    /// Returns the rectangle's extent along x.
    #[inline]
    pub fn width(&self) -> f64 {
        self.max.x - self.min.x
    }

    /// Returns the rectangle's extent along y.
    #[inline]
    pub fn height(&self) -> f64 {
        self.max.y - self.min.y
    }

    /// Returns the rectangle's centre.
    #[inline]
    pub fn center(&self) -> Point {
        self.min * 0.5 + self.max * 0.5
    }

    /// Returns the rectangle's corners, anticlockwise from `min`.
    pub const fn corners(&self) -> [Point; 4] {
        let Self { min, max } = *self;
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }

    /// Whether `point` is inside the rectangle or on its edge.
    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// Whether the rectangle overlaps or touches `other`.
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    /// Returns the smallest rectangle that holds this one and `other`.
    #[inline]
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// The rectangle with each side moved out by `margin`.
    #[inline]
    #[must_use]
    #[doc(alias = "expand", alias = "pad")]
    pub fn inflated(&self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Cuts the rectangle in two across its longer side, at a whole number. A cut between two
    /// pixels leaves no seam.
    pub(crate) fn halves(&self) -> [Self; 2] {
        let (mut low, mut high) = (*self, *self);
        if self.width() > self.height() {
            low.max.x = libm::round(self.center().x);
            high.min.x = low.max.x;
        } else {
            low.max.y = libm::round(self.center().y);
            high.min.y = low.max.y;
        }
        [low, high]
    }

    /// Returns the length of the rectangle's longer side.
    pub(crate) fn extent(&self) -> f64 {
        self.width().max(self.height())
    }
}
