//! A substitution rule without its piece: the maps, and the count, hull and dimension that they
//! give.

use alloc::vec::Vec;
use rand::Rng;

use super::MAX_DEPTH;
use crate::geometry::hull;
use crate::sync::Arc;
use crate::{Affine, Error, Point, Rect, Result, Seeded, error, random};

/// The contraction ratio from which a map is refused. A limit by choice, so that a ratio that is 1
/// but for rounding does not pass.
const MAX_RATIO: f64 = 1.0 - 1e-12;
/// The largest coordinate of a piece or of a map's shift. A limit by choice.
const MAX_COORDINATE: f64 = 1e100;
/// The largest scale or shift of a starting map. A limit by choice: its product with
/// `MAX_COORDINATE / (1 - MAX_RATIO)`, the size of the largest attractor, is still finite.
const MAX_START: f64 = 1e150;
/// The halvings in the search for the dimension. Derived: more than the 53 bits of an `f64`.
const BISECTIONS: u32 = 60;
/// The precision of the hull behind the bounds, as a share of its size. Derived: a tenth of the 1e-9
/// that `bounds` promises.
const BOUNDS_PRECISION: f64 = 1e-10;
/// The finest precision of a random rule's hull, which has room to spare anyway. A limit by choice.
const RANDOM_PRECISION: f64 = 1e-3;

/// The map and the direction of one copy.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Placement {
    pub(crate) map: Affine,
    /// Whether the copy's pieces are drawn in reverse order.
    pub(crate) reversed: bool,
}

impl From<Affine> for Placement {
    fn from(map: Affine) -> Self {
        Self { map, reversed: false }
    }
}

/// A node of the tree of copies, with the product of all the maps from its root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) map: Affine,
    pub(crate) reversed: bool,
    /// The hash of the node's address, which picks the variant that replaces the node.
    key: u64,
}

/// The maps that replace a piece by its copies, and those that place the first pieces.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rule {
    /// `arity` copies for each variant. A rule with several variants is random.
    pub(crate) copies: Arc<[Placement]>,
    /// The number of copies that replace one piece.
    pub(crate) arity: usize,
    /// The maps that place the pieces of depth 0.
    pub(crate) starts: Arc<[Affine]>,
    /// Whether a piece stays beside its copies, as a trunk does.
    pub(crate) keeps_levels: bool,
    /// The key from which the roots' keys are hashed. Only a random rule's nodes use theirs.
    pub(crate) key: u64,
}

impl Rule {
    pub(crate) fn new(copies: impl IntoIterator<Item: Into<Placement>>) -> Result<Self> {
        Self::random([copies], 0)
    }

    pub(crate) fn random(
        variants: impl IntoIterator<Item: IntoIterator<Item: Into<Placement>>>,
        seed: u64,
    ) -> Result<Self> {
        let mut lists: Vec<Vec<Placement>> = Vec::new();
        for variant in error::listed(variants)? {
            lists.push(error::listed(variant.into_iter().map(Into::into))?.collect());
        }
        Self::of_variants(&lists, seed)
    }

    fn of_variants(variants: &[Vec<Placement>], seed: u64) -> Result<Self> {
        let arity = variants.first().map_or(0, Vec::len);
        if let Some(mismatch) = variants.iter().find(|variant| variant.len() != arity) {
            return Err(Error::invalid(
                "a variant's number of maps",
                mismatch.len(),
                "the same as that of the first variant",
            ));
        }
        let copies = variants.concat();
        let arity = error::at_least("maps", arity, 1)?;
        for (index, copy) in copies.iter().enumerate() {
            let ratio = copy.map.checked()?.ratio();
            check_magnitude("a map's shift", copy.map.shift())?;
            if ratio >= MAX_RATIO {
                return Err(Error::DoesNotShrink { index: index % arity, ratio });
            }
        }
        let key = if copies.len() > arity { Seeded::new(seed).next_u64() } else { 0 };
        let starts = [Affine::IDENTITY].into();
        Ok(Self { copies: copies.into(), arity, starts, keeps_levels: false, key })
    }

    pub(crate) fn with_starts(self, starts: impl IntoIterator<Item = Affine>) -> Result<Self> {
        self.starting_at(error::listed(starts)?.as_slice())
    }

    fn starting_at(self, starts: &[Affine]) -> Result<Self> {
        error::at_least("starting places", starts.len(), 1)?;
        for start in starts {
            let size = start.checked()?.ratio().max(start.shift().magnitude());
            error::require("the figure's size", size, size <= MAX_START, "at most 1e150")?;
        }
        Ok(Self { starts: starts.into(), ..self })
    }

    pub(crate) fn is_random(&self) -> bool {
        self.copies.len() > self.arity
    }

    pub(crate) fn root(&self, index: usize) -> Node {
        let key = random::child_key(self.key, index as u64);
        Node { map: self.starts[index], reversed: false, key }
    }

