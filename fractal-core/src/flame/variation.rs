use alloc::vec::Vec;
use core::fmt;

use super::variations::{self, Kind};
use crate::{Error, Result, error};

/// A variation: one of the functions that bend the plane, with its weight and its parameters.
///
/// There are all 99 of flam3's, and Apophysis's `hemisphere` and `flatten`.
///
/// ```
/// use fractal_core::flame::Variation;
///
/// let julian = Variation::new("julian", 0.5)?.with_parameter("power", 5.0)?;
/// assert!(julian.parameters().eq([("power", 5.0), ("dist", 1.0)]));
/// assert_eq!(Variation::names().count(), 101);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Variation {
    pub(super) kind: &'static Kind,
    pub(super) weight: f64,
    pub(super) values: Vec<f64>,
}

impl Variation {
    /// Returns the variation called `name`, with flam3's default parameters.
    ///
    /// # Errors
    /// If no variation has that name, or the weight is not finite.
    pub fn new(name: &str, weight: f64) -> Result<Self> {
        let kind = variations::all().find(|kind| kind.name == name);
        let kind = kind.ok_or_else(|| {
            Error::unsupported(format_args!("the variation {}", error::abridged(name)))
        })?;
        let values = kind.parameters.iter().map(|parameter| parameter.1).collect();
        Ok(Self { kind, weight: error::finite("a variation's weight", weight)?, values })
    }

    /// Sets a parameter, which is named without the variation's prefix.
    ///
    /// # Errors
    /// If the variation has no such parameter, or the value is not finite.
    pub fn with_parameter(mut self, parameter: &str, value: f64) -> Result<Self> {
        let index = self.parameters().position(|(name, _)| name == parameter);
        let missing = || {
            Error::invalid(
                "the parameter's name",
                format_args!("{}_{parameter}", self.name()),
                "one that the variation has: `Variation::parameters` lists them",
            )
        };
        let index = index.ok_or_else(missing)?;
        self.values[index] = error::finite("a variation's parameter", value)?;
        Ok(self)
    }

    /// Returns the names of all variations, in the order of flam3's numbers.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        let mut kinds: Vec<_> = variations::all().collect();
        crate::sort::by(&mut kinds, |a, b| a.number.cmp(&b.number));
        kinds.into_iter().map(|kind| kind.name)
    }

    /// Returns the variation's name.
    pub fn name(&self) -> &'static str {
        self.kind.name
    }

    /// Returns the variation's weight.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Returns the name and the value of each parameter.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, f64)> + Clone {
        let names = self.kind.parameters.iter().map(|parameter| parameter.0.trim_end_matches('_'));
        names.zip(self.values.iter().copied())
    }
}

impl PartialEq for Variation {
    fn eq(&self, other: &Self) -> bool {
        (self.name(), self.weight, &self.values) == (other.name(), other.weight, &other.values)
    }
}

impl fmt::Debug for Variation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entry(&self.name(), &self.weight).entries(self.parameters()).finish()
    }
}
