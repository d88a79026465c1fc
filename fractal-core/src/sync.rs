//! The shared pointer: `Arc`, or `Rc` on a target without atomics, such as a Cortex-M0.
//!
//! Such a target has no `alloc::sync`. The types that share data are then neither `Send` nor `Sync`.

#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) use alloc::rc::Rc as Arc;
#[cfg(target_has_atomic = "ptr")]
pub(crate) use alloc::sync::Arc;
