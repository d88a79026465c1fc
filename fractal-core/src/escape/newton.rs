//! Newton's method on a polynomial.

use alloc::vec::Vec;
use num_complex::Complex;

use crate::math::{self, select};
use crate::{Point, Result, Simd, error};

type C = Complex<f64>;

const LANES: usize = 16;

/// Where Newton's method took a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Basin {
    /// The index of the root, among [`Newton::roots`].
    pub root: usize,
    /// The steps that it took before it was there.
    pub count: u32,
    /// The count with a fraction that makes it continuous.
    pub smooth: f64,
}

/// The basins of z ← z − p(z)/p′(z), for any polynomial p.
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
#[derive(Clone, Debug, PartialEq)]
pub struct Newton {
    /// The steps of Horner's rule, from 1: each multiplies by z less a shift, and adds a term.
    terms: Vec<(C, C)>,
    roots: Vec<C>,
    multiplicities: Vec<usize>,
    /// The squares of the step, and of the |p|, at which a point has arrived.
    least_step: f64,
    least_value: f64,
}

impl Newton {
    /// The greatest degree.
    pub const MAX_DEGREE: usize = 64;

    /// The polynomial with these coefficients, from the constant term up. Roots that rounding
    /// cannot tell apart count as one multiple root.
    ///
    /// # Errors
    /// If one is not finite, the degree is 0 or past [`MAX_DEGREE`](Self::MAX_DEGREE), or the roots
    /// are so large or small that their powers leave the range of `f64`.
    pub fn new(coefficients: impl IntoIterator<Item: Into<C>>) -> Result<Self> {
        let mut all = numbers("a coefficient", coefficients)?;
        while all.pop_if(|last| *last == C::ZERO).is_some() {}
        let degree = error::at_least("roots", all.len().saturating_sub(1), 1)?;
        error::at_most("the degree", degree, Self::MAX_DEGREE)?;
        let unit = all[degree].l1_norm();
        let monic = |a: &C| (C::ZERO, (a / unit) / (all[degree] / unit));
        let terms: Vec<(C, C)> = all[..degree].iter().rev().map(monic).collect();
        let sizes =
            (1..).zip(&terms).map(|(k, term)| libm::pow(length(term.1), f64::from(k).recip()));
        let size = checked_size(sizes, degree)?;

        let mut newton = Self {
            terms,
            roots: Vec::new(),
            multiplicities: Vec::new(),
            least_step: 0.0,
            least_value: 0.0,
        };
        for (root, multiplicity) in newton.solve(size) {
            if multiplicity > 1 {
                newton.least_value = newton.least_value.max(libm::pow(newton.noise(root), 2.0));
            }
            newton.roots.push(root);
            newton.multiplicities.push(multiplicity);
        }
        Ok(newton.settled(size))
    }

