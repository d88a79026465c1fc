//! Newton fractals: the basins of attraction of Newton's method on a polynomial or any function.
//!
//! Each step is z ← z − p(z)/p′(z), with p and p′ from one pass of Horner's rule. A basin is named
//! by its root, so the roots are found first, by the Durand–Kerner method, unless they were given.
//! Orbits are short, so fixed groups of points are iterated together, and lanes are not refilled.
//! Any other function runs on the interpreter of scripts, and `function_basins.rs` finds its roots.

use alloc::vec::Vec;
use core::str::FromStr;
use num_complex::Complex;

use super::function_basins::{self, Function};
use super::script::newton_map::{Arrival, NewtonMap};
use crate::given::Given;
use crate::math::{self, select};
use crate::sync::Arc;
use crate::{Error, Point, Result, Simd, error};

type C = Complex<f64>;

/// The number of points that are iterated together. It is a limit by choice: two vectors of
/// AVX-512.
const LANES: usize = 16;

/// The root to which Newton's method took a point, and how many steps that needed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Basin {
    /// The index of the root, among [`Newton::roots`]. A function's root that is not listed there has
    /// a greater number, which is a hash of its place.
    pub root: usize,
    /// The number of steps before the point arrived at the root.
    pub count: u32,
    /// The count with a fraction that makes it continuous.
    pub smooth: f64,
}

/// The basins of z ← z − p(z)/p′(z), for any polynomial p, or for a function from text.
///
/// A point has arrived when its next step is under a millionth of the gap between the closest
/// roots, or when p there is lost in rounding, as happens near a multiple root.
///
/// ```
/// use fractal_core::{Complex, escape::Newton};
///
/// let cubic = Newton::new([-1.0, 0.0, 0.0, 1.0])?; // z³ − 1
/// let basin = cubic.basin(Complex::new(2.0, 0.1), 100).unwrap();
/// assert!((cubic.roots()[basin.root] - 1.0).norm_sqr() < 1e-28);
/// assert_eq!(cubic.basin(Complex::ZERO, 100), None);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # From text
///
/// The text is a function of z, in the notation of a [`Script`](super::Script), and may define
/// parameters. A polynomial is multiplied out. Any other function is differentiated automatically,
/// and a point has arrived when its next step is under 10⁻⁶. Up to 64 roots are sought near the origin.
///
/// ```
/// use fractal_core::{Complex, escape::Newton};
///
/// assert_eq!("z^3 - 2z + 2".parse(), Newton::new([2.0, -2.0, 0.0, 1.0]));
///
/// let sine: Newton = "sin z".parse()?;
/// let basin = sine.basin(Complex::new(3.0, 0.5), 100).unwrap();
/// assert!((sine.roots()[basin.root] - std::f64::consts::PI).norm_sqr() < 1e-28);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias("Newton fractal", "Newton-Raphson"))]
pub struct Newton {
    /// The shift and the addend of each step of Horner's rule: p ← p·(z − shift) + addend, from p =
    /// 1.
    terms: Vec<(C, C)>,
    roots: Vec<C>,
    multiplicities: Vec<usize>,
    /// The square of the step below which a point has converged.
    step_tolerance: f64,
    /// The |p|² at or below which a point has converged.
    value_tolerance: f64,
    pub(crate) given: Given<Polynomial>,
    /// The function that stands in place of the polynomial, if any.
    function: Option<Arc<Function>>,
}

/// The numbers by which a polynomial was given.
#[derive(Clone, Debug)]
pub(crate) enum Polynomial {
    Coefficients(Vec<C>),
    /// The roots, each as often as its multiplicity.
    #[cfg_attr(
        not(feature = "serde"),
        expect(dead_code, reason = "only the stored form needs them")
    )]
    Roots(Vec<C>),
}

impl Newton {
    /// The greatest degree of a polynomial. It is a limit by choice.
    pub const MAX_DEGREE: usize = 64;

