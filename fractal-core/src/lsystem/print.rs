//! Writing the text form.

use core::fmt::{self, Display};

use super::rule::{Module, Rule};
use super::scanner::ESCAPE;
use super::{Action, LSystem};

impl Display for LSystem {
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, value) in &self.constants {
            writeln!(f, "#define {name} {value:?}")?;
        }
        writeln!(f, "axiom: {}\nangle: {}", Word(&self.axiom, ""), self.degrees)?;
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
            let letters = self.actions.iter().filter(|pair| *pair.1 == action).map(|pair| *pair.0);
            if letters.clone().ne(usual.chars()) {
                setting(f, keyword, letters)?;
            }
        }
        let mut rules = self.alphabet.values().flat_map(|&kind| &self.rules[usize::from(kind)]);
        rules.try_for_each(|rule| writeln!(f, "{rule}"))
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

impl Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.left.is_empty() {
            write!(f, "{}< ", Word(&self.left, " "))?;
        }
        write!(f, "{}", Word(core::slice::from_ref(&self.predecessor), " "))?;
        if !self.right.is_empty() {
            write!(f, "> {}", Word(&self.right, " "))?;
        }
        if let Some(condition) = &self.condition {
            write!(f, ": {condition} ")?;
        }
        write!(f, "-> {}", Word(&self.successor, ""))?;
        self.weight.map_or(Ok(()), |weight| write!(f, " : {weight:?}"))
    }
}

/// Modules, and what follows each.
struct Word<'a, T>(&'a [Module<T>], &'a str);

impl<T: Display> Display for Word<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|module| {
            write!(f, "{}", Letter(module.letter))?;
            list(f, &module.arguments)?;
            f.write_str(self.1)
        })
    }
}

/// A letter, escaped if it could be taken for anything else.
pub(crate) struct Letter(pub(crate) char);

impl Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if "`#;:()<>*/,ε−–→\u{feff}".contains(self.0) || self.0.is_whitespace() {
            write!(f, "{ESCAPE}")?;
        }
        write!(f, "{}", self.0)
    }
}

/// Writes `(a,b)`, or nothing for no items.
pub(super) fn list(f: &mut fmt::Formatter<'_>, items: &[impl Display]) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}{item}", if index == 0 { '(' } else { ',' })?;
    }
    f.write_str(if items.is_empty() { "" } else { ")" })
}
