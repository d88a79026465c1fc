//! Warnings about a script that has a meaning, but probably not the one that its author intends.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::builtins;
use super::code::{C, Code, Function, Operator, POINT, Term, Z};
use super::lexer::{Kind, Token};
use super::normalize::{self, is_among};
use crate::error::abridged;

/// The most warnings that are kept. It is a limit by choice, since a longer list would not be read.
const MAX_WARNINGS: usize = 20;

/// Other programs' names for a statement or a setting, in lower case, with advice on how to write
/// it here.
const MISTAKEN_NAMES: [(&str, &str); 6] = [
    (
        "escape esc bailout bail bailoutradius escaperadius radius r rmax threshold",
        "the escape radius is set with `escape = …`",
    ),
    // The second is Cyrillic.
    ("c с seed julia", "a Julia set's constant is set with `c = …`"),
    ("start init initial z0 zinit zstart x0", "the first z is set with `start = …`"),
    (
        "limit maxit maxiter maxiterations iter iters iterations",
        "the iteration limit is a setting of the picture, and not of its formula",
    ),
    (
        "converge convergence tolerance tol epsilon eps",
        "an end by convergence is set with `converge = …`",
    ),
    ("z step", "the step is written `z = …`"),
];

/// A list of warnings, without repeats.
#[derive(Clone, Debug, Default)]
pub(super) struct Warnings(pub(super) Vec<String>);

impl Warnings {
    pub(super) fn add(&mut self, warning: String) {
        if self.0.len() < MAX_WARNINGS && !self.0.contains(&warning) {
            self.0.push(warning);
        }
    }

    /// Looks for runs of tokens that other notations read otherwise.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn check_tokens(&mut self, tokens: &[Token<'_>]) {
        for start in 0..tokens.len() {
            if let Some(warning) = misleading(&tokens[start..]) {
                self.add(warning.into());
            }
        }
    }

    /// Warns of a `factor` that follows a quotient, as in `c/2z`, unless that is a plain fraction.
    pub(super) fn check_divisor(&mut self, quotient: &[Term], factor: Token<'_>) {
        if !matches!(quotient, [.., Term::Number(_), Term::Number(_), _]) {
            self.add(format!(
                "{factor} multiplies the quotient before it: write a/(b c) to divide by a product, \
                 or else put `*` before it"
            ));
        }
    }

    /// Warns of a `step` that is a comparison, or that may be meant for the Burning Ship.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn check_step(&mut self, tokens: &[Token<'_>], step: &[Term], z: usize) {
        if builtins::is_comparison(step) {
            self.add("the step is a comparison: an escape test is written `escape = …`".into());
        }
        let mut after_z = step.windows(2).filter(|pair| pair[0] == Term::Load(z)).peekable();
        let has_only_moduli = after_z.peek().is_some()
            && after_z.all(|pair| pair[1] == Term::Call(Function::Modulus));
        if has_only_moduli && tokens.iter().any(|token| token.text == "abs") {
            let advice = "write `fold(z)` to make both parts positive, or else `|z|`";
            self.add(format!("`abs(z)` is the modulus: {advice}"));
        }
    }

    /// Warns of what a whole formula leaves unused, and of a test that is the wrong way round.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn check_formula(&mut self, code: &Code) {
        let is_used = used_variables(code);
        let parameters = || code.parameters().filter(|&(_, name)| name != C && name != Z);
        for (_, name) in parameters().filter(|&(variable, _)| !is_used[variable]) {
            let advice = advice(name).map(|advice| format!(": {advice}")).unwrap_or_default();
            self.add(format!("the parameter `{}` is never used{advice}", abridged(name)));
        }
        if code.find("zprev").is_some_and(|own| !code.step.contains(&Term::Store(own))) {
            let advice = "leave out `zprev = …` to get the z of the step before";
            self.add(format!("`zprev` is a parameter here, and never changes: {advice}"));
        }
        if code.find(POINT).is_some_and(|point| !is_used[point]) {
            let is_like_c = |name: &str| is_among("c C с С", &normalize::folded(name));
            let advice = match parameters().find(|(_, name)| is_like_c(name)) {
                Some((_, name)) => format!("`{name}` is not `c`, which makes a Julia set"),
                None => "use `c` in the step, or write `start = pixel`".into(),
            };
            self.add(format!("every point has the same orbit: {advice}"));
        }
        if let [Term::Load(_), Term::Call(Function::Modulus), Term::Number(radius), test, _] =
            code.test[..]
            && matches!(test, Term::Apply(Operator::Less | Operator::AtMost))
            && radius.re >= 2.0
        {
            self.add("`escape` is what holds once an orbit has left: write `>` for `<`".into());
        }
    }
}

