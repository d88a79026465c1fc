//! Conway's Life and its relatives: any rule of a cell and its eight neighbours, with Generations. Needs
//! the `life` feature.
//!
//! On a grid with edges, a [`Universe`] steps up to 512 cells at a time. On the open plane it does
//! so too, unless it finds that HashLife is faster, which memoises the future of each square of a
//! quadtree.
//!
//! On an unbounded grid, a rule with B0 would fill the background. There, as in Golly, a cell is 1
//! where it differs from the background.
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
//!
//! # How it works
//!
//! A rule is a transition table over the 512 configurations of a 3 × 3 neighbourhood. It becomes a
//! *bit-sliced kernel*, which keeps a cell in each bit of a word and counts neighbours with bitwise
//! adders. Further states, for age or history, take further bit planes. Two engines share the kernels:
//!
//! - A *bitboard* steps every cell. Its cost is its area times the generations, whatever the cells do.
//! - *HashLife* keeps the plane as a quadtree, in which equal squares are one node (hash-consing). A
//!   node that is 2ᵏ cells a side memoises its *result*: its central half, up to 2ᵏ⁻² generations
//!   later. The cost follows the number of different squares, so a regular pattern can run for 2⁴⁰
//!   generations at once.
//!
//! HashLife alone would be the obvious choice, but a chaotic pattern repeats few squares, and then
//! looking them up costs more than stepping them. So the open plane tries HashLife with a limit on its
//! work, and falls back on the bitboard for a while. Both give the same cells.
//!
//! | step | files in `automata/life/` |
//! |---|---|
//! | a rule becomes a table | `rule/`, `config.rs` |
//! | the table becomes a kernel | `dispatch.rs` chooses from `kernel.rs` and `circuit.rs` |
//! | a pattern goes to an engine | `pattern.rs`, `universe.rs`, and `hybrid.rs` for the open plane |
//! | the bitboard runs | `board/` |
//! | HashLife runs | `hashlife.rs`, on `quadtree.rs`, whose nodes `store.rs` and `table.rs` hash-cons |
//! | the cells are read back | `cells.rs` |

mod board;
mod cells;
mod circuit;
mod config;
mod dispatch;
mod hashlife;
mod hybrid;
mod kernel;
mod pattern;
mod progress;
mod quadtree;
mod rule;
mod store;
mod table;
mod universe;
mod window;

pub use cells::{Blocks, Cells, Hexagon, Hexagons};
pub use pattern::{Cell, Grid, Pattern};
pub(crate) use pattern::{Content, Macrocell, Run};
pub use rule::{Neighborhood, Rule};
pub use universe::Universe;
pub use window::Window;
