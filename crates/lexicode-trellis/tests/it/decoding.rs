//! The soft decoders against exhaustive search and exhaustive sums.

use std::time::Instant;

use lexicode_trellis::{BinaryCode, BinaryWord, Budget, Error, Stop, Trellis};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{code, codes, doubled, extended_hamming, seeded};

const INFINITY: f64 = f64::INFINITY;

/// Minus the log-likelihood of a word, less that of the hard decisions.
fn cost(word: &BinaryWord, ratios: &[f64]) -> f64 {
    let wrong = word.iter().zip(ratios).filter(|&(bit, &ratio)| bit != (ratio < 0.0));
    wrong.map(|(_, ratio)| ratio.abs()).sum()
}

/// Minus the logarithm of a sum of probabilities that are given as costs.
fn total(costs: Vec<f64>) -> f64 {
    let least = costs.iter().copied().fold(INFINITY, f64::min);
    if least == INFINITY {
        return least;
    }
    least - costs.iter().map(|cost| (least - cost).exp()).sum::<f64>().ln()
}

/// A code with ratios that are multiples of 1/16, so that every sum of them is exact.
fn received() -> impl Strategy<Value = (BinaryCode, Vec<f64>)> {
    let scales = prop_oneof![Just(0.0625), Just(1.0), Just(4096.0)];
    (codes(16, 9), scales, 1..100i32).prop_flat_map(|(code, scale, most)| {
        let ratio = prop_oneof![
            20 => (-most..=most).prop_map(move |step| f64::from(step) * scale),
            1 => Just(INFINITY),
            1 => Just(-INFINITY),
        ];
        let ratios = vec(ratio, code.length());
        (Just(code), ratios)
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn viterbi_matches_exhaustive_search((code, ratios) in received()) {
        let least = code.words().map(|word| cost(&word, &ratios)).fold(INFINITY, f64::min);
        let best: Vec<_> = code.words().filter(|word| cost(word, &ratios) == least).collect();
        let decoder = Trellis::new(&code)?.viterbi_decoder()?;
        let narrow: Vec<f32> = ratios.iter().map(|&ratio| ratio as f32).collect();
        for found in [decoder.decode(&ratios), decoder.decode(&narrow)] {
            if least == INFINITY {
                let impossible = matches!(found, Err(Error::NoPossibleCodeword { .. }));
                prop_assert!(impossible);
                continue;
            }
            let found = found?;
            prop_assert!(best.contains(found.codeword()));
            prop_assert_eq!((found.cost(), found.is_unique()), (least, best.len() == 1));
            let hard: BinaryWord = ratios.iter().map(|&ratio| ratio < 0.0).collect();
            prop_assert_eq!(found.codeword() ^ found.error(), hard);
        }
    }

    #[test]
    fn bcjr_matches_the_exhaustive_sums((code, ratios) in received()) {
        let with = |index, bit| {
            let words = code.words().filter(|word| word.get(index) == Some(bit));
            total(words.map(|word| cost(&word, &ratios)).collect())
        };
        let expected: Vec<f64> = (0..code.length()).map(|i| with(i, true) - with(i, false)).collect();
        let decoder = Trellis::new(&code)?.bcjr_decoder()?;
        let mut batch = vec![0.0; ratios.len()];
        let batch = decoder.decode_batch(&ratios, &mut batch).map(|()| batch);
        for found in [decoder.decode(&ratios), batch] {
            if expected.iter().any(|ratio| ratio.is_nan()) {
                let impossible = matches!(found, Err(Error::NoPossibleCodeword { .. }));
                prop_assert!(impossible);
                continue;
            }
            for (a, b) in found?.iter().zip(&expected) {
                prop_assert!(a == b || (a - b).abs() < 1e-8, "{} and {}", a, b);
            }
        }
    }
}

#[test]
fn bcjr_is_exact_at_any_signal_to_noise_ratio() {
    // Seven words of weight 4 pass through each index, and heavier words no longer count.
    let decoder = Trellis::new(&extended_hamming()).unwrap().bcjr_decoder().unwrap();
    for ratio in [50.0, 1e3, 1e9, 1e300] {
        let mut batch = [0.0; 8];
        decoder.decode_batch(&[ratio; 8], &mut batch).unwrap();
        for found in decoder.decode(&[ratio; 8]).unwrap().into_iter().chain(batch) {
            assert!((found / (4.0 * ratio - 7f64.ln()) - 1.0).abs() < 1e-14, "{ratio}: {found}");
        }
    }
    let mut narrow = [0.0f32; 8];
    decoder.decode_batch(&[-500.0; 8], &mut narrow).unwrap();
    assert_eq!(narrow, [(7f64.ln() - 2000.0) as f32; 8]);
}

#[test]
fn a_huge_ratio_does_not_drown_small_ones() {
    let trellis = Trellis::new(&code(&["110", "011"])).unwrap();
    let ratios = [f64::MAX, 0.25, -0.5];
    let best = trellis.viterbi_decoder().unwrap().decode(&ratios).unwrap();
    assert_eq!((best.codeword().to_string(), best.cost()), ("011".into(), 0.25));
    assert_eq!(trellis.bcjr_decoder().unwrap().decode(&ratios).unwrap()[1..], [-0.25; 2]);
}

#[test]
fn a_sum_that_overflows_is_an_error_only_if_every_codeword_has_one() {
    let trellis = Trellis::new(&code(&["1111"])).unwrap();
    let (viterbi, bcjr) = (trellis.viterbi_decoder().unwrap(), trellis.bcjr_decoder().unwrap());
    let (mut bits, mut posteriors) = ([false; 4], [0.0; 4]);

    let one_way = [-f32::MAX, -f32::MAX, -f32::MAX, f32::MAX];
    let best = viterbi.decode(&one_way).unwrap();
    assert_eq!((best.codeword().weight(), best.is_unique()), (4, true));
    assert_eq!((viterbi.decode_batch(&one_way, &mut bits), bits), (Ok(vec![]), [true; 4]));
    assert_eq!(bcjr.decode(&one_way).unwrap(), [f32::NEG_INFINITY; 4]);

    let both_ways = [-f32::MAX, -f32::MAX, f32::MAX, f32::MAX];
    let wide = both_ways.map(|ratio| f64::MAX.copysign(ratio.into()));
    assert_eq!(bcjr.decode(&both_ways).unwrap(), [0.0; 4]);
    let errors = [
        viterbi.decode(&both_ways).unwrap_err(),
        viterbi.decode_batch(&both_ways, &mut bits).unwrap_err(),
        bcjr.decode(&wide).unwrap_err(),
        bcjr.decode_batch(&wide, &mut posteriors).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Error::NoPossibleCodeword { .. })));
}

