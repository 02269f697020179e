//! Bad input, limits and budgets.

use std::time::Duration;

use lexicode_core::CancelHandle;
use lexicode_greedy::{Budget, Error, Lexicode, Stop};

fn message(lexicode: Lexicode) -> String {
    lexicode.build().unwrap_err().to_string()
}

fn size(lexicode: Lexicode) -> usize {
    lexicode.build().unwrap().size().try_into().unwrap()
}

/// A budget that cancels the run once its progress reaches `done`.
fn cancel_at(done: u64) -> Budget {
    let cancel = CancelHandle::new();
    Budget::new().with_cancel(cancel.clone()).with_progress(move |progress| {
        if progress.done() >= done {
            cancel.cancel();
        }
    })
}

#[test]
fn bad_input_is_named() {
    let sets =
        |sets: &[&[usize]]| Lexicode::with_turning_sets(3, sets.iter().map(|set| set.to_vec()));
    let cases = [
        (Lexicode::new(4, 3).base(1), "the base is 1, and it must be from 2 to 65536"),
        (Lexicode::new(4, 3).base(65_537), "the base is 65537, and it must be from 2 to 65536"),
        (Lexicode::new(4, 0).base(3), "the distance is 0, and it must be at least 1"),
        (
            Lexicode::new(4, 2).base(3).weight(2),
            "a constant weight needs base 2, and the base is 3",
        ),
        (
            Lexicode::new(4, 2).base(4).min_sum(2),
            "a sum constraint needs base 2, and the base is 4",
        ),
        (sets(&[&[0], &[]]), "turning set 1 (counted from 0) is empty, and it needs a place"),
        (sets(&[&[0, 3]]), "place 3 is outside a word of length 3; they count from 0"),
        (sets(&[&[1, 2, 1]]), "a turning set has place 1 more than once"),
        (
            Lexicode::with_turning_rule(3, |top| [[top, 2]]),
            "the rule for the highest place 0 gave a set whose highest place is 2",
        ),
    ];
    cases.into_iter().for_each(|(lexicode, expected)| assert_eq!(message(lexicode), expected));
    let endless = Lexicode::with_turning_sets(3, [std::iter::repeat(1)]);
    assert!(matches!(endless.build(), Err(Error::RepeatedPlace { place: 1, .. })));
    assert!(matches!(Lexicode::new(4, 2).base(3).sweep_sums(), Err(Error::NotBinary { .. })));
}

#[test]
fn degenerate_requests_have_their_mathematical_answers() {
    const MAX: usize = usize::MAX;
    for length in [0, 5, 70] {
        assert_eq!(size(Lexicode::new(length, 4).weight(length + 1)), 0);
        assert_eq!(size(Lexicode::new(length, 4).weight(MAX)), 0);
        assert_eq!(size(Lexicode::new(length, 4).weight(0)), 1);
        assert_eq!(size(Lexicode::new(length, MAX).weight(length / 2)), 1);
        assert_eq!(size(Lexicode::new(length, 4).weight(length / 20).min_sum(MAX)), 0);
        assert_eq!(
            [2, 3, 8, 65_536].map(|base| size(Lexicode::new(length, MAX).base(base))),
            [1; 4]
        );
    }
    assert_eq!(size(Lexicode::new(9, MAX).min_sum(3)), 1);
    assert_eq!(size(Lexicode::new(9, 2).min_sum(MAX)), 0);
    assert_eq!(size(Lexicode::with_turning_sets(3, [[0; 0]; 0]).base(5)), 125);
    assert_eq!(Lexicode::new(3, 2).weight(MAX).sweep_sums().unwrap().sizes(), [0]);
}

#[test]
fn a_search_space_past_the_limit_is_refused() {
    assert_eq!(
        message(Lexicode::new(30, 3).base(10)),
        format!(
            "stopped: the number of candidate words is {}, and the limit is {}",
            10u128.pow(30),
            1u64 << 40
        )
    );
    let hopeless = [
        Lexicode::new(30, 25).base(10),
        Lexicode::new(usize::MAX, 3).base(3),
        Lexicode::new(usize::MAX, 3).base(4),
        Lexicode::new(usize::MAX, usize::MAX).weight(usize::MAX),
        Lexicode::new(1000, 100).base(4),
        Lexicode::new(64, 16).weight(32),
        Lexicode::new(1000, 3).min_sum(400_000),
        Lexicode::with_turning_sets(usize::MAX, [[usize::MAX - 1]]),
        Lexicode::with_turning_sets(30, [[0]]).base(10),
        Lexicode::with_turning_predicate(25, |_| true),
    ];
    for lexicode in hopeless {
        let error = lexicode.build().unwrap_err();
        assert!(matches!(error.stop(), Some(Stop::Limit { .. })), "{lexicode:?}: {error}");
    }
    for lexicode in [Lexicode::new(25, 3).base(3), Lexicode::new(1_000_000, 6).base(4)] {
        assert!(
            matches!(lexicode.build(), Err(Error::Stopped(Stop::Memory { .. }))),
            "{lexicode:?}"
        );
    }
}