    /// Creates the polynomial with these coefficients, from the constant term up. Roots that
    /// rounding cannot tell apart count as one multiple root.
    ///
    /// # Errors
    /// If a coefficient is not finite, the degree is 0 or past [`MAX_DEGREE`](Self::MAX_DEGREE), or
    /// the roots are so large or small that their powers leave the range of `f64`.
    pub fn new(coefficients: impl IntoIterator<Item: Into<C>>) -> Result<Self> {
        let mut all = finite_numbers("a coefficient", coefficients)?;
        while all.pop_if(|last| *last == C::ZERO).is_some() {}
        let degree = error::at_least("roots", all.len().saturating_sub(1), 1)?;
        error::at_most("the degree", degree, Self::MAX_DEGREE)?;
        let unit = all[degree].l1_norm();
        let monic = |a: &C| (C::ZERO, (a / unit) / (all[degree] / unit));
        let terms: Vec<(C, C)> = all[..degree].iter().rev().map(monic).collect();
        let sizes =
            (1..).zip(&terms).map(|(k, term)| libm::pow(modulus(term.1), f64::from(k).recip()));
        let size = checked_size(sizes, degree)?;

        let mut newton = Self {
            terms,
            roots: Vec::new(),
            multiplicities: Vec::new(),
            step_tolerance: 0.0,
            value_tolerance: 0.0,
            given: Given(Polynomial::Coefficients(all)),
            function: None,
        };
        for (root, multiplicity) in newton.durand_kerner(size) {
            if multiplicity > 1 {
                newton.value_tolerance =
                    newton.value_tolerance.max(libm::pow(newton.rounding_error(root), 2.0));
            }
            newton.roots.push(root);
            newton.multiplicities.push(multiplicity);
        }
        Ok(newton.with_tolerance(size))
    }

    /// Creates the polynomial with these roots, which keep their order. It is never multiplied out,
    /// so roots may be as close or as many as you like.
    ///
    /// # Errors
    /// If a root is not finite, there are none or more than [`MAX_DEGREE`](Self::MAX_DEGREE), or
    /// they are so large or small that their powers leave the range of `f64`.
    pub fn from_roots(roots: impl IntoIterator<Item: Into<C>>) -> Result<Self> {
        let all = finite_numbers("a root", roots)?;
        error::at_most("the degree", error::at_least("roots", all.len(), 1)?, Self::MAX_DEGREE)?;
        let size = checked_size(all.iter().map(|&root| modulus(root)), all.len())?;
        let roots: Vec<C> =
            (0..all.len()).filter(|&i| !all[..i].contains(&all[i])).map(|i| all[i]).collect();
        let copies = |root: &C| all.iter().filter(|&other| other == root).count();
        let multiplicities = roots.iter().map(copies).collect();
        let terms = all.iter().map(|&root| (root, C::ZERO)).collect();
        let given = Given(Polynomial::Roots(all));
        Ok(Self {
            terms,
            roots,
            multiplicities,
            step_tolerance: 0.0,
            value_tolerance: 0.0,
            given,
            function: None,
        }
        .with_tolerance(size))
    }

    /// Sets the tolerance to a millionth of the gap between the closest roots, or of `size` if that
    /// is less.
    fn with_tolerance(self, size: f64) -> Self {
        let roots = &self.roots;
        let gaps =
            (0..roots.len()).flat_map(|i| roots[..i].iter().map(move |&b| modulus(roots[i] - b)));
        Self { step_tolerance: libm::pow(1e-6 * gaps.fold(size, f64::min), 2.0), ..self }
    }

    /// Returns the coefficients from the constant term up, unless the polynomial was given by its
    /// roots, or there is none.
    #[inline]
    pub fn coefficients(&self) -> Option<&[C]> {
        if let Polynomial::Coefficients(all) = &self.given.0 { Some(all) } else { None }
    }

    /// Returns the text of the function, unless it is a polynomial that was multiplied out.
    #[inline]
    pub fn function_text(&self) -> Option<&str> {
        Some(&self.function.as_ref()?.text)
    }

    /// Returns the number that follows `z` in its orbit.
    #[inline]
    pub fn next(&self, z: C) -> C {
        if let Some(function) = &self.function {
            return function.map.next(z);
        }
        let (value, derivative) = self.evaluate(z);
        z - self.step(z, value, derivative)
    }

    /// Returns the polynomial's distinct roots, or those of a function that were found, from the
    /// origin outwards.
    pub fn roots(&self) -> &[C] {
        &self.roots
    }

