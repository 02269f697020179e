//! Random inputs for the unit tests.

use lexicode_core::BinaryWord;
use lexicode_linear::BinaryCode;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(super) fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1997);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Codes with at most 11 check bits, from sparse or dense checks.
pub(super) fn codes() -> impl Strategy<Value = BinaryCode> {
    (0..=20usize, 0.1..0.6).prop_flat_map(|(length, density)| {
        let check = vec(proptest::bool::weighted(density), length).prop_map(BinaryWord::from_iter);
        vec(check, 0..=11)
            .prop_map(move |rows| BinaryCode::from_parity_checks(length, rows).unwrap())
    })
}
