//! The stored forms of descriptions. Each is read through its constructor, and so is validated.
//!
//! Stored data must open in every later release, so a field here is never renamed or removed, and a
//! new one has a default and goes last. Every field is always written, and no form is untagged or
//! flattened, so that formats which do not name their fields work too.

/// Implements `Serialize` and `Deserialize` for a type by way of `$form`, given the conversions in
/// both directions. Either may fail with `?`.
macro_rules! stored_as {
    ($type:ty, $form:ty, |$value:ident| $store:expr, |$stored:pat_param| $load:expr) => {
        impl ::serde::Serialize for $type {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let store = |$value: &Self| -> $crate::Result<$form> { Ok($store) };
                let form = store(self).map_err(::serde::ser::Error::custom)?;
                ::serde::Serialize::serialize(&form, serializer)
            }
        }

        impl<'de> ::serde::Deserialize<'de> for $type {
            fn deserialize<D: ::serde::Deserializer<'de>>(
                deserializer: D,
            ) -> Result<Self, D::Error> {
                let load = |$stored: $form| -> $crate::Result<Self> { $load };
                let form = ::serde::Deserialize::deserialize(deserializer)?;
                load(form).map_err(::serde::de::Error::custom)
            }
        }
    };
}

mod automata;
mod drawing;
mod escape;
mod figures;
#[cfg(feature = "flame")]
mod flame;
mod recursion;
