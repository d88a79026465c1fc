//! Rules: their transition tables, their notations, and the encoding of their states in bit planes.

mod hensel;
mod map;
mod parse;
mod print;

use super::config::{CENTER, Config, ConfigSet, FULL};
use crate::{Error, Result, error};

/// The cells that are a cell's neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Neighborhood {
    /// All eight surrounding cells.
    #[default]
    Moore,
    /// All but those to the north-east and the south-west, which makes a sheared grid of hexagons.
    Hexagonal,
    /// The four orthogonally adjacent cells.
    VonNeumann,
}

impl Neighborhood {
    const fn cells(self) -> Config {
        match self {
            Self::Moore => 0b111_101_111,
            Self::Hexagonal => 0b110_101_011,
            Self::VonNeumann => 0b010_101_010,
        }
    }

    /// Returns the configuration with the first `count` neighbours alive, or all of them if there
    /// are fewer.
    fn first(self, count: u32) -> Config {
        let mut config = self.cells();
        while config.count_ones() > count {
            config &= config - 1;
        }
        config
    }
}

/// A rule: the arrangements of live neighbours with which a cell is born, and with which it
/// survives.
///
/// A rule is parsed from text as Golly writes it:
///
/// | text | rule |
/// |---|---|
/// | `B3/S23`, `b3s23`, `23/3` | by the number of neighbours; with no letters, survival comes first |
/// | `B2-a/S12`, `B3/S2-i34q` | by their arrangement, in Hensel's notation |
/// | `B245/S3H`, `B2/S013V` | with a hexagonal [`Neighborhood`], or von Neumann's |
/// | `MAP…` | any table of arrangements, in base 64 |
/// | `345/2/4`, `12/2-a/3`, `345/24/5H`, `MAP…/3` | any of those as a Generations rule, with the number of states last |
/// | `LifeHistory` | [Life that keeps a record](Self::LIFE_HISTORY) |
///
/// In a Generations rule only state 1 is alive, and a cell that does not survive counts up through the
/// others before it is dead.
///
/// ```
/// use fractal_core::life::Rule;
///
/// assert_eq!("23/3".parse(), Ok(Rule::LIFE));
/// assert_eq!(Rule::new([2], [])?.with_states(3)?, Rule::BRIANS_BRAIN);
/// assert_eq!("b2cekin/s12".parse::<Rule>()?.to_string(), "B2-a/S12");
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[doc(alias = "rulestring")]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The transition table: the configurations whose centre is alive in the next generation.
    pub(super) transitions: ConfigSet,
    neighborhood: Neighborhood,
    states: u16,
    pub(super) keeps_history: bool,
}

impl Rule {
    /// Conway's rule, B3/S23.
    pub const LIFE: Self = Self::totalistic(1 << 3, 1 << 2 | 1 << 3);
    /// Brian's Brain, /2/3.
    pub const BRIANS_BRAIN: Self = Self { states: 3, ..Self::totalistic(1 << 2, 0) };
    /// Golly's `LifeHistory`, in which the odd states are alive.
    ///
    /// State 2 was once alive. 3 and 4 are marked, and stay so. 5 becomes 4 when it dies. 6 is a wall, which
    /// kills the cells that touch it.
    pub const LIFE_HISTORY: Self = Self { states: 7, keeps_history: true, ..Self::LIFE };

    const fn totalistic(birth: u16, survival: u16) -> Self {
        let neighborhood = Neighborhood::Moore;
        let transitions = ConfigSet::totalistic(birth, survival, neighborhood.cells());
        Self { transitions, neighborhood, states: 2, keeps_history: false }
    }

    /// Returns the two-state rule with these numbers of neighbours for `birth` and for `survival`.
    ///
    /// # Errors
    /// If a number is over 8.
    pub fn new(
        birth: impl IntoIterator<Item = u8>,
        survival: impl IntoIterator<Item = u8>,
    ) -> Result<Self> {
        let add = |set: u16, count: u8| {
            Result::Ok(set | 1 << error::at_most("a number of neighbours", count, 8)?)
        };
        let birth = error::listed(birth)?.try_fold(0, add)?;
        Ok(Self::totalistic(birth, error::listed(survival)?.try_fold(0, add)?))
    }

    /// Makes the rule a Generations rule with this number of `states`, or with 2 a plain one.
    ///
    /// # Errors
    /// If `states` is not from 2 to 256.
    pub fn with_states(self, states: u32) -> Result<Self> {
        match states {
            2..=256 => Ok(Self { states: states as u16, keeps_history: false, ..self }),
            _ => Err(Error::invalid("the number of states", states, "from 2 to 256")),
        }
    }

    /// Returns the number of states.
    pub fn states(&self) -> u32 {
        self.states.into()
    }

    /// Returns the cells that the rule counts as neighbours.
    pub fn neighborhood(&self) -> Neighborhood {
        self.neighborhood
    }

    /// Returns the next state of a cell that has this number of live `neighbors`. Where their
    /// arrangement matters, they are the first in rows from the top left: use
    /// [`apply_around`](Self::apply_around) then.
    pub fn apply(&self, state: u8, neighbors: u8) -> u8 {
        let config = self.neighborhood.first(neighbors.into());
        let is_possible = config.count_ones() == u32::from(neighbors);
        let center = if self.is_alive(state) { CENTER } else { 0 };
        self.next(state, is_possible && self.transitions.contains(config | center))
    }

