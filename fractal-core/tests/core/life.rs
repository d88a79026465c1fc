//! Life's two engines, against each other and a plain loop.

use std::ops::ControlFlow;

use fractal_core::automaton::{Automaton, Edges};
use fractal_core::life::{Cell, Grid, Pattern, Rule, Universe, Window};
use fractal_core::{Error, Seeded, Simd, Viewport, formats};
use rand::Rng;

use crate::support::refused;

const GUN: &str = "24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o!";

fn universe(text: &str) -> Universe {
    Universe::new(&formats::life::read(text.as_bytes()).unwrap()).unwrap()
}

fn sorted(cells: impl Iterator<Item = Cell>) -> Vec<Cell> {
    let mut cells: Vec<_> = cells.collect();
    cells.sort();
    cells
}

fn soup(window: Window, states: u32) -> Vec<Cell> {
    let mut rng = Seeded::new(1);
    let places = (window.min.0..=window.max.0)
        .flat_map(|x| (window.min.1..=window.max.1).map(move |y| (x, y)));
    let mut state = || {
        if rng.next_u32().is_multiple_of(4) { rng.next_u32() % states } else { rng.next_u32() % 2 }
    };
    places.map(|(x, y)| Cell { x, y, state: state() as u8 }).filter(|cell| cell.state > 0).collect()
}

fn plainly(
    cells: &[Cell],
    rule: Rule,
    size: (u32, u32),
    edges: Edges<u8>,
    steps: u64,
) -> Vec<Cell> {
    let (mut grid, (left, top)) =
        (Automaton::new(size, edges, |_, _| 0).unwrap(), Grid::Torus(size.0, size.1).window().min);
    let columns = i64::from(size.0);
    cells
        .iter()
        .for_each(|c| grid.cells_mut()[((c.y - top) * columns + c.x - left) as usize] = c.state);
    for _ in 0..steps {
        grid.step(|around| {
            rule.apply(
                *around.center(),
                around.neighbors().iter().filter(|&&&s| s == 1).count() as u8,
            )
        });
    }
    let cells = (0..).zip(grid.cells()).map(|(i, &state)| Cell {
        x: left + i % columns,
        y: top + i / columns,
        state,
    });
    sorted(cells.filter(|cell| cell.state > 0))
}

#[track_caller]
fn agrees(pattern: &Pattern, steps: [u64; 2], expected: &[Cell]) {
    for simd in Simd::available() {
        let mut universe = Universe::new(pattern).unwrap().with_simd(simd);
        steps.into_iter().for_each(|steps| universe.advance(steps).unwrap());
        assert_eq!(sorted(universe.cells(Window::ALL)), expected, "{universe:?} with {simd:?}");
        assert_eq!(universe.population(), expected.len() as u128);
        let (xs, ys) = (expected.iter().map(|cell| cell.x), expected.iter().map(|cell| cell.y));
        let corners = xs.clone().min().zip(ys.clone().min()).zip(xs.max().zip(ys.max()));
        assert_eq!(universe.bounds(), corners.map(|(min, max)| Window::new(min, max)));
    }
}

#[test]
fn every_engine_agrees_with_a_plain_loop() {
    for rule in [
        "B3/S23",
        "B36/S23",
        "B1357/S02468",
        "B3678/S34678",
        "/2/3",
        "345/2/4",
        "23/3/7",
        "1/28/256",
        "B01/S8",
    ] {
        let rule: Rule = rule.parse().unwrap();
        for (columns, rows) in [(1, 1), (2, 3), (62, 9), (63, 5), (64, 7), (131, 20)] {
            let cells = soup(Grid::Torus(columns, rows).window(), rule.states());
            let pattern = Pattern::new(cells.clone()).unwrap().with_rule(rule);
            for (grid, edges) in [
                (Grid::Torus(columns, rows), Edges::Wrapped),
                (Grid::Bounded(columns, rows), Edges::Fixed(0)),
            ] {
                agrees(
                    &pattern.clone().with_grid(grid),
                    [2, 75],
                    &plainly(&cells, rule, (columns, rows), edges, 77),
                );
            }
        }
        if rule.apply(0, 0) == 0 {
            let cells = soup(Window::new((-20, -9), (15, 25)), rule.states());
            let expected = plainly(&cells, rule, (200, 200), Edges::Fixed(0), 72);
            agrees(&Pattern::new(cells).unwrap().with_rule(rule), [7, 65], &expected);
        }
    }
}

