//! The Walsh-Hadamard transform.

use num_traits::{WrappingAdd, WrappingSub};

use crate::{Budget, Stop};

/// The entries that are worked on together in the cache, and between two looks at the budget.
const BLOCK: usize = 1 << 12;

/// Entry `u` becomes the wrapping sum of `(-1)^(u · v)` times entry `v`. The length is a power of 2.
///
/// # Errors
///
/// Those of [`Budget::check`].
pub fn walsh_transform<T>(values: &mut [T], budget: &Budget) -> Result<(), Stop>
where
    T: Copy + WrappingAdd + WrappingSub,
{
    let butterflies = |low: &mut [T], high: &mut [T]| {
        for (a, b) in low.iter_mut().zip(high) {
            (*a, *b) = (a.wrapping_add(b), a.wrapping_sub(b));
        }
    };
    if values.len() <= BLOCK {
        for bit in 0..values.len().ilog2() {
            for pair in values.chunks_exact_mut(2 << bit) {
                let (low, high) = pair.split_at_mut(1 << bit);
                butterflies(low, high);
            }
        }
        return Ok(());
    }
    let (low, high) = values.split_at_mut(values.len() / 2);
    walsh_transform(low, budget)?;
    walsh_transform(high, budget)?;
    for (low, high) in low.chunks_mut(BLOCK).zip(high.chunks_mut(BLOCK)) {
        budget.check()?;
        butterflies(low, high);
    }
    Ok(())
}
