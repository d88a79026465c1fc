//! The parsers' intermediate representation: statements in postfix order, for a stack machine.

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

/// The conventions for powers, poles and branch cuts that a formula follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// The conventions of ordinary mathematics, which a script in infix notation follows.
    Standard,
    /// The conventions of the Fractint release with this number, such as 1960 for 19.6.
    Fractint(u32),
}

/// A function of one complex number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Identity,
    Zero,
    One,
    Negate,
    Reciprocal,
    Square,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    /// The conjugate of the cosine.
    ConjugateCos,
    /// sin z / z, which is 1 at 0.
    Sinc,
    Tan,
    Cot,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Asin,
    Acos,
    Atan,
    Asinh,
    Acosh,
    Atanh,
    Re,
    Im,
    Arg,
    /// √(x² + y²).
    Modulus,
    /// x² + y².
    Norm,
    Conjugate,
    /// (y, x).
    Flip,
    /// (|x|, |y|). Like the four kinds of rounding below, it works on each part.
    Fold,
    Floor,
    Ceil,
    Trunc,
    Round,
}

impl Function {
    /// The functions that Fractint has, by its names for them.
    const IN_FRACTINT: [(&str, Self); 33] = [
        ("ident", Self::Identity),
        ("zero", Self::Zero),
        ("one", Self::One),
        ("recip", Self::Reciprocal),
        ("sqr", Self::Square),
        ("sqrt", Self::Sqrt),
        ("exp", Self::Exp),
        ("log", Self::Log),
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("cosxx", Self::ConjugateCos),
        ("tan", Self::Tan),
        ("cotan", Self::Cot),
        ("sinh", Self::Sinh),
        ("cosh", Self::Cosh),
        ("tanh", Self::Tanh),
        ("cotanh", Self::Coth),
        ("asin", Self::Asin),
        ("acos", Self::Acos),
        ("atan", Self::Atan),
        ("asinh", Self::Asinh),
        ("acosh", Self::Acosh),
        ("atanh", Self::Atanh),
        ("real", Self::Re),
        ("imag", Self::Im),
        ("cabs", Self::Modulus),
        ("conj", Self::Conjugate),
        ("flip", Self::Flip),
        ("abs", Self::Fold),
        ("floor", Self::Floor),
        ("ceil", Self::Ceil),
        ("trunc", Self::Trunc),
        ("round", Self::Round),
    ];

    /// Returns the function that Fractint calls `name`, which must be in lower case.
    pub(crate) fn in_fractint(name: &str) -> Option<Self> {
        Self::IN_FRACTINT.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
    }

    /// Returns Fractint's name for the function, if it has one.
    #[inline]
    pub(super) fn fractint_name(self) -> Option<&'static str> {
        Self::IN_FRACTINT.iter().find(|pair| pair.1 == self).map(|pair| pair.0)
    }
}

/// A binary operator. Comparisons and logic look only at real parts, and give 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

/// An instruction for a stack of complex numbers. A variable is an index among [`Code::names`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Term {
    Number(Complex<f64>),
    Load(usize),
    /// Copies the top of the stack to a variable.
    Store(usize),
    Call(Function),
    /// Calls one of [`Code::slots`].
    CallSlot(usize),
    Apply(Operator),
    /// Pops the top of the stack, as the value of a statement.
    End,
    /// Pops a condition, and begins the statements that run if it is true. An `Else` always
    /// follows.
    If,
    Else,
    EndIf,
}

/// A formula, with everything that is set from outside its text.
///
/// Each variable starts at its `given` value if it has one, and else at 0, but for those that an
/// orbit is given: [`POINT`], `scrnpix`, `scrnmax`, `whitesq` and `maxit`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Code {
    pub(crate) dialect: Dialect,
    /// The name of each variable.
    pub(crate) names: Vec<String>,
    /// The variables that are set from outside, and their values, in Fractint's dialect.
    pub(crate) given: Vec<(String, Complex<f64>)>,
    /// The functions that Fractint's `fn1` to `fn4` stand for.
    pub(crate) slots: [Function; 4],
    /// The statements that run once for each orbit.
    pub(crate) start: Vec<Term>,
    /// The statements that run in each step.
    pub(crate) step: Vec<Term>,
    /// The condition that holds of an escaped orbit, which is tested at its start too. In
    /// Fractint's dialect it is empty, and an orbit escapes when a step's last statement is false.
    pub(crate) test: Vec<Term>,
    /// The condition that holds after a step of an orbit that has converged. It is empty if orbits
    /// do not end that way.
    pub(crate) convergence: Vec<Term>,
    /// The variables, besides [`Z`], whose last values are reported.
    pub(crate) watched: Vec<usize>,
}

/// The name of the variable that colourings look at.
pub(crate) const Z: &str = "z";
/// The name of the variable that holds the orbit's point.
pub(crate) const POINT: &str = "pixel";
/// The name of the point, or of a Julia set's constant, in infix notation.
pub(super) const C: &str = "c";
/// The name of the variable behind `zprev`. No script can write it, and so none can define it.
pub(super) const PREVIOUS: &str = "previous z";
/// The name of the variable that holds the value of the last statement.
pub(crate) const LAST: &str = "last statement";
/// The name of Fractint's variable for the norm of what was last squared.
pub(crate) const LAST_SQUARE: &str = "lastsqr";
/// The names of the parameters of a Fractint formula.
pub(crate) const PARAMETERS: [&str; 5] = ["p1", "p2", "p3", "p4", "p5"];

impl Code {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            names: [Z, POINT, LAST, LAST_SQUARE].map(String::from).into(),
            given: Vec::new(),
            slots: [Function::Sin, Function::Square, Function::Sinh, Function::Cosh],
            start: Vec::new(),
            step: Vec::new(),
            test: Vec::new(),
            convergence: Vec::new(),
            watched: Vec::new(),
        }
    }

    /// Returns the index of the variable called `name`, if there is one.
    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    /// Returns the variables that are set before the first step, with their names.
    pub(crate) fn parameters(&self) -> impl Iterator<Item = (usize, &str)> {
        self.start.iter().filter_map(|term| match *term {
            Term::Store(variable) => Some((variable, &self.names[variable][..])),
            _ => None,
        })
    }

    /// Returns the index of the variable called `name`, which is added if it is new.
    pub(crate) fn variable(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.names.push(name.into());
            self.names.len() - 1
        })
    }

    /// Sets the first value of the variable called `name`, from outside the text.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn give(&mut self, name: &str, value: Complex<f64>) {
        self.given.retain(|(known, _)| known != name);
        self.given.push((name.into(), value));
    }
}
