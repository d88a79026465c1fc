//! The formulas of the variations. To add a variation, write one entry in the file of its family.
//!
//! An entry is `number name(parameter = default, …)[uniform, …] => formula;` and the two lists may
//! be left out. Each uniform is a fresh random number from 0 up to 1. A formula may use:
//!
//! | name | meaning |
//! |---|---|
//! | `x`, `y`, `p` | the point, after the transform's affine map |
//! | `q`, `r` | x² + y², and its root |
//! | `theta(p)`, `phi(p)` | its angle from the y axis, and from the x axis |
//! | `w`, `m` | the weight, by which the result is then multiplied, and the affine map |
//!
//! A parameter that clashes with one of these ends in `_`. Formulas choose by [`select`], not by
//! branching, and so run in SIMD lanes. Their numbers and defaults are fixed by the file format.

mod classic;
mod complex;
mod radial;
mod random;
mod tiled;

use core::f64::consts::{FRAC_PI_2, PI, TAU};

use rand::Rng;

use crate::math::fast::{
    atan2, cos, cosh, exp, floor, fmod, ln, pow, select, sin, sin_cos, sinh, sqrt, tan, trunc,
};
use crate::{Affine, Point, Simd};

/// The term that keeps a denominator off zero. Fixed by flam3, whose pictures are matched.
const EPS: f64 = 1e-10;
/// The most uniforms that a formula takes. Derived: from `gaussian_blur` and `pre_blur`.
pub(super) const MAX_UNIFORMS: usize = 5;

/// A variation's number and name, and the name and default of each parameter.
pub(super) struct Kind {
    pub(super) number: u8,
    pub(super) name: &'static str,
    pub(super) parameters: &'static [(&'static str, f64)],
}

/// The arguments of a kernel: the points to which a variation is applied, and the sums that its
/// results are added to.
pub(super) struct Job<'a, R> {
    pub(super) simd: Simd,
    pub(super) weight: f64,
    pub(super) values: &'a [f64],
    pub(super) affine: Affine,
    pub(super) input: [&'a [f64]; 2],
    /// Room for a column of random words for each uniform, which `rng` fills.
    pub(super) random: &'a mut [[u8; 4]],
    pub(super) rng: &'a mut R,
    pub(super) sums: [&'a mut [f64]; 2],
}

pub(super) fn all() -> impl Iterator<Item = &'static Kind> {
    [classic::ALL, complex::ALL, radial::ALL, random::ALL, tiled::ALL].into_iter().flatten()
}

/// The loop of a variation. Kernels are generic, so only a program that runs a flame compiles them.
pub(super) type Kernel<R> = fn(Job<'_, R>);

pub(super) fn kernel<R: Rng>(kind: &Kind) -> Kernel<R> {
    let families =
        [classic::kernel, complex::kernel, radial::kernel, random::kernel, tiled::kernel];
    let found = families.into_iter().find_map(|family| family(kind.number));
    found.expect("one macro makes both the kinds and their kernels")
}

/// Converts 32 random bits to a number from 0 up to 1.
#[inline(always)]
fn uniform(word: [u8; 4]) -> f64 {
    f64::from(i32::from_le_bytes(word)) / 4_294_967_296.0 + 0.5
}

macro_rules! variations {
    (
        |$x:ident, $y:ident, $p:ident, $q:ident, $r:ident, $w:ident, $m:ident|
        $($number:literal $name:ident $(($($parameter:ident = $default:expr),*))? $([$($uniform:ident),*])? => $formula:expr;)*
    ) => {
        pub(super) const ALL: &[Kind] = &[$(Kind {
            number: $number,
            name: stringify!($name),
            parameters: &[$($((stringify!($parameter), $default)),*)?],
        }),*];

        #[allow(unused_variables, unused_mut, reason = "each formula takes what it needs")]
        pub(super) fn kernel<R: Rng>(number: u8) -> Option<Kernel<R>> {
            match number {
                $($number => Some(|job| {
                    let Job { simd, weight: $w, values, affine: $m, input: [xs, ys], random, rng, sums: [us, vs] } = job;
                    let &[$($($parameter),*)?] = values else { return };
                    let mut random = random;
                    $($(let $uniform = draw(rng, &mut random, xs.len());)*)?
                    simd.run(#[inline(always)] move || {
                        let count = xs.len();
                        let ys = &ys[..count];
                        let us = &mut us[..count];
                        let vs = &mut vs[..count];
                        $($(let $uniform = &$uniform[..count];)*)?
                        let mut i = 0;
                        // A range would be much more code to compile, a hundred times at each level.
                        while i < count {
                            $($(let $uniform = uniform($uniform[i]);)*)?
                            let ($x, $y) = (xs[i], ys[i]);
                            let ($p, $q) = (Point::new($x, $y), $x * $x + $y * $y);
                            let $r = sqrt($q);
                            let result: Point = $formula;
                            us[i] += $w * result.x;
                            vs[i] += $w * result.y;
                            i += 1;
                        }
                    });
                }),)*
                _ => None,
            }
        }
    };
}

use variations;

/// Fills the first `count` words of `room` with random bits, and splits them off it.
fn draw<'a>(rng: &mut impl Rng, room: &mut &'a mut [[u8; 4]], count: usize) -> &'a [[u8; 4]] {
    debug_assert!(count <= room.len(), "no formula takes more than `MAX_UNIFORMS`");
    let words = room.split_off_mut(..count).unwrap_or_default();
    rng.fill_bytes(words.as_flattened_mut());
    words
}

#[inline(always)]
fn theta(point: Point) -> f64 {
    atan2(point.x, point.y)
}

#[inline(always)]
fn phi(point: Point) -> f64 {
    atan2(point.y, point.x)
}

#[inline(always)]
fn xy(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

/// Returns the unit vector at an angle.
#[inline(always)]
fn cis(angle: f64) -> Point {
    let (sin, cos) = sin_cos(angle);
    xy(cos, sin)
}

#[inline(always)]
fn swap(point: Point) -> Point {
    xy(point.y, point.x)
}

/// Returns the quotient of two complex numbers.
#[inline(always)]
fn complex_div(a: Point, b: Point) -> Point {
    xy(a.dot(b), b.cross(a)) * (1.0 / b.dot(b))
}

/// Returns an angle after `count` wedges of `gap` have been put into the full turn.
#[inline(always)]
fn wedged(angle: f64, gap: f64, count: f64) -> f64 {
    angle * (1.0 - gap * count / TAU) + gap * floor((count * angle + PI) / TAU)
}
