//! Formulas as people type and paste them: each is read rightly, or warns, or is refused.

use std::f64::consts::{E, PI};

use fractal_core::Complex;
use fractal_core::escape::{Formula, Script};

use crate::support::refused;

type Number = Complex<f64>;

const Z: Number = Complex::new(0.3, -0.7);
const C: Number = Complex::new(-1.2, 0.4);
const I: Number = Complex::I;

/// The warnings of a text, whose step from `Z` at `C` must be `expected`.
#[track_caller]
fn read(text: &str, expected: Number) -> Vec<String> {
    let script: Script = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    let found = script.step(Z, C);
    assert!((found - expected).norm() < 1e-13, "{text} is {found}, not {expected}");
    assert_eq!(script.to_string().parse().as_ref(), Ok(&script), "{text} prints as {script}");
    script.warnings()
}

#[track_caller]
fn read_quietly(text: &str, expected: Number) {
    assert_eq!(read(text, expected), [""; 0], "{text}");
}

#[test]
fn the_mandelbrot_set_is_read_from_any_source() {
    for text in [
        "z_{n+1} = z_n^{2} + c",
        r"{\displaystyle z_{n+1}=z_{n}^{2}+c,\quad z_{0}=0.}",
        r"$f_c(z) = \left( z \cdot z \right) + c$",
        r"\[ z \mapsto z \times z \, + \mathrm{c} \]",
        "z_n = z_{n-1}^2 + c",
        "z_{k + 1} = z_k z_k + c",
        "z_n+1 = z_n^2 + c",
        "zₙ₊₁ = zₙ² + c",
        "𝑧ₙ₊₁ = 𝑧ₙ² + 𝑐",
        "𝑓(𝑧) = 𝑧^𝟐 + 𝑐.",
        "ｚ＾２　＋　ｃ",
        "z²+C",
        "Z = Z^2 + C",
        "Z_{n+1} = Z_n^2 + C",
        "f(z, c) = z × z + c",
        "z <- z^2 + c",
        "z := z∗z + c",
        "z\u{2062}z +\u{200b} c",
        "pow(z,2) + c",
        "std::pow(z, 2.0) + c",
        "np.power(z, 2) + c",
        "z.^2 + c",
        "f[z_] := Power[z, 2] + c",
        "z = sqr(z) + #pixel # as in Ultra Fractal",
        "vec2(z.x*z.x - z.y*z.y, 2.0*z.x*z.y) + c",
        "complex(z.real**2 - z.imag**2, 2*z.real*z.imag) + c",
    ] {
        read_quietly(text, Z * Z + C);
    }
}

