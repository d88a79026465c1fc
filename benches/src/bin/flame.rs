//! For `flam3.py`: `flame IN OUT.png SEED` draws a file's first flame, and `flame IN OUT.flam3`
//! writes it again. With no arguments, it lists each variation with its parameters.

use fractal_core::flame::Variation;
use fractal_core::formats::flam3;
use fractal_raster::FlameRenderer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let read = |path| {
        Ok::<_, Box<dyn std::error::Error>>(flam3::read(&std::fs::read(path)?)?.remove(0).parsed?)
    };
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [input, output, seed] => {
            FlameRenderer::new(&read(input)?).with_seed(seed.parse()?).save(output)?
        }
        [input, output] => std::fs::write(output, flam3::write([&read(input)?]))?,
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
