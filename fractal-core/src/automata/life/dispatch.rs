//! The choice of the kernel that runs a rule, and the dispatch to it.

use super::circuit::Circuit;
use super::kernel::{Conway, Totalistic};
use super::{Neighborhood, Rule};

/// The kernels for even generations and for odd ones, which differ only under a rule with B0.
#[derive(Clone, Debug)]
pub(super) enum Kernels {
    Conway([Conway; 2]),
    Totalistic([Totalistic; 2]),
    Circuit([Circuit; 2]),
}

impl Kernels {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(rules: [Rule; 2]) -> Self {
        let [even, odd] = rules.map(|rule| rule.transitions);
        match rules.map(|rule| rule.totalistic_masks(Neighborhood::Moore)) {
            _ if [even, odd] == [Rule::LIFE.transitions; 2] => Self::Conway([Conway; 2]),
            [Some(even), Some(odd)] => Self::Totalistic([even, odd].map(Totalistic::new)),
            _ => {
                let first = Circuit::new(even);
                Self::Circuit([first.clone(), if odd == even { first } else { Circuit::new(odd) }])
            }
        }
    }
}

/// Runs `$work` with the pair of kernels as `$pair`, compiled for the SIMD level `$simd`.
macro_rules! with_kernels {
    ($kernels:expr, $simd:expr, |$pair:ident| $work:expr) => {
        match $kernels {
            $crate::life::dispatch::Kernels::Conway($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
            $crate::life::dispatch::Kernels::Totalistic($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
            $crate::life::dispatch::Kernels::Circuit($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
        }
    };
}

pub(super) use with_kernels;
