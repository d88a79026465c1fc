use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::rule::{Rule, Template};
use super::subscript::Name;
use super::turtle3::Swivel;
use super::word::Walk;
use super::{Action, Marks, Marks3, Segments, Symbols, parse};
use crate::space::Point3;
use crate::{Error, Result, error};

/// An axiom, rules, and what the turtle makes of each letter.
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
pub struct LSystem {
    pub(super) axiom: Vec<Template>,
    /// Each name with its count of parameters, and the index of that kind of symbol.
    pub(super) alphabet: BTreeMap<(Name, usize), u16>,
    /// The names that have subscripts. Each has a rule.
    pub(super) subscripted: Vec<Name>,
    /// The rules for each kind.
    pub(super) rules: Vec<Vec<Rule>>,
    pub(super) constants: BTreeMap<String, f64>,
    pub(super) ignored: BTreeSet<char>,
    pub(super) actions: BTreeMap<char, Action>,
    pub(super) degrees: f64,
    /// The angle of a turn to the right, if it has its own.
    pub(super) right_degrees: Option<f64>,
    pub(super) heading: Option<f64>,
    /// What `>` multiplies the step by.
    pub(super) factor: Option<f64>,
    pub(super) tropism: Option<Point3>,
    pub(super) susceptibility: Option<f64>,
    pub(super) depth: Option<u32>,
    pub(super) seed: u64,
}

impl LSystem {
    /// The most steps of rewriting.
    pub const MAX_DEPTH: u32 = 4096;
    /// The most symbols in a generation that is held, as it is for rules with contexts.
    pub const MAX_HELD: usize = 1 << 21;
    /// The most symbols that an iterator passes over between two items, before it gives up.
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

