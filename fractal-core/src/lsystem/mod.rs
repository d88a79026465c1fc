//! Lindenmayer systems (L-systems): words that grow by rewriting, and a turtle that draws them.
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
//! The text form follows *The Algorithmic Beauty of Plants*. Each line is a setting or a rule, or
//! several with `;` straight after each.
//!
//! | line | meaning |
//! |---|---|
//! | `axiom: F` | the first word; also `ω` or `start` |
//! | `angle: 25.7` | one turn, in degrees, 90 by default; also `δ` |
//! | `depth: 5`, `seed: 7` | the depth that suits it (also `n`), and the seed of its choices; either may be a constant |
//! | `heading: 90` | where the turtle faces at first, in degrees to the left of +x; also `up` |
//! | `right angle: 30` | a turn to the right, if it differs from one to the left |
//! | `length factor: 0.6` | `>` and `"` multiply the step by it, and `<` and `_` divide |
//! | `tropism: 0, -1, 0` | where the turtle [in space](self#in-space) bends towards after each line |
//! | `susceptibility: 0.2` | how readily it bends, 1 by default; also `elasticity` |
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
//! wins. If that rule has a weight, the choice is among all the matching weighted rules that, like
//! it, have a context or have none. The choice depends only on the seed and the symbol's ancestry.
//!
//! A `%` with no rule [cuts](Action::Cut) its branch. If a system turns but has nothing that draws,
//! the letters that have rules draw.
//!
//! # In space
//!
//! [`LSystem::marks_3d`] follows the book's turtle in three dimensions. It starts as the flat one does,
//! with its back towards +z, so a plant grows up the y axis. These letters turn it, by the system's
//! angle or by their parameter, unless they have a rule or an action:
//!
//! | letter | turn |
//! |---|---|
//! | `&`, `^` | pitches down, or up |
//! | `\`, `/` | rolls left, or right. `//` after a space begins a comment |
//! | `$` | rolls until its left is level |
//!
//! After each line, a tropism T turns the heading H towards itself by e·|H × T| radians, where e is the
//! susceptibility. `segments` and `marks` stay flat, and pass over all of this.
//!
//! # As others print it
//!
//! | kind | examples |
//! |---|---|
//! | keywords | `Premise`, `Generations`, `Order`, `Start angle`, `Step Size Scale`; `θ = 60`, if no word has `θ` |
//! | angles | `22,5°`, `π/3`, `0.4 rad` |
//! | lists and labels | `rules: (A → AB), (B → A)`, `Rule 1: A=AB`, `p₂: B → A` |
//! | subscripts | `Fl`, `F1`, `F_l`, `F_{l}`, `Fₗ`, `F<sub>l</sub>`: one symbol if the text has a rule for it, which acts as its letter does |
//! | weights | `F (0.5) → …`, `F 50% → …`, `0.5: F → …`; among several rules for one letter, `F → … (1/3)` |
//! | signs | any dash is `-`, and the arrow may be `⟶`, `⇒`, `↦`, `::=`, `=` or `:` |
//!
//! `variables:`, `constants:` and `step length:` change no shape, and are passed over. So is a line
//! of prose, with a warning. [`formats::lsystem::read`](crate::formats::lsystem::read) gives the
//! warnings, which `parse` drops. They also name comments that look like symbols, weights that
//! look like chances, rules that are never used, and signs that do nothing.
//!
//! Of a file for cpfg, the program of L-studio, the axiom and the productions are read, with their
//! indented continuation lines and `*` for an empty successor. What else it uses, such as a
//! `homomorphism`, is named in a warning or in the error.
//!
//! # How it works
//!
//! An L-system is an axiom ω and a set of productions. One step of a derivation rewrites every
//! symbol of the word at once, and a turtle then reads the last word as drawing commands.
//!
//! **The derivation is lazy.** The obvious method builds each word from the last, and words usually
//! grow exponentially. But without contexts, a symbol's successor does not depend on its
//! neighbours. The derivation is then a tree whose leaves are the word, and a depth-first traversal
//! yields them in order from a stack of at most `depth` frames. A stochastic choice is made from a
//! hash of the node's path, so skipping one subtree changes no other. A system with contexts does
//! need its neighbours, and is derived a whole generation at a time.
//!
//! **Small subtrees are memoised.** Where the rules are deterministic and take no parameters, every
//! subtree of one symbol and height draws the same lines, up to a similarity. The flat turtle
//! computes them once, and replays them by one affine map.
//!
//! **Lengths need no word.** For a deterministic system, the length L(a, n) of symbol a after n
//! steps is Σ L(b, n − 1) over the symbols b of a's successor. That recurrence gives
//! [`LSystem::count`], and its worst case over the rules gives the iterators' size hints.
//!
//! ```text
//! text → statements → settings and rules → LSystem → derivation → turtle → lines and polygons
//! ```
//!
//! | stage | files |
//! |---|---|
//! | reading | `reader.rs` makes the passes; `scanner.rs` and `layout.rs` split the text; `keyword.rs` and `angle.rs` read settings; `parse.rs`, `expression.rs`, `subscript.rs` and `probability.rs` read rules |
//! | diagnostics | `warnings.rs`, and `cpfg.rs` for that program's files |
//! | the system | `system.rs`, `rule.rs`, `symbol.rs` and `action.rs`; `print.rs` writes it back as text |
//! | deriving | `growth.rs` has the entry points; `derivation.rs` and `node.rs` traverse the tree; `context.rs` rewrites with contexts; `size_hint.rs` bounds what is left |
//! | interpreting | `interpretation.rs` gives each symbol its action; `turtle.rs` and `turtle3.rs` obey them; `cache.rs` memoises subtrees; `polygons.rs` gathers corners |
//! | iterators | `symbols.rs`, `drawing.rs` and `drawing3.rs` |
//! | between two depths | `growing.rs` has the entry points and the iterators; `tween.rs` interpolates between two turtles |

mod action;
mod angle;
mod cache;
mod context;
pub(crate) mod cpfg;
mod derivation;
mod drawing;
mod drawing3;
mod expression;
mod growing;
mod growth;
mod interpretation;
mod keyword;
mod layout;
mod node;
mod parse;
mod polygons;
mod presets;
mod print;
mod probability;
mod reader;
mod rule;
mod scanner;
mod size_hint;
mod subscript;
mod symbol;
mod symbols;
mod system;
mod turtle;
mod turtle3;
mod tween;
mod warnings;

pub use action::Action;
pub use drawing::{Mark, Marks, Segments};
pub use drawing3::{Mark3, Marks3};
pub use growing::{GrowingMarks, GrowingMarks3};
pub use presets::{
    algae, bush, bush_3d, hilbert_3d, koch, monopodial_tree, parametric_plant, penrose, plants,
    stochastic_plant, ternary_tree,
};
pub(crate) use print::Letter;
pub(crate) use reader::{has_axiom_or_rule, read};
pub use symbol::Symbol;
pub use symbols::Symbols;
pub use system::LSystem;
