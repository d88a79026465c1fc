//! Finding where a formula reads what the previous pixel left in a variable.

use alloc::vec::Vec;

use crate::escape::script::code::{self, Code, Function, Term};

/// The variables that Fractint sets for each pixel.
const FRESH: [&str; 3] = [code::POINT, "scrnpix", "whitesq"];

/// The first variable that the formula changes, and on some path reads before it has set it.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn first(code: &Code) -> Option<&str> {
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
        is_stale[variable] = !FRESH.contains(&&*code.names[variable]);
    }
    // For each open branch: how things stood before it, and after its `else`, at the end of its first side.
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
