//! The table of Fractint's built-in types, as formula text. All the numbers are fixed by Fractint.
//!
//! A step has z, c and the parameters `p1` to `p3`. A condition on parameters costs nothing, since
//! the compiler folds constants. The names with a capital are shared with the rest of the picture:
//!
//! | name | meaning |
//! |---|---|
//! | `Bailout` | the square of the escape radius |
//! | `Within` | the test that `bailoutest=` chooses, of z as it then is |
//! | `Release` | the number in `reset=` |
//! | `Spacing` | the distance between neighbouring pixels |
//! | `Count` | n + i, if the orbit is to be coloured as though it had escaped at step n |

use super::types::Start::{Critical, EarlyJulia, Julia, Mandelbrot};
use super::types::{BailoutTest, Type};

pub(super) const DEFAULT: &Type = &TYPES[0];
pub(super) const FORMULA: &Type = &TYPES[1];

pub(super) fn named(name: &str) -> Option<&'static Type> {
    TYPES.iter().find(|kind| kind.name == name)
}

const SHIFTED: [f64; 4] = [-2.5, 1.5, -1.5, 1.5];
const WIDE: [f64; 4] = [-4.0, 4.0, -3.0, 3.0];
const WIDEST: [f64; 4] = [-8.0, 8.0, -6.0, 6.0];

const QUADRATIC: &str = "z = z*z + c";
/// The test also runs half way through the step.
const QUARTIC: &str = "z = z*z, if (Within), z = z*z + c, endif";
const POWER: &str = "z = z^p2 + c";
const SELF_POWER: &str = "z = z^trunc(real(p2)) + z^z + c";
const LOGISTIC: &str = "z = c*(z - z*z)";
const SCALED_SQUARE: &str = "z = k*(z*z) + c";
const MANOWAR: &str = "next = z*z + before + c, before = z, z = next";

const SWITCHED_SUM: &str = "if (|z| < p2), z = fn1(z) + c, else, z = fn2(z) + c, endif";
const SWITCHED_PRODUCT: &str = "if (|z| < p2), z = fn1(z)*c, else, z = fn2(z)*c, endif";
const SCALED: &str = "z = c*fn1(z)";
const PLUS_SQUARE: &str = "z = fn1(z) + z*z + c";
const PLUS_EXP: &str = "z = fn1(z) + (exp(z) + c)";
const TIMS_ERROR: &str = "f = fn1(z), u = real(f*t), z = u + flip(u*imag(t) - imag(f)*real(t)) + c";

const BARNSLEY_1: &str = "if (z >= 0), z = z*c - c, else, z = z*c + c, endif";
const BARNSLEY_2: &str = "if (imag(z*c) >= 0), z = z*c - c, else, z = z*c + c, endif";
const BARNSLEY_3: &str = "if (z > 0), z = z*z - 1, else, z = z*z - 1 + c*real(z), endif";
const SIERPINSKI: &str =
    "if (imag(z) > .5), z = z + z - (0,1), elseif (z > .5), z = z + z - 1, else, z = z + z, endif";

const PHOENIX: &str = "if (degree >= 2), next = z^(degree - 1)*(z + p)
    elseif (degree <= -3), next = z^(-2 - degree)*(z*z + p)
    else, next = z*z + p, endif
    next = next + q*before, before = z, z = next";
const REAL_PHOENIX: &str = "p = real(c), q = imag(c), degree = trunc(real(p2))";
const COMPLEX_PHOENIX: &str = "p = c, q = p2, degree = trunc(real(p3))";

const MAGNET_1: &str = "z = sqr((z*z + c - 1)/(z + z + c - 2))";
const MAGNET_2: &str = "k = (c - 1)*(c - 2)
    z = sqr((z*(z*z + 3*(c - 1)) + k)/(3*(z*z) + z*(3*(c - 2)) + k + 1))";

/// The iterate is w, since the colourings see its power.
const NEWTON: &str = "lower = w^(degree - 1), z = lower*w, odd = 1 - odd
    Stays = |z - 1| >= .3*pi/degree
    if (Stays), z = z*((degree - 1)/degree) + 1/degree, w = z/lower
    elseif (basins), root = round(imag(log(w))*(degree/(2*pi))), root = root + degree*(root < 0)
        if (imag(p1)), root = root - 8*floor(root*.125) + 8*odd, endif
        Count = root + (1,1)
    endif, Stays";
