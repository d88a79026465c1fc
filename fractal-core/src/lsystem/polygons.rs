//! The polygons that a turtle has open.

use alloc::vec::Vec;

use super::{Action, LSystem};

/// A stack of open polygons, whose corners share one list.
#[derive(Clone, Debug, Default)]
pub(super) struct Polygons<P> {
    /// For each polygon, the index of its first corner and whether the word marks its corners
    /// itself.
    open: Vec<(usize, bool)>,
    corners: Vec<P>,
}

impl<P> Polygons<P> {
    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    /// Returns whether the open polygons have more corners than may be held.
    pub(super) fn is_overfull(&self) -> bool {
        self.corners.len() > LSystem::MAX_HELD
    }

    /// Records an action that left the turtle at `position`, and returns the polygon that it
    /// closes.
    pub(super) fn trace(&mut self, action: Action, position: P) -> Option<Vec<P>> {
        if action == Action::Open {
            self.open.push((self.corners.len(), false));
        }
        let (start, is_marked) = self.open.last_mut()?;
        match action {
            Action::Close => {
                let (start, _) = self.open.pop()?;
                return Some(self.corners.split_off(start)).filter(|corners| corners.len() > 2);
            }
            Action::Corner if !*is_marked => {
                *is_marked = true;
                self.corners.truncate(*start);
            }
            Action::Open | Action::Corner => {}
            Action::Draw | Action::Move | Action::Draw2 | Action::Move2 if !*is_marked => {}
            _ => return None,
        }
        self.corners.push(position);
        None
    }
}
