//! Life patterns.

use fractal_core::formats::Entry;
use fractal_core::life::{Grid, Pattern, Universe};
use fractal_core::{Color, Palette, Rect, Viewport};
use fractal_raster::Image;

use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

/// The steps in an animation that is given no length, and about the most in one that skips.
const FRAMES: u64 = 200;
/// The least number of generations that are skipped at a time: a prime that few oscillators have as a period.
const LEAST_STRIDE: u64 = 7;
const FRAMES_PER_SECOND: f64 = 20.0;

pub(crate) fn draw(options: &Options, entry: Entry<Pattern>) -> Outcome {
    let Some(pattern) = options.only(entry)? else { return Ok(()) };
    options.heed("a Life pattern", &["generations", "palette"]);
    let (path, kind) = output::target(options, &["png", "svg", "gif"])?;
    let mut universe = Universe::new(&pattern)?;
    let first = (kind == "gif").then(|| universe.clone());
    let steps = match first {
        Some(_) => steps(options.generations.unwrap_or(FRAMES)),
        None => vec![options.generations.unwrap_or(0)],
    };
    let mut seen = Vec::from_iter(first.as_ref().and_then(Universe::bounds));
    let show = Bar::new("running").callback();
    for (done, &step) in steps.iter().enumerate() {
        universe.advance_with_progress(step, |share| {
            show((done as f64 + share) / steps.len() as f64)
        })?;
        seen.extend(universe.bounds());
    }
    drop(show);
    println!("generation {}, population {}", universe.generation(), universe.population());

    seen.extend((universe.grid() != Grid::Plane).then(|| universe.grid().window()));
    let bounds = Rect::around(seen.iter().map(|window| window.rect()))?;
    let view = whole_pixels(Viewport::fit(bounds.unwrap_or(Rect::UNIT), options.size())?)?;
    view.check_resolution(1)
        .map_err(|_| "the pattern is too far from the origin for f64 to draw it")?;
    let palette = options.palette()?.map_or_else(|| fading(universe.rule().states()), Ok)?;
    let colored = |(block, state): (Rect, u8)| (block, palette.get(state.into()));
    let picture = |universe: &Universe| {
        Image::from_cells(&view, palette.get(0), universe.blocks(&view).map(colored))
    };
    if let Some(first) = first {
        let last = picture(&universe)?;
        let frames = film(first, steps, &last, picture)?;
        Ok(fractal_raster::save_gif(path, FRAMES_PER_SECOND, frames)?)
    } else if kind == "svg" {
        let mut blocks: Vec<_> = universe.blocks(&view).collect();
        blocks.sort_by_key(|&(_, state)| state);
        output::shapes(options, &view, palette.get(0), blocks.into_iter().map(colored))
    } else {
        output::image(options, &picture(&universe)?, "no cell is alive, or all are")
    }
}

/// The generations from each frame to the next. A stride is a prime, so that it hides only the
/// oscillators of that very period.
fn steps(generations: u64) -> Vec<u64> {
    /// Past this, a factor is too large to be the period of anything that would show.
    const LARGEST_FACTOR: u64 = 1000;
    if generations < FRAMES * (LEAST_STRIDE / 2) {
        return vec![1; generations as usize];
    }
    let is_prime =
        |&stride: &u64| (2..stride.min(LARGEST_FACTOR)).all(|factor| stride % factor != 0);
    let stride =
        (generations.div_ceil(FRAMES).max(LEAST_STRIDE)..).find(is_prime).unwrap_or(generations);
    let mut steps = vec![stride; (generations / stride) as usize];
    steps.extend(Some(generations % stride).filter(|&rest| rest > 0));
    steps
}

/// The frames from `universe` on. If the `last` is the first again, it is left to the loop.
fn film(
    mut universe: Universe,
    mut steps: Vec<u64>,
    last: &Image,
    picture: impl Fn(&Universe) -> fractal_raster::Result<Image>,
) -> Outcome<impl Iterator<Item = fractal_raster::Result<Image>>> {
    let first = picture(&universe)?;
    if let Some(&stride @ 2..) = steps.first() {
        let after = |generations| {
            let mut later = universe.clone();
            later.advance(generations)?;
            picture(&later)
        };
        if after(stride)? == first && after(1)? != first {
            options::warn(format_args!(
                "a frame is drawn every {stride} generations, which hides the pattern's period: try fewer --generations"
            ));
        }
    }
    if first == *last {
        steps.pop();
    }
    let bar = Bar::new("drawing");
    let count = steps.len() as f64;
    let later = steps.into_iter().enumerate().map(move |(done, step)| {
        bar.show(done as f64 / count);
        universe.advance(step)?;
        picture(&universe)
    });
    Ok([Ok(first)].into_iter().chain(later))
}

/// The view zoomed out a little, so that all cells are equally many pixels wide.
fn whole_pixels(view: Viewport) -> fractal_core::Result<Viewport> {
    if view.pixel_size() > 0.5 {
        return Ok(view);
    }
    let pixel = view.pixel_size().recip().floor().recip();
    let center = view.center() + fractal_core::Point::new(0.25, 0.25) * pixel;
    Viewport::new(center, pixel * f64::from(view.size().0), view.size())
}

/// Paper for the dead and ink for the living, with the dying in between.
fn fading(states: u32) -> fractal_core::Result<Palette> {
    let age = |state: u32| f64::from(state - 2) / f64::from(states - 2);
    let dying =
        (2..states).map(|state| Color::hex(0xe8703a).lerp(Color::hex(0xfdf0c8), age(state)));
    Palette::new([Color::WHITE, Color::INK].into_iter().chain(dying))
}
