//! The description of a fractal type, of which `catalog.rs` has the table.

/// A value of `type=`, with its formula and defaults.
#[derive(Debug)]
pub(super) struct Type {
    pub(super) name: &'static str,
    pub(super) start: Start,
    /// The first z of a Mandelbrot set, before p1 is added.
    pub(super) origin: &'static str,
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
    /// The points whose orbits are followed to find a Julia set's finite attractors.
    pub(super) seeds: &'static [&'static str],
    /// Whether the type is a Mandelbrot set that Fractint pairs with a Julia type.
    pub(super) is_paired: bool,
}

/// The initial values of c and z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// c is the point, and z is the origin plus p1.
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

impl Type {
    pub(super) const fn new(
        name: &'static str,
        start: Start,
        step: &'static str,
        parameters: &'static [f64],
    ) -> Self {
        let is_julia = matches!(start, Start::Julia | Start::EarlyJulia);
        Self {
            name,
            start,
            origin: "pixel",
            prelude: "",
            step,
            test: BailoutTest::Chosen,
            bailout: 4.0,
            parameters,
            corners: [-2.0, 2.0, -1.5, 1.5],
            seeds: if is_julia { &["0"] } else { &[] },
            is_paired: !is_julia,
        }
    }

    /// Returns a type with the larger bailout and view that most types with `fn1` have.
    pub(super) const fn wide(
        name: &'static str,
        start: Start,
        step: &'static str,
        parameters: &'static [f64],
    ) -> Self {
        Self::new(name, start, step, parameters).bailout(64.0).within([-4.0, 4.0, -3.0, 3.0])
    }

    pub(super) const fn within(self, corners: [f64; 4]) -> Self {
        Self { corners, ..self }
    }

    pub(super) const fn origin(self, origin: &'static str) -> Self {
        Self { origin, ..self }
    }

    pub(super) const fn prelude(self, prelude: &'static str) -> Self {
        Self { prelude, ..self }
    }

    pub(super) const fn bailout(self, bailout: f64) -> Self {
        Self { bailout, ..self }
    }

    pub(super) const fn seeds(self, seeds: &'static [&'static str]) -> Self {
        Self { seeds, ..self }
    }

    /// Makes the step's last statement the test. Such a type has no seeds, unless they are set later.
    pub(super) const fn own_test(self) -> Self {
        Self { test: BailoutTest::Own, seeds: &[], ..self }
    }

    pub(super) const fn unpaired(self) -> Self {
        Self { is_paired: false, ..self }
    }

    /// Returns whether Fractint's test leaves |z|² behind, where old releases' `bof60` finds it.
    pub(super) fn keeps_modulus(&self) -> bool {
        let prefixes = ["popcorn", "quat", "hypercomplex", "escher"];
        self.test == BailoutTest::Chosen || prefixes.iter().any(|name| self.name.starts_with(name))
    }

    pub(super) fn is_formula(&self) -> bool {
        self.name == "formula"
    }

    pub(super) fn is_lyapunov(&self) -> bool {
        self.name == "lyapunov"
    }

    pub(super) fn is_magnet(&self) -> bool {
        self.name.starts_with("magnet")
    }

    pub(super) fn is_ifs(&self) -> bool {
        self.name.starts_with("ifs")
    }

    pub(super) fn is_lsystem(&self) -> bool {
        self.name == "lsystem"
    }
}
