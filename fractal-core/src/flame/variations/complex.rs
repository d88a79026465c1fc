//! Functions of x + iy, and their near relatives.

use super::*;

variations! {
    |x, y, p, q, r, w, m|
    18 exponential => cis(PI * y) * exp(x - 1.0);
    20 cosine => cosine(PI * x, y);
    39 curl(c1 = 1.0, c2 = 0.0) => complex_div(p, xy(1.0 + c1 * x + c2 * (x * x - y * y), c1 * y + 2.0 * c2 * x * y));
    55 bipolar(shift = 0.0) => {
        let turn = atan2(2.0 * y, q - 1.0) / PI - shift;
        xy(ln((q + 1.0 + 2.0 * x) / (q + 1.0 - 2.0 * x)) / TAU, turn - 2.0 * floor(turn / 2.0 + 0.5))
    };
    61 edisc => {
        let (across, along) = elliptic(x, q);
        let u = along - FRAC_PI_2;
        let side = select(y > 0.0, -1.0, 1.0);
        xy(cosh(u) * cos(across), sinh(u) * sin(across) * side) / 11.570_346_32
    };
    62 elliptic => xy(elliptic(x, q).1, elliptic(x, q).0 * select(y > 0.0, 1.0, -1.0)) / FRAC_PI_2;
    63 escher(beta = 0.0) => {
        let c = 0.5 + 0.5 * cos(beta);
        let d = 0.5 * sin(beta);
        let log = 0.5 * ln(q);
        cis(c * phi(p) + d * log) * exp(c * log - d * phi(p))
    };
    64 foci => xy(sinh(x), sin(y)) * (1.0 / (cosh(x) - cos(y)));
    82 exp => cis(y) * exp(x);
    83 log => xy(0.5 * ln(q), phi(p));
    84 sin => sine(x, y);
    85 cos => cosine(x, y);
    86 tan => xy(sin(2.0 * x), sinh(2.0 * y)) * (1.0 / (cosh(2.0 * y) + cos(2.0 * x)));
    87 sec => complex_div(xy(1.0, 0.0), cosine(x, y));
    88 csc => complex_div(xy(1.0, 0.0), sine(x, y));
    89 cot => xy(sin(2.0 * x), -sinh(2.0 * y)) * (1.0 / (cosh(2.0 * y) - cos(2.0 * x)));
    90 sinh => swap(sine(y, x));
    91 cosh => cosine(-y, x);
    92 tanh => xy(sinh(2.0 * x), sin(2.0 * y)) * (1.0 / (cosh(2.0 * x) + cos(2.0 * y)));
    93 sech => complex_div(xy(1.0, 0.0), cosine(-y, x));
    94 csch => complex_div(xy(1.0, 0.0), swap(sine(y, x)));
    95 coth => xy(sinh(2.0 * x), sin(2.0 * y)) * (1.0 / (cosh(2.0 * x) - cos(2.0 * y)));
    97 flux(spread = 0.0) => {
        let (a, b) = (xy(x + w, y), xy(x - w, y));
        cis((atan2(y, b.x) - atan2(y, a.x)) / 2.0) * ((2.0 + spread) * sqrt(sqrt(a.dot(a) / b.dot(b))))
    };
    98 mobius(re_a = 0.0, im_a = 0.0, re_b = 0.0, im_b = 0.0, re_c = 0.0, im_c = 0.0, re_d = 0.0, im_d = 0.0) => complex_div(
        xy(re_a * x - im_a * y + re_b, re_a * y + im_a * x + im_b),
        xy(re_c * x - im_c * y + re_d, re_c * y + im_c * x + im_d),
    );
}

#[inline(always)]
fn sine(x: f64, y: f64) -> Point {
    xy(sin(x) * cosh(y), cos(x) * sinh(y))
}

#[inline(always)]
fn cosine(x: f64, y: f64) -> Point {
    xy(cos(x) * cosh(y), -sin(x) * sinh(y))
}

/// Returns flam3's two elliptic coordinates about the foci ±1: across the ellipses, and along them.
#[inline(always)]
fn elliptic(x: f64, q: f64) -> (f64, f64) {
    let axis = 0.5 * (clamped_sqrt(q + 1.0 + 2.0 * x) + clamped_sqrt(q + 1.0 - 2.0 * x));
    (ln(axis + clamped_sqrt(axis - 1.0)), atan2(x, clamped_sqrt(axis * axis - x * x)))
}

#[inline(always)]
fn clamped_sqrt(square: f64) -> f64 {
    sqrt(select(square < 0.0, 0.0, square))
}
