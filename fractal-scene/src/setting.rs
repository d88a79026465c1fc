//! A setting of a scene: its key, what it takes, and its value.

use std::borrow::Cow;

use fractal_core::deep::Location;
use fractal_core::{Color, Viewport};

use crate::error::abridged;
use crate::{Error, Result, Value, palettes};

/// The word for a value that the subject works out for itself.
pub(crate) const AUTO: &str = "auto";
/// The word for a setting that is switched off.
pub(crate) const NONE: &str = "none";

/// The table of a scene's text in which a key stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Section {
    /// What is drawn.
    Subject,
    /// Which part of it is seen, and in how many pixels.
    View,
    /// The colours, pens and fineness of the picture.
    Look,
    /// The physical size of a print, a plot or a mesh.
    Output,
}

impl Section {
    pub(crate) const ALL: [Self; 4] = [Self::Subject, Self::View, Self::Look, Self::Output];

    /// The name of the section's table.
    pub fn name(self) -> &'static str {
        match self {
            Self::Subject => "subject",
            Self::View => "view",
            Self::Look => "look",
            Self::Output => "output",
        }
    }
}

/// The values that a [`Setting`] takes, from which a program can make a control for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// `true` or `false`.
    Flag,
    /// A whole number.
    Integer {
        /// The least value.
        min: u64,
        /// The greatest value.
        max: u64,
    },
    /// A real number.
    Number {
        /// The least value.
        min: f64,
        /// The greatest value.
        max: f64,
    },
    /// A name from this list.
    Choice(&'static [&'static str]),
    /// A colour, such as `#1b3a6b`.
    Color,
    /// The name of one of the [`palettes()`], or a list of colours.
    Palette,
    /// Columns and rows.
    Size,
    /// A number above 0 that may be far past `f64`.
    Decimal,
    /// Two numbers with any number of digits.
    Point,
    /// A list of numbers.
    Numbers,
    /// Any text.
    Text,
}

/// A setting of a [`Scene`](crate::Scene), with its value.
#[derive(Clone, Debug)]
pub struct Setting {
    key: Cow<'static, str>,
    section: Section,
    about: &'static str,
    kind: Kind,
    word: Option<&'static str>,
    /// Tells whether a text that the kind does not describe is taken as well.
    also: Option<fn(&str) -> bool>,
    value: Value,
}

impl Setting {
    /// A setting at its default value.
    pub(crate) fn new(
        section: Section,
        key: impl Into<Cow<'static, str>>,
        kind: Kind,
        default: impl Into<Value>,
        about: &'static str,
    ) -> Self {
        let default = default.into();
        let word = [AUTO, NONE].into_iter().find(|&word| default.as_text() == Some(word));
        let word =
            word.filter(|_| !matches!(kind, Kind::Choice(choices) if choices.contains(&NONE)));
        let setting = Self {
            key: key.into(),
            section,
            about,
            kind,
            word,
            also: None,
            value: default.clone(),
        };
        setting.with_value(default).expect("a default suits its own key")
    }

    /// Lets the setting take a word in place of a value of its kind.
    pub(crate) fn or(self, word: &'static str) -> Self {
        Self { word: Some(word), ..self }
    }

    /// Lets the setting take any other text that passes a test.
    pub(crate) fn or_text(self, is_sound: fn(&str) -> bool) -> Self {
        Self { also: Some(is_sound), ..self }
    }

    /// The name of the setting.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The table in which the setting is stored.
    pub fn section(&self) -> Section {
        self.section
    }

    /// A few words on what the setting does.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// The values that the setting takes.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The word that the setting takes besides, if any: `auto` or `none`.
    pub fn word(&self) -> Option<&'static str> {
        self.word
    }

    /// The value of the setting.
    pub fn value(&self) -> &Value {
        &self.value
    }

    /// The value, unless it is the setting's word.
    pub(crate) fn given(&self) -> Option<&Value> {
        Some(&self.value).filter(|value| self.word.is_none() || value.as_text() != self.word)
    }

    /// The setting with another value, which is checked and put in the one form that its kind has.
    pub(crate) fn with_value(&self, value: Value) -> Result<Self> {
        let text = value.as_text().map(str::trim);
        let word =
            self.word.filter(|word| text.is_some_and(|text| text.eq_ignore_ascii_case(word)));
        let other = || text.filter(|text| self.also.is_some_and(|is_sound| is_sound(text)));
        let accepted = word.map(Value::from).or_else(|| self.kind.accept(&value));
        match accepted.or_else(|| other().map(Value::from)) {
            Some(value) => Ok(Self { key: self.key.clone(), value, ..*self }),
            None => Err(self.refusal(&value)),
        }
    }

    fn refusal(&self, value: &Value) -> Error {
        let name = value.as_text().filter(|text| !text.contains(['#', ',']));
        if let (Kind::Palette, Some(name)) = (self.kind, name) {
            return Error::unknown("palette", name, palettes::names());
        }
        let word = self.word.map(|word| format!(", or {word}")).unwrap_or_default();
        Error::Setting {
            key: self.key.to_string(),
            value: format!("`{}`", abridged(&value.to_string())),
            expected: self.kind.expected() + &word,
        }
    }
}

