use core::fmt;
use core::str::FromStr;

use crate::error::abridged;
use crate::{Error, Result, error};

/// The numbers of live neighbours with which a cell is born, and with which it survives.
///
/// With more than two states it is a Generations rule: only state 1 is alive, and a cell that does
/// not survive counts up through the others before it is dead.
///
/// ```
/// use fractal_core::life::Rule;
///
/// assert_eq!("23/3".parse(), Ok(Rule::LIFE));
/// assert_eq!(Rule::new([2], [])?.with_states(3)?, Rule::BRIANS_BRAIN);
/// assert_eq!("b36s23".parse::<Rule>()?.to_string(), "B36/S23");
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub(super) birth: u16,
    pub(super) survival: u16,
    states: u16,
}

impl Rule {
    /// Conway's rule, B3/S23.
    pub const LIFE: Self = Self { birth: 1 << 3, survival: 1 << 2 | 1 << 3, states: 2 };
    /// Brian's Brain, /2/3.
    pub const BRIANS_BRAIN: Self = Self { birth: 1 << 2, survival: 0, states: 3 };

    /// The rule of two states with these numbers.
    ///
    /// # Errors
    /// If one is over 8.
    pub fn new(
        birth: impl IntoIterator<Item = u8>,
        survival: impl IntoIterator<Item = u8>,
    ) -> Result<Self> {
        let add = |set: u16, count: u8| {
            Ok(set | 1 << error::at_most("a number of neighbours", count, 8)?)
        };
        let birth = error::listed(birth)?.try_fold(0, add)?;
        Ok(Self { birth, survival: error::listed(survival)?.try_fold(0, add)?, states: 2 })
    }

    /// Sets the number of states.
    ///
    /// # Errors
    /// If it is not from 2 to 256.
    pub fn with_states(self, states: u32) -> Result<Self> {
        match states {
            2..=256 => Ok(Self { states: states as u16, ..self }),
            _ => Err(Error::invalid("the number of states", states, "from 2 to 256")),
        }
    }

    /// The number of states.
    pub fn states(&self) -> u32 {
        self.states.into()
    }

    /// The next state of a cell that has so many live neighbours.
    pub fn apply(&self, state: u8, neighbors: u8) -> u8 {
        let has = |set: u16| neighbors <= 8 && set >> neighbors & 1 == 1;
        match state {
            0 => u8::from(has(self.birth)),
            1 if has(self.survival) => 1,
            _ => ((u16::from(state) + 1) % self.states) as u8,
        }
    }

    /// How many bits a cell takes: one for life, and the rest for how long it has been dying.
    pub(super) fn planes(&self) -> usize {
        1 + (u16::BITS - (self.states - 2).leading_zeros()) as usize
    }

    pub(super) fn check(&self, state: u8) -> Result<u8> {
        error::at_most("a cell's state", u16::from(state), self.states - 1).map(|_| state)
    }
}

impl Default for Rule {
    fn default() -> Self {
        Self::LIFE
    }
}

/// Takes `B3/S23`, `b3s23`, `S23/B3`, `23/3` (survival first) and `345/2/4`.
impl FromStr for Rule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = text.to_ascii_lowercase().replace(char::is_whitespace, "");
        if matches!(&*plain, "life" | "conway") {
            return Ok(Self::LIFE);
        }
        let refuse =
            |kind| Error::unsupported(format_args!("the rule {} ({kind})", abridged(text)));
        let mut parts = plain.splitn(3, '/');
        let states = parts.nth(2);
        let sets = &plain[..plain.len() - states.map_or(0, |states| states.len() + 1)];
        if !sets.chars().all(|c| matches!(c, '0'..='8' | 'b' | 's' | '/')) {
            return Err(refuse(family(&plain)));
        }
        // The sets for survival and for birth, once each has begun.
        let (mut found, mut current) = ([None::<u16>; 2], 0);
        let mut letters = sets.bytes().peekable();
        let mut opens = true;
        while opens || letters.peek().is_some() {
            let named = letters.next_if(u8::is_ascii_alphabetic).map(|c| usize::from(c == b'b'));
            let digits = core::iter::from_fn(|| letters.next_if(u8::is_ascii_digit));
            let set = digits.fold(0, |set, digit| set | 1 << (digit - b'0'));
            current = named.unwrap_or(current);
            if found[current].replace(set).is_some() || !sets.contains(['b', 's', '/']) {
                return Err(Error::invalid("the rule", format_args!("{text:?}"), "such as B3/S23"));
            }
            (current, opens) = (1 - current, letters.next_if_eq(&b'/').is_some());
        }
        let count = |states: &str| {
            states.trim_start_matches(['c', 'g']).parse().map_err(|_| refuse(family(&plain)))
        };
        Self { survival: found[0].unwrap_or(0), birth: found[1].unwrap_or(0), states: 2 }
            .with_states(states.map_or(Ok(2), count)?)
    }
}

/// The kind of a rule that we do not run.
fn family(rule: &str) -> &'static str {
    let only = |letters: &str| rule.chars().all(|c| c.is_ascii_digit() || letters.contains(c));
    match rule.as_bytes() {
        [b'm', b'a', b'p', ..] => "a map of all neighbourhoods",
        [b'w', b'0'..=b'9', ..] => "an elementary rule",
        [b'r', b'0'..=b'9', ..] => "Larger than Life",
        [.., b'h'] if only("bs/h") => "hexagonal",
        [.., b'v'] if only("bs/v") => "von Neumann's neighbourhood",
        _ if only("bs/") => "over 8 neighbours",
        _ if only("bs/-cekainyqjrtwzh") && rule.contains(char::is_numeric) => "non-totalistic",
        _ => "a rule table",
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |set: u16| -> alloc::string::String {
            ('0'..='8').zip(0..).filter(|pair| set >> pair.1 & 1 == 1).map(|pair| pair.0).collect()
        };
        let (birth, survival) = (digits(self.birth), digits(self.survival));
        match self.states {
            2 => write!(f, "B{birth}/S{survival}"),
            states => write!(f, "{survival}/{birth}/{states}"),
        }
    }
}
