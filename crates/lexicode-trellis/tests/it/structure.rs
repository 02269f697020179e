//! Matrices, profiles and graphs.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use lexicode_trellis::{BigUint, BinaryCode, BinaryWord, Budget, Error, Reading, Stop, Trellis};
use proptest::prelude::*;

use crate::{code, codes, doubled, extended_hamming, seeded, words};

/// The profiles of Muder's trellis, in which a vertex is the set of ways to finish a prefix.
fn listed_profiles(code: &BinaryCode) -> (Vec<usize>, Vec<usize>) {
    let words: Vec<Vec<bool>> = code.words().map(|word| word.iter().collect()).collect();
    let (mut vertices, mut edges) = (Vec::new(), Vec::new());
    for depth in 0..=code.length() {
        let mut futures: BTreeMap<&[bool], BTreeSet<&[bool]>> = BTreeMap::new();
        for word in &words {
            futures.entry(&word[..depth]).or_default().insert(&word[depth..]);
        }
        let states: BTreeSet<_> = futures.into_values().collect();
        vertices.push(states.len());
        if depth < code.length() {
            let bits = |state: &BTreeSet<&[bool]>| {
                state.iter().map(|future| future[0]).collect::<BTreeSet<_>>().len()
            };
            edges.push(states.iter().map(bits).sum());
        }
    }
    (vertices, edges)
}

fn codes_with_words() -> impl Strategy<Value = (BinaryCode, Vec<BinaryWord>)> {
    prop_oneof![codes(12, 7), codes(140, 6)].prop_flat_map(|code| {
        (proptest::collection::vec(words(code.length(), 0.4), 1..4), Just(code))
            .prop_map(|(words, code)| (code, words))
    })
}

