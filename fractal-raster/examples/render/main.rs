//! Draws any file that the library reads.
//!
//! `cargo run --release --example render -- FILE -o OUT.png`, or `--help`.

use std::process::ExitCode;

use clap::Parser;
use fractal_core::formats::{self, Document};

use options::{Options, Outcome};

mod attractor;
mod film;
mod flame;
mod formula;
mod grammar;
mod lattice;
mod life;
mod options;
mod output;
mod space;
mod zoom;

fn main() -> ExitCode {
    let options = Options::parse();
    match run(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", options.file().display());
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Outcome {
    if let (None, Some(text)) = (&options.file, &options.formula) {
        return formula::text(options, text);
    }
    let bytes = options::read(options.file())?;
    match formats::identify(&bytes, &options.file().to_string_lossy())? {
        Document::LSystem(entry) => grammar::text(options, entry),
        Document::FractintLSystems(entries) => grammar::fractint(options, entries),
        Document::Attractors(entries) => attractor::draw(options, entries),
        Document::Lattice(entry) => lattice::draw(options, entry),
        Document::Palette(entry) => output::swatches(options, entry),
        Document::Life(entry) => life::draw(options, entry),
        Document::Location(entry) => zoom::draw(options, entry),
        Document::Flames(entries) => flame::draw(options, entries, &bytes),
        Document::Formulas(entries) => formula::formulas(options, entries),
        Document::Parameters(entries) => formula::parameters(options, entries),
        _ => Err("the library reads this kind of file, but this example does not draw it".into()),
    }
}
