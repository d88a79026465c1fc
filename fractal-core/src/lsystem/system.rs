//! An L-system's data, with its setters and getters.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::Action;
use super::rule::{Rule, Template};
use super::subscript::Name;
use crate::space::Point3;
use crate::{Result, error};

/// An L-system: an axiom, rules, and the turtle's action for each letter.
///
/// It is parsed from [text](super), or built up from words and rules in the same notation:
///
/// ```
/// use fractal_core::lsystem::{Action, LSystem};
///
/// let arrowhead = LSystem::new("A")?
///     .with_rule("A -> B-A-B")?
///     .with_rule("B -> A+B+A")?
///     .with_degrees(60.0)?
///     .with_letters(Action::Draw, "AB");
/// assert_eq!(arrowhead.segments(4)?.count(), 81);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "Lindenmayer", alias = "grammar")]
pub struct LSystem {
    pub(super) axiom: Vec<Template>,
    /// The alphabet, from a name and its count of parameters to the index of that kind of symbol.
    pub(super) alphabet: BTreeMap<(Name, usize), u16>,
    /// The names that have subscripts. Each has a rule.
    pub(super) subscripted: Vec<Name>,
    /// The rules for each kind of symbol.
    pub(super) rules: Vec<Vec<Rule>>,
    pub(super) constants: BTreeMap<String, f64>,
    pub(super) ignored: BTreeSet<char>,
    pub(super) actions: BTreeMap<char, Action>,
    pub(super) degrees: f64,
    /// The angle of a turn to the right, if it differs from that of a turn to the left.
    pub(super) right_degrees: Option<f64>,
    pub(super) heading: Option<f64>,
    /// The length factor, by which `>` multiplies the step.
    pub(super) factor: Option<f64>,
    pub(super) tropism: Option<Point3>,
    pub(super) susceptibility: Option<f64>,
    pub(super) depth: Option<u32>,
    pub(super) seed: u64,
}

impl LSystem {
    /// The most steps of rewriting. This is a limit by choice.
    pub const MAX_DEPTH: u32 = 4096;
    /// The most symbols in a generation that is held in memory, as it is for rules with contexts.
    /// This is a limit by choice.
    pub const MAX_HELD: usize = 1 << 21;
    /// The most symbols that an iterator passes over between two items, before it gives up. This is
    /// a limit by choice.
    pub const MAX_IDLE: u32 = 1 << 26;

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn blank() -> Self {
        let bound = |(action, _, letters): (Action, _, &'static str)| {
            letters.chars().map(move |letter| (letter, action))
        };
        Self {
            axiom: Vec::new(),
            alphabet: BTreeMap::new(),
            rules: Vec::new(),
            constants: BTreeMap::new(),
            ignored: BTreeSet::new(),
            actions: Action::ALL.into_iter().flat_map(bound).collect(),
            degrees: 90.0,
            subscripted: Vec::new(),
            right_degrees: None,
            heading: None,
            factor: None,
            tropism: None,
            susceptibility: None,
            depth: None,
            seed: 0,
        }
    }

    /// Sets the angle of one turn, in degrees.
    ///
    /// # Errors
    /// If `degrees` is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias = "with_angle")]
    pub fn with_degrees(self, degrees: f64) -> Result<Self> {
        Ok(Self { degrees: error::finite("the angle", degrees)?, ..self })
    }

    /// Sets where the turtle faces at first, in degrees to the left of +x: 90 is up.
    ///
    /// # Errors
    /// If `degrees` is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_heading_degrees(self, degrees: f64) -> Result<Self> {
        Ok(Self { heading: Some(error::finite("the heading", degrees)?), ..self })
    }

    /// Makes the turtle [in space](super#in-space) bend towards `tropism` after each line.
    ///
    /// # Errors
    /// If a number is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_tropism(self, tropism: Point3, susceptibility: f64) -> Result<Self> {
        Ok(Self {
            tropism: Some(tropism.checked("the tropism")?),
            susceptibility: Some(error::finite("the susceptibility", susceptibility)?),
            ..self
        })
    }

    /// Gives an action to these letters, and takes it from all others.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_letters(mut self, action: Action, letters: &str) -> Self {
        self.bind(action, letters.chars());
        self
    }

    /// Sets the letters that contexts pass over.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_ignored(self, letters: &str) -> Self {
        Self { ignored: letters.chars().filter(is_bindable).collect(), ..self }
    }

    /// Sets the seed of the choices among weighted rules, which is 0 at first.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Records the suggested depth at which to draw the system.
    ///
    /// # Errors
    /// If `depth` is past [`MAX_DEPTH`](Self::MAX_DEPTH).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_depth(self, depth: u32) -> Result<Self> {
        Ok(Self { depth: Some(checked(depth)?), ..self })
    }

    /// Returns the angle of one turn, in degrees.
    pub fn degrees(&self) -> f64 {
        self.degrees
    }

    /// Returns the turtle's first heading in degrees, if one was given. Otherwise it faces +x.
    pub fn heading_degrees(&self) -> Option<f64> {
        self.heading
    }

    /// Returns whether the axiom or any rule has brackets.
    pub fn has_branches(&self) -> bool {
        self.alphabet.keys().any(|(name, _)| name.letter == '[')
    }

    /// Returns the seed of the choices among weighted rules.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Returns the suggested depth, if one was recorded.
    pub fn depth(&self) -> Option<u32> {
        self.depth
    }

    /// Returns the rule that rewrites every symbol of a kind, if there is no choice to make.
    pub(super) fn only_rule(&self, kind: usize) -> Option<&Rule> {
        match &self.rules[kind][..] {
            [rule] if rule.always_matches() => Some(rule),
            _ => None,
        }
    }

    pub(super) fn bind(&mut self, action: Action, letters: impl Iterator<Item = char>) {
        self.actions.retain(|_, bound| *bound != action);
        self.actions.extend(letters.filter(is_bindable).map(|letter| (letter, action)));
    }
}

/// Two systems are equal if they print the same.
impl PartialEq for LSystem {
    #[cfg_attr(not(debug_assertions), inline)]
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

/// Returns whether a letter can be given an action or be ignored, which brackets and spaces cannot.
pub(super) fn is_bindable(letter: &char) -> bool {
    !matches!(letter, '[' | ']') && !letter.is_whitespace()
}

pub(super) fn checked(depth: u32) -> Result<u32> {
    error::at_most("the depth", depth, LSystem::MAX_DEPTH)
}
