//! Pictures of recursion itself: a call tree, a nested melody and transition networks.

use fractal_core::recursion::{self, Crossing, Graph, Melody, Note, trace};
use fractal_core::{Affine, Anchor, Circle, Color, Label, Point, Rect, Segment, Stroke, Surface};
use fractal_core::{Transform, Triangle};

use super::Subject;
use crate::lettering::{black_or_white, legible, write};
use crate::model::{Figure, Model, drawable};
use crate::progress::Progress;
use crate::settings::Settings;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Kind, Result, Section, Setting, keys};

const GROUP: &str = "L-systems and recursion";

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "call-tree",
        "the calls of a recursive Fibonacci function",
        || {
            keys::inked().and([
                keys::count("n", 8, [0, 20], "the first call's argument"),
                keys::palette("sunset"),
            ])
        },
        call_tree,
    ),
    Subject::new(
        GROUP,
        "melody",
        "a melody nested in itself, as a piano roll",
        melody_defaults,
        melody,
    ),
    Subject::new(
        GROUP,
        "networks",
        "the transition networks of a noun phrase",
        keys::inked,
        |_, _| networks(),
    ),
];

/// Returns `color` as it can be read on the scene's background.
fn on_background(shot: &Shot<'_>, color: Color) -> Color {
    legible(color, shot.settings.background_or(Color::WHITE))
}

/// Draws a disc of the colour `fill`, with text in it that is `height` high and of the colour `ink`.
///
/// Hatching would cross the text, so a plot has the disc's rim, and text in the scene's own ink.
fn node(
    sheet: &mut Sheet<'_>,
    shot: &Shot<'_>,
    (disc, fill): (Circle, Color),
    (text, ink): (&str, Color),
    height: f64,
) -> Result<()> {
    let label = Label::new(text, disc.center);
    if shot.settings.paper().is_some() {
        sheet.stroke([disc], Stroke::new(on_background(shot, fill), shot.line_width()))?;
        return write(sheet, shot, label, height, on_background(shot, shot.ink()));
    }
    sheet.fill([disc], fill)?;
    write(sheet, shot, label, height, ink)
}

fn call_tree(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    const RADIUS: f64 = 0.48;
    const LEVELS_APART: Affine = Affine::new(1.0, 0.0, 0.0, 3.2, 0.0, 0.0);
    let first = settings.count("n");
    let calls =
        trace(first, |f, n: u32| Ok(if n < 2 { 1 } else { f.call(n - 1)? + f.call(n - 2)? }))?;
    // A line runs from rim to rim, since a plot's discs hide nothing.
    let between_rims = |line: &Segment| {
        let Segment { start, end } = line.transformed(&LEVELS_APART);
        let share = RADIUS / start.distance(end);
        Segment::new(start.lerp(end, share), end.lerp(start, share))
    };
    let lines: Vec<Segment> = calls.segments().iter().map(between_rims).collect();
    let nodes = calls.calls().into_iter().map(|call: recursion::Call<'_, u32, u32>| {
        (Circle::new(LEVELS_APART * call.position, RADIUS), *call.argument)
    });
    let nodes: Vec<(Circle, u32)> = nodes.collect();
    let bounds = Rect::around(nodes.iter().map(|node| node.0))?.unwrap_or_default();
    let draw = move |sheet: &mut Sheet<'_>, shot: &Shot<'_>| {
        let palette = shot.settings.palette();
        sheet.stroke(&lines, Stroke::new(on_background(shot, shot.ink()), shot.line_width()))?;
        for &(disc, argument) in &nodes {
            let fill = palette.at(f64::from(argument) / f64::from(first + 1));
            let text = argument.to_string();
            node(sheet, shot, (disc, fill), (&text, black_or_white(fill)), 0.9 * RADIUS)?;
        }
        Ok(())
    };
    Figure::new(bounds, draw).built()
}

fn melody_defaults() -> Settings {
    let theme = [0, 16, 7, 8, 5, 8, -5, 16, 0, 16];
    let theme = Setting::new(
        Section::Subject,
        "theme",
        Kind::Numbers,
        theme,
        "each note's pitch and length",
    );
    keys::shapes(Color::WHITE).and([theme, keys::depth(3), keys::palette("sunset")])
}

fn melody(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    /// The height of a note's bar, in semitones.
    const BAR: f64 = 0.9;
    let theme =
        settings.pairs("theme")?.into_iter().map(|(pitch, length)| (pitch.round() as i16, length));
    let depth = settings.count("depth");
    let bars = drawable(Melody::new(theme)?.notes(depth)?, depth)?.map(|note: Note| {
        let corner = Point::new(note.start, note.pitch.into());
        Rect::new(corner, corner + Point::new(note.duration, BAR))
    });
    let bounds = Rect::around(bars.clone())?.unwrap_or_default();
    let draw = move |sheet: &mut Sheet<'_>, shot: &Shot<'_>| {
        let palette = shot.settings.palette();
        sheet.draw(
            bars.clone().map(|bar| (bar, palette.at((bar.min.y - bounds.min.y) / bounds.height()))),
        )
    };
    Figure::new(bounds, draw).built()
}

