//! The getters of a script's settings, and its text.

use alloc::vec::Vec;
use core::fmt;
use num_complex::Complex;

use super::statement::Role;
use super::{Script, Source, code, lower};

impl Script {
    /// Returns whether the script is in Fractint's language, and not in infix notation.
    #[inline]
    pub fn is_fractint(&self) -> bool {
        self.fractint_code().is_some()
    }

    /// Returns the name of each parameter, with its value unless that depends on the point.
    ///
    /// These are the names that the text defines, or `p1` to `p5` and `ismand` of a Fractint formula.
    ///
    /// ```
    /// use fractal_core::escape::Script;
    ///
    /// let script: Script = "z^2 + m + n; k = 1; m = 2k; n = c/k".parse()?;
    /// let script = script.with_parameter("k", 3.0)?;
    /// assert_eq!(script.parameters(), [("k", Some(3.0.into())), ("m", Some(6.0.into())), ("n", None)]);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn parameters(&self) -> Vec<(&str, Option<Complex<f64>>)> {
        match &self.0.source {
            Source::Infix(infix) => {
                let names: Vec<&str> = infix.parameters().collect();
                let values = lower::first_values(infix.code(), &names).unwrap_or_default();
                names.into_iter().zip(values).collect()
            }
            Source::Fractint(formula) => {
                let given = formula.code.given.iter().map(|(name, value)| (&**name, Some(*value)));
                given
                    .filter(|(name, _)| code::PARAMETERS.contains(name) || *name == "ismand")
                    .collect()
            }
        }
    }

    /// Returns the constant c, if the script has the Julia form and c does not depend on the point.
    #[inline]
    pub fn julia(&self) -> Option<Complex<f64>> {
        self.parameters().into_iter().find(|&(name, _)| name == code::C)?.1
    }

    /// Returns the expression for the first z, if the script has `start = …`.
    #[inline]
    pub fn start_text(&self) -> Option<&str> {
        self.part(Role::Start)
    }

    /// Returns the escape radius or test, if the script has `escape = …`.
    #[inline]
    pub fn escape_text(&self) -> Option<&str> {
        self.part(Role::Test)
    }

    /// Returns the tolerance or the test for convergence, if the script has `converge = …`.
    #[inline]
    pub fn convergence_text(&self) -> Option<&str> {
        self.part(Role::Convergence)
    }

    /// Returns whether the script has `zprev` or variables, as any of Fractint's may. If so,
    /// [`step`](crate::escape::Formula::step) does not tell all, and
    /// [`orbit`](crate::escape::Formula::orbit) is the way to follow one orbit.
    #[inline]
    pub fn has_memory(&self) -> bool {
        if let Source::Infix(infix) = &self.0.source { infix.has_memory() } else { true }
    }

    #[inline]
    pub(super) fn converges(&self) -> bool {
        matches!(&self.0.source, Source::Infix(infix) if infix.converges())
    }

    #[inline]
    fn part(&self, role: Role) -> Option<&str> {
        if let Source::Infix(infix) = &self.0.source { infix.listing.part(role) } else { None }
    }

    /// Returns the names of the functions that `fn1` to `fn4` stand for, in a Fractint formula.
    #[inline]
    pub fn functions(&self) -> Option<[&'static str; 4]> {
        Some(self.fractint_code()?.slots.map(|slot| slot.fractint_name().unwrap_or_default()))
    }
}

/// Writes the script with all its changes, as text from which its own reader makes an equal script.
///
/// Infix notation is for [`str::parse`]. Comments and LaTeX's layout are left out.
///
/// ```
/// use fractal_core::escape::Script;
///
/// let script = "z² + k·c  # a comment\nk = 1".parse::<Script>()?.with_parameter("k", 0.5)?.with_escape("10")?;
/// assert_eq!(script.to_string(), "z² + k*c; k = 0.5; escape = 10");
/// assert_eq!(script.to_string().parse(), Ok(script));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// A Fractint formula is an entry of a `.frm` file, for [`formulas`](crate::formats::fractint::formulas).
/// Its changed parameters and functions are in a comment, which other programs do not obey.
///
/// ```
/// use fractal_core::formats::fractint;
///
/// let script = fractint::formulas(b"M { z = p1: z = fn1(z) + pixel, |z| < 4 }")?.remove(0).parsed?;
/// let script = script.with_function(1, "sqr")?.with_parameter("p1", 0.5)?;
/// assert!(script.to_string().starts_with("M { ;@set fn1=sqr p1=(0.5,0)\n"));
/// assert_eq!(fractint::formulas(script.to_string().as_bytes())?[0].parsed, Ok(script));
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// The readers refuse a text that has grown past [`Script::MAX_BYTES`].
impl fmt::Display for Script {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.source {
            Source::Infix(infix) => infix.listing.fmt(f),
            Source::Fractint(formula) => formula.fmt(f),
        }
    }
}
