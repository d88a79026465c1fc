//! A figure with a title, whose type of shape is erased so that one list can hold many kinds.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use super::Placed;
use crate::{Affine, Rect, Result, Shape};

/// A walk through a panel's shapes.
type Shapes<'a> = Box<dyn Iterator<Item = Placed> + 'a>;

/// A figure of any kind and its title, for one cell of a [`Grid`](super::Grid).
///
/// A panel keeps its iterator, and not its shapes. It can be drawn any number of times.
#[doc(alias = "subplot", alias = "subfigure")]
pub struct Panel<'a> {
    pub(super) title: String,
    /// The bounds of the shapes, if there are any.
    pub(super) bounds: Option<Rect>,
    /// Begins a walk through the shapes' images under a map.
    pub(super) shapes: Box<dyn Fn(Affine) -> Shapes<'a> + 'a>,
}

impl<'a> Panel<'a> {
    /// Measures `shapes`, and gives them a title, which may be empty or have several lines.
    ///
    /// # Errors
    /// As [`Rect::around`].
    pub fn new<I>(title: impl Into<String>, shapes: impl IntoIterator<IntoIter = I>) -> Result<Self>
    where
        I: Iterator<Item: Shape> + Clone + 'a,
    {
        let shapes = shapes.into_iter();
        let bounds = Rect::around(shapes.clone())?;
        let placed = move |map: Affine| -> Shapes<'a> {
            Box::new(shapes.clone().map(move |shape| Placed::new(&shape, &map)))
        };
        Ok(Self { title: title.into(), bounds, shapes: Box::new(placed) })
    }
}

impl fmt::Debug for Panel<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { title, bounds, .. } = self;
        f.debug_struct("Panel")
            .field("title", title)
            .field("bounds", bounds)
            .finish_non_exhaustive()
    }
}