    /// Returns the child of `parent` that comes `index`-th in drawing order.
    #[inline]
    pub(crate) fn child(&self, parent: &Node, index: usize) -> Node {
        debug_assert!(index < self.arity);
        let mut index = if parent.reversed { self.arity - 1 - index } else { index };
        let mut key = 0;
        if self.is_random() {
            key = random::child_key(parent.key, index as u64);
            index += self.arity * random::below(parent.key, self.copies.len() / self.arity);
        }
        let copy = &self.copies[index];
        Node { map: parent.map * copy.map, reversed: parent.reversed != copy.reversed, key }
    }

    pub(crate) fn max_depth(&self) -> u32 {
        deepest(self.starts.len(), self.arity, self.keeps_levels)
    }

    /// Returns the number of pieces at `depth`.
    pub(crate) fn count(&self, depth: u32) -> Result<usize> {
        count(self.starts.len(), self.arity, self.keeps_levels, depth)
            .ok_or_else(|| Error::too_large("the depth", depth, self.max_depth()))
    }

    /// Solves Moran's equation by bisection, averaged over the variants.
    ///
    /// Falconer's singular value function stands in place of rˢ, so that maps may stretch. For
    /// singular values α₁ ≥ α₂ it is α₁ˢ up to s = 1, α₁α₂ˢ⁻¹ up to s = 2, and (α₁α₂)^(s/2) beyond.
    pub(crate) fn dimension(&self) -> f64 {
        let singular_value_function = |map: &Affine, s: f64| {
            let ratio = map.ratio();
            let area = map.determinant().abs();
            if s <= 1.0 || ratio == 0.0 {
                libm::pow(ratio, s)
            } else if s <= 2.0 {
                ratio * libm::pow(area / ratio, s - 1.0)
            } else {
                libm::pow(area, s / 2.0)
            }
        };
        let variants = (self.copies.len() / self.arity) as f64;
        let too_low = |s| {
            self.copies.iter().map(|copy| singular_value_function(&copy.map, s)).sum::<f64>()
                > variants
        };
        let (mut low, mut high) = (0.0, 2.0);
        while too_low(high) {
            high *= 2.0;
        }
        for _ in 0..BISECTIONS {
            let middle = (low + high) / 2.0;
            if too_low(middle) { low = middle } else { high = middle }
        }
        if self.arity == 1 { 0.0 } else { high }
    }

    /// Returns a convex polygon round a piece with these corners and its copies at all depths, and
    /// a bound on how far they may stick out of it.
    pub(crate) fn hull(&self, mut corners: Vec<Point>, precision: f64) -> (Vec<Point>, f64) {
        let maps: Vec<Affine> = self.copies.iter().map(|copy| copy.map).collect();
        let slack = 1.0 - maps.iter().map(Affine::ratio).fold(0.0, f64::max);
        // The fixed points belong to the attractor, and are often its extreme points.
        corners.extend(maps.iter().filter_map(Affine::fixed_point));
        let precision = if self.is_random() { precision.max(RANDOM_PRECISION) } else { precision };
        if let Some(hull) = hull::closure(corners.clone(), &maps, precision) {
            let size = Rect::of(&hull).unwrap_or_default().extent();
            // The last growth is magnified by the series 1 + r + r² + …, and 4 is a margin by choice.
            return (hull, 4.0 * precision * size / slack);
        }
        // The hull converges too slowly for maps that barely shrink. But each map f keeps a disc
        // about c inside itself if its radius is at least |f(c) − c| / (1 − r).
        let center = Rect::of(&corners).unwrap_or_default().center();
        let invariant_radii = maps.iter().map(|&map| center.distance(map * center) / slack);
        let corner_radii = corners.iter().map(|&corner| center.distance(corner));
        let radius = invariant_radii.chain(corner_radii).fold(0.0, f64::max);
        (Rect::new(center, center).inflated(radius).corners().into(), 0.0)
    }

    pub(crate) fn bounds(&self, corners: Vec<Point>) -> Rect {
        let (hull, _) = self.hull(corners, BOUNDS_PRECISION);
        let placed = self.starts.iter().flat_map(|&start| hull.iter().map(move |&p| start * p));
        Rect::of(&placed.collect::<Vec<_>>()).unwrap_or_default()
    }
}

/// Checks that a point is so near the origin that no copy of it can overflow.
pub(super) fn check_magnitude(name: &'static str, point: Point) -> Result<()> {
    error::require(name, point.magnitude(), point.magnitude() <= MAX_COORDINATE, "at most 1e100")
        .map(drop)
}

/// Returns the number of pieces at `depth`, if that fits `usize`.
const fn count(starts: usize, arity: usize, keeps_levels: bool, depth: u32) -> Option<usize> {
    let mut count = 1_u128;
    let mut level = 0;
    while level < depth && level <= MAX_DEPTH && count <= usize::MAX as u128 {
        count = count * arity as u128 + keeps_levels as u128;
        level += 1;
    }
    let count = count.saturating_mul(starts as u128);
    if depth <= MAX_DEPTH && count <= usize::MAX as u128 { Some(count as usize) } else { None }
}

/// Returns the greatest depth at which the number of pieces fits `usize`.
pub(crate) const fn deepest(starts: usize, arity: usize, keeps_levels: bool) -> u32 {
    let mut depth = if arity == 1 { MAX_DEPTH } else { usize::BITS };
    while count(starts, arity, keeps_levels, depth).is_none() {
        depth -= 1;
    }
    depth
}
