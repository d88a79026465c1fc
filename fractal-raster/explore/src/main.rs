//! A window in which to explore escape-time fractals, to any depth.
//!
//! `cargo run --release --example explore [FILE]`, or `--help`.
//!
//! ```text
//! window → Input → explorer → Job → workers → Report → explorer → pixels → window
//! ```
//!
//! To embed the library in a program of your own, start with `scene.rs`, which moves about, and
//! `artist.rs`, which draws. Only `window.rs` knows the windowing crate.

use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use explorer::Explorer;
use options::Options;
use outcome::Outcome;
use timings::Timings;
use window::Window;
use workers::Workers;

mod artist;
mod explorer;
mod input;
mod job;
mod look;
mod options;
mod outcome;
mod passes;
mod save;
mod scene;
mod screen;
#[cfg(test)]
mod tests;
mod text;
mod timings;
mod window;
mod workers;

/// The longest that input waits to be noticed. The window cannot wake us, so it is asked.
const POLL: Duration = Duration::from_millis(8);

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("explore: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Outcome {
    let mut explorer = Explorer::new(options.scene()?, options.size);
    let mut window = Window::open(options.size)?;
    println!("{}", input::help().join("\n"));

    let workers = Workers::new(&options.folder);
    let mut timings = Timings::new(options.timings);
    while window.is_open() && !explorer.has_quit() {
        for input in window.inputs() {
            explorer.handle(input);
        }
        for job in explorer.take_jobs() {
            timings.started(&job);
            workers.start(job);
        }
        let patience = if explorer.needs_painting() { Duration::ZERO } else { POLL };
        for report in workers.reports(patience) {
            timings.received(&report);
            explorer.receive(report);
        }
        window.show(&mut explorer)?;
        timings.shown();
    }
    drop(window);
    workers.finish();
    Ok(())
}
