//! Joining lines into as few strokes of the pen as there can be.
//!
//! As Euler found, a stroke must end at each vertex where an odd number of lines meet, and need end
//! nowhere else. Hierholzer's method finds such strokes.

use fractal_core::{Point, Segment};

/// Places that are nearer than this, in millimetres, are written alike, and so are one.
pub(super) const SAME_PLACE: f64 = 1e-3;

/// Strokes of the pen. One that is closed has its first point again at its end, and a dot has one point.
#[derive(Default)]
pub(super) struct Trails {
    points: Vec<Point>,
    ends: Vec<usize>,
}

impl Trails {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn get(&self, index: usize) -> &[Point] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.points[start..self.ends[index]]
    }

    fn close(&mut self) {
        self.ends.push(self.points.len());
    }
}

/// The strokes that draw each line once. A dot is kept if nothing else has a vertex there.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn join(lines: Vec<Segment>, dots: Vec<Segment>) -> Trails {
    let ends = lines.iter().flat_map(|line| [line.start, line.end]);
    let (points, mut numbers) = vertices(ends.chain(dots.iter().map(|dot| dot.start)).collect());
    numbers.truncate(2 * lines.len());
    drop(lines);
    let mut graph = Graph::new(numbers, points.len());

    let mut trails = Trails::default();
    for (&dot, _) in points.iter().zip(&graph.degrees).filter(|&(_, &degree)| degree == 0) {
        trails.points.push(dot);
        trails.close();
    }

    // All the open strokes come first, so that only circuits are left to be spliced into them.
    let mut walks = Vec::new();
    for vertex in 0..points.len() as u32 {
        if graph.degrees[vertex as usize] % 2 == 1 {
            walks.push(std::iter::successors(Some(vertex), |&at| graph.leave(at)).collect());
        }
    }
    for mut stack in walks.into_iter().chain((0..points.len() as u32).map(|vertex| vec![vertex])) {
        if stack.len() == 1 && graph.degrees[stack[0] as usize] == 0 {
            continue;
        }
        while let Some(&at) = stack.last() {
            match graph.leave(at) {
                Some(next) => stack.push(next),
                None => trails.points.extend(stack.pop().map(|at| points[at as usize])),
            }
        }
        trails.close();
    }
    trails
}

/// The distinct points, of which those in one small cell are taken as the same; and the number among
/// them of each that was given. They are numbered in bands across the sheet, so that points which are
/// near on paper are near in memory.
#[cfg_attr(not(debug_assertions), inline)]
fn vertices(points: Vec<Point>) -> (Vec<Point>, Vec<u32>) {
    /// With this, no round number lies on the edge of a cell.
    const SHIFT: f64 = 1.381_966;
    /// The cells across a band.
    const BAND: u64 = 4096;
    let cell = |place: f64| u64::from((place / SAME_PLACE + SHIFT) as u32);
    let key = |point: &Point| {
        ((cell(point.y) / BAND) << 32 | cell(point.x)) * BAND + cell(point.y) % BAND
    };
    let mut keyed: Vec<(u64, u32)> = points.iter().map(key).zip(0..).collect();
    keyed.sort_unstable();
    let mut distinct = Vec::new();
    let mut numbers = vec![0; points.len()];
    for same in keyed.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|&(_, index)| numbers[index as usize] = distinct.len() as u32);
        distinct.push(points[same[0].1 as usize]);
    }
    (distinct, numbers)
}

/// The lines that are yet to be drawn.
struct Graph {
    /// The vertex at each end. Edge e has the ends 2e and 2e + 1.
    ends: Vec<u32>,
    is_drawn: Vec<bool>,
    degrees: Vec<u32>,
    /// For each vertex, the start of a list of the edges' ends that lie there.
    first_ends: Vec<Option<u32>>,
    next_ends: Vec<Option<u32>>,
}

impl Graph {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(ends: Vec<u32>, vertices: usize) -> Self {
        let mut degrees = vec![0; vertices];
        let mut first_ends = vec![None; vertices];
        let mut next_ends = Vec::with_capacity(ends.len());
        for (end, &vertex) in (0..).zip(&ends) {
            degrees[vertex as usize] += 1;
            next_ends.push(first_ends[vertex as usize].replace(end));
        }
        Self { is_drawn: vec![false; ends.len() / 2], ends, degrees, first_ends, next_ends }
    }

    /// Draws some edge from a vertex, and gives its other end.
    #[inline]
    fn leave(&mut self, vertex: u32) -> Option<u32> {
        loop {
            let end = self.first_ends[vertex as usize]? as usize;
            self.first_ends[vertex as usize] = self.next_ends[end];
            if !std::mem::replace(&mut self.is_drawn[end / 2], true) {
                let other = self.ends[end ^ 1];
                self.degrees[vertex as usize] -= 1;
                self.degrees[other as usize] -= 1;
                return Some(other);
            }
        }
    }
}
