//! The iterators over what the turtle draws in the plane.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::cache::ExpansionCache;
use super::derivation::Derivation;
use super::polygons::Polygons;
use super::size_hint::{self, YieldTable};
use super::turtle::{Attributes, Turtle, stroke};
use super::{Action, LSystem};
use crate::sync::Arc;
use crate::{Affine, Outline, Paint, Palette, Point, Segment, Shape, Transform};

/// The turtle interpretation of a derivation, one symbol or cached expansion at a time.
#[derive(Clone, Debug)]
struct Interpreter {
    derivation: Derivation,
    turtle: Turtle,
    cache: Arc<ExpansionCache>,
    yields: Arc<YieldTable>,
    /// The lines of the last step.
    lines: Vec<Segment>,
    /// Whether the NaN line that reports a stall has been made.
    is_stall_reported: bool,
}

impl Interpreter {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(mut derivation: Derivation, styled: bool) -> Self {
        let turtle = Turtle::new(&derivation.system, styled);
        let cache =
            Arc::new(ExpansionCache::new(&derivation.system, turtle.clone(), derivation.depth));
        if !derivation.roots.iter().any(|root| cache.can_draw[usize::from(root.symbol.kind)]) {
            derivation.finish();
        }
        let is_skipped =
            |kind: usize, steps| !cache.has_effect[kind] || cache.get(kind as u16, steps).is_some();
        let yields = Arc::new(size_hint::of_lines(&derivation, &turtle.actions, &is_skipped));
        Self { derivation, turtle, cache, yields, lines: Vec::new(), is_stall_reported: false }
    }

    /// Returns the size hint of an iterator that has yielded `consumed` of the last step's lines.
    fn size_hint(&self, consumed: usize) -> (usize, Option<usize>) {
        self.yields.size_hint(&self.derivation, self.lines.len().saturating_sub(consumed))
    }

    /// Visits one node: replays its cached expansion, expands it, or acts on it as a leaf. Returns
    /// the action of a leaf, or the outer `None` at the end of the word.
    #[inline]
    fn step(&mut self, use_cache: bool) -> Option<Option<Action>> {
        self.lines.clear();
        let Some((node, steps)) = self.derivation.next() else {
            // Every surface refuses a NaN line, so no picture is cut short unnoticed.
            let reports_stall = self.derivation.has_stalled()
                && !core::mem::replace(&mut self.is_stall_reported, true);
            let nowhere = Point::new(f64::NAN, f64::NAN);
            self.lines.extend(reports_stall.then_some(Segment::new(nowhere, nowhere)));
            return reports_stall.then_some(None);
        };
        let kind = node.symbol.kind;
        if let Some(expansion) = self.cache.get(kind, steps).filter(|_| use_cache) {
            let map = self.turtle.replay(&expansion.end);
            let lines = &self.cache.lines[expansion.lines.clone()];
            self.lines.extend(lines.iter().map(|line| line.transformed(&map)));
        } else if !(self.cache.has_effect[usize::from(kind)] && self.derivation.expand(&node)) {
            self.lines.extend(self.turtle.act(&node.symbol));
            let action = self.turtle.action(&node.symbol);
            if action == Some(Action::Cut) {
                self.derivation.cut();
            }
            return Some(action);
        }
        Some(None)
    }
}

/// The lines of an L-system, in drawing order and O(depth) memory.
///
/// A parameter that is not finite makes all later lines of its branch NaN.
#[derive(Clone, Debug)]
pub struct Segments {
    consumed: usize,
    interpreter: Box<Interpreter>,
}

impl Segments {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(derivation: Derivation) -> Self {
        Self { consumed: 0, interpreter: Box::new(Interpreter::new(derivation, false)) }
    }

    /// Returns whether the iterator ended early, after [`LSystem::MAX_IDLE`] symbols in a row that
    /// drew nothing and could not be skipped at once. Its last line is then NaN, which no surface
    /// draws.
    pub fn has_stalled(&self) -> bool {
        self.interpreter.derivation.has_stalled()
    }

    /// Steps until the buffer has lines in it, or the word ends.
    ///
    /// The C ABI tells the compiler that this cannot unwind. Otherwise it keeps the variables of
    /// the caller's loop in memory.
    #[inline(never)]
    extern "C" fn refill(interpreter: &mut Interpreter) {
        while interpreter.step(true).is_some() {
            if !interpreter.lines.is_empty() {
                interpreter.derivation.reset_idle();
                return;
            }
        }
    }
}

