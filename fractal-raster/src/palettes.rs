//! Perceptual palettes, whose lightness changes evenly. `Palette::classic` has the classic bands.
//!
//! ```
//! use fractal_core::Color;
//! use fractal_raster::palettes;
//!
//! assert_eq!(palettes::viridis().at(0.0), Color::hex(0x440154));
//! ```

use fractal_core::{Color, Palette};

macro_rules! palettes {
    ($($name:ident, $gradient:ident, $doc:literal;)*) => {$(
        #[doc = $doc]
        pub fn $name() -> Palette {
            sampled(colorous::$gradient)
        }
    )*};
}

palettes! {
    viridis, VIRIDIS, "From violet through teal to yellow.";
    magma, MAGMA, "From black through purple and rose to cream.";
    inferno, INFERNO, "From black through purple and orange to yellow.";
    plasma, PLASMA, "From blue through magenta to yellow.";
    cividis, CIVIDIS, "From blue to yellow, much the same with any colour vision.";
    cubehelix, CUBEHELIX, "From black through green and pink to white.";
}

fn sampled(gradient: colorous::Gradient) -> Palette {
    let colors =
        (0..256).map(|i| gradient.eval_rational(i, 256)).map(|c| Color::rgb(c.r, c.g, c.b));
    Palette::new(colors).expect("256 colours are enough for a palette")
}

/// So many colours, at least one, that are easy to tell apart.
pub fn distinct(count: usize) -> Palette {
    let hues = [0xf2545b, 0xf9c74f, 0x5cc689, 0x46b1e1, 0x9b7be8].map(Color::hex);
    let wheel = Palette::new(hues).unwrap_or_default();
    let count = count.clamp(1, 1 << 16);
    Palette::new((0..count).map(|i| wheel.cyclic(i as f64 / count as f64))).unwrap_or_default()
}
