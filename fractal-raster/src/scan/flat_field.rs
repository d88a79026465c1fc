//! Flat-field correction: estimating the bare paper's tone everywhere, and evening it out.
//!
//! The paper is the largest set of blocks whose medians change gradually from one to the next. Thin
//! strokes do not move a median, and a solid figure is cut off by the step at its edge. A rolling
//! ball would be simpler, but it hollows out every figure that is thicker than the ball.

use super::components::{self, Run};
use super::tones::{Split, Tones, quantile};
use super::window::Window;

/// The blocks along the longer side. Tuned.
const BLOCKS: u32 = 64;
/// The fewest pixels along a block. Tuned.
const MIN_BLOCK_SIDE: u32 = 6;
/// The greatest step between neighbouring blocks of paper, as a share of the range of all blocks.
/// Tuned.
const MAX_STEP_SHARE: f64 = 1.0 / 8.0;
/// The multiple of the usual interquartile range by which that of a block of paper may exceed the
/// greatest step. Tuned.
const MAX_SPREAD_RATIO: f64 = 2.0;
/// The least share of the blocks that must be paper. Tuned.
const MIN_PAPER_SHARE: f64 = 0.15;
/// The weight of a block at the edge in choosing the paper, since paper surrounds ink. Tuned.
const EDGE_WEIGHT: usize = 16;
/// The most rounds in which other sets of blocks join the paper. Tuned.
const MAX_MERGE_ROUNDS: usize = 6;
/// The share of the ink's contrast by which the paper must vary for the light to be uneven. Tuned.
const MIN_UNEVENNESS: f64 = 0.25;
/// The passes of Jacobi relaxation that smooth the estimate of the paper under the ink. Tuned.
const JACOBI_PASSES: usize = 200;

/// Returns the tones under even light, if the light was uneven enough to matter.
pub(super) fn levelled(tones: &Tones, region: &[Run]) -> Option<Tones> {
    let paper = Paper::under(tones, region)?;
    let mean = paper.levels.iter().sum::<f64>() / paper.levels.len() as f64;
    // Light multiplies what paper reflects, but glare and a detector's offset add to it.
    let divided = |tone: f64, paper: f64| tone * mean / paper.max(1.0);
    let subtracted = |tone: f64, paper: f64| tone + mean - paper;
    let corrections: [&dyn Fn(f64, f64) -> f64; 2] = [&divided, &subtracted];
    let candidates = corrections.into_iter().map(|correct| {
        let level = tones
            .map(region, |column, row, tone| correct(tone.into(), paper.at(column, row)) as u16);
        (Split::of(&level, region), level)
    });
    let (split, level) = candidates.max_by(|a, b| a.0.separability.total_cmp(&b.0.separability))?;
    (paper.range > MIN_UNEVENNESS * split.contrast).then_some(level)
}

/// The paper's tone at the centre of each block.
struct Paper {
    grid: Grid,
    levels: Vec<f64>,
    range: f64,
}

impl Paper {
    /// Estimates the paper, unless there is too little of it or it is of one tone.
    fn under(tones: &Tones, region: &[Run]) -> Option<Self> {
        let grid = Grid::over(components::bounds(region))?;
        let blocks = grid.blocks(tones, region);
        let known = paper_blocks(&grid, &blocks)?;
        let mut medians: Vec<u16> = known.iter().flatten().map(|&median| median as u16).collect();
        let range = quantile(&mut medians, 0.99)? - quantile(&mut medians, 0.01)?;
        // A ground of pure black was not lit at all, so whatever glows on it is the figure.
        let is_unlit = quantile(&mut medians, 0.25)? == 0;
        if range == 0 || is_unlit {
            return None;
        }
        Some(Self { levels: inpainted(&grid, &known), grid, range: range.into() })
    }

    /// Interpolates bilinearly between the blocks, and extrapolates past the outermost centres.
    fn at(&self, column: u32, row: u32) -> f64 {
        let Grid { window, columns, rows } = self.grid;
        let place = |pixel: u32, pixels: u32, blocks: usize| {
            let place = (f64::from(pixel) + 0.5) * blocks as f64 / f64::from(pixels) - 0.5;
            let block = (place as usize).min(blocks - 2);
            (block, place - block as f64)
        };
        let (left, across) = place(column - window.left, window.width, columns);
        let (top, down) = place(row - window.top, window.height, rows);
        let along = |row: usize| {
            let pair = &self.levels[row * columns + left..];
            pair[0] + across * (pair[1] - pair[0])
        };
        along(top) + down * (along(top + 1) - along(top))
    }
}

#[derive(Clone, Copy)]
struct Block {
    median: u16,
    /// The interquartile range.
    spread: u16,
}

#[derive(Clone, Copy)]
struct Grid {
    window: Window,
    columns: usize,
    rows: usize,
}

impl Grid {
    fn over(window: Window) -> Option<Self> {
        let side = (window.width.max(window.height) / BLOCKS).max(MIN_BLOCK_SIDE);
        let [columns, rows] = [window.width, window.height].map(|pixels| (pixels / side) as usize);
        (columns.min(rows) >= 2).then_some(Self { window, columns, rows })
    }

