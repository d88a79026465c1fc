//! What the turtle draws in space.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::forecast::{self, Forecast};
use super::polygons::Polygons;
use super::shortcuts::reaching;
use super::turtle::{Gear, pen};
use super::turtle3::Turtle3;
use super::word::Walk;
use super::{Action, LSystem};
use crate::space::{Outline3, Point3, Segment3, Shape3};
use crate::{Paint, Palette};

/// A line or a polygon in space, with the number of its colour.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark3 {
    /// A line.
    Line {
        /// Where it runs.
        segment: Segment3,
        /// The number of its colour.
        color: u8,
        /// Its width, which is 1 unless the word changes it.
        width: f64,
    },
    /// A filled polygon.
    Polygon {
        /// Its corners.
        vertices: Vec<Point3>,
        /// The number of its colour.
        color: u8,
    },
}

impl Mark3 {
    /// Pairs it with its paint, ready for a camera or to be thickened. A width of 1 becomes so
    /// many `pixels`.
    pub fn painted(self, palette: &Palette, pixels: f64) -> (Self, Paint) {
        let paint = match self {
            Self::Line { color, width, .. } => pen(palette.get(color.into()), width, pixels).into(),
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
    walk: Walk,
    turtle: Turtle3,
    polygons: Polygons<Point3>,
    /// For each kind of symbol, whether it or anything that it grows into acts.
    acts: Arc<[bool]>,
    forecast: Arc<Forecast>,
    is_reported: bool,
}

impl Marks3 {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(mut walk: Walk) -> Self {
        let turtle = Turtle3::new(&walk.system);
        let moves = turtle.actions.iter().zip(&turtle.swivels);
        let acts = reaching(
            &walk.system,
            moves.map(|(action, swivel)| action.is_some() || swivel.is_some()),
        );
        let draws = turtle.actions.iter().map(|action| action.is_some_and(Action::leaves_a_mark));
        let marks = reaching(&walk.system, draws);
        if !walk.roots.iter().any(|root| marks[usize::from(root.symbol.kind)]) {
            walk.finish();
        }
        let forecast = forecast::of_lines(&walk, &turtle.actions, &|kind, _| !acts[kind]).into();
        Self {
            walk,
            turtle,
            polygons: Polygons::default(),
            acts: acts.into(),
            forecast,
            is_reported: false,
        }
    }

    /// Whether it ended early, as [`Marks::has_stalled`](super::Marks::has_stalled). Its last line is then NaN.
    pub fn has_stalled(&self) -> bool {
        self.walk.has_stalled()
    }

    fn line(&self, segment: Segment3) -> Mark3 {
        let Gear { color, width, .. } = self.turtle.state.gear;
        Mark3::Line { segment, color, width }
    }
}

impl Iterator for Marks3 {
    type Item = Mark3;

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<Mark3> {
        while let Some((node, _)) = self.walk.next() {
            let kind = usize::from(node.symbol.kind);
            if self.acts[kind] && self.walk.enter(&node) {
                continue;
            }
            let line = self.turtle.act(&node.symbol);
            let Some(action) = self.turtle.actions[kind] else { continue };
            if action == Action::Cut {
                self.walk.cut();
            }
            let polygon = self.polygons.trace(action, self.turtle.state.position);
            if self.polygons.is_overfull() {
                self.walk.idle = LSystem::MAX_IDLE;
            }
            let color = self.turtle.state.gear.color;
            let polygon = polygon.map(|vertices| Mark3::Polygon { vertices, color });
            if let Some(mark) = polygon.or(line.map(|segment| self.line(segment))) {
                self.walk.wake();
                return Some(mark);
            }
        }
        // Whatever takes this refuses it, and so nothing is cut short unnoticed.
        let is_cut = self.has_stalled() && !core::mem::replace(&mut self.is_reported, true);
        let nowhere = Point3::from([f64::NAN; 3]);
        is_cut.then(|| self.line(Segment3::new(nowhere, nowhere)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.forecast.size_hint(&self.walk, 0)
    }
}

impl FusedIterator for Marks3 {}
