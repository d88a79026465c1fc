//! Elementary automata, the general automaton and the ecosystem.

use fractal_core::automaton::{self, Automaton};
use fractal_core::ecosystem::Ecosystem;
use fractal_core::elementary::{Edges, Row, Rule};

use crate::support::refused;

#[test]
fn rule_90_is_pascals_triangle() {
    let rule = Rule::from_table([0, 1, 0, 1, 1, 0, 1, 0].map(|bit| bit == 1));
    assert_eq!(rule, Rule::new(90));
    for (n, row) in (0..40).zip(rule.rows(Row::single(), Edges::Growing)) {
        // By Lucas's theorem, C(n, k) is odd just where k's bits are among n's.
        assert!((0..=n).all(|k| row.get(2 * k - n) == (k & n == k)));
    }
}

#[test]
fn a_growing_row_is_the_middle_of_a_wide_ring_for_every_rule() {
    for rule in (0..=255).map(Rule::new) {
        let ring = rule.rows(Row::centered(61).unwrap(), Edges::Wrapped);
        for (ring, grown) in ring.zip(rule.rows(Row::single(), Edges::Growing)).take(20) {
            assert!((-30..=30).all(|x| ring.get(x) == grown.get(x)), "{rule:?}");
        }
    }
    // Rule 170 moves everything left.
    let after =
        |edges| Rule::new(170).rows(Row::new([true, false]).unwrap(), edges).nth(1).unwrap();
    assert_eq!(after(Edges::Wrapped).cells(), [false, true]);
    assert_eq!(after(Edges::Fixed).cells(), [false, false]);
    refused(Row::random(0, 1), "too few cells");
}

#[test]
fn each_kind_of_edge_shows_what_it_says() {
    use automaton::Edges::{Clamped, Fixed, Wrapped};
    for (edges, expected) in [(Wrapped, [2, 0, 1]), (Clamped, [0, 0, 1]), (Fixed(9), [9, 0, 1])] {
        let mut row = Automaton::new((3, 1), edges, |column, _| column).unwrap();
        row.step(|around| *around.get(-1, 0));
        assert_eq!(row.cells(), expected);
    }
    refused(Automaton::new((u32::MAX, 2), Wrapped, |_, _| ()), "limit");
}

#[test]
fn predators_lag_their_prey() {
    for seed in 0..3 {
        let history: Vec<_> = Ecosystem::new((64, 64), seed).unwrap().skip(200).take(500).collect();
        let centred = |series: Vec<usize>| {
            let mean = series.iter().sum::<usize>() as f64 / series.len() as f64;
            series.iter().map(|&count| count as f64 / mean - 1.0).collect::<Vec<_>>()
        };
        let prey = centred(history.iter().map(|census| census.prey).collect());
        let predators = centred(history.iter().map(|census| census.predators).collect());
        let agreement = |a: &[f64], b: &[f64], lag: usize| {
            a.iter().zip(&b[lag..]).map(|(a, b)| a * b).sum::<f64>()
        };
        let power = agreement(&prey, &prey, 0);
        assert!(power / 500.0 > 0.1, "the swings are small: {power}");
        assert!(
            (20..80).any(|lag| agreement(&prey, &prey, lag) > 0.5 * power),
            "they do not recur"
        );
        assert!(agreement(&prey, &predators, 7) > agreement(&prey, &predators, 0).max(0.5 * power));
    }
}
