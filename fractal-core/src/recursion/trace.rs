//! The record of a recursive function's calls.

use alloc::vec::Vec;
use core::fmt;

use crate::{Point, Result, Segment, error};

/// Runs a recursive function, and records its calls. It recurses by [`Recurse::call`].
///
/// ```
/// use fractal_core::recursion::trace;
///
/// let fibonacci = trace(4, |f, n: u32| Ok(if n < 2 { 1 } else { f.call(n - 1)? + f.call(n - 2)? }))?;
/// assert_eq!((*fibonacci.value(), fibonacci.calls().len()), (5, 9));
/// assert_eq!(fibonacci.segments().len(), 8);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the function fails, or goes past [`Trace::MAX_DEPTH`] or [`Trace::MAX_CALLS`].
pub fn trace<A: Clone, R: Clone>(
    argument: A,
    function: impl Fn(&mut Recurse<'_, A, R>, A) -> Result<R>,
) -> Result<Trace<A, R>> {
    let mut recurse = Recurse { function: &function, events: Vec::new(), depth: 0, calls: 0 };
    let value = recurse.call(argument)?;
    Ok(Trace { events: recurse.events, value })
}

/// A push or a pop of the stack. The first call has depth 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event<A, R> {
    /// The function was called.
    Call {
        /// The number of calls that were already on the stack.
        depth: u32,
        /// The argument of the call.
        argument: A,
    },
    /// The function returned.
    Return {
        /// The depth of the call that returned.
        depth: u32,
        /// The value that was returned.
        value: R,
    },
}

type Function<'a, A, R> = dyn Fn(&mut Recurse<'_, A, R>, A) -> Result<R> + 'a;

/// A traced function's handle on itself.
pub struct Recurse<'a, A, R> {
    function: &'a Function<'a, A, R>,
    events: Vec<Event<A, R>>,
    depth: u32,
    calls: usize,
}

impl<A: Clone, R: Clone> Recurse<'_, A, R> {
    /// Calls the function. A call that fails leaves no record.
    ///
    /// # Errors
    /// If the function fails, or goes past [`Trace::MAX_DEPTH`] or [`Trace::MAX_CALLS`].
    pub fn call(&mut self, argument: A) -> Result<R> {
        let depth = error::at_most("the depth of calls", self.depth, Trace::<A, R>::MAX_DEPTH)?;
        self.calls =
            error::at_most("the number of calls", self.calls + 1, Trace::<A, R>::MAX_CALLS)?;
        let before = self.events.len();
        self.events.push(Event::Call { depth, argument: argument.clone() });
        self.depth += 1;
        let value = (self.function)(self, argument).inspect_err(|_| self.events.truncate(before));
        self.depth = depth;
        value.inspect(|value| self.events.push(Event::Return { depth, value: value.clone() }))
    }
}

impl<A, R> fmt::Debug for Recurse<'_, A, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recurse").field("depth", &self.depth).finish_non_exhaustive()
    }
}

/// The record of a recursive function's calls and returns, from [`trace`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace<A, R> {
    events: Vec<Event<A, R>>,
    value: R,
}

/// A node of the call tree.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Call<'a, A, R> {
    /// The argument of the call.
    pub argument: &'a A,
    /// The value that the call returned.
    pub value: &'a R,
    /// The call's position in a drawing: leaves are 1 apart, a caller is midway above its calls,
    /// and y is −depth.
    pub position: Point,
    /// The index of the caller in [`Trace::calls`], or `None` for the first call.
    pub caller: Option<usize>,
}

impl<A, R> Trace<A, R> {
    /// The greatest depth of a call. This is a limit by choice, which guards the stack.
    pub const MAX_DEPTH: u32 = 1000;
    /// The most calls in a trace. This is a limit by choice.
    pub const MAX_CALLS: usize = 1 << 22;

    /// Returns the value that the first call returned.
    pub fn value(&self) -> &R {
        &self.value
    }

    /// The calls and returns, in the order in which they happened.
    pub fn events(&self) -> &[Event<A, R>] {
        &self.events
    }

    /// The call tree, in the order of the calls.
    pub fn calls(&self) -> Vec<Call<'_, A, R>> {
        let mut calls = Vec::new();
        // Each waiting call, with the x of the first and last calls that it has made.
        let mut stack: Vec<(usize, Option<(f64, f64)>)> = Vec::new();
        let mut leaves = 0.0;
        for event in &self.events {
            match event {
                Event::Call { depth, argument } => {
                    let caller = stack.last().map(|&(index, _)| index);
                    let position = Point::new(leaves, -f64::from(*depth));
                    stack.push((calls.len(), None));
                    calls.push(Call { argument, value: &self.value, position, caller });
                }
                Event::Return { value, .. } => {
                    let (index, span) = stack.pop().expect("each return has its call");
                    let x = span.map_or(leaves, |(first, last)| (first + last) / 2.0);
                    leaves += f64::from(span.is_none());
                    (calls[index].value, calls[index].position.x) = (value, x);
                    if let Some((_, span)) = stack.last_mut() {
                        span.get_or_insert((x, x)).1 = x;
                    }
                }
            }
        }
        calls
    }

    /// The lines of the call tree, each from a caller to a call.
    pub fn segments(&self) -> Vec<Segment> {
        let calls = self.calls();
        let line =
            |call: &Call<'_, A, R>| Some(Segment::new(calls[call.caller?].position, call.position));
        calls.iter().filter_map(line).collect()
    }
}
