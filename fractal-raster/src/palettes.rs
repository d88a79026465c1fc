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
