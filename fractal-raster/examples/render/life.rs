//! Life patterns.

use fractal_core::life::{Grid, Universe, Window};
use fractal_core::{Color, Palette, Rect, Viewport, formats};
use fractal_raster::Image;

use crate::options::{Options, Outcome};
use crate::output::{self, Bar};

/// The most steps in an animation.
const FRAMES: u64 = 200;

pub(crate) fn draw(options: &Options, bytes: &[u8]) -> Outcome {
    let Some(pattern) = options.only(formats::life::read(bytes)?) else { return Ok(()) };
    let (path, kind) = output::target(options, &["png", "svg", "gif"])?;
    let generations = options.generations.unwrap_or(if kind == "gif" { FRAMES } else { 0 });
    let mut universe = Universe::new(&pattern)?;
    let first = (kind == "gif").then(|| universe.clone());
    universe.advance_with_progress(generations, Bar::new("running").callback())?;
    println!("generation {}, population {}", universe.generation(), universe.population());

    let windows = [universe.bounds(), first.as_ref().and_then(Universe::bounds)];
    let grid = (universe.grid() != Grid::Plane).then(|| universe.grid().window());
    let bounds = Rect::around(windows.iter().chain([&grid]).flatten().map(Window::rect))?;
    let view = whole_pixels(Viewport::fit(bounds.unwrap_or(Rect::UNIT), options.size())?)?;
    view.check_resolution(1)
        .map_err(|_| "the pattern is too far from the origin for f64 to draw it")?;
    let palette = options.palette()?.map_or_else(|| fading(universe.rule().states()), Ok)?;
    let colored = |(block, state): (Rect, u8)| (block, palette.get(state.into()));
    let picture = |universe: &Universe| {
        Image::from_cells(&view, palette.get(0), universe.blocks(&view).map(colored))
    };
    if let Some(mut universe) = first {
        let (steps, bar, start) =
            (generations.min(FRAMES), Bar::new("drawing"), universe.generation());
        let frames = (0..=steps).map(|step| {
            bar.show(step as f64 / steps as f64);
            let goal =
                (u128::from(generations) * u128::from(step) / u128::from(steps.max(1))) as u64;
            universe.advance(start + goal - universe.generation())?;
            picture(&universe)
        });
        Ok(fractal_raster::save_gif(path, 20.0, frames)?)
    } else if kind == "svg" {
        let mut blocks: Vec<_> = universe.blocks(&view).collect();
        blocks.sort_by_key(|&(_, state)| state);
        output::shapes(options, &view, palette.get(0), blocks.into_iter().map(colored))
    } else {
        Ok(picture(&universe)?.save(path)?)
    }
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
