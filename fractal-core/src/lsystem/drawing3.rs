//! The iterator over what the turtle draws in space.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::cache::can_derive;
use super::derivation::Derivation;
use super::polygons::Polygons;
use super::size_hint::{self, YieldTable};
use super::turtle::{Attributes, stroke};
use super::turtle3::Turtle3;
use super::{Action, LSystem};
use crate::space::{Outline3, Point3, Segment3, Shape3};
use crate::sync::Arc;
use crate::{Paint, Palette};

/// A line or a polygon in space, with the number of its colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark3 {
    /// A line.
    Line {
        /// The line's two ends.
        segment: Segment3,
        /// The line's colour, as an index into a palette.
        color: u8,
        /// The line's width, which is 1 unless the word changes it.
        width: f64,
    },
    /// A filled polygon.
    Polygon {
        /// The polygon's corners.
        vertices: Vec<Point3>,
        /// The polygon's colour, as an index into a palette.
        color: u8,
    },
}

impl Mark3 {
    /// Pairs the mark with its paint, ready for a camera or to be thickened. A line of width 1 is
    /// drawn `pixels` wide.
    pub fn painted(self, palette: &Palette, pixels: f64) -> (Self, Paint) {
        let paint = match self {
            Self::Line { color, width, .. } => {
                stroke(palette.get(color.into()), width, pixels).into()
            }
            Self::Polygon { color, .. } => palette.get(color.into()).into(),
        };
        (self, paint)
    }
}

impl Shape3 for Mark3 {
    fn outline<R>(&self, visit: impl FnOnce(Outline3<'_>) -> R) -> R {
        visit(match self {
            Self::Line { segment, .. } => Outline3::Segment(*segment),
            Self::Polygon { vertices, .. } => Outline3::Polygon(vertices),
        })
    }
}

/// The lines and polygons of an L-system in space, in drawing order. It takes O(depth) memory, and
/// holds the polygons that are open.
#[derive(Clone, Debug)]
pub struct Marks3 {
    derivation: Derivation,
    turtle: Turtle3,
    polygons: Polygons<Point3>,
    /// For each kind of symbol, whether it or any symbol that it can derive has an action or
    /// rotates.
    has_effect: Arc<[bool]>,
    yields: Arc<YieldTable>,
    is_stall_reported: bool,
}

impl Marks3 {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut derivation: Derivation) -> Self {
        let turtle = Turtle3::new(&derivation.system);
        let has_effect = turtle.effects(&derivation.system);
        let draws = turtle.actions.iter().map(|action| action.is_some_and(Action::leaves_a_mark));
        let can_draw = can_derive(&derivation.system, draws);
        if !derivation.roots.iter().any(|root| can_draw[usize::from(root.symbol.kind)]) {
            derivation.finish();
        }
        let yields =
            size_hint::of_lines(&derivation, &turtle.actions, &|kind, _| !has_effect[kind]).into();
        Self {
            derivation,
            turtle,
            polygons: Polygons::default(),
            has_effect: has_effect.into(),
            yields,
            is_stall_reported: false,
        }
    }

    /// Returns whether the iterator ended early, as
    /// [`Marks::has_stalled`](super::Marks::has_stalled) does. Its last line is then NaN.
    pub fn has_stalled(&self) -> bool {
        self.derivation.has_stalled()
    }

    fn line(&self, segment: Segment3) -> Mark3 {
        let Attributes { color, width, .. } = self.turtle.state.attributes;
        Mark3::Line { segment, color, width }
    }
}

impl Iterator for Marks3 {
    type Item = Mark3;

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<Mark3> {
        while let Some((node, _)) = self.derivation.next() {
            let kind = usize::from(node.symbol.kind);
            if self.has_effect[kind] && self.derivation.expand(&node) {
                continue;
            }
            let line = self.turtle.act(&node.symbol);
            let Some(action) = self.turtle.actions[kind] else { continue };
            if action == Action::Cut {
                self.derivation.cut();
            }
            let polygon = self.polygons.trace(action, self.turtle.state.position);
            if self.polygons.is_overfull() {
                self.derivation.idle = LSystem::MAX_IDLE;
            }
            let color = self.turtle.state.attributes.color;
            let polygon = polygon.map(|vertices| Mark3::Polygon { vertices, color });
            if let Some(mark) = polygon.or(line.map(|segment| self.line(segment))) {
                self.derivation.reset_idle();
                return Some(mark);
            }
        }
        // Whatever takes a NaN line refuses it, so no drawing is cut short unnoticed.
        let reports_stall =
            self.has_stalled() && !core::mem::replace(&mut self.is_stall_reported, true);
        let nowhere = Point3::from([f64::NAN; 3]);
        reports_stall.then(|| self.line(Segment3::new(nowhere, nowhere)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.yields.size_hint(&self.derivation, 0)
    }
}

impl FusedIterator for Marks3 {}
