//! `fractal info`: what a name or a file is.

use std::path::Path;

use fractal_scene::{Scene, Setting, Source};

use crate::Outcome;
use crate::console::say;
use crate::input::{Input, Origin};
use crate::settings::Settings;

pub(crate) const EXAMPLES: &str = "\
Examples:
  fractal info julia                             # the keys that --set takes for it
  fractal info a.png                             # how a saved picture was made
  fractal info plants.l --entry bush
  fractal info acorn.rle --generations 5206      # the population by then";

/// The most characters of a value that are shown. A scene file has it whole.
const VALUE_LENGTH: usize = 32;

#[derive(Debug, clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Options {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    settings: Settings,
}

pub(crate) fn run(options: &Options) -> Outcome {
    let origin = options.input.origin()?;
    if let Origin::File(path, source) = &origin {
        say(format_args!("{}: {}", path.display(), source.kind()));
        if source.has_entries() {
            say("\nEntries:");
            entry_lines(source).for_each(|line| say(format_args!("  {line}")));
        }
        say("");
    }
    let scene = options.settings.apply(options.input.reading.scene(&origin, false)?)?;
    say(format_args!("{}: {}", scene.subject().name(), scene.subject().about()));
    print_facts(&scene)?;
    print_settings(&scene.settings());
    Ok(())
}

/// Prints the number and the name of each entry, and what is wrong with any. A file that holds one
/// thing has the file's name for it.
pub(crate) fn list_entries(path: &Path, source: &Source) -> Outcome {
    if source.has_entries() {
        entry_lines(source).for_each(say);
        return Ok(());
    }
    say(format_args!("1\t{}", path.file_stem().unwrap_or_default().display()));
    source.scene(None)?;
    Ok(())
}

fn entry_lines(source: &Source) -> impl Iterator<Item = String> {
    (1..).zip(source.entries()).map(|(number, entry)| {
        let fault = entry.fault.map(|fault| format!("\t{fault}"));
        format!("{number}\t{}{}", entry.name, fault.unwrap_or_default())
    })
}

fn print_facts(scene: &Scene) -> Outcome {
    let kinds = [
        (true, "png"),
        (scene.has_shapes(), "svg pdf"),
        (scene.has_mesh(), "obj stl"),
        (true, "toml"),
    ];
    let kinds: Vec<&str> = kinds.iter().filter(|kind| kind.0).map(|kind| kind.1).collect();
    let mut facts = scene.facts()?;
    facts.push(("saved as", kinds.join(" ")));
    let width = facts.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    say("\nFacts:");
    facts.iter().for_each(|(name, value)| say(format_args!("  {name:width$}  {value}")));
    Ok(())
}

fn print_settings(settings: &[Setting]) {
    let assignment = |setting: &Setting| {
        format!("{} = {}", setting.key(), abridged(&setting.value().to_string()))
    };
    let width = settings.iter().map(|setting| assignment(setting).chars().count()).max();
    let width = width.unwrap_or(0);
    say("\nSettings, for --set KEY=VALUE:");
    for setting in settings {
        say(format_args!("  {:width$}  {}", assignment(setting), setting.about()));
    }
}

/// A value on one short line.
fn abridged(value: &str) -> String {
    let words: Vec<&str> = value.split(char::is_control).filter(|word| !word.is_empty()).collect();
    let line = words.join(" ");
    match line.char_indices().nth(VALUE_LENGTH) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    }
}
