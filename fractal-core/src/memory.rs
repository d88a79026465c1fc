//! Asking for memory in amounts that may not be there, with an error in place of an abort.

use alloc::vec::Vec;

use crate::{Error, Result};

/// Makes room for `more` items, growing as a vector does by itself.
#[inline]
pub(crate) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    list.try_reserve(more).map_err(|_| {
        let items = list.len().saturating_add(more).max(list.capacity().saturating_mul(2));
        Error::OutOfMemory { bytes: (items as u64).saturating_mul(size_of::<T>() as u64) }
    })
}

/// An empty list with room for `count` items.
pub fn with_capacity<T>(count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    reserve(&mut list, count)?;
    Ok(list)
}

/// A list of `count` copies of `item`, all written at once.
pub fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>> {
    // Hidden from the compiler, zeros are written too. A page that is first read costs two faults.
    let mut list = core::hint::black_box(with_capacity(count)?);
    list.resize(count, item);
    Ok(list)
}

/// The same, but zeros take no memory until they are written. Only `vec!` asks for those, so the
/// room is tried first.
pub fn zeroed<T: Clone>(zero: T, count: usize) -> Result<Vec<T>> {
    drop(core::hint::black_box(with_capacity::<T>(count)?));
    Ok(alloc::vec![zero; count])
}

/// Checks that so many bytes can be had, ahead of work that takes them in many places.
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
