//! Keeps a budget around work that cannot look at one.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use lexicode_core::Budget;

use crate::Error;

/// Runs `work` on a new thread. If the budget stops first, the thread is left to end by itself.
pub(super) fn abandon_if_stopped<T: Send + 'static>(
    budget: &Budget,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Error> {
    let (sender, receiver) = channel();
    let worker = thread::Builder::new().spawn(move || drop(sender.send(work())));
    let worker =
        worker.map_err(|error| Error::Solver { message: format!("no thread: {error}") })?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(5)) {
            Ok(answer) => return Ok(answer),
            Err(RecvTimeoutError::Timeout) => budget.check()?,
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use lexicode_core::{CancelHandle, Stop};

    use super::*;

    #[test]
    fn a_cancel_does_not_wait_for_the_work() {
        let cancel = CancelHandle::new();
        let budget = Budget::new().with_cancel(cancel.clone());
        assert_eq!(abandon_if_stopped(&budget, || 7), Ok(7));

        let (_release, gate) = channel::<()>();
        let stuck = move || {
            cancel.cancel();
            gate.recv()
        };
        assert_eq!(abandon_if_stopped(&budget, stuck), Err(Stop::Cancelled.into()));
    }
}
