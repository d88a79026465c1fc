//! A digest of what every engine gives, which must be the same on any processor.

use std::fmt::{self, Debug, Write};

use fractal_core::deep::{Location, Minibrot};
use fractal_core::escape::{Average, Family, Mandelbrot, Script};
use fractal_core::flame::{Flame, Motion};
use fractal_core::life::{Grid, Pattern, Universe};
use fractal_core::{Color, Complex, Point, Simd, Stroke, Surface, Viewport};
use fractal_core::{brownian, dragon, formats, hilbert, ifs, koch, lsystem, measure, tree};
use fractal_raster::{
    Buddhabrot, Canvas, Coloring, DeepZoom, EscapeTime, FlameRenderer, Interior, Renderer, Source,
    ZoomFilm,
};
use fractal_svg::Svg;
use wasm_bindgen::prelude::wasm_bindgen;

type Outcome = Result<(), Box<dyn std::error::Error>>;
type Part = fn(Simd, &mut Digest) -> Outcome;

const PARTS: [(&str, Part); 12] = [
    ("curves", curves),
    ("chaos game", chaos_game),
    ("escape counts", escape_counts),
    ("script", script),
    ("convergence", convergence),
    ("Fractint", fractint),
    ("deep zoom", deep_zoom),
    ("Buddhabrot", buddhabrot),
    ("flame", flame),
    ("Life", life),
    ("measures", measures),
    ("drawing", drawing),
];
const SIZE: (u32, u32) = (48, 32);

/// A line that names the vector instructions here, and then a line for each part.
///
/// # Errors
/// If a part fails, or differs from one kind of instructions to another.
#[wasm_bindgen]
pub fn digest() -> Result<String, String> {
    let levels: Vec<&str> = Simd::available().iter().map(Simd::name).collect();
    let mut lines = format!("vectors: {}\n", levels.join(" "));
    for (name, part) in PARTS {
        let mut sums = Vec::new();
        for simd in Simd::available() {
            let mut digest = Digest::START;
            part(simd, &mut digest).map_err(|error| format!("{name}: {error}"))?;
            sums.push(digest.0);
        }
        if sums.iter().any(|&sum| sum != sums[0]) {
            return Err(format!("{name}: {levels:?} give {sums:x?}"));
        }
        lines += &format!("{:016x} {name}\n", sums[0]);
    }
    Ok(lines)
}

/// The FNV-1a hash of values as they print, which shows every bit of a number.
struct Digest(u64);

impl Digest {
    const START: Self = Self(0xcbf2_9ce4_8422_2325);
    const PRIME: u64 = 0x100_0000_01b3;

    fn add(&mut self, values: impl IntoIterator<Item: Debug>) -> Outcome {
        Ok(values.into_iter().try_for_each(|value| write!(self, "{value:?},"))?)
    }

    fn add_picture(&mut self, renderer: Renderer<impl Source>) -> Outcome {
        self.add(renderer.counts()?.values())?;
        self.add(renderer.smooth_counts()?.values())?;
        self.add(renderer.image()?.rgba())
    }
}

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(Self::PRIME);
        }
        Ok(())
    }
}

fn curves(_: Simd, digest: &mut Digest) -> Outcome {
    digest.add(koch::snowflake(3))?;
    digest.add(dragon::segments(24).skip(9_999_999).take(100))?;
    digest.add(hilbert::segments(4))?;
    digest.add(tree::segments(7))?;
    digest.add(dragon::curve().growing_segments(5.3)?)?;
    digest.add(lsystem::stochastic_plant(5).growing_marks(2.3)?)?;
    digest.add(lsystem::stochastic_plant(5).segments(4)?)?;
    digest.add(lsystem::ternary_tree().marks_3d(3)?)
}

fn chaos_game(_: Simd, digest: &mut Digest) -> Outcome {
    digest.add(ifs::fern().points(7).take(3000))
}

fn escape_counts(simd: Simd, digest: &mut Digest) -> Outcome {
    let view = Viewport::new(Point::new(-0.745, 0.11), 0.02, SIZE)?.with_rotation(0.3)?;
    digest.add_picture(EscapeTime::new(Mandelbrot, &view).with_limit(500).with_simd(simd))?;
    for (average, interior) in
        [(Average::Stripe(5), Interior::Period), (Average::TriangleInequality, Interior::Distance)]
    {
        let palette = fractal_raster::palettes::magma();
        let coloring = Coloring::average(average, palette.clone()).with_interior(interior, palette);
        let renderer = EscapeTime::new(Mandelbrot, &view).with_limit(200).with_coloring(coloring);
        digest.add(renderer.with_simd(simd).image()?.rgba())?;
    }
    let cubic = |z: Complex<f64>, c: Complex<f64>| z * z * z + c;
    digest.add_picture(EscapeTime::fitted(cubic, SIZE)?.with_limit(200).with_simd(simd))
}

fn script(simd: Simd, digest: &mut Digest) -> Outcome {
    let script: Script = "z^2.5 + 0.3 sin z + 0.1 atan(exp z) + c; escape = 10".parse()?;
    digest.add_picture(EscapeTime::fitted(script, SIZE)?.with_limit(60).with_simd(simd))
}

