//! The iterator traits, implemented once for every type that has random access to its items.

/// Implements an exact-size, double-ended iterator, whose `nth` and `count` do not visit the items
/// that they skip. The struct must have a field `range: Range<usize>` and a method `item(&mut self,
/// index: usize)`.
///
/// The caller may name two more methods, which let `next` read from a buffer. `ready(index)`
/// returns the item at `index` if it is buffered. `prepare(end)` buffers items that follow the last
/// call of `item` and lie before `end`. A call of `item` must leave the buffer empty.
macro_rules! indexed_iterator {
    ([$($generics:tt)*] $type:ty => $item:ty $(, $ready:ident, $prepare:ident)?) => {
        impl<$($generics)*> Iterator for $type {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                $(if let Some(item) = self.$ready(self.range.start) {
                    debug_assert!(!self.range.is_empty(), "no item past the end is ready");
                    self.range.start += 1;
                    return Some(item);
                }
                $crate::indexed::cold_path();)?
                let index = self.range.next()?;
                let item = self.item(index);
                $(self.$prepare(self.range.end);)?
                Some(item)
            }

            $(// The inner loop has no call in it, so the caller's sums stay in registers.
            #[inline]
            fn fold<B, F: FnMut(B, $item) -> B>(mut self, mut folded: B, mut add: F) -> B {
                while let Some(first) = self.next() {
                    folded = add(folded, first);
                    while let Some(item) = self.$ready(self.range.start) {
                        self.range.start += 1;
                        folded = add(folded, item);
                    }
                }
                folded
            })?

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.range.size_hint()
            }

            fn nth(&mut self, n: usize) -> Option<$item> {
                self.range.nth(n).map(|index| self.item(index))
            }

            fn count(self) -> usize {
                self.range.len()
            }

            fn last(mut self) -> Option<$item> {
                self.next_back()
            }
        }

        impl<$($generics)*> DoubleEndedIterator for $type {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.range.next_back().map(|index| self.item(index))
            }

            fn nth_back(&mut self, n: usize) -> Option<$item> {
                $(self.$prepare(0);)?
                self.range.nth_back(n).map(|index| self.item(index))
            }
        }

        impl<$($generics)*> ExactSizeIterator for $type {}
        impl<$($generics)*> core::iter::FusedIterator for $type {}

        #[cfg(feature = "rayon")]
        impl<$($generics)*> rayon::iter::IntoParallelIterator for $type {
            type Iter = $crate::Parallel<Self>;
            type Item = $item;

            fn into_par_iter(self) -> Self::Iter {
                $crate::Parallel::new(self)
            }
        }
    };
}

pub(crate) use indexed_iterator;

/// Marks the branch that calls it as unlikely, so that the compiler moves it off the hot path.
#[cold]
#[inline]
pub(crate) fn cold_path() {}
