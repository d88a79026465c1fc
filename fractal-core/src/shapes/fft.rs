//! The fast Fourier transform, by the radix-2 method of Cooley and Tukey.
//!
//! A library's transform would choose its method by the processor, so its bits would vary.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use num_complex::Complex;

use crate::{Point, Result, memory};

/// A plan for transforms of one length, which is a power of two.
pub(crate) struct Fft {
    /// The twiddle factors: the first half of the roots of unity.
    twiddles: Vec<Complex<f64>>,
}

impl Fft {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn new(len: usize) -> Result<Self> {
        let mut twiddles = memory::with_capacity(len / 2)?;
        twiddles.extend(
            (0..len / 2)
                .map(|index| Complex::from(Point::polar(1.0, TAU * index as f64 / len as f64))),
        );
        Ok(Self { twiddles })
    }

    /// Replaces each xⱼ by the sum of xₖ·exp(2πijk/n).
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn transform(&self, values: &mut [Complex<f64>]) {
        debug_assert!(values.len().is_power_of_two() && values.len() / 2 == self.twiddles.len());
        let levels = values.len().ilog2();
        for index in 1..values.len() {
            let reversed = index.reverse_bits() >> (usize::BITS - levels);
            if index < reversed {
                values.swap(index, reversed);
            }
        }
        for half in (0..levels).map(|level| 1 << level) {
            for block in values.chunks_mut(2 * half) {
                let (evens, odds) = block.split_at_mut(half);
                let twiddles = self.twiddles.iter().step_by(self.twiddles.len() / half);
                for ((even, odd), twiddle) in evens.iter_mut().zip(odds).zip(twiddles) {
                    let turned = *odd * twiddle;
                    *odd = *even - turned;
                    *even += turned;
                }
            }
        }
    }
}
