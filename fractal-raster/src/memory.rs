//! Asking for much memory, and getting an error where there is too little.

use fractal_core::Error;

/// An empty vector with room for `len` items.
pub(crate) fn reserved<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    let bytes = (len as u64).saturating_mul(size_of::<T>() as u64);
    items.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { bytes })?;
    Ok(items)
}

/// `len` copies of `value`. Zeros take no memory until they are written, but only `vec!` asks for
/// those, so the room is tried first.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>, Error> {
    drop(std::hint::black_box(reserved::<T>(len)?));
    Ok(vec![value; len])
}

/// The same, with each page written at once. One that is first read and then written costs two faults.
#[cfg(feature = "flam3")]
pub(crate) fn written<T: Clone>(len: usize, value: T) -> Result<Vec<T>, Error> {
    let mut items = std::hint::black_box(reserved(len)?);
    items.resize(len, value);
    Ok(items)
}