impl Iterator for Segments {
    type Item = Segment;

    #[inline]
    fn next(&mut self) -> Option<Segment> {
        if self.consumed >= self.interpreter.lines.len() {
            crate::indexed::cold_path();
            Self::refill(&mut self.interpreter);
            self.consumed = 0;
        }
        self.consumed += 1;
        self.interpreter.lines.get(self.consumed - 1).copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.interpreter.size_hint(self.consumed)
    }
}

impl FusedIterator for Segments {}

/// A line or a polygon, with the number of its colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// A line.
    Line {
        /// The line's two ends.
        segment: Segment,
        /// The line's colour, as an index into a palette.
        color: u8,
        /// The line's width, which is 1 unless the word changes it.
        width: f64,
    },
    /// A filled polygon.
    Polygon {
        /// The polygon's corners.
        vertices: Vec<Point>,
        /// The polygon's colour, as an index into a palette.
        color: u8,
    },
}

impl Mark {
    /// Pairs the mark with its paint, ready to draw. A line of width 1 is drawn `pixels` wide.
    ///
    /// ```
    /// use fractal_core::{Color, Palette, lsystem::LSystem};
    ///
    /// let palette = Palette::new([Color::BLACK, Color::WHITE])?;
    /// let marks = LSystem::new("F'F")?.marks(0)?.map(|mark| mark.painted(&palette, 2.0));
    /// assert!(marks.map(|(_, paint)| paint.color()).eq([Color::BLACK, Color::WHITE]));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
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

impl Shape for Mark {
    fn outline<R>(&self, visit: impl FnOnce(Outline<'_>) -> R) -> R {
        visit(match self {
            Self::Line { segment, .. } => Outline::Segment(*segment),
            Self::Polygon { vertices, .. } => Outline::Polygon(vertices),
        })
    }
}

/// A line keeps its width, which is that of a pen.
impl Transform for Mark {
    #[inline]
    fn transformed(&self, map: &Affine) -> Self {
        match *self {
            Self::Line { segment, color, width } => {
                Self::Line { segment: segment.transformed(map), color, width }
            }
            Self::Polygon { ref vertices, color } => {
                Self::Polygon { vertices: vertices.transformed(map), color }
            }
        }
    }
}

/// The lines and polygons of an L-system, in drawing order. It holds the polygons that are open.
#[derive(Clone, Debug)]
pub struct Marks {
    consumed: usize,
    interpreter: Interpreter,
    polygons: Polygons<Point>,
}

impl Marks {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(derivation: Derivation) -> Self {
        Self {
            consumed: 0,
            interpreter: Interpreter::new(derivation, true),
            polygons: Polygons::default(),
        }
    }

    /// Returns whether the iterator ended early: as for [`Segments::has_stalled`], or because open
    /// polygons had over [`LSystem::MAX_HELD`] corners.
    pub fn has_stalled(&self) -> bool {
        self.interpreter.derivation.has_stalled()
    }

    /// Applies an action to the open polygons, and returns the one that it closes.
    fn trace(&mut self, action: Action) -> Option<Vec<Point>> {
        let closed = self.polygons.trace(action, self.interpreter.turtle.state.position);
        if self.polygons.is_overfull() {
            self.interpreter.derivation.idle = LSystem::MAX_IDLE;
            self.interpreter.lines.clear();
        }
        closed
    }
}

impl Iterator for Marks {
    type Item = Mark;

    fn next(&mut self) -> Option<Mark> {
        let mut polygon = None;
        while polygon.is_none() && self.consumed >= self.interpreter.lines.len() {
            self.consumed = 0;
            let action = self.interpreter.step(self.polygons.is_empty())?;
            polygon = action.and_then(|action| self.trace(action));
        }
        self.interpreter.derivation.reset_idle();
        let Attributes { color, width, .. } = self.interpreter.turtle.state.attributes;
        Some(polygon.map(|vertices| Mark::Polygon { vertices, color }).unwrap_or_else(|| {
            self.consumed += 1;
            Mark::Line { segment: self.interpreter.lines[self.consumed - 1], color, width }
        }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.interpreter.size_hint(self.consumed)
    }
}

impl FusedIterator for Marks {}
