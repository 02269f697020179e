//! Random inputs for the unit tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{BinaryCode, BinaryWord};

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1974);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Codes spanned by sparse or dense rows, so that zero columns and words of weight 1 occur.
pub(crate) fn codes(longest: usize, most_rows: usize) -> impl Strategy<Value = BinaryCode> {
    (1..=longest, 0.05..0.6).prop_flat_map(move |(length, density)| {
        let row = vec(proptest::bool::weighted(density), length).prop_map(BinaryWord::from_iter);
        let rows = vec(row, 0..=most_rows.min(length + 2));
        rows.prop_map(move |rows| BinaryCode::from_generators(length, rows).unwrap())
    })
}

/// A code with the ratios of up to 20 words: ordinary, tied, huge and sometimes infinite. Their
/// sums are exact even in `f32`.
pub(crate) fn batches() -> impl Strategy<Value = (BinaryCode, Vec<f64>)> {
    (codes(20, 12), 0..=20usize).prop_flat_map(|(code, words)| {
        let ratio = prop_oneof![
            20 => (-400..400).prop_map(|step| f64::from(step) / 64.0),
            40 => (-2..=2).prop_map(f64::from),
            5 => (-3000..3000).prop_map(f64::from),
            2 => Just(f64::INFINITY),
            1 => Just(f64::NEG_INFINITY),
        ];
        let ratios = vec(ratio, words * code.length());
        (Just(code), ratios)
    })
}