/// Two settings are equal if they have the same key and value.
impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key && self.value == other.value
    }
}

impl Kind {
    /// A value in the one form that this kind has, unless it is of another kind or out of range.
    fn accept(self, value: &Value) -> Option<Value> {
        match self {
            Self::Flag => flag(value).map(Value::Flag),
            Self::Integer { min, max } => {
                integer(value).filter(|integer| (min..=max).contains(integer)).map(Value::Integer)
            }
            Self::Number { min, max } => {
                value.as_number().filter(|number| (min..=max).contains(number)).map(Value::Number)
            }
            Self::Choice(choices) => named(value, choices.iter().copied()),
            Self::Color => color(value),
            Self::Palette => named(value, palettes::names()).or_else(|| {
                list(value, &[','], color).filter(|colors| !colors.is_empty()).map(Value::List)
            }),
            Self::Size => {
                let side = Self::Integer { min: 1, max: Viewport::MAX_SIDE.into() };
                pair(list(value, &['x', 'X', '×', ','], |item| side.accept(item))?)
            }
            Self::Decimal => {
                let text = value.to_string();
                Location::new("0", "0", &text).ok().map(|location| location.zoom().into())
            }
            Self::Point => pair(list(value, &[','], coordinate)?),
            Self::Numbers => {
                list(value, &[','], |item| item.as_number().map(Value::Number)).map(Value::List)
            }
            Self::Text => value.as_text().map(Value::from),
        }
    }

    fn expected(self) -> String {
        match self {
            Self::Flag => "true or false".into(),
            Self::Integer { min, max } => format!("a whole number from {min} to {max}"),
            Self::Number { min, max } => {
                format!("a number from {} to {}", Value::Number(min), Value::Number(max))
            }
            Self::Choice(choices) => format!("one of {}", choices.join(", ")),
            Self::Color => "a colour such as #1b3a6b".into(),
            Self::Palette => "a palette's name, or colours such as #000000,#ffb000".into(),
            Self::Size => {
                format!("a size such as 1920x1080, with sides from 1 to {}", Viewport::MAX_SIDE)
            }
            Self::Decimal => format!("a number from 1e-6 to 1e{}", Location::MAX_ZOOM_EXPONENT),
            Self::Point => "two numbers, such as -0.1,0.79".into(),
            Self::Numbers => "a list of numbers, such as 20,35,0".into(),
            Self::Text => "text".into(),
        }
    }
}

fn flag(value: &Value) -> Option<bool> {
    match &*value.to_string().trim().to_lowercase() {
        "true" | "yes" | "on" => Some(true),
        "false" | "no" | "off" => Some(false),
        _ => None,
    }
}

fn integer(value: &Value) -> Option<u64> {
    /// Past 2⁵³, `f64` has lost the last digits of a whole number.
    const MOST_EXACT: f64 = (1_u64 << 53) as f64;
    let is_whole = |number: &f64| number.fract() == 0.0 && (0.0..=MOST_EXACT).contains(number);
    let spelled = value.to_string().trim().parse().ok();
    spelled.or_else(|| value.as_number().filter(is_whole).map(|number| number as u64))
}

fn named<'a>(value: &Value, mut names: impl Iterator<Item = &'a str>) -> Option<Value> {
    let wanted = value.as_text()?.trim().to_lowercase().replace([' ', '_'], "-");
    names.find(|name| *name == wanted).map(Value::from)
}

fn color(value: &Value) -> Option<Value> {
    let color = match &*value.as_text()?.trim().to_lowercase() {
        "black" => Color::BLACK,
        "white" => Color::WHITE,
        "transparent" => Color::TRANSPARENT,
        digits => digits.parse().ok()?,
    };
    Some(color.into())
}

/// Returns a coordinate of a point, as text with all its digits.
fn coordinate(value: &Value) -> Option<Value> {
    value.as_number()?;
    Some(value.to_string().trim().into())
}

/// The items of a list, or of a text with separators, each as `accept` gives it.
fn list(
    value: &Value,
    separators: &[char],
    accept: impl Fn(&Value) -> Option<Value>,
) -> Option<Vec<Value>> {
    match value {
        Value::List(items) => items.iter().map(accept).collect(),
        Value::Text(text) if text.trim().is_empty() => Some(Vec::new()),
        Value::Text(text) => text.split(separators).map(|item| accept(&item.into())).collect(),
        single => Some(vec![accept(single)?]),
    }
}

fn pair(items: Vec<Value>) -> Option<Value> {
    (items.len() == 2).then_some(Value::List(items))
}
