//! References and boxes as formulas, which pass every call on to what they hold.
//!
//! The hook is passed on too, so a whole batch of points costs one indirect call, and then runs in
//! the held formula's own engine.
//!
//! The types are listed one by one, since `&F` or `Box<F>` for any formula `F` would overlap with
//! the implementation for closures. The built-in families are `Copy` and need no entry. One for
//! `&Family` would even change which `power` a call on a `&&Family` means.

use alloc::boxed::Box;
use core::iter;
use num_complex::Complex;

use super::formula::plain_orbit;
use super::{Formula, Hook, Script};
use crate::Result;

macro_rules! pass_on {
    ($($pointer:ty),+ $(,)?) => {$(
        impl Formula for $pointer {
            #[inline]
            fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
                (**self).step(z, point)
            }

            #[inline]
            fn start(&self, point: Complex<f64>) -> Complex<f64> {
                (**self).start(point)
            }

            #[inline]
            fn bailout(&self) -> f64 {
                (**self).bailout()
            }

            #[inline]
            fn power(&self) -> f64 {
                (**self).power()
            }

            #[inline]
            fn smooth_bailout(&self) -> f64 {
                (**self).smooth_bailout()
            }

            #[inline]
            fn check(&self) -> Result<()> {
                (**self).check()
            }

            #[inline]
            fn orbit(
                &self,
                point: Complex<f64>,
                limit: u32,
            ) -> impl Iterator<Item = Complex<f64>> + Clone {
                orbit(&**self, point, limit)
            }

            #[inline]
            fn internal_hook(&self, hook: Hook<'_>) {
                (**self).internal_hook(hook);
            }
        }
    )+};
}

pass_on!(
    &Script,
    &(dyn Formula + '_),
    &(dyn Formula + Sync + '_),
    &(dyn Formula + Send + Sync + '_),
    Box<dyn Formula + '_>,
    Box<dyn Formula + Sync + '_>,
    Box<dyn Formula + Send + Sync + '_>,
    &Box<dyn Formula + Send + Sync + '_>,
);

/// Returns the orbit of `point`, for a formula that may be a trait object and so has no `orbit`.
fn orbit<F: Formula + ?Sized>(
    formula: &F,
    point: Complex<f64>,
    limit: u32,
) -> impl Iterator<Item = Complex<f64>> + Clone {
    let after = move |state: &[f64]| {
        let mut next = None;
        formula.internal_hook(Hook::NextState { point, limit, state, next: &mut next });
        next
    };
    let first = after(&[]);
    // Only one of the two orbits has any numbers.
    let plain = first.is_none().then(|| plain_orbit(formula, point, limit));
    let states = iter::successors(first, move |state| after(state)).take(limit as usize);
    states.map(|state| Complex::new(state[0], state[1])).chain(plain.into_iter().flatten())
}
