use std::time::Duration;

use lexicode_core::{Budget, CancelHandle, Stop};

#[test]
fn memory_is_checked_before_it_is_allocated() {
    let error = Budget::new().allocate(3 << 27, 0u64).unwrap_err();
    assert_eq!(error.to_string(), "it needs at least 3 GiB of memory, and the budget allows 2 GiB");
    let message = Budget::new().check_memory((2 << 30) + 1).unwrap_err().to_string();
    assert!(message.contains("2147483649 bytes") && message.contains("2147483648 bytes"));
    assert!(matches!(Budget::new().allocate(u128::MAX, 0u64), Err(Stop::Memory { .. })));
    let unlimited = Budget::new().with_memory(u64::MAX);
    assert!(matches!(unlimited.allocate(1 << 62, 0u8), Err(Stop::Allocation { .. })));
}

#[test]
fn a_vector_grows_up_to_the_cap_and_no_further() {
    let (budget, mut items) = (Budget::new().with_memory(100), Vec::new());
    while budget.reserve(&mut items, 1).is_ok() {
        items.push(0u32);
    }
    assert_eq!(items.len(), 25);
}

#[test]
fn a_ticker_notices_a_deadline_and_a_cancel() {
    assert_eq!(Budget::new().with_timeout(Duration::ZERO).ticker().tick(1), Err(Stop::Deadline));
    let cancel = CancelHandle::new();
    let budget = Budget::new().with_timeout(Duration::MAX).with_cancel(cancel.clone());
    let mut ticker = budget.ticker();
    assert_eq!(ticker.tick(1), Ok(()));
    cancel.cancel();
    assert_eq!((0..100_000).try_for_each(|_| ticker.tick(1)), Err(Stop::Cancelled));
}
