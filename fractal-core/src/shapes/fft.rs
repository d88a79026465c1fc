//! The fast Fourier transform. A library's would choose its method by the processor, and so its bits.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use num_complex::Complex;

use crate::{Point, Result, memory};

/// The transform of a length that is a power of two.
pub(crate) struct Fourier {
    /// The first half of the roots of unity.
    roots: Vec<Complex<f64>>,
}

impl Fourier {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn new(len: usize) -> Result<Self> {
        let mut roots = memory::with_capacity(len / 2)?;
        roots.extend(
            (0..len / 2)
                .map(|index| Complex::from(Point::polar(1.0, TAU * index as f64 / len as f64))),
        );
        Ok(Self { roots })
    }

    /// Replaces each xⱼ by the sum of xₖ·exp(2πijk/n).
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn transform(&self, values: &mut [Complex<f64>]) {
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
                let roots = self.roots.iter().step_by(self.roots.len() / half);
                for ((even, odd), root) in evens.iter_mut().zip(odds).zip(roots) {
                    let turned = *odd * root;
                    *odd = *even - turned;
                    *even += turned;
                }
            }
        }
    }
}