/// Returns a warning about the tokens with which a slice begins, if they are likely to be misread.
#[cfg_attr(not(debug_assertions), inline)]
fn misleading(tokens: &[Token<'_>]) -> Option<&'static str> {
    let is_number = |token: &Token<'_>| matches!(token.kind, Kind::Number(_));
    let is_value = |token: &Token<'_>| matches!(token.kind, Kind::Value(_));
    let is_e = |token: &Token<'_>| is_value(token) && token.text.eq_ignore_ascii_case("e");
    let is_sign = |token: &Token<'_>| token.is(Operator::Add) || token.is(Operator::Subtract);
    let &[first, second, ref rest @ ..] = tokens else { return None };
    if second.is(Operator::Power) {
        let exponent = if rest.first().is_some_and(is_sign) { &rest[1..] } else { rest };
        let [power, next, ..] = exponent else { return None };
        let runs_on = is_value(next) && power.touches(next);
        let is_function = matches!(first.kind, Kind::Function(_));
        if runs_on && !is_function && (is_value(power) || (is_number(power) && is_e(&first))) {
            return Some("a power ends after one name or number: write e^(iz) for a longer one");
        }
        let is_root = power.kind == Kind::Number(1.0) && next.is(Operator::Divide);
        return is_root.then_some("a power ends before `/`: write z^(1/2) for a root");
    }
    match rest {
        [sign, digits, ..] if is_number(&first) && is_e(&second) && is_sign(sign) => {
            let is_exponent = is_number(digits) && (second.touches(sign) || sign.touches(digits));
            is_exponent.then_some("`e` is read as Euler's number: write 1e-3 with no spaces")
        }
        [next, ..] if first.text == "√" && is_number(&second) && is_value(next) => {
            Some("`√` covers the names after its number too: write √(2z) or √(2) z")
        }
        _ if first.is(Operator::Multiply) && second.is(Operator::Add) => {
            Some("`* +` is read as a product: a conjugate is written `conj(z)`")
        }
        [next, ..] if first.text == "im" && is_sign(&second) && !second.touches(next) => {
            Some("`im` is the imaginary part of what follows: the imaginary unit is `i`")
        }
        _ => None,
    }
}

/// Returns, for each variable, whether an orbit depends on any value that it takes, by liveness
/// analysis.
#[cfg_attr(not(debug_assertions), inline)]
fn used_variables(code: &Code) -> Vec<bool> {
    let mut is_used = alloc::vec![false; code.names.len()];
    // Whether the value that a variable has at this place is read further on.
    let mut is_live: Vec<bool> = code.names.iter().map(|name| name == Z).collect();
    let mut read = |terms: &[Term], is_live: &mut [bool]| {
        for term in terms {
            if let Term::Load(variable) = *term {
                (is_used[variable], is_live[variable]) = (true, true);
            }
        }
    };
    read(&code.step, &mut is_live);
    read(&code.test, &mut is_live);
    read(&code.convergence, &mut is_live);
    for statement in code.start.rsplit(|term| *term == Term::End) {
        if let [ref value @ .., Term::Store(variable)] = *statement
            && core::mem::take(&mut is_live[variable])
        {
            read(value, &mut is_live);
        }
    }
    is_used
}

/// Returns advice on how to write what an unused parameter was probably meant to set.
#[cfg_attr(not(debug_assertions), inline)]
fn advice(name: &str) -> Option<&'static str> {
    let name = normalize::folded(name).to_lowercase().replace('_', "");
    // A typing mistake is taken to leave the first two letters, and all but one of the others.
    let is_like = |known: &str| {
        let missing = known.chars().filter(|&letter| !name.contains(letter)).count();
        let is_as_long = known.len() > 4 && known.len().abs_diff(name.len()) <= 1;
        is_as_long && missing <= 1 && name.get(..2) == known.get(..2)
    };
    let is_meant = |names: &str| names.split(' ').any(|known| known == name || is_like(known));
    MISTAKEN_NAMES.iter().find(|(names, _)| is_meant(names)).map(|&(_, advice)| advice)
}
