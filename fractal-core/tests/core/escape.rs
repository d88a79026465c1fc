use fractal_core::escape::{
    self, Batch, BurningShip, Formula, Julia, Mandelbrot, Multibrot, Trap, Tricorn,
};
use fractal_core::{Circle, Complex, Point, Simd, Viewport};
use num_rational::BigRational;

use crate::support::{close, refused};

type C = Complex<f64>;

#[test]
fn known_counts_hold_in_f32_and_f64() {
    let known = [
        (0.0, 0.0, None),
        (-2.0, 0.0, None),
        (0.0, 1.0, None),
        (0.25, 0.0, None),
        (2.0, 0.0, Some(2)),
        (1.0, 0.0, Some(3)),
        (0.5, 0.5, Some(5)),
        (0.26, 0.0, Some(30)),
        (-0.75, 0.1, Some(33)),
    ];
    for (re, im, count) in known {
        assert_eq!(escape::mandelbrot(C::new(re, im), 1000), count);
        assert_eq!(escape::mandelbrot(Complex::new(re as f32, im as f32), 1000), count);
    }
    assert_eq!(escape::mandelbrot(C::new(-2.000_000_1, 0.0), 1000), Some(1));
    assert_eq!(escape::mandelbrot(C::new(-0.75, 0.001), 3144), Some(3143));
    assert_eq!(escape::mandelbrot(C::new(-0.75, 0.001), 3143), None);
    let rabbit = C::new(-0.123, 0.745);
    assert_eq!(escape::julia(C::new(0.3, 0.3), rabbit, 1000), Some(11));
    assert_eq!(escape::julia(C::new(0.3, -0.3), rabbit, 1000), None);
    // 3 is a fixed point of z² − 6, outside radius 2.
    assert_eq!(escape::julia(C::new(3.0, 0.0), C::new(-6.0, 0.0), 1000), None);
}

#[test]
fn exact_rationals_work() {
    let c =
        |re: &str, im: &str| Complex::<BigRational>::new(re.parse().unwrap(), im.parse().unwrap());
    assert_eq!(escape::mandelbrot(c("1/2", "1/2"), 10), Some(5));
    assert_eq!(escape::mandelbrot(c("0", "1"), 100), None);
    // No f64 tells this from −2.
    let beyond = c("-200000000000000000000000001/100000000000000000000000000", "0");
    assert_eq!(escape::mandelbrot(beyond, 10), Some(1));
}

pub(crate) fn grid(center: (f64, f64), width: f64) -> Vec<C> {
    let view = Viewport::new(Point::from(center), width, (97, 61)).unwrap();
    (0..61).flat_map(|row| (0..97).map(move |column| view.point_at(column, row).into())).collect()
}

#[track_caller]
fn agrees(formula: impl Formula, points: &[C], limit: u32, plain: impl Fn(C) -> Option<u32>) {
    let expected: Vec<_> = points.iter().map(|&point| plain(point)).collect();
    let mut wide = Vec::new();
    for simd in Simd::available() {
        let mut batch = Batch::new(limit).with_simd(simd);
        for len in [points.len(), 0, 1, 33].map(|len| len.min(points.len())) {
            let (points, counts) = (&points[..len], &expected[..len]);
            assert_eq!(
                batch.counts(&formula, points.iter().copied()).collect::<Vec<_>>(),
                counts,
                "{simd:?}"
            );
            let found = batch.escapes(&formula, points.iter().copied());
            assert!(
                found.map(|e| e.map(|e| e.count)).eq(expected[..len].iter().copied()),
                "{simd:?}"
            );
        }
        let mut batch = batch.with_escape_radius(formula.smooth_bailout().sqrt());
        wide.push(batch.escapes(&formula, points.iter().copied()).collect::<Vec<_>>());
    }
    assert!(wide.iter().all(|escapes| *escapes == wide[0]));
}

#[test]
fn every_vector_level_gives_the_plain_mandelbrot_counts() {
    let views = [
        ((-0.5, 0.0), 3.5),
        ((-0.743_643_887_037_151, 0.131_825_904_205_33), 1e-6),
        ((-2.0, 0.0), 1e-13),
        ((-1.999_9, 0.0), 1e-3),
        ((0.25, 0.0), 1e-4),
        ((-0.75, 0.0), 1e-2),
        ((-1.25, 0.0), 1e-2),
        ((-0.12, 0.75), 0.3),
        ((0.0, 0.0), 1e200),
    ];
    for (center, width) in views {
        for limit in [0, 1, 2, 8, 9, 16, 17, 100, 3000] {
            agrees(Mandelbrot, &grid(center, width), limit, |c| escape::mandelbrot(c, limit));
        }
    }
    let odd = [f64::NAN, f64::INFINITY, -2.0, 2.0, 0.0, 1e-320, 1.0];
    let odd: Vec<C> = odd.iter().flat_map(|&re| odd.map(|im| C::new(re, im))).collect();
    agrees(Mandelbrot, &odd, 500, |c| escape::mandelbrot(c, 500));
}

#[test]
fn every_vector_level_gives_the_plain_julia_counts() {
    for (re, im) in
        [(-0.8, 0.156), (-0.123, 0.745), (0.0, 0.0), (-2.0, 0.0), (-6.0, 0.0), (0.3, 0.0)]
    {
        let c = C::new(re, im);
        agrees(Julia::new(c), &grid((0.0, 0.0), 4.0), 1000, |z| escape::julia(z, c, 1000));
    }
    refused(Julia::new(C::new(f64::NAN, 0.0)).check(), "c is (NaN, 0.0)");
}

