//! Cellular automata. The crate's root offers each of these modules.

pub mod automaton;
pub mod ecosystem;
pub mod elementary;
#[cfg(feature = "life")]
pub mod life;
