//! Membership, distances and decoding, against a plain list of the same words.

use lexicode_core::{BigUint, Hamming, ListedCode};
use lexicode_greedy::named::hexacode;
use lexicode_greedy::{Code, Decoder, Error, Lexicode, LexicographicCode, Structure, Word};
use lexicode_nimber::{Nim2, Nim4};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Changes some digits of a word at random.
fn disturb(
    word: &Word<u16>,
    changes: usize,
    base: usize,
    rng: &mut Xoshiro256PlusPlus,
) -> Word<u16> {
    let mut word = word.clone();
    for _ in 0..changes.min(word.len()) {
        let index = rng.random_range(0..word.len());
        word[index] = rng.random_range(0..base) as u16;
    }
    word
}

fn agrees_with_its_list(code: &LexicographicCode) {
    let list = ListedCode::new(code.length(), code.words(), Hamming).unwrap();
    assert!(code.words().eq(list.words()) && code.size() == list.size(), "{code}");
    assert_eq!(code.minimum_distance().unwrap(), list.minimum_distance().unwrap(), "{code}");
    assert_eq!(
        code.distance_distribution().unwrap(),
        list.distance_distribution().unwrap(),
        "{code}"
    );
    let (decoder, judge) = (code.decoder().unwrap(), list.decoder().unwrap());
    assert_eq!(decoder.radius(), judge.radius());
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let words: Vec<_> = code.words().chain([vec![0; code.length()].into()]).collect();
    for changes in (0..8).cycle().take(240) {
        let word =
            disturb(&words[rng.random_range(0..words.len())], changes, code.base(), &mut rng);
        assert_eq!(code.contains(&word), list.contains(&word), "{code}: {word}");
        assert_eq!(decoder.decode(&word).unwrap(), judge.decode(&word).unwrap(), "{code}: {word}");
    }
}

#[test]
fn every_kind_of_code_agrees_with_its_list() {
    let small_sets = |set: &[usize]| set.len() < 3 || set.len() == 3 && set[0] != 1;
    let lexicodes = [
        Lexicode::new(18, 6),
        Lexicode::new(0, 1).base(3),
        Lexicode::new(0, 1).base(4),
        Lexicode::new(9, 3).base(3),
        Lexicode::new(12, 7).base(3),
        Lexicode::new(5, 3).base(10),
        Lexicode::new(30, 30).base(10),
        Lexicode::new(2, 2).base(1000),
        Lexicode::new(3, 4).base(5),
        Lexicode::new(10, 6).base(4),
        Lexicode::new(24, 18).base(4),
        Lexicode::new(90, 90).base(4),
        Lexicode::new(9, 10).base(65_536),
        Lexicode::new(5, 3).base(8),
        Lexicode::new(7, 6).base(32),
        Lexicode::new(20, 7).weight(8),
        Lexicode::new(12, 4).weight(6).min_sum(47),
        Lexicode::new(70, 6).weight(4),
        Lexicode::new(130, 8).weight(125).min_sum(8100),
        Lexicode::new(5, 2).weight(6),
        Lexicode::new(12, 3).min_sum(20),
        Lexicode::with_turning_predicate(12, small_sets),
        Lexicode::with_turning_predicate(14, small_sets).weight(4),
        Lexicode::with_turning_predicate(8, small_sets).base(3),
        Lexicode::with_turning_predicate(7, small_sets).base(4),
        Lexicode::with_turning_sets(3, [[0, 1]]).base(8),
    ];
    lexicodes.iter().for_each(|lexicode| agrees_with_its_list(&lexicode.build().unwrap()));
}

