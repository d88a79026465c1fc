//! The getter and the setter of each of a flame's numeric settings.

use super::Flame;
use super::settings::with_settings;
use crate::{Result, error};

/// A setting's attribute name in files, its getter and its setter.
type Setting = (&'static str, fn(&Flame) -> f64, fn(Flame, f64) -> Result<Flame>);

macro_rules! accessors {
    ($($(#[$doc:meta])* $name:ident, $setter:ident $(as $attribute:literal)? = $default:literal in $least:literal to $most:literal;)*) => {
        impl Flame {
            #[cfg_attr(not(feature = "flam3"), expect(dead_code, reason = "only files need it"))]
            pub(crate) const SETTINGS: &[Setting] = &[$(([$($attribute,)? stringify!($name)][0], Self::$name, Self::$setter),)*];

            $(
                $(#[$doc])*
                pub fn $name(&self) -> f64 {
                    self.settings.$name
                }

                #[doc = concat!("Sets [`", stringify!($name), "`](Self::", stringify!($name), "), which is ", $default, " by default.")]
                ///
                /// # Errors
                #[doc = concat!("If `value` is not from ", $least, " to ", $most, ".")]
                pub fn $setter(mut self, value: f64) -> Result<Self> {
                    let range = concat!("from ", $least, " to ", $most);
                    self.settings.$name = error::require(stringify!($name), value, ($least..=$most).contains(&value), range)?;
                    Ok(self)
                }
            )*
        }
    };
}

with_settings!(accessors);
