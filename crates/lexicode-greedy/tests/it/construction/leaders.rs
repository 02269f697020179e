//! Coset leaders and Theorem 2.

use std::collections::BTreeSet;

use lexicode_greedy::{BinaryCode, BinaryWord, CosetLeaders, Error, Stop};
use proptest::prelude::*;

use super::{all_words, codes, distances, extended, padded, seeded, words};

fn steps() -> impl Strategy<Value = (BinaryWord, BinaryCode, usize)> {
    codes(8, 4).prop_flat_map(|code| (words(code.length()), Just(code), 1..=3usize))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_leader_is_a_lightest_word_of_its_coset(code in codes(9, 5)) {
        let (leaders, distances) = (CosetLeaders::new(&code)?, distances(&code));
        prop_assert_eq!(Some(&leaders.covering_radius()), distances.iter().max());
        for (word, distance) in all_words(code.length()).zip(distances) {
            let coset = code.words().map(|codeword| &codeword ^ &word);
            let lightest = coset.filter(|other| other.weight() == distance);
            let last = lightest.max_by_key(|other| other.iter().rev().collect::<BinaryWord>());
            prop_assert_eq!(Some(leaders.leader(&word)?), last);
            prop_assert_eq!(leaders.distance(&word)?, distance);
        }
        let of_weight_2 = leaders.iter().filter(|leader| leader.weight() == 2);
        prop_assert!(leaders.of_weight(2).eq(of_weight_2));
    }

    #[test]
    fn the_lighter_of_each_word_and_its_companion_leads_a_new_coset((v, code, padding) in steps()) {
        let (old, longer) = (CosetLeaders::new(&code)?, extended(&code, padding, &v));
        let new = old.clone().into_extended(padding, &v)?;
        prop_assert_eq!(&new, &CosetLeaders::new(&longer)?);

        let mut cosets = BTreeSet::new();
        for a in all_words(padding - 1).map(|rest| padded(false, 1, &rest)) {
            for u in old.iter() {
                let first: BinaryWord = a.iter().chain(u.iter()).collect();
                let companion = old.companion(&u, &v)?;
                let second: BinaryWord = a.iter().map(|bit| !bit).chain(companion.iter()).collect();
                prop_assert!(longer.contains(&(&first ^ &second)));
                prop_assert_eq!(new.distance(&first)?, first.weight().min(second.weight()));
                cosets.insert(longer.syndrome(&first)?);
            }
        }
        prop_assert_eq!(cosets.len(), new.iter().len());
    }
}

#[test]
fn bad_input_to_the_leaders_is_refused() {
    let zero_code = |length| BinaryCode::from_generators(length, []).unwrap();
    let (leaders, zero) = (CosetLeaders::new(&zero_code(3)).unwrap(), BinaryWord::zeros(3));
    assert!(matches!(leaders.leader(&BinaryWord::zeros(4)), Err(Error::Core(_))));
    assert!(matches!(leaders.clone().into_extended(0, &zero), Err(Error::InvalidParameter { .. })));
    assert!(matches!(
        leaders.into_extended(usize::MAX, &zero),
        Err(Error::Stopped(Stop::Limit { .. }))
    ));
    assert!(matches!(CosetLeaders::new(&zero_code(32)), Err(Error::Stopped(Stop::Memory { .. }))));
}