const UNIT_ROOTS: &str = "w = z, degree = trunc(real(p1)), if (degree < 2), degree = 3, endif";
const UNIT_BASINS: &str =
    "basins = 1, w = z, degree = trunc(real(p1)), if (degree < 2), degree = 3, endif";
const COMPLEX_NEWTON: &str = "lower = z^(p1 - 1), power = lower*z
    Stays = (|power - p2| < .001) == 0
    if (Stays), z = ((p1 - 1)*power + p2)/(p1*lower)
    else
        if (basins), if (abs(imag(z)) < .01), z = real(z), endif
            turns = round(imag(p1*log(z))/(2*pi)) + 2, Count = turns + 128*(turns < 0) + (0,1)
        endif
        z = power
    endif, Stays";
/// Halley's method for f = z^(n + 1) − z, with a factor on its step.
const HALLEY: &str = "n = trunc(real(p1)), if (n < 2), n = 2, endif
    lower = z^(n - 1), f = lower*z*z - z, slope = (n + 1)*(lower*z) - 1, before = |z|
    z = z - (imag(p1) + flip(imag(p2)))*(f/(slope - n*(n + 1)*lower*f/(slope + slope)))
    (abs(|z| - before) < p2) == 0";

/// The quaternion is z + w·j.
const QUATERNION: &str = "Stays = |z| + |w| <= Bailout
    if (Stays), next = z*z - |w| + c, w = 2*real(z)*w + p2, z = next, endif, Stays";
/// The bicomplex number z + w·j acts as the two complex numbers z ± i·w.
const HYPERCOMPLEX: &str = "plus = fn1(z + (0,1)*w), minus = fn1(z - (0,1)*w)
    z = (plus + minus)*.5 + c, w = (plus - minus)*(0,-.5) + p2
    |z| + |w| <= Bailout";

const POPCORN: &str = "x = real(z), y = imag(z)
    if (Release <= 1960)
        z = z - real(p1)*(sin(y + sin(3*y)/cos(3*y)) + flip(sin(x + sin(3*x)/cos(3*x))))
    else, z = z - p1*fn1(y + fn2(p2*y)) - flip(p1*fn3(x + fn4(p2*x))), endif
    |z| < Bailout";
const UNITY: &str = "Stays = |z| <= 2 && abs(|z| - 1) >= Spacing
    if (Stays), y = (2 - |z|)*real(z), z = (2 - |z|)*y + flip(y), endif, Stays";
/// Heun's method for x′ = x − xy and y′ = xy − y. Both parameters are clamped from 0 to 1.
const VOLTERRA_LOTKA: &str = "h = real(p1), h = (h > 1) + (h > 0 && h <= 1)*h
    p = imag(p1), p = (p > 1) + (p > 0 && p <= 1)*p
    slope = conj(z) + (-1,1)*(real(z)*imag(z)), ahead = z + p*slope
    z = z + h*.5*(slope + (conj(ahead) + (-1,1)*(real(ahead)*imag(ahead))))";
const CIRCLE: &str = "n = trunc(real(p1)*|z|), Count = n - 256*trunc(n/256) + (0,1), Stays = 0";

/// z is squared until 15·z is in the filled Julia set of c. Each step is one of that inner orbit,
/// w, so the script's limit is the square of one more than `maxiter`.
const ESCHER: &str = "w = w*w + c, inner = inner + 1, Stays = 0
    if (|w| <= Bailout), Stays = inner < most, Count = 3*outer - 255*floor((outer + .5)/85) + (1,1)
    elseif (Within), outer = outer + 1, Stays = outer < most, Count = outer + (0,1)
        if (Stays), z = z*z, w = 15*z, inner = 0, endif
    else, Count = outer + (0,1), endif, Stays";
const ESCHER_START: &str = "most = round(real(sqrt(maxit))) - 1, outer = 1, z = z*z, w = 15*z";

