//! A frame for plotting data, with axes, ticks and titles, on any [`Surface`].
//!
//! ```
//! use fractal_core::plot::{Axis, Plot};
//! use fractal_core::{Point, Segment, Stroke, Surface};
//!
//! fn squares<S: Surface>(surface: &mut S) -> Result<(), S::Error> {
//!     let data = [1.0, 10.0, 100.0].map(|x| Point::new(x, x * x));
//!     let x = Axis::logarithmic(data.map(|point| point.x))?.with_title("side");
//!     let y = Axis::logarithmic(data.map(|point| point.y))?.with_title("area");
//!     let plot = Plot::filling(surface.viewport(), x, y).with_title("Squares");
//!     plot.draw(surface)?;
//!     surface.stroke(Segment::joining(data.map(|point| plot.place(point))), Stroke::default())
//! }
//! ```

mod axis;

use alloc::string::String;
use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_2;

pub use axis::Axis;

use crate::{Anchor, Color, Label, Point, Rect, Segment, Stroke, Surface, Viewport};

/// These lengths are all in heights of the text.
const TICK: f64 = 0.5;
const CLEARANCE: f64 = 0.7;
const PEN: f64 = 0.11;
/// The least room for each number along the x axis, and along the y axis.
const NUMBER_ROOM: [f64; 2] = [7.0, 3.5];
/// What a plot that fills a view leaves free at its left and bottom, and at its right and top.
const MARGINS: [Point; 2] = [Point::new(8.5, 5.5), Point::new(3.0, 4.0)];

/// The title is so many times as large as the other text.
const TITLE_SCALE: f64 = 1.2;
const USUAL_TEXT_SIZE: f64 = 11.0;
/// The share of a view's shorter side that text takes, in a plot that fills it.
const TEXT_SHARE: f64 = 1.0 / 55.0;
/// The opacity of the lines across the plot.
const GRID_ALPHA: u8 = 28;

/// Two axes round a rectangle of the plane. Their numbers and titles lie outside it.
///
/// ```
/// use fractal_core::plot::{Axis, Plot};
/// use fractal_core::{Point, Rect};
///
/// let plot = Plot::new(Rect::UNIT, Axis::linear([0.0, 8.0])?, Axis::logarithmic([1.0, 100.0])?);
/// assert_eq!(plot.place((2.0, 10.0)), Point::new(0.25, 0.5));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    area: Rect,
    axes: [Axis; 2],
    title: String,
    text_size: f64,
    color: Color,
}

impl Plot {
    /// The plot whose data fill `area`.
    pub fn new(area: Rect, x: Axis, y: Axis) -> Self {
        let title = String::new();
        Self { area, axes: [x, y], title, text_size: USUAL_TEXT_SIZE, color: Color::INK }
    }

    /// The plot that fills a view, with text of a size to suit.
    pub fn filling(view: &Viewport, x: Axis, y: Axis) -> Self {
        let text_size = TEXT_SHARE * f64::from(view.size().0.min(view.size().1));
        let [before, after] = MARGINS.map(|margin| margin * (text_size * view.pixel_size()));
        let Rect { min, max } = view.bounds();
        Self::new(Rect::new(min + before, max - after), x, y).with_text_size(text_size)
    }

    /// Sets the title above it.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets the height of its numbers, in pixels.
    #[must_use]
    pub fn with_text_size(self, text_size: f64) -> Self {
        Self { text_size, ..self }
    }

    /// Sets the colour of its frame and text.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// The rectangle that the data fill.
    pub fn area(&self) -> Rect {
        self.area
    }

    /// Where a point of the data lies in the plane. It is not finite if a logarithmic axis gets a
    /// value that is not above 0.
    pub fn place(&self, data: impl Into<Point>) -> Point {
        let Point { x, y } = data.into();
        self.at(Point::new(self.axes[0].share(x), self.axes[1].share(y)))
    }

    /// Draws the frame, a faint grid, the ticks and the text.
    ///
    /// # Errors
    /// As [`Surface::label`].
    pub fn draw<S: Surface>(&self, surface: &mut S) -> Result<(), S::Error> {
        let Layout { grid, ticks, labels } = self.layout(surface.viewport().pixel_size());
        let pen = Stroke::new(self.color, PEN * self.text_size);
        surface.label(labels, pen)?;
        surface.stroke(grid, Stroke::new(self.color.with_alpha(GRID_ALPHA), pen.width()))?;
        surface.stroke(ticks, pen)?;
        surface.stroke([self.area], pen)
    }

    /// The point that is such shares of the way across the area and up it.
    fn at(&self, shares: Point) -> Point {
        self.area.min + Point::new(shares.x * self.area.width(), shares.y * self.area.height())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn layout(&self, pixel: f64) -> Layout {
        let mut layout = Layout::default();
        self.lay_out_axis(0, pixel, &mut layout);
        self.lay_out_axis(1, pixel, &mut layout);
        let title = Label::new(&*self.title, self.at(Point::new(0.5, 1.0)))
            .with_size(TITLE_SCALE * self.text_size)
            .with_anchor(Anchor::Bottom)
            .with_offset((0.0, TITLE_SCALE * self.text_size));
        layout.labels.push(title);
        layout
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn lay_out_axis(&self, index: usize, pixel: f64, layout: &mut Layout) {
        let axis = &self.axes[index];
        let size = self.text_size;
        let is_upright = index == 1;
        let oriented = |along, across| match is_upright {
            true => Point::new(across, along),
            false => Point::new(along, across),
        };
        let outwards = oriented(0.0, -size);
        let length = if is_upright { self.area.height() } else { self.area.width() } / pixel;

        // How far the numbers reach from their anchors, in heights of the text.
        let mut depth = 1.0_f64;
        for tick in axis.ticks(length / (NUMBER_ROOM[index] * size)) {
            let share = axis.share(tick.value);
            let foot = self.at(oriented(share, 0.0));
            let reach = if tick.text.is_empty() { TICK / 2.0 } else { TICK };
            layout.ticks.push(Segment::new(foot, foot + outwards * (reach * pixel)));
            if tick.text.is_empty() {
                continue;
            }
            layout.grid.push(Segment::new(foot, self.at(oriented(share, 1.0))));
            let number = Label::new(tick.text, foot)
                .with_size(size)
                .with_anchor(if is_upright { Anchor::Right } else { Anchor::Top })
                .with_offset(outwards * (TICK + CLEARANCE));
            if is_upright {
                depth = depth.max(number.width() / size);
            }
            layout.labels.push(number);
        }
        let title = Label::new(axis.title(), self.at(oriented(0.5, 0.0)))
            .with_size(size)
            .with_anchor(if is_upright { Anchor::Bottom } else { Anchor::Top })
            .with_angle(if is_upright { FRAC_PI_2 } else { 0.0 })
            .with_offset(outwards * (TICK + depth + 2.5 * CLEARANCE));
        layout.labels.push(title);
    }
}

/// All that a plot draws, but for its frame.
#[derive(Default)]
struct Layout {
    grid: Vec<Segment>,
    ticks: Vec<Segment>,
    labels: Vec<Label>,
}
