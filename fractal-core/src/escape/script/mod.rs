//! The compiler and the SIMD interpreter for formulas that are given as text.
//!
//! A script is compiled to straight-line code on real numbers, which is then interpreted on 128
//! orbits at a time. Walking a syntax tree for each step of each orbit would spend most of its time
//! on dispatch. Here that cost is paid once for 128 lanes, and each instruction is a loop that
//! vectorises. A JIT compiler would need `unsafe`, and could not run without an operating system.
//!
//! | stage | gives | files |
//! |---|---|---|
//! | normalising | one spelling for each sign, without comments or LaTeX's layout | `normalize.rs` |
//! | lexing | tokens | `lexer.rs` |
//! | parsing | postfix [`Code`], and warnings | `infix.rs`, `statement.rs`, `variables.rs`, `names.rs`, `builtins.rs`, `parser.rs`, `warnings.rs`, `code.rs` |
//! | lowering | an expression graph of real operations, with branches turned into selects | `lower.rs`, `arithmetic.rs`, `functions.rs`, `graph.rs`, `op.rs` |
//! | instrumenting | a [`Recurrence`] that also tracks a trap, derivatives, a larger radius or convergence | `recurrence.rs`, `convergence.rs`, `measure.rs` |
//! | code generation | a program for the start of an orbit, and one for a step | `program.rs` |
//! | running | each orbit's count and last values | `registers.rs`, `machine.rs` |
//!
//! A script also keeps its text for printing, in `listing.rs` or `frm_source.rs`. `getters.rs`
//! gives that text and the settings back.
//!
//! The first four stages run when a [`Script`] is made, and the others for each batch. Fractint's
//! language has a parser of its own in `formats/fractint/frm/`, which also makes [`Code`].
//! `newton_map.rs` and `polynomial.rs` read a function for Newton's method.
//!
//! A recurrence is s₀ = first(p) and sₙ₊₁ = next(sₙ, p), where p is the point, and the state s is a
//! list of real numbers that begins with the two parts of z.

mod arithmetic;
mod builtins;
pub(crate) mod code;
mod convergence;
pub(crate) mod frm_source;
mod functions;
mod getters;
mod graph;
mod infix;
mod lexer;
mod listing;
mod lower;
mod machine;
mod measure;
mod names;
pub(super) mod newton_map;
mod normalize;
mod op;
mod parser;
mod polynomial;
mod program;
mod recurrence;
mod registers;
mod statement;
mod variables;
mod warnings;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::str::FromStr;
use num_complex::Complex;

use self::code::{Code, Term};
use self::frm_source::FrmSource;
use self::graph::Id;
use self::infix::InfixParser;
use self::machine::Machine;
pub(crate) use self::machine::{Outcomes, Task};
use self::recurrence::Recurrence;
use self::statement::Role;
pub use self::statement::StatementOutline;
use super::{Formula, Hook, formula};
use crate::sync::Arc;
use crate::{Error, Point, Result, Simd};

