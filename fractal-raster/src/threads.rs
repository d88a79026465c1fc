//! Sharing work among rayon's threads, in little code: its iterators are slow to compile.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Result;

/// Gives each of `tasks` to `work`, in order, on whichever thread is free. A thread stops at its
/// first error, and one of the errors is the result.
pub(crate) fn share<T>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> Result<()> + Sync,
) -> Result<()> {
    let threads = tasks.len().min(rayon::current_num_threads());
    let tasks = Mutex::new(tasks);
    let next = || lock(&tasks).next();
    on_threads(threads, &|| std::iter::from_fn(next).try_for_each(&work))
}

/// Runs `work` once in each of `count` rayon tasks.
fn on_threads(count: usize, work: &(dyn Fn() -> Result<()> + Sync)) -> Result<()> {
    if count <= 1 {
        return work();
    }
    let (first, second) =
        rayon::join(|| on_threads(count / 2, work), || on_threads(count - count / 2, work));
    first.and(second)
}

/// Locks a mutex, even if it is poisoned. None of our locks guards anything that a panic can leave
/// half done.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
