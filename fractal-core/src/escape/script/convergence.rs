//! Smooth counts for orbits that end by converging.
//!
//! A test for convergence compares a *gap*, such as |z − zprev|², with a tolerance. The logarithm of
//! the gap is interpolated between the last two steps, to find when it crossed the tolerance. That
//! is continuous whatever the rate of convergence, so the rate need not be known. A formula for
//! quadratic convergence would leave seams in the Nova set, whose orbits converge linearly.

use super::graph::Node;
use super::op::Op;
use super::recurrence::Recurrence;
use crate::math::elementary;

impl Recurrence {
    /// Adds three reported states: the gap of the step before the last, the last gap, and the
    /// tolerance. Returns false, and adds none, unless the test for convergence is one comparison.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn report_gaps(&mut self) -> bool {
        let Node::Apply(Op::Less | Op::AtMost, [gap, tolerance, ..]) = self.graph.node(self.stops)
        else {
            return false;
        };
        let first = self.first.len();
        let earlier_gap = self.graph.insert(Node::State(first + 1));
        self.reported.extend(first..first + 3);
        self.first.extend([self.graph.constant(f64::INFINITY); 3]);
        self.next.extend([earlier_gap, gap, tolerance]);
        true
    }
}

/// Returns the share of its last step that an orbit needed to converge, from 0 to 1, if it did. Its
/// `values` end with those of [`Recurrence::report_gaps`].
#[inline]
pub(super) fn last_share(values: &[f64]) -> Option<f64> {
    let &[earlier, gap, tolerance] = values.last_chunk()?;
    (gap <= tolerance && gap.is_finite()).then(|| {
        let share = elementary::ln(earlier / tolerance) / elementary::ln(earlier / gap);
        // A first step has no earlier gap, and a negative gap has no logarithm.
        if share >= 0.0 { share.min(1.0) } else { 1.0 }
    })
}

/// Returns the |z|² of an escape whose smooth count has the fraction `share`, by inverting
/// [`Escape::smooth`](crate::escape::Escape::smooth). Colourings thus need no case for convergence.
#[inline]
pub(super) fn equivalent_norm(share: f64, ln_power: f64, ln_bailout: f64) -> f64 {
    elementary::exp(ln_bailout * elementary::exp((1.0 - share) * ln_power))
}