    /// The polynomial with these roots, which keep their order. It is never multiplied out, so
    /// roots may be as close or as many as you like.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_roots(roots: impl IntoIterator<Item: Into<C>>) -> Result<Self> {
        let all = numbers("a root", roots)?;
        error::at_most("the degree", error::at_least("roots", all.len(), 1)?, Self::MAX_DEGREE)?;
        let size = checked_size(all.iter().map(|&root| length(root)), all.len())?;
        let roots: Vec<C> =
            (0..all.len()).filter(|&i| !all[..i].contains(&all[i])).map(|i| all[i]).collect();
        let copies = |root: &C| all.iter().filter(|&other| other == root).count();
        let multiplicities = roots.iter().map(copies).collect();
        let terms = all.into_iter().map(|root| (root, C::ZERO)).collect();
        Ok(Self { terms, roots, multiplicities, least_step: 0.0, least_value: 0.0 }.settled(size))
    }

    /// Sets the step at which a point has arrived.
    fn settled(self, size: f64) -> Self {
        let roots = &self.roots;
        let gaps =
            (0..roots.len()).flat_map(|i| roots[..i].iter().map(move |&b| length(roots[i] - b)));
        Self { least_step: libm::pow(1e-6 * gaps.fold(size, f64::min), 2.0), ..self }
    }

    /// Its different roots.
    pub fn roots(&self) -> &[C] {
        &self.roots
    }

    /// How many times each of those is a root.
    pub fn multiplicities(&self) -> &[usize] {
        &self.multiplicities
    }

    /// The root at which `z` arrives in under `limit` steps, if any. This is the plain loop.
    pub fn basin(&self, mut z: C, limit: u32) -> Option<Basin> {
        for count in 0..limit {
            let (value, slope) = self.evaluate(z);
            let step = self.step(z, value, slope);
            if self.has_arrived(value, step) {
                return Some(self.arrival(z, count, step.norm_sqr()));
            }
            z -= step;
            if z.is_nan() {
                break;
            }
        }
        None
    }

    /// The same for many points, in vector lanes and with the very same results.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn basins(&self, points: &[C], limit: u32, simd: Simd) -> Vec<Option<Basin>> {
        let mut basins = alloc::vec![None; points.len()];
        simd.run(
            #[inline(always)]
            || {
                for (points, basins) in points.chunks(LANES).zip(basins.chunks_mut(LANES)) {
                    self.lanes(points, limit, basins);
                }
            },
        );
        basins
    }

    #[inline(always)]
    fn lanes(&self, points: &[C], limit: u32, basins: &mut [Option<Basin>]) {
        let [mut x, mut y, mut counts] = [[f64::NAN; LANES], [0.0; LANES], [0.0; LANES]];
        // The square of each lane's last step, once it has arrived.
        let mut last = [-1.0; LANES];
        (0..points.len()).for_each(|i| (x[i], y[i]) = (points[i].re, points[i].im));
        for _ in 0..limit {
            let [mut px, mut py, mut dx, mut dy] =
                [[1.0; LANES], [0.0; LANES], [0.0; LANES], [0.0; LANES]];
            for &term in &self.terms {
                for i in 0..LANES {
                    let (value, slope) = horner(
                        (C::new(px[i], py[i]), C::new(dx[i], dy[i])),
                        C::new(x[i], y[i]),
                        term,
                    );
                    (px[i], py[i], dx[i], dy[i]) = (value.re, value.im, slope.re, slope.im);
                }
            }
            let mut busy = false;
            for i in 0..LANES {
                let value = C::new(px[i], py[i]);
                let step = self.step(C::new(x[i], y[i]), value, C::new(dx[i], dy[i]));
                let arrived = self.has_arrived(value, step);
                last[i] = if arrived { step.norm_sqr() } else { -1.0 };
                x[i] = if arrived { x[i] } else { x[i] - step.re };
                y[i] = if arrived { y[i] } else { y[i] - step.im };
                counts[i] += if arrived { 0.0 } else { 1.0 };
                busy |= !arrived & !x[i].is_nan() & !y[i].is_nan();
            }
            if !busy {
                break;
            }
        }
        for (i, basin) in basins.iter_mut().enumerate().filter(|&(i, _)| last[i] != -1.0) {
            *basin = Some(self.arrival(C::new(x[i], y[i]), counts[i] as u32, last[i]));
        }
    }

    /// p(z) and p′(z).
    #[inline]
    fn evaluate(&self, z: C) -> (C, C) {
        self.terms.iter().fold((C::ONE, C::ZERO), |pair, &term| horner(pair, z, term))
    }

    /// p(z)/p′(z). So far out that either overflows, only the highest power counts.
    #[inline(always)]
    fn step(&self, z: C, value: C, slope: C) -> C {
        let fits = value.l1_norm() + slope.l1_norm() < f64::INFINITY;
        let near = divide(value, slope);
        let far = z * (self.terms.len() as f64).recip();
        C::new(select(fits, near.re, far.re), select(fits, near.im, far.im))
    }

    #[inline(always)]
    fn has_arrived(&self, value: C, step: C) -> bool {
        // A slope that overflows makes the step look small.
        let value = value.norm_sqr();
        (step.norm_sqr() < self.least_step) & (value < 1e280) | (value <= self.least_value)
    }

    fn arrival(&self, z: C, count: u32, step: f64) -> Basin {
        let gap = |index: &usize| (self.roots[*index] - z).norm_sqr();
        let root = (0..self.roots.len()).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        // Each step doubles the digits, so their number is from one to two times what was needed.
        let digits = 1.0 + libm::log(step / self.least_step) / libm::log(1e-12);
        let early = if digits > 1.0 { libm::log2(digits).min(1.0) } else { 0.0 };
        Basin { root, count, smooth: f64::from(count) + 1.0 - early }
    }

    /// How much of p(z) may be rounding.
    fn noise(&self, z: C) -> f64 {
        let sum = self.terms.iter().fold(1.0, |sum, &term| sum * length(z) + length(term.1));
        4.0 * f64::EPSILON * self.terms.len() as f64 * sum
    }

    /// The roots and their multiplicities, by the method of Durand and Kerner.
    #[cfg_attr(not(debug_assertions), inline)]
    fn solve(&self, size: f64) -> Vec<(C, usize)> {
        let degree = self.terms.len();
        let start = |k| Point::polar(size, 0.4 + core::f64::consts::TAU * k as f64 / degree as f64);
        let mut roots: Vec<C> = (0..degree).map(|k| start(k).into()).collect();
        let others = |roots: &[C], i: usize| -> C {
            (0..degree).filter(|&j| j != i).map(|j| roots[i] - roots[j]).product()
        };
        for i in (0..400).flat_map(|_| 0..degree) {
            let value = self.evaluate(roots[i]).0;
            let step = value / others(&roots, i);
            if step.is_finite() && length(value) > self.noise(roots[i]) / 16.0 {
                roots[i] -= step;
            }
        }
        // A true root is within this of each. Those whose discs meet cannot be told apart.
        let radius = |i: usize| {
            let doubt = length(self.evaluate(roots[i]).0) + self.noise(roots[i]);
            (degree as f64 * doubt / length(others(&roots, i))).min(0.05 * size)
        };
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for i in 0..degree {
            let meets = |&j: &usize| length(roots[i] - roots[j]) <= radius(i) + radius(j);
            let met = groups.extract_if(.., |group| group.iter().any(meets));
            let group = met.flatten().chain([i]).collect();
            groups.push(group);
        }
        let mean =
            |group: &Vec<usize>| group.iter().map(|&i| roots[i]).sum::<C>() / group.len() as f64;
        groups.iter().map(|group| (mean(group), group.len())).collect()
    }
}

#[inline(always)]
fn horner((value, slope): (C, C), z: C, (shift, term): (C, C)) -> (C, C) {
    (value * (z - shift) + term, slope * (z - shift) + value)
}

/// The largest of some sizes of roots, or 1 if they are all 0.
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

/// Both are first scaled by a power of two, which changes no digit, so that |b|² stays in range.
#[inline(always)]
fn divide(a: C, b: C) -> C {
    const SHRINK: f64 = f64::from_bits((1023 - 600) << 52);
    const GROW: f64 = f64::from_bits((1023 + 300) << 52);
    let size = b.l1_norm();
    let scale = select(size > 1e100, SHRINK, select(size < 1e-100, GROW, 1.0));
    let (a, b) = (a * scale, b * scale);
    a * b.conj() * b.norm_sqr().recip()
}

fn length(z: C) -> f64 {
    math::hypot(z.re, z.im)
}

fn numbers(name: &'static str, all: impl IntoIterator<Item: Into<C>>) -> Result<Vec<C>> {
    error::listed(all)?.map(|z| Point::from(z.into()).checked(name).map(Into::into)).collect()
}
