//! Conway's Life, every Life-like rule, and the Generations rules. Needs the `life` feature.
//!
//! On the open plane, a [`Universe`] runs by HashLife, which remembers the future of each square of
//! a quadtree. On a torus or a dead-edged grid, it steps 512 cells at a time.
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

mod board;
mod cells;
mod future;
mod kernel;
mod pattern;
mod rule;
mod store;
mod table;
mod tree;
mod universe;
mod window;

pub use cells::{Blocks, Cell, Cells};
pub(crate) use pattern::{Content, Macrocell, Run};
pub use pattern::{Grid, Pattern};
pub use rule::Rule;
pub use universe::Universe;
pub use window::Window;
