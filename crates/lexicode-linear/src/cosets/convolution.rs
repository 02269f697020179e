//! Coset weights of a very long binary code, at a cost that does not grow with the length.
//!
//! A syndrome is one step from a ball exactly where the convolution of the ball with the columns
//! is not zero. The Walsh transform turns that convolution into a product. The result is `2^r`
//! times a count of at most `n`, which stays below 2^64, so that wrapping arithmetic is exact.

use lexicode_core::internal::walsh_transform;
use lexicode_core::{BinaryWord, Budget, Stop};

use crate::matrix::Matrix;

/// The entries between two looks at the budget.
const STEP: usize = 1 << 12;

pub(super) fn weights(columns: &Matrix<BinaryWord>, budget: &Budget) -> Result<Vec<u8>, Stop> {
    let cosets = 1u128 << columns.width();
    let (mut weights, mut moves) = (budget.allocate(cosets, u8::MAX)?, budget.allocate(cosets, 0)?);
    let (mut reached, mut ticker) = (budget.allocate(cosets, 0u64)?, budget.ticker());
    for row in columns.rows() {
        ticker.tick(1)?;
        (weights[row[0] as usize], moves[row[0] as usize]) = (1, 1);
    }
    weights[0] = 0;
    walsh_transform(&mut moves, budget)?;
    let mut radius = 1;
    while weights.contains(&u8::MAX) {
        combine(&mut reached, &weights, budget, |entry, weight| {
            *entry = (weight == radius).into()
        })?;
        walsh_transform(&mut reached, budget)?;
        combine(&mut reached, &moves, budget, |entry, factor| *entry = entry.wrapping_mul(factor))?;
        walsh_transform(&mut reached, budget)?;
        radius += 1;
        combine(&mut weights, &reached, budget, |weight, ways| {
            *weight = (*weight).min(if ways == 0 { u8::MAX } else { radius });
        })?;
        budget.report("coset weights", radius.into(), None);
    }
    Ok(weights)
}

fn combine<A, B: Copy>(
    entries: &mut [A],
    others: &[B],
    budget: &Budget,
    operation: impl Fn(&mut A, B),
) -> Result<(), Stop> {
    for (entries, others) in entries.chunks_mut(STEP).zip(others.chunks(STEP)) {
        budget.check()?;
        entries.iter_mut().zip(others).for_each(|(entry, &other)| operation(entry, other));
    }
    Ok(())
}
