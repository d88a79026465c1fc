//! Ink that is probably not the figure: the specks of noise, and marks that stand apart.

use super::Window;
use super::components::{self, Components, MIN_FIGURE_EXTENT, Run};
use super::hull::Hull;

/// The most pixels in a speck of noise. Tuned.
const MAX_SPECK_AREA: usize = 12;
/// The greatest share of the sheet that noise covers. Tuned.
const MAX_NOISE_COVER: f64 = 0.06;
/// The least share that specks have of the ink outside long components, if they are noise. Tuned.
const MIN_SPECK_SHARE: f64 = 0.8;
/// The least share of a grid's cells that noise reaches. Tuned.
const MIN_NOISE_SPREAD: f64 = 0.85;
/// The cells along a side of the grid that tests how far noise is spread. Tuned.
const NOISE_CELLS: u32 = 6;
/// The cells across all the ink, in the grid where an empty cell separates two clusters. Tuned.
const CLUSTER_CELLS: u32 = 64;
/// The least share of the inked cells in the figure's cluster. Tuned: a dust has no cluster that
/// large.
const MIN_MAIN_CLUSTER: f64 = 0.6;
/// The greatest thickness of a scale bar with its label, in cells. Tuned.
const MAX_MARK_CELLS: u32 = 8;
/// The least ratio of a scale bar's length to its thickness. Tuned.
const MIN_BAR_ASPECT: u32 = 4;
/// The least share of its bounding box that a scale bar fills. Tuned.
const MIN_BAR_FILL: f64 = 0.9;

/// Returns the specks that lie all over a sheet, if a figure of long components stands among them.
pub(super) fn noise_specks(ink: &Components, region: &[Run]) -> Option<Vec<Run>> {
    let is_speck = |component: &[Run]| components::area(component) <= MAX_SPECK_AREA;
    let specks = ink.select(is_speck);
    let long = components::area(
        &ink.select(|component| components::extent(component) >= MIN_FIGURE_EXTENT),
    );
    let short = (components::area(ink.runs()) - long) as f64;
    let speckled = components::area(&specks) as f64;
    if long == 0
        || speckled > MAX_NOISE_COVER * components::area(region) as f64
        || speckled < MIN_SPECK_SHARE * short
    {
        return None;
    }
    let window = components::bounds(region);
    let cells_of = |runs: &[Run]| {
        let mut cells = [false; (NOISE_CELLS * NOISE_CELLS) as usize];
        for (column, row) in components::pixels(runs) {
            let across = (column - window.left) * NOISE_CELLS / window.width;
            let down = (row - window.top) * NOISE_CELLS / window.height;
            cells[(down * NOISE_CELLS + across) as usize] = true;
        }
        cells.iter().filter(|&&is_reached| is_reached).count() as f64
    };
    let is_everywhere = cells_of(&specks) >= MIN_NOISE_SPREAD * cells_of(region);
    (is_everywhere && !cluster_near_figure(ink, &specks)).then_some(specks)
}

/// Returns whether the specks are densest beside the long components of a sparse figure, as its own
/// fragments are.
fn cluster_near_figure(ink: &Components, specks: &[Run]) -> bool {
    /// The least ratio of the fragments' density beside the figure to their density elsewhere.
    /// Tuned.
    const MIN_DENSITY_RATIO: f64 = 4.0;
    let grid = CoarseGrid::over(ink.runs());
    let is_near =
        grid.marked(&ink.select(|component| components::extent(component) >= MIN_FIGURE_EXTENT));
    let near_cells = is_near.iter().filter(|&&near| near).count() as f64;
    let near = specks.iter().filter(|run| is_near[grid.index(run.start, run.row)]).count() as f64;
    let far = specks.len() as f64 - near;
    near * (is_near.len() as f64 - near_cells) >= MIN_DENSITY_RATIO * far * near_cells
}

