//! Formulas from text.

use fractal_core::escape::{
    self, Batch, BurningShip, Formula, Julia, Mandelbrot, Multibrot, Script, Trap,
};
use fractal_core::{Circle, Complex, Point, Seeded, Simd, internal};
use rand::Rng;

use crate::escape::grid;
use crate::support::{close, refused};

type C = Complex<f64>;

fn script(text: &str) -> Script {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn counts(formula: &impl Formula, limit: u32) -> Vec<Option<u32>> {
    Batch::new(limit).counts(formula, grid((-0.3, 0.0), 4.0)).collect()
}

#[test]
fn a_dollar_sign_only_encloses_a_statement() {
    let plain: Script = "z^2 + c".parse().unwrap();
    for text in ["$z^2 + c$", "$$ z^2 + c $$", "$$\nz^2 + c\n$$"] {
        assert_eq!(text.parse(), Ok(plain.clone()), "{text}");
    }
    for text in ["z^2 $ c", "z^2 $ c $ c", "z^2 + $"] {
        let message = text.parse::<Script>().unwrap_err().to_string();
        assert!(message.starts_with("line 1") && message.contains('$'), "{message}");
    }
}

#[test]
fn the_notation_is_that_of_ordinary_mathematics() {
    let (z, c, i) = (C::new(0.3, -0.7), C::new(-1.2, 0.4), C::I);
    for (text, expected) in [
        ("-z^2", -(z * z)),
        ("2^3^2", 512.0.into()),
        ("z^-2 / c", 1.0 / (z * z) / c),
        ("2z + i", 2.0 * z + i),
        ("1/2z", z / 2.0),
        ("2izc - 1e-1 + 2e", 2.0 * i * z * c - 0.1 + 2.0 * 1_f64.exp()),
        ("z(1 - z)c", z * (1.0 - z) * c),
        ("|z| + 2|c - |z||", (z.norm() + 2.0 * (c - z.norm()).norm()).into()),
        ("z³ − 2·z⁻¹ + π", z * z * z - 2.0 / z + std::f64::consts::PI),
        ("z → z**2 # a comment", z * z),
        ("z sin z + c", z * z.sin() + c),
        ("sin 2z cos z", (2.0 * z).sin() * z.cos()),
        ("sin(z)^2 + sin z^2", z.sin() * z.sin() + (z * z).sin()),
        ("z^c + e^z + z^2.5", z.powc(c) + z.exp() + z.powf(2.5)),
        ("sqrt(-4) + √c + ln c", 2.0 * i + c.sqrt() + c.ln()),
        ("tan z + cot c + tanh z + coth c", z.tan() + 1.0 / c.tan() + z.tanh() + 1.0 / c.tanh()),
        ("sinh z + 2 cosh c", z.sinh() + 2.0 * c.cosh()),
        ("asin z + 2 acos c + 3 atan c", z.asin() + 2.0 * c.acos() + 3.0 * c.atan()),
        ("asinh z + 2 acosh c + 3 atanh c", z.asinh() + 2.0 * c.acosh() + 3.0 * c.atanh()),
        ("re z + i im c + arg c + conj z", C::new(z.re + c.arg(), c.im) + z.conj()),
        ("floor c + 10 ceil c + 100 trunc z + 1000 round z", C::new(-12.0, -990.0)),
        ("sin(1e22 + 0z)", (-0.852_200_849_767_188_8).into()),
        ("a z + b\r\na = 2\r\nb = a c", 2.0 * z + 2.0 * c),
    ] {
        let found = script(text).step(z, c);
        assert!(
            (found - expected).norm() < 1e-14 * expected.norm().max(1.0),
            "{text} is {found}, not {expected}"
        );
    }
}

#[test]
fn scripts_have_the_counts_of_the_built_in_families() {
    for limit in [0, 1, 2, 3, 25, 400] {
        assert_eq!(counts(&script("z^2 + c"), limit), counts(&Mandelbrot, limit));
    }
    assert_eq!(counts(&script("z^5 + c"), 200), counts(&Multibrot::new(5).unwrap(), 200));
    assert_eq!(counts(&script("fold(z)^2 + c"), 200), counts(&BurningShip, 200));
    for (text, c) in [("-0.8 + 0.156i", C::new(-0.8, 0.156)), ("-2.5", C::new(-2.5, 0.0))] {
        let expected = counts(&Julia::new(c), 200);
        assert_eq!(counts(&script(&format!("z^2 + c; c = {text}")), 200), expected);
        assert_eq!(counts(&script("z^2 + c").with_julia(c).unwrap(), 200), expected);
    }
}

#[test]
fn parameters_starts_and_tests_can_be_written_or_set() {
    let plain = |c: C| {
        let orbit = escape::orbit(c / 2.0, |z| 0.5 * (z * z) + c);
        (0..100).zip(orbit).find(|(_, z)| z.re.abs() > 3.0 || z.im > 1.0).map(|(n, _)| n)
    };
    let expected: Vec<_> = grid((-0.3, 0.0), 4.0).into_iter().map(plain).collect();
    let written = script("k z^2 + c; k = 1/2; start = c/2; escape = |re z| > 3 or im z > 1");
    assert_eq!(counts(&written, 100), expected);
    let set =
        script("k z^2 + c; k = 7").with_parameter("k", 0.5).unwrap().with_start("c/2").unwrap();
    assert_eq!(counts(&set.with_escape("|re z| > 3 or im z > 1").unwrap(), 100), expected);
    assert_eq!(script("z^2 + c; escape = 10").bailout(), 100.0);
    assert_eq!(script("z^2 + c; escape = 10 < |z|").bailout(), 100.0);
}

#[test]
fn every_measurement_works_with_a_script() {
    let (text, points) = (script("z^2 + c"), grid((-0.3, 0.0), 4.0));
    let each = || points.iter().copied();
    let mut batch = Batch::new(200);
    let smooth: Vec<_> = batch.smooth_counts(&Mandelbrot, each()).collect();
    assert!(batch.smooth_counts(&text, each()).eq(smooth));
    let center = Point::new(0.1, 0.3);
    for trap in [Trap::Point(center), Trap::Cross(center), Trap::Circle(Circle::new(center, 0.4))] {
        let nearest: Vec<_> = batch.nearest(&Mandelbrot, each(), trap).collect();
        assert!(batch.nearest(&text, each(), trap).eq(nearest));
    }
    for (found, c) in internal::distance_estimates(&mut batch, &text, each()).zip(each()) {
        if let (Some(found), Some(expected)) = (found, escape::distance(c, 200)) {
            close(found / expected, 1.0, 1e-4);
        }
    }
    assert!(text.orbit(C::new(0.3, 0.6), 99).eq(Mandelbrot.orbit(C::new(0.3, 0.6), 99)));
}

#[test]
fn distances_are_those_of_the_slope_for_any_function() {
    // After one step, |z| is past the radius, so D = |z| ln|z|² / |∇|z||.
    for text in
        ["fold(c) + conj(c)^2", "sin c + sqrt c / cosh c", "log c + exp c tan c", "asinh c + |c|"]
    {
        let formula = script(&format!("1e9 ({text})"));
        let c = C::new(0.7, -0.4);
        let size = |offset: C| formula.step(C::ZERO, c + offset).norm();
        let slope = |offset: C| (size(offset) - size(-offset)) / 2e-6;
        let gradient = slope(C::new(1e-6, 0.0)).hypot(slope(C::new(0.0, 1e-6)));
        let expected = 2.0 * size(C::ZERO) * size(C::ZERO).ln() / gradient;
        close(
            internal::distance_estimates(&mut Batch::new(9), &formula, [c])
                .next()
                .unwrap()
                .unwrap()
                / expected,
            1.0,
            1e-7,
        );
    }
}

/// A random formula as text, and as a plain function of z and c.
fn random(rng: &mut Seeded, depth: u32) -> (String, Box<dyn Fn(C, C) -> C>) {
    let choice = rng.next_u32() % if depth == 0 { 4 } else { 12 };
    if choice < 4 {
        let number = f64::from(rng.next_u32() % 20 + 1) / 10.0;
        return match choice {
            0 => ("c".into(), Box::new(|_, c| c)),
            1 => (format!("({number} + i)"), Box::new(move |_, _| C::new(number, 1.0))),
            _ => ("z".into(), Box::new(|z, _| z)),
        };
    }
    let ((a, first), (b, second)) = (random(rng, depth - 1), random(rng, depth - 1));
    let (text, apply): (String, fn(C, C) -> C) = match choice {
        4 => (format!("({a} + {b})"), |a, b| a + b),
        5 => (format!("({a} - {b})"), |a, b| a - b),
        6 | 7 => (format!("({a} {b})"), |a, b| a * b),
        8 => (format!("({a}/({b} + 3 + i))"), |a, b| a / (b + 3.0 + C::I)),
        9 => (format!("({a}^3)"), |a, _| a * a * a),
        10 => (format!("conj({a})"), |a, _| a.conj()),
        _ => (format!("fold({a})"), |a, _| C::new(a.re.abs(), a.im.abs())),
    };
    (text, Box::new(move |z, c| apply(first(z, c), second(z, c))))
}

#[test]
fn random_arithmetic_has_the_counts_of_a_plain_evaluator_at_every_level() {
    let mut rng = Seeded::new(1);
    let points: Vec<C> = grid((0.01, 0.02), 3.0).into_iter().step_by(19).collect();
    for _ in 0..150 {
        let (text, plain) = random(&mut rng, 4);
        let formula = script(&format!("{text} + c"));
        let expected: Vec<_> =
            points.iter().map(|&c| escape::time(C::ZERO, 80, |z| plain(z, c) + c)).collect();
        for simd in Simd::available() {
            let mut batch = Batch::new(80).with_simd(simd);
            assert!(
                batch.counts(&formula, points.iter().copied()).eq(expected.iter().copied()),
                "{text}"
            );
        }
    }
}

#[test]
fn random_functions_give_the_same_bits_in_lanes_as_one_by_one() {
    const FUNCTIONS: [&str; 12] = [
        "sin", "cos", "tan", "sinh", "coth", "exp", "log", "sqrt", "asin", "acosh", "atan", "round",
    ];
    let mut rng = Seeded::new(2);
    let points: Vec<C> = grid((0.01, 0.02), 3.0).into_iter().step_by(41).collect();
    for pair in 0..48 {
        let [a, b] = [(); 2].map(|()| random(&mut rng, 2).0);
        let (outer, inner) = (FUNCTIONS[pair % 12], FUNCTIONS[rng.next_u32() as usize % 12]);
        let formula = script(&format!("{outer}({a} + {inner}({b} + c)) + c; escape = 1e9"));
        let last =
            |&c: &C| formula.orbit(c, 12).last().map(|z| z.norm_sqr()).filter(|&norm| norm > 1e18);
        let expected: Vec<_> = points.iter().map(last).collect();
        let trap = Trap::Cross(Point::ORIGIN);
        let nearest: Vec<_> = points
            .iter()
            .map(|&c| trap.nearest(formula.orbit(c, 12).filter(|z| !z.is_nan())))
            .collect();
        for simd in Simd::available() {
            let mut batch = Batch::new(12).with_simd(simd);
            assert!(
                batch
                    .escapes(&formula, points.iter().copied())
                    .map(|found| Some(found?.norm))
                    .eq(expected.iter().copied())
            );
            let found = batch.nearest(&formula, points.iter().copied(), trap);
            let is_sound = |c: &C| formula.orbit(*c, 12).all(|z| !z.is_nan());
            assert!(
                found
                    .zip(&nearest)
                    .zip(&points)
                    .all(|((found, &plain), c)| found == plain || !is_sound(c))
            );
        }
    }
}

#[test]
fn a_bad_formula_s_error_gives_line_column_and_cause() {
    for (text, error) in [
        ("", "there is no step"),
        (
            "z^2 +",
            "line 1, column 6: expected a number, a name or `(`, but found the end of the line",
        ),
        ("k = 1\nz^2 + q", "line 2, column 7: `q` is no function, and is not defined"),
        ("(z + c", "column 7: expected `)`"),
        ("|z + c", "expected `|`"),
        ("z 2", "column 3: expected an operator, but found `2`"),
        ("z + c)", "column 6: expected an operator"),
        ("z² @ c", "column 4: `@` has no meaning"),
        ("z + 0,5", "write decimals with a point"),
        ("z + 1e999", "not a finite number"),
        ("z + 1.2.3", "not a finite number"),
        ("z; z + c", "column 4: this is a second step"),
        ("z; start = z", "z has no value yet"),
        ("z; k = 1; k = 2", "`k` already has a meaning"),
        ("z; sin = 2", "`sin` already has a meaning"),
    ] {
        refused(text.parse::<Script>(), error);
    }
    refused(format!("{}z", "(".repeat(5000)).parse::<Script>(), "nesting is past the limit of 200");
    refused(
        format!("{}z", "sin ".repeat(5000)).parse::<Script>(),
        "nesting is past the limit of 200",
    );
    refused("z+".repeat(40_000).parse::<Script>(), "limit of 65536");
    refused(
        format!("z{}", "²".repeat(2) + &"*z".repeat(20_000)).parse::<Script>(),
        "limit of 50000",
    );
    refused(script("z + c").with_parameter("k", 1.0), "the parameter is k");
    refused(script("z + c").with_julia(C::new(f64::NAN, 0.0)), "finite");
    refused(script("z + c").with_start("1; 2"), "expected an operator");
}
