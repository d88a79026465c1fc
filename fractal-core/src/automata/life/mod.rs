//! Conway's Life and its relatives: any rule of a cell and its eight neighbours, with Generations. Needs
//! the `life` feature.
//!
//! On a grid with edges, a [`Universe`] steps 512 cells at a time. On the open plane it does so too, unless
//! it finds that HashLife is faster, which remembers the future of each square of a quadtree.
//!
//! On a grid with no end, a rule with B0 would fill the background. There, as in Golly, a cell is 1 where
//! it differs from the background.
//!
//! ```
//! use fractal_core::life::{Pattern, Universe};
//!
//! let r_pentomino = Pattern::new([(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)])?;
//! let mut universe = Universe::new(&r_pentomino)?;
//! universe.advance(1 << 40)?;
//! assert_eq!(universe.population(), 116);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! As in all Life files, a cell's x grows to the right and its y **downwards**. In a picture, cell
//! (x, y) is the unit square whose top left corner is the point (x, −y).

mod blocks;
mod board;
mod cells;
mod circuit;
mod future;
mod kernel;
mod logics;
mod open;
mod pattern;
mod progress;
mod rule;
mod store;
mod table;
mod tree;
mod universe;
mod window;

pub use cells::{Blocks, Cells, Hexagon, Hexagons};
pub use pattern::{Cell, Grid, Pattern};
pub(crate) use pattern::{Content, Macrocell, Run};
pub use rule::{Neighborhood, Rule};
pub use universe::Universe;
pub use window::Window;