/// The attractors of w² − (1 + a·i)·w̄ lie along the sides of a triangle. On each side the map is
/// t² − t − ¾a², and the images `t1` to `t4` of its critical point bound an attractor's two halves.
const FROTH_START: &str = "w = z, z = 0, a = real(p2), twice = real(p1) == 2
    merged = abs(a) > 1.028713768218725
    if (Release <= 1821), a = 1.02871376822, merged = 0, twice = twice || real(p1) == 6, endif
    shades = 85 - 43*(twice && merged == 0)
    k = .75*a*a, t1 = -.25 - k, t2 = t1*t1 - t1 - k, t3 = t2*t2 - t2 - k, t4 = t3*t3 - t3 - k
    root3 = real(sqrt(3)), edge = Bailout + (Bailout < 7)*(7 - Bailout)";
/// Each side names the basins of its `low` and `high` halves. z becomes the palette index.
const FROTH: &str = "Stays = |w| < edge, n = n + 1, w = w*w - (1 + flip(a))*conj(w)
    if (twice), w = w*w - (1 + flip(a))*conj(w), endif
    x = real(w), y = imag(w), low = 0, high = 0, t = x
    if (abs(.5*a - y) < 1e-6 && t >= t1 && t <= t2), low = 1, high = 1 + twice, whole = 1
    elseif (abs(root3*x - a - y) < 1e-6 && abs(root3*.5*a - 2*x - .5*(t1 + t2)) <= .5*(t2 - t1))
        t = root3*.5*a - 2*x, low = 2 + 2*twice, high = 3 + 3*twice, whole = 2 + twice
    elseif (abs(root3*x + a + y) < 1e-6)
        t = -root3*.5*a - 2*x, low = 3 + 2*twice, high = 2 + twice, whole = 2
    endif
    if (low == 0 || t < t1 || t > t2), basin = 0
    elseif (merged), basin = whole
    elseif (t <= t3), basin = low
    else, basin = high*(t >= t4), endif
    if (imag(p1)), shade = floor((shades*n + .5)/(maxit - 1))
    else, shade = n + (n > shades)*(shades - n), endif
    if (Stays && basin), z = shades*(basin - 1) + shade + (shade == 0), endif
    Stays && basin == 0";

