//! Parallel forms of the exact-size iterators.

use rayon::iter::plumbing::{Consumer, Producer, ProducerCallback, UnindexedConsumer, bridge};
use rayon::iter::{IndexedParallelIterator, ParallelIterator};

/// The parallel form of an exact-size iterator: the same items, in the same order. Needs the `rayon`
/// feature.
///
/// A split costs O(depth).
///
/// ```
/// use fractal_core::koch;
/// use rayon::prelude::*;
///
/// let segments: Vec<_> = koch::segments(8).into_par_iter().collect();
/// assert!(koch::segments(8).eq(segments));
/// ```
#[derive(Clone, Debug)]
pub struct Parallel<I>(I);

impl<I> Parallel<I> {
    pub(crate) fn new(iterator: I) -> Self {
        Self(iterator)
    }
}

impl<I> ParallelIterator for Parallel<I>
where
    I: DoubleEndedIterator<Item: Send> + ExactSizeIterator + Clone + Send,
{
    type Item = I::Item;

    fn drive_unindexed<C: UnindexedConsumer<I::Item>>(self, consumer: C) -> C::Result {
        bridge(self, consumer)
    }

    fn opt_len(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

impl<I> IndexedParallelIterator for Parallel<I>
where
    I: DoubleEndedIterator<Item: Send> + ExactSizeIterator + Clone + Send,
{
    fn len(&self) -> usize {
        self.0.len()
    }

    fn drive<C: Consumer<I::Item>>(self, consumer: C) -> C::Result {
        bridge(self, consumer)
    }

    fn with_producer<C: ProducerCallback<I::Item>>(self, callback: C) -> C::Output {
        callback.callback(IterProducer(self.0))
    }
}

struct IterProducer<I>(I);

impl<I: DoubleEndedIterator + ExactSizeIterator + Clone + Send> Producer for IterProducer<I> {
    type Item = I::Item;
    type IntoIter = I;

    fn into_iter(self) -> I {
        self.0
    }

    fn split_at(self, index: usize) -> (Self, Self) {
        debug_assert!(index <= self.0.len());
        let mut front = self.0.clone();
        let mut back = self.0;
        if let Some(last) = (front.len() - index).checked_sub(1) {
            front.nth_back(last);
        }
        if let Some(last) = index.checked_sub(1) {
            back.nth(last);
        }
        (Self(front), Self(back))
    }
}
