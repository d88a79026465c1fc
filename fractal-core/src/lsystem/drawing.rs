//! The iterators of what the turtle draws.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::forecast::{self, Forecast};
use super::polygons::Polygons;
use super::shortcuts::Shortcuts;
use super::turtle::{Gear, Turtle, pen};
use super::word::Walk;
use super::{Action, LSystem};
use crate::{Outline, Paint, Palette, Point, Segment, Shape, Transform};

/// The turtle on its way through a word.
#[derive(Clone, Debug)]
struct Journey {
    walk: Walk,
    turtle: Turtle,
    shortcuts: Arc<Shortcuts>,
    forecast: Arc<Forecast>,
    /// The lines of the last step.
    lines: Vec<Segment>,
    is_reported: bool,
}

impl Journey {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(mut walk: Walk, styled: bool) -> Self {
        let turtle = Turtle::new(&walk.system, styled);
        let shortcuts = Arc::new(Shortcuts::new(&walk.system, turtle.clone(), walk.depth));
        if !walk.roots.iter().any(|root| shortcuts.marks[usize::from(root.symbol.kind)]) {
            walk.finish();
        }
        let is_skipped = |kind: usize, steps| {
            !shortcuts.acts[kind] || shortcuts.get(kind as u16, steps).is_some()
        };
        let forecast = Arc::new(forecast::of_lines(&walk, &turtle.actions, &is_skipped));
        Self { walk, turtle, shortcuts, forecast, lines: Vec::new(), is_reported: false }
    }

    /// The size hint of an iterator that has `spent` so many of the last step's lines.
    fn size_hint(&self, spent: usize) -> (usize, Option<usize>) {
        self.forecast.size_hint(&self.walk, self.lines.len().saturating_sub(spent))
    }

    /// Takes a shortcut if it `may`, or else acts on one symbol and gives its action.
    #[inline]
    fn step(&mut self, may: bool) -> Option<Option<Action>> {
        self.lines.clear();
        let Some((node, steps)) = self.walk.next() else {
            // Whatever draws this refuses it, and so no picture is cut short unnoticed.
            let is_cut =
                self.walk.has_stalled() && !core::mem::replace(&mut self.is_reported, true);
            let nowhere = Point::new(f64::NAN, f64::NAN);
            self.lines.extend(is_cut.then_some(Segment::new(nowhere, nowhere)));
            return is_cut.then_some(None);
        };
        let kind = node.symbol.kind;
        if let Some(shortcut) = self.shortcuts.get(kind, steps).filter(|_| may) {
            let map = self.turtle.leap(&shortcut.end);
            let lines = &self.shortcuts.lines[shortcut.lines.clone()];
            self.lines.extend(lines.iter().map(|line| line.transformed(&map)));
        } else if !(self.shortcuts.acts[usize::from(kind)] && self.walk.enter(&node)) {
            self.lines.extend(self.turtle.act(&node.symbol));
            let action = self.turtle.action(&node.symbol);
            if action == Some(Action::Cut) {
                self.walk.cut();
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
    spent: usize,
    journey: Box<Journey>,
}

impl Segments {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(walk: Walk) -> Self {
        Self { spent: 0, journey: Box::new(Journey::new(walk, false)) }
    }

    /// Whether it ended early, after [`LSystem::MAX_IDLE`] symbols in a row that drew nothing and
    /// could not be passed over at once. Its last line is then NaN, which no surface draws.
    pub fn has_stalled(&self) -> bool {
        self.journey.walk.has_stalled()
    }

    /// The C ABI tells the compiler that this cannot unwind. Otherwise it keeps the variables of
    /// the caller's loop in memory.
    #[inline(never)]
    extern "C" fn refill(journey: &mut Journey) {
        while journey.step(true).is_some() {
            if !journey.lines.is_empty() {
                journey.walk.wake();
                return;
            }
        }
    }
}

impl Iterator for Segments {
    type Item = Segment;

    #[inline]
    fn next(&mut self) -> Option<Segment> {
        if self.spent >= self.journey.lines.len() {
            crate::indexed::rarely();
            Self::refill(&mut self.journey);
            self.spent = 0;
        }
        self.spent += 1;
        self.journey.lines.get(self.spent - 1).copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.journey.size_hint(self.spent)
    }
}

impl FusedIterator for Segments {}

/// A line or a polygon, with the number of its colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// A line.
    Line {
        /// Where it runs.
        segment: Segment,
        /// The number of its colour.
        color: u8,
        /// Its width, which is 1 unless the word changes it.
        width: f64,
    },
    /// A filled polygon.
    Polygon {
        /// Its corners.
        vertices: Vec<Point>,
        /// The number of its colour.
        color: u8,
    },
}

impl Mark {
    /// Pairs it with its paint, ready to draw. A width of 1 becomes so many `pixels`.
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
            Self::Line { color, width, .. } => pen(palette.get(color.into()), width, pixels).into(),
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

/// The lines and polygons of an L-system, in drawing order. It holds the polygons that are open.
#[derive(Clone, Debug)]
pub struct Marks {
    spent: usize,
    journey: Journey,
    polygons: Polygons<Point>,
}

impl Marks {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(walk: Walk) -> Self {
        Self { spent: 0, journey: Journey::new(walk, true), polygons: Polygons::default() }
    }

    /// Whether it ended early: as [`Segments::has_stalled`], or because open polygons had over
    /// [`LSystem::MAX_HELD`] corners.
    pub fn has_stalled(&self) -> bool {
        self.journey.walk.has_stalled()
    }

    /// Notes what an action does to the open polygons, and gives the one that it closes.
    fn trace(&mut self, action: Action) -> Option<Vec<Point>> {
        let closed = self.polygons.trace(action, self.journey.turtle.state.position);
        if self.polygons.is_overfull() {
            self.journey.walk.idle = LSystem::MAX_IDLE;
            self.journey.lines.clear();
        }
        closed
    }
}

impl Iterator for Marks {
    type Item = Mark;

    fn next(&mut self) -> Option<Mark> {
        let mut polygon = None;
        while polygon.is_none() && self.spent >= self.journey.lines.len() {
            self.spent = 0;
            let action = self.journey.step(self.polygons.is_empty())?;
            polygon = action.and_then(|action| self.trace(action));
        }
        self.journey.walk.wake();
        let Gear { color, width, .. } = self.journey.turtle.state.gear;
        Some(polygon.map(|vertices| Mark::Polygon { vertices, color }).unwrap_or_else(|| {
            self.spent += 1;
            Mark::Line { segment: self.journey.lines[self.spent - 1], color, width }
        }))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.journey.size_hint(self.spent)
    }
}

impl FusedIterator for Marks {}
