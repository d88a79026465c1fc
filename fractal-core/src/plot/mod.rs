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

// The constants below are all choices of style. Their lengths are in heights of the text.
/// The length of a major tick.
const TICK_LENGTH: f64 = 0.5;
/// The gap between a tick and its label.
const CLEARANCE: f64 = 0.7;
/// The width of the lines and of the text's strokes.
const PEN_WIDTH: f64 = 0.11;
/// The least room for each label along the x axis, and along the y axis.
const LABEL_SPACING: [f64; 2] = [7.0, 3.5];
/// The margins of a plot that fills a view: at its left and bottom, and at its right and top.
const MARGINS: [Point; 2] = [Point::new(8.5, 5.5), Point::new(3.0, 4.0)];

/// The height of the plot's title.
const TITLE_SCALE: f64 = 1.2;
/// The text's default height, in pixels.
const DEFAULT_TEXT_SIZE: f64 = 11.0;
/// The share of a view's shorter side that text takes, in a plot that fills it.
const TEXT_SHARE: f64 = 1.0 / 55.0;
/// The opacity of the lines across the plot.
const GRID_ALPHA: u8 = 28;

/// A pair of axes round a rectangle of the plane, with their numbers and titles outside it.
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
    /// Makes the plot whose data fill `area`.
    pub fn new(area: Rect, x: Axis, y: Axis) -> Self {
        let title = String::new();
        Self { area, axes: [x, y], title, text_size: DEFAULT_TEXT_SIZE, color: Color::INK }
    }

    /// Makes the plot that fills a view, with text of a size to suit.
    pub fn filling(view: &Viewport, x: Axis, y: Axis) -> Self {
        let text_size = TEXT_SHARE * f64::from(view.size().0.min(view.size().1));
        let [before, after] = MARGINS.map(|margin| margin * (text_size * view.pixel_size()));
        let Rect { min, max } = view.bounds();
        Self::new(Rect::new(min + before, max - after), x, y).with_text_size(text_size)
    }

    /// Sets the title above the plot.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Sets the height of the axes' numbers, in pixels.
    #[must_use]
    pub fn with_text_size(self, text_size: f64) -> Self {
        Self { text_size, ..self }
    }

    /// Sets the colour of the frame and the text.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Returns the rectangle that the data fill.
    pub fn area(&self) -> Rect {
        self.area
    }

    /// Returns where a point of the data lies in the plane. The result is not finite if a
    /// logarithmic axis gets a value that is not above 0.
    pub fn place(&self, data: impl Into<Point>) -> Point {
        let Point { x, y } = data.into();
        self.at(Point::new(self.axes[0].fraction(x), self.axes[1].fraction(y)))
    }

    /// Draws the frame, a faint grid, the ticks and the text.
    ///
    /// # Errors
    /// As [`Surface::label`].
    pub fn draw<S: Surface>(&self, surface: &mut S) -> Result<(), S::Error> {
        let Layout { grid, ticks, labels } = self.layout(surface.viewport().pixel_size());
        let pen = Stroke::new(self.color, PEN_WIDTH * self.text_size);
        surface.label(labels, pen)?;
        surface.stroke(grid, Stroke::new(self.color.with_alpha(GRID_ALPHA), pen.width()))?;
        surface.stroke(ticks, pen)?;
        surface.stroke([self.area], pen)
    }

    /// Returns the point at these fractions of the area's width and height.
    fn at(&self, fractions: Point) -> Point {
        self.area.min
            + Point::new(fractions.x * self.area.width(), fractions.y * self.area.height())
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
        let is_vertical = index == 1;
        let oriented = |along, across| match is_vertical {
            true => Point::new(across, along),
            false => Point::new(along, across),
        };
        let outwards = oriented(0.0, -size);
        let length = if is_vertical { self.area.height() } else { self.area.width() } / pixel;

        // How far the numbers reach from their anchors, in heights of the text.
        let mut depth = 1.0_f64;
        for tick in axis.ticks(length / (LABEL_SPACING[index] * size)) {
            let fraction = axis.fraction(tick.value);
            let foot = self.at(oriented(fraction, 0.0));
            let reach = if tick.text.is_empty() { TICK_LENGTH / 2.0 } else { TICK_LENGTH };
            layout.ticks.push(Segment::new(foot, foot + outwards * (reach * pixel)));
            if tick.text.is_empty() {
                continue;
            }
            layout.grid.push(Segment::new(foot, self.at(oriented(fraction, 1.0))));
            let number = Label::new(tick.text, foot)
                .with_size(size)
                .with_anchor(if is_vertical { Anchor::Right } else { Anchor::Top })
                .with_offset(outwards * (TICK_LENGTH + CLEARANCE));
            if is_vertical {
                depth = depth.max(number.width() / size);
            }
            layout.labels.push(number);
        }
        let title = Label::new(axis.title(), self.at(oriented(0.5, 0.0)))
            .with_size(size)
            .with_anchor(if is_vertical { Anchor::Bottom } else { Anchor::Top })
            .with_angle(if is_vertical { FRAC_PI_2 } else { 0.0 })
            .with_offset(outwards * (TICK_LENGTH + depth + 2.5 * CLEARANCE));
        layout.labels.push(title);
    }
}

/// The grid, ticks and text of a plot, ready to draw.
#[derive(Default)]
struct Layout {
    grid: Vec<Segment>,
    ticks: Vec<Segment>,
    labels: Vec<Label>,
}