    /// Returns the multiplicity of each of the [`roots`](Self::roots).
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }

    /// Returns the root at which `z` arrives in under `limit` steps, if any. For a polynomial, this
    /// is the plain loop.
    pub fn basin(&self, mut z: C, limit: u32) -> Option<Basin> {
        if let Some(function) = &self.function {
            return self.basins_of(function, &[z], limit, Simd::NONE)[0];
        }
        for count in 0..limit {
            let (value, derivative) = self.evaluate(z);
            let step = self.step(z, value, derivative);
            if self.has_converged(value, step) {
                return Some(self.basin_at(z, count, step.norm_sqr()));
            }
            z -= step;
            if z.is_nan() {
                break;
            }
        }
        None
    }

    /// Returns the [`basin`](Self::basin) of each point, using SIMD lanes, with exactly the same
    /// results.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn basins(&self, points: &[C], limit: u32, simd: Simd) -> Vec<Option<Basin>> {
        if let Some(function) = &self.function {
            return self.basins_of(function, points, limit, simd);
        }
        let mut basins = alloc::vec![None; points.len()];
        simd.run(
            #[inline(always)]
            || {
                for (points, basins) in points.chunks(LANES).zip(basins.chunks_mut(LANES)) {
                    self.iterate_group(points, limit, basins);
                }
            },
        );
        basins
    }

    #[inline]
    fn basins_of(
        &self,
        function: &Function,
        points: &[C],
        limit: u32,
        simd: Simd,
    ) -> Vec<Option<Basin>> {
        let basin = |Arrival { z, count, fraction, .. }| {
            let root = function_basins::root_number(&self.roots, z);
            Basin { root, count, smooth: f64::from(count) + fraction }
        };
        let arrivals = (function.arrivals)(&function.map, points, limit, simd);
        arrivals.into_iter().map(|arrival| arrival.map(basin)).collect()
    }

    /// Iterates up to [`LANES`] points together, until all have converged or become NaN.
    #[inline(always)]
    fn iterate_group(&self, points: &[C], limit: u32, basins: &mut [Option<Basin>]) {
        debug_assert!(points.len() <= LANES && basins.len() == points.len());
        let [mut x, mut y, mut counts] = [[f64::NAN; LANES], [0.0; LANES], [0.0; LANES]];
        // The square of each lane's last step, once it has arrived.
        let mut last = [-1.0; LANES];
        (0..points.len()).for_each(|i| (x[i], y[i]) = (points[i].re, points[i].im));
        for _ in 0..limit {
            let [mut px, mut py, mut dx, mut dy] =
                [[1.0; LANES], [0.0; LANES], [0.0; LANES], [0.0; LANES]];
            for &term in &self.terms {
                for i in 0..LANES {
                    let (value, derivative) = horner(
                        (C::new(px[i], py[i]), C::new(dx[i], dy[i])),
                        C::new(x[i], y[i]),
                        term,
                    );
                    (px[i], py[i], dx[i], dy[i]) =
                        (value.re, value.im, derivative.re, derivative.im);
                }
            }
            let mut busy = false;
            for i in 0..LANES {
                let value = C::new(px[i], py[i]);
                let step = self.step(C::new(x[i], y[i]), value, C::new(dx[i], dy[i]));
                let converged = self.has_converged(value, step);
                last[i] = if converged { step.norm_sqr() } else { -1.0 };
                x[i] = if converged { x[i] } else { x[i] - step.re };
                y[i] = if converged { y[i] } else { y[i] - step.im };
                counts[i] += if converged { 0.0 } else { 1.0 };
                busy |= !converged & !x[i].is_nan() & !y[i].is_nan();
            }
            if !busy {
                break;
            }
        }
        for (i, basin) in basins.iter_mut().enumerate().filter(|&(i, _)| last[i] != -1.0) {
            *basin = Some(self.basin_at(C::new(x[i], y[i]), counts[i] as u32, last[i]));
        }
    }

    /// Returns p(z) and p′(z).
    #[inline]
    fn evaluate(&self, z: C) -> (C, C) {
        self.terms.iter().fold((C::ONE, C::ZERO), |pair, &term| horner(pair, z, term))
    }

    /// Returns p(z)/p′(z). So far out that either overflows, only the highest power counts.
    #[inline(always)]
    fn step(&self, z: C, value: C, derivative: C) -> C {
        let fits = value.l1_norm() + derivative.l1_norm() < f64::INFINITY;
        let near = divide(value, derivative);
        let far = z * (self.terms.len() as f64).recip();
        C::new(select(fits, near.re, far.re), select(fits, near.im, far.im))
    }

    #[inline(always)]
    fn has_converged(&self, value: C, step: C) -> bool {
        // A derivative that overflows makes the step look small.
        let value = value.norm_sqr();
        (step.norm_sqr() < self.step_tolerance) & (value < 1e280) | (value <= self.value_tolerance)
    }

    /// Returns the basin of a point that has converged at `z`, where its `step` has this square.
    fn basin_at(&self, z: C, count: u32, step: f64) -> Basin {
        let gap = |index: &usize| (self.roots[*index] - z).norm_sqr();
        let root = (0..self.roots.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        // Convergence is quadratic, so the step has from one to two times the digits that were needed.
        let digits = 1.0 + libm::log(step / self.step_tolerance) / libm::log(1e-12);
        let early = if digits > 1.0 { libm::log2(digits).min(1.0) } else { 0.0 };
        Basin { root, count, smooth: f64::from(count) + 1.0 - early }
    }

    /// Returns a bound on the rounding error of p(z).
    fn rounding_error(&self, z: C) -> f64 {
        let sum = self.terms.iter().fold(1.0, |sum, &term| sum * modulus(z) + modulus(term.1));
        4.0 * f64::EPSILON * self.terms.len() as f64 * sum
    }

    /// Finds the roots and their multiplicities, by the Durand–Kerner method, from a circle of
    /// radius `size`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn durand_kerner(&self, size: f64) -> Vec<(C, usize)> {
        let degree = self.terms.len();
        let start = |k| Point::polar(size, 0.4 + core::f64::consts::TAU * k as f64 / degree as f64);
        let mut roots: Vec<C> = (0..degree).map(|k| start(k).into()).collect();
        let others = |roots: &[C], i: usize| -> C {
            (0..degree).filter(|&j| j != i).map(|j| roots[i] - roots[j]).product()
        };
        for i in (0..400).flat_map(|_| 0..degree) {
            let value = self.evaluate(roots[i]).0;
            let step = value / others(&roots, i);
            if step.is_finite() && modulus(value) > self.rounding_error(roots[i]) / 16.0 {
                roots[i] -= step;
            }
        }
        // Each estimate has a true root within this radius. Estimates whose discs meet are merged.
        let radius = |i: usize| {
            let residual_bound = modulus(self.evaluate(roots[i]).0) + self.rounding_error(roots[i]);
            (degree as f64 * residual_bound / modulus(others(&roots, i))).min(0.05 * size)
        };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for i in 0..degree {
            let meets = |&j: &usize| modulus(roots[i] - roots[j]) <= radius(i) + radius(j);
            let met = groups.extract_if(.., |group| group.iter().any(meets));
            let group = met.flatten().chain([i]).collect();
            groups.push(group);
        }
        let mean =
            |group: &Vec<usize>| group.iter().map(|&i| roots[i]).sum::<C>() / group.len() as f64;
        groups.iter().map(|group| (mean(group), group.len())).collect()
    }
}

