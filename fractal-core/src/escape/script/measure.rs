//! Running a script on a batch: instrumenting its recurrence for what is requested, and storing
//! that.

use alloc::vec::Vec;
use num_complex::Complex;

use super::machine::{Machine, Outcomes, Task};
use super::{Script, convergence};
use crate::escape::batch::Request;
use crate::escape::radii::Radii;
use crate::escape::replay::Replay;
use crate::escape::{Batch, Formula};
use crate::math;

impl Script {
    /// Replays orbits in the interpreter, which keeps all the script's variables.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn replay(&self, Replay { points, steps, view, limit, simd, visit }: Replay<'_>) {
        let task = Task { points, view, limit, simd, skips_cycles: false };
        Machine::new(self.0.recurrence.clone(), task).replay(steps, visit);
    }

    /// Stores the count of each of a batch's first `len` points, and what else it requests.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn measure(&self, batch: &mut Batch, len: usize) {
        let mut bailout = batch.bailout(self);
        let mut radii = self.0.bailout.and_then(|_| batch.radii(self));
        // A formula with memory may grow in other variables than z, which a single step does not show.
        if let Some(futile) = radii.take_if(|it| it.is_outer_unreachable && !self.has_memory()) {
            bailout = futile.inner;
        }
        let points = &batch.points[..len];
        let (outcomes, has_gaps) = self.iterate_to(bailout, radii.is_some(), batch, points);
        let request = batch.request;
        let logarithms = has_gaps.then(|| [self.power(), batch.bailout(self)].map(libm::log));
        let converged = |values: &[f64]| {
            let [ln_power, ln_bailout] = logarithms?;
            Some(convergence::equivalent_norm(
                convergence::last_share(values)?,
                ln_power,
                ln_bailout,
            ))
        };
        batch.store(outcomes.iter().map(|(count, values)| {
            (count, converged(values).unwrap_or_else(|| self.value(request, bailout, values)))
        }));
        if let Some(radii) = radii {
            self.measure_at_inner_radius(radii, &outcomes, batch);
        }
    }

    /// Iterates `points` until |z|² is past `bailout`. With `reports_has_left`, the value after z
    /// and the watched variables tells whether the script's own test ever held. Also returns whether
    /// the values end with the gaps of a test for convergence.
    #[cfg_attr(not(debug_assertions), inline)]
    fn iterate_to(
        &self,
        bailout: f64,
        reports_has_left: bool,
        batch: &Batch,
        points: &[Complex<f64>],
    ) -> (Outcomes, bool) {
        let mut recurrence = self.0.recurrence.clone();
        if reports_has_left {
            recurrence.report_has_left();
        }
        if let Some(own) = self.0.bailout.filter(|&own| own < bailout) {
            recurrence.widen(own, bailout);
        }
        match batch.request {
            Request::Nearest(trap) => recurrence.report_nearest(trap),
            Request::Distances => recurrence.report_derivatives(),
            Request::Counts | Request::Norms => {}
        }
        let has_gaps =
            batch.request == Request::Norms && self.converges() && recurrence.report_gaps();
        let Batch { limit, simd, .. } = *batch;
        let task = Task { points, view: batch.view.as_ref(), limit, simd, skips_cycles: true };
        (Machine::new(recurrence, task).run(), has_gaps)
    }

    /// Measures again, at the inner radius, the orbits that left it and never reached the outer.
    #[cfg_attr(not(debug_assertions), inline)]
    fn measure_at_inner_radius(&self, radii: Radii, outcomes: &Outcomes, batch: &mut Batch) {
        let limit = f64::from(batch.limit);
        let has_left = self.0.recurrence.reported.len();
        let returned: Vec<usize> = (outcomes.iter().enumerate())
            .filter(|(_, (count, values))| *count >= limit && values[has_left] != 0.0)
            .map(|(index, _)| index)
            .collect();
        if returned.is_empty() {
            return;
        }
        let points: Vec<_> = returned.iter().map(|&index| batch.points[index]).collect();
        let (again, _) = self.iterate_to(radii.inner, false, batch, &points);
        for ((&index, &point), (count, values)) in returned.iter().zip(&points).zip(again.iter()) {
            let z = Complex::new(values[0], values[1]);
            if count < limit && !radii.is_cut_short(|z, point| self.step(z, point), z, point) {
                batch.store_at(index, count, self.value(batch.request, radii.inner, values));
            }
        }
    }

    /// Returns the requested value of an orbit that was followed to `bailout`, from its last
    /// `values`.
    fn value(&self, request: Request, bailout: f64, values: &[f64]) -> f64 {
        let norm = values[0] * values[0] + values[1] * values[1];
        match (request, values) {
            (Request::Nearest(_), &[.., nearest]) => nearest,
            (Request::Distances, &[x, y, .., x_re, y_re, x_im, y_im]) => {
                // Half the derivatives of |z|² along the plane's two axes.
                let along_re = x * x_re + y * y_re;
                let along_im = x * x_im + y * y_im;
                distance(norm, 2.0 * math::hypot(along_re, along_im))
            }
            // Under any other test, a count has no fraction.
            _ if self.0.bailout.is_none() || norm < bailout => bailout,
            _ if norm.is_nan() => f64::INFINITY,
            _ => norm,
        }
    }
}

/// Returns the distance estimate 2|z| ln|z| / |z′|, from |z|² and the length of its gradient.
///
/// This form needs no complex derivative, so it also serves formulas that are not holomorphic.
fn distance(norm: f64, gradient: f64) -> f64 {
    // The gradient overflows only where the distance is too small for `f64`.
    (2.0 * norm * libm::log(norm).abs() / gradient).clamp(0.0, f64::MAX).max(0.0)
}
