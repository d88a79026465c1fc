//! The printer of the text form.

use core::fmt::{self, Display};

use super::rule::{Module, Rule};
use super::scanner::{ESCAPE, normalize};
use super::subscript::Name;
use super::symbol::list;
use super::{Action, LSystem};

impl Display for LSystem {
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, value) in &self.constants {
            writeln!(f, "#define {name} {value:?}")?;
        }
        writeln!(f, "axiom: {}\nangle: {}", self.word(&self.axiom, ""), self.degrees)?;
        let numbers = [
            ("right angle", self.right_degrees),
            ("heading", self.heading),
            ("length factor", self.factor),
            ("susceptibility", self.susceptibility),
        ];
        for (keyword, number) in numbers {
            number.map_or(Ok(()), |number| writeln!(f, "{keyword}: {number}"))?;
        }
        if let Some(tropism) = self.tropism {
            writeln!(f, "tropism: {tropism}")?;
        }
        if let Some(depth) = self.depth {
            writeln!(f, "depth: {depth}")?;
        }
        if self.seed != 0 {
            writeln!(f, "seed: {}", self.seed)?;
        }
        if !self.ignored.is_empty() {
            setting(f, "ignore", self.ignored.iter().copied())?;
        }
        for (action, keyword, usual) in Action::ALL {
            let letters = self.letters_of(action);
            if letters.clone().ne(usual.chars()) {
                setting(f, keyword, letters)?;
            }
        }
        let mut rules = self.alphabet.values().flat_map(|&kind| &self.rules[usize::from(kind)]);
        rules.try_for_each(|rule| self.write_rule(f, rule))
    }
}

fn setting(
    f: &mut fmt::Formatter<'_>,
    keyword: &str,
    mut letters: impl Iterator<Item = char>,
) -> fmt::Result {
    write!(f, "{keyword}:")?;
    letters.try_for_each(|letter| write!(f, " {}", Letter(letter)))?;
    writeln!(f)
}

impl LSystem {
    #[cfg_attr(not(debug_assertions), inline)]
    fn write_rule(&self, f: &mut fmt::Formatter<'_>, rule: &Rule) -> fmt::Result {
        if !rule.left.is_empty() {
            write!(f, "{}< ", self.word(&rule.left, " "))?;
        }
        write!(f, "{}", self.word(core::slice::from_ref(&rule.predecessor), " "))?;
        if !rule.right.is_empty() {
            write!(f, "> {}", self.word(&rule.right, " "))?;
        }
        if let Some(condition) = &rule.condition {
            write!(f, ": {condition} ")?;
        }
        write!(f, "-> {}", self.word(&rule.successor, ""))?;
        rule.weight.map_or(Ok(()), |weight| write!(f, " : {weight:?}"))?;
        writeln!(f)
    }

    fn word<'a, T>(&'a self, modules: &'a [Module<T>], gap: &'a str) -> Word<'a, T> {
        Word { modules, gap, subscripted: &self.subscripted }
    }
}

struct Word<'a, T> {
    modules: &'a [Module<T>],
    /// The text that follows each module.
    gap: &'a str,
    subscripted: &'a [Name],
}

impl<T: Display> Display for Word<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modules.iter().try_for_each(|Module { letter, subscript, arguments, .. }| {
            if !subscript.is_empty() {
                write!(f, "{letter}_{{{subscript}}}")?;
            } else if self.subscripted.iter().any(|name| name.letter == *letter) {
                // Otherwise the next letter could be taken for its subscript.
                write!(f, "{ESCAPE}{letter}")?;
            } else {
                write!(f, "{}", Letter(*letter))?;
            }
            list(f, arguments)?;
            f.write_str(self.gap)
        })
    }
}

/// A letter, escaped if it could be taken for anything else.
pub(crate) struct Letter(pub(crate) char);

impl Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_sign = "`#;:()<>*/,ε→•".contains(self.0) || normalize(self.0) != self.0;
        if is_sign || self.0.is_whitespace() {
            write!(f, "{ESCAPE}")?;
        }
        write!(f, "{}", self.0)
    }
}
