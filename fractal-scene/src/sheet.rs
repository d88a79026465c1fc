//! A single type of surface for all back ends, so that each figure's drawing is compiled once.

use fractal_core::{Circle, Color, Command, Paint, Point, Rect, Shape, Surface, Viewport};

use crate::owned_shape::OwnedShape;
use crate::progress::Progress;
use crate::shot::{Shot, pixels};
use crate::{Error, Result};

/// The commands that are painted between two reports of progress.
const COMMANDS_IN_REPORT: usize = 1 << 14;
/// A figure that is refined to the view does not know its size. Its progress is half way at so many commands.
const TYPICAL_COMMANDS: f64 = 2e6;

/// The methods of a [`Surface`] that a back end implements, in a form that allows `dyn`.
trait BackEnd {
    fn path(&mut self, path: &[Command], paint: Paint) -> Result<()>;
    fn part(&mut self, path: &[Command], paint: Paint) -> Result<()>;
    fn faces(&mut self, path: &[Command], color: Color) -> Result<()>;
    fn even_odd(&mut self, path: &[Command], color: Color) -> Result<()>;
    fn bounds(&self, paint: Paint) -> Rect;
    fn shapes(&mut self, shapes: &mut dyn Iterator<Item = OwnedShape>) -> Result<()>;
}

impl<S: Surface<Error: Into<Error>>> BackEnd for S {
    fn path(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.paint(path, paint).map_err(Into::into)
    }

    fn part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.paint_part(path, paint).map_err(Into::into)
    }

    fn faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.paint_faces(path, color).map_err(Into::into)
    }

    fn even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.paint_even_odd(path, color).map_err(Into::into)
    }

    fn bounds(&self, paint: Paint) -> Rect {
        self.clip(paint)
    }

    fn shapes(&mut self, shapes: &mut dyn Iterator<Item = OwnedShape>) -> Result<()> {
        self.draw(shapes).map_err(Into::into)
    }
}

/// A [`Surface`] that shows a whole picture, and passes paths on to a back end that may hold just a tile of it.
pub(crate) struct Sheet<'a> {
    back_end: &'a mut dyn BackEnd,
    view: Viewport,
    tolerance: f64,
    /// The top left corner of the tile, in the picture's pixels.
    corner: Point,
    /// The columns and rows that the picture has more than the tile.
    beyond_tile: Point,
    /// The last path, moved into the tile's own pixels.
    moved: Vec<Command>,
    progress: &'a Progress,
    painted: usize,
    /// A plotter outlines and hatches whole shapes, which it cannot do once they are paths.
    is_plot: bool,
    /// Whether a label was left out, as too small for a plotter's pen.
    pub(crate) has_lost_labels: bool,
}

impl<'a> Sheet<'a> {
    /// The sheet over a surface that shows the whole picture.
    pub(crate) fn new(
        surface: &'a mut impl Surface<Error: Into<Error>>,
        progress: &'a Progress,
    ) -> Self {
        Self {
            view: *surface.viewport(),
            tolerance: surface.tolerance(),
            back_end: surface,
            corner: Point::ORIGIN,
            beyond_tile: Point::ORIGIN,
            moved: Vec::new(),
            progress,
            painted: 0,
            is_plot: false,
            has_lost_labels: false,
        }
    }

    /// The sheet over a plotter.
    pub(crate) fn for_plot(
        plotter: &'a mut impl Surface<Error: Into<Error>>,
        progress: &'a Progress,
    ) -> Self {
        Self { is_plot: true, ..Self::new(plotter, progress) }
    }

    /// The sheet over a surface that shows a shot's tile.
    pub(crate) fn for_tile(
        surface: &'a mut impl Surface<Error: Into<Error>>,
        shot: &Shot<'a>,
    ) -> Result<Self> {
        let tile = shot.tile()?;
        let corner = pixels(tile.corner);
        let beyond_tile = pixels(shot.size) - pixels(tile.size);
        Ok(Self {
            view: shot.viewport()?,
            corner,
            beyond_tile,
            ..Self::new(surface, shot.progress)
        })
    }

    /// Reports progress now and then, and gives `paint` the path in the back end's pixels.
    fn pass_on(
        &mut self,
        path: &[Command],
        paint: impl FnOnce(&mut dyn BackEnd, &[Command]) -> Result<()>,
    ) -> Result<()> {
        let before = self.painted;
        self.painted += path.len();
        if before / COMMANDS_IN_REPORT != self.painted / COMMANDS_IN_REPORT {
            let done = self.painted as f64;
            self.progress.report(done / (done + TYPICAL_COMMANDS))?;
        }
        if self.corner == Point::ORIGIN {
            return paint(self.back_end, path);
        }
        self.moved.clear();
        self.moved.extend(path.iter().map(|&command| shifted(command, -self.corner)));
        paint(self.back_end, &self.moved)
    }
}

impl Surface for Sheet<'_> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        &self.view
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.pass_on(path, |back_end, path| back_end.path(path, paint))
    }

    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.pass_on(path, |back_end, path| back_end.part(path, paint))
    }

    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.pass_on(path, |back_end, path| back_end.faces(path, color))
    }

    fn paint_even_odd(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.pass_on(path, |back_end, path| back_end.even_odd(path, color))
    }

    fn draw(&mut self, shapes: impl IntoIterator<Item: Shape>) -> Result<()> {
        if !self.is_plot {
            return Traced(self).draw(shapes);
        }
        self.progress.report(0.0)?;
        self.back_end.shapes(&mut shapes.into_iter().map(OwnedShape::of))
    }

    fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// A tile's paths are cut as the whole picture's are, so that tiles meet with no seam.
    fn clip(&self, paint: Paint) -> Rect {
        let Rect { min, max } = self.back_end.bounds(paint);
        Rect { min, max: max + self.beyond_tile }
    }
}

/// A sheet with the provided [`Surface::draw`], which traces shapes into paths.
struct Traced<'s, 'a>(&'s mut Sheet<'a>);

impl Surface for Traced<'_, '_> {
    type Error = Error;

    fn viewport(&self) -> &Viewport {
        self.0.viewport()
    }

    fn paint(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.0.paint(path, paint)
    }

    fn paint_part(&mut self, path: &[Command], paint: Paint) -> Result<()> {
        self.0.paint_part(path, paint)
    }

    fn paint_faces(&mut self, path: &[Command], color: Color) -> Result<()> {
        self.0.paint_faces(path, color)
    }

    fn tolerance(&self) -> f64 {
        self.0.tolerance()
    }

    fn clip(&self, paint: Paint) -> Rect {
        self.0.clip(paint)
    }
}

fn shifted(command: Command, by: Point) -> Command {
    match command {
        Command::Move(point) => Command::Move(point + by),
        Command::Line(point) => Command::Line(point + by),
        Command::Dot(point) => Command::Dot(point + by),
        Command::Circle(Circle { center, radius }) => {
            Command::Circle(Circle::new(center + by, radius))
        }
        Command::Close => Command::Close,
    }
}