fn convergence(simd: Simd, digest: &mut Digest) -> Outcome {
    let view = Viewport::new(Point::ORIGIN, 4.0, SIZE)?;
    let script: Script =
        "z^2 + c - 0.5 zprev + w; w = w/2 + z/9; escape = 9; converge = 1e-4".parse()?;
    digest.add_picture(EscapeTime::new(script, &view).with_limit(100).with_simd(simd))?;
    digest.add_picture(fractal_raster::Basins::new("sin z - z/3".parse()?, &view).with_simd(simd))
}

fn fractint(simd: Simd, digest: &mut Digest) -> Outcome {
    let file = b"a { reset=2004 type=popcornjul }
        b { reset=2004 type=magnet1j params=1.2/.6 }
        c { reset=2004 type=newtbasin params=5/1 }
        d { reset=2004 type=mandel distest=1000/71 }
        e { reset=2004 type=mandel center-mag=0/1/1e30/1.3/20/10 }";
    for entry in formats::fractint::parameters(file)? {
        let picture = entry.parsed?.picture((24, 16), None, [b""; 0]).parsed?;
        digest.add(
            fractal_raster::FractintRenderer::new(&picture).with_simd(simd).counts()?.values(),
        )?;
    }
    Ok(())
}

fn deep_zoom(simd: Simd, digest: &mut Digest) -> Outcome {
    let seahorse = Location::new("-0.74364388703715870475", "0.13182590420531197049", "1e14")?;
    let dendrite = Location::new("0", "1", "1e400")?;
    let ship = Location::new("-2", "0", "1e30")?.with_family(Family::BURNING_SHIP);
    for place in [seahorse, dendrite, ship] {
        digest.add_picture(DeepZoom::new(&place.with_limit(5000), (24, 16)).with_simd(simd))?;
    }
    let minibrot = Minibrot::nearest(&Location::new("0", "1", "1e30")?)?;
    digest.add([minibrot.location().re(), minibrot.location().zoom()])?;
    let place = Location::new("0", "1", "10")?.with_limit(100);
    digest.add(ZoomFilm::new(&place, (24, 16), 100)?.frame(40)?.rgba())
}

fn buddhabrot(simd: Simd, digest: &mut Digest) -> Outcome {
    let view = Viewport::new(Point::new(-0.2, 0.6), 1.0, (12, 8))?.with_rotation(0.3)?;
    let renderer = Buddhabrot::new(Mandelbrot, &view).with_limit(30).with_samples(100_000);
    digest.add(renderer.with_simd(simd).densities()?)
}

fn flame(simd: Simd, digest: &mut Digest) -> Outcome {
    let text = b"<flame size='48 32' scale='12' quality='20' supersample='2'>
        <xform weight='2' julian='1' julian_power='3' coefs='.7 .3 -.4 .8 .45 -.6'/>
        <xform weight='1' color='1' swirl='.5' disc='.5' coefs='.6 0 .1 .5 -.7 .4'/>
        <color index='0' rgb='255 90 20'/><color index='255' rgb='30 140 255'/></flame>";
    let flame: Flame = formats::flam3::read(text)?.remove(0).parsed?;
    digest.add(flame.points(7).take(500))?;
    digest.add(FlameRenderer::new(&flame).with_simd(simd).image()?.rgba())?;
    let frame = FlameRenderer::frame(&Motion::looping(&flame), 3, 10)?;
    digest.add(frame.with_simd(simd).image()?.rgba())
}

fn life(simd: Simd, digest: &mut Digest) -> Outcome {
    let pentomino = Pattern::new([(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)])?;
    let on_torus =
        pentomino.clone().with_grid(Grid::Torus(100, 70)).with_rule("B36-k/S23".parse()?);
    for (pattern, generations) in [(pentomino, 1 << 40), (on_torus, 500)] {
        let mut universe = Universe::new(&pattern)?.with_simd(simd);
        universe.advance(generations)?;
        digest.add([formats::life::write(&universe.pattern()?)?])?;
    }
    Ok(())
}

fn measures(_: Simd, digest: &mut Digest) -> Outcome {
    let walk = brownian::motion(1024, 0.7, 7)?;
    digest.add([measure::graph_dimension(&walk)?.dimension])?;
    digest.add([measure::box_dimension(ifs::fern().points(7).take(20_000))?.dimension])
}

fn drawing(_: Simd, digest: &mut Digest) -> Outcome {
    let view = Viewport::around(koch::snowflake(3), 64)?;
    let pen = Stroke::new(Color::BLACK, 1.5);
    let mut canvas = Canvas::new(&view, Color::WHITE)?;
    canvas.stroke(koch::snowflake(3), pen)?;
    digest.add(canvas.image().rgba())?;
    let mut svg = Svg::new(Vec::new(), &view)?;
    svg.stroke(koch::snowflake(3), pen)?;
    digest.add(svg.finish()?)
}
