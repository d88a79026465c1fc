//! Fractint's built-in fractal types, as formula text. Their defaults are fixed by Fractint.

/// A value of `type=`, with its formula and defaults.
#[derive(Debug)]
pub(super) struct Type {
    name: &'static str,
    pub(super) start: Start,
    /// The statements that run once, after z and c are set.
    pub(super) prelude: &'static str,
    /// The statements of each iteration.
    pub(super) step: &'static str,
    pub(super) test: BailoutTest,
    /// The default square of the escape radius.
    pub(super) bailout: f64,
    /// The default of `params`.
    pub(super) parameters: &'static [f64],
    /// The default of `corners`: left, right, bottom and top.
    pub(super) corners: [f64; 4],
}

/// The initial values of c and z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// c is the point, and z is that plus p1.
    Mandelbrot,
    /// A start like `Mandelbrot`, except that `bof60` and `bof61` see the orbit from one step
    /// earlier.
    Critical,
    /// c is p1, and z is the point.
    Julia,
    /// A start like `Julia`, with steps that are numbered from 0.
    EarlyJulia,
}

/// The source of a type's bailout test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum BailoutTest {
    /// The test that `bailoutest=` chooses from [`BAILOUT_TESTS`], which runs after the step.
    Chosen,
    /// A test that suits `fn1`, which runs before the step.
    OfFunction,
    /// A test that is part of the step's own text.
    Own,
}

/// The values of `bailoutest=`, each with the condition that holds until an orbit escapes.
pub(super) const BAILOUT_TESTS: [(&str, &str); 7] = [
    ("mod", "|z| < Bailout"),
    ("real", "|real(z)| < Bailout"),
    ("imag", "|imag(z)| < Bailout"),
    ("or", "|real(z)| < Bailout && |imag(z)| < Bailout"),
    ("and", "|real(z)| < Bailout || (|imag(z)| < Bailout)"),
    ("manh", "|abs(real(z)) + abs(imag(z))| < Bailout"),
    ("manr", "|real(z) + imag(z)| < Bailout"),
];

const USUAL: [f64; 4] = [-2.0, 2.0, -1.5, 1.5];
const SHIFTED: [f64; 4] = [-2.5, 1.5, -1.5, 1.5];
const WIDE: [f64; 4] = [-4.0, 4.0, -3.0, 3.0];

const QUADRATIC: &str = "z = z*z + c";
const SWITCHED_SUM: &str = "if (|z| < p2), z = fn1(z) + c, else, z = fn2(z) + c, endif";
const SWITCHED_PRODUCT: &str = "if (|z| < p2), z = fn1(z)*c, else, z = fn2(z)*c, endif";
const POWER: &str = "z = z^p2 + c";
const SCALED: &str = "z = c*fn1(z)";
const PLUS_SQUARE: &str = "z = fn1(z) + z*z + c";
const BARNSLEY: &str = "if (z >= 0), z = z*c - c, else, z = z*c + c, endif";
const TIMS_ERROR: &str = "f = fn1(z), u = real(f*t), z = u + flip(u*imag(t) - imag(f)*real(t)) + c";
const NEWTON: &str = "lower = z^(p1 - 1), power = lower*z
    if (|power - p2| < .001), z = power
    0
    else, z = ((p1 - 1)*power + p2)/(p1*lower)
    1, endif";

pub(super) const DEFAULT: &Type = &TYPES[0];
pub(super) const FORMULA: &Type = &TYPES[1];
const LYAPUNOV: &Type = &TYPES[2];

