//! Variations that draw random numbers: blurs, and roots that choose a branch.

use super::*;

variations! {
    |x, y, p, q, r, w, m|
    13 julia[u] => cis(theta(p) / 2.0) * (sqrt(r) * select(u < 0.5, 1.0, -1.0));
    31 noise[u, v] => xy(x * cos(TAU * v), y * sin(TAU * v)) * u;
    32 julian(power = 1.0, dist = 1.0)[u] =>
        cis((phi(p) + TAU * floor(power.abs() * u)) / power) * pow(q, dist / power / 2.0);
    33 juliascope(power = 1.0, dist = 1.0)[u] => {
        let branch = floor(power.abs() * u);
        cis((TAU * branch + select(fmod(branch, 2.0) == 0.0, phi(p), -phi(p))) / power) * pow(q, dist / power / 2.0)
    };
    34 blur[u, v] => cis(TAU * v) * u;
    35 gaussian_blur[a, b, c, d, v] => cis(TAU * v) * (a + b + c + d - 2.0);
    36 radial_blur(angle = 0.0)[a, b, c, d] => {
        let shake = cis(angle * FRAC_PI_2) * (w * (a + b + c + d - 2.0));
        (complex_div(p, cis(-shake.y)) + p * (shake.x - 1.0)) / w
    };
    37 pie(slices = 6.0, rotation = 0.0, thickness = 0.5)[u, v, s] =>
        cis(rotation + TAU * (trunc(s * slices + 0.5) + v * thickness) / slices) * u;
    41 arch[u] => xy(1.0, tan(u * w * PI)) * sin(u * w * PI);
    43 square[u, v] => xy(u - 0.5, v - 0.5);
    44 rays[u] => xy(cos(x), sin(y)) * (w * tan(u * w * PI) / (q + EPS));
    45 blade[u] => xy(cos(u * w * r) + sin(u * w * r), cos(u * w * r) - sin(u * w * r)) * x;
    47 twintrian[u] => {
        let (sin, cos) = sin_cos(u * w * r);
        let level = ln(sin * sin) * core::f64::consts::LOG10_E + cos;
        let level = select(level > -1e10, level, -30.0);
        xy(level, level - sin * PI) * x
    };
    50 super_shape(rnd = 0.0, m_ = 0.0, n1 = 1.0, n2 = 1.0, n3 = 1.0, holes = 0.0)[u] => {
        let rnd = rnd.clamp(0.0, 1.0);
        let (sin, cos) = sin_cos((m_ * phi(p) + PI) / 4.0);
        p * ((rnd * u + (1.0 - rnd) * r - holes) * pow(pow(cos.abs(), n2) + pow(sin.abs(), n3), -1.0 / n1) / r)
    };
    51 flower(petals = 0.0, holes = 0.0)[u] => p * ((u - holes) * cos(petals * phi(p)) / r);
    52 conic(eccentricity = 1.0, holes = 0.0)[u] => p * ((u - holes) * eccentricity / (r + eccentricity * x));
    53 parabola(height = 0.0, width = 0.0)[u, v] => xy(height * sin(r) * sin(r) * u, width * cos(r) * v);
    59 cpow(r_ = 1.0, i = 0.0, power = 1.0)[u] => {
        let log = 0.5 * ln(q);
        cis((r_ * phi(p) + i * log + TAU * floor(power * u)) / power) * exp((r_ * log - i * phi(p)) / power)
    };
    // A transform adds this one to the input of its other variations.
    67 pre_blur[a, b, c, d, v] => cis(TAU * v) * (a + b + c + d - 2.0);
    78 wedge_julia(angle = 0.0, count = 1.0, power = 1.0, dist = 0.0)[u] =>
        cis(wedged((phi(p) + TAU * floor(power.abs() * u)) / power, angle, count)) * pow(q, dist / power / 2.0);
}
