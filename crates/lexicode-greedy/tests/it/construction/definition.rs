//! Each rule against Definition 2, worked out over all words.

use std::cmp::Reverse;

use lexicode_greedy::{BinaryCode, BinaryLexicode, BinaryWord, Construction, Error, Reading};
use lexicode_trellis::Trellis;
use proptest::prelude::*;

use super::{all_words, codes, distances, extended, padded, seeded};

type Bound<'a> = Option<&'a dyn Fn(&Trellis) -> bool>;

/// The padding and the word that a rule picks, if it picks any.
fn choose(
    code: &BinaryCode,
    distance: usize,
    reading: Reading,
    bound: Bound<'_>,
) -> Option<(usize, BinaryWord)> {
    let mut candidates: Vec<_> =
        distances(code).into_iter().zip(all_words(code.length())).collect();
    candidates.sort_by_cached_key(|(far, word)| match reading {
        Reading::LeftToRight => (Reverse(*far), word.clone()),
        Reading::RightToLeft => (Reverse(*far), word.iter().rev().collect()),
    });
    let mut steps = candidates.into_iter().map(|(far, word)| (distance.saturating_sub(far), word));
    steps.find(|(padding, word)| {
        let trellis = || Trellis::new(&extended(code, *padding, word)).unwrap();
        bound.is_none_or(|bound| *padding > 0 && bound(&trellis()))
    })
}

/// Follows a construction from `code` for as long as all words can be listed quickly.
fn compare(construction: Construction, mut code: BinaryCode, reading: Reading, bound: Bound<'_>) {
    let distance = construction.designed_distance();
    let mut steps = construction.seed(code.clone()).steps();
    while code.length() <= 9 {
        let step = steps.next().unwrap();
        let Some((padding, word)) = choose(&code, distance, reading, bound) else {
            assert!(matches!(step, Err(Error::RuleFailed { .. })));
            return;
        };
        let step = step.unwrap();
        code = extended(&code, padding, &word);
        assert_eq!((step.padding(), step.generator()), (padding, &padded(true, padding, &word)));
        assert_eq!((step.code(), step.trellis()), (&code, &Trellis::new(&code).unwrap()));
        if code.length() <= 10 {
            assert_eq!(step.covering_radius(), distances(&code).into_iter().max());
        }
        assert!(step.covering_radius_bounds().contains(&step.covering_radius().unwrap()));
    }
}

/// A seed, with a distance that it has.
fn seeds() -> impl Strategy<Value = (BinaryCode, usize)> {
    (codes(8, 2), 1..=6usize).prop_map(|(seed, distance)| {
        let distance = seed.minimum_distance().unwrap().map_or(distance, |own| own.min(distance));
        (seed, distance)
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_unbounded_rules_follow_the_definition((seed, distance) in seeds()) {
        compare(Construction::lexicographic(distance), seed.clone(), Reading::LeftToRight, None);
        compare(Construction::trellis_oriented(distance), seed, Reading::RightToLeft, None);
    }

    #[test]
    fn the_state_bounded_rule_follows_the_definition((seed, distance) in seeds(), bits in 0..4usize) {
        let bound = |trellis: &Trellis| trellis.max_state_bits() <= bits;
        compare(Construction::state_bounded(distance, bits), seed, Reading::RightToLeft, Some(&bound));
    }

    #[test]
    fn the_cost_bounded_rule_follows_any_function_of_the_length(
        (seed, distance) in seeds(),
        slopes in proptest::array::uniform16(2..7u64),
    ) {
        let most = move |length: usize| slopes[length] * length as u64;
        let bound = |trellis: &Trellis| trellis.viterbi_cost() <= most(trellis.length()).into();
        compare(Construction::cost_bounded(distance, most), seed, Reading::RightToLeft, Some(&bound));
    }

    #[test]
    fn the_lexicographic_rule_gives_the_lexicodes(distance in 1..=10usize, dimension in 1..=12usize) {
        let code = Construction::lexicographic(distance).dimension(dimension).build()?;
        prop_assert_eq!(&BinaryLexicode::new(code.length(), distance).build()?, &code);
        let shorter = BinaryLexicode::new(code.length() - 1, distance).build()?;
        prop_assert_eq!(shorter.dimension(), dimension - 1);
    }

    #[test]
    fn any_rule_keeps_the_distance_and_the_bounds((seed, distance) in seeds(), noise: u128) {
        let arbitrary = Construction::with_rule(distance, move |cosets| {
            let (length, dimension) = (cosets.trellis().length(), cosets.trellis().dimension());
            let bits = noise.rotate_left(13 * dimension as u32);
            Ok(Some((0..length).map(|index| bits >> index & 1 == 1).collect()))
        });
        for step in arbitrary.seed(seed).steps().take(6) {
            let step = step?;
            prop_assert!(step.code().words().skip(1).all(|word| word.weight() >= distance));
            prop_assert!(step.covering_radius_bounds().contains(&step.covering_radius().unwrap()));
        }
    }

    #[test]
    fn a_rule_is_told_the_truth_about_the_code(seed in codes(7, 4)) {
        let (code, dimension) = (seed.clone(), seed.dimension());
        let curious = Construction::with_rule(1, move |cosets| {
            let distances = distances(&code);
            assert_eq!(cosets.code()?, &code);
            assert_eq!(Some(&cosets.covering_radius()?), distances.iter().max());
            for (word, &far) in all_words(code.length()).zip(&distances) {
                assert_eq!(cosets.distance(&word)?, far);
                let next = Trellis::new(&extended(&code, usize::from(far == 0), &word))?;
                assert_eq!(&cosets.extended_profile(&word)?, next.profile());
            }
            for far in (0..9).chain([usize::MAX]) {
                let first = all_words(code.length()).zip(&distances).find(|found| *found.1 == far);
                assert_eq!(cosets.earliest(far, Reading::LeftToRight)?, first.map(|found| found.0));
            }
            cosets.farthest(Reading::LeftToRight).map(Some)
        });
        prop_assert_eq!(curious.seed(seed).dimension(dimension + 1).build()?.dimension(), dimension + 1);
    }
}

#[test]
fn the_lexicographic_rule_gives_lexicodes_beyond_any_table() {
    for (distance, dimension, length) in [(32, 4, 60), (25, 3, 45), (200, 2, 300)] {
        let code = Construction::lexicographic(distance).dimension(dimension).build().unwrap();
        assert_eq!(code, BinaryLexicode::new(length, distance).build().unwrap());
    }
}

#[test]
fn lemma_1_as_printed_fails_for_a_bounded_rule() {
    let steps: Vec<_> = Construction::state_bounded(6, 4).steps().take(8).flatten().collect();
    let [before, after] = [6, 7].map(|step| steps[step].covering_radius().unwrap());
    assert!(after > (6 + before) / 2);
    assert_eq!(*steps[7].covering_radius_bounds().end(), after);
}

#[test]
fn a_long_state_bounded_code_keeps_its_bound_and_its_distance() {
    let code = Construction::state_bounded(6, 5).dimension(300).build().unwrap();
    assert!(code.redundancy() > 128);
    let trellis = Trellis::new(&code).unwrap();
    assert_eq!(trellis.max_state_bits(), 5);

    // The lightest codeword with a one at an index is the likeliest when that one is certain.
    let decoder = trellis.viterbi_decoder().unwrap();
    let lightest = code.information_set().map(|index| {
        let mut ratios = vec![1.0; code.length()];
        ratios[index] = f32::NEG_INFINITY;
        decoder.decode(&ratios).unwrap().codeword().weight()
    });
    assert_eq!(lightest.min(), Some(6));
}
