//! The baselines: each job as a textbook would do it.

use std::f64::consts::FRAC_PI_3;

use fractal_core::lattice::Lattice;
use fractal_core::{Complex, Point, Viewport};
use rand::{RngExt, SeedableRng};

/// Walks the Koch curve by recursion on its angle, calling `line` with the ends of each segment.
pub fn koch(
    at: &mut Point,
    angle: f64,
    length: f64,
    depth: u32,
    line: &mut impl FnMut(Point, Point),
) {
    if depth == 0 {
        let end = Point::new(at.x + length * angle.cos(), at.y + length * angle.sin());
        line(std::mem::replace(at, end), end);
        return;
    }
    for turn in [0.0, FRAC_PI_3, -FRAC_PI_3, 0.0] {
        koch(at, angle + turn, length / 3.0, depth - 1, line);
    }
}

/// The sum of `count` points of the fern, each chosen by a random `f64` and a chain of tests.
pub fn fern(count: usize) -> Point {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    let mut x = 0.0;
    let mut y = 0.0;
    let mut sum = Point::ORIGIN;
    for _ in 0..count {
        let r: f64 = rng.random();
        (x, y) = if r < 0.01 {
            (0.0, 0.16 * y)
        } else if r < 0.08 {
            (0.2 * x - 0.26 * y, 0.23 * x + 0.22 * y + 1.6)
        } else if r < 0.15 {
            (-0.15 * x + 0.28 * y, 0.26 * x + 0.24 * y + 0.44)
        } else {
            (0.85 * x + 0.04 * y, -0.04 * x + 0.85 * y + 1.6)
        };
        sum += Point::new(x, y);
    }
    sum
}

/// The escape count of every pixel by the scalar loop: of the Julia set of `c`, if there is one.
pub fn escape_counts(view: &Viewport, c: Option<Point>, limit: u32) -> Vec<u32> {
    let (columns, rows) = view.size();
    let count = |point: Point| {
        let (Point { mut x, mut y }, c) = c.map_or((Point::ORIGIN, point), |c| (point, c));
        let mut n = 0;
        while n < limit && x * x + y * y <= 4.0 {
            (x, y) = (x * x - y * y + c.x, 2.0 * x * y + c.y);
            n += 1;
        }
        n
    };
    (0..rows)
        .flat_map(|row| (0..columns).map(move |column| count(view.point_at(column, row))))
        .collect()
}

/// Returns the escape count of each pixel, for any formula that starts from 0.
pub fn formula_counts(
    view: &Viewport,
    step: impl Fn(Complex<f64>, Complex<f64>) -> Complex<f64>,
    limit: u32,
) -> Vec<u32> {
    let (columns, rows) = view.size();
    let count = |c: Complex<f64>| {
        let (mut z, mut n) = (Complex::ZERO, 0);
        while n < limit && z.norm_sqr() <= 4.0 {
            z = step(z, c);
            n += 1;
        }
        n
    };
    (0..rows)
        .flat_map(|row| (0..columns).map(move |column| count(view.point_at(column, row).into())))
        .collect()
}

/// The sum of the ends of the lines that a turtle draws, at 60° and with a table of directions.
pub fn turtle(word: impl Iterator<Item = u8>) -> Point {
    let steps: [Point; 6] =
        std::array::from_fn(|i| Point::polar(1.0, (60.0 * i as f64).to_radians()));
    let mut at = Point::ORIGIN;
    let mut heading = 0;
    let mut sum = Point::ORIGIN;
    for letter in word {
        match letter {
            b'+' => heading = (heading + 1) % 6,
            b'-' => heading = (heading + 5) % 6,
            _ => {
                sum += at + at + steps[heading];
                at += steps[heading];
            }
        }
    }
    sum
}

/// Visits the points of a lattice by recursion on its levels.
pub fn lattice(motif: &Lattice, center: Point, depth: u32, visit: &mut impl FnMut(Point)) {
    let Some(below) = depth.checked_sub(1) else { return visit(center) };
    let side = f64::from(motif.side());
    let middle = Point::new(side - 1.0, side - 1.0) / 2.0;
    for &(column, row) in motif.cells() {
        lattice(
            motif,
            center * side + (Point::new(column.into(), row.into()) - middle),
            below,
            visit,
        );
    }
}

/// Returns the next row of an elementary automaton on a ring.
pub fn elementary(rule: u8, row: &[bool]) -> Vec<bool> {
    let cell = |index: usize| u8::from(row[index % row.len()]);
    let block = |index: usize| 4 * cell(index + row.len() - 1) + 2 * cell(index) + cell(index + 1);
    (0..row.len()).map(|index| rule >> block(index) & 1 == 1).collect()
}

/// By its definition, from f(0) = f(1) = 1.
pub fn fibonacci(n: u32) -> u64 {
    if n < 2 { 1 } else { fibonacci(n - 1) + fibonacci(n - 2) }
}

/// Returns the visits to each pixel by the escaping orbits of random points, each stored as it goes.
pub fn buddhabrot(view: &Viewport, samples: u64, limit: u32) -> Vec<u32> {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    let (columns, rows) = view.size();
    let mut visits = vec![0; (columns * rows) as usize];
    let mut orbit = Vec::with_capacity(limit as usize);
    for _ in 0..samples {
        let c = Point::new(4.0 * rng.random::<f64>() - 2.0, 4.0 * rng.random::<f64>() - 2.0);
        let Point { mut x, mut y } = c;
        orbit.clear();
        while orbit.len() + 1 < limit as usize && x * x + y * y <= 4.0 {
            orbit.push(Point::new(x, y));
            (x, y) = (x * x - y * y + c.x, 2.0 * x * y + c.y);
        }
        if orbit.len() + 1 < limit as usize {
            for (column, row) in orbit.iter().filter_map(|&point| view.pixel_at(point)) {
                visits[(row * columns + column) as usize] += 1;
            }
        }
    }
    visits
}
