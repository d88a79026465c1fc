//! The turtle.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use super::{Action, LSystem, Symbol};
use crate::{Affine, Color, Point, Segment, Stroke};

/// Headings are whole numbers, so turns never drift. With this many in a degree, angles of up to
/// nine decimals are exact, and so is 360/n for most small n.
const DEGREE: u64 = 1_000_000_000 * 7 * 11 * 13 * 17;
const TURN: u64 = 360 * DEGREE;
/// What [`Action::Width`] multiplies the width by.
const THINNING: f64 = 0.7;

/// The part of a turtle's state that is the same in the plane and in space.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gear {
    pub(super) step: f64,
    pub(super) is_mirrored: bool,
    pub(super) color: u8,
    pub(super) width: f64,
}

impl Gear {
    pub(super) const START: Self = Self { step: 1.0, is_mirrored: false, color: 0, width: 1.0 };

    /// Does its part of an action, for a symbol with this first parameter and this usual scale.
    #[inline]
    pub(super) fn adjust(&mut self, action: Action, amount: Option<f64>, scale: f64) {
        if amount.is_some_and(|amount| !amount.is_finite()) {
            // Whatever draws the next line will then report it.
            self.step = f64::NAN;
        }
        match action {
            Action::Mirror => self.is_mirrored ^= true,
            Action::Scale => self.step *= amount.unwrap_or(scale),
            Action::Width => self.width = amount.unwrap_or(self.width * THINNING),
            Action::NextColor => self.color = self.color.wrapping_add(amount.map_or(1, byte)),
            Action::Color => self.color = amount.map_or(self.color, byte),
            _ => {}
        }
    }
}

/// The pen of a line, if a width of 1 is so many pixels. One with no width is still a hair.
pub(super) fn pen(color: Color, width: f64, pixels: f64) -> Stroke {
    const HAIR: f64 = 1e-3;
    Stroke::new(color, if width <= 0.0 { HAIR } else { width } * pixels)
}

/// All that a `[` saves.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) position: Point,
    headings: [u64; 2],
    pub(super) gear: Gear,
}

impl State {
    pub(super) const START: Self =
        Self { position: Point::ORIGIN, headings: [0; 2], gear: Gear::START };

    #[inline]
    fn turn(&mut self, heading: usize, angle: u64, right: bool) {
        let sum = self.headings[heading] + if right { TURN - angle } else { angle };
        self.headings[heading] = if sum >= TURN { sum - TURN } else { sum };
    }
}

#[derive(Clone, Debug)]
pub(super) struct Turtle {
    pub(super) state: State,
    saved: Vec<State>,
    /// The action of each kind of symbol.
    pub(super) actions: Vec<Option<Action>>,
    /// What each kind multiplies the step by, if it scales.
    scales: Vec<f64>,
    /// The turns to the left and to the right.
    angles: [u64; 2],
    /// Headings that were met, with their unit vectors.
    compass: Vec<(u64, Point)>,
}

impl Turtle {
    /// A turtle for a system. Without `styled`, it takes no notice of colours, widths and polygons.
    pub(super) fn new(system: &LSystem, styled: bool) -> Self {
        let mut actions = system.actions_by_kind();
        for action in &mut actions {
            *action = action.filter(|action| styled || !action.is_style());
        }
        let scales = system.scales_by_kind();
        let angles = [system.degrees, system.right_degrees.unwrap_or(system.degrees)].map(units);
        let compass = vec![(0, Point::new(1.0, 0.0)); 128];
        let state = State { headings: [system.heading.map_or(0, units); 2], ..State::START };
        Self { state, saved: vec![], actions, scales, angles, compass }
    }

    #[inline]
    pub(super) fn action(&self, symbol: &Symbol) -> Option<Action> {
        self.actions[usize::from(symbol.kind)]
    }

    /// Acts on a symbol, and gives the line that it draws.
    #[inline]
    pub(super) fn act(&mut self, symbol: &Symbol) -> Option<Segment> {
        match symbol.letter {
            '[' => self.saved.push(self.state),
            ']' => self.state = self.saved.pop()?,
            _ => {}
        }
        let action = self.action(symbol)?;
        let x = symbol.parameters().first().copied();
        let heading = usize::from(action.uses_second_heading());
        let state = &mut self.state;
        state.gear.adjust(action, x, self.scales[usize::from(symbol.kind)]);
        match action {
            Action::Draw | Action::Draw2 | Action::Move | Action::Move2 => {
                let start = state.position;
                let length = state.gear.step * x.unwrap_or(1.0);
                self.state.position = start + self.direction(heading) * length;
                return action.leaves_a_mark().then_some(Segment::new(start, self.state.position));
            }
            Action::Left | Action::Left2 | Action::Right | Action::Right2 => {
                let right = matches!(action, Action::Right | Action::Right2);
                let angle = x.map_or(self.angles[usize::from(right)], units);
                state.turn(heading, angle, right != state.gear.is_mirrored);
            }
            Action::Reverse => state.turn(0, x.map_or(TURN / 2, units), true),
            _ => {}
        }
        None
    }

    /// Does at once what took a turtle from [`State::START`] to `end` along its first heading.
    /// Gives the map from that turtle's plane to this one's.
    #[inline]
    pub(super) fn leap(&mut self, end: &State) -> Affine {
        let Point { x, y } = self.direction(0) * self.state.gear.step;
        let state = &mut self.state;
        let side = if state.gear.is_mirrored { -1.0 } else { 1.0 };
        let map = Affine::new(x, -y * side, y, x * side, state.position.x, state.position.y);
        state.position = map * end.position;
        state.turn(0, end.headings[0], state.gear.is_mirrored);
        state.gear.step *= end.gear.step;
        state.gear.is_mirrored ^= end.gear.is_mirrored;
        map
    }

    /// Goes to [`State::START`].
    pub(super) fn reset(&mut self) {
        self.state = State::START;
        self.saved.clear();
    }

    #[inline]
    fn direction(&mut self, heading: usize) -> Point {
        let heading = self.state.headings[heading];
        let slot = &mut self.compass[(heading.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 57) as usize];
        if slot.0 != heading {
            // From the first quadrant, so that opposite steps cancel to the bit.
            let (y, x) = libm::sincos((heading % (TURN / 4)) as f64 / TURN as f64 * TAU);
            let turned = [(x, y), (-y, x), (-x, -y), (y, -x)][(heading / (TURN / 4)) as usize];
            *slot = (heading, turned.into());
        }
        slot.1
    }
}

fn units(degrees: f64) -> u64 {
    let units = libm::round(libm::fmod(degrees, 360.0) * DEGREE as f64) as i64;
    units.rem_euclid(TURN as i64) as u64
}

fn byte(number: f64) -> u8 {
    number as i64 as u8
}
