//! `.f3.toml` files.

#![no_main]

use fractal_core::formats::f3;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| f3::read(bytes).iter().for_each(fractal_fuzz::visit));
