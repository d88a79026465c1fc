//! Newton's method for a function that is given as text, as a recurrence for the interpreter.
//!
//! The function's graph is differentiated, and a step is z ← z − f(z)/f′(z). A function that is not
//! holomorphic, such as one with `conj`, has no f′, and so the step solves with its 2 × 2 Jacobian.

use alloc::vec::Vec;
use num_complex::Complex;

use super::code::{Function, Term, Z};
use super::graph::{Id, Input, Node};
use super::infix::InfixParser;
use super::machine::{Machine, Task};
use super::op::Op;
use super::recurrence::Recurrence;
use super::{convergence, lower, polynomial};
use crate::{Error, Result, Simd};

/// The length of a step that counts as having arrived. It is a limit by choice.
const TOLERANCE: f64 = 1e-6;
/// The least and the greatest |f′|² by which a step is trusted. Derived: outside them, underflow or
/// overflow can make a step look small.
const SOUND_DETERMINANTS: [f64; 2] = [1e-290, 1e290];

/// The map z ← z − f(z)/f′(z) of a function f.
#[derive(Clone, Debug)]
pub(crate) struct NewtonMap(Recurrence);

/// The end of an orbit that has converged.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    pub(crate) z: Complex<f64>,
    /// The number of steps before the one that was under the tolerance.
    pub(crate) count: u32,
    /// The fraction that makes the count continuous.
    pub(crate) fraction: f64,
    /// The square of the ratio of the last step to the one before.
    pub(crate) contraction: f64,
}

impl NewtonMap {
    /// Compiles the function in `text`. Also returns its coefficients, if it is a polynomial of at
    /// most `max_degree`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn parse(
        text: &str,
        max_degree: usize,
    ) -> Result<(Self, Option<Vec<Complex<f64>>>)> {
        let infix = InfixParser::parse(text)?;
        let mut code = infix.code();
        let z = code.variable(Z);
        let terms = infix.function().ok_or_else(|| {
            let expected = "an expression in z and constant parameters, with no c, pixel, zprev, \
                            variable, start, escape or converge";
            Error::invalid("the function", text, expected)
        })?;
        let names: Vec<&str> = code.names.iter().map(|name| &**name).collect();
        let values = lower::first_values(code.clone(), &names)?;
        let coefficients = polynomial::expand(terms, z, &|variable| values[variable], max_degree);

        let mut recurrence = lower::lower(&code)?;
        if !recurrence.next[..2].iter().any(|&part| recurrence.graph.varies(part)) {
            return Err(Error::invalid("the function", text, "one that depends on z"));
        }
        recurrence.apply_newton(terms.iter().all(is_holomorphic));
        recurrence.report_gaps();
        Ok((Self(recurrence), coefficients))
    }

    /// Returns the number that follows `z`.
    #[inline]
    pub(crate) fn next(&self, z: Complex<f64>) -> Complex<f64> {
        let values = self.0.evaluate(&|_| 0.0, &[z.re, z.im]);
        Complex::new(values[self.0.next[0].index()], values[self.0.next[1].index()])
    }

    /// Returns where each point arrives in under `limit` steps, if anywhere.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn arrivals(
        &self,
        points: &[Complex<f64>],
        limit: u32,
        simd: Simd,
    ) -> Vec<Option<Arrival>> {
        // The machine also counts the step that shows the arrival.
        let limit = limit.saturating_add(1);
        let task = Task { points, view: None, limit, simd, skips_cycles: true };
        let arrival = |(count, values): (f64, &[f64])| {
            let &[x, y, earlier, gap, _] = values else { return None };
            Some(Arrival {
                z: Complex::new(x, y),
                count: Some(count as u32).filter(|&count| count < limit)? - 1,
                fraction: convergence::last_share(values)?,
                contraction: gap / earlier,
            })
        };
        Machine::new(self.0.clone(), task).run().iter().map(arrival).collect()
    }
}

impl Recurrence {
    /// Turns the step z ← f(z) into Newton's step for f, from the point until it converges.
    #[cfg_attr(not(debug_assertions), inline)]
    fn apply_newton(&mut self, is_holomorphic: bool) {
        let [u, v] = [self.next[0], self.next[1]];
        let len = self.graph.len();
        let mut partials = |state| {
            let seed = |node| if node == Node::State(state) { Id::ONE } else { Id::ZERO };
            let derivatives = self.derivatives(len, &mut |_, node| seed(node));
            [derivatives[u.index()], derivatives[v.index()]]
        };
        let [u_x, v_x] = partials(0);
        let along_y = (!is_holomorphic).then(|| partials(1));
        let graph = &mut self.graph;
        // Cramer's rule, which by the Cauchy–Riemann equations is a complex quotient where f′ exists.
        let [determinant, re, im] = match along_y {
            None => [
                graph.dot([u_x, u_x], [v_x, v_x]),
                graph.dot([u, u_x], [v, v_x]),
                graph.cross([v, u_x], [u, v_x]),
            ],
            Some([u_y, v_y]) => [
                graph.cross([u_x, v_y], [v_x, u_y]),
                graph.cross([u, v_y], [v, u_y]),
                graph.cross([v, u_x], [u, v_x]),
            ],
        };
        let step = [re, im].map(|part| graph.div(part, determinant));
        for (part, input) in [Input::Re, Input::Im].into_iter().enumerate() {
            let before = graph.insert(Node::State(part));
            self.first[part] = graph.input(input);
            self.next[part] = graph.sub(before, step[part]);
        }

        let size = graph.apply(Op::Abs, &[determinant]);
        let [least, greatest] = SOUND_DETERMINANTS.map(|bound| graph.constant(bound));
        let [infinity, tolerance] =
            [f64::INFINITY, TOLERANCE * TOLERANCE].map(|it| graph.constant(it));
        let mut gap = graph.dot([step[0], step[0]], [step[1], step[1]]);
        for pair in [[least, size], [size, greatest]] {
            let is_sound = graph.apply(Op::Less, &pair);
            gap = graph.select(is_sound, gap, infinity);
        }
        self.stops = graph.apply(Op::Less, &[gap, tolerance]);
        (self.escapes_at_start, self.escapes) = (Id::ZERO, Id::ZERO);
    }
}

/// Returns whether a term keeps a function holomorphic, away from its cuts and jumps.
fn is_holomorphic(term: &Term) -> bool {
    use Function::{Arg, Conjugate, Flip, Fold, Im, Modulus, Re};
    !matches!(term, Term::Call(Arg | Conjugate | Flip | Fold | Im | Modulus | Re))
}
