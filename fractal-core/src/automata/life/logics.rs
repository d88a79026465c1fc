//! The choice of the logic that runs a rule.

use super::circuit::Circuit;
use super::kernel::{Conway, Totalistic};
use super::{Neighborhood, Rule};

/// The logic of even generations, and of odd ones.
#[derive(Clone, Debug)]
pub(super) enum Logics {
    Conway([Conway; 2]),
    Totalistic([Totalistic; 2]),
    Circuit([Circuit; 2]),
}

impl Logics {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(rules: [Rule; 2]) -> Self {
        let [even, odd] = rules.map(|rule| rule.lives);
        match rules.map(|rule| rule.counts(Neighborhood::Moore)) {
            _ if [even, odd] == [Rule::LIFE.lives; 2] => Self::Conway([Conway; 2]),
            [Some(even), Some(odd)] => Self::Totalistic([even, odd].map(Totalistic::new)),
            _ => {
                let first = Circuit::new(even);
                Self::Circuit([first.clone(), if odd == even { first } else { Circuit::new(odd) }])
            }
        }
    }
}

/// Runs `$work` with the pair of logics as `$pair`, in the widest vectors.
macro_rules! with_logics {
    ($logics:expr, $simd:expr, |$pair:ident| $work:expr) => {
        match $logics {
            $crate::life::logics::Logics::Conway($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
            $crate::life::logics::Logics::Totalistic($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
            $crate::life::logics::Logics::Circuit($pair) => $simd.run(
                #[inline(always)]
                || $work,
            ),
        }
    };
}

pub(super) use with_logics;
