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
    viridis, VIRIDIS, "The viridis palette, from violet through teal to yellow.";
    magma, MAGMA, "The magma palette, from black through purple and rose to cream.";
    inferno, INFERNO, "The inferno palette, from black through purple and orange to yellow.";
    plasma, PLASMA, "The plasma palette, from blue through magenta to yellow.";
    cividis, CIVIDIS, "The cividis palette, from blue to yellow, much the same with any colour vision.";
    cubehelix, CUBEHELIX, "The cubehelix palette, from black through green and pink to white.";
}

fn sampled(gradient: colorous::Gradient) -> Palette {
    let colors =
        (0..256).map(|i| gradient.eval_rational(i, 256)).map(|c| Color::rgb(c.r, c.g, c.b));
    Palette::new(colors).expect("256 colours are enough for a palette")
}

/// Returns a palette of `count` colours that are easy to tell apart. The count is clamped to the
/// range from 1 to 65,536.
#[doc(alias = "categorical", alias = "qualitative")]
pub fn distinct(count: usize) -> Palette {
    let hues = [0xf2545b, 0xf9c74f, 0x5cc689, 0x46b1e1, 0x9b7be8].map(Color::hex);
    let wheel = Palette::new(hues).unwrap_or_default();
    let count = count.clamp(1, 1 << 16);
    Palette::new((0..count).map(|i| wheel.cyclic(i as f64 / count as f64))).unwrap_or_default()
}