const TYPES: &[Type] = &[
    Type::new("mandel", Critical, QUADRATIC, &[]).within(SHIFTED),
    Type::new("formula", Julia, "", &[]).own_test().bailout(0.0),
    Type::new("lyapunov", Julia, "", &[]).within(WIDEST).seeds(&[]),
    Type::new("ifs", Julia, "", &[]).own_test().within([-8.0, 8.0, -1.0, 11.0]),
    Type::new("ifs3d", Julia, "", &[]).own_test(),
    Type::new("lsystem", Julia, "", &[2.0]).own_test(),
    // Powers.
    Type::new("julia", EarlyJulia, QUADRATIC, &[0.3, 0.6]),
    Type::new("test", Mandelbrot, "z = z*z + c, |z| < 4", &[]).origin("0").own_test(),
    Type::new("mandel4", Critical, QUARTIC, &[]),
    Type::new("julia4", Julia, QUARTIC, &[0.6, 0.55]),
    Type::new("manzpower", Mandelbrot, POWER, &[0.0, 0.0, 2.0]),
    Type::new("julzpower", Julia, POWER, &[0.3, 0.6, 2.0]).seeds(&["p1"]),
    Type::new("manzzpwr", Mandelbrot, SELF_POWER, &[0.0, 0.0, 2.0]).within(SHIFTED),
    Type::new("julzzpwr", Julia, SELF_POWER, &[-0.3, 0.3, 2.0]),
    Type::new("mandellambda", Critical, LOGISTIC, &[]).origin(".5").within([-3.0, 5.0, -3.0, 3.0]),
    Type::new("lambda", Julia, LOGISTIC, &[0.85, 0.6])
        .within([-1.5, 2.5, -1.5, 1.5])
        .seeds(&["0", ".5"]),
    Type::new("marksmandel", Mandelbrot, SCALED_SQUARE, &[0.0, 0.0, 1.0])
        .prelude("k = 1, if (p2 >= 2), k = z^(trunc(real(p2)) - 1), endif"),
    Type::new("marksjulia", Julia, SCALED_SQUARE, &[0.1, 0.9, 1.0]).prelude(
        "n = real(p2), if (Release < 1825), n = n + 1 + (n == 0), endif
        k = 1, if (n >= 2), k = c^(trunc(n) - 1), endif",
    ),
    Type::new("cmplxmarksmand", Mandelbrot, SCALED_SQUARE, &[0.0, 0.0, 1.0])
        .prelude("k = c^(p2 - 1)"),
    Type::new("cmplxmarksjul", Julia, SCALED_SQUARE, &[0.3, 0.6, 1.0]).prelude("k = c^(p2 - 1)"),
    Type::new("tetrate", Mandelbrot, "z = c^z", &[]).unpaired(),
    Type::new("dividebrot5", Mandelbrot, "z = z*z/(z^(2 - a) + b) + c", &[2.0])
        .prelude("z = 0, a = trunc(real(p1)), b = imag(p1) + 1e-20")
        .bailout(16.0)
        .within(SHIFTED)
        .unpaired(),
    // Functions.
    Type::wide("mandel(fn||fn)", Mandelbrot, SWITCHED_SUM, &[0.0, 0.0, 0.5]),
    Type::wide("julia(fn||fn)", Julia, SWITCHED_SUM, &[0.0, 0.0, 8.0]),
    Type::wide("manlam(fn||fn)", Mandelbrot, SWITCHED_PRODUCT, &[0.0, 0.0, 10.0]),
    Type::wide("lambda(fn||fn)", Julia, SWITCHED_PRODUCT, &[1.0, 0.1, 1.0]),
    Type::wide("fn(z)+fn(pix)", Mandelbrot, "z = fn1(z) + p2*fn2(c)", &[0.0, 0.0, 1.0])
        .within([-3.6, 3.6, -2.7, 2.7])
        .unpaired(),
    Type { test: BailoutTest::OfFunction, ..Type::wide("mandelfn", Mandelbrot, SCALED, &[]) }
        .within(WIDEST),
    Type { test: BailoutTest::OfFunction, ..Type::wide("lambdafn", Julia, SCALED, &[1.0, 0.4]) },
    Type::wide("fn*z+z", Julia, "z = p1*(fn1(z)*z) + p2*z", &[1.0, 0.0, 1.0]),
    Type::wide("fn+fn", Julia, "z = p1*fn1(z) + p2*fn2(z)", &[1.0, 0.0, 1.0]),
    Type::wide("fn*fn", Julia, "z = fn1(z)*fn2(z)", &[]),
    Type::wide("sqr(fn)", Julia, "z = sqr(fn1(z))", &[]),
    Type::wide("sqr(1/fn)", Julia, "z = sqr(1/fn1(z))", &[]),
    Type::new("fn(z*z)", Julia, "z = fn1(z*z)", &[]).within(WIDE),
    Type::new("manfn+zsqrd", Critical, PLUS_SQUARE, &[]).within(SHIFTED),
    Type::new("julfn+zsqrd", Julia, PLUS_SQUARE, &[-0.5, 0.5]),
    Type::new("manfn+exp", Mandelbrot, PLUS_EXP, &[]).within(WIDEST),
    Type::new("julfn+exp", Julia, PLUS_EXP, &[]).within(WIDE),
    Type::new("marksmandelpwr", Critical, "z = t*fn1(z) + c", &[])
        .prelude("t = z^(z - 1)")
        .within(SHIFTED)
        .unpaired(),
    Type::new("tim's_error", Critical, TIMS_ERROR, &[])
        .prelude("t = z^(z - 1)")
        .within([-2.9, 4.3, -2.7, 2.7])
        .unpaired(),
    // Piecewise maps.
    Type::new("barnsleym1", Mandelbrot, BARNSLEY_1, &[]),
    Type::new("barnsleyj1", Julia, BARNSLEY_1, &[0.6, 1.1]),
    Type::new("barnsleym2", Mandelbrot, BARNSLEY_2, &[]),
    Type::new("barnsleyj2", Julia, BARNSLEY_2, &[0.6, 1.1]),
    Type::new("barnsleym3", Mandelbrot, BARNSLEY_3, &[]),
    Type::new("barnsleyj3", Julia, BARNSLEY_3, &[0.1, 0.36]),
    Type::new("sierpinski", Julia, SIERPINSKI, &[])
        .bailout(127.0)
        .within([-4.0 / 3.0, 32.0 / 15.0, -0.9, 1.7])
        .seeds(&[]),
    // Orbits with a memory.
    Type::new("manowar", Critical, MANOWAR, &[]).prelude("before = c").within(SHIFTED),
    Type::new("manowarj", Julia, MANOWAR, &[]).prelude("before = z").within(SHIFTED),
    Type::new("spider", Critical, "z = z*z + c, c = c*.5 + z", &[]).within(SHIFTED).unpaired(),
    Type::new("mandphoenix", Mandelbrot, PHOENIX, &[]).prelude(REAL_PHOENIX).within(SHIFTED),
    Type::new("phoenix", Julia, PHOENIX, &[0.56667, -0.5]).prelude(REAL_PHOENIX).seeds(&[]),
    Type::new("mandphoenixclx", Mandelbrot, PHOENIX, &[0.0, 0.0, 0.5])
        .prelude(COMPLEX_PHOENIX)
        .within(SHIFTED),
    Type::new("phoenixcplx", Julia, PHOENIX, &[0.2, 0.0, 0.3]).prelude(COMPLEX_PHOENIX).seeds(&[]),
    // Orbits that converge.
    Type::new("magnet1m", Critical, MAGNET_1, &[]).origin("0").bailout(100.0).within(WIDE),
    Type::new("magnet1j", Julia, MAGNET_1, &[]).bailout(100.0).within(WIDEST),
    Type::new("magnet2m", Critical, MAGNET_2, &[])
        .origin("0")
        .bailout(100.0)
        .within([-1.5, 3.7, -1.95, 1.95]),
    Type::new("magnet2j", Julia, MAGNET_2, &[]).bailout(100.0).within(WIDEST),
    Type::new("newton", Julia, NEWTON, &[3.0]).prelude(UNIT_ROOTS).own_test(),
    Type::new("newtbasin", Julia, NEWTON, &[3.0]).prelude(UNIT_BASINS).own_test(),
    Type::new("complexnewton", Julia, COMPLEX_NEWTON, &[3.0, 0.0, 1.0]).own_test(),
    Type::new("complexbasin", Julia, COMPLEX_NEWTON, &[3.0, 0.0, 1.0])
        .prelude("basins = 1")
        .own_test(),
    Type::new("halley", Julia, HALLEY, &[6.0, 1.0, 0.0001]).own_test(),
    Type::new("unity", Julia, UNITY, &[]).own_test(),
    Type::new("frothybasin", Julia, FROTH, &[1.0, 0.0, 1.028_713_768_218_725])
        .prelude(FROTH_START)
        .own_test()
        .within([-2.8, 2.8, -2.355, 1.845]),
    // Slices of four dimensions.
    Type::new("quat", Mandelbrot, QUATERNION, &[]).prelude("z = 0").own_test().bailout(64.0),
    Type::new("quatjul", Julia, QUATERNION, &[-0.745, 0.0, 0.113, 0.05])
        .prelude("w = p3")
        .own_test()
        .bailout(64.0),
    Type::new("hypercomplex", Mandelbrot, HYPERCOMPLEX, &[])
        .prelude("z = 0")
        .own_test()
        .bailout(64.0),
    Type::new("hypercomplexj", Julia, HYPERCOMPLEX, &[-0.745, 0.0, 0.113, 0.05])
        .prelude("w = p3")
        .own_test()
        .bailout(64.0),
    // Other maps of the plane.
    Type::new("popcornjul", Julia, POPCORN, &[0.05, 0.0, 3.0])
        .own_test()
        .within([-3.0, 3.0, -2.25, 2.25])
        .seeds(&["0"]),
    Type::new("volterra-lotka", Julia, VOLTERRA_LOTKA, &[0.739, 0.739])
        .bailout(256.0)
        .within([0.0, 6.0, 0.0, 4.5])
        .seeds(&[]),
    Type::new("escher_julia", Julia, ESCHER, &[0.32, 0.043])
        .prelude(ESCHER_START)
        .own_test()
        .within([-1.6, 1.6, -1.2, 1.2]),
    Type::new("circle", Julia, CIRCLE, &[200_000.0]).own_test(),
];
