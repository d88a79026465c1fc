//! All the settings of a scene, and their values as the libraries' types.
//!
//! Each value was checked as it was set. So a getter panics only for a key that the subject never
//! declared, which is a fault of that subject's code.

use std::sync::Arc;

use fractal_core::{Color, Palette, Point};
use fractal_svg::Paper;

use crate::{Error, Result, Setting, Value, keys, palettes};

/// The settings of one subject, in the order in which they are stored.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings(Vec<Arc<Setting>>);

impl Settings {
    /// Declares more settings.
    pub(crate) fn and(mut self, more: impl IntoIterator<Item = Setting>) -> Self {
        self.0.extend(more.into_iter().map(Arc::new));
        self
    }

    /// Gives a declared setting another default.
    pub(crate) fn at(mut self, key: &str, default: impl Into<Value>) -> Self {
        self.set(key, default).expect("a default suits its own key");
        self
    }

    /// The settings in the order of their sections, and within each as they were declared.
    pub(crate) fn by_section(mut self) -> Self {
        self.0.sort_by_key(|setting| setting.section() as u8);
        self
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Setting> {
        self.0.iter().map(Arc::as_ref)
    }

    pub(crate) fn find(&self, key: &str) -> Option<&Setting> {
        self.iter().find(|setting| setting.key() == key)
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.find(key).is_some()
    }

    pub(crate) fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        let Some(index) = self.iter().position(|setting| setting.key() == key) else {
            return Err(Error::unknown("key", key, self.iter().map(Setting::key)));
        };
        self.0[index] = Arc::new(self.0[index].with_value(value.into())?);
        Ok(())
    }

    /// The value of a key, unless it is `auto` or `none`, or the subject has no such key.
    pub(crate) fn given(&self, key: &str) -> Option<&Value> {
        self.find(key)?.given()
    }

    pub(crate) fn flag(&self, key: &str) -> bool {
        self.given(key) == Some(&Value::Flag(true))
    }

    pub(crate) fn given_integer(&self, key: &str) -> Option<u64> {
        if let Value::Integer(integer) = self.given(key)? { Some(*integer) } else { None }
    }

    /// The value of a key whose range fits `u32`, unless it is automatic.
    pub(crate) fn given_count(&self, key: &str) -> Option<u32> {
        self.given_integer(key)?.try_into().ok()
    }

    pub(crate) fn count(&self, key: &str) -> u32 {
        declared(key, self.given_count(key))
    }

    pub(crate) fn seed(&self) -> u64 {
        declared("seed", self.given_integer("seed"))
    }

    pub(crate) fn given_number(&self, key: &str) -> Option<f64> {
        self.given(key)?.as_number()
    }

    pub(crate) fn number(&self, key: &str) -> f64 {
        declared(key, self.given_number(key))
    }

    /// An angle, which is stored in degrees, in radians.
    pub(crate) fn radians(&self, key: &str) -> f64 {
        self.number(key).to_radians()
    }

    pub(crate) fn given_text(&self, key: &str) -> Option<&str> {
        self.given(key)?.as_text()
    }

    pub(crate) fn text(&self, key: &str) -> &str {
        declared(key, self.given_text(key))
    }

    pub(crate) fn given_numbers(&self, key: &str) -> Option<Vec<f64>> {
        self.given(key)?.as_list()?.iter().map(Value::as_number).collect()
    }

    pub(crate) fn numbers(&self, key: &str) -> Vec<f64> {
        declared(key, self.given_numbers(key))
    }

    /// A list that must have `N` numbers, which `expected` describes.
    pub(crate) fn array<const N: usize>(&self, key: &str, expected: &str) -> Result<[f64; N]> {
        self.numbers(key).try_into().map_err(|_| self.refusal(key, expected))
    }

    /// A list of numbers as pairs, such as x and y.
    pub(crate) fn pairs(&self, key: &str) -> Result<Vec<(f64, f64)>> {
        match self.numbers(key).as_chunks() {
            (pairs, []) => Ok(pairs.iter().map(|&[first, second]| (first, second)).collect()),
            _ => Err(self.refusal(key, "an even count of numbers")),
        }
    }

    /// The error for a value that passed as its kind, but that the subject cannot use.
    pub(crate) fn refusal(&self, key: &str, expected: &str) -> Error {
        let value = crate::error::abridged(&declared(key, self.find(key)).value().to_string());
        Error::Setting { key: key.into(), value: format!("`{value}`"), expected: expected.into() }
    }

    pub(crate) fn given_point(&self, key: &str) -> Option<Point> {
        let parts = self.given_numbers(key)?;
        Some(Point::new(parts[0], parts[1]))
    }

    /// The two parts of a point, with all their digits.
    pub(crate) fn given_decimals(&self, key: &str) -> Option<(&str, &str)> {
        let parts = self.given(key)?.as_list()?;
        parts[0].as_text().zip(parts[1].as_text())
    }

    pub(crate) fn given_color(&self, key: &str) -> Option<Color> {
        self.given_text(key)?.parse().ok()
    }

    pub(crate) fn color(&self, key: &str) -> Color {
        declared(key, self.given_color(key))
    }

    pub(crate) fn given_palette(&self) -> Option<Palette> {
        self.palette_of("palette")
    }

    pub(crate) fn palette_of(&self, key: &str) -> Option<Palette> {
        match self.given(key)? {
            Value::List(colors) => {
                Palette::new(colors.iter().filter_map(|color| color.as_text()?.parse().ok())).ok()
            }
            name => palettes::named(name.as_text()?),
        }
    }

    pub(crate) fn palette(&self) -> Palette {
        declared("palette", self.given_palette())
    }

    /// The background: clear if the scene is transparent, or as it is given, or else `automatic`.
    pub(crate) fn background_or(&self, automatic: Color) -> Color {
        match self.flag("transparent") {
            true => Color::TRANSPARENT,
            false => self.given_color("background").unwrap_or(automatic),
        }
    }

    pub(crate) fn size(&self) -> (u32, u32) {
        let sides = self.numbers("size");
        (sides[0] as u32, sides[1] as u32)
    }

    pub(crate) fn paper(&self) -> Option<Paper> {
        keys::paper(self.given_text("paper")?)
    }

    /// The least distance in pixels at which two marks are told apart: 1, or two widths of a plotter's pen.
    pub(crate) fn finest_mark(&self) -> f64 {
        self.paper().map_or(1.0, |_| (2.0 * self.number("pen") / Paper::PIXEL).max(1.0))
    }

    /// The number of marks that can be told apart across the picture and down it.
    pub(crate) fn resolution(&self) -> (u32, u32) {
        let marks = |side: u32| (f64::from(side) / self.finest_mark()).ceil().max(1.0) as u32;
        let (columns, rows) = self.size();
        (marks(columns), marks(rows))
    }
}

fn declared<T>(key: &str, value: Option<T>) -> T {
    value.unwrap_or_else(|| panic!("the subject has declared no value for `{key}`"))
}