    /// Returns the next state of the centre of `cells`, which are in rows from the top.
    ///
    /// ```
    /// let just_friends: fractal_core::life::Rule = "B2-a/S12".parse()?;
    /// assert_eq!(just_friends.apply_around([[1, 0, 1], [0; 3], [0; 3]]), 1);
    /// assert_eq!(just_friends.apply_around([[1, 1, 0], [0; 3], [0; 3]]), 0);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    pub fn apply_around(&self, cells: [[u8; 3]; 3]) -> u8 {
        let state = cells[1][1];
        let config = cells
            .as_flattened()
            .iter()
            .fold(0, |config, &cell| config << 1 | Config::from(self.is_alive(cell)));
        let hits_a_wall =
            self.keeps_history && self.is_alive(state) && cells.as_flattened().contains(&WALL);
        self.next(state, self.transitions.contains(config) && !hits_a_wall)
    }

    fn is_alive(&self, state: u8) -> bool {
        if self.keeps_history { state % 2 == 1 } else { state == 1 }
    }

    fn next(&self, state: u8, lives: bool) -> u8 {
        match (self.keeps_history, state, lives) {
            (false, 0 | 1, true) | (true, 0..=2, true) => 1,
            (_, 0, false) => 0,
            (false, ..) => ((u16::from(state) + 1) % self.states) as u8,
            (true, WALL.., _) | (true, 5, true) => state,
            (true, _, true) => 3,
            (true, 1 | 2, false) => 2,
            (true, _, false) => 4,
        }
    }

    /// Returns the birth and survival masks, with a bit for each number of neighbours, if the rule
    /// is outer-totalistic in `neighborhood`.
    pub(super) fn totalistic_masks(&self, neighborhood: Neighborhood) -> Option<[u16; 2]> {
        let [birth, survival] = [0, CENTER].map(|center| {
            let lives =
                |&count: &u32| self.transitions.contains(neighborhood.first(count) | center);
            (0..=neighborhood.cells().count_ones()).filter(lives).map(|count| 1 << count).sum()
        });
        (ConfigSet::totalistic(birth, survival, neighborhood.cells()) == self.transitions)
            .then_some([birth, survival])
    }

    /// Returns the rules for even generations and for odd ones, on an unbounded grid.
    ///
    /// With B0 the whole background comes alive. So, as in Golly, what is kept is how each cell
    /// differs from the background.
    pub(super) fn relative_to_background(&self) -> Result<[Self; 2]> {
        let changed = |lives: &dyn Fn(Config) -> bool| Self {
            transitions: ConfigSet::from_fn(lives),
            ..*self
        };
        if !self.transitions.contains(0) {
            Ok([*self; 2])
        } else if self.states > 2 {
            Err(Error::unsupported(format_args!(
                "the rule {self} (Generations with B0) on an endless grid"
            )))
        } else if self.transitions.contains(FULL) {
            Ok([changed(&|config| !self.transitions.contains(config ^ FULL)); 2])
        } else {
            Ok([
                changed(&|config| !self.transitions.contains(config)),
                changed(&|config| self.transitions.contains(config ^ FULL)),
            ])
        }
    }

    /// Returns the number of bit planes: one for life, and the rest for a cell's age or history.
    #[inline]
    pub(super) fn planes(&self) -> usize {
        if self.keeps_history {
            3
        } else {
            1 + (u16::BITS - (self.states - 2).leading_zeros()) as usize
        }
    }

    /// Encodes a state as its bit in each plane.
    #[inline]
    pub(super) fn bits(&self, state: u8) -> u16 {
        match state {
            _ if self.keeps_history => HISTORY_BITS[usize::from(state)],
            0 | 1 => state.into(),
            _ => u16::from(state - 1) << 1,
        }
    }

    /// Decodes the state whose bit in each plane `bit` gives.
    pub(super) fn state(&self, bit: impl Fn(usize) -> bool) -> u8 {
        match (0..self.planes()).fold(0_u16, |bits, plane| bits | u16::from(bit(plane)) << plane) {
            bits if self.keeps_history => {
                HISTORY_BITS.iter().take_while(|&&other| other != bits).count() as u8
            }
            bits @ (0 | 1) => bits as u8,
            bits => (bits >> 1) as u8 + 1,
        }
    }

    #[inline]
    pub(super) fn check(&self, state: u8) -> Result<u8> {
        error::at_most("a cell's state", u16::from(state), self.states - 1).map(|_| state)
    }
}

/// The state of `LifeHistory` that never changes. Fixed by Golly's rule.
const WALL: u8 = 6;
/// The encoding of each state of `LifeHistory`, from the lowest bit: alive, special and marked. A
/// special cell is history if it is not marked, and otherwise a starting cell or a wall.
const HISTORY_BITS: [u16; 7] = [0b000, 0b001, 0b010, 0b101, 0b100, 0b111, 0b110];

impl Default for Rule {
    fn default() -> Self {
        Self::LIFE
    }
}

fn at_fault(letter: char, expected: &'static str) -> Error {
    Error::invalid("a letter of the rule", format_args!("{letter:?}"), expected)
}
