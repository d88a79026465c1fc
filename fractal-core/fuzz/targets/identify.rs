//! Files of any kind.

#![no_main]

use fractal_core::formats::{self, Document};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| run(bytes));

fn run(bytes: &[u8]) {
    let Ok(document) = formats::identify(bytes, "") else { return };
    // A name decides only among kinds that fit, so that of the kind found changes nothing.
    if let Document::LSystem(entry) = document {
        let Ok(Document::LSystem(named)) = formats::identify(bytes, "a.lsys") else { panic!() };
        assert_eq!(named, entry);
        entry.parsed.into_iter().for_each(fractal_fuzz::walk);
    }
}
