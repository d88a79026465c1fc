//! The edges round the ink of a path.
//!
//! A stroke is the sum of a rectangle for each line, a wedge on the outside of each corner, and half
//! a disc at each end. All wind the same way as filled polygons, and the edges that they share are
//! left out.

use std::f64::consts::{PI, TAU};

use fractal_core::{Circle, Command, Complex, Paint, Point, Stroke};

use super::coverage::Coverage;

pub(super) fn trace(path: &[Command], paint: Paint, coverage: &mut Coverage) {
    let figures = path.chunk_by(|_, next| matches!(next, Command::Line(_) | Command::Close));
    match paint {
        Paint::Fill(_) => figures.for_each(|figure| fill(figure, coverage)),
        Paint::Stroke(pen) => {
            let mut nib = Nib { circle: Round::new(pen.width() / 2.0), coverage };
            figures.for_each(|figure| nib.stroke(figure));
        }
    }
}

fn fill(figure: &[Command], coverage: &mut Coverage) {
    if let [Command::Circle(circle), ..] = *figure {
        return disc(circle, coverage);
    }
    polygon(vertices(figure), coverage);
}

pub(super) fn polygon(corners: impl IntoIterator<Item = Point>, coverage: &mut Coverage) {
    let mut corners = corners.into_iter();
    let Some(first) = corners.next() else { return };
    let mut last = first;
    for corner in corners.chain([first]) {
        coverage.edge(last, corner);
        last = corner;
    }
}

/// Those of a figure that is closed end with the first again.
fn vertices(figure: &[Command]) -> impl Iterator<Item = Point> {
    let place = |command: &Command| match *command {
        Command::Move(point) | Command::Line(point) | Command::Dot(point) => Some(point),
        Command::Close | Command::Circle(_) => None,
    };
    let first = figure.first().and_then(place);
    figure.iter().filter_map(move |command| place(command).or(first))
}

pub(super) fn disc(circle: Circle, coverage: &mut Coverage) {
    Round::new(circle.radius).trace(circle.center, |from, to| coverage.edge(from, to));
}

/// The regular polygon that stands for a circle. It has the circle's area, so that small ones lose
/// no ink.
#[derive(Clone, Copy)]
struct Round {
    radius: f64,
    sides: u32,
    /// The cosine and sine of the angle from one corner to the next.
    turn: Point,
    /// The corners' distance from the centre, in radii. An arc's is more, as its ends are on the circle.
    bulge: f64,
    arc_bulge: f64,
}

impl Round {
    fn new(radius: f64) -> Self {
        // This keeps within a twentieth of a pixel, for any circle that a pen can show.
        let most = 8.0 * Stroke::MAX_WIDTH.sqrt();
        let sides = ((8.0 * radius.sqrt()).min(most) as u32 + 1).max(6).next_multiple_of(2);
        let angle = TAU / f64::from(sides);
        let turn = Point::polar(1.0, angle);
        // Half a disc has two triangles with one such corner, and the rest have two.
        let inner = f64::from(sides / 2 - 2);
        let arc_bulge = ((1.0 + inner * PI / turn.y).sqrt() - 1.0) / inner;
        Self { radius, sides, turn, bulge: (angle / turn.y).sqrt(), arc_bulge }
    }

    fn trace(&self, center: Point, mut edge: impl FnMut(Point, Point)) {
        let first = Point::new(self.radius * self.bulge, 0.0);
        let mut spoke = first;
        for side in 1..=self.sides {
            let next = if side == self.sides { first } else { turned(spoke, self.turn) };
            edge(center + spoke, center + next);
            spoke = next;
        }
    }
}

fn turned(vector: Point, turn: Point) -> Point {
    (Complex::from(vector) * Complex::from(turn)).into()
}

#[derive(Clone, Copy)]
struct Line {
    /// From its middle to the side that runs forwards.
    spoke: Point,
    length: f64,
}

struct Nib<'a> {
    circle: Round,
    coverage: &'a mut Coverage,
}

impl Nib<'_> {
    fn stroke(&mut self, figure: &[Command]) {
        if let [Command::Circle(circle), ..] = *figure {
            return self.ring(circle);
        }
        let mut points = vertices(figure);
        let Some(start) = points.next() else { return };
        let mut at = start;
        // The first line, and the latest.
        let mut lines: Option<(Line, Line)> = None;
        for to in points {
            let along = to - at;
            let length = along.dot(along).sqrt();
            if length == 0.0 {
                continue;
            }
            let spoke = Point::new(along.y, -along.x) * (self.circle.radius / length);
            self.coverage.edge(at + spoke, to + spoke);
            self.coverage.edge(to - spoke, at - spoke);
            let line = Line { spoke, length };
            if let Some((_, latest)) = lines {
                self.corner(at, latest, line);
            }
            lines = Some((lines.map_or(line, |(first, _)| first), line));
            at = to;
        }
        match lines {
            Some((first, last)) if figure.last() == Some(&Command::Close) => {
                self.corner(start, last, first)
            }
            Some((first, last)) => {
                self.arc(at, last.spoke, -last.spoke);
                self.arc(start, -first.spoke, first.spoke);
            }
            None if matches!(figure, [Command::Move(_)]) => {}
            None => self.circle.trace(start, |from, to| self.coverage.edge(from, to)),
        }
    }

    fn ring(&mut self, Circle { center, radius }: Circle) {
        disc(Circle::new(center, radius + self.circle.radius), self.coverage);
        if radius > self.circle.radius {
            let hole = Round::new(radius - self.circle.radius);
            hole.trace(center, |from, to| self.coverage.edge(to, from));
        }
    }

    /// Joins two lines. Their rectangles overlap on the inner side, where that would ink a pixel twice.
    /// So that side goes by the point where their edges cross, or as near as their lengths allow.
    fn corner(&mut self, at: Point, first: Line, second: Line) {
        let (before, after) = (first.spoke, second.spoke);
        let (outer, inner) = match before.cross(after) >= 0.0 {
            _ if before == after => return,
            true => ([before, after], [-after, -before]),
            false => ([-after, -before], [before, after]),
        };
        self.arc(at, outer[0], outer[1]);

        let radius = self.circle.radius;
        let length = first.length.min(second.length);
        // For a turn by θ, the overlap reaches r sin θ along each line, and the crossing r tan(θ/2).
        let reach = before.cross(after).abs() / radius;
        let stretch = radius * radius / (radius * radius + before.dot(after));
        let share = (length / 2.0 / (reach * stretch)).min(1.0);
        let fits = reach <= length && reach > 0.0 && stretch > 0.0 && stretch.is_finite();
        let pivot = if fits { at + (inner[0] + inner[1]) * (stretch * share) } else { at };
        self.coverage.edge(at + inner[0], pivot);
        self.coverage.edge(pivot, at + inner[1]);
    }

    /// Goes round `center` from one spoke to another, which is at most half a turn on.
    fn arc(&mut self, center: Point, from: Point, to: Point) {
        let Round { radius, turn, arc_bulge, sides, .. } = self.circle;
        // The last side may be a tenth longer than the others, so that none is next to nothing.
        let reach = radius * radius * (turn.x - 0.2 * (1.0 - turn.x));
        let mut spoke = from;
        let mut corner = center + from;
        for _ in 0..sides {
            if spoke.dot(to) >= reach {
                break;
            }
            spoke = turned(spoke, turn);
            let next = center + spoke * arc_bulge;
            self.coverage.edge(corner, next);
            corner = next;
        }
        self.coverage.edge(corner, center + to);
    }
}
