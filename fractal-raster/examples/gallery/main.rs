//! Draws every figure of the library, and a page that shows each with the call that makes it.
//!
//! `cargo run --release --example gallery [-- NAME…]` writes `target/gallery/index.html`. With
//! names, it draws only the pictures whose titles hold one.

use std::time::Instant;

use page::{Gallery, Outcome};

#[macro_use]
mod page;
mod attractors;
mod automata;
mod curves;
mod escape;
mod flames;
mod fractint;
mod grammars;
mod lattices;
mod networks;
mod plotter;
mod sets;
mod space;

fn main() -> Outcome {
    let start = Instant::now();
    let mut gallery = Gallery::new("target/gallery", std::env::args().skip(1).collect())?;
    curves::draw(&mut gallery)?;
    sets::draw(&mut gallery)?;
    attractors::draw(&mut gallery)?;
    grammars::draw(&mut gallery)?;
    networks::draw(&mut gallery)?;
    space::draw(&mut gallery)?;
    plotter::draw(&mut gallery)?;
    lattices::draw(&mut gallery)?;
    automata::draw(&mut gallery)?;
    escape::draw(&mut gallery)?;
    fractint::draw(&mut gallery)?;
    flames::draw(&mut gallery)?;
    println!("wrote {} in {:.1?}", gallery.finish()?.display(), start.elapsed());
    Ok(())
}
