//! Measures the fractal dimension of pictures and time series, and draws the log-log plot.
//!
//! `cargo run --release --example dimension -- FILE… [-o PLOT.png] [--csv TABLE.csv]`, or `--help`.

mod finding;
mod options;
mod picture;
mod plot;
mod series;
mod table;

use std::io::{Read, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use fractal_core::formats;

use finding::Finding;
use options::{Options, Outcome};

fn main() -> ExitCode {
    let outcome = run(&Options::parse()).inspect_err(|error| eprintln!("{error}"));
    if matches!(outcome, Ok(true)) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Tells whether every file was measured. One that fails spoils no other.
fn run(options: &Options) -> Outcome<bool> {
    options.check_outputs()?;
    let mut rows = Vec::new();
    let mut is_whole = true;
    for (index, file) in options.files.iter().enumerate() {
        let finding = measure(options, file);
        let plotted =
            finding.as_ref().map_err(|error| error.to_string().into()).and_then(|finding| {
                let name = if options.files.len() > 1 {
                    format!("{}: ", file.display())
                } else {
                    String::new()
                };
                // Nobody may be reading any more.
                writeln!(std::io::stdout(), "{name}{finding}").ok();
                options.plot(index).map_or(Ok(()), |path| plot::save(&path, file, finding))
            });
        if let Err(error) = plotted {
            eprintln!("{}: {error}", file.display());
            is_whole = false;
        }
        rows.push(table::row(file, &finding));
    }
    if let Some(path) = &options.csv {
        table::save(path, &rows)?;
    }
    Ok(is_whole)
}

fn measure(options: &Options, file: &Path) -> Outcome<Finding> {
    let mut bytes = Vec::new();
    std::fs::File::open(file)?.take(formats::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > formats::MAX_BYTES {
        return Err(format!("the file is past the limit of {} bytes", formats::MAX_BYTES).into());
    }
    match picture::format(&bytes, file) {
        Some(format) => picture::measure(options, &bytes, format),
        None => series::measure(options, &bytes),
    }
}
