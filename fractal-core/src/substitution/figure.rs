//! A substitution rule together with the piece that it copies.

use alloc::vec::Vec;

use super::{Leveled, Piece, Pieces, Refined, Rule, Subdivision};
use crate::geometry::hull;
use crate::{Affine, Outline, Point, Rect, Result, Viewport, error};

/// A piece, and maps that replace it by smaller copies of itself.
///
/// ```
/// use fractal_core::{Affine, Triangle, substitution::Figure};
///
/// let corners = Triangle::UNIT.vertices.map(|corner| Affine::scale_about(0.5, corner));
/// let gasket = Figure::new(Triangle::UNIT, corners)?;
/// assert_eq!(gasket.pieces(4)?.len(), 81);
/// assert!((gasket.dimension() - 3_f64.log2()).abs() < 1e-12);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Figure<P> {
    pub(crate) rule: Rule,
    pub(crate) piece: P,
}

impl<P: Piece> Figure<P> {
    /// Returns the figure in which `maps` place the copies of `piece`, in drawing order.
    ///
    /// # Errors
    /// If there are no maps, one does not shrink, or a number is not finite.
    pub fn new(piece: P, maps: impl IntoIterator<Item = Affine>) -> Result<Self> {
        Self::from_rule(Rule::new(maps)?, piece)
    }

    /// Returns the figure in which each copy is replaced by one of several lists of maps, at
    /// random.
    ///
    /// The choice depends on `seed` and the copy's place alone, so the figure keeps its shape at
    /// every depth and zoom.
    ///
    /// # Errors
    /// If [`new`](Self::new) would refuse a list, or the lists differ in length.
    pub fn random(
        piece: P,
        variants: impl IntoIterator<Item: IntoIterator<Item = Affine>>,
        seed: u64,
    ) -> Result<Self> {
        Self::from_rule(Rule::random(variants, seed)?, piece)
    }

    pub(crate) fn from_rule(rule: Rule, piece: P) -> Result<Self> {
        let bounds =
            piece.outline(|outline| outline.checked().map(Outline::bounds))?.unwrap_or_default();
        bounds
            .corners()
            .into_iter()
            .try_for_each(|corner| super::rule::check_magnitude("the piece's reach", corner))?;
        Ok(Self { rule, piece })
    }

    /// Keeps each piece, before its copies, as a tree keeps its trunk.
    #[must_use]
    pub fn with_all_levels(mut self) -> Self {
        self.rule.keeps_levels = true;
        self
    }

    /// Starts from one copy of the piece for each map. These maps need not shrink.
    ///
    /// # Errors
    /// If there are no maps, or a number is not finite or is past 1e150.
    pub fn with_starts(self, starts: impl IntoIterator<Item = Affine>) -> Result<Self> {
        Ok(Self { rule: self.rule.with_starts(starts)?, ..self })
    }

    /// Returns the whole figure, transformed by `map`.
    ///
    /// # Errors
    /// If a number is not finite or past 1e150.
    pub fn transformed(&self, map: &Affine) -> Result<Self> {
        self.clone().with_starts(self.starts().iter().map(|&start| *map * start))
    }

    /// Returns a copy of the figure whose pieces know their level.
    pub fn leveled(&self) -> Figure<Leveled<P>> {
        Figure { rule: self.rule.clone(), piece: Leveled { piece: self.piece, level: 0 } }
    }

    /// Returns the pieces after `depth` substitutions.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn pieces(&self, depth: u32) -> Result<Pieces<P>> {
        Pieces::new(&self.rule, self.piece, depth)
    }

    /// Returns the pieces down to a size, in place of a depth.
    ///
    /// A figure that keeps all its levels yields those of at least `size`. Any other replaces its
    /// pieces until they are smaller. A piece's size is a segment's length, or else its longer side.
    ///
    /// # Errors
    /// If `size` is not above 0.
    pub fn down_to(&self, size: f64) -> Result<Refined<P>> {
        let own = self.piece.outline(|outline| match outline {
            Outline::Segment(segment) => segment.length(),
            _ => outline.bounds().unwrap_or_default().extent(),
        });
        let subdivision =
            Subdivision::down_to(&self.rule, own / error::positive("the least size", size)?);
        Ok(Refined::new(subdivision, self.piece))
    }

    /// Returns the pieces that can touch `view`, refined until they are about a pixel.
    ///
    /// The cost depends on the number of pixels, and not on the zoom. [`Refined::detail`] describes
    /// the two limits on the refinement.
    #[doc(alias = "zoom", alias = "cull")]
    pub fn visible(&self, view: &Viewport) -> Refined<P> {
        Refined::new(Subdivision::visible(&self.rule, self.corners(), view, false), self.piece)
    }

    /// The number of pieces at `depth`.
    ///
    /// # Errors
    /// If `depth` is past [`max_depth`](Self::max_depth).
    pub fn count(&self, depth: u32) -> Result<usize> {
        self.rule.count(depth)
    }

    /// The greatest depth at which the count fits `usize`.
    pub fn max_depth(&self) -> u32 {
        self.rule.max_depth()
    }

    /// The smallest rectangle that holds the figure at every depth, to about 1e-9 of its size.
    ///
    /// For a random figure it holds every choice that could have been made, so it has room to
    /// spare. [`Rect::around`] gives the bounds at one depth.
    pub fn bounds(&self) -> Rect {
        self.rule.bounds(self.corners())
    }

    /// Returns the similarity dimension: the D for which the maps' ratios give Σ rᴰ = 1.
    ///
    /// It is the limit's Hausdorff dimension where the copies do not overlap. For maps that
    /// stretch, it is Falconer's upper bound from the first level.
    #[doc(alias = "similarity_dimension", alias = "moran")]
    pub fn dimension(&self) -> f64 {
        self.rule.dimension()
    }

    /// The piece that is copied.
    pub fn piece(&self) -> P {
        self.piece
    }

    /// The maps that place the pieces of depth 0.
    pub fn starts(&self) -> &[Affine] {
        &self.rule.starts
    }

    /// The maps that place the copies, or `None` if they are chosen at random.
    pub fn maps(&self) -> Option<Vec<Affine>> {
        (!self.rule.is_random()).then(|| self.rule.copies.iter().map(|copy| copy.map).collect())
    }

    /// Returns whether each piece is kept beside its copies.
    pub fn has_all_levels(&self) -> bool {
        self.rule.keeps_levels
    }

    fn corners(&self) -> Vec<Point> {
        self.piece.outline(hull::corners)
    }
}
