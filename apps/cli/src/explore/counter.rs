//! The setting that says how far a subject is taken: its limit, its depth or its generations.

use fractal_core::deep::Location;
use fractal_scene::{Kind, Scene, Setting, Value};

use super::input::Turn;

/// The value of a setting that the scene chooses for itself.
pub(super) const AUTO: &str = "auto";
/// With fewer iterations than this, no shape is left.
const MIN_LIMIT: u64 = 8;

/// The setting that `]` and `[` change.
#[derive(Debug)]
pub(super) struct Counter(Setting);

impl Counter {
    pub(super) fn of(scene: &Scene) -> Option<Self> {
        let is_counter = |key| ["limit", "depth", "generations"].contains(&key);
        let settings = scene.settings();
        settings.iter().find(|setting| is_counter(setting.key())).cloned().map(Self)
    }

    pub(super) fn key(&self) -> &str {
        self.0.key()
    }

    /// The count, rounded down, unless it is automatic.
    pub(super) fn given(&self) -> Option<u64> {
        self.0.value().as_number().map(|count| count as u64)
    }

    /// The setting's value, which for a depth need not be whole.
    pub(super) fn value(&self) -> &Value {
        self.0.value()
    }

    fn is_fractional(&self) -> bool {
        self.value().as_number().is_some_and(|count| count.fract() > 0.0)
    }

    pub(super) fn can_be_automatic(&self) -> bool {
        // Automatic generations are for films, and leave a still picture at the start.
        self.0.word() == Some(AUTO) && self.key() != "generations"
    }

    /// The count after one press of a key. A level of depth multiplies the work already, so depth
    /// goes by ones, and the others double.
    pub(super) fn stepped(&self, count: u64, turn: Turn) -> u64 {
        let next = match (self.key(), turn) {
            ("depth", Turn::Next) => count + 1,
            // A depth between two whole ones was rounded down already.
            ("depth", Turn::Previous) if self.is_fractional() => count,
            ("depth", Turn::Previous) => count.saturating_sub(1),
            (_, Turn::Next) => count.saturating_mul(2).max(1),
            (_, Turn::Previous) => count / 2,
        };
        match self.0.kind() {
            _ if self.key() == "limit" => next.clamp(MIN_LIMIT, Location::MAX_LIMIT.into()),
            Kind::Integer { min, max } => next.clamp(min, max),
            Kind::Number { min, max } => next.clamp(min as u64, max as u64),
            _ => next,
        }
    }
}