#[test]
fn costs_that_rounding_cannot_tell_apart_are_a_tie() {
    let decoder = Trellis::new(&code(&["111"])).unwrap().viterbi_decoder().unwrap();
    let ratios = [1e30f32, -1e30, -1.0];
    assert!(!decoder.decode(&ratios).unwrap().is_unique());
    assert_eq!(decoder.decode_batch(&ratios, &mut [false; 3]), Ok(vec![0]));
}

#[test]
fn sections_of_many_thousand_edges_decode() {
    let trellis = Trellis::new(&doubled(14)).unwrap();
    let ratios: Vec<f64> = (0..28 * 3).map(|i| f64::from(i * i * 7 % 23) - 11.25).collect();
    let sums = ratios.chunks(28).flat_map(|word| (0..28).map(|i| word[i] + word[(i + 14) % 28]));
    let expected: Vec<bool> = sums.clone().map(|sum| sum < 0.0).collect();

    let (viterbi, mut bits) = (trellis.viterbi_decoder().unwrap(), vec![false; ratios.len()]);
    assert_eq!(viterbi.decode_batch(&ratios, &mut bits), Ok(vec![]));
    assert_eq!(bits, expected);
    assert_eq!(viterbi.decode(&ratios[..28]).unwrap().into_codeword(), expected[..28].into());

    let mut posteriors = vec![0.0; ratios.len()];
    trellis.bcjr_decoder().unwrap().decode_batch(&ratios, &mut posteriors).unwrap();
    assert!(sums.zip(posteriors).all(|(sum, posterior)| (sum - posterior).abs() < 1e-10));
}

#[test]
fn bad_ratios_are_errors_that_say_where() {
    let trellis = Trellis::new(&extended_hamming()).unwrap();
    let (viterbi, bcjr) = (trellis.viterbi_decoder().unwrap(), trellis.bcjr_decoder().unwrap());
    let single = |ratios: &[f64]| {
        let error = viterbi.decode(ratios).unwrap_err();
        assert_eq!(bcjr.decode(ratios).unwrap_err(), error);
        error
    };
    let batch = |ratios: &[f64], output: usize| {
        let error = viterbi.decode_batch(ratios, &mut vec![false; output]).unwrap_err();
        assert_eq!(bcjr.decode_batch(ratios, &mut vec![0.0; output]).unwrap_err(), error);
        error
    };
    let mut ratios = [1.0; 96];
    assert!(matches!(
        single(&ratios[..7]),
        Error::Core(lexicode_core::Error::LengthMismatch { expected: 8, found: 7, .. })
    ));
    assert!(matches!(batch(&ratios[..9], 9), Error::RaggedBatch { ratios: 9, length: 8, .. }));
    assert!(matches!(batch(&ratios, 8), Error::WrongOutputLength { expected: 96, found: 8, .. }));

    ratios[83] = f64::NAN;
    assert!(matches!(single(&ratios[80..88]), Error::NotANumber { word: 0, index: 3, .. }));
    assert!(matches!(batch(&ratios, 96), Error::NotANumber { word: 10, index: 3, .. }));

    ratios[80..88].fill(INFINITY);
    ratios[83] = -INFINITY;
    assert!(matches!(batch(&ratios, 96), Error::NoPossibleCodeword { word: 10, .. }));
}

#[test]
fn the_code_of_length_zero_takes_no_ratios() {
    let trellis = Trellis::new(&BinaryCode::from_generators(0, []).unwrap()).unwrap();
    let decoder = trellis.viterbi_decoder().unwrap();
    assert_eq!(decoder.decode_batch::<f32>(&[], &mut []), Ok(vec![]));
    assert!(decoder.decode_batch(&[1.0], &mut [false]).is_err());
}

#[test]
fn an_expired_deadline_stops_each_decoder() {
    let trellis = Trellis::new(&extended_hamming()).unwrap();
    let (viterbi, bcjr) = (trellis.viterbi_decoder().unwrap(), trellis.bcjr_decoder().unwrap());
    let (expired, ratios) = (Budget::new().with_deadline(Instant::now()), [1.0; 8]);
    let errors = [
        viterbi.decode_with(&ratios, &expired).unwrap_err(),
        viterbi.decode_batch_with(&ratios, &mut [false; 8], &expired).unwrap_err(),
        bcjr.decode_with(&ratios, &expired).unwrap_err(),
        bcjr.decode_batch_with(&ratios, &mut [0.0; 8], &expired).unwrap_err(),
    ];
    assert!(errors.iter().all(|error| error.stop() == Some(&Stop::Deadline)));
}
