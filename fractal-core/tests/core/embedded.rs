//! Drawing on the displays of embedded-graphics.

use std::collections::BTreeMap;

use embedded_graphics_core::pixelcolor::{BinaryColor, Rgb565, Rgb888, RgbColor};
use embedded_graphics_core::prelude::{self as graphics, Dimensions, DrawTarget, Pixel, Size};
use embedded_graphics_core::primitives::Rectangle;
use fractal_core::interop::{EmbeddedError, EmbeddedSurface};
use fractal_core::{Circle, Color, Command, Error, Paint, Point, Rect, Segment, Stroke, Surface};
use fractal_core::{Viewport, carpet, dragon, koch};

use crate::support::refused;

const SIZE: (u32, u32) = (96, 64);
/// The display's top left corner, which need not be the origin.
const CORNER: graphics::Point = graphics::Point::new(-7, 30);

/// A display that keeps its pixels by column and row, and takes none beyond its edges.
#[derive(Debug)]
struct Display<C> {
    pixels: BTreeMap<(u32, u32), C>,
    is_unplugged: bool,
}

impl<C> Dimensions for Display<C> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::new(CORNER, Size::new(SIZE.0, SIZE.1))
    }
}

impl<C: graphics::PixelColor> DrawTarget for Display<C> {
    type Color = C;
    type Error = &'static str;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(position, color) in pixels {
            assert!(self.bounding_box().contains(position));
            let offset = position - CORNER;
            self.pixels.insert((offset.x as u32, offset.y as u32), color);
        }
        if self.is_unplugged { Err("unplugged") } else { Ok(()) }
    }
}

type Screen<'a, C> = EmbeddedSurface<'a, Display<C>>;

/// A view in which a pixel is 1 wide, and whose centres no round number meets.
fn view() -> Viewport {
    Viewport::new(Point::new(0.123, 0.271), SIZE.0.into(), SIZE).unwrap()
}

