//! Reading a rule.

use alloc::string::String;
use core::iter::Peekable;
use core::str::{Chars, FromStr};

use super::at_fault;
use super::{CENTER, ConfigSet, Neighborhood, Rule, hensel, map};
use crate::error::abridged;
use crate::{Error, Result, text};

impl FromStr for Rule {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        /// The longest text of a rule. A limit by choice: no rule needs half as much.
        const MAX_BYTES: usize = 1024;
        crate::error::at_most("the rule's length in bytes", text.len(), MAX_BYTES)?;
        let unspaced = text.replace(char::is_whitespace, "");
        let plain = unspaced.to_ascii_lowercase().replace('_', "/");
        let refuse =
            |kind| Err(Error::unsupported(format_args!("the rule {} ({kind})", abridged(text))));
        let (rule, states) = match plain.as_bytes() {
            b"life" | b"conway" => return Ok(Self::LIFE),
            b"lifehistory" => return Ok(Self::LIFE_HISTORY),
            [b'm', b'a', b'p', ..] => map::read(text::after(&unspaced, "map").unwrap_or_default())?,
            [b'w', b'0'..=b'9', ..] => return refuse("an elementary rule"),
            [b'r', b'0'..=b'9', ..] => return refuse("Larger than Life"),
            [] | [b'b' | b's'] | b"bs" | b"sb" | [b'0'..=b'9' | b'/', ..] => {
                parse_birth_survival(&plain, text)?
            }
            [b'b' | b's', b'0'..=b'9' | b'/', ..]
            | [b'b', b's', b'0'..=b'9', ..]
            | [b's', b'b', b'0'..=b'9', ..] => parse_birth_survival(&plain, text)?,
            _ => return refuse("a rule table"),
        };
        let Some(states) = states.map(|states| states.trim_start_matches(['c', 'g'])) else {
            return Ok(rule);
        };
        if let Some(letter) = states.chars().find(|letter| !letter.is_ascii_digit()) {
            return Err(at_fault(letter, "a digit of the number of states"));
        }
        rule.with_states(
            states
                .parse()
                .map_err(|_| Error::invalid("the number of states", states, "from 2 to 256"))?,
        )
    }
}

/// Parses birth and survival notation into a rule, and the number of states if that is given.
fn parse_birth_survival<'a>(plain: &'a str, original: &str) -> Result<(Rule, Option<&'a str>)> {
    let mut neighborhood = Neighborhood::Moore;
    let mut unsuffixed = |part: &'a str| {
        for (letter, named) in [('h', Neighborhood::Hexagonal), ('v', Neighborhood::VonNeumann)] {
            if let Some(rest) =
                part.strip_suffix(letter).filter(|_| neighborhood == Neighborhood::Moore)
            {
                neighborhood = named;
                return rest;
            }
        }
        part
    };
    let plain = unsuffixed(plain);
    let states = plain.splitn(3, '/').nth(2);
    let sets = unsuffixed(&plain[..plain.len() - states.map_or(0, |states| states.len() + 1)]);

    // The sets for survival and for birth, once each has begun.
    let mut found = [None; 2];
    let mut current = 0;
    let mut letters = sets.chars().peekable();
    let mut is_open = true;
    while is_open || letters.peek().is_some() {
        current = letters
            .next_if(|letter| "bs".contains(*letter))
            .map_or(current, |name| usize::from(name == 'b'));
        let set = arrangements(&mut letters, neighborhood)?;
        if found[current].replace(set).is_some() || !sets.contains(['b', 's', '/']) {
            return Err(Error::invalid(
                "the rule",
                format_args!("{original:?}"),
                "in a known notation, such as B3/S23",
            ));
        }
        current = 1 - current;
        is_open = letters.next_if_eq(&'/').is_some();
    }
    let [survival, birth] = found.map(|set| set.unwrap_or(ConfigSet::EMPTY));
    let transitions = ConfigSet::from_fn(&|config| {
        if config & CENTER == 0 { birth } else { survival }.contains(config)
    });
    Ok((Rule { transitions, neighborhood, ..Rule::LIFE }, states))
}

/// Reads neighbour counts with their Hensel letters, up to the next set.
fn arrangements(text: &mut Peekable<Chars<'_>>, neighborhood: Neighborhood) -> Result<ConfigSet> {
    let neighbors = neighborhood.cells();
    let mut set = ConfigSet::EMPTY;
    while let Some(digit) = text.next_if(|letter| !"bs/".contains(*letter)) {
        let count = digit.to_digit(10).filter(|&count| count <= neighbors.count_ones());
        let count =
            count.ok_or_else(|| at_fault(digit, "a number of neighbours that a cell can have"))?;
        let is_negated = text.next_if_eq(&'-').is_some();
        let mut named = String::new();
        while let Some(letter) =
            text.next_if(|letter| !letter.is_ascii_digit() && !"bs/".contains(*letter))
        {
            if neighborhood != Neighborhood::Moore {
                return Err(at_fault(
                    letter,
                    "a digit, since only all eight neighbours have letters",
                ));
            } else if hensel::letters(count).all(|known| known.0 != letter) {
                return Err(at_fault(letter, LETTERS[count.min(8 - count) as usize]));
            } else if !named.contains(letter) {
                named.push(letter);
            }
        }
        let is_named = |config| {
            named.is_empty()
                || hensel::letter(config).is_some_and(|letter| named.contains(letter) != is_negated)
        };
        set = set
            | ConfigSet::from_fn(&|config| {
                (config & neighbors).count_ones() == count && is_named(config & neighbors)
            });
    }
    Ok(set)
}

/// The letters that may follow each number of neighbours, as an error names them.
const LETTERS: [&str; 5] = [
    "a digit, since 0 and 8 have no letters",
    "c or e after 1 or 7",
    "one of aceikn after 2 or 6",
    "one of aceijknqry after 3 or 5",
    "one of aceijknqrtwyz after 4",
];
