//! The methods of `LSystem` that derive a word: its symbols, its drawings and its length.

use super::derivation::Derivation;
use super::rule::Template;
use super::system::checked;
use super::{LSystem, Marks, Marks3, Segments, Symbols};
use crate::{Error, Result};

impl LSystem {
    /// Returns the symbols of the word after `depth` steps of rewriting.
    ///
    /// This iterator and the turtle's give, as the lower bound of their `size_hint`, all the items
    /// that the rules make certain, up to `usize::MAX - 1`. `collect` reserves room for that many.
    ///
    /// # Errors
    /// If the depth is past [`MAX_DEPTH`](Self::MAX_DEPTH), or rules with contexts make a
    /// generation of over [`MAX_HELD`](Self::MAX_HELD) symbols, or 64 times that in all.
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias = "derive", alias = "expand", alias = "iterate")]
    pub fn symbols(&self, depth: u32) -> Result<Symbols> {
        Ok(Symbols::new(Derivation::new(self, checked(depth)?)?))
    }

    /// Returns the lines that the turtle draws after `depth` steps of rewriting.
    ///
    /// # Errors
    /// If [`symbols`](Self::symbols) would fail at this depth.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn segments(&self, depth: u32) -> Result<Segments> {
        Ok(Segments::new(Derivation::new(self, checked(depth)?)?))
    }

    /// Returns the turtle's lines at `depth` with their colours and widths, and its filled
    /// polygons.
    ///
    /// # Errors
    /// If [`symbols`](Self::symbols) would fail at this depth.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn marks(&self, depth: u32) -> Result<Marks> {
        Ok(Marks::new(Derivation::new(self, checked(depth)?)?))
    }

    /// Returns the lines and polygons that the turtle draws [in space](super#in-space) at `depth`.
    ///
    /// ```
    /// use fractal_core::lsystem::{LSystem, Mark3};
    /// use fractal_core::space::Point3;
    ///
    /// let last = LSystem::new("F+F^F")?.marks_3d(0)?.last();
    /// assert!(matches!(last, Some(Mark3::Line { segment, .. }) if segment.end == Point3::new(1.0, 1.0, 1.0)));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`symbols`](Self::symbols) would fail at this depth.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn marks_3d(&self, depth: u32) -> Result<Marks3> {
        Ok(Marks3::new(Derivation::new(self, checked(depth)?)?))
    }

    /// Returns the number of symbols in the word after `depth` steps of rewriting.
    ///
    /// It is computed from the rules, without the word. Only where they have weights, conditions or
    /// contexts must the symbols be counted.
    ///
    /// ```
    /// assert_eq!(fractal_core::lsystem::algae().count(100)?, 927_372_692_193_078_999_176);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`symbols`](Self::symbols) would fail at this depth; or if the number is past `u128`, or
    /// must be counted and is past [`MAX_IDLE`](Self::MAX_IDLE).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn count(&self, depth: u32) -> Result<u128> {
        let too_long = |limit: u128| {
            Error::past_limit("the word's length", limit).with_advice("lower the depth")
        };
        if (0..self.rules.len()).any(|k| !self.rules[k].is_empty() && self.only_rule(k).is_none()) {
            let counted = self.symbols(depth)?.bounded_count();
            return counted.map(u128::from).ok_or_else(|| too_long(Self::MAX_IDLE.into()));
        }
        let total = |word: &[Template], lengths: &[Option<u128>]| {
            word.iter().try_fold(0_u128, |sum, t| sum.checked_add(lengths[usize::from(t.kind)]?))
        };
        let mut lengths = alloc::vec![Some(1); self.rules.len()];
        for _ in 0..checked(depth)? {
            let grown = |k| self.only_rule(k).map_or(Some(1), |r| total(&r.successor, &lengths));
            lengths = (0..self.rules.len()).map(grown).collect();
        }
        total(&self.axiom, &lengths).ok_or_else(|| too_long(u128::MAX))
    }
}
