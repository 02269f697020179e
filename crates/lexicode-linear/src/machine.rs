//! Threads, and the way from generic code to packed bits.

use std::any::Any;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use lexicode_core::{Budget, Stop};

/// The numbers `0..count`, handed out in order to whichever thread asks.
pub(crate) struct Tasks {
    next: AtomicU64,
    count: u64,
}

impl Tasks {
    pub(crate) fn next(&self) -> Option<u64> {
        Some(self.next.fetch_add(1, Ordering::Relaxed)).filter(|&task| task < self.count)
    }

    /// Runs `worker` once on each thread. A single task stays on the calling thread.
    pub(crate) fn share(count: u64, worker: &Worker) -> Result<(), Stop> {
        Self::share_among(count, count, worker)
    }

    /// Like [`share`](Self::share), on only as many threads as can have `each` bytes beside those
    /// `held` already. So work that fits the budget on one thread fits it on any number.
    pub(crate) fn share_within(
        count: u64,
        (held, each): (u128, u128),
        budget: &Budget,
        worker: &Worker,
    ) -> Result<(), Stop> {
        budget.check_memory(held.saturating_add(each))?;
        let fitting = (u128::from(budget.memory()) - held) / each.max(1);
        Self::share_among(count, count.min(fitting as u64), worker)
    }

    fn share_among(count: u64, most_threads: u64, worker: &Worker) -> Result<(), Stop> {
        let tasks = Self { next: AtomicU64::new(0), count };
        if most_threads > 1 {
            #[cfg(feature = "parallel")]
            if let threads @ 2.. = most_threads.min(rayon::current_num_threads() as u64) as usize {
                use rayon::prelude::*;
                let threads = (0..threads).into_par_iter().with_max_len(1);
                return threads.try_for_each(|_| worker(&tasks));
            }
        }
        worker(&tasks)
    }
}

/// Takes tasks until none is left.
type Worker<'a> = dyn Fn(&Tasks) -> Result<(), Stop> + Sync + 'a;

/// A panic in one worker reaches the caller anyway, so the others may ignore it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `value` as a `U`, if it is one. Generic code reaches the engines for packed bits through this.
#[inline]
pub(crate) fn cast<U: Any>(value: &dyn Any) -> Option<&U> {
    value.downcast_ref()
}
