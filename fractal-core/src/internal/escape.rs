//! What renderers and scenes need of escape-time formulas.

use alloc::vec::Vec;
use num_complex::Complex;

use crate::Result;
pub use crate::escape::formula::Hook;
pub use crate::escape::script::StatementOutline;
use crate::escape::{Batch, Escape, Formula, Script};

/// Returns whether `formula` can differentiate its orbits, which [`distance_estimates`] needs.
pub fn has_derivatives(formula: &(impl Formula + ?Sized)) -> bool {
    let mut answer = false;
    formula.internal_hook(Hook::HasDerivatives(&mut answer));
    answer
}

/// Returns the distance estimate 2|z| ln|z| / |z′| of each point that escapes.
///
/// The numbers mean nothing unless the formula [`has_derivatives`].
pub fn distance_estimates<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
    batch: &'a mut Batch,
    formula: &F,
    points: I,
) -> impl ExactSizeIterator<Item = Option<f64>> + use<'a, F, I> {
    batch.distances(formula, points)
}

/// Returns how the orbit of each point escapes, as [`Batch::escapes`] does, except that an orbit
/// which leaves the formula's own radius and never reaches the batch's is measured where it left.
pub fn widened_escapes<'a, F: Formula + ?Sized, I: IntoIterator<Item: Into<Complex<f64>>>>(
    batch: &'a mut Batch,
    formula: &F,
    points: I,
) -> impl ExactSizeIterator<Item = Option<Escape>> + use<'a, F, I> {
    batch.widened_escapes(formula, points)
}

/// Returns the statements of a script's text, in order, so that a scene can edit its constants.
///
/// # Errors
/// If the text is not a valid script.
#[cfg_attr(not(debug_assertions), inline)]
pub fn script_outline(text: &str) -> Result<Vec<StatementOutline>> {
    Script::outline(text)
}