impl FromStr for Newton {
    type Err = Error;

    #[cfg_attr(not(debug_assertions), inline)]
    fn from_str(text: &str) -> Result<Self> {
        let (map, coefficients) = NewtonMap::parse(text, Self::MAX_DEGREE)?;
        if let Some(coefficients) = coefficients {
            return Self::new(coefficients);
        }
        let (roots, multiplicities) = function_basins::find_roots(&map, Self::MAX_DEGREE);
        let function = Function { text: text.into(), map, arrivals: NewtonMap::arrivals };
        Ok(Self {
            terms: Vec::new(),
            roots,
            multiplicities,
            step_tolerance: 0.0,
            value_tolerance: 0.0,
            given: Given(Polynomial::Roots(Vec::new())),
            function: Some(Arc::new(function)),
        })
    }
}

/// Takes one step of Horner's rule, for a polynomial and its derivative.
#[inline(always)]
fn horner((value, derivative): (C, C), z: C, (shift, term): (C, C)) -> (C, C) {
    (value * (z - shift) + term, derivative * (z - shift) + value)
}

/// Returns the largest of the `sizes` of the roots, or 1 if they are all 0, if its powers are in
/// range.
fn checked_size(sizes: impl Iterator<Item = f64>, degree: usize) -> Result<f64> {
    let size =
        sizes.max_by(|a, b| a.abs().total_cmp(&b.abs())).filter(|&size| size != 0.0).unwrap_or(1.0);
    let fits = (libm::log10(size) * degree as f64).abs() < 140.0;
    error::require(
        "the size of the largest root",
        size,
        fits,
        "so near to 1 that raising it to the degree gives from 1e-140 to 1e140",
    )
}

/// Returns a/b. The operands are first scaled by a power of two, which is exact, so that |b|² stays
/// in range.
#[inline(always)]
fn divide(a: C, b: C) -> C {
    /// Derived: 2⁻⁶⁰⁰ brings any finite size above 1e100 to within 1e±128, whose square is in
    /// range.
    const SHRINK: f64 = f64::from_bits((1023 - 600) << 52);
    /// Derived: 2³⁰⁰ brings sizes from 1e-100 down to about 1e-244 to where their squares are in
    /// range.
    const GROW: f64 = f64::from_bits((1023 + 300) << 52);
    let size = b.l1_norm();
    let scale = select(size > 1e100, SHRINK, select(size < 1e-100, GROW, 1.0));
    let (a, b) = (a * scale, b * scale);
    a * b.conj() * b.norm_sqr().recip()
}

fn modulus(z: C) -> f64 {
    math::hypot(z.re, z.im)
}

fn finite_numbers(name: &'static str, all: impl IntoIterator<Item: Into<C>>) -> Result<Vec<C>> {
    error::listed(all)?.map(|z| Point::from(z.into()).checked(name).map(Into::into)).collect()
}
