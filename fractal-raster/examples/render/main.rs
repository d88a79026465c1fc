//! Draws any file that the library reads.
//!
//! `cargo run --release --example render -- FILE -o OUT.png`, or `--help`.

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use fractal_core::formats::{self, fractint};

use options::{Options, Outcome};

mod attractor;
mod flame;
mod grammar;
mod life;
mod options;
mod output;
mod zoom;

fn main() -> ExitCode {
    let options = Options::parse();
    match run(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", options.file.display());
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Outcome {
    let bytes = options::read(&options.file)?;
    match &*kind(&options.file, &formats::decode(&bytes)?) {
        "l" => grammar::fractint(options, &bytes),
        "ifs" => attractor::draw(options, &bytes),
        "rle" => life::draw(options, &bytes),
        "kfr" => zoom::draw(options, &bytes),
        "flam3" | "flame" => flame::draw(options, &bytes),
        "map" => output::swatches(options, &fractint::palette(&bytes)?),
        _ => grammar::text(options, &bytes),
    }
}

/// The usual extension of a file's format. Where its own does not settle that, its text does.
fn kind(path: &Path, text: &str) -> String {
    let extension = options::extension(path);
    if matches!(&*extension, "ifs" | "map" | "kfr" | "flam3" | "flame") {
        return extension;
    }
    if text.contains("<flame") {
        return "flame".into();
    }
    let is_life = |text: &str| formats::life::read(text.as_bytes()).is_ok();
    if matches!(&*extension, "rle" | "lif" | "life" | "cells" | "mc" | "mcl") || is_life(text) {
        return "rle".into();
    }
    let text = text.to_lowercase();
    let code =
        || text.split(['\n', '\r']).map(|line| line.split(';').next().unwrap_or(line).trim());
    if code().any(|line| line.starts_with("zoom:")) {
        return "kfr".into();
    }
    let is_header = |line: &str| line.contains('{') && !line.contains([':', '>', '→', '=', '#']);
    let has_sound_entry = fractint::lsystems(text.as_bytes())
        .is_ok_and(|all| all.iter().any(|one| one.parsed.is_ok()));
    let is_ours = text.parse::<fractal_core::lsystem::LSystem>().is_ok();
    let is_fractint = !is_ours && (has_sound_entry || code().any(is_header));
    match (is_fractint, text.contains("axiom") || extension == "l") {
        (true, true) => "l",
        (true, false) => "ifs",
        (false, _) => "lsys",
    }
    .into()
}