fn drawn<C: graphics::PixelColor + From<Rgb888>>(
    draw: impl FnOnce(&mut Screen<'_, C>) -> Result<(), EmbeddedError<&'static str>>,
) -> BTreeMap<(u32, u32), C> {
    let mut display = Display { pixels: BTreeMap::new(), is_unplugged: false };
    draw(&mut EmbeddedSurface::new(&mut display, &view()).unwrap()).unwrap();
    display.pixels
}

/// Asserts that a drawing inks the pixels whose centres are inside a region, and no others.
#[track_caller]
fn inks(
    draw: impl FnOnce(&mut Screen<'_, Rgb888>) -> Result<(), EmbeddedError<&'static str>>,
    is_inside: impl Fn(Point) -> bool,
) {
    let all = (0..SIZE.0).flat_map(|column| (0..SIZE.1).map(move |row| (column, row)));
    let expected: Vec<_> = all.filter(|&(x, y)| is_inside(view().point_at(x, y))).collect();
    assert!(!expected.is_empty());
    assert_eq!(drawn(draw).into_keys().collect::<Vec<_>>(), expected);
}

fn distance(point: Point, Segment { start, end }: Segment) -> f64 {
    let along = end - start;
    point.distance(start.lerp(end, ((point - start).dot(along) / along.dot(along)).clamp(0.0, 1.0)))
}

/// Scales a figure of unit size so that it overflows the display.
fn enlarged(point: Point) -> Point {
    (point - Point::new(0.4, 0.3)) * 81.0
}

#[test]
fn fills_ink_the_pixels_whose_centres_they_cover() {
    let squares: Vec<Rect> = carpet::squares(3)
        .map(|square| Rect::new(enlarged(square.vertices[0]), enlarged(square.vertices[2])))
        .collect();
    inks(|it| it.fill(&squares, Color::INK), |at| squares.iter().any(|it| it.contains(at)));

    let discs = [(-10.0, 20.0), (5.0, 11.0), (0.0, 3.0)]
        .map(|(x, radius)| Circle::new(Point::new(x, 0.0), radius));
    let depth = |at: Point| discs.iter().filter(|it| at.distance(it.center) < it.radius).count();
    inks(|it| it.fill(discs, Color::INK), |at| depth(at) > 0);

    let frames = [30.0, 20.0, 5.0].map(|half| Rect::UNIT.inflated(half));
    let depth = |at: Point| frames.iter().filter(|frame| frame.contains(at)).count();
    inks(|it| it.fill_even_odd(frames, Color::INK), |at| depth(at) % 2 == 1);

    let shore: Vec<Segment> =
        koch::snowflake(3).map(|it| Segment::new(enlarged(it.start), enlarged(it.end))).collect();
    let turning = |at: Point| {
        let rays = shore.iter().map(|side| (side.start - at, side.end - at));
        rays.map(|(from, to)| from.cross(to).atan2(from.dot(to))).sum::<f64>()
    };
    inks(|it| it.fill(&shore, Color::INK), |at| turning(at).abs() > 1.0);
}

#[test]
fn a_wide_pen_inks_all_within_half_its_width() {
    let pen = Stroke::new(Color::INK, 3.4);
    let lines: Vec<Segment> =
        Segment::joining(koch::points(4).map(|at| enlarged(at) * 1.5)).collect();
    inks(|it| it.stroke(&lines, pen), |at| lines.iter().any(|&line| distance(at, line) < 1.7));
    let circle = Circle::new(Point::ORIGIN, 20.0);
    inks(|it| it.stroke([circle], pen), |at| (at.length() - 20.0).abs() < 1.7);
    inks(|it| it.stroke([Point::ORIGIN], pen), |at| at.length() < 1.7);
}

#[test]
fn a_thin_pen_draws_single_pixels_with_no_gap() {
    for (x, y, count) in [(1e6, 3e5, SIZE.0), (-2e5, 1e6, SIZE.1)] {
        let line = Segment::new(Point::new(x, y), Point::new(-x, -y));
        let pixels = drawn::<Rgb888>(|it| it.stroke([line], Stroke::new(Color::INK, 0.2)));
        assert_eq!(pixels.len(), count as usize);
        assert!(pixels.keys().all(|&(x, y)| distance(view().point_at(x, y), line) <= 0.5));
    }
    let pixel = view().pixel_at(Point::ORIGIN).unwrap();
    let is_that_pixel = |at: Point| view().pixel_at(at) == Some(pixel);
    inks(|it| it.stroke([Point::ORIGIN], Stroke::default()), is_that_pixel);
    inks(|it| it.fill([Point::ORIGIN], Color::INK), is_that_pixel);
    inks(|it| it.stroke([Circle::new(Point::ORIGIN, 0.1)], Stroke::default()), is_that_pixel);
}

#[test]
fn colours_convert_and_opacity_is_dithered() {
    let all = [view().bounds()];
    assert_eq!(drawn::<Rgb565>(|it| it.fill(all, Color::hex(0xff00ff)))[&(0, 0)], Rgb565::MAGENTA);
    assert_eq!(drawn::<BinaryColor>(|it| it.fill(all, Color::WHITE))[&(0, 0)], BinaryColor::On);
    for (alpha, quarters) in [(0, 0), (64, 1), (128, 2), (255, 4)] {
        let pixels = drawn::<Rgb888>(|it| it.fill(all, Color::INK.with_alpha(alpha)));
        assert_eq!(pixels.len() as u32, SIZE.0 * SIZE.1 * quarters / 4);
    }
}

#[test]
fn faults_are_reported() {
    let mut display = Display::<Rgb565> { pixels: BTreeMap::new(), is_unplugged: true };
    let small = Viewport::new(Point::ORIGIN, 1.0, (8, 6)).unwrap();
    refused(EmbeddedSurface::new(&mut display, &small), "8x6 for a display of 96x64");
    let mut surface = EmbeddedSurface::new(&mut display, &view()).unwrap();
    assert_eq!(surface.draw([Segment::UNIT]), Err(EmbeddedError::Target("unplugged")));
    refused(surface.draw([Point::new(f64::NAN, 0.0)]), "NaN");
}

/// A surface that asks for short paths, and keeps the length of each.
struct Batches(Viewport, Vec<usize>);

impl Surface for Batches {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.0
    }

    fn batch_size(&self) -> usize {
        32
    }

    fn paint(&mut self, path: &[Command], _: Paint) -> Result<(), Error> {
        self.1.push(path.len());
        Ok(())
    }
}

#[test]
fn paths_keep_to_the_batch_size() {
    let mut batches = Batches(Viewport::fit(dragon::curve().bounds(), SIZE).unwrap(), Vec::new());
    batches.draw(dragon::segments(10)).unwrap();
    batches.draw(dragon::points(10)).unwrap();
    batches.draw(carpet::squares(3)).unwrap();
    assert!(batches.1.iter().sum::<usize>() > 2048);
    assert!(batches.1.iter().all(|&commands| commands <= 32));
}
