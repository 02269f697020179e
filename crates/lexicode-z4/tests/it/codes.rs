use std::collections::HashMap;

use lexicode_core::{Alphabet, Hamming, ListedCode, Metric};
use lexicode_symmetry::Symmetry;
use lexicode_z4::{Code, CosetCode, Error, GroupRingElement, Stop, UnitSubgroup, Z4, named};
use proptest::prelude::*;

use crate::{any_element, config, element, elements, expired, joined, rows, stop, subgroup};

fn is_distance_invariant<A: Alphabet, M: Metric<A>>(code: &ListedCode<A, M>) -> bool {
    let seen_from = |word| {
        let mut distances: Vec<_> = code.iter().map(|c| code.metric().distance(word, c)).collect();
        distances.sort_unstable();
        distances
    };
    let first = seen_from(code.get(0).unwrap());
    code.iter().all(|word| seen_from(word) == first)
}

fn check_binary(code: &ListedCode<bool, Hamming>, row: &HashMap<&str, &str>) {
    assert_eq!(code.size().to_string(), row["size"]);
    assert_eq!(code.minimum_distance().unwrap(), row["min_distance"].parse().ok());
    assert_eq!(code.distance_distribution().unwrap().to_string(), row["distance_distribution"]);
    assert_eq!(is_distance_invariant(code), row["distance_invariant"] == "yes");
}

#[test]
fn named_codes_match_the_table() {
    for row in rows(include_str!("../data/z4-named-codes.tsv")) {
        let (quaternary, binary) = match row["name"] {
            "best" => (vec![], named::best()),
            "pentacode" => (vec![named::pentacode(), named::pentacode_by_formula()], named::best()),
            "julin" => (vec![named::julin(), named::julin_by_shifts()], named::binary_julin()),
            "hadamard" => (vec![named::hadamard()], named::paley_hadamard()),
            "heptacode" => (vec![named::heptacode()], named::heptacode().gray_image().unwrap()),
            "heptacode-shortened" => (vec![], named::shortened_heptacode()),
            name => panic!("no code is called {name}"),
        };
        check_binary(&binary, &row);
        if quaternary.is_empty() {
            assert_eq!(joined(binary.words()), row["words"]);
        }
        for code in quaternary {
            assert_eq!(joined(code.words()), row["words"]);
            assert_eq!(code.minimum_distance().unwrap(), row["min_distance"].parse().ok());
            let distribution = code.distance_distribution().unwrap();
            assert_eq!(distribution.to_string(), row["distance_distribution"]);
            assert_eq!(code.is_distance_invariant().unwrap(), row["distance_invariant"] == "yes");
            check_binary(&code.gray_image().unwrap(), &row);
        }
    }
}

#[test]
fn coset_codes_match_the_table() {
    for row in rows(include_str!("../data/z4-coset-codes.tsv")) {
        let (f, group) = (element(row["f"]), subgroup(row["generators"]));
        let code = CosetCode::new(&f, &group).unwrap();
        assert_eq!(f.is_unit(), row["f_is_unit"] == "yes");
        assert_eq!(group.order().to_string(), row["group_order"]);
        assert_eq!(code.size().to_string(), row["size"]);
        assert_eq!(code.minimum_distance().unwrap(), row["min_lee_distance"].parse().ok());
        assert_eq!(code.distance_distribution().unwrap().to_string(), row["distance_distribution"]);
    }
}

#[test]
fn the_four_forms_of_the_pentacode_match_the_table() {
    let table = rows(include_str!("../data/pentacode-cosets.tsv"));
    assert_eq!(table.len(), 4);
    for (code, row) in named::pentacode_forms().iter().zip(table) {
        assert_eq!(code.representatives(), [element(row["f"])]);
        assert_eq!(code.subgroup(), &subgroup(row["generators"]));
        assert_eq!(joined(code.words()), row["words"]);
        assert_eq!(code.minimum_distance().unwrap(), Some(4));
    }
    assert_eq!(named::pentacode().to_string(), "11120 * <30000, 12000, 21000>");
}

#[test]
fn the_julin_code_has_the_eight_orbits_of_the_table() {
    let (julin, table) = (named::julin(), rows(include_str!("../data/julin-orbits.tsv")));
    assert_eq!((julin.subgroup().order(), julin.representatives().len()), (24, 8));
    for row in table {
        let f = element(row["representative"]);
        assert!(julin.representatives().contains(&f) && !f.is_unit());
        let orbit = CosetCode::new(&f, julin.subgroup()).unwrap();
        assert_eq!(orbit.size().to_string(), row["size"]);
        let classes = elements(row["class_representatives"]);
        assert_eq!(orbit, CosetCode::union(classes, named::julin_by_shifts().subgroup()).unwrap());
    }
}