#[test]
fn a_code_of_few_words_is_found_past_the_limit() {
    assert_eq!(size(Lexicode::new(205, 20).weight(10)), 20);
    assert_eq!(size(Lexicode::new(40, 38).base(3)), 3);
}

#[test]
fn a_cancelled_search_hands_back_a_shorter_lexicode() {
    let pairs = |top: usize| (0..top).map(move |low| vec![top, low]).chain([vec![top]]);
    let families: [(&dyn Fn(usize) -> Lexicode, usize); 8] = [
        (&|length| Lexicode::new(length, 3).base(3), 14),
        (&|length| Lexicode::new(length, 5).base(4), 60),
        (&|length| Lexicode::new(length, 3).base(8), 1000),
        (&|length| Lexicode::new(length, 7), 300),
        (&|length| Lexicode::new(length, 6).weight(7).min_sum(30), 30),
        (&|length| Lexicode::new(length, 4).weight(3), 200),
        (&|length| Lexicode::with_turning_rule(length, pairs).base(3), 12),
        (&|length| Lexicode::with_turning_rule(length, pairs).base(4), 200),
    ];
    for (family, length) in families {
        match family(length).build_with(&cancel_at(9)) {
            Err(Error::SearchStopped { reason: Stop::Cancelled, reached, .. }) => {
                assert!((8..length).contains(&reached.length()), "{reached}");
                assert_eq!(*reached, family(reached.length()).build().unwrap());
            }
            other => panic!("{:?}: {other:?}", family(length)),
        }
    }
}

#[test]
fn a_cancelled_sweep_hands_back_its_first_sizes() {
    let lexicode = Lexicode::new(14, 4).weight(6);
    let Err(Error::SweepStopped { sizes, .. }) = lexicode.sweep_sums_with(&cancel_at(25)) else {
        panic!("the sweep went on");
    };
    assert!(sizes.len() >= 25 && lexicode.sweep_sums().unwrap().sizes().starts_with(&sizes));
}

#[test]
fn every_long_call_obeys_the_deadline_and_the_memory_cap() {
    let late = Budget::new().with_timeout(Duration::ZERO);
    let small = Budget::new().with_memory(1 << 14);
    let lexicodes = [
        Lexicode::new(12, 3).base(3),
        Lexicode::new(24, 6).base(4),
        Lexicode::new(24, 4).weight(12),
        Lexicode::new(200, 4).weight(3),
        Lexicode::with_turning_rule(9, |top| std::iter::repeat([top])).base(8),
    ];
    for lexicode in lexicodes {
        assert_eq!(lexicode.build_with(&late).unwrap_err().stop(), Some(&Stop::Deadline));
        let error = lexicode.build_with(&small).unwrap_err();
        assert!(matches!(error.stop(), Some(Stop::Memory { .. })), "{lexicode:?}: {error}");
    }
    let (octads, hexacode) =
        (lexicode_greedy::named::steiner_5_8_24(), lexicode_greedy::named::hexacode());
    let irregular =
        Lexicode::with_turning_predicate(6, |set| set.len() < 3).base(3).build().unwrap();
    let errors = [
        octads.design_with(5, &late).unwrap_err(),
        octads.distance_distribution_with(&late).unwrap_err(),
        hexacode.distance_distribution_with(&late).unwrap_err(),
        hexacode.decoder_with(&late).unwrap_err(),
        irregular.minimum_distance_with(&late).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.stop() == Some(&Stop::Deadline)));
}

#[test]
fn the_counts_of_pairs_keep_to_the_memory_cap() {
    // The weights take about 0.4 MB, and the pairs twice as much.
    let code = Lexicode::new(2047, 3).build().unwrap();
    let budget = Budget::new().with_memory(700_000);
    assert!(code.binary_image().unwrap().weight_distribution_with(&budget).is_ok());
    let error = code.distance_distribution_with(&budget).unwrap_err();
    assert!(matches!(error.stop(), Some(Stop::Memory { .. })));
}

#[test]
#[ignore = "searches 129 million and 40 million words"]
fn the_default_budget_reaches_large_listed_codes() {
    let by_balls = Lexicode::with_turning_predicate(17, |set| set.len() < 3).base(3).build();
    assert_eq!(Lexicode::new(17, 3).base(3).build().unwrap(), by_balls.unwrap());

    let mut scanned: Vec<u32> = Vec::new();
    for word in (0..1u32 << 28).filter(|word| word.count_ones() == 14) {
        if scanned.iter().rev().all(|earlier| (word ^ earlier).count_ones() >= 8) {
            scanned.push(word);
        }
    }
    let expected: Vec<_> = scanned.iter().map(|word| format!("{word:028b}")).collect();
    assert_eq!(super::printed(&Lexicode::new(28, 8).weight(14).build().unwrap()), expected);
}
