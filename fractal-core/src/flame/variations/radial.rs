//! Variations that work on the distance and the angle.

use super::*;

variations! {
    |x, y, p, q, r, w, m|
    2 spherical => p * (1.0 / (q + EPS));
    4 horseshoe => xy(x * x - y * y, 2.0 * x * y) * (1.0 / (r + EPS));
    5 polar => xy(theta(p) / PI, r - 1.0);
    6 handkerchief => xy(sin(theta(p) + r), cos(theta(p) - r)) * r;
    7 heart => xy(sin(theta(p) * r), -cos(theta(p) * r)) * r;
    8 disc => swap(cis(PI * r)) * (theta(p) / PI);
    9 spiral => xy(y / r + sin(r + EPS), x / r - cos(r + EPS)) * (1.0 / (r + EPS));
    10 hyperbolic => xy(x / r / (r + EPS), y / r * (r + EPS));
    11 diamond => xy(x * cos(r), y * sin(r)) * (1.0 / r);
    12 ex => {
        let (a, b) = (sin(theta(p) + r), cos(theta(p) - r));
        xy(a * a * a + b * b * b, a * a * a - b * b * b) * r
    };
    16 fisheye => swap(p) * (2.0 / (r + 1.0));
    19 power => swap(p) * (pow(r, x / r) / r);
    23 blob(low = 0.0, high = 1.0, waves = 1.0) => p * (low + (high - low) * (0.5 + 0.5 * sin(waves * theta(p))));
    27 eyefish => p * (2.0 / (r + 1.0));
    28 bubble => p * (1.0 / (0.25 * q + 1.0));
    38 ngon(sides = 5.0, power = 3.0, circle = 1.0, corners = 2.0) => {
        let side = TAU / sides;
        let along = phi(p) - side * floor(phi(p) / side);
        let off = select(along > side / 2.0, along - side, along);
        p * ((corners * (1.0 / (cos(off) + EPS) - 1.0) + circle) / (pow(q, power / 2.0) + EPS))
    };
    49 disc2(rot = 0.0, twist = 0.0) => {
        let excess = 1.0 + twist - twist.clamp(-TAU, TAU);
        (swap(cis(rot * PI * (x + y))) + (cis(twist) - xy(1.0, 0.0)) * excess) * (theta(p) / PI)
    };
    65 lazysusan(spin = 0.0, space = 0.0, twist = 0.0, x_ = 0.0, y_ = 0.0) => {
        let arm = p - xy(x_, -y_);
        let reach = sqrt(arm.dot(arm));
        let turn = cis(-spin - twist * (w - sqrt(arm.dot(arm))));
        select(reach < w, complex_div(arm, turn), arm * (1.0 + space / reach)) + xy(x_, -y_) / w
    };
    66 loonie => p * select(q < w * w, sqrt(w * w / q - 1.0), 1.0);
    70 polar2 => xy(theta(p) / PI, ln(q) / TAU);
    72 scry => p * (1.0 / (w * r * (q + 1.0 / (w + EPS))));
    77 wedge(angle = 0.0, hole = 0.0, count = 1.0, swirl = 0.0) =>
        cis(wedged(phi(p) + swirl * r, angle, count)) * (r + hole);
    79 wedge_sph(angle = 0.0, count = 1.0, hole = 0.0, swirl = 0.0) =>
        cis(wedged(phi(p) + swirl / (r + EPS), angle, count)) * (1.0 / (r + EPS) + hole);
    80 whorl(inside = 0.0, outside = 0.0) => cis(phi(p) + select(r < w, inside, outside) / (w - r)) * r;
    99 hemisphere => p * (1.0 / sqrt(q + 1.0));
}