/// Returns the groups of ink that stand apart from the figure, from the largest down.
pub(super) fn isolated_groups(ink: &Components) -> Vec<Vec<Run>> {
    if ink.runs().is_empty() {
        return Vec::new();
    }
    let grid = CoarseGrid::over(ink.runs());
    let is_inked = grid.marked(ink.runs());
    let cell = |column: u32, row: u32| (row * grid.size.0 + column) as usize;
    let clusters = Components::of(&components::all_rows(grid.size), |x, y| is_inked[cell(x, y)]);
    let mut clusters: Vec<&[Run]> = clusters.iter().collect();
    clusters.sort_by_key(|cluster| std::cmp::Reverse(components::area(cluster)));
    let inked_cells = is_inked.iter().filter(|&&inked| inked).count() as f64;
    let has_main = components::area(clusters[0]) as f64 >= MIN_MAIN_CLUSTER * inked_cells;

    let mut ranks = vec![0; is_inked.len()];
    for (rank, cluster) in clusters.iter().enumerate().filter(|_| has_main) {
        components::pixels(cluster).for_each(|(column, row)| ranks[cell(column, row)] = rank);
    }
    let mut groups = vec![Vec::new(); clusters.len()];
    for &run in ink.runs() {
        groups[ranks[grid.index(run.start, run.row)]].push(run);
    }
    groups.swap_remove(0);
    // A bar counts however near it is, unless the figure is made of bars.
    let bars: Vec<&[Run]> = ink.iter().filter(|component| is_bar(component)).collect();
    if let [bar] = bars[..]
        && ranks[grid.index(bar[0].start, bar[0].row)] == 0
        && components::extent(bar) < components::extent(ink.runs())
    {
        groups.push(bar.to_vec());
    }
    // A group amid the figure that is large both ways is an island of the figure, and no label.
    let is_mark = |window: Window| window.width.min(window.height) <= MAX_MARK_CELLS * grid.side;
    let main = components::bounds(clusters[0]);
    let overlaps_main = |group: &[Run]| {
        let index = grid.index(group[0].start, group[0].row) as u32;
        main.contains(index % grid.size.0, index / grid.size.0)
    };
    let is_stray = |group: &Vec<Run>| is_mark(components::bounds(group)) || !overlaps_main(group);
    groups.retain(|group| !group.is_empty() && is_stray(group));
    groups.sort_by_key(|group| std::cmp::Reverse(components::area(group)));
    groups
}

/// Returns whether a component is a long, solid rectangle along the rows or the columns.
pub(super) fn is_bar(component: &[Run]) -> bool {
    let window = components::bounds(component);
    let length = window.width.max(window.height);
    let thickness = window.width.min(window.height);
    length >= MIN_FIGURE_EXTENT.max(MIN_BAR_ASPECT * thickness)
        && components::area(component) as f64
            >= MIN_BAR_FILL * f64::from(length) * f64::from(thickness)
}

/// Returns whether the ink reaches the edge of `region`.
pub(super) fn reaches_edge(region: &[Run], is_inked: impl Fn(u32, u32) -> bool) -> bool {
    components::share(&Hull::around(region).rim(0), is_inked) > 0.0
}

/// A coarse grid over some ink.
struct CoarseGrid {
    corner: (u32, u32),
    side: u32,
    size: (u32, u32),
}

impl CoarseGrid {
    fn over(runs: &[Run]) -> Self {
        let window = components::bounds(runs);
        let side = components::extent(runs).div_ceil(CLUSTER_CELLS).max(1);
        let size = (window.width.div_ceil(side), window.height.div_ceil(side));
        Self { corner: (window.left, window.top), side, size }
    }

    fn index(&self, column: u32, row: u32) -> usize {
        let across = (column - self.corner.0) / self.side;
        let down = (row - self.corner.1) / self.side;
        (down * self.size.0 + across) as usize
    }

    /// Returns whether each cell holds a pixel of `runs`.
    fn marked(&self, runs: &[Run]) -> Vec<bool> {
        let mut cells = vec![false; (self.size.0 * self.size.1) as usize];
        components::pixels(runs).for_each(|(column, row)| cells[self.index(column, row)] = true);
        cells
    }
}
