//! Variations that work on x and y, as waves and folds.

use super::*;

variations! {
    |x, y, p, q, r, w, m|
    0 linear => p;
    1 sinusoidal => xy(sin(x), sin(y));
    3 swirl => xy(x * sin(q) - y * cos(q), x * cos(q) + y * sin(q));
    14 bent => xy(select(x < 0.0, 2.0 * x, x), select(y < 0.0, 0.5 * y, y));
    15 waves => p + xy(m.b * sin(y / (m.e * m.e + EPS)), m.d * sin(x / (m.f * m.f + EPS)));
    17 popcorn => p + xy(m.e * sin(tan(3.0 * y)), m.f * sin(tan(3.0 * x)));
    24 pdj(a = 0.0, b = 0.0, c = 0.0, d = 0.0) => xy(sin(a * y) - cos(b * x), sin(c * x) - cos(d * y));
    29 cylinder => xy(sin(x), y);
    30 perspective(angle = 0.0, dist = 0.0) =>
        xy(x, y * cos(angle * FRAC_PI_2)) * (dist / (dist - y * sin(angle * FRAC_PI_2)));
    42 tangent => xy(sin(x) / cos(y), tan(y));
    46 secant2 => xy(x, 1.0 / cos(w * r) + select(cos(w * r) < 0.0, 1.0, -1.0));
    48 cross => p * sqrt(1.0 / ((x * x - y * y) * (x * x - y * y) + EPS));
    54 bent2(x_ = 1.0, y_ = 1.0) => xy(select(x < 0.0, x * x_, x), select(y < 0.0, y * y_, y));
    57 butterfly => xy(x, 2.0 * y) * (4.0 / sqrt(3.0 * PI) * sqrt((x * y).abs() / (EPS + x * x + 4.0 * y * y)));
    60 curve(xamp = 0.0, yamp = 0.0, xlength = 1.0, ylength = 1.0) =>
        p + xy(xamp * gaussian(y, xlength), yamp * gaussian(x, ylength));
    69 oscilloscope(separation = 1.0, frequency = PI, amplitude = 1.0, damping = 0.0) => {
        let trace = amplitude * exp(-x.abs() * damping) * cos(TAU * frequency * x) + separation;
        xy(x, select(y.abs() <= trace, -y, y))
    };
    71 popcorn2(x_ = 0.0, y_ = 0.0, c = 0.0) => p + xy(x_ * sin(tan(c * y)), y_ * sin(tan(c * x)));
    73 separation(x_ = 0.0, xinside = 0.0, y_ = 0.0, yinside = 0.0) =>
        xy(parted(x, x_) - x * xinside, parted(y, y_) - y * yinside);
    75 splits(x_ = 0.0, y_ = 0.0) => p + xy(select(x >= 0.0, x_, -x_), select(y >= 0.0, y_, -y_));
    81 waves2(freqx = 0.0, scalex = 0.0, freqy = 0.0, scaley = 0.0) =>
        p + xy(scalex * sin(y * freqx), scaley * sin(x * freqy));
    96 auger(sym = 0.0, weight = 0.5, freq = 1.0, scale = 1.0) =>
        p + xy(sym * (scale / 2.0 + x.abs()) * sin(freq * y), (scale / 2.0 + y.abs()) * sin(freq * x)) * weight;
    100 flatten => Point::ORIGIN;
}

#[inline(always)]
fn gaussian(at: f64, length: f64) -> f64 {
    exp(-at * at / (length * length).max(1e-20))
}

#[inline(always)]
fn parted(at: f64, gap: f64) -> f64 {
    sqrt(at * at + gap * gap) * select(at > 0.0, 1.0, -1.0)
}