/// A [`Formula`] from text, compiled at run time to a program that works on many points at once.
///
/// ```
/// use fractal_core::{Complex, escape::{Batch, Script}};
///
/// let script: Script = "z^3 + c".parse()?;
/// let points = [Complex::new(-0.75, 0.1), Complex::ZERO];
/// assert!(Batch::new(1000).counts(&script, points).eq([Some(3), None]));
///
/// let julia: Script = "z² + k sin z + c; k = 0.1; c = -0.8 + 0.156i".parse()?;
/// let plain = julia.with_parameter("k", 0.0)?;
/// assert!(Batch::new(1000).counts(&plain, [Complex::new(3.0, 0.0)]).eq([Some(0)]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # The text
///
/// Statements stand on lines of their own, or have `;` between. Only the step is needed.
///
/// | statement | meaning |
/// |---|---|
/// | `z^3 + c`, or `z = z^3 + c` | the step; c is the point |
/// | `k = 0.5 - i` | a parameter, which may use c and earlier parameters |
/// | `start = c/2` | the first z, which is 0 by default |
/// | `escape = 10` | the escape radius, which is 2 by default |
/// | `escape = \|re z\| > 50 or \|im z\| > 50` | or any test, with `< <= > >=` on real parts, `and` and `or` |
/// | `converge = 1e-6` | an orbit also ends once \|z − zprev\| is less; there is then no default escape radius |
/// | `converge = \|z - 1\| < 0.001` | or once any test holds after a step |
/// | `w = w/2 + z` | a variable's update |
/// | `c = -0.8 + 0.156i` | the Julia form: z starts at the point, which is also called `pixel`, and the radius is at least \|c\| |
///
/// The notation is that of ordinary mathematics. `-z^2` is −(z²), `2^3^2` is 2⁹, and `|z|` is the modulus. Things
/// side by side are multiplied, as by `*`, so `1/2z` is z/2. A function needs no brackets round names
/// and numbers, as in `sin 2z`. A `#` begins a comment.
///
/// | | |
/// |---|---|
/// | constants | `i`, `e`, `pi` |
/// | principal values | `sqrt exp log ln log2 log10 cbrt sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan asinh acosh atanh` |
/// | others | `sinc`, which is sin z / z; `sqr`; `recip`; `flip`, which swaps the parts; `pow(z, 2)`; `complex(x, y)` |
/// | parts | `re im abs arg conj` |
/// | on each part | `floor ceil trunc round`, and `fold`, which makes both positive |
///
/// `sin^2 z` and `sin²z` are the square of the sine, and `sin^-1 z` is `asin z`.
///
/// # Memory and convergence
///
/// `zprev`, or `z_{n-1}`, is the z of the step before, and starts at 0. A definition that uses z,
/// `zprev`, its own name or another variable updates a *variable*, which keeps its value from step to
/// step. Updates and the step run in their written order. A variable starts at 0, or at the value of
/// a plain definition of the same name.
///
/// An orbit that converges has a count, as one that escapes has. Its smooth count is continuous if
/// the test is a single comparison.
///
/// ```
/// use fractal_core::{Complex, escape::{Batch, Formula, Script}};
///
/// let fibonacci: Script = "z + zprev; start = 1; escape = 10".parse()?;
/// assert!(fibonacci.orbit(Complex::ZERO, 100).map(|z| z.re).eq([1.0, 1.0, 2.0, 3.0, 5.0, 8.0, 13.0]));
///
/// let squares: Script = "n = n + 1; z = n^2; escape = 10".parse()?;
/// assert!(squares.orbit(Complex::ZERO, 100).map(|z| z.re).eq([0.0, 1.0, 4.0, 9.0, 16.0]));
///
/// // The tenth step is the first that is shorter than 0.001.
/// let halving: Script = "z/2; start = c; converge = 0.001".parse()?;
/// assert!(Batch::new(100).counts(&halving, [Complex::ONE]).eq([Some(10)]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Pasted formulas
///
/// | from | what is read |
/// |---|---|
/// | print | `z_{n+1} = z_n^2 + c`, `zₙ₊₁`, `f(z) = …`, `Z` and `C`, `z̄`, `z^*`, `×`, `·`, any dash, italic and full-width letters, `cosec`, `arcsin` |
/// | LaTeX | braces, `\frac`, `\sqrt`, `\bar`, `\overline`, `\cdot`, `\left(`, `\sin`, `\operatorname`, `$` |
/// | programs | `**`, `np.sin`, `std::sin`, `2j`, `z.real`, `z.x`, `vec2(x, y)`, `Sin[z]`, `I`, `Pi`, `#pixel` |
///
/// A name that a script defines is its own, even if it is `sec`, `j`, `C` or `zprev`, and so is a
/// `converge` that it uses. Letters that are no name
/// are split into names, so `csin(z)` is c·sin z. Before a bracket, that earns one of the
/// [`warnings`](Self::warnings), as do an unused parameter and other likely slips.
///
/// Constants are folded, and whole powers are products. The functions are the library's own, so
/// results are the same bits everywhere. [`formats::fractint::formulas`](crate::formats::fractint::formulas)
/// reads scripts in Fractint's language.
#[derive(Clone)]
#[doc(alias("expression", "formula parser"))]
pub struct Script(Arc<Compiled>);

/// A script's source, and the recurrence that it was lowered to.
struct Compiled {
    source: Source,
    recurrence: Recurrence,
    /// The square of the escape radius, if the test is one of |z| alone.
    bailout: Option<f64>,
}

/// A parsed script, which is kept so that a changed setting can be compiled again.
#[derive(Clone, PartialEq)]
enum Source {
    Infix(InfixParser),
    Fractint(FrmSource),
}

impl Script {
    /// The most bytes in a formula's text.
    pub const MAX_BYTES: usize = infix::MAX_BYTES;
    /// The deepest nesting of brackets, functions and operators.
    pub const MAX_NESTING: usize = parser::MAX_NESTING;
    /// The most operations on real numbers that a formula may compile to.
    pub const MAX_OPERATIONS: usize = lower::MAX_OPERATIONS;

