//! Unique ids for the elements of a document.

use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(crate) struct Ids {
    /// Each id that is taken, and how often it has been asked for.
    taken: HashMap<String, u64>,
    /// The ids that belong to definitions.
    defined: HashSet<String>,
}

impl Ids {
    /// Reserves and returns `wanted`, or if that is taken, the first free one of `wanted-2`,
    /// `wanted-3` and so on.
    pub(crate) fn take(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_owned();
        while self.taken.contains_key(&id) {
            let asked = self.taken.entry(wanted.into()).or_default();
            *asked += 1;
            id = format!("{wanted}-{asked}");
        }
        self.taken.insert(id.clone(), 1);
        id
    }

    /// Returns the id of a definition, and whether the definition is yet to be written.
    ///
    /// The id is a hash of the content, so it means the same in every document on a page.
    pub(crate) fn define(&mut self, content: &str) -> (String, bool) {
        let wanted = format!("level.{:016x}", hash(content));
        if self.defined.contains(&wanted) {
            return (wanted, false);
        }
        let id = self.take(&wanted);
        self.defined.insert(id.clone());
        (id, true)
    }
}

/// Hashes text by 64-bit FNV-1a, which fixes the constants. Unlike the standard hasher, it is the
/// same in every release of Rust.
fn hash(text: &str) -> u64 {
    const START: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    text.bytes().fold(START, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}
