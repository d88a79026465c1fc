//! Variations that cut the plane into cells, rings or fans.

use super::*;

variations! {
    |x, y, p, q, r, w, m|
    21 rings => swap(p) * ((ringed(r, m.e) - m.e * m.e - EPS) / r);
    22 fan => cis(fanned(theta(p), m.e, m.f)) * r;
    25 fan2(x_ = 0.0, y_ = 0.0) => swap(cis(fanned(theta(p), x_, y_))) * r;
    26 rings2(val = 0.0) => p * ((ringed(r, val) - val * val - EPS) / r);
    40 rectangles(x_ = 1.0, y_ = 1.0) => xy(mirrored(x, x_), mirrored(y, y_));
    56 boarders[u] => {
        let cell = xy(floor(x + 0.5), floor(y + 0.5));
        let off = p - cell;
        cell + off * select(u >= 0.75, 0.5, 0.5 + 0.25 / select(off.x.abs() > off.y.abs(), off.x, off.y).abs())
    };
    58 cell(size = 1.0) => xy(interleaved(x, size), -interleaved(y, size));
    68 modulus(x_ = 0.0, y_ = 0.0) => xy(wrapped(x, x_), wrapped(y, y_));
    74 split(xsize = 0.0, ysize = 0.0) =>
        xy(select(cos(y * ysize * PI) >= 0.0, x, -x), select(cos(x * xsize * PI) >= 0.0, y, -y));
    76 stripes(space = 0.0, warp = 0.0) => {
        let off = x - floor(x + 0.5);
        xy(x - off * space, y + off * off * warp)
    };
}

#[inline(always)]
fn ringed(r: f64, root: f64) -> f64 {
    let width = root * root + EPS;
    fmod(r + width, 2.0 * width) + r * (1.0 - width)
}

#[inline(always)]
fn fanned(angle: f64, root: f64, shift: f64) -> f64 {
    let half = FRAC_PI_2 * (root * root + EPS);
    angle + select(fmod(angle + shift, 2.0 * half) > half, -half, half)
}

#[inline(always)]
fn mirrored(at: f64, size: f64) -> f64 {
    select(size == 0.0, at, (2.0 * floor(at / size) + 1.0) * size - at)
}

/// Sends the cells on both sides of 0 to the even and the odd places above it.
#[inline(always)]
fn interleaved(at: f64, size: f64) -> f64 {
    let cell = floor(at / size);
    at + size * select(cell >= 0.0, cell, -3.0 * cell - 1.0)
}

#[inline(always)]
fn wrapped(at: f64, half: f64) -> f64 {
    let side = select(at > half, 1.0, -1.0);
    select(side * at > half, side * (fmod(side * at + half, 2.0 * half) - half), at)
}