#[test]
fn known_patterns_have_their_populations() {
    for (text, generations, population) in [
        ("b2o$2o$bo!", 1103, 116),
        ("bo$3bo$2o2b3o!", 5206, 633),
        (GUN, 1 << 40, 183_251_938_004),
        ("x = 0, y = 0, rule = B0/S:T8,8\n!", 1, 64),
        ("x = 0, y = 0, rule = B0/S:T8,8\n!", 2, 0),
        ("x = 5, y = 5, rule = B3/S23:P5,5\n$o$o$o!", 2, 0),
        ("x = 3, y = 3, rule = B3/S23:T8,8\nbo$2bo$3o!", u64::MAX, 5),
    ] {
        let mut universe = universe(text);
        universe.advance(generations).unwrap();
        assert_eq!(
            (universe.generation(), universe.population()),
            (generations, population),
            "{text}"
        );
    }
}

#[test]
fn a_small_budget_changes_no_result_and_a_spent_one_loses_nothing() {
    let pattern = Pattern::new(soup(Window::new((0, 0), (199, 199)), 2)).unwrap();
    let [roomy, tight] = [Universe::DEFAULT_BUDGET, 200_000].map(|budget| {
        let mut universe = Universe::with_budget(&pattern, budget).unwrap();
        universe.advance(2000).unwrap();
        universe.pattern().unwrap()
    });
    assert_eq!(roomy, tight);

    let mut growing =
        Universe::with_budget(&pattern.with_rule("B2/S".parse().unwrap()), 100_000).unwrap();
    let before = growing.pattern();
    refused(growing.advance(4096), "100000 bytes, the budget");
    assert_eq!(growing.pattern(), before);
    growing.advance(1).unwrap();
    refused(Universe::new(&roomy.with_grid(Grid::Torus(u32::MAX, u32::MAX))), "budget");
}

#[test]
fn overflows_and_cancelling_leave_it_whole() {
    let mut glider = universe("bo$2bo$3o!");
    glider.advance(1 << 63).unwrap();
    assert_eq!(glider.bounds().unwrap().min, (1 << 61, 1 << 61));
    refused(glider.advance(1 << 63), "the generation");
    refused(glider.advance((1 << 63) - 1), "distance from the origin");
    assert_eq!(glider.population(), 5);

    let pattern = Pattern::new(soup(Window::new((-300, -300), (299, 299)), 2)).unwrap();
    for grid in [Grid::Plane, Grid::Torus(600, 600)] {
        let [mut stopped, mut fresh] =
            [(); 2].map(|()| Universe::new(&pattern.clone().with_grid(grid)).unwrap());
        assert_eq!(
            stopped.advance_with_progress(1 << 20, |_| ControlFlow::Break(())),
            Err(Error::Cancelled)
        );
        fresh.advance(stopped.generation()).unwrap();
        assert_eq!(stopped.population(), fresh.population());
    }
}

#[test]
fn cells_are_set_read_and_shown() {
    for text in ["x = 0, y = 0, rule = /2/3\n!", "x = 0, y = 0, rule = /2/3:P999,999\n!"] {
        let mut universe = universe(text);
        for (x, y, state) in [(-400, 7, 2), (5, -33, 1), (6, -33, 1), (6, -33, 0)] {
            universe.set(x, y, state).unwrap();
            assert_eq!(universe.get(x, y), state);
        }
        assert!(universe.cells(Window::new((0, -40), (9, 9))).eq([Cell::from((5, -33))]));
        refused(universe.set(0, 0, 3), "state is 3");
        refused(universe.set(i64::MIN, 0, 1), "a cell is");
    }
    let mut gun = universe(GUN);
    gun.advance(1 << 40).unwrap();
    let view = Viewport::fit(gun.bounds().unwrap().rect(), (100, 100)).unwrap();
    assert!((90..600).contains(&gun.blocks(&view).count()));
}
