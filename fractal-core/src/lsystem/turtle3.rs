//! The turtle in space.

use alloc::vec;
use alloc::vec::Vec;

use super::turtle::Gear;
use super::{Action, LSystem, Symbol};
use crate::math;
use crate::space::{Point3, Segment3};

/// A turn that only the turtle in space makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Swivel {
    PitchDown,
    PitchUp,
    RollLeft,
    RollRight,
    /// Rolls until its left is level.
    Level,
}

impl Swivel {
    /// That of a letter, where it has no rule and no action.
    pub(super) fn of(letter: char) -> Option<Self> {
        match letter {
            '&' => Some(Self::PitchDown),
            '^' | '∧' => Some(Self::PitchUp),
            '\\' => Some(Self::RollLeft),
            '/' => Some(Self::RollRight),
            '$' => Some(Self::Level),
            _ => None,
        }
    }
}

/// The turtle's axes, of length 1, with heading × left = up.
#[derive(Clone, Copy, Debug)]
struct Frame {
    heading: Point3,
    left: Point3,
    up: Point3,
}

/// An angle, as its sine and cosine.
type Turn = (f64, f64);

/// Turns one axis towards another, and that one with it.
#[inline]
fn swing(from: &mut Point3, towards: &mut Point3, (sin, cos): Turn) {
    let turned = *from * cos + *towards * sin;
    *towards = *towards * cos - *from * sin;
    *from = turned;
}

impl Frame {
    #[inline]
    fn yaw(&mut self, turn: Turn, is_left: bool) {
        match is_left {
            true => swing(&mut self.heading, &mut self.left, turn),
            false => swing(&mut self.left, &mut self.heading, turn),
        }
    }

    #[inline]
    fn swivel(&mut self, swivel: Swivel, turn: Turn, is_mirrored: bool) {
        let Self { heading, left, up } = self;
        match (swivel, is_mirrored) {
            (Swivel::PitchUp, _) => swing(heading, up, turn),
            (Swivel::PitchDown, _) => swing(up, heading, turn),
            (Swivel::RollLeft, false) | (Swivel::RollRight, true) => swing(up, left, turn),
            (Swivel::RollLeft, true) | (Swivel::RollRight, false) => swing(left, up, turn),
            (Swivel::Level, _) => {
                /// A heading that is so near to upright has no level side of its own.
                const UPRIGHT: f64 = 1e-9;
                let level = Point3::Y.cross(*heading);
                if level.length() > UPRIGHT {
                    *left = level / level.length();
                    *up = heading.cross(*left);
                }
            }
        }
    }

    /// Turns about heading × `pull`, by that vector's length in radians.
    #[inline]
    fn bend(&mut self, pull: Point3) {
        let torque = self.heading.cross(pull);
        let Some(axis) = torque.unit() else { return };
        let (sin, cos) = math::sin_cos(torque.length());
        for vector in [&mut self.heading, &mut self.left, &mut self.up] {
            let along = axis * axis.dot(*vector);
            *vector = along + (*vector - along) * cos + axis.cross(*vector) * sin;
        }
    }
}

/// All that a `[` saves.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) position: Point3,
    /// The second is for the actions of Fractint's second heading.
    frames: [Frame; 2],
    pub(super) gear: Gear,
}

#[derive(Clone, Debug)]
pub(super) struct Turtle3 {
    pub(super) state: State,
    saved: Vec<State>,
    /// What each kind of symbol does, and what it multiplies the step by if it scales.
    pub(super) actions: Vec<Option<Action>>,
    pub(super) swivels: Vec<Option<Swivel>>,
    scales: Vec<f64>,
    usual_turn: Turn,
    right_turn: Turn,
    /// The tropism, times the susceptibility.
    pull: Point3,
}

impl Turtle3 {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem) -> Self {
        let mut frame = Frame { heading: Point3::X, left: Point3::Y, up: Point3::Z };
        frame.yaw(turn(system.heading.unwrap_or(0.0)), true);
        Self {
            state: State { position: Point3::ORIGIN, frames: [frame; 2], gear: Gear::START },
            saved: vec![],
            actions: system.actions_by_kind(),
            swivels: system.swivels_by_kind(),
            scales: system.scales_by_kind(),
            usual_turn: turn(system.degrees),
            right_turn: turn(system.right_degrees.unwrap_or(system.degrees)),
            pull: system.tropism.unwrap_or_default() * system.susceptibility.unwrap_or(1.0),
        }
    }

    /// Acts on a symbol, and gives the line that it draws.
    #[inline]
    pub(super) fn act(&mut self, symbol: &Symbol) -> Option<Segment3> {
        match symbol.letter {
            '[' => self.saved.push(self.state),
            ']' => self.state = self.saved.pop()?,
            _ => {}
        }
        let kind = usize::from(symbol.kind);
        let amount = symbol.parameters().first().copied();
        let State { position, frames, gear } = &mut self.state;
        if let Some(swivel) = self.swivels[kind] {
            frames[0].swivel(swivel, amount.map_or(self.usual_turn, turn), gear.is_mirrored);
        }
        let action = self.actions[kind]?;
        gear.adjust(action, amount, self.scales[kind]);
        let frame = &mut frames[usize::from(action.uses_second_heading())];
        match action {
            Action::Draw | Action::Draw2 | Action::Move | Action::Move2 => {
                let start = *position;
                *position = start + frame.heading * (gear.step * amount.unwrap_or(1.0));
                if action.leaves_a_mark() {
                    frame.bend(self.pull);
                    return Some(Segment3::new(start, *position));
                }
            }
            Action::Left | Action::Left2 => {
                frame.yaw(amount.map_or(self.usual_turn, turn), !gear.is_mirrored)
            }
            Action::Right | Action::Right2 => {
                frame.yaw(amount.map_or(self.right_turn, turn), gear.is_mirrored)
            }
            Action::Reverse => frame.yaw(turn(amount.unwrap_or(180.0)), false),
            _ => {}
        }
        None
    }
}

/// Right angles are exact, so that a curve on a grid stays on it.
#[inline]
fn turn(degrees: f64) -> Turn {
    math::sin_cos(libm::fmod(degrees, 360.0) / 90.0 * core::f64::consts::FRAC_PI_2)
}

impl LSystem {
    /// Whether it pitches or rolls, and so is meant for [`marks_3d`](Self::marks_3d).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_3d(&self) -> bool {
        self.swivels_by_kind().into_iter().flatten().any(|swivel| swivel != Swivel::Level)
    }
}
