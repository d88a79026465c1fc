//! `life FILE GENERATIONS [OUT.rle]` prints a pattern's population, for `golly.py` to compare.

use fractal_core::{formats, life::Universe};

fn main() -> Result<(), String> {
    run(&std::env::args().skip(1).collect::<Vec<_>>()).map_err(|error| error.to_string())
}

fn run(arguments: &[String]) -> Result<(), Box<dyn std::error::Error>> {
    let [file, generations, output @ ..] = arguments else {
        return Err("usage: life FILE GENERATIONS [OUT.rle]".into());
    };
    let mut universe = Universe::new(&formats::life::read(&std::fs::read(file)?)?)?;
    universe.advance(generations.parse()?)?;
    println!("{} {} {}", universe.generation(), universe.population(), universe.rule());
    for path in output {
        std::fs::write(path, formats::life::write(&universe.pattern()?)?)?;
    }
    Ok(())
}
