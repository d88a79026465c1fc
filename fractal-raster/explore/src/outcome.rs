//! Errors here are only ever shown to the user, so any kind will do.

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
