//! Joining lines into the fewest strokes of the pen: a decomposition of their graph into Euler
//! trails.
//!
//! A trail must end at each vertex of odd degree, and need end nowhere else. So a connected graph
//! with 2k such vertices takes k trails, or one circuit if k is 0. Open trails are walked from the
//! odd vertices first. Hierholzer's algorithm then splices the remaining circuits into them.

use fractal_core::{Point, Segment};

/// The distance, in millimetres, under which points count as one. Derived: coordinates are written
/// to three decimals.
pub(super) const RESOLUTION: f64 = 1e-3;

/// A list of strokes of the pen. A closed stroke has its first point again at its end, and a dot
/// has one point.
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

    fn end_trail(&mut self) {
        self.ends.push(self.points.len());
    }
}

/// Returns the strokes that draw each line once. A dot is kept if no line has a vertex there.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn join(lines: Vec<Segment>, dots: Vec<Segment>) -> Trails {
    let ends = lines.iter().flat_map(|line| [line.start, line.end]);
    let (points, mut indices) = weld(ends.chain(dots.iter().map(|dot| dot.start)).collect());
    indices.truncate(2 * lines.len());
    drop(lines);
    let mut graph = Graph::new(indices, points.len());

    let mut trails = Trails::default();
    for (&dot, _) in points.iter().zip(&graph.degrees).filter(|&(_, &degree)| degree == 0) {
        trails.points.push(dot);
        trails.end_trail();
    }

    // All the open strokes come first, so that only circuits are left to be spliced into them.
    let mut walks = Vec::new();
    for vertex in 0..points.len() as u32 {
        if graph.degrees[vertex as usize] % 2 == 1 {
            walks.push(std::iter::successors(Some(vertex), |&at| graph.take_edge(at)).collect());
        }
    }
    for mut stack in walks.into_iter().chain((0..points.len() as u32).map(|vertex| vec![vertex])) {
        if stack.len() == 1 && graph.degrees[stack[0] as usize] == 0 {
            continue;
        }
        while let Some(&at) = stack.last() {
            match graph.take_edge(at) {
                Some(next) => stack.push(next),
                None => trails.points.extend(stack.pop().map(|at| points[at as usize])),
            }
        }
        trails.end_trail();
    }
    debug_assert!(graph.degrees.iter().all(|&degree| degree == 0), "every line is in a trail");
    trails
}

/// Merges the points that share a cell of side [`RESOLUTION`], and returns the distinct vertices
/// and the index among them of each point.
///
/// Vertices are numbered in bands across the sheet, so that those which are near on paper are near
/// in memory.
#[cfg_attr(not(debug_assertions), inline)]
fn weld(points: Vec<Point>) -> (Vec<Point>, Vec<u32>) {
    /// The grid's offset, in cells. A choice: no round number then lies on the edge of a cell.
    const SHIFT: f64 = 1.381_966;
    /// The height of a band, in cells. A choice.
    const BAND: u64 = 4096;
    let cell = |place: f64| u64::from((place / RESOLUTION + SHIFT) as u32);
    let key = |point: &Point| {
        let (column, row) = (cell(point.x), cell(point.y));
        ((row / BAND) << 32 | column) * BAND + row % BAND
    };
    let mut keyed: Vec<(u64, u32)> = points.iter().map(key).zip(0..).collect();
    keyed.sort_unstable();
    let mut distinct = Vec::new();
    let mut indices = vec![0; points.len()];
    for same in keyed.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|&(_, index)| indices[index as usize] = distinct.len() as u32);
        distinct.push(points[same[0].1 as usize]);
    }
    (distinct, indices)
}

/// The multigraph of the lines that are yet to be drawn, as adjacency lists.
struct Graph {
    /// The vertex at each end. Edge e has the ends 2e and 2e + 1.
    ends: Vec<u32>,
    is_used: Vec<bool>,
    degrees: Vec<u32>,
    /// The head of each vertex's linked list of the edge ends that lie there.
    first_ends: Vec<Option<u32>>,
    next_ends: Vec<Option<u32>>,
}

impl Graph {
    #[cfg_attr(not(debug_assertions), inline)]
    fn new(ends: Vec<u32>, vertices: usize) -> Self {
        debug_assert!(ends.len().is_multiple_of(2), "each edge has two ends");
        let mut degrees = vec![0; vertices];
        let mut first_ends = vec![None; vertices];
        let mut next_ends = Vec::with_capacity(ends.len());
        for (end, &vertex) in (0..).zip(&ends) {
            degrees[vertex as usize] += 1;
            next_ends.push(first_ends[vertex as usize].replace(end));
        }
        Self { is_used: vec![false; ends.len() / 2], ends, degrees, first_ends, next_ends }
    }

    /// Removes an edge at `vertex`, if one is left, and returns its other end.
    #[inline]
    fn take_edge(&mut self, vertex: u32) -> Option<u32> {
        loop {
            let end = self.first_ends[vertex as usize]? as usize;
            self.first_ends[vertex as usize] = self.next_ends[end];
            if !std::mem::replace(&mut self.is_used[end / 2], true) {
                let other = self.ends[end ^ 1];
                self.degrees[vertex as usize] -= 1;
                self.degrees[other as usize] -= 1;
                return Some(other);
            }
        }
    }
}