#[test]
fn functions_and_numbers_are_read_in_any_spelling() {
    let (sin, cos) = (Z.sin(), Z.cos());
    for (texts, expected) in [
        (&["1e−3", "1e–3", "1E—3", "1e‐3", "1e－3", "1×10⁻³"][..], 0.001.into()),
        (&["Sin[z]", "np.sin(z)", "cmath.sin(z)", r"\sin z", "sin\u{2061}(z)", "z.sin()"], sin),
        (&["cosec(z)", "csc z", "Csc[z]", r"\csc{z}", "cosec z"], 1.0 / sin),
        (&["sec(z)"], 1.0 / cos),
        (&["sech z + csch z"], 1.0 / Z.cosh() + 1.0 / Z.sinh()),
        (&["sinc(z)", "sinc z", r"\operatorname{sinc}(z)"], sin / Z),
        (&["sinc(0z)"], 1.0.into()),
        (&["cos^2(z)", "cos²z", "cos^2 z", r"\cos^{2} z", "cos**2(z)"], cos * cos),
        (&["cosec^2(z)", "sin^-2 z"], 1.0 / (sin * sin)),
        (&["sin^-1(z)", "sin⁻¹z", r"\sin^{-1} z", "ArcSin[z]", "np.arcsin(z)"], Z.asin()),
        (&["arsinh z", "sinh^(-1)(z)"], Z.asinh()),
        (&["log10(z)", r"\log_{10} z", "log₁₀z"], Z.log10()),
        (&["log2(z)"], Z.log2()),
        (&[r"\frac{1}{z}", "recip(z)", r"\dfrac {1} {z}"], 1.0 / Z),
        (&[r"\sin \pi\frac{z}{2}"], (PI * Z / 2.0).sin()),
        (&[r"\bar z^2", r"\overline{z}^2", "z̄²", r"{\bar {z}}_{n}^{2}"], Z.conj().powi(2)),
        (&["z^*", "z^{*}", "z.conjugate()", "Conjugate[z]"], Z.conj()),
        (&[r"\bar zc"], Z.conj() * C),
        (&["sin(z).real"], sin.re.into()),
        (&[r"\sqrt{z}", r"\sqrt z"], Z.sqrt()),
        (&[r"\sqrt2z"], 2_f64.sqrt() * Z),
        (&[r"\sqrt[3]{z}", "cbrt(z)"], Z.cbrt()),
        (&["2j", "2 I", "2ⅈ", "2.0J"], 2.0 * I),
        (&["E^(I Pi z)", r"e^{i\pi z}", "np.exp(1j*np.pi*z)"], (I * PI * Z).exp()),
        (&[r"\left|z\right|", r"\lvert z\rvert", "length(z)"], Z.norm().into()),
        (&["1/2z", "[z - z/2]"], Z / 2.0),
    ] {
        for text in texts {
            read_quietly(&format!("{text} + c"), expected + C);
        }
    }
}

#[test]
fn a_name_that_a_script_defines_is_its_own() {
    for name in "sec sinc pow j I E C Z Pi z_n z_k length frac bar np log10 𝑘 c₁ e".split(' ')
    {
        read_quietly(&format!("{name}(z) + 2{name} + c; {name} = 3"), 3.0 * Z + 6.0 + C);
    }
    read_quietly("k z + 𝑘 c; k = 2; 𝑘 = 3", 2.0 * Z + 3.0 * C);
    read_quietly(r"z_{n+1} = \lambda z_n + z_k c; \lambda = 2; z_k = 3", 2.0 * Z + 3.0 * C);
    read("sec(z); s = 2", 2.0 * E * C * Z);

    let pasted: Script = "𝑘𝑧 + 𝑐; 𝑘 = 2".parse().unwrap();
    assert_eq!(pasted.with_parameter("𝑘", 3.0).unwrap().step(Z, C), 3.0 * Z + C);
}

#[test]
fn a_likely_slip_keeps_its_meaning_and_earns_one_warning() {
    let square = Z * Z + C;
    for (text, expected, words) in [
        ("z^2 + c; bailout = 100", square, "`bailout` is never used: the escape radius is set"),
        ("z^2 + c; Escpae = 100", square, "`escape = …`"),
        ("z^2 + c; C = 0.3", square, "`c = …`"),
        ("z^2 + c; Z0 = 1", square, "`start = …`"),
        ("z^2 + c; max_iter = 99", square, "iteration limit"),
        ("z^2 + c; k = 1", square, "`k` is never used"),
        ("z² + C; C = 0.3", Z * Z + 0.3, "`C` is not `c`"),
        ("z² + 0.3", Z * Z + 0.3, "every point has the same orbit"),
        ("csin(z) + csin(z)", 2.0 * C * Z.sin(), "read as `c sin`"),
        ("cabs(z) + z", C * Z.norm() + Z, "write `abs` for C's function"),
        ("cexp(z)", C * Z.exp(), "read as `c exp`"),
        ("cz(1 - z)", C * Z * (1.0 - Z), "read as `c z`"),
        ("z + sinc", Z + C.sin(), "read as `sin c`"),
        ("c/2z", C / 2.0 * Z, "multiplies the quotient"),
        ("e^iz + c", I.exp() * Z + C, "a power ends after one name"),
        ("z^1/2 + c", Z / 2.0 + C, "z^(1/2)"),
        ("sin 2(z + c)", 2_f64.sin() * (Z + C), "ends before the bracket"),
        ("z + c + 1 e-3", Z + C + E - 3.0, "Euler's number"),
        ("√2z + c", (2.0 * Z).sqrt() + C, "√(2z)"),
        ("z* + c", Z * C, "conj(z)"),
        ("z + 2im + c", Z + 2.0 * C.im, "the imaginary unit is `i`"),
        ("abs(z)^2 + c", Z.norm_sqr() + C, "fold(z)"),
        ("z^2 + c < 2", 1.0.into(), "the step is a comparison"),
        ("z^2 + c; escape = |z| < 4", square, "write `>`"),
    ] {
        let warnings = read(text, expected);
        assert!(matches!(&warnings[..], [only] if only.contains(words)), "{text}: {warnings:?}");
    }
}

