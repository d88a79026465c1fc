//! Scripts whose orbits remember or converge.

use fractal_core::escape::{Batch, Formula, Script};
use fractal_core::{Complex, Simd};

use crate::escape::grid;
use crate::support::{close, refused};

type C = Complex<f64>;

const LIMIT: u32 = 200;
const NOVA: &str = "z - (z^3 - 1)/(3z^2) + c; start = 1; converge = 1e-5";
const MAGNET: &str = "((z^2 + c - 1)/(2z + c - 2))^2; escape = 100; converge = |z - 1| < 1e-4";

fn script(text: &str) -> Script {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn reals(text: &str, len: u32) -> Vec<f64> {
    script(text).orbit(C::ONE, len).map(|z| z.re).collect()
}

/// Asserts that a script counts as a plain loop does, whose `step` changes z and one more number,
/// and tells whether the orbit has ended.
#[track_caller]
fn agrees(text: &str, start: fn(C) -> [C; 2], step: fn(&mut [C; 2], C) -> bool) {
    let points = grid((0.1, 0.0), 2.2);
    let count = |&point: &C| {
        let mut state = start(point);
        (1..LIMIT).find(|_| step(&mut state, point))
    };
    let expected: Vec<_> = points.iter().map(count).collect();
    assert!(expected.contains(&None) && expected.iter().any(|&count| count > Some(20)), "{text}");
    let script = script(text);
    assert_eq!(script.warnings(), [""; 0]);
    assert_eq!(script.to_string().parse(), Ok(script.clone()));
    for simd in Simd::available() {
        let mut batch = Batch::new(LIMIT).with_simd(simd);
        assert!(batch.counts(&script, points.iter().copied()).eq(expected.clone()), "{text}");
    }
}

#[test]
fn counts_are_those_of_plain_loops() {
    agrees(
        "z^2 + c + p zprev; p = -0.5; c = 0.5667",
        |point| [point, C::ZERO],
        |[z, before], _| {
            (*z, *before) = (*z * *z + 0.5667 + -0.5 * *before, *z);
            z.norm_sqr() > 4.0
        },
    );
    for spider in ["w = c; z^2 + w; w = w/2 + z", "z^2 + c; c = c/2 + z"] {
        agrees(
            spider,
            |c| [C::ZERO, c],
            |[z, w], _| {
                *z = *z * *z + *w;
                *w = *w / 2.0 + *z;
                z.norm_sqr() > 4.0
            },
        );
    }
    agrees(
        NOVA,
        |_| [C::ONE; 2],
        |[z, before], c| {
            *before = *z;
            *z = *z - (*z * *z * *z - 1.0) / (3.0 * (*z * *z)) + c;
            (*z - *before).norm_sqr() < 1e-5 * 1e-5
        },
    );
    agrees(
        MAGNET,
        |_| [C::ZERO; 2],
        |[z, _], c| {
            let ratio = (*z * *z + c - 1.0) / (2.0 * *z + c - 2.0);
            *z = ratio * ratio;
            z.norm_sqr() > 1e4 || (*z - 1.0).norm_sqr() < 1e-4 * 1e-4
        },
    );
}

#[test]
fn zprev_has_the_spellings_of_print() {
    let phoenix = script("z^2 + c + 0.5 zprev");
    for text in
        ["z_{n+1} = z_n^2 + c + 0.5 z_{n-1}", "zₙ = zₙ₋₁^2 + c + 0.5zₙ₋₂", "z^2 + c + 0.5z_prev"]
    {
        assert_eq!(script(text), phoenix, "{text}");
    }
    assert!(phoenix.has_memory() && !script(NOVA).has_memory());
}

#[test]
fn updates_run_in_their_written_order() {
    assert_eq!(reals("n = n + 1; z = n; escape = 9", 4), [0.0, 1.0, 2.0, 3.0]);
    assert_eq!(reals("z = n; n = n + 1; escape = 9", 4), [0.0, 0.0, 1.0, 2.0]);
    assert_eq!(reals("n = 5; m = 2n; n = n + 1; z = m; escape = 99", 3), [0.0, 10.0, 12.0]);
    assert_eq!(reals("z = 1 + a; a = b; b = z; escape = 9", 6), [0.0, 1.0, 1.0, 2.0, 2.0, 3.0]);
    // After the step, zprev is the z that it replaced.
    assert_eq!(reals("z = z + 1 + d; d = z - zprev; escape = 99", 5), [0.0, 1.0, 3.0, 6.0, 10.0]);
    let later = script("n = 0; n = n + 1; z = n").with_parameter("n", 0.5).unwrap();
    assert_eq!(later.orbit(C::ZERO, 2).last(), Some(1.5.into()));
}

#[test]
fn a_script_s_own_names_keep_their_meanings() {
    for text in [
        "z + zprev; zprev = 0.5",
        "z + converge; converge = 0.5",
        "z + cconverge; converge = 0.5",
        "z + k; converge = 0.25; k = 2converge",
        "0.5 + zprev; prev = 1",
        "z + e; e = 0.5e/e",
        "z + c; c = c/2; start = 0",
    ] {
        assert_eq!(reals(text, 4), [0.0, 0.5, 1.0, 1.5], "{text}");
    }
    refused(script("z + converge; converge = 1").with_convergence("0.1"), "its own `converge`");
}

#[test]
fn slips_are_refused_or_earn_a_warning() {
    for (text, error) in [
        ("z + c; start = zprev", "zprev has no value yet"),
        ("z + c; pixel = z", "`pixel` already has a meaning"),
        ("z + c; sin = z", "`sin` already has a meaning"),
        ("z + w; w = w + (z", "expected `)`"),
        ("z + a; a = b; b = 1", "`b` is not defined yet"),
        ("w = z^2 + c", "there is no step"),
        ("z + c; converge = 1; converge = 2", "a second test for convergence"),
    ] {
        refused(text.parse::<Script>(), error);
    }
    for (text, warning) in [
        ("z^2 + c + zprev; zprev = 0", "never changes"),
        ("z^2 + c; converge = 1e-6", "no orbit escapes"),
        ("z^2 + c; tolerance = 1e-6", "`converge = …`"),
        ("z^2 + c; bailout = |z| > 4", "`escape = …`"),
    ] {
        let warnings = script(text).warnings();
        assert!(matches!(&warnings[..], [only] if only.contains(warning)), "{text}: {warnings:?}");
    }
}

#[test]
fn a_linear_convergence_has_its_exact_smooth_count() {
    // Step n is c/2ⁿ long, and so is as long as the tolerance when n = log₂(1000c).
    let halving = script("z/2; start = c").with_convergence("0.001").unwrap();
    assert_eq!(halving.convergence_text(), Some("0.001"));
    let points = [0.3, 1.0, 1.7, 55.0];
    for (smooth, c) in Batch::new(LIMIT).smooth_counts(&halving, points).zip(points) {
        close(smooth.unwrap(), 1.0 + f64::log2(1000.0 * c), 1e-9);
    }
    assert!(Batch::new(LIMIT).smooth_counts(&script("z + c; converge = 0.1"), [1.0]).eq([None]));
}

#[test]
fn both_kinds_of_end_have_no_seams() {
    // Along the first two lines orbits converge, and along the others they escape.
    for (text, from, to) in [
        (NOVA, C::new(0.05, 0.02), C::new(0.4, 0.1)),
        (MAGNET, C::new(4.5, 1.0), C::new(30.0, 1.0)),
        (MAGNET, C::new(2.7, 0.3), C::new(2.1, 0.05)),
        ("z^2 + c - 0.5zprev", C::new(1.0, 1.0), C::new(9.0, 1.0)),
    ] {
        let line = (0..4000).map(|i| from + (to - from) * f64::from(i) / 4000.0);
        let smooth: Vec<f64> =
            Batch::new(LIMIT).smooth_counts(&script(text), line).map(Option::unwrap).collect();
        assert!((smooth[0] - smooth[3999]).abs() > 1.0, "{text} from {from}");
        let jump = smooth.windows(2).map(|pair| (pair[0] - pair[1]).abs()).fold(0.0, f64::max);
        assert!(jump < 0.03, "{text} from {from} jumps by {jump}");
    }
}
