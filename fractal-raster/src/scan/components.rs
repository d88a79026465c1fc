//! Connected-component labelling, by union-find on the runs of neighbouring rows.

use super::window::Window;

/// The fewest pixels across a figure. Derived: `picture_dimension` refuses fewer.
pub(super) const MIN_FIGURE_EXTENT: u32 = 32;

/// A run of adjacent pixels in one row, from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub(super) row: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Run {
    pub(super) fn pixels(self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (self.start..self.end).map(move |column| (column, self.row))
    }
}

/// The 8-connected components of a set of pixels.
pub(super) struct Components {
    /// The runs of all the components, one component after another.
    runs: Vec<Run>,
    /// The index in `runs` at which each component ends, after a leading 0.
    ends: Vec<usize>,
}

impl Components {
    /// Finds the components of the pixels of `rows` for which `is_in` holds. `rows` must be sorted
    /// from the top left.
    pub(super) fn of(rows: &[Run], is_in: impl Fn(u32, u32) -> bool) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for &Run { row, start, end } in rows {
            for column in (start..end).filter(|&column| is_in(column, row)) {
                match runs.last_mut() {
                    Some(run) if run.row == row && run.end == column => run.end += 1,
                    _ => runs.push(Run { row, start: column, end: column + 1 }),
                }
            }
        }
        Self::joining(&runs)
    }

    fn joining(runs: &[Run]) -> Self {
        debug_assert!(runs.is_sorted_by_key(|run| (run.row, run.start)));
        let mut parents: Vec<usize> = (0..runs.len()).collect();
        let mut above = 0;
        for (index, run) in runs.iter().enumerate() {
            while (runs[above].row + 1, runs[above].end) < (run.row, run.start) {
                above += 1;
            }
            let touches =
                |&other: &usize| runs[other].row + 1 == run.row && runs[other].start <= run.end;
            for other in (above..index).take_while(touches) {
                let roots = [root(&mut parents, index), root(&mut parents, other)];
                parents[roots[0].max(roots[1])] = roots[0].min(roots[1]);
            }
        }
        let mut order: Vec<usize> = (0..runs.len()).collect();
        for &index in &order {
            parents[index] = root(&mut parents, index);
        }
        order.sort_by_key(|&index| parents[index]);
        let mut ends = vec![0];
        for component in order.chunk_by(|&a, &b| parents[a] == parents[b]) {
            ends.push(ends[ends.len() - 1] + component.len());
        }
        Self { runs: order.into_iter().map(|index| runs[index]).collect(), ends }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[Run]> + Clone {
        self.ends.windows(2).map(|ends| &self.runs[ends[0]..ends[1]])
    }

    /// Returns the runs of all the components.
    pub(super) fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Returns the runs of the components that are `wanted`.
    pub(super) fn select(&self, wanted: impl Fn(&[Run]) -> bool) -> Vec<Run> {
        self.iter().filter(|component| wanted(component)).flatten().copied().collect()
    }
}

/// Returns the root of a union-find set, and halves the path to it.
fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

/// Returns the runs that make up a whole picture.
pub(super) fn all_rows((columns, rows): (u32, u32)) -> Vec<Run> {
    (0..rows).map(|row| Run { row, start: 0, end: columns }).collect()
}

pub(super) fn pixels(runs: &[Run]) -> impl Iterator<Item = (u32, u32)> + Clone {
    runs.iter().flat_map(|run| run.pixels())
}

pub(super) fn area(runs: &[Run]) -> usize {
    runs.iter().map(|run| (run.end - run.start) as usize).sum()
}

/// Returns the bounding box of the runs, which is empty if there are none.
pub(super) fn bounds(runs: &[Run]) -> Window {
    let left = runs.iter().map(|run| run.start).min().unwrap_or(0);
    let right = runs.iter().map(|run| run.end).max().unwrap_or(0);
    let top = runs.iter().map(|run| run.row).min().unwrap_or(0);
    let bottom = runs.iter().map(|run| run.row + 1).max().unwrap_or(0);
    Window { left, top, width: right - left, height: bottom - top }
}

/// Returns the longer side of the runs' bounding box.
pub(super) fn extent(runs: &[Run]) -> u32 {
    let Window { width, height, .. } = bounds(runs);
    width.max(height)
}

/// Returns the share of `pixels` for which `holds` is true, or 0 if there are none.
pub(super) fn share(pixels: &[(u32, u32)], holds: impl Fn(u32, u32) -> bool) -> f64 {
    let count = pixels.iter().filter(|&&(column, row)| holds(column, row)).count();
    count as f64 / pixels.len().max(1) as f64
}
