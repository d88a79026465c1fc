//! The two networks of Hofstadter's *Gödel, Escher, Bach*, with words of our own.

use super::{Graph, Network};
use crate::error::or_panic;

fn ornate() -> Graph {
    Graph::new("ornate noun")
        .with_words("begin", "the this that", "described")
        .with_skip("begin", "described")
        .with_words("described", "tiny jagged endless green curious folded", "described")
        .with_words("described", "fern dragon coast snowflake turtle spiral", "end")
}

/// An ornate noun: perhaps an article, then any number of adjectives, then a noun.
///
/// ```
/// assert!(fractal_core::recursion::ornate_noun().recognizes("the tiny green dragon")?);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[cfg_attr(not(debug_assertions), inline)]
pub fn ornate_noun() -> Network {
    or_panic(Network::new([ornate()]))
}

/// A fancy noun: an ornate noun, and then perhaps a preposition and a fancy noun, or a relative
/// pronoun with a verb and a fancy noun in either order.
#[cfg_attr(not(debug_assertions), inline)]
pub fn fancy_noun() -> Network {
    or_panic(Network::new(noun_graphs()))
}

/// The graphs of a [`fancy_noun`]: its own, and that of an ornate noun.
#[inline]
pub fn noun_graphs() -> [Graph; 2] {
    let verbs = "draws hides follows contains resembles";
    let fancy = Graph::new("fancy noun")
        .with_call("begin", "ornate noun", "named")
        .with_skip("named", "end")
        .with_words("named", "inside beside under without", "object")
        .with_words("named", "which", "clause")
        .with_words("clause", verbs, "object")
        .with_call("object", "fancy noun", "end")
        .with_call("clause", "fancy noun", "subject")
        .with_words("subject", verbs, "end");
    [fancy, ornate()]
}