const TYPES: &[Type] = {
    use Start::{Critical, EarlyJulia, Julia, Mandelbrot};
    &[
        Type::new("mandel", Critical, QUADRATIC, &[]).within(SHIFTED),
        Type { bailout: 0.0, test: BailoutTest::Own, ..Type::new("formula", Julia, "", &[]) },
        Type::new("lyapunov", Julia, "", &[]).within([-8.0, 8.0, -6.0, 6.0]),
        Type::new("julia", EarlyJulia, QUADRATIC, &[0.3, 0.6]),
        Type::wide("mandel(fn||fn)", Mandelbrot, SWITCHED_SUM, &[0.0, 0.0, 0.5]),
        Type::wide("julia(fn||fn)", Julia, SWITCHED_SUM, &[0.0, 0.0, 8.0]),
        Type::wide("manlam(fn||fn)", Mandelbrot, SWITCHED_PRODUCT, &[0.0, 0.0, 10.0]),
        Type::wide("lambda(fn||fn)", Julia, SWITCHED_PRODUCT, &[1.0, 0.1, 1.0]),
        Type::wide("fn(z)+fn(pix)", Mandelbrot, "z = fn1(z) + p2*fn2(c)", &[0.0, 0.0, 1.0])
            .within([-3.6, 3.6, -2.7, 2.7]),
        Type::new("manzpower", Mandelbrot, POWER, &[0.0, 0.0, 2.0]),
        Type::new("julzpower", Julia, POWER, &[0.3, 0.6, 2.0]),
        Type { test: BailoutTest::OfFunction, ..Type::wide("mandelfn", Mandelbrot, SCALED, &[]) }
            .within([-8.0, 8.0, -6.0, 6.0]),
        Type {
            test: BailoutTest::OfFunction,
            ..Type::wide("lambdafn", Julia, SCALED, &[1.0, 0.4])
        },
        Type::wide("fn*z+z", Julia, "z = p1*(fn1(z)*z) + p2*z", &[1.0, 0.0, 1.0]),
        Type::wide("fn+fn", Julia, "z = p1*fn1(z) + p2*fn2(z)", &[1.0, 0.0, 1.0]),
        Type::wide("fn*fn", Julia, "z = fn1(z)*fn2(z)", &[]),
        Type::wide("sqr(1/fn)", Julia, "z = sqr(1/fn1(z))", &[]),
        Type::new("fn(z*z)", Julia, "z = fn1(z*z)", &[]).within(WIDE),
        Type::new("manfn+zsqrd", Critical, PLUS_SQUARE, &[]).within(SHIFTED),
        Type::new("julfn+zsqrd", Julia, PLUS_SQUARE, &[-0.5, 0.5]),
        Type { prelude: "t = z^(z - 1)", ..Type::new("tim's_error", Critical, TIMS_ERROR, &[]) }
            .within([-2.9, 4.3, -2.7, 2.7]),
        Type::new("barnsleym1", Mandelbrot, BARNSLEY, &[]),
        Type::new("barnsleyj1", Julia, BARNSLEY, &[0.6, 1.1]),
        Type::new(
            "barnsleyj2",
            Julia,
            "if (imag(z*c) >= 0), z = z*c - c, else, z = z*c + c, endif",
            &[0.6, 1.1],
        ),
        Type::new("lambda", Julia, "z = c*(z - z*z)", &[0.85, 0.6]).within([-1.5, 2.5, -1.5, 1.5]),
        Type {
            test: BailoutTest::Own,
            ..Type::new("complexnewton", Julia, NEWTON, &[3.0, 0.0, 1.0])
        },
    ]
};

pub(super) fn named(name: &str) -> Option<&'static Type> {
    TYPES.iter().find(|kind| kind.name == name)
}

impl Type {
    const fn new(
        name: &'static str,
        start: Start,
        step: &'static str,
        parameters: &'static [f64],
    ) -> Self {
        let test = BailoutTest::Chosen;
        let corners = USUAL;
        Self { name, start, prelude: "", step, test, bailout: 4.0, parameters, corners }
    }

    /// Returns a type with the larger bailout and view that most types with `fn1` have.
    const fn wide(
        name: &'static str,
        start: Start,
        step: &'static str,
        parameters: &'static [f64],
    ) -> Self {
        Self { bailout: 64.0, corners: WIDE, ..Self::new(name, start, step, parameters) }
    }

    const fn within(self, corners: [f64; 4]) -> Self {
        Self { corners, ..self }
    }

    pub(super) fn is_formula(&self) -> bool {
        self.name == FORMULA.name
    }

    pub(super) fn has_own_test(&self) -> bool {
        self.test != BailoutTest::Chosen
    }

    pub(super) fn is_lyapunov(&self) -> bool {
        self.name == LYAPUNOV.name
    }
}
