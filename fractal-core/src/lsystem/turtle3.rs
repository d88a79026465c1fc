//! The turtle in space, whose orientation is an orthonormal frame of heading, left and up.
//!
//! A yaw, a pitch or a roll rotates two of those axes in their own plane. Rotations in space do not
//! commute, so the flat turtle's integer heading has no counterpart here.

use alloc::vec;
use alloc::vec::Vec;

use super::cache::can_derive;
use super::turtle::Attributes;
use super::{Action, LSystem, Symbol};
use crate::math;
use crate::space::{Point3, Segment3};

/// A pitch or a roll, which only the turtle in space makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rotation {
    PitchDown,
    PitchUp,
    RollLeft,
    RollRight,
    /// Rolls until the turtle's left axis is horizontal.
    Level,
}

impl Rotation {
    /// Returns the rotation of a letter that has no rule and no action.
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

/// Rotates two perpendicular axes in their own plane, `from` towards `towards`.
#[inline]
fn rotate_axes(from: &mut Point3, towards: &mut Point3, (sin, cos): Turn) {
    let turned = *from * cos + *towards * sin;
    *towards = *towards * cos - *from * sin;
    *from = turned;
}

impl Frame {
    #[inline]
    fn yaw(&mut self, turn: Turn, is_left: bool) {
        match is_left {
            true => rotate_axes(&mut self.heading, &mut self.left, turn),
            false => rotate_axes(&mut self.left, &mut self.heading, turn),
        }
    }

    #[inline]
    fn rotate(&mut self, rotation: Rotation, turn: Turn, is_mirrored: bool) {
        let Self { heading, left, up } = self;
        match (rotation, is_mirrored) {
            (Rotation::PitchUp, _) => rotate_axes(heading, up, turn),
            (Rotation::PitchDown, _) => rotate_axes(up, heading, turn),
            (Rotation::RollLeft, false) | (Rotation::RollRight, true) => {
                rotate_axes(up, left, turn)
            }
            (Rotation::RollLeft, true) | (Rotation::RollRight, false) => {
                rotate_axes(left, up, turn)
            }
            (Rotation::Level, _) => {
                /// The sine of the angle from the vertical under which a heading has no horizontal
                /// left axis of its own. A limit by choice, well above rounding.
                const UPRIGHT: f64 = 1e-9;
                let level = Point3::Y.cross(*heading);
                if level.length() > UPRIGHT {
                    *left = level / level.length();
                    *up = heading.cross(*left);
                }
            }
        }
    }

    /// Rotates the frame about heading × `tropism` by that vector's length in radians, by
    /// Rodrigues' formula.
    #[inline]
    fn bend(&mut self, tropism: Point3) {
        let torque = self.heading.cross(tropism);
        let Some(axis) = torque.unit() else { return };
        let (sin, cos) = math::sin_cos(torque.length());
        for vector in [&mut self.heading, &mut self.left, &mut self.up] {
            let along = axis * axis.dot(*vector);
            *vector = along + (*vector - along) * cos + axis.cross(*vector) * sin;
        }
    }
}

/// The state of the turtle in space, which a `[` pushes and a `]` pops.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) position: Point3,
    /// The turtle's frame, and a second for the actions of Fractint's second heading.
    frames: [Frame; 2],
    pub(super) attributes: Attributes,
}

/// The turtle in space, with its stack and its tables for each kind of symbol.
#[derive(Clone, Debug)]
pub(super) struct Turtle3 {
    pub(super) state: State,
    saved: Vec<State>,
    /// The action, the rotation and the scale factor of each kind of symbol.
    pub(super) actions: Vec<Option<Action>>,
    pub(super) rotations: Vec<Option<Rotation>>,
    scales: Vec<f64>,
    default_turn: Turn,
    right_turn: Turn,
    /// The tropism, times the susceptibility.
    tropism: Point3,
}

impl Turtle3 {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(system: &LSystem) -> Self {
        let mut frame = Frame { heading: Point3::X, left: Point3::Y, up: Point3::Z };
        frame.yaw(turn(system.heading.unwrap_or(0.0)), true);
        Self {
            state: State {
                position: Point3::ORIGIN,
                frames: [frame; 2],
                attributes: Attributes::START,
            },
            saved: vec![],
            actions: system.actions_by_kind(),
            rotations: system.rotations_by_kind(),
            scales: system.scales_by_kind(),
            default_turn: turn(system.degrees),
            right_turn: turn(system.right_degrees.unwrap_or(system.degrees)),
            tropism: system.tropism.unwrap_or_default() * system.susceptibility.unwrap_or(1.0),
        }
    }

    /// Returns the turtle that stays in its plane, and so draws what the flat turtle does.
    #[inline]
    pub(super) fn flattened(mut self) -> Self {
        self.rotations.fill(None);
        Self { tropism: Point3::ORIGIN, ..self }
    }

    /// Returns, for each kind of symbol, whether it or any symbol that it can derive has an action
    /// or rotates.
    #[inline]
    pub(super) fn effects(&self, system: &LSystem) -> Vec<bool> {
        let moves = self.actions.iter().zip(&self.rotations);
        can_derive(system, moves.map(|(action, rotation)| action.is_some() || rotation.is_some()))
    }

    #[inline]
    pub(super) fn action(&self, symbol: &Symbol) -> Option<Action> {
        self.actions[usize::from(symbol.kind)]
    }

    /// Acts on a symbol, and returns the line that it draws.
    #[inline]
    pub(super) fn act(&mut self, symbol: &Symbol) -> Option<Segment3> {
        match symbol.letter {
            '[' => self.saved.push(self.state),
            ']' => self.state = self.saved.pop()?,
            _ => {}
        }
        let kind = usize::from(symbol.kind);
        let amount = symbol.parameters().first().copied();
        let State { position, frames, attributes } = &mut self.state;
        if let Some(rotation) = self.rotations[kind] {
            frames[0].rotate(
                rotation,
                amount.map_or(self.default_turn, turn),
                attributes.is_mirrored,
            );
        }
        let action = self.actions[kind]?;
        attributes.adjust(action, amount, self.scales[kind]);
        let frame = &mut frames[usize::from(action.uses_second_heading())];
        match action {
            Action::Draw | Action::Draw2 | Action::Move | Action::Move2 => {
                let start = *position;
                *position = start + frame.heading * (attributes.step * amount.unwrap_or(1.0));
                if action.leaves_a_mark() {
                    frame.bend(self.tropism);
                    return Some(Segment3::new(start, *position));
                }
            }
            Action::Left | Action::Left2 => {
                frame.yaw(amount.map_or(self.default_turn, turn), !attributes.is_mirrored)
            }
            Action::Right | Action::Right2 => {
                frame.yaw(amount.map_or(self.right_turn, turn), attributes.is_mirrored)
            }
            Action::Reverse => frame.yaw(turn(amount.unwrap_or(180.0)), false),
            _ => {}
        }
        None
    }
}

/// Returns the sine and cosine of an angle. Right angles are exact, so a curve on a grid stays on
/// it.
#[inline]
fn turn(degrees: f64) -> Turn {
    math::sin_cos(libm::fmod(degrees, 360.0) / 90.0 * core::f64::consts::FRAC_PI_2)
}

impl LSystem {
    /// Returns whether the system pitches or rolls, and so is meant for
    /// [`marks_3d`](Self::marks_3d).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_3d(&self) -> bool {
        self.rotations_by_kind().into_iter().flatten().any(|rotation| rotation != Rotation::Level)
    }
}