#[test]
fn every_vector_level_gives_the_plain_counts_of_the_other_families() {
    let (zero, points) = (C::new(0.0, 0.0), grid((-0.3, 0.0), 4.0));
    let ship = |z: C| C::new(z.re.abs(), z.im.abs());
    agrees(BurningShip, &points, 300, |c| escape::time(zero, 300, |z| ship(z) * ship(z) + c));
    agrees(Tricorn, &points, 300, |c| escape::time(zero, 300, |z| z.conj() * z.conj() + c));
    agrees(
        |z: C, c: C| z * z * z + c,
        &points,
        300,
        |c| escape::time(zero, 300, |z| z * z * z + c),
    );
    fn raised(z: C, power: u32) -> C {
        let half = if power > 1 { raised(z, power / 2) } else { return z };
        if power % 2 == 1 { half * half * z } else { half * half }
    }
    for power in [2, 3, 4, 5, 6, 9, 13, 500] {
        let (set, k) = (Multibrot::new(power).unwrap(), C::new(0.4, 0.55));
        agrees(set, &points, 300, |c| escape::time(zero, 300, |z| raised(z, power) + c));
        let julia = Julia::new(k).with_power(power).unwrap();
        agrees(julia, &points, 300, |z| escape::time(z, 300, |z| raised(z, power) + k));
    }
    agrees(Multibrot::new(6).unwrap(), &[C::new(-1.1, 0.0)], 999, |_| None);
    agrees(Multibrot::new(9).unwrap(), &[C::new(-1.1, 0.0)], 999, |_| Some(2));
    refused(Multibrot::new(1), "power is 1");
    refused(Multibrot::new(501), "limit of 500");
}

#[test]
fn a_closure_has_the_plain_counts_and_sees_only_the_plain_numbers() {
    let watched = |z: C, c: C| {
        assert!(z.norm_sqr() <= 4.0 || z.is_nan(), "{z} has escaped");
        // It has a pole, and comes back from the NaN there.
        if z.is_nan() { c } else { z * z + c + 0.01 * z / z.norm_sqr() }
    };
    for limit in [0, 1, 24, 25, 26, 49, 300] {
        let plain = |c| escape::time(C::ZERO, limit, |z| watched(z, c));
        let points = grid((-0.5, 0.0), 3.5);
        for simd in Simd::available() {
            let mut batch = Batch::new(limit).with_simd(simd);
            assert!(
                batch.counts(&watched, points.iter().copied()).eq(points.iter().map(|&c| plain(c)))
            );
        }
    }
}

#[test]
fn smooth_counts_are_those_of_the_definition_at_every_level() {
    let points = grid((-0.5, 0.0), 3.5);
    let bailout = Mandelbrot.smooth_bailout();
    let mut plain = Batch::new(500).with_simd(Simd::NONE).with_escape_radius(bailout.sqrt());
    let first: Vec<_> = plain.smooth_counts(&Mandelbrot, points.iter().copied()).collect();
    for (escape, smooth) in plain.escapes(&Mandelbrot, points.iter().copied()).zip(&first) {
        assert_eq!(escape.is_some(), smooth.is_some());
        close(
            escape.map_or(0.0, |escape| escape.smooth(2.0, bailout)),
            smooth.unwrap_or(0.0),
            1e-12,
        );
    }
    for simd in Simd::available() {
        let mut batch = Batch::new(500).with_simd(simd);
        assert!(batch.smooth_counts(&Mandelbrot, points.iter().copied()).eq(first.iter().copied()));
    }
}

#[test]
fn traps_in_lanes_are_those_of_the_plain_orbit() {
    #[track_caller]
    fn same(formula: impl Formula, limit: u32) {
        let center = Point::new(0.1, 0.3);
        let points = grid((-0.3, 0.0), 4.0);
        for trap in
            [Trap::Point(center), Trap::Cross(center), Trap::Circle(Circle::new(center, 0.4))]
        {
            let plain: Vec<f64> =
                points.iter().map(|&point| trap.nearest(formula.orbit(point, limit))).collect();
            for simd in Simd::available() {
                let mut batch = Batch::new(limit).with_simd(simd);
                assert!(
                    batch.nearest(&formula, points.iter().copied(), trap).eq(plain.iter().copied())
                );
            }
        }
    }
    [0, 1, 2, 25, 60, 1000].into_iter().for_each(|limit| same(Mandelbrot, limit));
    same(BurningShip, 300);
    same(Julia::new(C::new(-0.3, 0.2)), 300);
}

#[test]
fn a_formula_with_a_memory_has_the_plain_counts() {
    struct Phoenix(std::cell::Cell<C>);

    impl Formula for Phoenix {
        fn start(&self, _: C) -> C {
            self.0.set(C::ZERO);
            C::ZERO
        }

        fn step(&self, z: C, c: C) -> C {
            z * z + c - 0.5 * self.0.replace(z)
        }
    }
    let plain = |&c: &C| {
        let mut last = C::ZERO;
        escape::time(C::ZERO, 200, |z| z * z + c - 0.5 * std::mem::replace(&mut last, z))
    };
    let points = grid((-0.5, 0.0), 3.5);
    assert!(
        Batch::new(200)
            .counts(&Phoenix(C::ZERO.into()), points.iter().copied())
            .eq(points.iter().map(plain))
    );
}