#[test]
fn warnings_follow_the_setters() {
    let script: Script = "z^2 + k; k = 0.3".parse().unwrap();
    assert_eq!(script.warnings().len(), 1);
    assert!(script.clone().with_julia(C).unwrap().warnings().is_empty());
    let doubtful = script.with_start("csin(1)").unwrap();
    assert!(doubtful.warnings()[0].contains("csin"));
    assert!(doubtful.with_start("c").unwrap().warnings().is_empty());
    assert_eq!("csin(z)".parse::<Script>().unwrap(), "c sin(z)".parse().unwrap());
}

#[test]
fn what_cannot_be_read_is_refused_with_its_place_and_cause() {
    for (text, error) in [
        ("z^2 \u{2064} c", "column 5: the character U+2064 has no meaning"),
        ("z^2 +\u{7} c", "U+0007"),
        ("z^2 + с", "(with U+0441) is no function"),
        (r"\left(𝑧\right)^2 + \zeta", "column 20: `zeta` is no function"),
        ("gamma(z) + c", "`gamma` is no function"),
        ("z_{n+1} = z_n^2 + c z_{n-2}", "is not the last z"),
        ("z_{n+1} = z_{n+1}^2 + c", "is not the last z"),
        ("z(n+1) = z(n)^2 + c", "before `=` there must be"),
        ("log^-1(z) + c", "its inverse or its reciprocal"),
        (r"\frac12 z + c", "expected `{`"),
        ("z^2 + (0.3, 0.5)", "a complex number as 1 + 2i"),
        ("z^2 + (0,5)", "write decimals with a point"),
        ("pow(z) + c", "expected `,`"),
        ("(z^2 + c]", "expected `)`"),
        ("z[1] + c", "has no elements"),
        ("z^j + c", "`j` is no function"),
        ("z^2 + c // a note", "a comment begins with `#`"),
        ("z + a; a = 2j; j = 1", "`j` is not defined yet"),
    ] {
        refused(text.parse::<Script>(), error);
    }
    for opening in [r"\bar ", "sin^", r"\sqrt[", "pow(", r"\frac{"] {
        refused(format!("{}z", opening.repeat(5000)).parse::<Script>(), "nesting is past");
    }
}

#[test]
fn any_run_of_signs_is_read_or_refused_without_a_panic() {
    let signs: Vec<&str> =
        r"z 2 . _ { } \ ( ] , = ; ^ ² ₙ # 𝑧 np. sin \bar \mathrm <- | é".split(' ').collect();
    let pairs: Vec<String> =
        signs.iter().flat_map(|a| signs.iter().map(move |b| format!("{a}{b}"))).collect();
    for text in pairs.iter().flat_map(|a| pairs.iter().map(move |b| format!("{a}{b}"))) {
        let statements = fractal_core::internal::script_outline(&text);
        assert_eq!(statements.is_ok(), text.parse::<Script>().is_ok(), "{text}");
        assert!(statements.iter().flatten().all(|found| text.get(found.span.clone()).is_some()));
    }
}
