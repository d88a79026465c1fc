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
            rule.apply_around(
                [-1, 0, 1].map(|down| [-1, 0, 1].map(|right| *around.get(right, down))),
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
        "B2-a/S12",
        "B2ci3ai4c8/S02ae3eijkq4iz5ar6i7e",
        "12/2-a3y/5",
        "B245/S3H",
        "13/24/3H",
        "B13/S012V",
        "MAPHmlphg",
        "LifeHistory",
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

#[test]
fn a_grid_may_be_endless_along_one_axis() {
    let cells = soup(Window::new((-4, -4), (4, 4)), 2);
    let rule: Rule = "B2-a/S12".parse().unwrap();
    let pattern = Pattern::new(cells.clone()).unwrap().with_rule(rule);
    for (grid, size, edges) in [
        (Grid::Torus(0, 9), (300, 9), Edges::Wrapped),
        (Grid::Torus(9, 0), (9, 300), Edges::Wrapped),
        (Grid::Bounded(0, 9), (300, 9), Edges::Fixed(0)),
    ] {
        agrees(
            &pattern.clone().with_grid(grid),
            [1, 140],
            &plainly(&cells, rule, size, edges, 141),
        );
    }
}

#[test]
fn with_b0_a_cell_is_its_difference_from_the_background() {
    let cells = soup(Window::new((-5, -5), (5, 5)), 2);
    let pattern = Pattern::new(cells.clone()).unwrap();
    let rule: Rule = "B013/S1".parse().unwrap();
    let size = (80, 80);
    let everywhere = |window: Window| {
        let columns = window.min.0..=window.max.0;
        columns
            .flat_map(move |x| (window.min.1..=window.max.1).map(move |y| Cell { x, y, state: 1 }))
    };
    // The background is alive in odd generations.
    let pattern = pattern.with_rule(rule);
    agrees(&pattern, [7, 23], &plainly(&cells, rule, size, Edges::Wrapped, 30));
    let alive = plainly(&cells, rule, size, Edges::Wrapped, 31);
    let dead =
        everywhere(Grid::Torus(80, 80).window()).filter(|cell| alive.binary_search(cell).is_err());
    agrees(&pattern, [7, 24], &sorted(dead));
}

#[test]
fn a_soup_on_the_plane_is_the_same_by_either_engine() {
    let pattern = Pattern::new(soup(Window::new((0, 0), (99, 99)), 2)).unwrap();
    // With so little memory it keeps to HashLife.
    let mut by_tree = Universe::with_budget(&pattern, 1 << 25).unwrap();
    let mut by_choice = Universe::new(&pattern).unwrap();
    for steps in [100, 700, 3000] {
        for universe in [&mut by_tree, &mut by_choice] {
            universe.advance(steps).unwrap();
            universe.set(-900, 7, 1).unwrap();
        }
        assert_eq!(sorted(by_choice.cells(Window::ALL)), sorted(by_tree.cells(Window::ALL)));
    }
}

#[test]
fn hensels_letters_share_out_the_arrangements() {
    let letters = ["ce", "aceikn", "aceijknqry", "aceijknqrtwyz", "aceijknqry", "aceikn", "ce"];
    let around =
        |bits: u16| [6, 3, 0].map(|row| [2, 1, 0].map(|column| (bits >> (row + column) & 1) as u8));
    for (count, letters) in (1..).zip(letters) {
        let rules: Vec<Rule> =
            letters.chars().map(|letter| format!("B{count}{letter}/S").parse().unwrap()).collect();
        for bits in (0..512_u16).filter(|bits| bits & 16 == 0) {
            let births: u8 = rules.iter().map(|rule| rule.apply_around(around(bits))).sum();
            assert_eq!(births, u8::from(bits.count_ones() == count));
        }
        assert_eq!(format!("B{count}{letters}/S").parse(), Rule::new([count as u8], []));
    }
}

#[test]
fn a_rule_reads_back_as_it_is_printed() {
    for text in ["B2-a/S12", "B245/S3H", "B13/S012V", "12/2-a/5", "13/24/3H", "LifeHistory"] {
        assert_eq!(text.parse::<Rule>().unwrap().to_string(), text);
    }
    let table: Rule = "MAPHmlphw==/4".parse().unwrap();
    assert_eq!(table.to_string().parse(), Ok(table));
}

#[test]
fn hexagons_touch_their_six_neighbours() {
    let mut flower = universe("x = 1, y = 1, rule = B1/SH\no!");
    flower.advance(1).unwrap();
    let view = Viewport::new(fractal_core::Point::ORIGIN, 8.0, (80, 80)).unwrap();
    let distances: Vec<f64> =
        flower.hexagons(&view).map(|(cell, _)| cell.center.length()).collect();
    assert_eq!(distances.len(), 6);
    assert!(distances.iter().all(|distance| (distance - 1.0).abs() < 1e-12), "{distances:?}");
}
