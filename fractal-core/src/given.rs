//! Keeping a constructor's arguments beside what was computed from them.

/// The arguments from which a description was built, for its getters and its stored form.
///
/// Building again from what was computed would round again, and so change some bits. All values of
/// this type are equal, so that descriptions which came out the same stay equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Given<T>(pub(crate) T);

impl<T> PartialEq for Given<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Given<T> {}