    /// Returns a sentence for each thing in the script that its author probably meant otherwise.
    ///
    /// A Fractint formula has none here, since its [`Entry`](crate::formats::Entry) holds them.
    ///
    /// ```
    /// use fractal_core::escape::Script;
    ///
    /// let script: Script = "z^2 + c; bailout = 100".parse()?;
    /// assert!(script.warnings()[0].contains("`escape = …`"));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn warnings(&self) -> Vec<String> {
        let Source::Infix(infix) = &self.0.source else { return Vec::new() };
        let mut warnings = infix.warnings();
        if infix.converges()
            && self.escape_text().is_none()
            && formula::measured_power(self).is_some()
        {
            let advice = "add `escape = 100` to colour those that run away";
            warnings.push(alloc::format!("with `converge` alone, no orbit escapes: {advice}"));
        }
        warnings
    }

    /// Implements `internal::script_outline`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn outline(text: &str) -> Result<Vec<StatementOutline>> {
        InfixParser::outline(text)
    }

    /// Sets a parameter that the text defines, or `p1` to `p5` or `ismand` of a Fractint formula.
    ///
    /// # Errors
    /// If the script has no parameter called `name`, or `value` is not finite.
    pub fn with_parameter(self, name: &str, value: impl Into<Complex<f64>>) -> Result<Self> {
        let value = Point::from(value.into()).checked("a parameter")?.into();
        let mut source = self.0.source.clone();
        match &mut source {
            Source::Infix(infix) => infix.set(name, value)?,
            Source::Fractint(formula) => formula.set_parameter(name, value)?,
        }
        Self::compile(source)
    }

    /// Turns the script into the Julia set of `c`, as if the text had the line `c = …`.
    ///
    /// # Errors
    /// If `c` is not finite, or the script is one of Fractint's.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_julia(self, c: Complex<f64>) -> Result<Self> {
        self.with_parameter(code::C, c)
    }

    /// Sets the first z, as if the text had the line `start = …`.
    ///
    /// # Errors
    /// If `start` is malformed, or the script is one of Fractint's, whose text has its own start.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_start(self, start: &str) -> Result<Self> {
        self.with_part(Role::Start, start)
    }

    /// Sets the escape radius or test, as if the text had the line `escape = …`.
    ///
    /// # Errors
    /// If `test` is malformed, or the script is one of Fractint's, whose text has its own test.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_escape(self, test: &str) -> Result<Self> {
        self.with_part(Role::Test, test)
    }

    /// Sets the tolerance or the test for convergence, as if the text had the line `converge = …`.
    ///
    /// # Errors
    /// If `test` is malformed, or the script is one of Fractint's, or has its own `converge`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_convergence(self, test: &str) -> Result<Self> {
        self.with_part(Role::Convergence, test)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn with_part(self, role: Role, text: &str) -> Result<Self> {
        let Source::Infix(mut infix) = self.0.source.clone() else {
            return Err(Error::unsupported("changing the start or the test of a Fractint formula"));
        };
        infix.set_part(role, text)?;
        Self::compile(Source::Infix(infix))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn from_fractint(formula: FrmSource) -> Result<Self> {
        Self::compile(Source::Fractint(formula))
    }

    /// Returns the script's code, if it is a Fractint formula.
    pub(crate) fn fractint_code(&self) -> Option<&Code> {
        if let Source::Fractint(formula) = &self.0.source { Some(&formula.code) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn compile(source: Source) -> Result<Self> {
        let recurrence = match &source {
            Source::Infix(infix) => lower::lower(&with_julia_radius(infix)?)?,
            Source::Fractint(formula) => lower::lower(&formula.code)?,
        };
        Ok(Self(Arc::new(Compiled { bailout: recurrence.bailout(), source, recurrence })))
    }

    /// Iterates the task's points. Each outcome is a count, and the last values of z and of the
    /// watched variables, as two parts each.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn follow(&self, task: Task<'_>) -> Outcomes {
        Machine::new(self.0.recurrence.clone(), task).run()
    }

    /// Returns the values of the nodes `wanted`, for the orbit of `point` in `state`, without SIMD.
    #[cfg_attr(not(debug_assertions), inline)]
    fn evaluate(
        &self,
        point: Complex<f64>,
        limit: u32,
        state: &[f64],
        wanted: &[&[Id]],
    ) -> Vec<f64> {
        let task = Task { points: &[], view: None, limit, simd: Simd::NONE, skips_cycles: false };
        let values = self.0.recurrence.evaluate(&|input| task.input(input, point), state);
        wanted.concat().iter().map(|id| values[id.index()]).collect()
    }

    /// Returns the state that follows `state` in the orbit of `point`, unless the orbit has ended.
    /// The first state follows an empty one.
    #[cfg_attr(not(debug_assertions), inline)]
    fn next_state(&self, point: Complex<f64>, limit: u32, state: &[f64]) -> Option<Vec<f64>> {
        let Recurrence { first, next, escapes_at_start, escapes, stops, .. } = &self.0.recurrence;
        // Each state is followed by two flags, either of which ends the orbit.
        if state.is_empty() {
            return Some(self.evaluate(point, limit, state, &[first, &[*escapes_at_start; 2]]));
        }
        let goes_on = state[first.len()..] == [0.0; 2];
        goes_on.then(|| self.evaluate(point, limit, state, &[next, &[*escapes, *stops]]))
    }

    /// Sets one of a Fractint formula's `fn1` to `fn4` to the function that Fractint calls `name`. They
    /// are `sin`, `sqr`, `sinh` and `cosh` by default.
    ///
    /// # Errors
    /// If there is no such number or name, or the script is not one of Fractint's.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_function(self, number: usize, name: &str) -> Result<Self> {
        let Source::Fractint(mut formula) = self.0.source.clone() else {
            return Err(Error::unsupported("setting fn1 to fn4 outside a Fractint formula"));
        };
        formula.set_function(number, name)?;
        Self::from_fractint(formula)
    }

    /// Returns the number of nodes in the script's graph, as a measure of a step's cost.
    pub(crate) fn operations(&self) -> usize {
        self.0.recurrence.graph.len()
    }
}

