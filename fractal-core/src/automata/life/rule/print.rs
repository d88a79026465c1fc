//! Writing a rule, in Golly's shortest form.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::{CENTER, Config, Neighborhood, Rule, hensel, map};

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.keeps_history {
            return f.write_str("LifeHistory");
        }
        let [birth, survival] = [0, CENTER].map(|center| self.conditions(center));
        let suffix = match self.neighborhood {
            Neighborhood::Moore => "",
            Neighborhood::Hexagonal => "H",
            Neighborhood::VonNeumann => "V",
        };
        let (lettered, states) = match self.states {
            2 => (format!("B{birth}/S{survival}{suffix}"), String::new()),
            states => (format!("{survival}/{birth}/{states}{suffix}"), format!("/{states}")),
        };
        // Letters cannot tell an arrangement from its mirror image.
        if lettered.parse() == Ok(*self) {
            f.write_str(&lettered)
        } else {
            write!(f, "{}{states}", map::write(self))
        }
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rule({self})")
    }
}

impl Rule {
    /// Returns the counts and letters of the arrangements with which a cell lives on, or is born if
    /// `center` is 0.
    fn conditions(&self, center: Config) -> String {
        let lives = |config| self.transitions.contains(config | center);
        let item = |count: u32| {
            let letters =
                hensel::letters(count).filter(|_| self.neighborhood == Neighborhood::Moore);
            let having = |outcome| {
                letters
                    .clone()
                    .filter(|&(_, config)| lives(config) == outcome)
                    .map(|(letter, _)| letter)
                    .collect()
            };
            let [with, without]: [String; 2] = [true, false].map(having);
            match (with.len(), without.len()) {
                (0, _) | (_, 0) if lives(self.neighborhood.first(count)) => format!("{count}"),
                (0, _) => String::new(),
                (named, others) if named <= others + 1 => format!("{count}{with}"),
                _ => format!("{count}-{without}"),
            }
        };
        (0..=self.neighborhood.cells().count_ones()).map(item).collect()
    }
}