    /// Summarises each block that has pixels in `region`.
    fn blocks(&self, tones: &Tones, region: &[Run]) -> Vec<Option<Block>> {
        let Window { left, top, width, height } = self.window;
        let block =
            |pixel: u32, pixels: u32, blocks: usize| pixel as usize * blocks / pixels as usize;
        let mut samples = vec![Vec::new(); self.columns * self.rows];
        for run in region {
            let first = block(run.row - top, height, self.rows) * self.columns;
            for (column, row) in run.pixels() {
                let index = first + block(column - left, width, self.columns);
                samples[index].extend(tones.get(column, row));
            }
        }
        let summary = |mut tones: Vec<u16>| {
            let spread = quantile(&mut tones, 0.75)? - quantile(&mut tones, 0.25)?;
            Some(Block { median: quantile(&mut tones, 0.5)?, spread })
        };
        samples.into_iter().map(summary).collect()
    }

    fn neighbours(&self, index: usize) -> impl Iterator<Item = usize> {
        let (column, row) = (index % self.columns, index / self.columns);
        [
            (column > 0).then(|| index - 1),
            (column + 1 < self.columns).then(|| index + 1),
            (row > 0).then(|| index - self.columns),
            (row + 1 < self.rows).then(|| index + self.columns),
        ]
        .into_iter()
        .flatten()
    }
}

/// Returns the medians of the blocks that are bare paper.
fn paper_blocks(grid: &Grid, blocks: &[Option<Block>]) -> Option<Vec<Option<f64>>> {
    let (mut medians, mut spreads): (Vec<u16>, Vec<u16>) =
        blocks.iter().flatten().map(|block| (block.median, block.spread)).unzip();
    let step =
        MAX_STEP_SHARE * f64::from(quantile(&mut medians, 0.99)? - quantile(&mut medians, 0.01)?);
    let max_spread = step + MAX_SPREAD_RATIO * f64::from(quantile(&mut spreads, 0.25)?);
    let smooth = |block: &Option<Block>| {
        block.filter(|block| f64::from(block.spread) <= max_spread).map(|block| block.median.into())
    };
    let mut sets = gradual_sets(grid, blocks.iter().map(smooth).collect(), step);
    let weight = |&(index, _): &(usize, f64)| {
        let neighbours = grid.neighbours(index).filter(|&next| blocks[next].is_some());
        if neighbours.count() < 4 { EDGE_WEIGHT } else { 1 }
    };
    sets.sort_by_cached_key(|set| set.iter().map(weight).sum::<usize>());
    let mut joining = vec![sets.pop()?];
    let mut known = vec![None; blocks.len()];
    // Strokes divide the paper into several sets. Each joins if it meets the tone expected there.
    for _ in 0..MAX_MERGE_ROUNDS {
        joining.iter().flatten().for_each(|&(index, median)| known[index] = Some(median));
        let expected = inpainted(grid, &known);
        let fits = |&(index, median): &(usize, f64)| (median - expected[index]).abs() <= step;
        (joining, sets) = sets.into_iter().partition(|set| set.iter().any(fits));
        if joining.is_empty() {
            break;
        }
    }
    let count = known.iter().flatten().count();
    (count as f64 >= MIN_PAPER_SHARE * medians.len() as f64).then_some(known)
}

/// Returns the connected sets of blocks, by index and median, in which neighbours differ by at most
/// `step`.
fn gradual_sets(grid: &Grid, mut unvisited: Vec<Option<f64>>, step: f64) -> Vec<Vec<(usize, f64)>> {
    let mut sets = Vec::new();
    for first in 0..unvisited.len() {
        let Some(median) = unvisited[first].take() else { continue };
        let mut members = vec![(first, median)];
        let mut done = 0;
        while let Some(&(index, median)) = members.get(done) {
            for next in grid.neighbours(index) {
                let near = unvisited[next].take_if(|other| (*other - median).abs() <= step);
                members.extend(near.map(|median| (next, median)));
            }
            done += 1;
        }
        sets.push(members);
    }
    sets
}

/// Fills the gaps among `known` levels smoothly: from their edges inwards, and then by relaxation.
fn inpainted(grid: &Grid, known: &[Option<f64>]) -> Vec<f64> {
    let average = |levels: &[Option<f64>], index: usize| {
        let near = grid.neighbours(index).filter_map(|next| levels[next]);
        let (sum, count) = near.fold((0.0, 0.0), |(sum, count), level| (sum + level, count + 1.0));
        (count > 0.0).then(|| sum / count)
    };
    let mut levels = known.to_vec();
    for _ in 0..grid.columns + grid.rows + JACOBI_PASSES {
        levels = (0..known.len())
            .map(|index| known[index].or_else(|| average(&levels, index)))
            .collect();
    }
    levels.into_iter().map(Option::unwrap_or_default).collect()
}
