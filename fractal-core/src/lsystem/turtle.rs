//! The turtle in the plane.
//!
//! A heading is an integer modulo a full turn. Adding angles in floating point, or rotating a
//! vector, would drift over millions of turns, so that closed curves would not close. Integer
//! headings also repeat exactly, so their sines and cosines can be cached.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use super::{Action, LSystem, Symbol};
use crate::{Affine, Color, Point, Segment, Stroke};

/// The units of heading in a degree. Derived: 10⁹ makes angles of up to nine decimals exact, and
/// the primes make 360/n exact for most small n.
const DEGREE: u64 = 1_000_000_000 * 7 * 11 * 13 * 17;
/// The units in a full turn. Derived: 360 degrees, and twice as many still fit `u64`.
const TURN: u64 = 360 * DEGREE;
/// The factor of [`Action::Width`] with no parameter. Fixed by the text form.
const THINNING: f64 = 0.7;
/// The bits of an index into the cache of directions. A limit by choice: 128 entries.
const DIRECTION_BITS: u32 = 7;
/// The multiplier of Fibonacci hashing. Derived: 2⁶⁴ over the golden ratio.
const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The part of a turtle's state that is the same in the plane and in space.
#[derive(Clone, Copy, Debug)]
pub(super) struct Attributes {
    pub(super) step: f64,
    pub(super) is_mirrored: bool,
    pub(super) color: u8,
    pub(super) width: f64,
}

impl Attributes {
    pub(super) const START: Self = Self { step: 1.0, is_mirrored: false, color: 0, width: 1.0 };

    /// Applies an action to the attributes. `amount` is the symbol's first parameter, and `scale`
    /// is its factor if it has none.
    #[inline]
    pub(super) fn adjust(&mut self, action: Action, amount: Option<f64>, scale: f64) {
        if amount.is_some_and(|amount| !amount.is_finite()) {
            // The next line is then NaN, which whatever draws it reports as an error.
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

/// Returns the stroke of a line, where a width of 1 is `pixels` wide. A line of no width is a
/// hairline.
pub(super) fn stroke(color: Color, width: f64, pixels: f64) -> Stroke {
    /// The width of a hairline. A limit by choice: far under 1, but above 0.
    const HAIRLINE: f64 = 1e-3;
    Stroke::new(color, if width <= 0.0 { HAIRLINE } else { width } * pixels)
}

/// The state of the turtle in the plane, which a `[` pushes and a `]` pops.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) position: Point,
    /// The heading, and Fractint's second heading, each under `TURN`.
    headings: [u64; 2],
    pub(super) attributes: Attributes,
}

impl State {
    pub(super) const START: Self =
        Self { position: Point::ORIGIN, headings: [0; 2], attributes: Attributes::START };

    #[inline]
    fn turn(&mut self, heading: usize, angle: u64, right: bool) {
        debug_assert!(angle < TURN && self.headings[heading] < TURN);
        let sum = self.headings[heading] + if right { TURN - angle } else { angle };
        self.headings[heading] = if sum >= TURN { sum - TURN } else { sum };
    }
}

/// The turtle in the plane, with its stack and its tables for each kind of symbol.
#[derive(Clone, Debug)]
pub(super) struct Turtle {
    pub(super) state: State,
    saved: Vec<State>,
    /// The action of each kind of symbol.
    pub(super) actions: Vec<Option<Action>>,
    /// The factor by which each kind multiplies the step, if it scales.
    scales: Vec<f64>,
    /// The angles of a turn to the left and to the right.
    angles: [u64; 2],
    /// A direct-mapped cache from headings to their unit vectors.
    directions: Vec<(u64, Point)>,
}

impl Turtle {
    /// Returns a turtle for a system. Without `styled`, it ignores colours, widths and polygons.
    pub(super) fn new(system: &LSystem, styled: bool) -> Self {
        let mut actions = system.actions_by_kind();
        for action in &mut actions {
            *action = action.filter(|action| styled || !action.is_style());
        }
        let scales = system.scales_by_kind();
        let angles = [system.degrees, system.right_degrees.unwrap_or(system.degrees)].map(units);
        let directions = vec![(0, Point::new(1.0, 0.0)); 1 << DIRECTION_BITS];
        let state = State { headings: [system.heading.map_or(0, units); 2], ..State::START };
        Self { state, saved: vec![], actions, scales, angles, directions }
    }

    #[inline]
    pub(super) fn action(&self, symbol: &Symbol) -> Option<Action> {
        self.actions[usize::from(symbol.kind)]
    }

    /// Acts on a symbol, and returns the line that it draws.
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
        state.attributes.adjust(action, x, self.scales[usize::from(symbol.kind)]);
        match action {
            Action::Draw | Action::Draw2 | Action::Move | Action::Move2 => {
                let start = state.position;
                let length = state.attributes.step * x.unwrap_or(1.0);
                self.state.position = start + self.direction(heading) * length;
                return action.leaves_a_mark().then_some(Segment::new(start, self.state.position));
            }
            Action::Left | Action::Left2 | Action::Right | Action::Right2 => {
                let right = matches!(action, Action::Right | Action::Right2);
                let angle = x.map_or(self.angles[usize::from(right)], units);
                state.turn(heading, angle, right != state.attributes.is_mirrored);
            }
            Action::Reverse => state.turn(0, x.map_or(TURN / 2, units), true),
            _ => {}
        }
        None
    }

    /// Applies at once the moves that took a turtle from [`State::START`] to `end` along its first
    /// heading. Returns the map from that turtle's plane to this one's.
    #[inline]
    pub(super) fn replay(&mut self, end: &State) -> Affine {
        let Point { x, y } = self.direction(0) * self.state.attributes.step;
        let state = &mut self.state;
        let side = if state.attributes.is_mirrored { -1.0 } else { 1.0 };
        let map = Affine::new(x, -y * side, y, x * side, state.position.x, state.position.y);
        state.position = map * end.position;
        state.turn(0, end.headings[0], state.attributes.is_mirrored);
        state.attributes.step *= end.attributes.step;
        state.attributes.is_mirrored ^= end.attributes.is_mirrored;
        map
    }

    /// Returns the turtle to [`State::START`], with an empty stack.
    pub(super) fn reset(&mut self) {
        self.state = State::START;
        self.saved.clear();
    }

    /// Returns the unit vector of the first or the second heading.
    #[inline]
    fn direction(&mut self, heading: usize) -> Point {
        let heading = self.state.headings[heading];
        let hash = heading.wrapping_mul(HASH_MULTIPLIER) >> (u64::BITS - DIRECTION_BITS);
        let slot = &mut self.directions[hash as usize];
        if slot.0 != heading {
            // The angle is reduced to the first quadrant, so that opposite steps cancel exactly.
            let (y, x) = libm::sincos((heading % (TURN / 4)) as f64 / TURN as f64 * TAU);
            let quadrant = (heading / (TURN / 4)) as usize;
            let turned = [(x, y), (-y, x), (-x, -y), (y, -x)][quadrant];
            *slot = (heading, turned.into());
        }
        slot.1
    }
}

/// Converts degrees to units of heading, under `TURN`.
fn units(degrees: f64) -> u64 {
    let units = libm::round(libm::fmod(degrees, 360.0) * DEGREE as f64) as i64;
    units.rem_euclid(TURN as i64) as u64
}

/// Truncates a number to an integer, modulo 256.
fn byte(number: f64) -> u8 {
    number as i64 as u8
}
