use alloc::boxed::Box;
use core::fmt;
use core::ops::ControlFlow;

use super::board::Board;
use super::cells::Storage;
use super::dispatch::Kernels;
use super::hybrid::Hybrid;
use super::progress::Progress;
use super::quadtree::Quadtree;
use super::{Blocks, Cells, Content, Grid, Hexagons, Pattern, Rule, Run, Window};
use crate::{Result, Simd, Viewport, error};

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a universe has just one")]
enum Engine {
    Bounded(Board),
    Hybrid(Hybrid),
}

/// A running pattern. After any error it is still valid, at the generation that it reports.
#[doc(alias("HashLife", "Game of Life"))]
#[derive(Clone)]
pub struct Universe {
    engine: Box<Engine>,
    rule: Rule,
    grid: Grid,
    generation: u64,
    simd: Simd,
}

impl Universe {
    /// The default memory budget: 1 GiB. A limit by choice.
    pub const DEFAULT_BUDGET: usize = 1 << 30;

    /// Returns the universe that holds `pattern`, with the engine that suits its grid.
    ///
    /// # Errors
    /// If a cell is off the grid or has a state that the rule lacks, a Generations rule has B0 on
    /// an unbounded grid, or the pattern or its grid does not fit the
    /// [budget](Self::DEFAULT_BUDGET).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(pattern: &Pattern) -> Result<Self> {
        Self::with_budget(pattern, Self::DEFAULT_BUDGET)
    }

    /// Returns the universe that holds `pattern`, with a memory budget of `budget` bytes, at most
    /// 64 GiB. On the open plane, HashLife keeps within it by dropping memoised results, so a small
    /// budget costs time.
    ///
    /// # Errors
    /// If [`new`](Self::new) would fail with this budget.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_budget(pattern: &Pattern, budget: usize) -> Result<Self> {
        let Pattern { rule, grid, generation, .. } = *pattern;
        // Derived: past 2³⁶ bytes, the ids of a quadtree's nodes might not fit 31 bits.
        let budget = budget.min(usize::try_from(1_u64 << 36).unwrap_or(usize::MAX));
        let engine = if grid.unbounded_axes() != [true; 2] {
            let runs = pattern.runs()?;
            let rules = if grid.unbounded_axes() == [false; 2] {
                [rule; 2]
            } else {
                rule.relative_to_background()?
            };
            let cells = runs
                .iter()
                .map(Run::window)
                .reduce(Window::union)
                .unwrap_or(Window::new((0, 0), (0, 0)));
            let mut board = Board::new(rule, Kernels::new(rules), grid, cells, budget)?;
            runs.iter().for_each(|&run| board.set(run));
            Engine::Bounded(board)
        } else {
            let mut tree = Quadtree::new(rule, budget)?;
            match &pattern.content {
                Content::Nodes(squares) => tree.load(squares)?,
                Content::Runs(_) => tree.set(&pattern.runs()?)?,
            }
            Engine::Hybrid(Hybrid::new(tree, budget))
        };
        Ok(Self { engine: engine.into(), rule, grid, generation, simd: Simd::best() })
    }

    #[inline]
    fn storage(&self) -> Storage<'_> {
        match &*self.engine {
            Engine::Bounded(board) | Engine::Hybrid(Hybrid { board: Some(board), .. }) => {
                Storage::Board(board)
            }
            Engine::Hybrid(hybrid) => Storage::Quadtree(&hybrid.tree),
        }
    }

    /// Sets the SIMD level, which changes no result.
    #[must_use]
    pub fn with_simd(self, simd: Simd) -> Self {
        Self { simd, ..self }
    }

    /// Advances by `generations`. On a grid with edges, each generation takes time until the grid
    /// repeats.
    ///
    /// # Errors
    /// If the generation would pass `u64`, a cell would leave [`Window::ALL`], or the live pattern
    /// alone takes over three quarters of the budget.
    #[doc(alias("step", "run"))]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn advance(&mut self, generations: u64) -> Result<()> {
        self.advance_with_progress(generations, |_| ControlFlow::Continue(()))
    }

    /// Advances by `generations`, and tells `progress` the fraction that is done, many times a
    /// second. HashLife advances by powers of two, largest first, so its fraction jumps.
    ///
    /// # Errors
    /// If [`advance`](Self::advance) would fail; or [`Cancelled`](crate::Error::Cancelled) if
    /// `progress` breaks.
    pub fn advance_with_progress(
        &mut self,
        generations: u64,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<()> {
        let last = u128::from(self.generation) + u128::from(generations);
        error::at_most("the generation", last, u64::MAX.into())?;
        let mut progress = Progress {
            first: self.generation,
            done: 0,
            goal: generations,
            callback: &mut progress,
        };
        let result = match &mut *self.engine {
            Engine::Bounded(board) => board.advance(self.simd, &mut progress, generations),
            Engine::Hybrid(hybrid) => hybrid.advance(self.simd, &mut progress),
        };
        self.generation += progress.done;
        result
    }

    /// Returns the generation that the universe has reached.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Returns the universe's rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Returns the universe's grid.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Returns the number of cells that are not dead. The plane has 2¹²⁶ cells, so the count cannot
    /// overflow.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn population(&self) -> u128 {
        match self.storage() {
            Storage::Board(board) => board.population(),
            Storage::Quadtree(tree) => tree.population(),
        }
    }

    /// Returns the smallest window that holds all cells that are not dead, if there are any.
    #[doc(alias = "bounding_box")]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn bounds(&self) -> Option<Window> {
        match self.storage() {
            Storage::Board(board) => board.bounds(),
            Storage::Quadtree(tree) => tree.bounds(),
        }
    }

    /// Returns the state of a cell: 0 if it is dead or off the grid, and 1 if it is alive.
    pub fn get(&self, x: i64, y: i64) -> u8 {
        match self.storage() {
            Storage::Board(board) if board.window.contains(x, y) => board.get(x, y),
            _ => self.cells(Window::new((x, y), (x, y))).next().map_or(0, |cell| cell.state),
        }
    }

    /// Sets the state of a cell.
    ///
    /// # Errors
    /// If the cell is off the grid, the rule has no such state, or the budget is spent.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn set(&mut self, x: i64, y: i64, state: u8) -> Result<()> {
        self.grid.check(x, y)?;
        let run = Run { x, y, length: 1, state: self.rule.check(state)? };
        match &mut *self.engine {
            Engine::Bounded(board) => {
                board.make_room(run.window())?;
                board.set(run);
            }
            Engine::Hybrid(Hybrid { board: Some(board), .. }) if board.window.contains(x, y) => {
                board.set(run)
            }
            Engine::Hybrid(hybrid) => {
                hybrid.move_to_quadtree()?;
                hybrid.tree.set(&[run])?;
            }
        }
        Ok(())
    }

    /// Returns the cells in `window` that are not dead. They come a quadrant at a time (Z-order),
    /// and so not in rows.
    pub fn cells(&self, window: Window) -> Cells<'_> {
        Cells::new(self.storage(), window, 0)
    }

    /// Returns what `view` shows, as squares with their states.
    ///
    /// Where cells are smaller than pixels, they are gathered in squares of half a pixel or more,
    /// which have state 1 if any of their cells is not dead. So the cost follows the pixels.
    pub fn blocks(&self, view: &Viewport) -> Blocks<'_> {
        Blocks::new(self.storage(), view)
    }

    /// Returns what `view` shows under a [hexagonal](super::Neighborhood::Hexagonal) rule, as
    /// hexagons with their states. Each row is set half a cell to the left of the one above, so
    /// that a cell touches its six neighbours. Small cells are gathered as in
    /// [`blocks`](Self::blocks).
    pub fn hexagons(&self, view: &Viewport) -> Hexagons<'_> {
        Hexagons::new(self.storage(), view)
    }

    /// Returns the present cells as a pattern, which can be written to a file.
    ///
    /// # Errors
    /// If there are over [`Pattern::MAX_CELLS`] cells.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn pattern(&self) -> Result<Pattern> {
        error::at_most(
            "the population of a pattern to be listed cell by cell",
            self.population(),
            Pattern::MAX_CELLS as u128,
        )?;
        let Self { rule, grid, generation, .. } = *self;
        Ok(Pattern { rule, grid, generation, ..Pattern::new(self.cells(Window::ALL))? })
    }
}

impl fmt::Debug for Universe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Universe");
        fields.field("rule", &self.rule).field("grid", &self.grid);
        fields.field("generation", &self.generation).finish_non_exhaustive()
    }
}

impl Pattern {
    /// Returns the pattern's cells as runs, after checking that they suit its rule and grid.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn runs(&self) -> Result<alloc::borrow::Cow<'_, [Run]>> {
        let Content::Runs(runs) = &self.content else {
            let rule = Rule::LIFE.with_states(self.rule.states())?;
            let listed =
                Universe::new(&Self { rule, grid: Grid::Plane, ..self.clone() })?.pattern()?;
            return Ok(listed.with_grid(self.grid).runs()?.into_owned().into());
        };
        let window = self.grid.window();
        for &Run { x, y, length, state } in runs {
            let last = x + i64::from(length) - 1;
            if !(window.contains(x, y) && window.contains(last, y)) {
                self.grid.check(x, y).and(self.grid.check(last, y))?;
            }
            self.rule.check(state)?;
        }
        Ok(runs.into())
    }
}
