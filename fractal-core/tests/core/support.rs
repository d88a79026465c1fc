//! Assertions that several tests share.

use std::fmt::{Debug, Display};

use fractal_core::{Point, Segment};

#[track_caller]
pub(crate) fn close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

#[track_caller]
pub(crate) fn near(found: Point, expected: impl Into<Point>, tolerance: f64) {
    let expected = expected.into();
    assert!(
        found.distance(expected) <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// Asserts an error whose message has `words` in it.
#[track_caller]
pub(crate) fn refused<T: Debug>(result: Result<T, impl Display>, words: &str) {
    match result {
        Ok(value) => panic!("expected an error with {words:?}, but got {value:?}"),
        Err(error) => assert!(error.to_string().contains(words), "{words:?} is not in \"{error}\""),
    }
}

/// Asserts that each segment starts at the very bits at which the last ended.
#[track_caller]
pub(crate) fn unbroken(segments: impl IntoIterator<Item = Segment>) {
    let bits = |point: Point| (point.x.to_bits(), point.y.to_bits());
    segments.into_iter().reduce(|last, next| {
        assert_eq!(bits(last.end), bits(next.start));
        next
    });
}

pub(crate) fn length(segments: impl IntoIterator<Item = Segment>) -> f64 {
    segments.into_iter().map(|segment| segment.length()).sum()
}

/// Asserts that `len`, `nth`, `rev` and walking from both ends all agree with a plain walk.
#[track_caller]
pub(crate) fn lawful<I>(iterator: I)
where
    I: DoubleEndedIterator<Item: PartialEq + Debug> + ExactSizeIterator + Clone + Send + Debug,
{
    let all: Vec<_> = iterator.clone().collect();
    assert_eq!((iterator.len(), iterator.clone().count()), (all.len(), all.len()));
    assert!(iterator.clone().rev().zip(all.iter().rev()).all(|(a, b)| a == *b));
    for n in (0..all.len() + 2).step_by(all.len() / 37 + 1) {
        let mut rest = iterator.clone();
        assert_eq!(rest.nth(n).as_ref(), all.get(n));
        assert_eq!(rest.next().as_ref(), all.get(n + 1));
        assert_eq!(rest.len(), all.len().saturating_sub(n + 2));
        assert_eq!(iterator.clone().nth_back(n).as_ref(), all.iter().nth_back(n));
    }
    let (mut both, mut expected) = (iterator, all.iter());
    for _ in 0..all.len().min(600) {
        assert_eq!(both.next().as_ref(), expected.next());
        assert_eq!(both.next_back().as_ref(), expected.next_back());
    }
}

/// Settings for property tests that try the same cases on every run.
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

/// A text in each of the forms that files come in. `é` may stand in its comments.
pub(crate) fn encodings(text: &str) -> Vec<Vec<u8>> {
    let wide = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        marked.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
        text.chars().map(|letter| letter as u8).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("{text}\x1a junk {{").into(),
    ]
}
