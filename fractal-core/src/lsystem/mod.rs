//! Lindenmayer systems: words that grow by rewriting, and a turtle that draws them.
//!
//! ```
//! use fractal_core::lsystem::LSystem;
//!
//! let bush: LSystem = "axiom: F\nangle: 25\nF -> FF-[-F+F]".parse()?;
//! let word: String = bush.symbols(1)?.map(|symbol| symbol.to_string()).collect();
//! assert_eq!(word, "FF-[-F+F]");
//! assert_eq!(bush.segments(5)?.count(), 1024);
//! assert_eq!(bush.to_string().parse(), Ok(bush));
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! # The text form
//!
//! It follows *The Algorithmic Beauty of Plants*. Each line is a setting or a rule, or several with
//! `;` straight after each.
//!
//! | line | meaning |
//! |---|---|
//! | `axiom: F` | the first word; also `ω` or `start` |
//! | `angle: 25.7` | one turn, in degrees, 90 by default; also `δ` |
//! | `depth: 5`, `seed: 7` | the depth that suits it (also `n`), and the seed of its choices |
//! | `#define R 1.456` | a constant |
//! | `#ignore: +-` | letters that contexts pass over |
//! | `draw: FAB` | the letters that draw; every [`Action`] has such a keyword |
//! | `F -> F[+F]F` | a rule; with nothing after the arrow, it erases |
//! | `F -> F[+F] : 0.3` | one of several weighted rules; also `F -> (0.3) F[+F]` |
//! | `A(x) : x > 1 -> F(x) A(x/R)` | parameters, and a condition |
//! | `A < B > C -> X` | contexts, which see along branches; `*` is any |
//!
//! Keywords take any case, and `:` or `=`. The arrow may be `->`, `-->`, `=>` or `→`. Comments begin
//! with `#`, or with `;` or `//` after a space, or lie within `/* */`. A backtick makes a plain
//! letter of the next character. Brackets must pair up within each word.
//!
//! Expressions have `+ - * / % ^`, comparisons, `& | !`, `pi`, and the functions `sin cos tan atan`
//! (in degrees), `sqrt exp log abs floor ceil min max`.
//!
//! Of the rules that match a symbol, those with contexts come first, and then the first written
//! wins. If that has a weight, the choice is among all like it, and depends only on the seed and
//! the symbol's ancestry.

mod action;
mod context;
mod drawing;
mod expression;
mod parse;
mod presets;
mod print;
mod rule;
mod scanner;
mod shortcuts;
mod symbol;
mod system;
mod turtle;
mod word;

pub use action::Action;
pub use drawing::{Mark, Marks, Segments};
pub use presets::{algae, bush, koch, parametric_plant, penrose, plants, stochastic_plant};
pub(crate) use print::Letter;
pub use symbol::Symbol;
pub use system::LSystem;
pub use word::Symbols;