#[test]
fn the_hexads_of_the_binary_julin_code_form_a_steiner_system() {
    let number = |word: &[bool]| word.iter().fold(0u32, |number, &bit| 2 * number + u32::from(bit));
    let words: Vec<u32> = named::binary_julin().iter().map(number).collect();
    for five in (0..1u32 << 12).filter(|set| set.count_ones() == 5) {
        assert_eq!(words.iter().filter(|&w| w.count_ones() == 6 && w & five == five).count(), 1);
    }
}

#[test]
fn gray_images_are_equivalent_to_the_binary_codes() {
    let pentacodes = named::pentacode_forms().map(|code| (code, named::best()));
    let others =
        [(named::julin(), named::binary_julin()), (named::hadamard(), named::paley_hadamard())];
    for (code, binary) in pentacodes.into_iter().chain(others) {
        assert!(code.gray_image().unwrap().equivalence(&binary).unwrap().is_some(), "{code}");
    }
}

#[test]
fn shortening_splits_a_code_by_one_symbol() {
    let code = named::heptacode();
    for symbol in Z4::symbols() {
        let shortened = code.shorten(2, symbol).unwrap();
        let kept = code.iter().filter(|word| word.get(2) == Some(symbol));
        assert_eq!(shortened.iter().len(), kept.count());
        for word in shortened.iter() {
            let whole = [&word[..2], &[symbol], &word[2..]].concat();
            assert!(code.contains(&GroupRingElement::new(&whole).unwrap()));
        }
    }
    assert!(matches!(
        code.shorten(7, Z4::ZERO),
        Err(Error::Core(lexicode_core::Error::OutOfRange { value: 7, .. }))
    ));
    assert!(code.shorten_gray_image(13, true).is_ok());
    assert!(code.shorten_gray_image(usize::MAX, true).is_err());
}

/// Some words, and a subgroup of units.
fn cosets() -> impl Strategy<Value = (Vec<GroupRingElement>, UnitSubgroup)> {
    prop_oneof![1..=10usize, 15..=18usize, 64..=66usize].prop_flat_map(|n| {
        let list = |most| prop::collection::vec(any_element(n), 1..=most);
        (list(3), list(2)).prop_map(move |(words, candidates)| {
            // Units 1 + 2u have order 2, which keeps long subgroups small.
            let one = GroupRingElement::one(n).unwrap();
            let unit = |u: GroupRingElement| if n <= 7 && u.is_unit() { u } else { &one + &u + &u };
            (words, UnitSubgroup::generated_by(candidates.into_iter().map(unit)).unwrap())
        })
    })
}

proptest! {
    #![proptest_config(config(300))]

    /// Proposition 8.
    #[test]
    fn distances_in_a_coset_are_even((words, group) in cosets()) {
        let code = CosetCode::new(&words[0], &group)?.to_listed()?;
        prop_assert!(code.distance_distribution()?.distances().all(|distance| distance % 2 == 0));
    }

    #[test]
    fn packed_parameters_are_those_of_the_listed_code((words, group) in cosets()) {
        let code = CosetCode::union(words.clone(), &group)?;
        let products = words.iter().flat_map(|f| group.elements().map(move |u| (f * u).to_word()));
        let listed = ListedCode::new(group.length(), products, lexicode_z4::Lee)?;
        prop_assert_eq!(&code.to_listed()?, &listed);
        prop_assert_eq!(code.minimum_distance()?, listed.minimum_distance()?);
        prop_assert_eq!(code.distance_distribution()?, listed.distance_distribution()?);
        prop_assert_eq!(code.is_distance_invariant()?, is_distance_invariant(&listed));
    }
}

#[test]
fn a_code_of_one_word_has_no_minimum_distance() {
    let code = CosetCode::new(&element("00000"), &subgroup("30000,01000")).unwrap();
    assert_eq!((code.size(), code.minimum_distance()), (1u32.into(), Ok(None)));
    assert_eq!(code.distance_distribution().unwrap().to_string(), "0:1");
}

#[test]
fn bad_and_stopped_calls_are_errors() {
    let (code, group) = (named::pentacode(), subgroup("30000"));
    assert!(CosetCode::new(&element("1112"), &group).is_err());
    assert!(matches!(CosetCode::union([], &group), Err(Error::Zero { .. })));
    assert!(!code.contains(&element("1112")));
    assert_eq!(stop(code.distance_distribution_with(&expired())), Stop::Deadline);
    assert_eq!(stop(code.is_distance_invariant_with(&expired())), Stop::Deadline);
    let stopped = code.minimum_distance_with(&expired());
    assert!(matches!(stopped, Err(Error::DistanceStopped { lower: 2, upper: 4.., .. })));
    let small = lexicode_z4::Budget::new().with_memory(1000);
    let result = CosetCode::new_with(&element("11120"), code.subgroup(), &small);
    assert!(matches!(stop(result), Stop::Memory { .. }));
}
