//! Life patterns.

use fractal_core::formats::Entry;
use fractal_core::life::{Grid, Hexagon, Neighborhood, Pattern, Rule, Universe, Window};
use fractal_core::{Color, Palette, Rect, Surface, Viewport};
use fractal_raster::{Canvas, Image};

use crate::film;
use crate::options::{self, Options, Outcome};
use crate::output::{self, Bar};

/// The steps in an animation that is given no length, and about the most in one that skips.
const FRAMES: u64 = 200;
/// The least number of generations that are skipped at a time: a prime that few oscillators have as a period.
const LEAST_STRIDE: u64 = 7;
const FRAMES_PER_SECOND: f64 = 20.0;

pub(crate) fn draw(options: &Options, entry: Entry<Pattern>) -> Outcome {
    let Some(pattern) = options.only(entry)? else { return Ok(()) };
    let is_film = film::is_wanted(options);
    let flags = ["generations", "palette", "frames", "fps"];
    options.heed("a Life pattern", if is_film { &flags } else { &flags[..2] });
    let kind = match is_film {
        true => options::extension(film::check_name(options)?),
        false => output::target(options, &["png", "svg", "gif"])?.1,
    };
    let mut universe = Universe::new(&pattern)?;
    if options.frames == Some(1) {
        universe.advance(options.generations.unwrap_or(0))?;
    }
    let first = is_film.then(|| universe.clone());
    let steps = match options.frames {
        Some(frames) => even_steps(options.generations, frames)?,
        None if is_film => steps(options.generations.unwrap_or(FRAMES)),
        None => vec![options.generations.unwrap_or(0)],
    };
    let mut seen = first.as_ref().and_then(Universe::bounds);
    let show = Bar::new("running").callback();
    for (done, &step) in steps.iter().enumerate() {
        universe.advance_with_progress(step, |share| {
            show((done as f64 + share) / steps.len() as f64)
        })?;
        seen = seen.into_iter().chain(universe.bounds()).reduce(Window::union);
    }
    drop(show);
    let report =
        format!("generation {}, population {}", universe.generation(), universe.population());
    match options.output.as_deref().is_some_and(film::is_pipe) {
        true => eprintln!("{report}"),
        false => println!("{report}"),
    }

    let is_hexagonal = universe.rule().neighborhood() == Neighborhood::Hexagonal;
    let area = |window: Window| if is_hexagonal { sheared(window) } else { window.rect() };
    let cells = seen.unwrap_or(Window::new((0, 0), (0, 0)));
    let bounds = area(with_edges(cells, universe.grid()));
    let view = whole_pixels(Viewport::fit(bounds, options.size())?)?;
    view.check_resolution(1)
        .map_err(|_| "the pattern is too far from the origin for f64 to draw it")?;
    let palette = options.palette()?.map_or_else(|| colors(universe.rule()), Ok)?;
    let colored = |(block, state): (Rect, u8)| (block, palette.get(state.into()));
    let hexagons = |universe: &Universe| {
        let mut cells: Vec<_> = universe.hexagons(&view).collect();
        cells.sort_by_key(|&(_, state)| state);
        cells.into_iter().map(|(cell, state)| (cell, palette.get(state.into())))
    };
    let picture = |universe: &Universe| {
        if !is_hexagonal {
            return Image::from_cells(&view, palette.get(0), universe.blocks(&view).map(colored));
        }
        let mut canvas = Canvas::new(&view, palette.get(0))?;
        canvas.draw(hexagons(universe))?;
        Ok(canvas.image())
    };
    if let Some(first) = first {
        animate(options, first, &steps, &picture(&universe)?, &picture)
    } else if kind == "svg" && is_hexagonal {
        output::shapes(options, &view, palette.get(0), hexagons(&universe))
    } else if kind == "svg" {
        let mut blocks: Vec<_> = universe.blocks(&view).collect();
        blocks.sort_by_key(|&(_, state)| state);
        output::shapes(options, &view, palette.get(0), blocks.into_iter().map(colored))
    } else {
        output::image(options, &picture(&universe)?, "no cell is alive, or all are")
    }
}

/// A window that reaches the grid's edges, where it has any.
fn with_edges(cells: Window, grid: Grid) -> Window {
    let Window { min, max } = grid.window();
    let edge = |own: i64, grid: i64, endless: i64| if grid == endless { own } else { grid };
    let all = Window::ALL;
    Window::new(
        (edge(cells.min.0, min.0, all.min.0), edge(cells.min.1, min.1, all.min.1)),
        (edge(cells.max.0, max.0, all.max.0), edge(cells.max.1, max.1, all.max.1)),
    )
}

/// Where a window's cells are as hexagons.
fn sheared(Window { min, max }: Window) -> Rect {
    let bottom_left = Hexagon::of_cell(min.0, max.1).center;
    let top_right = Hexagon::of_cell(max.0, min.1).center;
    Rect::new(bottom_left, top_right).inflated(1.0)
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

/// The same for a film of exactly so many frames, whose last shows the last generation.
fn even_steps(generations: Option<u64>, frames: u32) -> Outcome<Vec<u64>> {
    /// Nearly six days of film. The whole run is surveyed before the first frame is drawn.
    const MOST_FRAMES: u32 = 10_000_000;
    if frames > MOST_FRAMES {
        return Err(
            format!("--frames is {frames}, but for Life it is at most {MOST_FRAMES}").into()
        );
    }
    let steps = u64::from(frames - 1);
    let total = u128::from(generations.unwrap_or(steps));
    let reached = |step: u64| (total * u128::from(step) / u128::from(steps)) as u64;
    Ok((0..steps).map(|step| reached(step + 1) - reached(step)).collect())
}

/// The film from `universe` on. Unless its length is given, a `last` frame that is the first again is
/// left to the loop.
fn animate(
    options: &Options,
    mut universe: Universe,
    steps: &[u64],
    last: &Image,
    picture: &dyn Fn(&Universe) -> fractal_raster::Result<Image>,
) -> Outcome {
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
    let own_length = (steps.len() as u32 + u32::from(first != *last)).max(1);
    let mut taken = 0;
    film::save(options, options.frames.unwrap_or(own_length), FRAMES_PER_SECOND, &mut |frame| {
        universe.advance(steps[taken..frame as usize].iter().sum())?;
        taken = frame as usize;
        picture(&universe)
    })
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
fn colors(rule: Rule) -> fractal_core::Result<Palette> {
    if rule == Rule::LIFE_HISTORY {
        let [history, marked, marked_dead, first, wall] =
            [0xd5e3f5, 0xd1342b, 0xf5c4bd, 0xe0a010, 0x808080].map(Color::hex);
        return Palette::new([Color::WHITE, Color::INK, history, marked, marked_dead, first, wall]);
    }
    let states = rule.states();
    let age = |state: u32| f64::from(state - 2) / f64::from(states - 2);
    let dying =
        (2..states).map(|state| Color::hex(0xe8703a).lerp(Color::hex(0xfdf0c8), age(state)));
    Palette::new([Color::WHITE, Color::INK].into_iter().chain(dying))
}