#[test]
fn codes_too_large_to_list_correct_their_errors() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(11);
    for (base, length, distance) in
        [(2, 100, 7), (4, 22, 6), (8, 80, 3), (256, 12, 7), (65_536, 9, 5)]
    {
        let code = Lexicode::new(length, distance).base(base).build().unwrap();
        let decoder = code.decoder().unwrap();
        for _ in 0..20 {
            let sent = code.codeword(rng.random_range(0..1 << 20)).unwrap();
            let received = disturb(&sent, (distance - 1) / 2, base, &mut rng);
            assert_eq!(decoder.decode(&received).unwrap().unwrap().codeword(), &sent, "{code}");
        }
        let distribution = code.distance_distribution().unwrap();
        assert_eq!(distribution.minimum_distance(), Some(distance), "{code}");
        let pairs: BigUint = distribution.distances().map(|apart| distribution.pairs(apart)).sum();
        assert_eq!(pairs, code.size().pow(2), "{code}");
    }
}

#[test]
fn the_structure_follows_the_base_and_the_constraints() {
    let structure = |base| Lexicode::new(2, 2).base(base).build().unwrap().structure();
    assert_eq!([2, 4, 16, 256, 65_536].map(structure), [Structure::Linear; 5]);
    assert_eq!([8, 32, 128, 32_768].map(structure), [Structure::Additive; 4]);
    assert_eq!([3, 10, 65_535].map(structure), [Structure::Listed; 3]);
    let hexads = lexicode_greedy::named::steiner_5_6_12();
    assert_eq!(
        (hexads.dimension(), hexads.weight(), hexads.designed_distance()),
        (None, Some(6), Some(4))
    );
    assert_eq!(hexads.to_string(), "listed lexicode of base 2 and length 12 with 132 words");
    assert_eq!(hexacode().to_string(), "linear lexicode of base 4 and length 6 with 2^6 words");
}

#[test]
fn a_linear_lexicode_converts_to_its_field_alone() {
    let linear = hexacode().to_linear::<Nim2>().unwrap();
    assert!(linear.words().map(|word| word.to_string()).eq(super::printed(&hexacode())));
    assert!(matches!(hexacode().to_linear::<Nim4>(), Err(Error::WrongField { base: 4, .. })));
    let tetracode = lexicode_greedy::named::tetracode();
    assert!(matches!(tetracode.to_linear::<Nim2>(), Err(Error::NotAdditive { base: 3, .. })));
}

#[test]
fn the_check_columns_of_the_linear_code_are_the_g_values_at_every_rate() {
    for (length, distance) in (0..10).flat_map(|n| (1..7).map(move |d| (n, d))) {
        let code = Lexicode::new(length, distance).base(4).build().unwrap();
        let linear = code.to_linear::<Nim2>().unwrap();
        assert_eq!((linear.length(), Some(linear.dimension())), (length, code.dimension()));
        for (place, column) in linear.check_columns().enumerate() {
            let value = column.iter().fold(0, |value, digit| 4 * value + u32::from(digit.get()));
            assert_eq!(code.g_value(1, place).unwrap(), value.into());
        }
    }
    let repetition = Lexicode::new(100_000, 100_000).base(4).build().unwrap();
    assert_eq!(repetition.to_linear::<Nim2>().unwrap().dimension(), 1);
}

#[test]
fn foreign_words_are_no_codewords_and_cannot_be_decoded() {
    for code in [hexacode(), Lexicode::new(6, 4).base(3).build().unwrap()] {
        let (short, high) = ("00000".parse().unwrap(), "000004".parse().unwrap());
        assert!(!code.contains(&short) && !code.contains(&high));
        let decoder = code.decoder().unwrap();
        assert!(matches!(decoder.decode(&short), Err(Error::Core(_))));
        assert!(matches!(decoder.decode(&high), Err(Error::DigitOutOfRange { digit: 4, .. })));
    }
    assert!(matches!(hexacode().g_value(4, 0), Err(Error::DigitOutOfRange { .. })));
    assert!(matches!(
        hexacode().g_value(1, usize::MAX),
        Err(Error::Core(lexicode_core::Error::OutOfRange { .. }))
    ));
}
