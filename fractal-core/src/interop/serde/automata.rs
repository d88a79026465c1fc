//! The stored forms of cellular automata's rules and patterns.

#[cfg(feature = "life")]
use alloc::string::{String, ToString};

use crate::elementary;
#[cfg(feature = "life")]
use crate::{formats, life};

stored_as!(elementary::Rule, u8, |rule| rule.number(), |number| Ok(elementary::Rule::new(number)));

#[cfg(feature = "life")]
stored_as!(life::Rule, String, |rule| rule.to_string(), |text| text.parse());

#[cfg(feature = "life")]
stored_as!(life::Pattern, String, |pattern| formats::life::write(pattern)?, |text| {
    formats::life::entry(&text)?.parsed
});
