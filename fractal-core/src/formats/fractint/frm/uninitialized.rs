//! Definite-assignment analysis, which finds where a formula reads a value that the previous pixel
//! left.
//!
//! Fractint keeps variables from one pixel to the next, and we reset them, so such a formula may
//! draw another picture here. A step has branches but no loops, so one pass over the start and the
//! first step finds every such read.

use alloc::vec::Vec;

use crate::escape::script::code::{self, Code, Function, Term};

/// The variables that Fractint sets for each pixel.
const SET_PER_PIXEL: [&str; 3] = [code::POINT, "scrnpix", "whitesq"];

/// Returns the first variable that the formula assigns somewhere, but on some path reads before
/// assigning.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn first_stale_read(code: &Code) -> Option<&str> {
    let last_square = code.find(code::LAST_SQUARE);
    let changed = |term| match term {
        Term::Store(variable) => Some(variable),
        Term::Call(Function::Square) => last_square,
        Term::CallSlot(slot) if code.slots[slot] == Function::Square => last_square,
        _ => None,
    };
    let terms = || code.start.iter().chain(&code.step).copied();
    let mut is_stale = alloc::vec![false; code.names.len()];
    for variable in terms().filter_map(changed) {
        is_stale[variable] = !SET_PER_PIXEL.contains(&&*code.names[variable]);
    }
    // Each open `if` saves the state before it. Its `else` swaps that for the state at the end of
    // the first arm.
    let mut branches: Vec<Vec<bool>> = Vec::new();
    for term in terms() {
        match term {
            Term::Load(variable) if is_stale[variable] => return Some(&code.names[variable]),
            Term::If => branches.push(is_stale.clone()),
            Term::Else => core::mem::swap(branches.last_mut()?, &mut is_stale),
            Term::EndIf => {
                for (is_stale, on_first_side) in is_stale.iter_mut().zip(branches.pop()?) {
                    *is_stale |= on_first_side;
                }
            }
            _ => changed(term).into_iter().for_each(|variable| is_stale[variable] = false),
        }
    }
    None
}
