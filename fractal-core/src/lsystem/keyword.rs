//! The names of settings, as we and other programs spell them.

use alloc::string::String;

use super::Action;
use super::scanner::{ARROWS, Scanner};
use super::subscript::to_baseline;

/// The setting that a keyword names.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Axiom,
    Define,
    Angle,
    /// A Greek letter that is given a number: an angle, unless the words use the letter.
    Greek(char),
    RightAngle,
    Heading,
    Depth,
    Seed,
    Factor,
    Tropism,
    Susceptibility,
    Ignore,
    Letters(Action),
    /// A setting that leaves the shape as it is.
    Remark,
    /// A setting that would change the picture, but that the turtle does not obey.
    Unsupported,
}

/// Each key's names, in lower case and without their spaces.
const NAMES: [(Key, &str); 13] = [
    (
        Key::Axiom,
        "axiom start ω w omega ω0 axiomω premise initiator initial initialstring \
        initialword initialstate startstring startword startsymbol startingstring",
    ),
    (Key::Define, "define"),
    (
        Key::Angle,
        "angle δ delta theta angleδ angleθ angleα turn turnangle turningangle leftangle \
        rotationangle angleincrement branchangle branchingangle defaultangle",
    ),
    (Key::RightAngle, "rightangle"),
    (
        Key::Heading,
        "heading startheading startingheading initialheading startangle startingangle \
        initialangle direction startdirection startingdirection initialdirection orientation α0 θ0",
    ),
    (
        Key::Depth,
        "depth n iterations iteration iters generations generation order level levels \
        recursions recursiondepth derivationlength numberofiterations",
    ),
    (Key::Seed, "seed randomseed"),
    (
        Key::Factor,
        "lengthfactor factor scalefactor scalingfactor lengthscale lengthscalefactor \
        linelengthscalefactor stepfactor stepscale stepsizescale lengthratio",
    ),
    (Key::Tropism, "tropism tropismvector"),
    (Key::Susceptibility, "susceptibility elasticity"),
    (Key::Ignore, "ignore contextignore"),
    (
        Key::Remark,
        "variables variable constants alphabet symbols terminals nonterminals name title \
        lsystem endlsystem author source description step length steplength stepsize linelength segmentlength distance",
    ),
    (
        Key::Unsupported,
        "randomizestep randomizeangle randomscale anglescale gravity \
        thickness thicknessscale linewidth widthincrement linewidthincrement turningangleincrement",
    ),
];
const GREEK_ANGLES: &str = "θϑΘαφϕ∂∠";

impl Key {
    /// Returns whether the key's value is a list that runs to the end of the line, commas and all.
    pub(super) fn takes_letters(self) -> bool {
        matches!(self, Self::Ignore | Self::Letters(_))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn named(phrase: &str) -> Option<Self> {
        // A unit may follow, as in `Step length (px)`.
        let unit = phrase.split_once('(').filter(|parts| parts.0.trim().chars().nth(2).is_some());
        let letters = unit.map_or(phrase, |parts| parts.0).chars();
        let letters = letters.filter(|&letter| !letter.is_whitespace() && !"_-".contains(letter));
        let name: String = letters.map(to_baseline).flat_map(char::to_lowercase).collect();
        let name = name.replace("colour", "color");
        let action = Action::ALL.iter().find(|action| action.1 == name);
        let row = NAMES.iter().find(|row| row.1.split(' ').any(|known| known == name));
        row.map(|row| row.0).or(action.map(|action| Self::Letters(action.0)))
    }
}

/// Returns the key and the value of a statement, if it is a setting.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn keyword(line: Scanner<'_>) -> Option<(Key, Scanner<'_>)> {
    let arrow = line.split(&ARROWS);
    let marked = line.split(&[":=", ":", "="]).filter(|_| arrow.is_none());
    if let Some((name, value)) = arrow.or(marked) {
        let mut letters = name.rest.trim_end().chars();
        let first = letters.next().filter(|first| first.is_alphabetic() || !first.is_ascii())?;
        let key = match letters.as_str() {
            "" if arrow.is_some() => return None,
            "" => return initial(first, line, value).map(|key| (key, value)),
            // With an arrow, `α0` is a symbol.
            rest if arrow.is_some() && rest.chars().nth(1).is_none() => None,
            _ => Key::named(name.rest),
        };
        if key.is_some() || arrow.is_some() {
            return key.map(|key| (key, value));
        }
    }
    // With no sign, the name is all that comes before a number, or else the first word.
    let mut value = line;
    let phrase = value.take_while(|letter| letter.is_alphabetic() || letter == ' ');
    let is_long = |name: &&str| name.trim().chars().nth(1).is_some();
    let key =
        Some(phrase).filter(|phrase| is_long(phrase) && is_number(value)).and_then(Key::named);
    if let Some(key) = key {
        return Some((key, value));
    }
    value = line;
    Some((Key::named(value.name().filter(is_long)?)?, value))
}

/// Returns the key that one letter stands for, where the statement is not a rule for that letter.
fn initial(letter: char, line: Scanner<'_>, value: Scanner<'_>) -> Option<Key> {
    match letter {
        'n' | 'N' if value.peek()?.is_ascii_digit() => Some(Key::Depth),
        'w' | 'W' if line.rest[1..].trim_start().starts_with(':') => Some(Key::Axiom),
        'ω' | 'Ω' | '\u{2126}' => Some(Key::Axiom),
        'δ' | 'Δ' => Some(Key::Angle),
        'a'..='z' if is_number(value) && value.rest.trim_end().ends_with('°') => Some(Key::Angle),
        _ => (GREEK_ANGLES.contains(letter) && is_number(value)).then_some(Key::Greek(letter)),
    }
}

pub(super) fn is_number(value: Scanner<'_>) -> bool {
    let digits = value.rest.trim_start_matches(['-', '+', '.']);
    digits.starts_with(|first: char| first.is_ascii_digit() || first == 'π')
}
