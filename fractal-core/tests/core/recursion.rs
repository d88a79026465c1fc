//! Sequences, traces, networks and melody.

use fractal_core::recursion::{self, Event, Graph, Melody, Network, Recurrence};
use fractal_core::recursion::{factorial, fibonacci, trace};
use fractal_core::{Point, Result};
use num_rational::BigRational;

use crate::support::{close, lawful, refused};

#[test]
fn sequences_are_exact_until_they_overflow() {
    assert_eq!([0, 20, 21].map(factorial::<u64>), [Some(1), Some(2_432_902_008_176_640_000), None]);
    assert_eq!(
        [0, 1, 10, 12, 13].map(fibonacci::<u8>),
        [Some(1), Some(1), Some(89), Some(233), None]
    );
    assert_eq!(factorial::<BigRational>(25).unwrap().to_string(), "15511210043330985984000000");
    let terms = Recurrence::<u64>::new([1, 1], [1, 1]).unwrap();
    assert!(terms.eq((0..).map_while(fibonacci::<u64>)));
    refused(Recurrence::new([1, 1], [1]), "first terms");
}

#[test]
fn a_trace_has_pushes_pops_and_a_tree() {
    let traced =
        trace(2, |f, n: u32| Ok(if n < 2 { 1 } else { f.call(n - 1)? + f.call(n - 2)? }));
    let traced = traced.unwrap();
    let call = |depth, argument| Event::Call { depth, argument };
    let back = |depth, value| Event::Return { depth, value };
    assert_eq!(
        traced.events(),
        [call(0, 2), call(1, 1), back(1, 1), call(1, 0), back(1, 1), back(0, 2)]
    );
    let places = traced.calls().iter().map(|call| call.position).collect::<Vec<_>>();
    assert_eq!(places, [(0.5, 0.0), (0.0, -1.0), (1.0, -1.0)].map(Point::from));
    refused(trace(0, |f, n: u32| -> Result<u32> { f.call(n + 1) }), "limit of 1000");
}

#[test]
fn fancy_nouns_are_told_from_other_words() {
    let nouns = recursion::fancy_noun();
    for (sentence, is_noun) in [
        ("fern", true),
        ("the tiny tiny dragon under this coast", true),
        ("the turtle which draws the spiral", true),
        ("the spiral which the turtle which fern hides draws", true),
        ("the spiral which the turtle", false),
        ("tiny the fern", false),
        ("", false),
    ] {
        assert_eq!(nouns.recognizes(sentence), Ok(is_noun), "{sentence}");
    }
    let ornate = recursion::ornate_noun();
    assert!(nouns.sentences(1, 1).unwrap().take(50).all(|s| ornate.recognizes(&s).unwrap()));
    assert!(nouns.sentences(99, 1).unwrap().take(200).all(|s| nouns.recognizes(&s).unwrap()));
    assert!(nouns.sentences(3, 1).unwrap().take(9).eq(nouns.sentences(3, 1).unwrap().take(9)));
    refused(nouns.sentences(0, 1), "enough for a sentence");
}

#[test]
fn left_recursion_ends_and_endless_networks_are_refused() {
    let looping = Graph::new("sum").with_call("begin", "sum", "a").with_call("a", "sum", "b");
    let looping = looping.with_call("b", "sum", "end");
    refused(Network::new([looping.clone()]), "can finish");
    let sums = Network::new([looping.with_words("begin", "1", "end")]).unwrap();
    assert_eq!((sums.recognizes("1 1 1 1 1"), sums.recognizes("1 1 1 1")), (Ok(true), Ok(false)));
    assert!(sums.sentences(u32::MAX, 0).unwrap().take(20).all(|s| s.len() % 4 == 1));
    refused(Network::new([Graph::new("a").with_call("begin", "b", "end")]), "in the network");

    let twice = Graph::new("twice").with_call("begin", "none", "a").with_call("a", "none", "end");
    let silent = Network::new([twice, Graph::new("none").with_skip("begin", "end")]).unwrap();
    assert_eq!(silent.recognizes(""), Ok(true));
}

#[test]
fn nested_notes_fill_the_theme() {
    let melody = Melody::new([(0, 2.0), (7, 1.0), (-5, 3.0)]).unwrap();
    lawful(melody.notes(4).unwrap());
    let end = melody.notes(5).unwrap().fold(0.0, |end, note| {
        close(note.start, end, 1e-12);
        note.start + note.duration
    });
    close(end, 6.0, 1e-12);
    refused(melody.notes(99), "limit of 40");
    refused(Melody::new([(0, 1.0), (1, f64::NAN)]), "a duration is NaN");
}