/// The radius of a state in an arc diagram, whose states are 1 apart on a line.
const STATE: f64 = 0.19;
/// The height of the diagrams' capitals.
const TEXT: f64 = 0.05;

/// An arc diagram of each graph, one above the other.
fn networks() -> Result<Box<dyn Model>> {
    const ROWS: [f64; 2] = [0.0, 2.0];
    let graphs = recursion::noun_graphs();
    let width = graphs.iter().map(|graph| states(graph).len() - 1).max().unwrap_or(1) as f64;
    let bounds = Rect::new(Point::new(-STATE, -0.3), Point::new(width + STATE, ROWS[1] + 0.7));
    let draw = move |sheet: &mut Sheet<'_>, shot: &Shot<'_>| {
        graphs
            .iter()
            .zip(ROWS)
            .try_for_each(|(graph, row)| diagram(sheet, shot, graph, Point::new(width, row)))
    };
    Figure::new(bounds, draw).built()
}

/// A graph's states, in the order in which its arcs leave them.
fn states(graph: &Graph) -> Vec<&str> {
    let mut states = Vec::new();
    for state in graph.arcs().map(|(from, _, _)| from).chain(["end"]) {
        if !states.contains(&state) {
            states.push(state);
        }
    }
    states
}

/// Draws a graph with its states on a level line from x = 0 to `end`.
fn diagram(sheet: &mut Sheet<'_>, shot: &Shot<'_>, graph: &Graph, end: Point) -> Result<()> {
    let states = states(graph);
    let index = |state: &str| states.iter().position(|known| *known == state).unwrap_or(0) as f64;
    let place = |state: &str| Point::new(end.x * index(state) / index("end"), end.y);
    let mut drawn = Vec::new();
    for (from, crossing, to) in graph.arcs() {
        // Arcs forward bow up and arcs back bow down, by the states that they pass. A second one bows the other way.
        let passed = (index(to) - index(from)).abs() - 1.0;
        let bow = (0.1 + 0.32 * passed).copysign(index(to) - index(from));
        let is_second = drawn.contains(&(from, to));
        drawn.push((from, to));
        arrow(
            sheet,
            shot,
            &arc(place(from), place(to), if is_second { -bow } else { bow }),
            crossing,
        )?;
    }
    let fill = Color::hex(0xd5e5f5);
    for state in &states {
        let disc = Circle::new(place(state), STATE);
        node(sheet, shot, (disc, fill), (state, legible(shot.ink(), fill)), 0.9 * TEXT)?;
    }
    let title = Label::new(graph.name(), (-STATE, end.y + 0.55)).with_anchor(Anchor::Left);
    write(sheet, shot, title, 2.0 * TEXT, on_background(shot, shot.ink()))
}

/// The points of an arc from the rim of one state to that of another, or of a loop over one state.
fn arc(from: Point, to: Point, bow: f64) -> Vec<Point> {
    const STEPS: u32 = 200;
    let point = |step: u32| {
        let share = f64::from(step) / f64::from(STEPS);
        match from == to {
            true => {
                from + Point::new(0.0, 1.3 * STATE)
                    - Point::polar(STATE, std::f64::consts::TAU * (0.25 - share))
            }
            false => from.lerp(to, share) + Point::new(0.0, 4.0 * bow * share * (1.0 - share)),
        }
    };
    (0..=STEPS)
        .map(point)
        .filter(|point| point.distance(from).min(point.distance(to)) > STATE)
        .collect()
}

fn arrow(
    sheet: &mut Sheet<'_>,
    shot: &Shot<'_>,
    points: &[Point],
    crossing: Crossing<'_>,
) -> Result<()> {
    const HEAD: f64 = 0.07;
    let (text, color) = match crossing {
        Crossing::Call(graph) => (graph.into(), Color::hex(0xb5443c)),
        Crossing::Words([first, _, ..]) => (format!("{first}, …"), shot.ink()),
        Crossing::Words(words) => (words.concat(), shot.ink()),
        _ => (String::new(), Color::hex(0x8a93a0)),
    };
    let color = on_background(shot, color);
    sheet.stroke(Segment::joining(points), Stroke::new(color, shot.line_width()))?;
    let [.., behind, _, tip] = *points else { return Ok(()) };
    let back = (behind - tip) * (HEAD / behind.distance(tip));
    let side = Point::new(-back.y, back.x) / 3.0;
    sheet.fill([Triangle::new(tip, tip + back + side, tip + back - side)], color)?;
    let label = Label::new(text, points[points.len() / 2] + Point::new(0.0, 1.3 * TEXT));
    write(sheet, shot, label, TEXT, color)
}