fn padded(bit: bool, padding: usize, word: &BinaryWord) -> BinaryWord {
    std::iter::repeat_n(bit, padding).chain(word.iter()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn counts_match_the_trellis_of_the_listed_codewords(code in codes(14, 8)) {
        let (vertices, edges) = listed_profiles(&code);
        let trellis = Trellis::new(&code)?;
        let powers = |bits: &[usize]| bits.iter().map(|bits| 1 << bits).collect::<Vec<usize>>();
        prop_assert_eq!(&powers(trellis.profile().state_bits()), &vertices);
        prop_assert_eq!(&powers(trellis.profile().edge_bits()), &edges);
        let (v, e) = (vertices.iter().sum::<usize>(), edges.iter().sum::<usize>());
        prop_assert_eq!((trellis.vertex_count(), trellis.edge_count()), (v.into(), e.into()));
        prop_assert_eq!(trellis.viterbi_cost(), (2 * e + 1 - v).into());

        let graph = trellis.graph()?;
        prop_assert_eq!((graph.vertex_count(), graph.edge_count()), (v, e));
        prop_assert!(graph.state_counts().eq(vertices));
        prop_assert!(graph.sections().map(|section| section.len()).eq(edges));
    }

    #[test]
    fn paths_spell_each_codeword_once(code in prop_oneof![codes(14, 8), codes(140, 5)]) {
        let graph = Trellis::new(&code)?.graph()?;
        let mut paths = vec![(0, Vec::new())];
        for index in 0..code.length() {
            let onward = paths.iter().flat_map(|(state, bits): &(usize, Vec<bool>)| {
                let edges = graph.edges(index).filter(move |edge| edge.from() == *state);
                edges.map(move |edge| (edge.to(), [bits, &[edge.bit()][..]].concat()))
            });
            paths = onward.collect();
        }
        prop_assert!(paths.iter().all(|(state, _)| *state == 0));
        let mut spelled: Vec<BinaryWord> = paths.iter().map(|(_, bits)| bits[..].into()).collect();
        spelled.sort();
        prop_assert!(code.words().eq(spelled));
    }

    #[test]
    fn rows_generate_the_code_with_distinct_starts_and_ends(code in codes(150, 40)) {
        let trellis = Trellis::new(&code)?;
        let matrix = trellis.matrix();
        prop_assert_eq!(&BinaryCode::from_generators(code.length(), matrix.rows())?, &code);
        for (row, span) in matrix.rows().zip(matrix.spans()) {
            prop_assert_eq!(row.indices().min().unwrap()..=row.indices().max().unwrap(), span);
        }
        if code.length() > 0 {
            prop_assert_eq!(&matrix.to_string().parse::<BinaryCode>()?, &code);
        }
        let starts: BTreeSet<_> = matrix.spans().map(|span| *span.start()).collect();
        let ends: BTreeSet<_> = matrix.spans().map(|span| *span.end()).collect();
        prop_assert_eq!((starts.len(), ends.len()), (code.dimension(), code.dimension()));
    }

    #[test]
    fn dual_codes_have_one_state_profile(code in codes(200, 30)) {
        let (trellis, dual) = (Trellis::new(&code)?, Trellis::new(&code.dual())?);
        prop_assert_eq!(trellis.profile().state_bits(), dual.profile().state_bits());
    }

    #[test]
    fn method_1_finds_the_earliest_word_of_the_cosets((code, words) in codes_with_words()) {
        let trellis = Trellis::new(&code)?;
        let all = || words.iter().flat_map(|word| code.words().map(move |other| &other ^ word));
        let earliest = |reading| trellis.matrix().earliest_in_cosets(&words, reading);
        prop_assert_eq!(earliest(Reading::LeftToRight)?, all().min());
        let reversed = |word: &BinaryWord| word.iter().rev().collect::<Vec<_>>();
        prop_assert_eq!(earliest(Reading::RightToLeft)?, all().min_by_key(reversed));
    }

    #[test]
    fn an_extended_trellis_is_that_of_the_extended_code(
        (code, words) in codes_with_words(),
        padding in prop_oneof![0..3usize, 60..70usize],
    ) {
        let rows = code.generators().map(|row| padded(false, padding, &row));
        let rows = rows.chain([padded(true, padding, &words[0])]);
        let expected = Trellis::new(&BinaryCode::from_generators(code.length() + padding, rows)?)?;
        let trellis = Trellis::new(&code)?;
        prop_assert_eq!(&trellis.extended_profile(padding, &words[0])?, expected.profile());
        prop_assert_eq!(trellis.extended(padding, &words[0])?, expected);
    }
}

#[test]
fn counts_pass_two_to_the_128() {
    let trellis = Trellis::new(&doubled(200)).unwrap();
    assert_eq!(trellis.max_state_bits(), 200);
    assert_eq!(trellis.vertex_count(), (BigUint::from(3u8) << 200) - 2u8);
    assert_eq!(trellis.edge_count(), (BigUint::from(4u8) << 200) - 4u8);
}

#[test]
fn long_codes_of_high_and_low_rate_are_measured() {
    let hamming = BinaryCode::hamming(16).unwrap();
    let (trellis, dual) = (Trellis::new(&hamming).unwrap(), Trellis::new(&hamming.dual()).unwrap());
    assert_eq!(trellis.profile().state_bits(), dual.profile().state_bits());
    assert_eq!(trellis.max_state_bits(), hamming.redundancy());

    let repetition = Trellis::new(&code(&[&"1".repeat(65_536)])).unwrap();
    assert_eq!(repetition.edge_count(), 131_072u32.into());
}

#[test]
fn a_graph_beyond_the_budget_or_the_limit_is_refused() {
    let stop = |error: Error| error.stop().cloned().unwrap();
    for k in [40, 64, 200] {
        let trellis = Trellis::new(&doubled(k)).unwrap();
        assert!(matches!(stop(trellis.graph().unwrap_err()), Stop::Memory { .. }));
        assert!(matches!(stop(trellis.viterbi_decoder().unwrap_err()), Stop::Memory { .. }));
        assert!(matches!(stop(trellis.bcjr_decoder().unwrap_err()), Stop::Memory { .. }));
    }
    let unlimited = Budget::new().with_memory(u64::MAX);
    let refused = Trellis::new(&doubled(31)).unwrap().graph_with(&unlimited).unwrap_err();
    assert!(matches!(stop(refused), Stop::Limit { requested: 31, limit: 30, .. }));

    // The decoders count their working space too.
    let (trellis, tight) = (Trellis::new(&doubled(10)).unwrap(), Budget::new().with_memory(20_000));
    assert!(trellis.graph_with(&tight).is_ok());
    assert!(trellis.viterbi_decoder_with(&tight).is_err());
    assert!(trellis.bcjr_decoder_with(&tight).is_err());
}

#[test]
fn an_expired_deadline_stops_each_builder() {
    let expired = Budget::new().with_deadline(Instant::now());
    let deadline = Error::Stopped(Stop::Deadline);
    assert_eq!(Trellis::new_with(&extended_hamming(), &expired).unwrap_err(), deadline);
    let trellis = Trellis::new(&extended_hamming()).unwrap();
    assert_eq!(trellis.graph_with(&expired).unwrap_err(), deadline);
    assert_eq!(trellis.extended_with(1, &BinaryWord::zeros(8), &expired).unwrap_err(), deadline);
}

#[test]
fn a_bad_extension_is_refused() {
    let trellis = Trellis::new(&extended_hamming()).unwrap();
    let (zero, short) = (BinaryWord::zeros(8), BinaryWord::zeros(7));
    assert!(trellis.extended(usize::MAX, &zero).unwrap_err().stop().is_some());
    assert!(trellis.extended_profile(usize::MAX, &zero).unwrap_err().stop().is_some());
    let wrong = trellis.extended(1, &short);
    assert!(matches!(
        wrong,
        Err(Error::Core(lexicode_core::Error::LengthMismatch { expected: 8, found: 7, .. }))
    ));
    assert!(trellis.matrix().earliest_in_coset(&short, Reading::LeftToRight).is_err());
}

#[test]
fn padding_crosses_the_seams_of_limbs() {
    for length in [1, 63, 64, 65, 128] {
        let ones: BinaryWord = (0..length).map(|_| true).collect();
        let short = Trellis::new(&BinaryCode::from_generators(length, [ones]).unwrap()).unwrap();
        for padding in [0, 1, 62, 63, 64, 65, 128] {
            let old = (0..padding + length).map(|index| index >= padding).collect();
            let new = (0..padding + length).map(|index| index < padding).collect();
            let long = BinaryCode::from_generators(padding + length, [old, new]).unwrap();
            assert_eq!(short.extended(padding, &BinaryWord::zeros(length)), Trellis::new(&long));
        }
    }
}
