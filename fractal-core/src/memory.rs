//! Fallible allocation, which returns [`Error::OutOfMemory`] where `Vec` would abort.

use alloc::vec::Vec;

use crate::{Error, Result};

/// Reserves room for `more` items, with `Vec`'s usual amortised growth.
#[inline]
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    list.try_reserve(more).map_err(|_| {
        let items = list.len().saturating_add(more).max(list.capacity().saturating_mul(2));
        Error::OutOfMemory { bytes: (items as u64).saturating_mul(size_of::<T>() as u64) }
    })
}

/// Returns an empty `Vec` with room for `count` items.
pub fn with_capacity<T>(count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    reserve(&mut list, count)?;
    Ok(list)
}

/// Returns a `Vec` of `count` copies of `item`, all of which are written at once.
pub fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>> {
    // `black_box` makes the compiler write zeros too. A lazily zeroed page that is read before it
    // is written costs two page faults.
    let mut list = core::hint::black_box(with_capacity(count)?);
    list.resize(count, item);
    Ok(list)
}

/// Returns a `Vec` of `count` zeros, whose pages take no memory until they are written. Only `vec!`
/// allocates in that way, and it aborts on failure, so the allocation is tried first.
pub fn zeroed<T: Clone>(zero: T, count: usize) -> Result<Vec<T>> {
    drop(core::hint::black_box(with_capacity::<T>(count)?));
    Ok(alloc::vec![zero; count])
}

/// Checks that `bytes` bytes can be allocated, ahead of work that makes many smaller allocations.
pub(crate) fn check(bytes: usize) -> Result<()> {
    // The compiler would drop a request whose memory is never used.
    core::hint::black_box(with_capacity::<u8>(bytes)?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_can_be_addressed_is_an_error() {
        let count = usize::MAX / 8;
        let refusal = Error::OutOfMemory { bytes: 8 * count as u64 };
        assert_eq!(filled(0_u64, count), Err(refusal));
        assert!(check(usize::MAX).is_err());
        assert_eq!(filled(7, 2), Ok([7, 7].into()));
    }
}