/// Returns a script's code, with the escape radius max(2, |c|) if it is a Julia set with no test.
#[cfg_attr(not(debug_assertions), inline)]
fn with_julia_radius(infix: &InfixParser) -> Result<Code> {
    let mut code = infix.code();
    if infix.takes_radius_from_c() {
        let c = lower::first_values(code.clone(), &[code::C])?[0];
        let bailout = c.map_or(0.0, |c| c.norm_sqr()).max(4.0);
        let z = code.variable(code::Z);
        let norm = [Term::Load(z), Term::Call(code::Function::Norm), Term::Number(bailout.into())];
        code.test = [&norm[..], &[Term::Apply(code::Operator::Greater), Term::End]].concat();
    }
    Ok(code)
}

impl FromStr for Script {
    type Err = Error;

    #[cfg_attr(not(debug_assertions), inline)]
    fn from_str(text: &str) -> Result<Self> {
        Self::compile(Source::Infix(InfixParser::parse(text)?))
    }
}

impl Formula for Script {
    /// Returns the next z. `zprev` and any other variables are taken as they are at the start.
    #[cfg_attr(not(debug_assertions), inline)]
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        let Recurrence { first, next, .. } = &self.0.recurrence;
        let mut state = self.evaluate(point, u32::MAX, &[], &[first]);
        (state[0], state[1]) = (z.re, z.im);
        let next = self.evaluate(point, u32::MAX, &state, &[next]);
        Complex::new(next[0], next[1])
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn start(&self, point: Complex<f64>) -> Complex<f64> {
        let first = self.evaluate(point, u32::MAX, &[], &[&self.0.recurrence.first]);
        Complex::new(first[0], first[1])
    }

    /// Returns the square of the escape radius, or 4 for a script whose test is not one of |z|
    /// alone.
    fn bailout(&self) -> f64 {
        self.0.bailout.unwrap_or(formula::BAILOUT)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn smooth_bailout(&self) -> f64 {
        /// The |z|² that a step may reach in a script that converges. Such a step is mostly
        /// rational, and a leading coefficient other than 1 leaves seams that fade only as 1/ln |z|.
        /// Tuned: the Magnet's z²/4 then leaves a seventieth of a count.
        const FARTHEST: f64 = 1e120;
        let power = self.power();
        let usual = formula::seamless_bailout(self.bailout(), power);
        if self.converges() { usual.max(libm::pow(FARTHEST, power.recip())) } else { usual }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn orbit(&self, point: Complex<f64>, limit: u32) -> impl Iterator<Item = Complex<f64>> + Clone {
        let after = move |state: &Vec<f64>| self.next_state(point, limit, state);
        let states = core::iter::successors(self.next_state(point, limit, &[]), after);
        states.take(limit as usize).map(|state| Complex::new(state[0], state[1]))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn internal_hook(&self, hook: Hook<'_>) {
        match hook {
            Hook::Run { batch, len } => self.measure(batch, len),
            // The estimate by derivatives holds only for orbits that go to infinity.
            Hook::HasDerivatives(answer) => *answer = !self.converges(),
            Hook::Replay { replay, is_done } => {
                self.replay(replay);
                *is_done = true;
            }
            Hook::NextState { point, limit, state, next } => {
                *next = self.next_state(point, limit, state);
            }
        }
    }
}

/// Two scripts are equal if they have the same statements and settings.
impl PartialEq for Script {
    #[cfg_attr(not(debug_assertions), inline)]
    fn eq(&self, other: &Self) -> bool {
        self.0.source == other.0.source
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Script").field("operations", &self.operations()).finish_non_exhaustive()
    }
}
