//! For `flam3.py`:
//!
//! | arguments | what it does |
//! |---|---|
//! | `IN OUT.png SEED` | draws the file's first flame |
//! | `IN OUT.flam3` | writes it again |
//! | `IN OUT.png SEED tour\|keys FRAME FRAMES` | draws a frame of the motion through all its flames |
//! | none | lists each variation with its parameters |

use std::error::Error;

use fractal_core::flame::{Flame, Motion, Variation};
use fractal_core::formats::flam3;
use fractal_raster::FlameRenderer;

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [input, output, seed] => {
            FlameRenderer::new(&read(input)?[0]).with_seed(seed.parse()?).save(output)?
        }
        [input, output] => std::fs::write(output, flam3::write(&read(input)?[..1]))?,
        [input, output, seed, kind, frame, frames] => {
            let flames = read(input)?;
            let motion =
                if kind == "tour" { Motion::tour(flames)? } else { Motion::key_frames(flames)? };
            FlameRenderer::frame(&motion, frame.parse()?, frames.parse()?)?
                .with_seed(seed.parse()?)
                .save(output)?;
        }
        _ => {
            for name in Variation::names() {
                let parameters: Vec<_> =
                    Variation::new(name, 1.0)?.parameters().map(|pair| pair.0).collect();
                println!("{name} {}", parameters.join(" "));
            }
        }
    }
    Ok(())
}

fn read(path: &str) -> Result<Vec<Flame>, Box<dyn Error>> {
    let entries = flam3::read(&std::fs::read(path)?)?;
    Ok(entries.into_iter().map(|entry| entry.parsed).collect::<Result<_, _>>()?)
}
