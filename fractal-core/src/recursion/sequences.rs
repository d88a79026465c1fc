//! Sequences that are defined by their own earlier terms.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use num_traits::{CheckedAdd, CheckedMul, One, Zero};

use crate::{Error, Result, error};

/// Returns n!, or `None` if that overflows `T`, which may be a big integer.
pub fn factorial<T: One + Zero + CheckedAdd + CheckedMul>(n: u32) -> Option<T> {
    let mut factor = T::zero();
    (0..n).try_fold(T::one(), |product, _| {
        factor = factor.checked_add(&T::one())?;
        product.checked_mul(&factor)
    })
}

/// Returns the Fibonacci number f(n), or `None` if that overflows `T`, which may be a big integer.
///
/// **It counts from f(0) = f(1) = 1**, so f(10) is 89. Tables that start from 0 call that F(11).
pub fn fibonacci<T: One + Zero + CheckedAdd>(n: u32) -> Option<T> {
    let step = |(before, last): (T, T), _| before.checked_add(&last).map(|next| (last, next));
    (0..n).try_fold((T::zero(), T::one()), step).map(|(_, last)| last)
}

/// The terms of a linear recurrence. They end where the arithmetic would overflow `T`.
///
/// ```
/// use fractal_core::recursion::Recurrence;
///
/// // Pell's numbers: twice the last, plus the one before.
/// let pell = Recurrence::<u8>::new([2, 1], [0, 1])?;
/// assert!(pell.eq([0, 1, 2, 5, 12, 29, 70, 169]));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence<T> {
    coefficients: Vec<T>,
    /// The terms that come next.
    window: VecDeque<T>,
}

impl<T> Recurrence<T> {
    /// Returns the sequence that begins with `first`. Each later term is the first coefficient
    /// times the last term, plus the second times the one before that, and so on.
    ///
    /// # Errors
    /// If there are no coefficients, or not just as many first terms.
    pub fn new(
        coefficients: impl IntoIterator<Item = T>,
        first: impl IntoIterator<Item = T>,
    ) -> Result<Self> {
        let coefficients: Vec<T> = error::listed(coefficients)?.collect();
        let window: VecDeque<T> = error::listed(first)?.collect();
        if error::at_least("coefficients", coefficients.len(), 1)? != window.len() {
            let name = "the number of first terms";
            return Err(Error::invalid(
                name,
                window.len(),
                "the same as the number of coefficients",
            ));
        }
        Ok(Self { coefficients, window })
    }
}

impl<T: Zero + CheckedAdd + CheckedMul> Iterator for Recurrence<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.window.len() == self.coefficients.len() {
            let mut pairs = self.coefficients.iter().zip(self.window.iter().rev());
            let next = pairs.try_fold(T::zero(), |sum, (a, b)| sum.checked_add(&a.checked_mul(b)?));
            self.window.extend(next);
        }
        self.window.pop_front()
    }
}

impl<T: Zero + CheckedAdd + CheckedMul> core::iter::FusedIterator for Recurrence<T> {}