    /// The system with this first word, no rules, and an angle of 90°.
    ///
    /// # Errors
    /// If the word is empty or malformed.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(axiom: &str) -> Result<Self> {
        Self::blank().with_part(axiom, parse::axiom)
    }

    /// Adds a rule, such as `F -> F[+F] : 0.3`.
    ///
    /// # Errors
    /// If it is malformed, or an earlier rule leaves it nothing to match.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_rule(self, rule: &str) -> Result<Self> {
        self.with_part(rule, parse::rule)
    }

    /// Adds a constant for later rules to use.
    ///
    /// # Errors
    /// If the name is malformed or taken, or the value is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_constant(self, name: &str, value: f64) -> Result<Self> {
        let value = error::finite("a constant", value)?;
        self.with_part(&alloc::format!("{name} = {value:?}"), parse::constant)
    }

    /// Sets the angle of one turn.
    ///
    /// # Errors
    /// If it is not finite.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_degrees(self, degrees: f64) -> Result<Self> {
        Ok(Self { degrees: error::finite("the angle", degrees)?, ..self })
    }

    /// Sets where the turtle faces at first, in degrees to the left of +x: 90 is up.
    ///
    /// # Errors
    /// If it is not finite.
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
        Self { ignored: letters.chars().filter(is_free).collect(), ..self }
    }

    /// Sets the seed of the choices among weighted rules, which is 0 at first.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Notes the depth that suits it.
    ///
    /// # Errors
    /// If that is past [`MAX_DEPTH`](Self::MAX_DEPTH).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_depth(self, depth: u32) -> Result<Self> {
        Ok(Self { depth: Some(checked(depth)?), ..self })
    }

    /// The angle of one turn.
    pub fn degrees(&self) -> f64 {
        self.degrees
    }

    /// Where the turtle faces at first, if that was given. Otherwise it faces +x.
    pub fn heading_degrees(&self) -> Option<f64> {
        self.heading
    }

    /// Whether its axiom or any rule has brackets.
    pub fn has_branches(&self) -> bool {
        self.alphabet.keys().any(|(name, _)| name.letter == '[')
    }

    /// Whether it pitches or rolls, and so is meant for [`marks_3d`](Self::marks_3d).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_3d(&self) -> bool {
        self.swivels_by_kind().into_iter().flatten().any(|swivel| swivel != Swivel::Level)
    }

    /// The seed of its choices.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The depth that suits it, if one was noted.
    pub fn depth(&self) -> Option<u32> {
        self.depth
    }

    /// The word after `depth` steps of rewriting.
    ///
    /// This and the turtle's iterators give as the lower bound of their `size_hint` all the items
    /// that the rules make certain, up to `usize::MAX - 1`. `collect` reserves room for that many.
    ///
    /// # Errors
    /// If the depth is past [`MAX_DEPTH`](Self::MAX_DEPTH), or rules with contexts make a
    /// generation of over [`MAX_HELD`](Self::MAX_HELD) symbols, or 64 times that in all.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn symbols(&self, depth: u32) -> Result<Symbols> {
        Ok(Symbols::new(Walk::new(self, checked(depth)?)?))
    }

    /// The lines that the turtle draws for that word.
    ///
    /// # Errors
    /// As [`symbols`](Self::symbols).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn segments(&self, depth: u32) -> Result<Segments> {
        Ok(Segments::new(Walk::new(self, checked(depth)?)?))
    }

    /// Those lines with their colours and widths, and the filled polygons.
    ///
    /// # Errors
    /// As [`symbols`](Self::symbols).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn marks(&self, depth: u32) -> Result<Marks> {
        Ok(Marks::new(Walk::new(self, checked(depth)?)?))
    }

    /// The lines and polygons that the turtle draws [in space](super#in-space).
    ///
    /// ```
    /// use fractal_core::lsystem::{LSystem, Mark3};
    /// use fractal_core::space::Point3;
    ///
    /// let last = LSystem::new("F+F^F")?.marks_3d(0)?.last();
    /// assert!(matches!(last, Some(Mark3::Line { segment, .. }) if segment.end == Point3::new(1.0, 1.0, 1.0)));
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`symbols`](Self::symbols).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn marks_3d(&self, depth: u32) -> Result<Marks3> {
        Ok(Marks3::new(Walk::new(self, checked(depth)?)?))
    }

    /// The number of symbols in that word.
    ///
    /// It is computed from the rules, without the word. Only where they have weights, conditions or
    /// contexts must the symbols be counted.
    ///
    /// ```
    /// assert_eq!(fractal_core::lsystem::algae().count(100)?, 927_372_692_193_078_999_176);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`symbols`](Self::symbols); or if the number is past `u128`, or must be counted and is
    /// past [`MAX_IDLE`](Self::MAX_IDLE).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn count(&self, depth: u32) -> Result<u128> {
        let too_long = |limit: u128| Error::too_large("the word's length", "more", limit);
        if (0..self.rules.len()).any(|k| !self.rules[k].is_empty() && self.only_rule(k).is_none()) {
            let counted = self.symbols(depth)?.bounded_count();
            return counted.map(u128::from).ok_or_else(|| too_long(Self::MAX_IDLE.into()));
        }
        let total = |word: &[Template], lengths: &[Option<u128>]| {
            word.iter().try_fold(0_u128, |sum, t| sum.checked_add(lengths[usize::from(t.kind)]?))
        };
        let mut lengths = alloc::vec![Some(1); self.rules.len()];
        for _ in 0..checked(depth)? {
            let grown = |k| self.only_rule(k).map_or(Some(1), |r| total(&r.successor, &lengths));
            lengths = (0..self.rules.len()).map(grown).collect();
        }
        total(&self.axiom, &lengths).ok_or_else(|| too_long(u128::MAX))
    }

    /// The rule that rewrites every symbol of a kind, if there is no choice to make.
    pub(super) fn only_rule(&self, kind: usize) -> Option<&Rule> {
        match &self.rules[kind][..] {
            [rule] if rule.always_matches() => Some(rule),
            _ => None,
        }
    }

    pub(super) fn bind(&mut self, action: Action, letters: impl Iterator<Item = char>) {
        self.actions.retain(|_, bound| *bound != action);
        self.actions.extend(letters.filter(is_free).map(|letter| (letter, action)));
    }
}

/// Two systems are equal if they print the same.
impl PartialEq for LSystem {
    #[cfg_attr(not(debug_assertions), inline)]
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

/// Whether a letter can be given a meaning.
pub(super) fn is_free(letter: &char) -> bool {
    !matches!(letter, '[' | ']') && !letter.is_whitespace()
}

fn checked(depth: u32) -> Result<u32> {
    error::at_most("the depth", depth, LSystem::MAX_DEPTH)
}
